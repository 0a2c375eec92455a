"""Reloading leaks nothing. The fault campaign measures the same in bytes."""

import asyncio
from collections import Counter
import gc
from pathlib import Path
import time

import pytest

from custom_components.forecourt.site import DATA_SITE
from custom_components.forecourt.station.ledger.database import MOST_READERS
from tests.cards.equipment import fired
from tests.dispensers.support import rounds
from tests.robustness.makes import make_news, record_events
from tests.support import until

OURS = ("custom_components.forecourt", "serialx")
# Frames fill a queue of fixed length, and the rest exist only during an exchange.
PASSING = {"Frame", "_Job", "Query", "Heard"}


def census(hass):
    """Count whatever a reload could leave behind."""
    gc.collect()
    kinds = Counter(map(type, gc.get_objects()))
    return Counter(
        {
            f"{kind.__module__}.{kind.__name__}": count
            for kind, count in kinds.items()
            if str(kind.__module__).startswith(OURS) and kind.__name__ not in PASSING
        },
        tasks=len(asyncio.all_tasks()),
        descriptors=len(list(Path("/proc/self/fd").iterdir())),
        listeners=sum(hass.bus.async_listeners().values()),
        receivers=sum(map(len, hass.data["dispatcher"].values())),
        timers=sum(not timer.cancelled() for timer in hass.loop._scheduled),
    )


@pytest.mark.timeout(180)
async def test_a_hundred_reloads_leak_nothing(hass, rig):
    async def reload(times):
        for _ in range(times):
            assert await hass.config_entries.async_reload(rig.entry.entry_id)
        await rounds(rig)
        return census(hass)

    before = await reload(2)
    grown = await reload(100) - before
    # A leak grows with each reload. A few may be at work at either count.
    assert {name: more for name, more in grown.items() if more > 5} == {}

    events = record_events(rig)
    await make_news(rig, 1)
    await until(lambda: fired(events))


async def test_a_crowd_of_readers_leaves_few_descriptors(hass, station):
    await station.add_concentrator()
    ledger = hass.data[DATA_SITE].ledger

    def linger(connection):
        connection.execute("SELECT count(*) FROM sales")
        time.sleep(0.05)

    await asyncio.gather(*(ledger.read(linger) for _ in range(4 * MOST_READERS)))
    files = [each.resolve() for each in Path("/proc/self/fd").iterdir()]
    assert 1 < files.count(ledger.path) <= 1 + MOST_READERS
