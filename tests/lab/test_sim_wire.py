"""Endpoints: transports, faults, hooks and tidiness."""

import asyncio
from contextlib import asynccontextmanager
import os
from pathlib import Path

import pytest
import serialx

from forecourt_lab.simulators import Concentrator, Fault, Line, PtyEndpoint, TcpEndpoint

pytestmark = pytest.mark.usefixtures("socket_enabled")

BLOCK, BLOCKED = b"(&M04B19)", b"(M04)"
LIVE, NOTHING = b"(&V)", b"(0)"


class Client:
    def __init__(self, reader, writer):
        self.reader, self.writer = reader, writer

    async def ask(self, request, size):
        self.writer.write(request)
        return await asyncio.wait_for(self.reader.readexactly(size), 10)


@asynccontextmanager
async def connect(endpoint):
    reader, writer = await asyncio.open_connection(endpoint.host, endpoint.port)
    try:
        yield Client(reader, writer)
    finally:
        writer.close()
        await writer.wait_closed()


@pytest.fixture
async def endpoint(socket_enabled):
    async with TcpEndpoint(Concentrator()) as endpoint:
        yield endpoint


@pytest.mark.parametrize(
    ("fault", "data", "heard", "acted"),
    [
        (Fault.REQUEST_LOST, None, NOTHING, False),
        (Fault.REPLY_LOST, None, NOTHING, True),
        (Fault.LATE, None, NOTHING + BLOCKED, True),
        (Fault.SPLIT, None, BLOCKED + NOTHING, True),
        (Fault.JOINED, None, BLOCKED + NOTHING, True),
        (Fault.ECHOED, None, BLOCK + BLOCKED + NOTHING, True),
        (Fault.NOISE, b"\xff\x00", b"\xff\x00" + BLOCKED + NOTHING, True),
        (Fault.CANNED, b"(M?t)", b"(M?t)" + NOTHING, False),
    ],
)
async def test_fault_spoils_one_exchange(endpoint, fault, data, heard, acted):
    endpoint.faults.add(fault, b"&M", data=data, delay=0.01)
    async with connect(endpoint) as client:
        assert await client.ask(BLOCK + LIVE, len(heard)) == heard
        assert endpoint.device.pumps[1].blocked is acted
        assert endpoint.device.writes == [BLOCK] * acted
        assert await client.ask(BLOCK, 5) == BLOCKED
    assert [x.fault for x in endpoint.transcript] == [fault, None, None]


async def test_corruption_flips_one_bit_after_the_skipped_requests(endpoint):
    endpoint.faults.add(Fault.CORRUPTED, lambda r: r == BLOCK, times=2, skip=1)
    async with connect(endpoint) as client:
        replies = [await client.ask(BLOCK, 5) for _ in range(4)]
    flips = [(int.from_bytes(r) ^ int.from_bytes(BLOCKED)).bit_count() for r in replies]
    assert flips == [0, 1, 1, 0]


def test_random_faults_follow_their_seed():
    def draw(seed):
        faults = TcpEndpoint(Concentrator()).faults
        faults.randomize({Fault.LATE: 0.1, Fault.NOISE: 0.3}, seed=seed)
        return [faults.pick(LIVE) for _ in range(1000)], faults.counts

    picks, counts = draw(1)
    assert picks == draw(1)[0] != draw(2)[0]
    assert 60 < counts[Fault.LATE] < 140
    assert 240 < counts[Fault.NOISE] < 360


async def test_half_open_mutes_only_existing_connections(endpoint):
    async with connect(endpoint) as old:
        await old.ask(LIVE, 3)
        endpoint.half_open()
        old.writer.write(BLOCK)
        async with connect(endpoint) as new:
            assert await new.ask(LIVE, 3) == NOTHING
        endpoint.drop_connections()
        assert await old.reader.read() == b""
    assert endpoint.requests() == [LIVE, LIVE]


