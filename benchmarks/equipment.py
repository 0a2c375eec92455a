"""Simulated equipment, added to Home Assistant as a user would add it."""

from collections.abc import AsyncIterator, Callable
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from dataclasses import dataclass
from itertools import count
import time
from typing import Any

from forecourt_lab.harness import Api, Subscription, wait_for
from forecourt_lab.simulators import (
    KINDS,
    AztBus,
    Concentrator,
    Endpoint,
    PtyEndpoint,
    TcpEndpoint,
    azt,
)
from forecourt_lab.simulators.endpoint import Exchange
from forecourt_lab.simulators.pacing import Line

from .bench import Home
from .made_up import ZONE

AZT_LINE = Line(4800, bits=11)
CBC_LINE = Line(9600)
PATIENCE = 90.0
TRANSCRIPT_SIZE = 100_000

_serial_numbers = count(1)


@dataclass(frozen=True, slots=True)
class Added[D]:
    """A device, its wire and its entry."""

    device: D
    endpoint: Endpoint
    home: Home
    entry_id: str

    @property
    def api(self) -> Api:
        """The owner's client."""
        return self.home.api

    def since(self, moment: float) -> list[Exchange]:
        """Return the exchanges whose request arrived after a moment."""
        return [each for each in self.endpoint.transcript if each.time >= moment]

    async def entities(self, key: str) -> list[dict[str, Any]]:
        """Return the registry's rows of the entry's entities of one kind."""
        return await self.api.entities(
            config_entry_id=self.entry_id, translation_key=key
        )

    async def pump_ids(self) -> list[str]:
        """Return the device ID of each pump."""
        return [row["device_id"] for row in await self.entities("pump_status")]

    async def controller_id(self) -> str:
        """Return the device ID that stands for all its pumps."""
        return str((await self.entities("connected"))[0]["device_id"])

    async def sale_events(self) -> AbstractAsyncContextManager[Subscription]:
        """Return a subscription to the `sale` events, as an automation gets them."""
        entity_ids = [row["entity_id"] for row in await self.entities("sale")]
        trigger = {"platform": "state", "entity_id": entity_ids}
        return self.api.subscribe("subscribe_trigger", trigger=trigger)

    async def wait_until(self, key: str, test: Callable[[str], bool], n: int) -> None:
        """Wait until the states of `n` entities of one kind pass a test."""
        rows = await self.entities(key)

        async def reached() -> bool:
            states = await self.api.states()
            found = (states.get(row["entity_id"]) for row in rows)
            return sum(bool(each and test(each["state"])) for each in found) >= n

        await wait_for(reached, f"{n} of {key}", PATIENCE)


def wire_time(line: Line, exchange: Exchange) -> float:
    """Return how long a request and its reply occupy a line."""
    return line.seconds(len(exchange.request) + len(exchange.reply))


def concentrator(pumps: int, profile: str = "horustech") -> Concentrator:
    """Return a unit with four nozzles to a pump, and a serial number of its own."""
    device = Concentrator(profile, pumps, nozzles=4)
    device.serial_number = f"{next(_serial_numbers):08}"
    device.clock.zone = ZONE
    for pump in device.pumps.values():
        for nozzle in pump.nozzles:
            # Totalisers at 0 would not be believed, and leave their sensors unknown.
            pump.set_totals(1000 + pump.number, 6000 + nozzle, nozzle)
    return device


@asynccontextmanager
async def added_concentrator(
    home: Home,
    device: Concentrator,
    *,
    serial: bool = False,
    line: Line | None = CBC_LINE,
    sales_mode: str = "follow",
) -> AsyncIterator[Added[Concentrator]]:
    """Add a concentrator. Its line is paced from when every nozzle has been read."""
    wire = PtyEndpoint if serial else TcpEndpoint
    async with wire(device, transcript_size=TRANSCRIPT_SIZE) as endpoint:
        address: dict[str, Any] = {"device": endpoint.url}
        if isinstance(endpoint, TcpEndpoint):
            address = {"host": endpoint.host, "port": endpoint.port}
        entry_id = await home.api.add_entry(
            "cbc_serial" if serial else "cbc_network",
            {**address, "sales_mode": sales_mode},
        )
        await wait_for(
            lambda: len(set(endpoint.requests(is_totaliser))) >= 4 * len(device.pumps),
            "every totaliser to be read",
            PATIENCE,
        )
        endpoint.line = line
        yield Added(device, endpoint, home, entry_id)
        await _remove(home.api, entry_id)


def is_totaliser(request: bytes) -> bool:
    """Return whether a concentrator is asked for a nozzle's money totaliser."""
    return request.startswith(b"(&T") and request[5:6] == b"$"


@asynccontextmanager
async def added_azt_line(
    home: Home, hoses: int, absent: int = 0
) -> AsyncIterator[Added[AztBus]]:
    """Add a line of hoses, of which the last `absent` then lose their power."""
    device = KINDS["azt"].build("v2", hoses + absent)
    async with PtyEndpoint(device, transcript_size=TRANSCRIPT_SIZE) as endpoint:
        entry_id = await home.api.add_entry(
            "azt", {"device": endpoint.url, "addresses": f"1-{hoses + absent}"}
        )
        added = Added(device, endpoint, home, entry_id)
        await added.wait_until("total_volume", _is_known, hoses + absent)
        for address in range(hoses + 1, hoses + absent + 1):
            device.pumps[address].silent = True
        await added.wait_until("pump_status", "unavailable".__eq__, absent)
        endpoint.line, paced_at = AZT_LINE, time.monotonic()
        is_poll = azt.command("1", address=1)
        await wait_for(lambda: any(is_poll(x.request) for x in added.since(paced_at)))
        yield added
        await _remove(home.api, entry_id)


def _is_known(state: str) -> bool:
    return state not in ("unknown", "unavailable")


async def _remove(api: Api, entry_id: str) -> None:
    await api.rest("DELETE", f"/api/config/config_entries/entry/{entry_id}")
