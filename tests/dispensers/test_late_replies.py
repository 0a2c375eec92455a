"""An AZT line that has fallen behind, so that each request gets an earlier reply."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.forecourt.drivers.bus import session
from forecourt_lab.simulators import AztBus
from forecourt_lab.simulators.azt import command
from tests.dispensers.support import add_azt, rounds, stall
from tests.support import refused, until


class LaggingBus(AztBus):
    """Runs `behind` replies late for one command, until another one is asked."""

    behind = 0
    lagging = staticmethod(lambda _: False)
    _held = ()

    def handle(self, request, port):
        replies = [*self._held, super().handle(request, port)]
        if not self.lagging(request):
            self.behind, self._held = 0 if self._held else self.behind, ()
            return b"".join(replies)
        sent = max(0, len(replies) - self.behind)
        self._held = replies[sent:]
        return b"".join(replies[:sent])


@pytest.mark.parametrize("behind", [1, 2, 3])
@pytest.mark.parametrize("hoses", [2, 3])
async def test_hoses_read_side_by_side_keep_their_own_sales(station, hoses, behind):
    rig = await add_azt(station, LaggingBus(pumps=hoses + 1))
    sold = {number: number + 4 for number in range(1, hoses + 1)}
    for number in sold:
        await rig.call("preset", number, volume=20)

    arrived, go_on = stall(rig, command("1", hoses + 1))
    await arrived.wait()
    for number, litres in sold.items():
        rig.device.pumps[number].sell(litres)
    rig.device.lagging, rig.device.behind = command("5"), behind

    async def order_again(number):
        with suppress(HomeAssistantError):
            await rig.call("preset", number, volume=20)

    orders = asyncio.gather(*map(order_again, sold))
    units = rig.entry.runtime_data.controller.driver.units
    await until(lambda: all(units[number].lock.locked() for number in sold))
    go_on.set()
    await orders
    await station.sales(hoses)
    await rounds(rig)

    assert rig.device.behind == 0
    booked = [(s["pump"], s["volume"], s["flags"]) for s in await station.sales()]
    assert sorted(booked) == [(number, litres, []) for number, litres in sold.items()]


async def test_a_stop_is_not_confirmed_by_the_status_of_another_hose(station):
    rig = await add_azt(station, LaggingBus(pumps=2))
    for number, pump in rig.device.pumps.items():
        await rig.call("preset", number, volume=20)
        pump.lift()
        await rig.shows("fuelling", "pump_status", number)
    rig.device.pumps[1].stop = lambda: None

    def fall_behind(_):
        rig.device.lagging, rig.device.behind = command("1"), 1

    rig.endpoint.on_request(command("3"), fall_behind, times=None)
    stuck, obedient = (asyncio.create_task(rig.call("stop", n)) for n in (1, 2))
    await asyncio.wait([stuck, obedient])
    with refused("stop_not_confirmed"):
        await stuck
    await obedient
    assert [pump.running for pump in rig.device.pumps.values()] == [True, False]


async def test_no_reading_comes_between_the_check_of_a_preset_and_its_use(
    station, monkeypatch
):
    monkeypatch.setattr(session, "DOUBT_LASTS", 600)
    rig = await add_azt(station, AztBus(pumps=2))
    rig.entry.runtime_data.controller.driver.session.doubt()
    await asyncio.gather(*(rig.call("preset", n, volume=20) for n in (1, 2)))

    for number in (1, 2):
        (authorization,) = rig.endpoint.requests(command("2", number))
        requests = rig.endpoint.requests()
        before = requests[: requests.index(authorization)]
        assert command("X", number)([*filter(command("156XY"), before)][-1])
