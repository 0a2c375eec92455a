"""A ready-made device of each kind, for the command line and the demo."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Generic, TypeVar

from . import azt, cbc, gdc, iskra, tcu
from .customers import Customers, Places, bathers, card_holders, drivers
from .device import Device
from .pacing import Line
from .pump import FuelDevice, PumpT

DeviceT = TypeVar("DeviceT", bound=Device)


@dataclass(frozen=True, kw_only=True)
class Kind(Generic[DeviceT]):
    """How to build, connect and populate one kind of device."""

    title: str
    # The first is the default.
    profiles: tuple[str, ...]
    # None: the device has no serial line.
    line: Line | None
    # None: the device has no network port of its own.
    tcp_port: int | None
    # 0: the device has no pumps.
    default_pumps: int
    factory: Callable[[str, int], DeviceT]
    places: Callable[[DeviceT], Places]

    def build(self, profile: str | None = None, pumps: int | None = None) -> DeviceT:
        """Return a device that looks as if it had been in service."""
        if profile is not None and profile not in self.profiles:
            known = ", ".join(self.profiles)
            raise ValueError(f"Unknown profile {profile!r}; choose from {known}")
        if pumps is not None and not self.default_pumps:
            raise ValueError(f"A {self.title} has no pumps")
        if pumps is not None and pumps < 1:
            raise ValueError("There must be at least one pump")
        return self.factory(profile or self.profiles[0], pumps or self.default_pumps)

    def customers(
        self, device: DeviceT, *, seed: int = 0, pace: float = 1, patience: float = 60
    ) -> Customers:
        """Return the people who use `device`, not yet started."""
        return Customers(
            lambda: self.places(device), seed=seed, pace=pace, patience=patience
        )


def _worn(device: FuelDevice[PumpT]) -> FuelDevice[PumpT]:
    """Give each nozzle the totalisers of some months of sales."""
    for pump in device.pumps.values():
        for nozzle in pump.nozzles.values():
            spread = (pump.number * 731_917 + nozzle.number * 250_007) % 900_000
            volume = Decimal(100_000 + spread).scaleb(-2)
            pump.set_totals(volume, round(volume * nozzle.price, 2), nozzle.number)
    return device


def _showers(profile: str, pumps: int) -> gdc.ShowerManager:
    device = gdc.ShowerManager(profile)
    for code, seconds in (("048213", 90), ("771904", 180), ("B3280909F0D44093", 120)):
        device.add_code(code, seconds, uses=gdc.UNLIMITED, delay=10)
    return device


KINDS: dict[str, Kind[Any]] = {
    "cbc": Kind(
        title="Companytec concentrator",
        profiles=tuple(cbc.PROFILES),
        line=Line(9600),
        tcp_port=2001,
        default_pumps=4,
        factory=lambda profile, pumps: _worn(cbc.Concentrator(profile, pumps)),
        places=drivers,
    ),
    "azt": Kind(
        title="AZT 2.0 dispenser line",
        profiles=tuple(azt.PROFILES),
        line=Line(4800, bits=11),
        tcp_port=None,
        default_pumps=2,
        factory=lambda profile, pumps: _worn(azt.AztBus(profile, pumps)),
        places=drivers,
    ),
    "iskra": Kind(
        title="Iskra 1.72 dispenser controller",
        profiles=tuple(iskra.PROFILES),
        line=Line(9600),
        tcp_port=None,
        default_pumps=2,
        factory=lambda profile, pumps: _worn(iskra.IskraController(profile, pumps)),
        places=drivers,
    ),
    "gdc": Kind(
        title="Companytec GDC01 shower manager",
        profiles=tuple(gdc.PROFILES),
        line=None,
        tcp_port=888,
        default_pumps=0,
        factory=_showers,
        places=bathers,
    ),
    "tcu": Kind(
        title="Companytec TCU card reader",
        profiles=tuple(tcu.PROFILES),
        line=Line(9600),
        tcp_port=None,
        default_pumps=0,
        factory=lambda profile, pumps: tcu.CardReader(profile),
        places=card_holders,
    ),
}
