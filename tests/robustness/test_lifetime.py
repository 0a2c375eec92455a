"""Failures that users report of other serial integrations, on every make."""

import asyncio
from contextlib import suppress
import fcntl
import os
import time
from unittest.mock import patch

import pytest
import serialx

from custom_components.forecourt.link import Line, Link
from custom_components.forecourt.station import controller as controller_module
from forecourt_lab.simulators import CardReader, PtyEndpoint, TcpEndpoint
from tests.cards.equipment import add_reader, add_showers, fired
from tests.dispensers.support import rounds
from tests.robustness.makes import make_news, record_events
from tests.support import until

HOUR = 3600


def is_port_free(endpoint):
    """Return whether another program could have the port to itself."""
    if isinstance(endpoint, TcpEndpoint):
        return not endpoint.connections
    port = os.open(endpoint.url, os.O_RDWR | os.O_NOCTTY)
    try:
        fcntl.flock(port, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    finally:
        os.close(port)
    return True


@pytest.fixture
def openings():
    with patch(
        "serialx.create_serial_connection", wraps=serialx.create_serial_connection
    ) as opening:
        yield opening


async def stays_connected_for_a_day(rig, monkeypatch):
    connected, real, skipped = rig.record("connected"), time.monotonic, 0
    monkeypatch.setattr(time, "monotonic", lambda: real() + skipped)
    monkeypatch.setattr(rig.hass.loop, "time", time.monotonic)
    for _ in range(4):
        skipped += 6 * HOUR
        await asyncio.sleep(0.01)
        await rounds(rig, 3)
    return connected == []


async def test_a_quiet_device_is_not_dropped(rig, openings, monkeypatch):
    assert await stays_connected_for_a_day(rig, monkeypatch)
    assert not openings.called


async def test_nor_is_one_that_is_never_asked(station, monkeypatch):
    showers, reader = await add_showers(station, "minimal"), await add_reader(station)
    await reader.call("set_reader_mode", mode="standby")
    connected = reader.record("connected")
    assert await stays_connected_for_a_day(showers, monkeypatch)
    assert connected == []


async def test_no_exception_ends_the_reconnecting(station, rig, monkeypatch):
    station.expect_tracebacks = True
    monkeypatch.setattr(controller_module, "LONGEST_RETRY", 0.02)
    controller, events = rig.entry.runtime_data.controller, record_events(rig)
    driver = controller.driver
    for owner, step in (
        (serialx, "create_serial_connection"),
        (driver, "start"),
        (driver, "poll"),
        (driver.link, "close"),
        (controller, "on_snapshot"),
    ):
        with patch.object(owner, step, side_effect=ZeroDivisionError) as broken:
            driver.link.drop()
            await until(lambda: broken.call_count >= 2)
        await rounds(rig, 1)
        await until(lambda: controller.connected)
    await rig.shows("on", "connected")
    await make_news(rig, 1)
    await until(lambda: fired(events))


@pytest.mark.parametrize("when", ["polling", "greeting", "waiting to retry"])
async def test_shutting_down_frees_the_port_for_good(
    hass, station, rig, openings, monkeypatch, when
):
    monkeypatch.setattr(controller_module, "LONGEST_RETRY", 0.02)
    assert not is_port_free(rig.endpoint)
    # A lock-down is what tries hardest to get a link back.
    if not isinstance(rig.device, CardReader):
        await rig.call("lock_down")
    if when != "polling":
        await rig.endpoint.unplug()
        await rig.shows("off", "connected")
    if when == "greeting":
        await rig.endpoint.replug()
        await rig.endpoint.wait_for()

    await hass.async_stop(force=True)
    await rig.endpoint.replug()
    attempts = openings.call_count
    await until(lambda: is_port_free(rig.endpoint))
    # Ten times the pause between two attempts.
    await asyncio.sleep(0.2)
    assert openings.call_count == attempts
    assert is_port_free(rig.endpoint)


@pytest.mark.parametrize("kind", [PtyEndpoint, TcpEndpoint])
async def test_an_opening_cut_short_at_any_step_frees_the_port(station, kind):
    endpoint, opened, steps = await station.plug(CardReader(), kind), False, 0
    while not opened:
        link = Link(endpoint.url, Line())
        opening = asyncio.create_task(link.open())
        for _ in range(steps := steps + 1 + steps // 8):
            await asyncio.sleep(0)
        opened = not opening.cancel()
        with suppress(asyncio.CancelledError):
            await opening
        await link.close()
        await until(lambda: is_port_free(endpoint), 5)


async def test_the_last_event_is_not_replayed(rig):
    async def replug():
        await rig.endpoint.unplug()
        await rig.shows("off", "connected")
        await rig.endpoint.replug()

    events = record_events(rig)
    for number, interrupt in enumerate((replug, rig.restart, replug), 1):
        await make_news(rig, number)
        await until(lambda: len(fired(events)) >= number)  # noqa: B023
        await interrupt()
        await rig.shows("on", "connected")
        await rounds(rig)
        assert len(fired(events)) == number
