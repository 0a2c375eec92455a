"""Setting up a shower manager, and its switches, sensors and events."""

from datetime import timedelta

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest

from forecourt_lab.simulators import Fault, ShowerManager
from tests.cards.equipment import BRUNO, add_showers, fired
from tests.support import address_of, refused, until


async def switch(rig, shower, state):
    entity_id = rig.entity_id("shower", shower=shower)
    await rig.station.call(f"switch.turn_{state}", entity_id=entity_id)


async def test_adding_only_reads_and_assist_can_reach_the_switches(hass, station):
    assert await async_setup_component(hass, "homeassistant", {})
    device = ShowerManager()
    device.blocked = {3}
    rig = await station.add("gdc", await station.plug(device))
    await rig.polls()
    assert device.writes == []
    assert rig.entry.title == "Companytec GDC01"
    states = [rig.state("shower", shower=n) for n in range(1, 9)]
    assert [state.state for state in states] == ["on", "on", "off", *["on"] * 5]
    assert states[0].name == "Shower 1"
    assert "assumed_state" not in states[0].attributes
    assert async_should_expose(hass, "conversation", states[0].entity_id)


async def test_a_silent_device_needs_the_users_word_and_another_kind_is_refused(
    station,
):
    endpoint = await station.plug(ShowerManager("minimal"))
    result = await station.flow("gdc", address_of(endpoint))
    assert result["errors"] == {"base": "showers_silent"}
    endpoint.faults.add(Fault.CANNED, times=None, data=b"HTTP/1.1 400")
    result = await station.answer(result, address_of(endpoint) | {"allow_silent": True})
    assert result["errors"] == {"base": "unexpected_reply"}
    assert endpoint.device.writes == []


@pytest.mark.parametrize("profile", ["text", "raw6", "raw8"])
async def test_a_session_from_code_to_end(station, profile):
    rig = await add_showers(station, profile)
    device, events = rig.device, rig.record("shower_session", shower=2)
    device.add_code("000042", 38, delay=15)
    device.add_code(BRUNO, 300)
    device.enter(2, "000042")
    await rig.shows("starting", "shower_status", shower=2)
    assert fired(events) == []
    began = dt_util.utcnow()
    device.clock.advance(15)
    await rig.shows("running", "shower_status", shower=2)
    ends = dt_util.parse_datetime(rig.state("shower_ends_at", shower=2).state)
    assert (
        began - timedelta(seconds=1) <= ends - timedelta(seconds=38) <= dt_util.utcnow()
    )

    # The next customer comes between two polls.
    device.clock.advance(38)
    device.enter(2, BRUNO)
    await until(lambda: len(fired(events)) == 3)
    device.clock.advance(300)
    await rig.shows("free", "shower_status", shower=2)
    await rig.shows("unknown", "shower_ends_at", shower=2)
    assert [(e["event_type"], e["card"]) for e in fired(events)] == [
        ("started", None),
        ("ended", None),
        ("started", "…0001"),
        ("ended", "…0001"),
    ]


async def test_the_end_time_holds_still_and_a_reconnection_is_no_event(station):
    device = ShowerManager()
    device.add_code("123456", 600, uses=0)
    device.enter(1, "123456")
    rig = await station.add("gdc", await station.plug(device))
    first = rig.state("shower_ends_at", shower=1).state
    ends = rig.record("shower_ends_at", shower=1)
    rig.endpoint.faults.add(Fault.LATE, b"{X", times=4, delay=0.3)
    await rig.polls()
    await rig.endpoint.unplug()
    await rig.shows("unavailable", "shower", shower=1)
    device.enter(2, "123456")
    await rig.endpoint.replug()
    await rig.shows("running", "shower_status", shower=2)
    await rig.polls(3)
    assert {state.state for state in ends} == {first, "unavailable"}
    for shower in (1, 2):
        assert rig.state("shower_session", shower=shower).state == "unknown"


async def test_blocking_and_releasing_one_or_all(station):
    rig = await add_showers(station)
    rig.endpoint.faults.add(Fault.REPLY_LOST, b"{B13")
    await switch(rig, 3, "off")
    assert rig.device.blocked == {3}
    assert rig.state("shower_status", shower=3).state == "blocked"
    await rig.call("block_shower")
    assert len(rig.device.blocked) == 8
    await switch(rig, 1, "on")
    assert 1 not in rig.device.blocked
    await rig.call("release_shower")
    assert rig.device.blocked == set()
    rig.device.blocked.add(5)
    await rig.shows("off", "shower", shower=5)

    rig.endpoint.faults.add(Fault.CANNED, b"{L15", data=b"{L5T&FB}")
    with refused("shower_not_confirmed"):
        await switch(rig, 5, "on")


async def test_a_blocked_shower_that_still_runs_is_off_even_after_a_restart(station):
    rig = await add_showers(station)
    rig.device.add_code("123456", 60)
    rig.device.enter(1, "123456")
    await switch(rig, 1, "off")
    await rig.restart()
    await rig.polls(3)
    assert rig.state("shower", shower=1).state == "off"
    assert rig.state("shower_status", shower=1).state == "running"
    rig.device.clock.advance(60)
    await rig.shows("blocked", "shower_status", shower=1)


async def test_firmware_that_hides_blocks(station):
    rig = await add_showers(station, "2020")
    await switch(rig, 1, "off")
    await rig.restart()
    await rig.polls(3)
    state = rig.state("shower", shower=1)
    assert (state.state, state.attributes["assumed_state"]) == ("off", True)
    assert rig.state("shower_status", shower=1).state == "blocked"
    rig.device.blocked.clear()
    rig.device.add_code("123456", 60)
    rig.device.enter(1, "123456")
    await rig.shows("on", "shower", shower=1)


async def test_firmware_without_a_status(station):
    rig = await add_showers(station, "minimal")
    state = rig.state("shower", shower=1)
    assert (state.state, state.attributes["assumed_state"]) == ("unknown", True)
    assert rig.entity_id("shower_ends_at", shower=1) is None
    assert rig.entity_id("shower_session", shower=1) is None
    await switch(rig, 1, "off")
    await rig.restart()
    assert rig.state("shower", shower=1).state == "off"

    code = (await rig.call("create_shower_code", duration=60))["code"]
    assert rig.device.enter(2, code)
    with refused("cannot_list"):
        await rig.call("list_shower_codes")
    rig.endpoint.faults.add(Fault.REPLY_LOST, b"{S")
    with refused("store_unconfirmed"):
        await rig.call("create_shower_code", duration=60)
    assert len(rig.device.codes) == 1

    connections = rig.endpoint.connections_made
    rig.endpoint.half_open()
    with refused("no_reply"):
        await switch(rig, 1, "on")
    await until(lambda: rig.endpoint.connections_made > connections)
    await rig.shows("off", "shower", shower=1)
    await switch(rig, 1, "on")
    assert rig.device.blocked == set()