async def test_unplugged_port_refuses_and_comes_back(endpoint):
    url = endpoint.url
    async with connect(endpoint) as client:
        await client.ask(LIVE, 3)
        await endpoint.unplug()
        assert await client.reader.read() == b""
    with pytest.raises(ConnectionRefusedError):
        await asyncio.open_connection(endpoint.host, endpoint.port)
    await endpoint.replug()
    async with connect(endpoint) as client:
        assert await client.ask(LIVE, 3) == NOTHING
    assert endpoint.url == url


async def test_busy_port_hangs_up_on_a_second_client(endpoint):
    endpoint.max_clients = 1
    async with connect(endpoint) as first, connect(endpoint) as second:
        assert await second.reader.read() == b""
        assert await first.ask(LIVE, 3) == NOTHING


async def test_hooks_run_around_the_device(endpoint):
    pump, seen = endpoint.device.pumps[1], []

    async def cut_off(request):
        seen.append(pump.blocked)
        await endpoint.unplug()

    endpoint.on_request(b"&M", lambda request: seen.append(pump.blocked))
    endpoint.on_request(b"&M", cut_off, after=True)
    exchange = endpoint.wait_for(b"&M")
    async with connect(endpoint) as client:
        client.writer.write(BLOCK)
        assert await client.reader.read() == b""
    assert seen == [False, True]
    assert (await exchange).reply == BLOCKED


async def test_error_in_a_hook_is_raised_on_closing(endpoint):
    endpoint.on_request(b"&M", lambda request: 1 / 0)
    async with connect(endpoint) as client:
        assert await client.ask(BLOCK + LIVE, 3) == NOTHING
    with pytest.raises(ZeroDivisionError):
        await endpoint.close()


async def test_each_port_has_its_own_read_pointer(endpoint):
    device = endpoint.device
    device.add_sales(3)
    async with TcpEndpoint(device) as till, connect(till) as client:
        await client.ask(b"(&I)" + LIVE, 3)
        assert device.sales.unread(till.port) == 2
    assert device.sales.unread(endpoint.port) == 3


async def test_wire_time_counts_both_directions_and_the_transcript_is_bounded():
    endpoint = TcpEndpoint(Concentrator(), line=Line(110_000, 11), transcript_size=2)
    async with endpoint, connect(endpoint) as client:
        for _ in range(3):
            assert await client.ask(BLOCK, 5) == BLOCKED
    assert endpoint.wire_time == pytest.approx(3 * 14 / 10_000)
    assert len(endpoint.transcript) == 2


def open_7e2(url):
    return serialx.async_serial_for_url(
        url,
        baudrate=4800,
        byte_size=7,
        parity=serialx.Parity.EVEN,
        stopbits=serialx.StopBits.TWO,
    )


async def test_pty_reopens_at_7e2_and_keeps_its_path():
    async with PtyEndpoint(Concentrator(), echo=True) as endpoint:
        path = Path(endpoint.url)
        for _ in range(2):
            for talks in (True, False, False, True):
                async with open_7e2(endpoint.url) as port, asyncio.timeout(10):
                    if talks:
                        await port.write(LIVE)
                        assert await port.readexactly(7) == LIVE + NOTHING
            await endpoint.unplug()
            assert not os.path.lexists(path)
            await endpoint.replug()
            assert endpoint.url == str(path)
    assert not path.parent.exists()


@pytest.mark.parametrize("kind", [TcpEndpoint, PtyEndpoint])
async def test_closing_leaves_nothing_behind(kind):
    def resources():
        return asyncio.all_tasks(), len(os.listdir("/dev/fd"))  # noqa: PTH208

    before, device = resources(), Concentrator()
    async with kind(device) as endpoint:
        endpoint.faults.add(Fault.LATE, delay=3600)
        never, asked = endpoint.wait_for(b"never"), endpoint.wait_for(LIVE)
        async with serialx.async_serial_for_url(endpoint.url, baudrate=9600) as port:
            await port.write(LIVE)
            await asked
    assert resources() == before
    assert never.cancelled()
    assert not device.listeners
