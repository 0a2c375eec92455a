"""A lock-down on a concentrator, beside a till and through failures."""

import asyncio
from contextlib import suppress
import json
from pathlib import Path
import threading
from unittest.mock import patch

from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.forecourt import site
from custom_components.forecourt.station.wishes import Wishes
from forecourt_lab.simulators import Concentrator, Fault
from tests.cards.equipment import add_reader
from tests.support import address_of, refused, until


def numbers(units):
    return [unit["pump"] for unit in units]


def saved_reasons(hass):
    path = Path(hass.config.path("forecourt", "wishes.json"))
    return sorted(json.loads(path.read_text())["locks"])


async def test_running_pumps_stop_first_and_get_their_modes_back(hass, station):
    rig = await station.add_concentrator(Concentrator("cbc-06", pumps=4))
    pumps = rig.device.pumps
    await rig.set_mode(2, "attended")
    await rig.call("authorize", 2)
    await rig.set_mode(3, "blocked")
    pumps[4].lift()
    await rig.shows("fuelling", "pump_status", 4)
    rig.device.writes.clear()

    result = await station.call("lock_down", reason="Fire")
    assert (numbers(result["confirmed"]), result["pending"]) == ([1, 2, 3, 4], [])
    assert rig.device.writes[0].startswith(b"(&M07S")
    assert saved_reasons(hass) == ["fire"]
    assert pumps[4].flow(1) == pumps[1].sell(1) == pumps[2].sell(1) == 0
    assert rig.state("locked_down").attributes["reasons"] == ["fire"]
    assert rig.state("pump_mode", 1).state == "blocked"
    await rig.shows("blocked", "pump_status", 1)

    # A nozzle that is still out must not start again by itself.
    pumps[4].hang_up()
    pumps[4].lift()
    await rig.polls()
    result = await station.call("release")
    assert (numbers(result["confirmed"]), numbers(result["pending"])) == (
        [1, 2, 3],
        [4],
    )
    await rig.restart()
    await rig.polls()
    assert pumps[4].flow(1) == 0
    pumps[4].hang_up()
    await rig.shows("free", "pump_mode", 4)
    modes = [rig.state("pump_mode", n).state for n in pumps]
    assert modes == ["free", "attended", "blocked", "free"]
    assert rig.state("locked_down").state == "off"


async def test_nothing_starts_a_locked_pump(station, cbc):
    await station.call("lock_down")
    cbc.device.writes.clear()
    for attempt in (
        cbc.call("authorize", 1),
        cbc.call("preset", 1, amount=5),
        cbc.call("resume", 1),
        cbc.call("top_up", 1),
        cbc.set_mode(1, "free"),
        cbc.set_mode(1, "attended"),
        station.call("button.press", entity_id=cbc.entity_id("authorize", 1)),
    ):
        with refused("pump_locked_down"):
            await attempt
    assert cbc.device.writes == []

    await cbc.set_mode(1, "blocked")
    await station.call("release")
    assert [pump.blocked for pump in cbc.device.pumps.values()] == [True, False]


async def test_a_queued_authorisation_does_not_follow_the_stop(station, cbc):
    await cbc.set_mode(1, "attended")
    arrived, go_on = asyncio.Event(), asyncio.Event()

    async def wait(_):
        arrived.set()
        await go_on.wait()

    cbc.endpoint.on_request(b"&S", wait)
    await arrived.wait()
    authorizing = asyncio.create_task(cbc.call("authorize", 1))
    await asyncio.sleep(0.02)
    locking = asyncio.create_task(station.call("lock_down"))
    await asyncio.sleep(0.02)
    go_on.set()
    await locking
    with refused("pump_locked_down"):
        await authorizing
    assert cbc.device.authorizations == []


