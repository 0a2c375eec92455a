"""The two ways of getting sales out of a concentrator, each exactly once."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
import logging
import time
from typing import Any, override

from ...model import NoReplyError, StorageError
from ..base import Journal
from . import codec, records
from .discovery import Profile
from .framing import NOTHING, Blank, Query
from .records import RING, Record, SaleFormat, SlotFormat
from .session import Session

_LOGGER = logging.getLogger(__name__)

SLOT_ATTEMPTS = 8
"""Polls in which a slot may fail before it is given up, so that it blocks no more."""
SUSPICIOUS_JUMP = 8
"""A pointer that moved further than this may belong to a ring that was cleared."""
GISTS_KEPT = 64
"""More sales than a unit without record numbers can end in one minute."""

type Book = Callable[[Sequence[Record], Mapping[str, Any]], Awaitable[int]]


@dataclass(frozen=True, slots=True, kw_only=True)
class Cursor:
    """Our own place in the ring."""

    next: int
    anchor: int
    anchor_held: str | None
    """What slot `anchor` held. If that changes, the ring was lapped or cleared."""
    lag: int | None
    """0 if the write pointer names the next free slot, 1 if the newest sale."""
    next_held: str | None = None
    """Until `lag` is known: what slot `next` held. The first sale settles it."""


def _held(content: Record | Blank) -> str:
    return "" if content is NOTHING else content.fingerprint


def _after(slot: int, content: Record | Blank, lag: int | None) -> Cursor:
    return Cursor(
        next=(slot + 1) % RING,
        anchor=slot,
        anchor_held=_held(content) or None,
        lag=lag,
    )


class Collector(ABC):
    """Moves sales from the unit to the ledger."""

    def __init__(
        self, session: Session, profile: Profile, journal: Journal, book: Book
    ) -> None:
        """Prepare to collect. `book` stores records and our place in one step."""
        self._session = session
        self._profile = profile
        self._journal = journal
        self._book = book
        self._pointers = codec.pointers(profile.pointer_header or "P")
        self._slot_formats = (
            [SlotFormat(profile.slot_format)] if profile.slot_format else [*SlotFormat]
        )

    @abstractmethod
    async def start(self) -> None:
        """Begin on a new connection."""

    @abstractmethod
    async def collect(self, until: float) -> bool:
        """Book sales until a time, though at least one. Return whether more wait."""

    async def _read_slot(self, slot: int) -> Record | Blank:
        query = records.sale_in_slot(self._slot_formats[0], slot)
        try:
            content = await self._session.ask(query)
        except NoReplyError:
            self._slot_formats.reverse()
            raise
        del self._slot_formats[1:]
        # Another record's reply, or a unit whose numbers are not its slots: the maker
        # has printed such replies. Only the second kind says the same thing twice.
        misplaced = content is not NOTHING and content.number != slot
        if misplaced and await self._session.ask(query) != content:
            raise NoReplyError("unexpected_reply", target=self._session.link.target)
        return content


class Follower(Collector):
    """Reads sales by record number, and never moves a read pointer."""

    _cursor: Cursor | None = None
    _backlog = 0
    _newest = 0
    _failures = 0
    _anchored = False

    @override
    async def start(self) -> None:
        self._backlog = self._failures = 0
        self._anchored = False
        if self._cursor is None and (stored := self._journal.recall("cursor")):
            self._cursor = Cursor(**stored)
        if self._cursor is None:
            self._cursor = await self._cursor_at_present()
            self._anchored = True
        if self._journal.recall("cursor") is None or self._journal.recall("consumed"):
            with suppress(StorageError):
                await self._journal.remember(
                    {"cursor": asdict(self._cursor), "consumed": None}
                )

    @override
    async def collect(self, until: float) -> bool:
        assert self._cursor is not None  # noqa: S101 - `start` has run
        if not self._backlog:
            self._cursor, self._backlog = await self._measure(self._cursor)
        cursor, lost = self._cursor, 0
        found: list[Record] = []
        # A miss ends the batch; what was read before it is still booked.
        with suppress(NoReplyError):
            while len(found) + lost < self._backlog:
                content = await self._read_patiently(cursor.next, must_be_used=True)
                if content is NOTHING:
                    lost += 1
                else:
                    found.append(content)
                cursor = _after(cursor.next, content, cursor.lag)
                if time.monotonic() >= until:
                    break
        if found or lost:
            if lost:
                await self._journal.report_gap(lost)
            await self._book(found, {"cursor": asdict(cursor)})
            self._cursor = cursor
            self._backlog -= len(found) + lost
        return self._backlog > 0 and not self._failures

    async def _cursor_at_present(self) -> Cursor:
        while True:
            write = (await self._session.ask(self._pointers, tries=3)).write
            if self._profile.is_makers_simulator:
                # Its records start at 1, and slot 0 answers with a help text.
                held = await self._glance(write) if write else None
                return replace(_after(write, NOTHING, 1), anchor_held=held)
            before = (write - 1) % RING
            cursor = Cursor(
                next=write,
                anchor=before,
                anchor_held=await self._glance(before),
                lag=None,
                next_held=await self._glance(write),
            )
            if (await self._session.ask(self._pointers, tries=3)).write == write:
                return cursor

    async def _glance(self, slot: int) -> str | None:
        for _ in range(3):
            with suppress(NoReplyError):
                return _held(await self._read_slot(slot))
        return None

    async def _measure(self, cursor: Cursor) -> tuple[Cursor, int]:
        """Return where to read on, and how many sales wait there."""
        write = (await self._session.ask(self._pointers)).write
        end = write + (cursor.lag or 0)
        waiting, self._newest = (end - cursor.next) % RING, (end - 1) % RING
        if cursor.anchor_held is not None and (
            not self._anchored or waiting > SUSPICIOUS_JUMP
        ):
            if _held(await self._read_patiently(cursor.anchor)) != cursor.anchor_held:
                return await self._start_over(write, cursor.lag or 0)
            self._anchored = True
        if waiting and cursor.lag is None:
            content = await self._read_patiently(cursor.next)
            lag = int(_held(content) == (cursor.next_held or ""))
            cursor = replace(
                cursor, next=(cursor.next + lag) % RING, lag=lag, next_held=None
            )
        return cursor, waiting

    async def _start_over(self, write: int, lag: int) -> tuple[Cursor, int]:
        """Take all that the ring holds, after it was lapped or cleared."""
        end = (write + lag) % RING
        lapped = await self._read_patiently(end) is not NOTHING
        await self._journal.report_gap(None)
        self._anchored = True
        first = end if lapped else lag
        cursor = _after((first - 1) % RING, NOTHING, lag)
        return cursor, RING if lapped else write

    async def _read_patiently(
        self, slot: int, *, must_be_used: bool = False
    ) -> Record | Blank:
        """Read a slot. Raise until it has failed in so many polls that it is empty."""
        with suppress(NoReplyError):
            content = await self._read_slot(slot)
            if content is not NOTHING or not must_be_used:
                self._failures = 0
                return content
        self._failures += 1
        if self._failures < SLOT_ATTEMPTS or slot == self._newest:
            raise NoReplyError("no_reply", target=self._session.link.target)
        # It is the slot, and not the line, only if another reads and this still fails.
        await self._read_slot(self._newest)
        self._failures = 0
        with suppress(NoReplyError):
            return await self._read_slot(slot)
        return NOTHING


class Consumer(Collector):
    """Takes the oldest unread sale, stores it, and only then moves the pointer on."""

    _lag: int | None = None
    _reads_unnumbered = False
    _failures = 0

    @override
    async def start(self) -> None:
        """Nothing to prepare: the unit's read pointer is our place."""

    @override
    async def collect(self, until: float) -> bool:
        oldest = records.oldest_sale(SaleFormat(self._profile.sale_format))
        while await self._take(oldest):
            if time.monotonic() >= until:
                return True
        return False

    async def _take(self, oldest: Query[Record | Blank]) -> bool:
        """Deal with the oldest unread sale, and return whether there was one."""
        try:
            read = await self._session.ask(oldest)
        except NoReplyError:
            await self._skip_if_illegible()
            raise
        self._failures = 0
        if read is NOTHING:
            return False
        self._reads_unnumbered = read.number is None
        record = await self._with_number(read)
        if self._may_be_stale(record) and not await self._is_still(oldest, read):
            return True
        if not await self._store(record):
            # Either the last advance was lost, or this is a late copy of an older
            # reply, and advancing on that would throw away a sale never read.
            if not await self._is_still(oldest, read):
                return True
            if record.number is None:
                _LOGGER.warning(
                    "%s repeated a sale of nozzle %02X. It is booked once, but this"
                    " unit does not number its sales, so it may have been a twin",
                    self._session.link.target,
                    record.nozzle,
                )
        await self._session.tell(records.ADVANCE)
        return True

    def _may_be_stale(self, record: Record) -> bool:
        """Return whether storing a late copy of this would book it or set us back."""
        if record.number is None:
            return record.gist in self._recent_gists()[:-1]
        before = self._journal.recall("consumed")
        return bool(before) and (record.number - before["number"]) % RING > 1

    async def _is_still(self, oldest: Query[Record | Blank], read: Record) -> bool:
        """Return whether a sale is the oldest unread, and no late copy of one."""
        await self._session.ask(codec.STATUS)
        return await self._session.ask(oldest) == read

    def _recent_gists(self) -> list[str]:
        """Return the last sales booked, where the layout does not number them."""
        return list(self._journal.recall("gists") or ())

    async def _skip_if_illegible(self) -> None:
        """Give up a record that arrives intact yet means nothing, or all would wait."""
        self._failures += 1
        if self._failures < SLOT_ATTEMPTS:
            return
        self._failures = 0
        sale_format = SaleFormat(self._profile.sale_format)
        as_text = records.oldest_sale_as_text(sale_format)
        text = await self._session.ask(as_text)
        if records.is_legible(text) or await self._session.ask(as_text) != text:
            return
        await self._journal.report_gap(1)
        await self._journal.remember({"consumed": None})
        await self._session.tell(records.ADVANCE)

    async def _with_number(self, read: Record) -> Record:
        """Return the numbered form of a sale, and learn how the pointers count."""
        if not self._profile.pointer_header or (
            read.number is not None and self._lag is not None
        ):
            return read
        pointer = (await self._session.ask(self._pointers)).read
        for lag in (1, 0) if self._profile.is_makers_simulator else (0, 1):
            slot = (pointer + lag) % RING
            record = await self._read_slot(slot) if read.number is None else read
            if record is not NOTHING and (record.number, record.gist) == (
                slot,
                read.gist,
            ):
                self._lag = lag
                return record
        return read

    async def _store(self, record: Record) -> bool:
        """Book a sale, and return whether it was new."""
        gists, changes = self._recent_gists(), dict[str, Any]()
        is_last = gists[-1:] == [record.gist]
        if (record.number is None or self._reads_unnumbered) and not is_last:
            changes["gists"] = [*gists, record.gist][-GISTS_KEPT:]
        if record.number is None:
            # Only the last one can come again. An earlier one's double is a new sale.
            twin = replace(record, twins_before=gists.count(record.gist))
            return not is_last and bool(await self._book([twin], changes))
        before = self._journal.recall("consumed")
        changes["consumed"] = {"number": record.number}
        if self._lag is not None:
            # So that a change to `follow` goes on from here.
            changes["cursor"] = asdict(_after(record.number, record, self._lag))
        if not await self._book([record], changes):
            return False
        if before and (skipped := (record.number - before["number"] - 1) % RING):
            await self._journal.report_gap(skipped)
        return True
