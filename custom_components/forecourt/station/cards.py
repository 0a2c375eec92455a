"""Managing cards on a controller of either kind, with the registry kept in step."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any

from ..drivers.cards import Blacklist, CardMemory, CardResult
from ..model import NoReplyError, RefusedError, StorageError, Terms
from .card_registry import CardRegistry, Placement
from .controller import Controller

MAX_WAITING = 64


@dataclass(frozen=True, slots=True)
class Holder:
    """A controller that stores cards."""

    controller: Controller[Any]
    memory: CardMemory

    @property
    def source(self) -> str:
        """Its name in the registry."""
        return self.controller.source


class CardKeeper:
    """The card commands. Callers save the registry afterwards."""

    def __init__(self, registry: CardRegistry) -> None:
        """Keep a registry."""
        self._registry = registry
        self._turns: defaultdict[str, asyncio.Lock] = defaultdict(asyncio.Lock)
        self._waiting: defaultdict[str, int] = defaultdict(int)

    def is_blocked(self, holder: Holder, card: str) -> bool:
        """Return whether a card must not be stored on a controller."""
        return self._registry.get(card).barred or self._placement(holder, card).blocked

    async def register(self, holder: Holder, card: str, terms: Terms) -> CardResult:
        """Store a card or change its terms. A blocked card is left as it is."""
        async with self._turn(holder):
            if self.is_blocked(holder, card):
                return CardResult.BLOCKED
            result, terms = await holder.memory.store(card, terms)
            placement = replace(self._placement(holder, card), terms=terms)
            self._registry.place(card, holder.source, placement)
            self._registry.update(card, registered=True)
        return result

    async def remove(self, holder: Holder, card: str) -> CardResult:
        """Delete a card, and free its place on the blacklist."""
        async with self._turn(holder):
            placement = self._placement(holder, card)
            found = await holder.memory.remove(card)
            if placement.blocked and isinstance(holder.memory, Blacklist):
                await holder.memory.set_blacklisted(card, listed=False)
            self._drop(card, holder.source)
        return CardResult.REMOVED if found or placement.blocked else CardResult.ABSENT

    async def block(self, holder: Holder, card: str) -> CardResult:
        """Make a controller refuse a card, in a way that can be undone."""
        if isinstance(holder.memory, Blacklist):
            # Out of turn: a lost card must not wait for a long reading of the memory.
            holder.controller.require_connected()
            await holder.memory.set_blacklisted(card, listed=True)
            self._mark(holder, card, blocked=True)
            return CardResult.BLOCKED
        async with self._turn(holder):
            before = self._placement(holder, card)
            terms = await self._terms_left(holder, card, before)
            # Noted first: once the card is deleted, nothing else knows its terms.
            self._registry.place(card, holder.source, replace(before, terms=terms))
            with suppress(StorageError):
                await self._registry.save()
            await holder.memory.remove(card)
            self._mark(holder, card, blocked=True)
        return CardResult.BLOCKED

    async def unblock(self, holder: Holder, card: str) -> CardResult:
        """Undo `block`."""
        async with self._turn(holder):
            placement = self._placement(holder, card)
            if isinstance(holder.memory, Blacklist):
                await holder.memory.set_blacklisted(card, listed=False)
            elif not placement.blocked:
                return CardResult.UNCHANGED
            elif placement.terms:
                await holder.memory.store(card, placement.terms)
            else:
                self._mark(holder, card, blocked=False)
                return CardResult.ABSENT
            self._mark(holder, card, blocked=False)
        return CardResult.UNBLOCKED

    async def clear_blacklist(self, holder: Holder, blacklist: Blacklist) -> None:
        """Unblock every card of a controller."""
        async with self._turn(holder):
            await blacklist.clear_blacklist()
            for card, placement in self._registry.placed_on(holder.source).items():
                if placement.blocked:
                    self._mark(holder, card, blocked=False)

    async def erase(self, holder: Holder) -> None:
        """Delete all that a controller stores. Blocks stay."""
        async with self._turn(holder):
            await holder.memory.erase()
            for card, placement in self._registry.placed_on(holder.source).items():
                if placement.blocked:
                    self._registry.place(card, holder.source, Placement(blocked=True))
                else:
                    self._drop(card, holder.source)
        holder.controller.poll_soon()

    async def _terms_left(
        self, holder: Holder, card: str, placement: Placement
    ) -> Terms | None:
        """Return what to give back on unblocking: never more than the card had."""
        stored = None
        # A list that fails must not keep a lost card working.
        with suppress(NoReplyError, RefusedError):
            stored = await holder.memory.read()
        if stored and card in stored:
            return stored[card].over(placement.terms or Terms())
        unlimited = placement.terms is not None and placement.terms.uses == 0
        if placement.blocked or (stored is None and unlimited):
            return placement.terms
        return None

    def _placement(self, holder: Holder, card: str) -> Placement:
        return self._registry.get(card).places.get(holder.source) or Placement()

    def _mark(self, holder: Holder, card: str, *, blocked: bool) -> None:
        placement = replace(self._placement(holder, card), blocked=blocked)
        is_empty = placement == Placement()
        self._registry.place(card, holder.source, None if is_empty else placement)
        if not blocked:
            self._registry.update(card, barred=False)

    def _drop(self, card: str, source: str) -> None:
        """Take a card off a controller. Off its last, it is no longer registered."""
        if source in self._registry.get(card).places:
            self._registry.place(card, source, None)
            if not self._registry.get(card).places:
                self._registry.update(card, registered=False, barred=False)

    @asynccontextmanager
    async def _turn(self, holder: Holder) -> AsyncIterator[None]:
        holder.controller.require_connected()
        if self._waiting[holder.source] >= MAX_WAITING:
            raise RefusedError("too_many_commands", limit=MAX_WAITING)
        self._waiting[holder.source] += 1
        try:
            async with self._turns[holder.source]:
                yield
        finally:
            self._waiting[holder.source] -= 1
