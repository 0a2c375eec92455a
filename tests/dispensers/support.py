"""Adding AZT and Iskra simulators, and cutting a sale short."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.forecourt.drivers.azt import driver as azt_driver, hose
from custom_components.forecourt.drivers.bus import driver, rota, session, unit
from custom_components.forecourt.drivers.iskra import driver as iskra_driver
from forecourt_lab.simulators import AztBus, Fault, IskraController
from tests.support import until

# Pauses on the line follow the baud rate, which a socket otherwise ignores.
FAST = 57_600


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    """Shorten the waits. A reply that a loaded machine delays is just a late one."""
    monkeypatch.setattr(azt_driver, "REPLY_WITHIN", 0.15)
    monkeypatch.setattr(iskra_driver, "REPLY_WITHIN", 0.15)
    monkeypatch.setattr(session, "SETTLE", 0.02)
    monkeypatch.setattr(hose, "LIVE_INTERVAL", 0.02)
    monkeypatch.setattr(driver, "STOP_AGAIN_AFTER", 0.01)
    monkeypatch.setattr(unit, "STORE_AGAIN_AFTER", 0.05)
    monkeypatch.setattr(rota, "FIRST_RETRY", 0.1)
    monkeypatch.setattr(rota, "ABSENT_SHARE", 0.5)


async def _add(station, kind, device, plug, fields):
    endpoint = await station.plug(device, **(plug or {}))
    listed = {"addresses": ",".join(map(str, device.pumps)), "baudrate": FAST}
    return await station.add(kind, endpoint, **listed | fields)


async def add_azt(station, device=None, plug=None, **fields):
    """Add a line, and wait until each hose has been read once."""
    rig = await _add(station, "azt", device or AztBus(), plug, fields)
    for number, pump in rig.device.pumps.items():
        await rig.shows(pump.nozzle.price or "unknown", "price", number, 1)
    return rig


async def add_iskra(station, device=None, plug=None, price="52.90", **fields):
    """Add a controller, and give each dispenser a price."""
    rig = await _add(station, "iskra", device or IskraController(), plug, fields)
    for number in rig.device.pumps if price else ():
        await rig.call("set_price", number, price=price)
    return rig


async def figures(station, count=None):
    """Return each sale's volume, amount and flags."""
    sales = await station.sales(count)
    return [(sale["volume"], sale["amount"], *sale["flags"]) for sale in sales]


async def rounds(rig, count=4):
    """Wait for some whole polls, and for the station's rules after each."""
    controller = rig.entry.runtime_data.controller
    for _ in range(count + 1):
        # The wait between polls is the one place where a finished round shows.
        controller.poll_soon()
        await until(lambda: not controller._wake.is_set())


def stall(rig, match, *, after=False):
    """Hold the line at a request. Returns the events "arrived" and "go on"."""
    arrived, go_on = asyncio.Event(), asyncio.Event()

    async def wait(_):
        arrived.set()
        await go_on.wait()

    rig.endpoint.on_request(match, wait, after=after)
    return arrived, go_on


class Cut:
    """Spoils the first request that matches: its reply is lost, or we restart."""

    def __init__(self, rig, match, how):
        self.happened = False
        self._rig, self._restart = rig, None
        lost = Fault.REQUEST_LOST if how == "restart_before" else Fault.REPLY_LOST
        rig.endpoint.faults.add(lost, match)
        rig.endpoint.on_request(match, lambda _: self._strike(how))

    def _strike(self, how):
        self.happened = True
        if how != "reply_lost":
            self._restart = asyncio.create_task(self._rig.restart())

    async def attempt(self, action, *part, **data):
        """Perform an action that the cut may fail, and return whether it worked."""
        worked = False
        await self.over()
        with suppress(HomeAssistantError):
            await self._rig.call(action, *part, **data)
            worked = True
        await self.over()
        return worked

    async def over(self):
        """Wait for a restart that has begun."""
        if self._restart:
            await self._restart


CUTS = ("reply_lost", "restart_before", "restart_after")
