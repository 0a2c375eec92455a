"""Our copy of a concentrator's card slots.

The unit cannot search, and a full memory takes 18 minutes to read at 9600 baud. So the
slots are read once and kept in the ledger. Cards are appended, so after that it is
enough to check both ends of the copy and to read what follows it.
"""

from contextlib import suppress
from itertools import count
import time

from ...model import StorageError
from ..base import Journal
from . import card_codec
from .card_codec import Content
from .session import Session

PAGE = 100
"""Slots to a value in the ledger, so that one change rewrites little."""
MAX_SLOTS = 100_000


class CardIndex:
    """The slots from the first on, with no gap."""

    def __init__(self, session: Session, journal: Journal) -> None:
        """Take up the copy in the ledger."""
        self.slots: list[Content] = []
        self.count = 0
        """How many cards the unit last said it has."""
        self._session = session
        self._journal = journal
        self._unsaved: set[int] = set()
        for page in count():
            texts = journal.recall(f"card_slots/{page}") or ()
            self.slots += map(Content.parse, texts)
            if len(texts) < PAGE:
                break

    def clear(self) -> None:
        """Have every slot read again."""
        self._unsaved.update(range(len(self.slots) // PAGE + 1))
        self.slots = []

    async def read(self, slot: int) -> Content:
        """Read one slot, and correct the copy."""
        reply = await self._session.ask(card_codec.read_slot(slot), tries=3)
        self.count = reply.count
        self.note(slot, reply.content)
        return reply.content

    def note(self, slot: int, content: Content) -> None:
        """Take in what a slot holds."""
        if slot < len(self.slots):
            if self.slots[slot] != content:
                self.slots[slot] = content
                self._unsaved.add(slot // PAGE)
        elif slot == len(self.slots) and (slot < self.count or not content.is_unused):
            self.slots.append(content)
            self._unsaved.add(slot // PAGE)

    async def check_ends(self) -> None:
        """Drop the copy if somebody has erased or rewritten the memory."""
        for slot in {0, len(self.slots) - 1} if self.slots else ():
            before = self.slots[slot]
            found = await self.read(slot)
            if found != before and (found.card or found.is_unused):
                self.clear()
                return

    async def read_on(self, seconds: float) -> bool:
        """Read the slots past the copy for a while, and return whether that is all."""
        deadline = time.monotonic() + seconds
        while (slot := len(self.slots)) < MAX_SLOTS:
            await self.read(slot)
            if len(self.slots) == slot:
                break
            if len(self.slots) % PAGE == 0:
                await self.save()
            if time.monotonic() >= deadline:
                return False
        await self.save()
        return True

    async def save(self) -> None:
        """Store what changed. Without the ledger, a restart just reads it all again."""
        pages = {
            f"card_slots/{page}": [
                content.text for content in self.slots[page * PAGE : (page + 1) * PAGE]
            ]
            or None
            for page in self._unsaved
        }
        if pages:
            with suppress(StorageError):
                await self._journal.remember(pages)
                self._unsaved.clear()
