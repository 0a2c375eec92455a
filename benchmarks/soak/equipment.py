"""The station under test: every make, on both kinds of link."""

from collections.abc import Callable, Mapping
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from forecourt_lab.harness import TIME_ZONE, Api
from forecourt_lab.simulators import (
    AztBus,
    CardReader,
    Concentrator,
    Device,
    Endpoint,
    FuelDevice,
    IskraController,
    Line,
    PtyEndpoint,
    Pump,
    ShowerManager,
    TcpEndpoint,
)
from forecourt_lab.simulators.azt.frames import command as azt_command
from forecourt_lab.simulators.faults import Match
from forecourt_lab.simulators.iskra.frames import command as iskra_command

ISKRA_PRICE = "52.90"
# The polls of an unpaced line still keep to the baud rate that its entry is given.
UNPACED_BAUDRATE = 19_200
NEARLY_FULL = Decimal("999900.00")


@dataclass(frozen=True, kw_only=True)
class Plan:
    """One link, and how busy it is."""

    option: str
    device: Callable[[], Device]
    endpoint: type[TcpEndpoint | PtyEndpoint]
    fields: Mapping[str, Any] = field(default_factory=dict)
    line: Line | None = None
    rest: float = 0.5
    """Mean seconds between one customer and the next at a pump."""
    fault_factor: int = 1
    """A link with few exchanges needs a higher rate to meet its share of faults."""


def _concentrator(
    profile: str, pumps: int, mode: str, *, pty: bool, rest: float, paced: bool = False
) -> Plan:
    # The ring wraps early in the run.
    return Plan(
        option="cbc_serial" if pty else "cbc_network",
        device=lambda: Concentrator(profile, pumps, first_record=9950),
        endpoint=PtyEndpoint if pty else TcpEndpoint,
        fields={"sales_mode": mode},
        line=Line(9600) if paced else None,
        rest=rest,
        fault_factor=2,
    )


def _bus(
    option: str, profile: str, pumps: int, *, pty: bool, line: Line | None = None
) -> Plan:
    make = AztBus if option == "azt" else IskraController
    baudrate = line.baudrate if line else UNPACED_BAUDRATE
    return Plan(
        option=option,
        device=lambda: make(profile, pumps),
        endpoint=PtyEndpoint if pty else TcpEndpoint,
        fields={"addresses": f"1-{pumps}", "baudrate": baudrate},
        line=line,
        # A free hose has to be seen hung up, and a paced round takes its time.
        rest=3 if line and option == "azt" else 0.5,
    )


PLANS = {
    "horustech-follow": _concentrator("horustech", 12, "follow", pty=False, rest=0.9),
    "cbc06-follow": _concentrator("cbc-06", 9, "follow", pty=True, rest=0.9),
    "horustech-consume": _concentrator("horustech", 6, "consume", pty=False, rest=1.5),
    "cbc06-consume": _concentrator(
        "cbc-06", 3, "consume", pty=True, rest=2.5, paced=True
    ),
    "cbc04-consume": _concentrator(
        "cbc-04-dip3-off", 3, "consume", pty=False, rest=2.5
    ),
    "cbc01-consume": _concentrator("cbc-01", 3, "consume", pty=True, rest=1.5),
    "azt-v2": _bus("azt", "v2", 4, pty=False),
    "azt-v1": _bus("azt", "v1", 3, pty=True),
    "azt-topaz": _bus("azt", "topaz", 2, pty=True, line=Line(4800, 11)),
    "iskra-04": _bus("iskra", "ends-04", 3, pty=True, line=Line(9600)),
    "iskra-05": _bus("iskra", "ends-05", 3, pty=False),
    "iskra-uzsg": _bus("iskra", "uzsg", 3, pty=False),
    "gdc": Plan(
        option="gdc", device=ShowerManager, endpoint=TcpEndpoint, fault_factor=10
    ),
    "tcu": Plan(option="tcu", device=CardReader, endpoint=PtyEndpoint, fault_factor=10),
}


class Link:
    """A plan that is plugged in."""

    def __init__(self, name: str) -> None:
        """Build the device, with totalisers that have a past."""
        self.name = name
        self.plan = plan = PLANS[name]
        self.device = device = plan.device()
        self.endpoint: Endpoint = plan.endpoint(
            device, line=plan.line, transcript_size=100_000
        )
        self.pumps: Mapping[int, Pump] = {}
        self.entry_id = ""
        self.device_ids: dict[int | None, str] = {}
        """Of each pump or shower, and under None of the controller."""
        device.clock.zone = ZoneInfo(TIME_ZONE)
        if isinstance(device, FuelDevice):
            self.pumps = device.pumps
        for number, pump in self.pumps.items():
            # Close together, so that a neighbour's reading is a believable one.
            total = NEARLY_FULL if number == 1 else 5000 + 100 * number
            for nozzle in pump.nozzles:
                pump.set_totals(total, total, nozzle)
        if isinstance(device, Concentrator):
            device.serial_number = f"{list(PLANS).index(name) + 1:08d}"
            for number, side in device.pumps.items():
                side.blocked = not self.is_free(number)

    def is_free(self, number: int) -> bool:
        """Return whether a pump is in the `free` mode rather than `attended`."""
        if isinstance(self.device, Concentrator):
            return number % 3 != 0
        return isinstance(self.device, AztBus) and number == 2

    @property
    def delicate(self) -> list[Match]:
        """The requests that start fuel, stop it or erase a sale."""
        match self.device:
            case Concentrator():
                return [b"&I", b"&M", b"&P"]
            case AztBus():
                return [azt_command(letter) for letter in "238"]
            case IskraController():
                return [iskra_command(letter) for letter in "567"]
            case ShowerManager():
                return [b"{S", b"{B", b"{L"]
        return [b"%A"]

    async def plug_in(self, stack: AsyncExitStack, api: Api) -> None:
        """Start the simulator, and add it as its owner would."""
        endpoint = await stack.enter_async_context(self.endpoint)
        address: dict[str, Any] = {"device": endpoint.url}
        if self.plan.option in ("cbc_network", "gdc"):
            address = {"host": TcpEndpoint.host, "port": endpoint.port}
        fields = {**address, **self.plan.fields}
        self.entry_id = await api.add_entry(self.plan.option, fields)
        for device in await api.devices():
            entry_id, *part = device["identifiers"][0][1].split("_")
            if entry_id == self.entry_id and len(part) <= 2:
                self.device_ids[int(part[1]) if part else None] = device["id"]
        for number in self.pumps:
            pump = self.device_ids[number]
            if isinstance(self.device, IskraController):
                await api.call("forecourt.set_price", device_id=pump, price=ISKRA_PRICE)
            elif isinstance(self.device, AztBus) and self.is_free(number):
                mode = await api.entity_id("pump_mode", device_id=pump)
                await api.call("select.select_option", entity_id=mode, option="free")
