"""Asking on a line where a reply may belong to an earlier request.

A reply that comes after its time-out is taken for the answer to a later request, whose
own answer then passes for the next one's, and so on. So a reading counts only when a
second one agrees with it. And for a while after anything odd, the line is in doubt:

- It is left quiet before each such reading, so that replies still on their way arrive
  while nobody is asking and are thrown away.
- Nothing else comes between the readings. Two pumps read in turn on a line that is one
  reply behind would each get the other's figures, and get them twice.
- More readings must agree than there are replies that may still turn up.
"""

import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import AsyncExitStack, nullcontext
from dataclasses import dataclass, replace
import operator
import time

from ...link import Line, Link
from ...model import NoReplyError

SETTLE = 0.25
"""Seconds of silence after a time-out."""
DOUBT_LASTS = 5.0
"""Seconds after a miss in which its reply may still turn up."""
QUIET_CHARACTERS = 24
"""Longer than a request takes, so that its reply has begun by the end."""
TRIES = 3
MOST_READINGS = 12
MOST_OWED = 3
"""Missed replies that are allowed for at one time."""


@dataclass(frozen=True, slots=True)
class Heard[T]:
    """A reply that fits its request."""

    value: T
    alone: bool
    """No other reply came with it."""


@dataclass(frozen=True, slots=True)
class Query[T]:
    """A request, and how to find its reply among the bytes received."""

    request: bytes
    read: Callable[[bytes], Heard[T] | None]


def with_pauses(line: Line, turnaround_characters: int) -> Line:
    """Return a line that rests between exchanges, and longer after a time-out."""
    return replace(
        line, turnaround=line.wire_time(turnaround_characters), settle=SETTLE
    )


class Session:
    """The exchanges on one link."""

    def __init__(self, link: Link, reply_within: float) -> None:
        """Prepare to ask. A reply must begin within so many seconds."""
        self.link = link
        self.upsets = 0
        """Misses, crowded replies and disagreements so far."""
        self._reply_within = reply_within
        self._quiet = link.line.wire_time(QUIET_CHARACTERS)
        self._exchanges = 0
        self._doubt_until: float | None = None
        self._owed_until: deque[float] = deque(maxlen=MOST_OWED)
        # Stops take turns among themselves, since they hold up everybody else.
        self._turns = {True: asyncio.Lock(), False: asyncio.Lock()}

    @property
    def miss_seconds(self) -> float:
        """How long an unanswered request keeps the line."""
        return self._quiet + self._reply_within + self.link.line.settle

    def doubt(self) -> None:
        """Expect replies that belong to earlier requests."""
        self.upsets += 1
        self._doubt_until = time.monotonic() + DOUBT_LASTS

    async def ask[T](self, query: Query[T], *, expected: bool = True) -> T:
        """Take one reading. Silence that was not `expected` raises no doubt."""
        async with self._turn if self._in_doubt() else nullcontext():
            return await self._read(query, expected=expected)

    async def tell[T](self, query: Query[T], *, urgent: bool = False) -> T | None:
        """Send a command once, whose effect the caller will check. None is silence.

        It waits for no turn, so it follows directly on the reading that allowed it.
        """
        try:
            return await self._exchange(query, urgent=urgent)
        except NoReplyError:
            self.doubt()
            return None

    async def broadcast(self, request: bytes, *, urgent: bool = False) -> None:
        """Send a request that nobody answers."""
        await self.link.send(request, self.link.line.turnaround, urgent=urgent)

    async def agreed[T](
        self,
        query: Query[T],
        earlier: T | None = None,
        same: Callable[[T, T], bool] = operator.eq,
    ) -> T:
        """Repeat a harmless request until enough readings in a row agree.

        On a line that is not in doubt two are enough, and `earlier` counts as one.
        """
        alike = [] if earlier is None else [earlier]
        readings = misses = 0
        has_turn = False
        async with AsyncExitStack() as turn:
            while readings < MOST_READINGS:
                if self._in_doubt():
                    if not has_turn:
                        await turn.enter_async_context(self._turn)
                        alike, has_turn = [], True
                    self.link.keep_quiet(self._quiet)
                upsets, exchanges = self.upsets, self._exchanges
                try:
                    reading = await self._read(query)
                except NoReplyError:
                    if (misses := misses + 1) == TRIES:
                        raise
                    alike, readings = [], readings + 1
                    continue
                # Commands and stops take no turn, and may have left a reply behind.
                cut_in = has_turn and self._exchanges > exchanges + 1
                if cut_in or upsets != self.upsets:
                    alike = []
                elif alike and not same(alike[-1], reading):
                    alike = []
                    if readings:
                        self.doubt()
                alike.append(reading)
                if len(alike) > max(1, self._owed()):
                    return reading
                readings, misses = readings + (not cut_in), 0
        raise NoReplyError("unexpected_reply", target=self.link.target)

    @property
    def _turn(self) -> asyncio.Lock:
        return self._turns[self.link.is_callers_stop]

    def _in_doubt(self) -> bool:
        if self._doubt_until and time.monotonic() >= self._doubt_until:
            # Replies that all look alike could have stayed one behind unnoticed.
            self._doubt_until = None
            self.link.keep_quiet(self._quiet)
        return self._doubt_until is not None

    def _owed(self) -> int:
        now = time.monotonic()
        return sum(until > now for until in self._owed_until)

    async def _read[T](self, query: Query[T], *, expected: bool = True) -> T:
        try:
            return await self._exchange(query)
        except NoReplyError:
            if expected:
                self.doubt()
                self._owed_until.append(time.monotonic() + DOUBT_LASTS)
            raise

    async def _exchange[T](self, query: Query[T], *, urgent: bool = False) -> T:
        try:
            heard = await self.link.exchange(
                query.request, query.read, self._reply_within, urgent=urgent
            )
        except asyncio.CancelledError:
            # Nobody will learn whether it was answered.
            self.doubt()
            raise
        finally:
            self._exchanges += 1
        if not heard.alone:
            self.doubt()
        return heard.value
