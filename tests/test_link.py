"""The link, on real sockets and ptys."""

import asyncio
from unittest.mock import patch

from homeassistant.config_entries import ConfigEntryState
import pytest

from custom_components.forecourt import link as link_module
from custom_components.forecourt.drivers.cbc import codec
from custom_components.forecourt.drivers.cbc.driver import CbcDriver
from custom_components.forecourt.drivers.cbc.session import Session
from custom_components.forecourt.link import Line, Link, describe_url, tcp_url
from custom_components.forecourt.model import LinkError, NoReplyError, RefusedError
from forecourt_lab.simulators import Concentrator, Fault, PtyEndpoint, TcpEndpoint
from tests.support import refused, until


@pytest.fixture
async def endpoint(socket_enabled):
    async with TcpEndpoint(Concentrator("cbc-06")) as endpoint:
        yield endpoint


@pytest.fixture
async def link(endpoint):
    link = Link(endpoint.url, Line())
    await link.open()
    yield link
    await link.close()


def any_frame(received):
    return received if received.endswith(b")") else None


async def hold(endpoint, link):
    """Keep one exchange in flight until the event that this returns is set."""
    arrived, go_on = asyncio.Event(), asyncio.Event()

    async def wait(_):
        arrived.set()
        await go_on.wait()

    endpoint.on_request(b"&R", wait)
    in_flight = asyncio.create_task(link.exchange(b"(&R)", any_frame, 30))
    await arrived.wait()
    return in_flight, go_on


async def test_stops_go_first_and_keep_the_link_then_commands_then_polls(
    endpoint, link
):
    async def command():
        with link.commanding():
            await link.exchange(b"(&V)", any_frame, 30)

    async def stop():
        with link.stopping():
            for request in (b"(&M04B19)", b"(&M05B1A)"):
                await link.exchange(request, any_frame, 30)
                await asyncio.sleep(0.02)

    in_flight, go_on = await hold(endpoint, link)
    waiting = asyncio.gather(link.exchange(b"(&S)", any_frame, 30), command(), stop())
    await asyncio.sleep(0)
    go_on.set()
    await asyncio.gather(in_flight, waiting)
    order = [each.request[1:3] for each in endpoint.transcript]
    assert order == [b"&R", b"&M", b"&M", b"&V", b"&S"]


async def test_a_cancelled_caller_cuts_nothing_in_half(endpoint, link):
    in_flight, go_on = await hold(endpoint, link)
    queued = asyncio.create_task(link.exchange(b"(&M04A18)", any_frame, 30))
    status = asyncio.create_task(link.exchange(b"(&S)", any_frame, 30))
    await asyncio.sleep(0)
    in_flight.cancel()
    queued.cancel()
    await asyncio.sleep(0.02)
    go_on.set()
    assert (await status).startswith(b"(S")
    assert endpoint.device.writes == []


async def test_a_guard_is_asked_when_its_turn_comes(endpoint, link):
    forbidden = False

    def guard():
        if forbidden:
            raise RefusedError("overtaken_by_stop")

    async def authorize():
        with link.commanding(guard):
            await link.exchange(b"(&M04A18)", any_frame, 30)

    in_flight, go_on = await hold(endpoint, link)
    queued = asyncio.create_task(authorize())
    await asyncio.sleep(0)
    forbidden = True
    go_on.set()
    await in_flight
    with pytest.raises(RefusedError):
        await queued
    assert endpoint.device.writes == []


async def test_late_and_stray_bytes_answer_nothing(endpoint):
    link = Link(endpoint.url, Line(settle=1.0))
    await link.open()
    endpoint.faults.add(Fault.LATE, b"&R", delay=0.2)
    with pytest.raises(NoReplyError):
        await link.exchange(b"(&R)", any_frame, 0.05)
    assert await link.exchange(b"(&V)", any_frame, 30) == b"(0)"
    endpoint.send(b"(stray)")
    await until(lambda: link.recent_frames()[-1].data == b"(stray)")
    assert await link.exchange(b"(&V)", any_frame, 30) == b"(0)"
    await link.close()


