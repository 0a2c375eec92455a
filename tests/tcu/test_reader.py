"""The desk reader: set-up, taps, modes, unplugging and tags."""

from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.forecourt.model import StorageError
from custom_components.forecourt.station.ledger.database import Ledger
from forecourt_lab.simulators import CardReader, Fault, PtyEndpoint, ShowerManager
from tests.cards.equipment import ANA, BRUNO, add_reader, fired
from tests.support import refused, until


@pytest.fixture
async def tcu(station):
    return await add_reader(station)


async def taps(events, count):
    await until(lambda: len(fired(events)) >= count)
    return [event["card"] for event in fired(events)]


async def test_adding_only_reads_and_a_quiet_reader_stays(tcu):
    connected = tcu.record("connected")
    await tcu.polls()
    assert tcu.device.writes == []
    assert connected == []
    assert tcu.entry.runtime_data.data.identity.firmware == "1.0"
    assert tcu.entity_id("locked_down") is None


async def test_another_device_is_no_reader(station):
    endpoint = await station.plug(ShowerManager(), PtyEndpoint)
    result = await station.flow("tcu", {"device": endpoint.url})
    assert result["errors"] == {"base": "no_reply"}


@pytest.mark.parametrize("modes", [[], ["default"], ["wait"], ["wait", "extended"]])
async def test_a_lying_card_is_one_tap_in_every_mode(tcu, modes):
    for mode in modes:
        await tcu.call("set_reader_mode", mode=mode)
    assert (tcu.device.waiting, tcu.device.extended) == (
        "wait" in modes,
        len(modes) == 2,
    )
    events = tcu.record("card")
    tcu.device.place(ANA)
    tcu.endpoint.on_request(b"", lambda _: tcu.device.repeat(), times=1000)
    await tcu.polls(20)
    assert await taps(events, 1) == ["…8909"]
    assert fired(events)[0].get("protocol") == ("I" if "extended" in modes else None)
    assert fired(events)[0]["device_id"] == tcu.device_id()

    tcu.device.remove()
    await tcu.polls(20)
    tcu.device.tap(ANA)
    assert await taps(events, 2) == ["…8909", "…8909"]


async def test_a_card_between_a_request_and_its_reply(tcu):
    await tcu.call("set_reader_mode", mode="default")
    events, link = tcu.record("card"), tcu.entry.runtime_data.controller.driver.link
    misses = link.misses
    tcu.endpoint.faults.add(Fault.SPLIT, b"%F")
    tcu.device.tap_before_reply(ANA)
    assert await taps(events, 1) == ["…8909"]
    await tcu.polls(3)
    assert link.misses == misses


async def test_standby_and_wake(tcu):
    events = tcu.record("card")
    await tcu.call("set_reader_mode", mode="standby")
    tcu.device.tap(ANA)
    await tcu.call("set_reader_mode", mode="wake")
    tcu.device.tap(BRUNO)
    assert await taps(events, 1) == ["…0001"]
    await tcu.call("set_reader_mode", mode="standby")
    tcu.device.reboot()
    await tcu.restart()
    assert tcu.device.standby
    await tcu.call("set_reader_mode", mode="wait")
    assert (tcu.device.standby, tcu.device.waiting) == (False, True)


async def test_old_firmware_has_no_extended_mode(station):
    tcu = await add_reader(station, "plain")
    with refused("reader_mode_refused"):
        await tcu.call("set_reader_mode", mode="extended")


async def test_the_mode_outlasts_unplugging_and_a_restart(tcu):
    await tcu.call("set_reader_mode", mode="wait")
    await tcu.restart()
    events = tcu.record("card")
    await tcu.endpoint.unplug()
    await tcu.shows("off", "connected")
    await tcu.endpoint.replug()
    await tcu.shows("on", "connected")
    assert tcu.device.waiting
    tcu.device.tap(ANA)
    assert await taps(events, 1) == ["…8909"]


async def test_a_card_held_since_before_the_connection_is_no_tap(station):
    reader = CardReader()
    reader.waiting, reader.held = True, ANA
    tcu = await station.add("tcu", await station.plug(reader, PtyEndpoint))
    await until(lambda: reader.held is None)
    assert tcu.state("card").state == "unknown"
    events = tcu.record("card")
    reader.tap(BRUNO)
    assert await taps(events, 1) == ["…0001"]


async def test_tags_are_fed_on_request_and_without_the_number(hass, tcu):
    scans, events = async_capture_events(hass, "tag_scanned"), tcu.record("card")
    tcu.device.tap(ANA)
    await taps(events, 1)
    await hass.async_block_till_done()
    assert scans == []

    await tcu.set_options({"feed_tags": True})
    for count, card in enumerate((ANA, BRUNO, ANA), 1):
        tcu.device.tap(card)
        await until(lambda: len(scans) == count)  # noqa: B023
    await hass.async_block_till_done()
    first, second, third = (scan.data["tag_id"] for scan in scans)
    assert first == third != second
    assert scans[0].data["device_id"] == tcu.device_id()
    assert len(hass.states.async_all("tag")) == 2
    assert ANA not in str(hass.states.async_all()).upper()


async def test_a_tap_is_no_tag_while_its_key_cannot_be_stored(tcu, caplog):
    await tcu.set_options({"feed_tags": True})
    with patch.object(Ledger, "write", side_effect=StorageError("disk_full")):
        tcu.device.tap(ANA)
        await until(lambda: "not passed on as a tag" in caplog.text)
    assert tcu.hass.states.async_all("tag") == []