async def test_a_till_cannot_release_a_locked_pump(station, cbc):
    await cbc.set_mode(1, "attended")
    await station.call("lock_down")
    pump = cbc.device.pumps[1]
    cbc.device.exchange(b"(&M04L23)")
    await until(lambda: pump.blocked)
    pump.lift()
    cbc.device.exchange(b"(&M04A18)")
    assert pump.running
    await until(lambda: not pump.running)
    pump.hang_up()
    await station.call("release")
    await cbc.polls()
    assert pump.blocked


async def test_reasons_and_targets_are_counted(station, cbc):
    await station.call("lock_down", reason="fire")
    await cbc.call("lock_down", 1, 2, reason="leak")
    with refused("unknown_reason"):
        await station.call("release", reason="flood")

    result = await station.call("release", reason=" FIRE ")
    assert numbers(result["confirmed"]) == [2]
    assert [(p["pump"], p["reasons"]) for p in result["locked"]] == [(1, ["leak"])]

    await station.call("lock_down", reason="fire")
    await cbc.call("release", 2)
    assert [pump.blocked for pump in cbc.device.pumps.values()] == [True, False]
    newcomer = cbc.device.add_pump(3)
    await until(lambda: newcomer.blocked)

    await station.call("release")
    await until(lambda: not any(pump.blocked for pump in cbc.device.pumps.values()))


async def test_a_silent_pump_is_named_until_it_confirms(station, cbc):
    pump = cbc.device.pumps[2]
    pump.silent = True
    await cbc.shows("unavailable", "pump_status", 2)
    with refused("lock_down_pending") as caught:
        await station.call("lock_down")
    assert caught.value.translation_placeholders == {"names": "Pump 2"}
    issue = station.issue("lock_down_unconfirmed")
    assert issue.translation_placeholders == {"names": "Pump 2"}
    assert cbc.device.pumps[1].blocked

    pump.silent = False
    await until(lambda: station.issue("lock_down_unconfirmed") is None)
    assert pump.blocked


async def test_a_deleted_device_spares_no_other(station, cbc):
    with refused("unknown_device"):
        await station.call("lock_down", device_id=["gone", cbc.device_id(1)])
    assert [pump.blocked for pump in cbc.device.pumps.values()] == [True, False]


@pytest.mark.parametrize("fault", [Fault.REQUEST_LOST, Fault.REPLY_LOST])
async def test_a_lost_stop_is_repeated(station, cbc, fault):
    cbc.device.pumps[1].lift()
    await cbc.shows("fuelling", "pump_status", 1)
    cbc.endpoint.faults.add(fault, b"&M", times=2)
    await station.call("lock_down")
    assert cbc.device.pumps[1].flow(1) == cbc.device.pumps[2].sell(1) == 0


async def test_a_dead_link_is_reopened_for_the_stop(station, cbc):
    cbc.endpoint.half_open()
    await station.call("lock_down")
    assert all(pump.blocked for pump in cbc.device.pumps.values())


@pytest.mark.parametrize("state", ["loaded", "unloaded", "retrying"])
async def test_it_comes_first_once_the_unit_is_back(hass, station, cbc, state):
    await cbc.endpoint.unplug()
    if state != "loaded":
        await cbc.unload()
    if state == "retrying":
        await cbc.load()
    with refused("lock_down_pending"):
        await station.call("lock_down")
    if state == "unloaded":
        await cbc.load()
    await hass.async_block_till_done()
    assert cbc.entry.state is ConfigEntryState.LOADED
    assert cbc.state("locked_down").attributes["unconfirmed"] == [1, 2]

    cbc.endpoint.transcript.clear()
    await cbc.endpoint.replug()
    await until(lambda: station.issue("lock_down_unconfirmed") is None)
    first = [each.request[1:6] for each in cbc.endpoint.transcript][:3]
    assert first == [b"&S)", b"&M04B", b"&M05B"]
    await cbc.shows("on", "connected")
    await station.call("release")
    assert cbc.device.pumps[1].sell(1) == 1


