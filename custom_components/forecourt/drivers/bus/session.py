"""Asking on a line where a reply may belong to an earlier request.

A reply that comes after its time-out is taken for the answer to a later request, whose
own answer then passes for the next one's, and so on. Two things undo that. A reading
counts only when a second one agrees with it. And for a while after anything odd, the
line is left quiet before each such reading, so that replies still on their way arrive
while nobody is asking and are thrown away.
"""

from collections.abc import Callable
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
MOST_READINGS = 10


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
        self._doubt_until: float | None = None

    @property
    def miss_seconds(self) -> float:
        """How long an unanswered request keeps the line."""
        return self._quiet + self._reply_within + self.link.line.settle

    def doubt(self) -> None:
        """Expect replies that belong to earlier requests."""
        self.upsets += 1
        self._doubt_until = time.monotonic() + DOUBT_LASTS

    async def ask[T](
        self, query: Query[T], *, urgent: bool = False, expected: bool = True
    ) -> T:
        """Send a request once. Silence that was not `expected` raises no doubt."""
        if self._doubt_until and time.monotonic() >= self._doubt_until:
            # Replies that all look alike could have stayed one behind unnoticed.
            self._doubt_until = None
            self.link.keep_quiet(self._quiet)
        try:
            heard = await self.link.exchange(
                query.request, query.read, self._reply_within, urgent=urgent
            )
        except NoReplyError:
            if expected:
                self.doubt()
            raise
        if not heard.alone:
            self.doubt()
        return heard.value

    async def tell[T](self, query: Query[T], *, urgent: bool = False) -> T | None:
        """Send a command once, whose effect the caller will check. None is silence."""
        try:
            return await self.ask(query, urgent=urgent)
        except NoReplyError:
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
        """Repeat a harmless request until two readings in a row agree.

        On a line that is not in doubt, an `earlier` reading counts as the first.
        """
        last = None if self._doubt_until else earlier
        misses = 0
        for reading_number in range(MOST_READINGS):
            if self._doubt_until:
                self.link.keep_quiet(self._quiet)
            upsets = self.upsets
            try:
                reading = await self.ask(query)
            except NoReplyError:
                if (misses := misses + 1) == TRIES:
                    raise
                last = None
                continue
            if last is not None and upsets == self.upsets:
                if same(last, reading):
                    return reading
                if reading_number:
                    self.doubt()
            last, misses = reading, 0
        raise NoReplyError("unexpected_reply", target=self.link.target)
