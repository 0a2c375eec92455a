"""Storing, deleting and suspending a concentrator's cards."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import override

from ...model import NoReplyError, RefusedError, Terms
from ..base import Journal
from ..cards import Blacklist, CardMemory, CardResult
from . import card_codec
from .card_codec import Content
from .card_index import CardIndex
from .codec import Outcome
from .framing import Query
from .session import Session

PATIENCE = 20.0
"""How long a caller waits for the slots to be read. The polls then finish the job."""
ROUND_SECONDS = 0.3
SMALL_MEMORY = 100
"""Up to so many slots, a list reads them all again and so sees a till's deletions."""
BLACKLIST_SIZE = 20


class Memory(CardMemory, Blacklist):
    """The unit stores a card twice if asked twice, so every write follows a search."""

    def __init__(self, session: Session, journal: Journal) -> None:
        """Prepare the memory. Nothing is read until somebody needs it."""
        self._session = session
        self._index = CardIndex(session, journal)
        self._turn = asyncio.Lock()
        self._behind = False

    async def read_on(self) -> bool:
        """Go on with a reading that a caller left, and return whether more remains."""
        if not self._behind or self._turn.locked():
            return False
        async with self._turn:
            self._behind = not await self._index.read_on(ROUND_SECONDS)
        return self._behind

    async def is_empty(self) -> bool:
        """Return whether no card was ever stored."""
        first = await self._session.ask(card_codec.read_slot(0))
        return first.content.is_unused and not first.count

    @override
    def check(self, card: str | None, terms: Terms) -> None:
        """Accept them: every role and shift fits."""

    @override
    async def read(self, *, afresh: bool = False) -> dict[str, Terms]:
        async with self._current(afresh or len(self._index.slots) <= SMALL_MEMORY):
            # Backwards, so that of two copies the first one counts.
            return {c.card: c.terms for c in reversed(self._index.slots) if c.card}

    @override
    async def store(self, card: str, terms: Terms) -> tuple[CardResult, Terms]:
        async with self._current():
            copies = await self._find(card)
            wanted = next(iter(copies.values()), Content(card)).changed(terms)
            same = [n for n, copy in copies.items() if copy.terms == wanted.terms]
            if same:
                del copies[same[0]]
            else:
                # Before deleting, so that a full memory leaves the old card working.
                await self._append(wanted, copies)
            for slot, copy in copies.items():
                await self._delete(slot, copy)
        if copies:
            return CardResult.UPDATED, wanted.terms
        return CardResult.UNCHANGED if same else CardResult.STORED, wanted.terms

    @override
    async def remove(self, card: str) -> bool:
        async with self._current():
            copies = await self._find(card)
            for slot, copy in copies.items():
                await self._delete(slot, copy)
        return bool(copies)

    @override
    async def erase(self) -> None:
        async with self._turn:
            await self._session.tell(card_codec.ERASE)
            self._index.clear()
            await self._index.save()
            if not (await self._index.read(0)).is_unused:
                raise RefusedError("erase_unconfirmed")

    @override
    async def set_blacklisted(self, card: str, *, listed: bool) -> None:
        await self._edit_blacklist(card_codec.blacklist(card, listed=listed))

    @override
    async def clear_blacklist(self) -> None:
        await self._edit_blacklist(card_codec.CLEAR_BLACKLIST)

    async def _edit_blacklist(self, query: Query[Outcome]) -> None:
        with self._session.link.commanding():
            outcome = await self._session.ask(query, tries=2)
        if outcome is Outcome.FULL:
            raise RefusedError("blacklist_full", limit=BLACKLIST_SIZE)
        if outcome is not Outcome.DONE:
            raise RefusedError("blacklist_refused")

    @asynccontextmanager
    async def _current(self, afresh: bool = False) -> AsyncIterator[None]:
        """Hold the memory, with the index brought up to date."""
        index = self._index
        async with self._turn:
            if afresh and not self._behind:
                index.clear()
            await index.check_ends()
            self._behind = not await index.read_on(PATIENCE)
            if self._behind:
                raise RefusedError(
                    "cards_being_read", done=len(index.slots), total=index.count
                )
            try:
                yield
            finally:
                await index.save()

    async def _find(self, card: str) -> dict[int, Content]:
        """Return the slots that hold a card, each confirmed by the unit."""
        slots = [n for n, copy in enumerate(self._index.slots) if copy.tag == card]
        found = {slot: await self._index.read(slot) for slot in slots}
        return {slot: copy for slot, copy in found.items() if copy.tag == card}

    async def _append(self, content: Content, older: dict[int, Content]) -> None:
        index = self._index
        for _ in range(2):
            with suppress(NoReplyError):
                stored = await self._session.ask(card_codec.store(content))
                index.note(stored.number, stored.content)
                return
            await index.read_on(PATIENCE)
            if (await self._find(content.tag)).keys() - older.keys():
                return
            # No document says whether the unit fills the slots of deleted cards.
            for slot in [n for n, copy in enumerate(index.slots) if not copy.card]:
                if (await index.read(slot)).tag == content.tag:
                    return
        # It reads, and twice did not take the card. No reply is documented for this.
        raise RefusedError("memory_full")

    async def _delete(self, slot: int, content: Content) -> None:
        for _ in range(2):
            with suppress(NoReplyError):
                await self._session.ask(card_codec.delete(slot, content))
            if (await self._index.read(slot)).tag != content.tag:
                return
        raise RefusedError("removal_unconfirmed")