async def test_a_hanging_disk_does_not_delay_the_stop(station, cbc):
    disk = threading.Event()
    with patch.object(Wishes, "_write", side_effect=lambda _: disk.wait(30)):
        locking = asyncio.create_task(station.call("lock_down"))
        await until(lambda: all(pump.blocked for pump in cbc.device.pumps.values()))
        assert not locking.done()
        disk.set()
        await locking


async def test_a_failing_disk_is_reported_and_retried(hass, station, cbc, monkeypatch):
    monkeypatch.setattr(site, "SAVE_AGAIN_AFTER", 0.05)
    draft = Path(hass.config.path("forecourt", "wishes.new"))
    draft.symlink_to("/dev/full")
    with refused("lock_down_not_saved") as caught:
        await station.call("lock_down", reason="fire")
    assert "The disk is full" in str(caught.value)
    assert cbc.device.pumps[1].blocked
    assert station.issue("wishes_not_saved")
    with refused("release_not_saved"):
        await cbc.call("release", 1)

    draft.unlink()
    await until(lambda: station.issue("wishes_not_saved") is None)
    assert saved_reasons(hass) == ["fire"]


@pytest.mark.parametrize(
    ("stored", "reason"),
    [
        (
            '{"version": 1, "locks": {"fire": [[["pumps"], true]]},'
            ' "modes": {}, "earlier": {}}',
            "fire",
        ),
        ('{"version": 1, "lo', "unreadable_settings"),
        ('{"version": 99}', "unreadable_settings"),
    ],
)
async def test_what_is_on_disk_holds_from_the_start(tmp_path, station, stored, reason):
    (tmp_path / "forecourt").mkdir()
    (tmp_path / "forecourt" / "wishes.json").write_text(stored)
    rig = await station.add_concentrator()
    assert rig.state("locked_down").attributes["reasons"] == [reason]
    assert rig.device.pumps[1].blocked


async def test_a_deaf_pump_spares_no_other(station):
    rig = await station.add_concentrator(Concentrator("cbc-06", pumps=3))
    pumps = rig.device.pumps
    pumps[1].lift()
    await rig.shows("fuelling", "pump_status", 1)
    rig.endpoint.faults.add(Fault.REQUEST_LOST, b"&M04", times=None)
    locking = asyncio.create_task(station.call("lock_down"))
    await until(lambda: pumps[2].blocked and pumps[3].blocked)
    assert len(rig.endpoint.requests(b"&M04")) <= 2
    rig.endpoint.faults.clear()
    await locking


async def test_naming_a_card_reader_spares_no_pump(station, cbc):
    reader = await add_reader(station)
    with refused("wrong_target"):
        await station.call("lock_down", device_id=[reader.device_id(), cbc.device_id()])
    assert cbc.device.pumps[1].blocked


@pytest.mark.parametrize("reason", ["", " ", None])
async def test_a_blank_reason_locks_but_does_not_release(station, cbc, reason):
    await station.call("lock_down", reason=reason)
    with refused("blank_reason"):
        await station.call("release", reason=reason)
    assert cbc.state("locked_down").attributes["reasons"] == ["manual"]


async def test_reconfiguring_gives_the_port_back_to_a_lock_down(station, cbc):
    cbc.device.pumps[1].lift()
    looking = cbc.endpoint.wait_for(b"&A4")
    flow = asyncio.create_task(cbc.reconfigure(address_of(cbc.endpoint)))
    await looking
    # Whether the entry is back before the action returns is a matter of timing.
    with suppress(HomeAssistantError):
        await station.call("lock_down")
    assert (await flow)["errors"] == {"base": "port_needed_for_lock_down"}
    assert cbc.device.pumps[1].flow(1) == 0

    connections = cbc.endpoint.connections_made
    result = await cbc.reconfigure(address_of(cbc.endpoint))
    assert result["errors"] == {"base": "port_needed_for_lock_down"}
    assert cbc.endpoint.connections_made == connections
