"""Asking a shower manager, whose list can trickle in while other requests go on."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field

from ...link import Link
from ...model import LinkError, NoReplyError, RefusedError, Terms
from ..stream import Stream
from . import codec
from .codec import Entry, Message, Outcome, Status

REPLY_TIMEOUT = 1.0
LIST_SILENCE = 2.0
"""A list is given up when no entry has come for this long."""
MAX_ENTRIES = 100_000


@dataclass(slots=True)
class _Listing:
    entries: dict[str, Terms] = field(default_factory=dict)
    end: Outcome | None = None
    progress: asyncio.Event = field(default_factory=asyncio.Event)


class Session:
    """The requests and their replies."""

    def __init__(self, link: Link) -> None:
        """Talk over a link."""
        self.link = link
        self._scanner = codec.scanner()
        self._stream = Stream(link, self._scanner, self._on_message)
        self._listing: _Listing | None = None
        self._turn = asyncio.Lock()

    @property
    def is_listing(self) -> bool:
        """Whether a list is coming in, during which the device may answer no more."""
        return self._listing is not None and bool(self._listing.entries)

    async def status(self, *, tries: int = 1) -> Status:
        """Read all showers."""
        return await self._stream.ask(
            codec.STATUS,
            lambda message: message if isinstance(message, Status) else None,
            REPLY_TIMEOUT,
            tries=tries,
        )

    async def command(self, request: bytes, name: str, patience: int = 1) -> bool:
        """Send a command once, and return whether the answer was `T`."""

        def accept(message: Message) -> bool | None:
            if isinstance(message, Outcome) and message.command == name:
                return message.done
            return None

        return await self._stream.ask(request, accept, REPLY_TIMEOUT * patience)

    async def insist(self, request: bytes, name: str) -> bool | None:
        """Send a command, twice if need be. None: the first may have done it."""
        with suppress(NoReplyError):
            return await self.command(request, name)
        return await self.command(request, name) or None

    async def entries(self) -> dict[str, Terms]:
        """Read every stored code and card, without holding the link meanwhile."""
        async with self._turn:
            listing = self._listing = _Listing()
            losses = self._scanner.losses
            try:
                await self.link.send(codec.LIST, 0)
                while listing.end is None:
                    await asyncio.wait_for(listing.progress.wait(), LIST_SILENCE)
                    listing.progress.clear()
            except TimeoutError:
                if not self.link.is_open:
                    raise LinkError("link_lost", target=self.link.target) from None
                raise NoReplyError("no_reply", target=self.link.target) from None
            finally:
                self._listing = None
        # Entries are not counted, so only this shows that one may be missing.
        if self._scanner.losses != losses:
            raise NoReplyError("list_failed")
        if not listing.end.done:
            raise RefusedError("list_failed")
        return listing.entries

    def _on_message(self, message: Message) -> None:
        if (listing := self._listing) is None or listing.end:
            return
        if isinstance(message, Outcome) and message.command == "I":
            listing.end = message
            listing.progress.set()
        elif (
            isinstance(message, Entry)
            and message.key not in listing.entries
            and len(listing.entries) < MAX_ENTRIES
        ):
            listing.entries[message.key] = message.terms
            listing.progress.set()
