"""Absent addresses, dead links and a wire that garbles."""

import asyncio
from collections import Counter
from contextlib import suppress
from decimal import Decimal
from random import Random

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
import pytest

from custom_components.forecourt import async_remove_config_entry_device
from custom_components.forecourt.diagnostics import async_get_config_entry_diagnostics
from custom_components.forecourt.drivers.bus import rota
from custom_components.forecourt.model import InvalidRequestError, PumpMode
from forecourt_lab.simulators import AztBus, Fault, IskraController, Line
from forecourt_lab.simulators.azt import command
from tests.dispensers.support import FAST, add_azt, add_iskra, rounds
from tests.support import until


def test_absent_addresses_get_their_share_of_the_line_and_no_more(monkeypatch):
    now = 0.0
    monkeypatch.setattr(rota.time, "monotonic", lambda: now)
    monkeypatch.setattr(rota, "ABSENT_SHARE", 0.1)
    turns, asked = rota.Rota(range(1, 21), miss_seconds=0.8), Counter()
    while now < 1000:
        for address in turns.next_round():
            asked[address] += 1
            now += 0.8 if address > 16 else 0.04
            (turns.missed if address > 16 else turns.answered)(address)
    assert now / asked[1] <= 1.12 * 16 * 0.04
    assert min(asked[address] for address in range(17, 21)) > 25


@pytest.mark.parametrize("add", [add_azt, add_iskra])
async def test_a_typed_address_is_waited_for_and_can_be_removed(hass, station, add):
    rig = await add(station, addresses="1-4")
    assert rig.state("pump_status", 3).state == "unavailable"
    rig.device.add_pump(3)
    await rig.shows("idle", "pump_status", 3)

    async def only_4_is_absent():
        report = await async_get_config_entry_diagnostics(hass, rig.entry)
        return "'absent': [4]" in str(report)

    await until(only_4_is_absent)

    device = dr.async_get(hass).async_get(rig.device_id(4))
    assert await async_remove_config_entry_device(hass, rig.entry, device)
    dr.async_get(hass).async_remove_device(device.id)
    await rig.restart()
    assert len((await station.call("lock_down"))["confirmed"]) == 3
    await station.call("release")
    await rig.reconfigure({"device": rig.endpoint.url, "addresses": "1-4"})
    assert rig.device_id(4)


async def test_a_dispenser_that_dies_is_not_a_dead_link(station):
    rig = await add_azt(station, AztBus(pumps=8))
    connections = rig.endpoint.connections_made
    for number in range(1, 5):
        rig.device.pumps[number].silent = True
    for number in range(1, 5):
        await rig.shows("unavailable", "pump_status", number)
    assert rig.state("pump_status", 5).state == "idle"
    assert rig.endpoint.connections_made == connections


async def test_a_half_open_socket_is_noticed_after_a_few_misses(station):
    rig = await add_azt(station, AztBus(pumps=16))
    await rounds(rig)
    link = rig.entry.runtime_data.controller.driver.link
    misses, connections = link.misses, rig.endpoint.connections_made
    rig.endpoint.half_open()
    await until(lambda: rig.endpoint.connections_made > connections)
    assert link.misses - misses <= 12
    await rig.shows("idle", "pump_status", 16)


async def test_a_line_where_nothing_answers_is_retried(station):
    rig = await add_azt(station, AztBus(pumps=1))
    rig.device.pumps[1].silent = True
    await rig.shows("off", "connected")
    await until(lambda: rig.endpoint.connections_made > 3)
    rig.device.pumps[1].silent = False
    await rig.shows("idle", "pump_status", 1)


async def test_an_idle_round_is_one_status_each_and_never_beats_the_wire(station):
    rig = await add_azt(station, AztBus(pumps=1), baudrate=4800)
    await rounds(rig, 1)
    rig.endpoint.transcript.clear()
    await rig.polls()
    times = [x.time for x in rig.endpoint.transcript if command("1")(x.request)]
    assert len(times) >= 10
    assert times[-1] - times[0] >= 0.5 * (len(times) - 1) * 18 * 11 / 4800


FAULTS = [fault for fault in Fault if fault is not Fault.CANNED]


@pytest.mark.parametrize(
    ("add", "device"), [(add_azt, AztBus), (add_iskra, IskraController)]
)
async def test_no_sale_is_lost_or_doubled_on_a_bad_wire(station, add, device):
    await sell_on_a_bad_wire(station, add, device(pumps=3), seed=0, sales=9, rate=0.006)


async def sell_on_a_bad_wire(station, add, device, *, seed, sales, rate):
    rig = await add(station, device, {"line": Line(FAST)})
    rig.endpoint.faults.randomize(dict.fromkeys(FAULTS, rate), seed=seed, delay=0.25)
    random, asked = Random(seed), 0

    async def serve(number, pump):
        nonlocal asked
        while len(device.deliveries) < sales:
            asked += 1
            with suppress(HomeAssistantError):
                await rig.call("preset", number, volume=random.choice((10, 20)))
            if pump.state == "01":
                with suppress(HomeAssistantError):
                    await rig.call("authorize", number)
            pump.sell(random.choice((10, 20, Decimal(random.randrange(1, 999)) / 100)))
            while pump.paused:
                with suppress(HomeAssistantError):
                    await rig.call("stop", number)
                    break
                await asyncio.sleep(0.01)
            await asyncio.sleep(0.01)

    async with asyncio.timeout(5 * sales), asyncio.TaskGroup() as customers:
        for each in device.pumps.items():
            customers.create_task(serve(*each))
    rig.endpoint.faults.clear()
    await until(lambda: all(p.state in ("0", "05") for p in rig.device.pumps.values()))
    await rounds(rig)
    assert sorted(
        (sale["pump"], sale["volume"], sale["amount"], sale["flags"])
        for sale in await station.sales()
    ) == sorted(
        (each.pump, float(each.volume), float(each.amount), [])
        for each in rig.device.deliveries
    )
    assert len(rig.device.authorizations) <= asked
    assert rig.endpoint.faults.counts.total() > 0


async def test_a_driver_itself_refuses_what_its_make_lacks(station):
    azt = (await add_azt(station)).entry.runtime_data.controller.driver
    iskra = (await add_iskra(station)).entry.runtime_data.controller.driver
    for attempt in (
        azt.pause(1),
        azt.resume(1),
        azt.apply_mode(1, PumpMode.FREE),
        iskra.top_up(1),
    ):
        with pytest.raises(InvalidRequestError, match="not_supported"):
            await attempt
