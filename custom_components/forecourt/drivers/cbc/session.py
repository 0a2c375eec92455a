"""Asking a concentrator, so that a late reply cannot pass for a fresh one."""

from contextlib import suppress

from ...link import Link
from ...model import NoReplyError
from . import codec
from .framing import NOTHING, Blank, Query

PAUSE_WITHOUT_REPLY = 0.08
"""Of two frames that arrive together the unit runs only the first."""


class Session:
    """Replies carry no request number, but they do come in order.

    So after a time-out, a request of the same shape waits until one of another shape
    has been answered. By then the late reply has come and gone, or never will.
    """

    def __init__(self, link: Link) -> None:
        """Talk over a link."""
        self.link = link
        self._unanswered: set[str] = set()

    async def ask[T](
        self, query: Query[T], *, tries: int = 1, urgent: bool = False
    ) -> T:
        """Return the reply. Give more `tries` only where a repeat is harmless."""
        while True:
            if query.shape in self._unanswered and not urgent:
                with suppress(NoReplyError):
                    await self._flush(query.shape)
            try:
                return await self._exchange(query, urgent=urgent)
            except NoReplyError:
                if not (tries := tries - 1):
                    raise

    async def probe[T](self, query: Query[T | Blank], *, tries: int = 2) -> T | None:
        """Return a value, or None if the unit has none or does not know the request."""
        try:
            reply = await self.ask(query, tries=tries)
        except NoReplyError:
            return None
        return None if reply is NOTHING else reply

    async def answers[T](self, query: Query[T]) -> bool:
        """Return whether the unit knows a request. One that it lacks gets silence."""
        try:
            await self.ask(query, tries=2)
        except NoReplyError:
            return False
        return True

    async def tell(self, request: bytes, pause: float = PAUSE_WITHOUT_REPLY) -> None:
        """Send a request that has no reply."""
        await self.link.send(request, pause)

    async def _flush(self, shape: str) -> None:
        if shape == codec.STATUS.shape:
            await self._exchange(codec.LIVE_VALUES)
        else:
            await self._exchange(codec.STATUS)

    async def _exchange[T](self, query: Query[T], *, urgent: bool = False) -> T:
        try:
            reply = await self.link.exchange(
                query.request, query.read, query.timeout, urgent=urgent
            )
        except NoReplyError:
            self._unanswered.add(query.shape)
            raise
        if query.shape not in self._unanswered:
            self._unanswered.clear()
        return reply
