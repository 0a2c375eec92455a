"""The wire between a client and a device: order, pacing, faults and the record."""

from abc import ABC, abstractmethod
import asyncio
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
import inspect
import logging
import time
from typing import Self

from .device import Device
from .faults import Fault, Faults, Match, Rule, matches
from .pacing import Line, sleep_until

_LOGGER = logging.getLogger(__name__)

MAX_UNFINISHED_BYTES = 1024
MAX_WAITING_REQUESTS = 1024
LATE_DELAY = 1.0
SPLIT_DELAY = 0.005
SPLIT_PIECES = 3
# A long paced reply comes in pieces, so that its first byte is not held back.
PACED_PIECE_SECONDS = 0.03


@dataclass(frozen=True, slots=True)
class Exchange:
    """A request, when it arrived, and the reply as it was before any fault."""

    time: float
    request: bytes
    reply: bytes
    fault: Fault | None = None


@dataclass
class Hook:
    """A callback waiting for its request. `times` is what remains."""

    match: Match
    callback: Callable[[bytes], object]
    times: int | None
    after: bool


@dataclass(eq=False)
class Connection:
    """One client's end of the wire."""

    write: Callable[[bytes], None]
    mute: bool = False
    unfinished: bytearray = field(default_factory=bytearray)
    held_reply: bytes = b""

    def send(self, data: bytes) -> None:
        """Pass bytes to the client, if it can still hear."""
        if data and not self.mute:
            self.write(data)


