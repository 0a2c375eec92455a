"""A large concentrator's entities are added in turns."""

import asyncio

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er
import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)
from sqlalchemy import event

from custom_components.forecourt import roster
from forecourt_lab.simulators import Concentrator
from tests.support import refused, until

PUMPS = 8


@pytest.fixture(autouse=True)
def short_turns(monkeypatch):
    monkeypatch.setattr(roster, "PARTS_IN_A_TURN", 5)


@pytest.fixture
def recorder_config():
    """So that no timer commits in the test's stead."""
    return {"commit_interval": 3600}


async def add(station):
    endpoint = await station.plug(Concentrator("horustech", PUMPS, nozzles=4))
    return await station.add("cbc_network", endpoint)


async def committed(hass, recorder):
    # The first only empties the queue, if the recorder's thread had not begun on it.
    await async_wait_recording_done(hass)
    await recorder.async_block_till_done()


def enabled_entities(rig):
    rows = er.async_entries_for_config_entry(er.async_get(rig.hass), rig.entry.entry_id)
    return [row.entity_id for row in rows if not row.disabled]


@pytest.mark.parametrize("state", [CoreState.running, CoreState.starting])
async def test_no_commit_takes_all_the_states(recorder_mock, hass, station, state):
    rig = await add(station)
    await rig.unload()
    await committed(hass, recorder_mock)
    commits = []

    def note(session, *_):
        commits.append(sum(row.__tablename__ == "states" for row in session.new))

    event.listen(recorder_mock.event_session, "before_flush", note)
    hass.set_state(state)
    await rig.load()
    entities = enabled_entities(rig)
    assert len(entities) > PUMPS * 4 * 6
    assert not any("restored" in hass.states.get(e).attributes for e in entities)
    await committed(hass, recorder_mock)
    assert sum(commits) >= len(entities)
    assert max(commits) < sum(commits) / 2


@pytest.fixture
def stuck_recorder(recorder_mock, hass, monkeypatch):
    """Return the commits asked for, none of which ever happens."""
    asked = []

    def never():
        asked.append(hass.loop.create_future())
        return asked[-1]

    monkeypatch.setattr(recorder_mock, "async_get_commit_future", never)
    return asked


async def test_a_stuck_recorder_holds_up_no_entity(
    stuck_recorder, station, monkeypatch
):
    monkeypatch.setattr(roster, "RECORDER_PATIENCE", 0.01)
    rig = await add(station)
    assert stuck_recorder
    assert rig.state("volume", PUMPS, 4)


async def test_a_lock_down_counts_pumps_that_have_no_entities_yet(
    stuck_recorder, hass, station, monkeypatch
):
    monkeypatch.setattr(roster, "RECORDER_PATIENCE", 60)
    device = Concentrator("horustech", PUMPS, nozzles=4)
    endpoint = await station.plug(device)
    adding = asyncio.create_task(station.add("cbc_network", endpoint))
    await until(lambda: stuck_recorder)
    (entry,) = hass.config_entries.async_entries("forecourt")
    assert entry.state is ConfigEntryState.SETUP_IN_PROGRESS

    device.pumps[PUMPS].silent = True
    with refused("lock_down_pending") as caught:
        await station.call("lock_down")
    assert caught.value.translation_placeholders == {"names": f"Pump {PUMPS}"}

    monkeypatch.setattr(roster, "RECORDER_PATIENCE", 0)
    stuck_recorder[0].set_result(None)
    await adding


async def test_many_pumps_that_appear_later_all_get_entities(station):
    rig = await station.add_concentrator(Concentrator("horustech", 1, nozzles=4))
    for number in range(2, PUMPS + 1):
        rig.device.add_pump(number, nozzles=4)
    for number in range(2, PUMPS + 1):
        await rig.shows("idle", "pump_status", number)
        await until(lambda number=number: rig.state("volume", number, 4))


async def test_a_shutdown_between_turns_is_no_error(
    stuck_recorder, hass, station, monkeypatch
):
    monkeypatch.setattr(roster, "RECORDER_PATIENCE", 60)
    adding = asyncio.create_task(add(station))
    await until(lambda: stuck_recorder)
    # What a shutdown does first.
    (turns,) = (t for t in hass._background_tasks if "entities" in t.get_name())
    turns.cancel("Home Assistant is stopping")
    assert (await adding).entry.state is ConfigEntryState.LOADED
