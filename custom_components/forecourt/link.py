"""One port or socket, carrying one exchange at a time.

Callers queue requests and a single task puts them on the wire, so a caller that is
cancelled cannot leave an exchange half done. Nothing here repeats a request: only a
driver knows whether that is harmless.
"""

import asyncio
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import IntEnum
import errno
import heapq
import itertools
import logging
import re
import socket
import time
from typing import Any, Literal, override

import serialx

from .model import ForecourtError, LinkError, NoReplyError, RefusedError

_LOGGER = logging.getLogger(__name__)

CONNECT_TIMEOUT = 5.0
CLOSE_TIMEOUT = 3.0
BYTE_TIMEOUT = 0.1
"""A reply that is still arriving gets this long for each next byte."""
STRAY_QUIET = 0.05
"""Silence required after bytes that nobody asked for."""
LONGEST_QUIET_WAIT = 2.0
"""A line that never falls quiet must not hold requests for ever."""
MAX_WAITING = 256
FRAMES_KEPT = 200


class Priority(IntEnum):
    """Who goes first."""

    STOP = 0
    COMMAND = 1
    POLL = 2


@dataclass(frozen=True, slots=True, kw_only=True)
class Line:
    """How a protocol uses its line."""

    baudrate: int = 9600
    byte_size: int = 8
    parity: serialx.Parity = serialx.Parity.NONE
    stopbits: serialx.StopBits = serialx.StopBits.ONE
    rts: bool = True
    turnaround: float = 0.0
    """Seconds between the end of one exchange and the next request."""
    settle: float = 0.25
    """Seconds of silence after a time-out, in which a late reply is thrown away."""

    def wire_time(self, characters: int) -> float:
        """Return how long so many characters take at the baud rate."""
        parity_bits = self.parity is not serialx.Parity.NONE
        bits = 1 + self.byte_size + parity_bits + float(self.stopbits.value)
        return characters * bits / self.baudrate


@dataclass(frozen=True, slots=True)
class Frame:
    """Bytes that crossed the link."""

    time: float
    kind: Literal["sent", "reply", "unusable", "stray"]
    data: bytes

    @property
    def text(self) -> str:
        """The bytes as text if they are printable, or else in hex."""
        if self.data.isascii() and (text := self.data.decode()).isprintable():
            return text
        return self.data.hex(" ")


@dataclass(order=True, slots=True)
class _Job:
    priority: Priority
    order: int
    request: bytes = field(compare=False)
    read: Callable[[bytes], Any] | None = field(compare=False)
    wait: float = field(compare=False)
    longest: float = field(compare=False)
    max_bytes: int = field(compare=False)
    urgent: bool = field(compare=False)
    guard: Callable[[], None] | None = field(compare=False)
    result: asyncio.Future[Any] = field(compare=False)


# Carried by the calling task, so that no driver can forget to pass them on.
_PRIORITY: ContextVar[Priority] = ContextVar("priority", default=Priority.POLL)
_GUARD: ContextVar[Callable[[], None] | None] = ContextVar("guard", default=None)


def tcp_url(host: str, port: int) -> str:
    """Return the URL that serialx opens for a host and port."""
    return f"socket://[{host}]:{port}" if ":" in host else f"socket://{host}:{port}"


def describe_url(url: str) -> str:
    """Return a URL without the passwords and keys it may hold."""
    return re.sub(r"(?<=://).*@", "", url.partition("?")[0]).removeprefix("socket://")


def _explain(error: Exception, target: str) -> LinkError:
    """Name the reason why a port would not open."""
    match error:
        case socket.gaierror() | UnicodeError():
            return LinkError("host_not_found", target=target)
        case ConnectionRefusedError():
            return LinkError("connection_refused", target=target)
        case FileNotFoundError():
            return LinkError("port_missing", target=target)
        case PermissionError():
            return LinkError("port_denied", target=target)
        case OSError(errno=errno.EBUSY | errno.EAGAIN):
            return LinkError("port_busy", target=target)
        case ValueError() | serialx.SerialException():
            return LinkError("port_invalid", target=target)
        case _:
            return LinkError("cannot_connect", target=target)


class _Connection(asyncio.Protocol):
    """What one opening of the port has received."""

    def __init__(self, on_idle_data: Callable[[bytes], None]) -> None:
        self.on_idle_data = on_idle_data
        self.reply: bytearray | None = None
        self.changed = asyncio.Event()
        self.lost = False

    @override
    def data_received(self, data: bytes) -> None:
        if self.reply is None:
            self.on_idle_data(data)
        else:
            self.reply += data
        self.changed.set()

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        self.lost = True
        self.changed.set()

    async def wait(self, until: float | None) -> None:
        """Sleep until something changes, or until a time on the loop's clock."""
        self.changed.clear()
        timer = None
        if until is not None:
            timer = asyncio.get_running_loop().call_at(until, self.changed.set)
        try:
            await self.changed.wait()
        finally:
            if timer:
                timer.cancel()