class Endpoint(ABC):
    """One port of a device. It serves one request at a time, as a line does."""

    url: str
    port: int

    def __init__(
        self,
        device: Device,
        *,
        line: Line | None = None,
        echo: bool = False,
        transcript_size: int = 10_000,
    ) -> None:
        """Serve `device`, at the speed of `line` if one is given."""
        self.device = device
        self.line = line
        self.echo = echo
        self.faults = Faults()
        self.transcript: deque[Exchange] = deque(maxlen=transcript_size)
        self.wire_time = 0.0
        self.plugged = False
        self.connections: set[Connection] = set()
        self.connections_made = 0
        self._inbox: asyncio.Queue[tuple[Connection, bytes, float]] = asyncio.Queue()
        self._hooks: list[Hook] = []
        self._waiters: dict[asyncio.Future[Exchange], Match] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._line_free_at = 0.0
        self._error: Exception | None = None

    async def __aenter__(self) -> Self:
        """Start serving."""
        await self.start()
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        """Stop serving."""
        await self.close()

    async def start(self) -> None:
        """Open the port and start answering."""
        await self._open()
        self.plugged = True
        self.device.listeners.append(self.send)
        self._keep(asyncio.create_task(self._serve(), name=f"simulator {self.url}"))

    async def close(self) -> None:
        """Release everything, then raise what a hook or the device raised."""
        await self.unplug()
        if self.send in self.device.listeners:
            self.device.listeners.remove(self.send)
        for future in self._waiters:
            future.cancel()
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        error, self._error = self._error, None
        if error:
            raise error

    async def unplug(self) -> None:
        """Cut every client off and let no new one in."""
        if not self.plugged:
            return
        self.plugged = False
        while not self._inbox.empty():
            self._inbox.get_nowait()
        await self._shut()

    async def replug(self) -> None:
        """Come back at the same URL."""
        if not self.plugged:
            self.device.replugged()
            await self._open()
            self.plugged = True

    def on_request(
        self,
        match: Match,
        callback: Callable[[bytes], object],
        *,
        times: int | None = 1,
        after: bool = False,
    ) -> Hook:
        """Call back before the device acts, or `after` it has but before it replies.

        If the callback returns an awaitable, the port stands still until it is done.
        """
        hook = Hook(match, callback, times, after)
        self._hooks.append(hook)
        return hook

    def wait_for(self, match: Match = b"") -> asyncio.Future[Exchange]:
        """Return a future for the next matching exchange from this call on."""
        future: asyncio.Future[Exchange] = asyncio.get_running_loop().create_future()
        self._waiters[future] = match
        future.add_done_callback(self._waiters.pop)
        return future

    def requests(self, match: Match = b"") -> list[bytes]:
        """Return the matching requests that are still in the transcript."""
        return [x.request for x in self.transcript if matches(match, x.request)]

    def send(self, data: bytes) -> None:
        """Send bytes to every client now, unasked."""
        for connection in tuple(self.connections):
            connection.send(data)

    @abstractmethod
    async def _open(self) -> None:
        """Make the port exist."""

    @abstractmethod
    async def _shut(self) -> None:
        """Remove the port and its connections."""

    def attach(self, connection: Connection) -> None:
        """Take a new client from the transport."""
        self.connections.add(connection)
        self.connections_made += 1

    def detach(self, connection: Connection) -> None:
        """Forget a client. What it has already sent is still carried out."""
        connection.mute = True
        self.connections.discard(connection)

    def receive(self, connection: Connection, data: bytes) -> None:
        """Take bytes from the transport."""
        if connection.mute:
            return
        connection.unfinished += data
        for request in self.device.take_requests(connection.unfinished):
            if self._inbox.qsize() < MAX_WAITING_REQUESTS:
                self._inbox.put_nowait((connection, request, time.monotonic()))
        del connection.unfinished[:-MAX_UNFINISHED_BYTES]

    def _keep(self, task: asyncio.Task[None]) -> None:
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _serve(self) -> None:
        while True:
            connection, request, arrived = await self._inbox.get()
            try:
                await self._exchange(connection, request, arrived)
            except Exception as error:
                # A failed assertion in a hook has to fail its test: close() raises it.
                _LOGGER.exception("%s failed on %r", self.url, request)
                self._error = self._error or error

    async def _exchange(
        self, connection: Connection, request: bytes, arrived: float
    ) -> None:
        if self.line:
            self._line_free_at = max(self._line_free_at, arrived)
            await sleep_until(self._occupy(self.line, len(request)))
        await self._run_hooks(request, after=False)
        rule = self.faults.pick(request)
        fault = rule.fault if rule else None
        if self.echo or fault is Fault.ECHOED:
            connection.send(request)
        if fault in (Fault.REQUEST_LOST, Fault.CANNED):
            reply = b""
        else:
            reply = self.device.handle(request, self.port)
        self._record(Exchange(arrived, request, reply, fault))
        await self._run_hooks(request, after=True)
        if rule:
            reply = await self._spoil(connection, reply, rule)
        if reply:
            reply, connection.held_reply = connection.held_reply + reply, b""
            await self._transmit(connection, reply)

    def _record(self, exchange: Exchange) -> None:
        self.transcript.append(exchange)
        for future, match in self._waiters.items():
            if not future.done() and matches(match, exchange.request):
                future.set_result(exchange)

    async def _run_hooks(self, request: bytes, *, after: bool) -> None:
        for hook in tuple(self._hooks):
            if hook.times == 0:
                self._hooks.remove(hook)
            elif hook.after == after and matches(hook.match, request):
                if hook.times is not None:
                    hook.times -= 1
                if inspect.isawaitable(result := hook.callback(request)):
                    await result

    async def _spoil(self, connection: Connection, reply: bytes, rule: Rule) -> bytes:
        """Apply a fault, and return what is left to send in the ordinary way."""
        match rule.fault:
            case Fault.ECHOED:
                return reply
            case Fault.CANNED:
                return rule.data or b""
            case Fault.CORRUPTED:
                return self.faults.corrupt(reply)
            case Fault.NOISE:
                return (rule.data or self.faults.noise()) + reply
            case Fault.JOINED:
                connection.held_reply += reply
            case Fault.LATE:
                delay = LATE_DELAY if rule.delay is None else rule.delay
                self._keep(asyncio.create_task(_send_late(connection, reply, delay)))
            case Fault.SPLIT:
                size = len(reply) // SPLIT_PIECES or 1
                for start in range(0, len(reply), size):
                    await self._transmit(connection, reply[start : start + size])
                    await asyncio.sleep(rule.delay or SPLIT_DELAY)
        return b""

    async def _transmit(self, connection: Connection, data: bytes) -> None:
        if (line := self.line) is None:
            connection.send(data)
            return
        size = max(1, int(PACED_PIECE_SECONDS / line.seconds(1)))
        for start in range(0, len(data), size):
            piece = data[start : start + size]
            last = start + size >= len(data)
            await sleep_until(self._occupy(line, len(piece)), exact=last)
            connection.send(piece)

    def _occupy(self, line: Line, characters: int) -> float:
        """Book the line from the last deadline on, so that lateness never adds up."""
        seconds = line.seconds(characters)
        self.wire_time += seconds
        self._line_free_at += seconds
        return self._line_free_at


async def _send_late(connection: Connection, reply: bytes, delay: float) -> None:
    await asyncio.sleep(delay)
    connection.send(reply)