async def test_a_reply_later_than_the_quiet_gap_is_flushed_out(endpoint, link):
    async def slow(_):
        await asyncio.sleep(1.5)

    session = Session(link)
    endpoint.on_request(b"&M04B", slow)
    with pytest.raises(NoReplyError):
        await session.ask(codec.set_mode(4, codec.Mode.BLOCK))
    endpoint.faults.add(Fault.CANNED, b"&M04A", data=b"(M?r)")
    outcome = await session.ask(codec.set_mode(4, codec.Mode.AUTHORIZE))
    assert outcome is codec.Outcome.BAD_ANSWER


async def test_a_flood_is_cut_off(endpoint, link):
    endpoint.faults.add(Fault.CANNED, data=b"x" * 1_000_000)
    with pytest.raises(NoReplyError, match="unexpected_reply"):
        await link.exchange(b"(&S)", any_frame, 30)
    assert max(len(frame.data) for frame in link.recent_frames()) <= 2048


async def test_losing_the_link_fails_all_who_wait(endpoint, link, monkeypatch):
    monkeypatch.setattr(link_module, "MAX_WAITING", 1)
    in_flight, go_on = await hold(endpoint, link)
    queued = asyncio.create_task(link.send(b"(&I)", 0))
    await asyncio.sleep(0)
    with link.commanding(), pytest.raises(RefusedError, match="too_many_commands"):
        await link.send(b"(&I)", 0)
    await link.close()
    go_on.set()
    for waiting in (in_flight, queued, link.send(b"(&I)", 0)):
        with pytest.raises(LinkError):
            await waiting


def test_addresses():
    assert tcp_url("::1", 5) == "socket://[::1]:5"
    assert (
        describe_url("esphome://me:secret@gate:6053/1?key=k") == "esphome://gate:6053/1"
    )


@pytest.mark.parametrize(
    ("error", "key"),
    [
        (link_module.socket.gaierror(), "host_not_found"),
        (PermissionError(), "port_denied"),
        (TimeoutError(), "cannot_connect"),
    ],
)
async def test_failures_that_loopback_cannot_give(error, key):
    with (
        patch("serialx.create_serial_connection", side_effect=error),
        pytest.raises(LinkError, match=key),
    ):
        await Link("socket://127.0.0.1:1", Line()).open()


async def test_a_link_that_died_without_closing_is_reopened(station, cbc, caplog):
    connected = cbc.record("connected")
    cbc.endpoint.half_open()
    cbc.device.add_sales(1)
    await station.sales(1)
    assert [state.state for state in connected] == ["off", "on"]
    assert caplog.text.count("is unavailable") == 1
    await until(lambda: "is back" in caplog.text)


async def test_an_unplugged_port_is_retried_until_it_is_back(station, caplog):
    endpoint = await station.plug(Concentrator("horustech"), PtyEndpoint)
    rig = await station.add("cbc_serial", endpoint)
    await endpoint.unplug()
    await rig.shows("off", "connected")
    assert rig.state("pump_status", 1).state == "unavailable"
    with refused("not_connected"):
        await rig.call("authorize", 1)
    events = rig.record("sale", 1)
    rig.device.pumps[1].sell(4)
    await asyncio.sleep(0.4)
    await endpoint.replug()

    # Available first and only then fired, or no trigger would hear it.
    await until(lambda: len(events) == 2)
    assert [event.attributes.get("volume") for event in events] == [None, 4]
    assert caplog.text.count("is unavailable") == 1


async def test_a_bug_does_not_end_the_polling(station, cbc, caplog):
    station.expect_tracebacks = True
    with patch.object(CbcDriver, "poll", side_effect=KeyError("bug")) as poll:
        await until(lambda: poll.call_count >= 3)
    cbc.device.add_sales(1)
    await station.sales(1)
    assert caplog.text.count("Unexpected error") == 1


async def test_an_absent_unit_is_retried_by_home_assistant(cbc):
    await cbc.unload()
    await until(lambda: not cbc.endpoint.connections)
    await cbc.endpoint.unplug()
    await cbc.load()
    assert cbc.entry.state is ConfigEntryState.SETUP_RETRY
    assert cbc.entry.error_reason_translation_key == "connection_refused"
