"""Telling each pump's entities of its changes."""

import asyncio
from dataclasses import replace

from custom_components.forecourt import pump_feed
from custom_components.forecourt.model import Nozzle, Pump, PumpStatus
from custom_components.forecourt.pump_feed import PumpFeed

RUNNING = {n: Pump(number=n, status=PumpStatus.FUELLING) for n in range(1, 11)}


async def test_running_figures_that_wait_are_dropped_at_unloading():
    feed, told = PumpFeed(RUNNING), []
    for number in RUNNING:
        feed.listen(number, lambda number=number: told.append(number))
    nozzles = {1: Nozzle(number=1)}
    feed.update({n: replace(pump, nozzles=nozzles) for n, pump in RUNNING.items()})
    feed.stop()
    await asyncio.sleep(3 * pump_feed.TURN_INTERVAL)
    assert told == [1, 2, 3, 4]


def test_one_broken_entity_holds_up_no_other(caplog):
    feed, told = PumpFeed(RUNNING), []
    feed.listen(1, lambda: 1 / 0)
    feed.listen(1, lambda: told.append(1))
    feed.tell(1)
    assert told == [1]
    assert "ZeroDivisionError" in caplog.text