class Link:
    """A serial port or socket shared by polls, commands and stops."""

    def __init__(
        self, url: str, line: Line, *, mask: Callable[[bytes], bytes] = bytes
    ) -> None:
        """Prepare a closed link. `mask` hides card numbers in logs and diagnostics."""
        self.target = describe_url(url)
        self.line = line
        self.on_unasked: Callable[[bytes], None] | None = None
        """For devices that speak unasked: gets what arrives between exchanges."""
        self.exchanges = 0
        self.misses = 0
        self._url = url
        self._mask = mask
        self._frames: deque[Frame] = deque(maxlen=FRAMES_KEPT)
        self._queue: list[_Job] = []
        self._order = itertools.count()
        self._stops = 0
        self._free_at = 0.0
        self._quiet_at = 0.0
        self._connection: _Connection | None = None
        self._transport: serialx.BaseSerialTransport | None = None
        self._worker: asyncio.Task[None] | None = None

    @property
    def is_open(self) -> bool:
        """Whether requests can be sent."""
        return self._connection is not None and not self._connection.lost

    @property
    def is_callers_stop(self) -> bool:
        """Whether the calling task is inside `stopping`."""
        return _PRIORITY.get() is Priority.STOP

    def recent_frames(self) -> list[Frame]:
        """Return the last frames, oldest first, with secrets masked."""
        return [Frame(f.time, f.kind, self._mask(f.data)) for f in self._frames]

    def keep_all_frames(self) -> None:
        """Forget no frame from now on, for a short run that wants a transcript."""
        self._frames = deque(self._frames)

    async def open(self) -> None:
        """Open the port, closing whatever is left of an earlier connection."""
        await self.close()
        connection = _Connection(self._on_idle_data)
        line = self.line
        try:
            async with asyncio.timeout(CONNECT_TIMEOUT):
                self._transport, _ = await serialx.create_serial_connection(
                    asyncio.get_running_loop(),
                    lambda: connection,
                    self._url,
                    baudrate=line.baudrate,
                    parity=line.parity,
                    stopbits=line.stopbits,
                    byte_size=line.byte_size,
                    rts_on_open=serialx.PinState.convert(line.rts),
                )
        except Exception as error:
            # Each of serialx's back ends has exceptions of its own.
            raise _explain(error, self.target) from error
        self._connection = connection
        self._worker = asyncio.create_task(
            self._serve(connection, self._transport), name=f"forecourt {self.target}"
        )

    def drop(self) -> None:
        """Take the connection for dead. Its owner is left to close and reopen it."""
        if self._connection:
            self._connection.connection_lost(None)

    async def close(self) -> None:
        """Fail every waiting request and free the port."""
        self.drop()
        if self._transport:
            self._transport.abort()
            with suppress(TimeoutError):
                async with asyncio.timeout(CLOSE_TIMEOUT):
                    await asyncio.shield(self._transport.wait_closed())
        if self._worker:
            await asyncio.wait([self._worker])
        self._connection = self._transport = self._worker = None

    @contextmanager
    def commanding(self, guard: Callable[[], None] | None = None) -> Iterator[None]:
        """Put this task's requests ahead of polls.

        `guard` runs at the last instant before each write and raises to withhold it.
        That is what keeps a queued authorisation from following a stop onto the wire.
        """
        with _PRIORITY.set(Priority.COMMAND), _GUARD.set(guard):
            yield

    @contextmanager
    def stopping(self) -> Iterator[None]:
        """Give this task the link: commands and polls wait until the block ends.

        Code inside must not wait for the disk, nor for a lock that those can hold.
        """
        self._stops += 1
        try:
            with _PRIORITY.set(Priority.STOP), _GUARD.set(None):
                yield
        finally:
            self._stops -= 1
            if self._connection:
                self._connection.changed.set()

    async def exchange[T](
        self,
        request: bytes,
        read: Callable[[bytes], T | None],
        reply_within: float,
        *,
        urgent: bool = False,
        longest: float = 1.0,
        max_bytes: int = 2048,
    ) -> T:
        """Send a request and return its reply.

        `read` gets all the bytes received so far and returns None until they hold the
        reply to this request. `reply_within` counts from the end of the request; a
        reply that has begun by then may go on for `longest` seconds more. An `urgent`
        request does not wait out a late reply, so its answer proves nothing.
        """
        reply: T = await self._submit(
            request, read, reply_within, longest, max_bytes, urgent=urgent
        )
        return reply

    async def send(self, request: bytes, pause: float, *, urgent: bool = False) -> None:
        """Send a request that has no reply, then keep the line idle for `pause`."""
        await self._submit(request, None, pause, 0, 2048, urgent=urgent)

    def keep_quiet(self, seconds: float) -> None:
        """Hold back all but urgent requests, so that replies under way are dropped."""
        quiet_at = asyncio.get_running_loop().time() + seconds
        self._quiet_at = max(self._quiet_at, quiet_at)

    def _submit(
        self,
        request: bytes,
        read: Callable[[bytes], Any] | None,
        wait: float,
        longest: float,
        max_bytes: int,
        *,
        urgent: bool,
    ) -> asyncio.Future[Any]:
        if self._connection is None or self._connection.lost:
            raise LinkError("not_connected", target=self.target)
        priority = _PRIORITY.get()
        if priority is Priority.COMMAND and len(self._queue) >= MAX_WAITING:
            raise RefusedError("too_many_commands", limit=MAX_WAITING)
        job = _Job(
            priority,
            next(self._order),
            request,
            read,
            wait,
            longest,
            max_bytes,
            urgent,
            _GUARD.get(),
            asyncio.get_running_loop().create_future(),
        )
        heapq.heappush(self._queue, job)
        self._connection.changed.set()
        return job.result

    async def _serve(
        self, connection: _Connection, transport: serialx.BaseSerialTransport
    ) -> None:
        """Carry out requests until the connection ends, then fail the rest."""
        try:
            while job := await self._next_job(connection):
                try:
                    reply = await self._carry_out(job, connection, transport)
                except Exception as error:  # noqa: BLE001 - the caller's to handle
                    if not job.result.done():
                        job.result.set_exception(error)
                else:
                    if not job.result.done():
                        job.result.set_result(reply)
                finally:
                    job.result.cancel()
        finally:
            connection.lost = True
            while self._queue:
                if not (result := self._queue.pop().result).done():
                    result.set_exception(LinkError("not_connected", target=self.target))

    async def _next_job(self, connection: _Connection) -> _Job | None:
        """Wait until the most pressing request may go out."""
        now = asyncio.get_running_loop().time
        patience: float | None = None
        while not connection.lost:
            while self._queue and self._queue[0].result.done():
                heapq.heappop(self._queue)
            job = self._queue[0] if self._queue else None
            if job is None or (self._stops and job.priority is not Priority.STOP):
                await connection.wait(None)
                continue
            patience = patience or now() + LONGEST_QUIET_WAIT
            ready_at = self._free_at
            if not job.urgent:
                ready_at = max(ready_at, min(self._quiet_at, patience))
            if ready_at <= now():
                return heapq.heappop(self._queue)
            await connection.wait(ready_at)
        return None

    async def _carry_out(
        self, job: _Job, connection: _Connection, transport: serialx.BaseSerialTransport
    ) -> object:
        now = asyncio.get_running_loop().time
        if job.guard:
            job.guard()
        try:
            transport.write(job.request)
        except (OSError, serialx.SerialException) as error:
            connection.lost = True
            raise LinkError("not_connected", target=self.target) from error
        self.exchanges += 1
        self._note("sent", job.request)
        due = now() + self.line.wire_time(len(job.request)) + job.wait
        if job.read is None:
            self._free_at = due
            return None

        received = connection.reply = bytearray()
        try:
            reply = await self._await_reply(job, job.read, connection, received, due)
        except ForecourtError:
            self.misses += 1
            self._note("unusable", bytes(received))
            self._quiet_at = now() + self.line.settle
            raise
        finally:
            connection.reply = None
            self._free_at = now() + self.line.turnaround
        self._note("reply", bytes(received))
        return reply

    async def _await_reply(
        self,
        job: _Job,
        read: Callable[[bytes], object],
        connection: _Connection,
        received: bytearray,
        due: float,
    ) -> object:
        now = asyncio.get_running_loop().time
        latest = due + job.longest
        seen = 0
        while True:
            if len(received) > seen:
                seen = len(received)
                if (reply := read(bytes(received[: job.max_bytes]))) is not None:
                    return reply
                due = min(latest, max(due, now() + BYTE_TIMEOUT))
            if connection.lost:
                raise LinkError("link_lost", target=self.target)
            if seen >= job.max_bytes or now() >= due:
                if received and received != job.request:
                    raise NoReplyError("unexpected_reply", target=self.target)
                raise NoReplyError("no_reply", target=self.target)
            await connection.wait(due)

    def _on_idle_data(self, data: bytes) -> None:
        self._note("stray", data[:256])
        if self.on_unasked:
            self.on_unasked(data)
        else:
            self.keep_quiet(STRAY_QUIET)

    def _note(
        self, kind: Literal["sent", "reply", "unusable", "stray"], data: bytes
    ) -> None:
        self._frames.append(Frame(time.time(), kind, data[:2048]))
        if _LOGGER.isEnabledFor(logging.DEBUG):
            _LOGGER.debug("%s %s %r", self.target, kind, self._mask(data[:2048]))
