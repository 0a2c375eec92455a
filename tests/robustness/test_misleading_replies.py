"""Cases from the fault campaign, in which a concentrator's reply misleads."""

from contextlib import closing
from datetime import datetime, timedelta
import sqlite3

import pytest

from forecourt_lab.simulators import Concentrator, Fault
from tests.support import until

NOON = datetime(2026, 6, 15, 12)  # noqa: DTZ001 - a unit's clock has no zone


async def add_unnumbered(station, profile="cbc-01"):
    device = Concentrator(profile, 1, nozzles=1)
    device.clock.freeze(NOON)
    return await station.add_concentrator(device, sales_mode="consume")


async def volumes_once_consumed(rig):
    await until(lambda: not rig.device.sales.unread(rig.endpoint.port))
    await rig.polls()
    return [sale["volume"] for sale in await rig.station.sales()]


async def test_unnumbered_twins_with_a_sale_between_are_two_sales(station):
    rig = await add_unnumbered(station)
    rig.endpoint.faults.add(Fault.REQUEST_LOST, b"&I", skip=2)
    for litres in (5, 7, 5, 7, 5):
        rig.device.pumps[1].sell(litres)
    assert await volumes_once_consumed(rig) == [5, 7, 5, 7, 5]


@pytest.mark.parametrize(
    ("profile", "which"), [("cbc-01", 0), ("cbc-01", 1), ("cbc-04-dip3-off", 0)]
)
async def test_a_late_copy_of_an_unnumbered_sale_is_no_twin(station, profile, which):
    rig = await add_unnumbered(station, profile)
    for litres in (5, 7):
        rig.device.pumps[1].sell(litres)
    await volumes_once_consumed(rig)
    replies = [x.reply for x in rig.endpoint.transcript if len(x.reply) == 34]
    rig.endpoint.faults.add(Fault.CANNED, b"(&A)", data=replies[-which])
    rig.device.pumps[1].sell(9)
    assert await volumes_once_consumed(rig) == [5, 7, 9]


async def test_a_late_copy_of_a_numbered_sale_makes_no_gap(hass, station):
    rig = await station.add_concentrator(sales_mode="consume")
    rig.device.add_sales(3, 5)
    await volumes_once_consumed(rig)
    first = next(x for x in rig.endpoint.transcript if x.reply.startswith(b"(a3"))
    rig.endpoint.faults.add(Fault.CANNED, first.request, data=first.reply)
    rig.device.add_sales(1, 9)
    assert await volumes_once_consumed(rig) == [5, 5, 5, 9]
    with closing(sqlite3.connect(hass.config.path("forecourt", "ledger.db"))) as ledger:
        assert not ledger.execute("SELECT * FROM gaps").fetchall()


async def test_a_clock_jump_before_a_lost_advance_doubles_nothing(station):
    rig = await add_unnumbered(station)
    lost = rig.endpoint.faults.add(Fault.REQUEST_LOST, b"&I", times=None)
    rig.device.pumps[1].sell(5)
    await station.sales(1)
    # The sale has no month, so the month that it is given changes.
    rig.device.clock.set(NOON + timedelta(days=40))
    await rig.restart()
    lost.times = 0
    assert await volumes_once_consumed(rig) == [5]


async def test_a_running_pump_that_reads_as_finished_is_not_confirmed(station):
    rig = await station.add_concentrator(Concentrator("horustech", 1, nozzles=1))
    pump, faults = rig.device.pumps[1], rig.endpoint.faults
    pump.lift()
    await rig.shows("fuelling", "pump_status", 1)
    faults.add(Fault.CANNED, b"&M04S", data=b"(M04)")
    flipped = b"(SC" + b"F" * 47 + b")"
    rig.endpoint.on_request(
        b"&M04B", lambda _: faults.add(Fault.CANNED, b"(&S)", data=flipped)
    )
    states, while_running = rig.record("locked_down"), []
    rig.endpoint.on_request(
        b"&M04S", lambda _: while_running.append(states[:]), times=2
    )
    await station.call("lock_down")
    assert not pump.running
    assert {tuple(s.attributes["unconfirmed"]) for s in while_running[1]} == {(1,)}
