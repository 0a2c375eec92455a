"""What holds while the disk hangs, and after its state is older than its sales."""

import asyncio
from contextlib import asynccontextmanager, closing
import sqlite3
import threading

import pytest

from custom_components.forecourt.site import DATA_SITE
from tests.dispensers.support import rounds
from tests.robustness.makes import PUMP_MAKES, add, is_armed, order, sell
from tests.support import until


@asynccontextmanager
async def hanging_ledger(hass):
    free = threading.Event()
    hung = asyncio.create_task(hass.data[DATA_SITE].ledger.write(lambda _: free.wait()))
    try:
        yield
    finally:
        free.set()
        await hung


async def poll_is_stuck(rig):
    journal = rig.entry.runtime_data.controller.journal
    await until(lambda: journal._bookings)


def start_behind_our_back(make, pump):
    match make:
        case "cbc":
            pump.free()
        case "azt":
            pump.load(10)
            pump.authorize()
        case "iskra":
            pump.press_start()
    pump.lift()
    assert pump.running


@pytest.mark.parametrize("make", PUMP_MAKES)
async def test_a_held_pump_is_stopped_again_while_a_sale_waits_for_the_disk(
    hass, station, make
):
    rig = await add(station, make, pumps=2)
    await order(rig, 2)
    await rig.call("lock_down", 1)
    await rounds(rig)
    async with hanging_ledger(hass):
        rig.device.pumps[2].sell(1000)
        rig.device.pumps[2].hang_up()
        await poll_is_stuck(rig)
        start_behind_our_back(make, rig.device.pumps[1])
        await until(lambda: not is_armed(rig.device.pumps[1]))
    assert (await station.sales(1))[0]["pump"] == 2


async def test_so_is_a_shower(hass, station):
    rig = await add(station, "gdc")
    await station.call("lock_down", device_id=rig.device_id(shower=1))
    await rounds(rig)
    async with hanging_ledger(hass):
        rig.device.blocked.add(2)
        await poll_is_stuck(rig)
        rig.device.blocked.discard(1)
        await until(lambda: 1 in rig.device.blocked)


@asynccontextmanager
async def state_set_back(rig):
    """Restart with the state of before the block, as a rebuilt ledger may have it."""
    path = rig.hass.config.path("forecourt", "ledger.db")
    with closing(sqlite3.connect(path)) as ledger:
        older = ledger.execute("SELECT * FROM state").fetchall()
        yield
        await rounds(rig)
        await rig.unload()
        with ledger:
            ledger.execute("DELETE FROM state")
            ledger.executemany("INSERT INTO state VALUES (?, ?, ?)", older)
    await rig.load()
    await rounds(rig)


async def volumes(rig, count):
    await rig.station.sales(count)
    await rounds(rig)
    return [sale["volume"] for sale in await rig.station.sales()]


@pytest.mark.parametrize("since", [1, 2])
@pytest.mark.parametrize("make", ["azt", "iskra"])
async def test_state_from_an_older_copy_loses_and_doubles_nothing(station, make, since):
    rig = await add(station, make)
    await sell(rig, 7)
    await volumes(rig, 1)
    async with state_set_back(rig):
        for count in range(since):
            await sell(rig, 5)
            await station.sales(2 + count)
    await sell(rig, 5)
    assert await volumes(rig, since + 2) == [7] + [5] * (since + 1)


async def test_nor_does_an_azt_order_that_was_open_in_that_copy(station):
    rig = await add(station, "azt")
    await sell(rig, 7)
    await rig.call("preset", 1, volume=5)
    async with state_set_back(rig):
        rig.device.pumps[1].sell(5)
        await station.sales(2)
    await sell(rig, 3)
    assert await volumes(rig, 3) == [7, 5, 3]
