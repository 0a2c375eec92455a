"""The shower manager's one memory, which holds both codes and cards."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import override

from ...model import InvalidRequestError, NoReplyError, RefusedError, Terms
from ..cards import CardMemory, CardResult
from ..showers import ALL
from . import codec
from .session import Session

LONGEST_MINUTES = 255
MAX_USES = MAX_DELAY = 255
DEFAULTS = Terms(uses=1, delay=15, shower=ALL)
"""Some documents call the delay a constant 15, so no other value is as safe."""
ERASE_PATIENCE = 3


def complete(terms: Terms) -> Terms:
    """Return the terms as they will be stored, or raise if they do not fit."""
    if terms.seconds is None:
        raise InvalidRequestError("needs_duration")
    if not 1 <= terms.seconds <= LONGEST_MINUTES * 60:
        raise InvalidRequestError("invalid_duration", limit=LONGEST_MINUTES)
    if not 0 <= (terms.uses or 0) <= MAX_USES:
        raise InvalidRequestError("invalid_uses", limit=MAX_USES)
    if not 0 <= (terms.delay or 0) <= MAX_DELAY:
        raise InvalidRequestError("invalid_delay", limit=MAX_DELAY)
    return replace(terms, role=None, releases_pumps=None, shifts=None).over(DEFAULTS)


def _looks_like_code(card: str) -> bool:
    return bytes.fromhex(card).startswith(codec.CODE_PREFIX)


class Memory(CardMemory):
    """A key is a six-digit code or a card number."""

    def __init__(
        self, session: Session, *, lists: bool, on_erased: Callable[[], None]
    ) -> None:
        """Prepare for firmware that can list its memory, or cannot."""
        self._session = session
        self._lists = lists
        self._on_erased = on_erased
        self._writing = asyncio.Lock()

    async def entries(self) -> dict[str, Terms] | None:
        """Return every key, or None if the firmware cannot list."""
        if not self._lists:
            return None
        with suppress(NoReplyError):
            return await self._session.entries()
        return await self._session.entries()

    async def add(self, key: str, terms: Terms) -> bool:
        """Store a key on complete terms, and return False if it exists."""
        request = codec.store(key, terms)
        async with self._writing:
            for _ in range(2):
                with suppress(NoReplyError):
                    return await self._session.command(request, chr(request[1]))
                if (entries := await self.entries()) is None:
                    raise RefusedError("store_unconfirmed")
                if key in entries:
                    return entries[key] == replace(terms, delay=None)
        # It lists, and twice did not take the key. No reply is documented for this.
        raise RefusedError("memory_full")

    async def cancel(self, key: str) -> bool:
        """Delete a key, and return whether it may have been there."""
        async with self._writing:
            done = await self._session.insist(codec.cancel(key), "K")
            # `F` is documented only as "failed", which need not mean "not stored".
            if not done and key in (await self.entries() or ()):
                raise RefusedError("removal_unconfirmed")
        return done is not False

    @override
    def check(self, card: str | None, terms: Terms) -> None:
        complete(terms)
        if card and _looks_like_code(card):
            raise InvalidRequestError("card_looks_like_code")

    @override
    async def read(self, *, afresh: bool = False) -> dict[str, Terms] | None:
        if (entries := await self.entries()) is None:
            return None
        return {key: terms for key, terms in entries.items() if not codec.is_code(key)}

    @override
    async def store(self, card: str, terms: Terms) -> tuple[CardResult, Terms]:
        terms = complete(terms)
        if await self.add(card, terms):
            return CardResult.STORED, terms
        await self.cancel(card)
        if not await self.add(card, terms):
            raise RefusedError("store_unconfirmed")
        return CardResult.UPDATED, terms

    @override
    async def remove(self, card: str) -> bool:
        # Cancelling such a number would take away somebody's code.
        return not _looks_like_code(card) and await self.cancel(card)

    @override
    async def erase(self) -> None:
        async with self._writing:
            try:
                done = await self._session.command(codec.ERASE, "R", ERASE_PATIENCE)
            except NoReplyError:
                done = await self.entries() == {}
        if not done:
            raise RefusedError("erase_unconfirmed")
        self._on_erased()
