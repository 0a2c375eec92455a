"""Cards at the pumps: the unknown ones that are shown, and who is fuelling."""

from collections import Counter
from contextlib import suppress
from datetime import datetime, timedelta
import time

from ...model import CardSeen, NoReplyError
from ..base import Journal
from . import card_codec
from .board import Board
from .card_codec import UnknownCard
from .clock import Clock
from .codec import Letter
from .framing import NOTHING, Query, nozzle_place, tag_or_none
from .session import Session

FRESH_FOR = timedelta(minutes=2)
"""Counted from the start of the minute in which the card was shown."""
CARDS_PER_ROUND = 4
MISSES_BEFORE_REST = 3
REST_SECONDS = 300.0
"""Firmware that lacks a request is silent, which holds up the link each time."""


def _shown_at(card: UnknownCard, now: datetime) -> datetime | None:
    year = now.year - (card.month > now.month)
    with suppress(ValueError):
        return datetime(
            year, card.month, card.day, card.hour, card.minute, tzinfo=now.tzinfo
        )
    return None


class CardWatch:
    """Only the oldest unread unknown card can be seen, and only `consume` moves on."""

    def __init__(
        self,
        session: Session,
        board: Board,
        clock: Clock,
        journal: Journal,
        *,
        consumes: bool,
    ) -> None:
        """Prepare to watch the sides of a board."""
        self._session = session
        self._board = board
        self._clock = clock
        self._journal = journal
        self._consumes = consumes
        self._last: UnknownCard | None = None
        self._backlog_until: datetime | None = None
        self._misses: Counter[str] = Counter()
        self._rest_until: dict[str, float] = {}

    def start(self) -> None:
        """Begin on a new connection. What is queued by now is not news."""
        self._backlog_until = self._clock.shown()
        self._misses.clear()
        self._rest_until.clear()

    async def read_unknown(self) -> None:
        """Announce the unknown cards that were just shown."""
        for _ in range(CARDS_PER_ROUND):
            if (card := await self._ask("unknown", card_codec.OLDEST_UNKNOWN)) is None:
                return
            if card is NOTHING:
                self._backlog_until = None
                return
            if card != self._last and self._is_news(card):
                pump, nozzle = nozzle_place(card.nozzle)
                self._journal.announce(
                    CardSeen(card=card.card, pump=pump, nozzle=nozzle)
                )
            self._last = card
            if not self._consumes:
                return
            await self._session.tell(card_codec.NEXT_UNKNOWN)

    async def read_fuelling(self) -> None:
        """Find the card of each new sale: the attendant's, or else the customer's."""
        sides = [s for s in self._board.sides.values() if s.letter is Letter.DISPENSING]
        new = [side for side in sides if side.card_reads == 0]
        if new and (live := await self._ask("live", card_codec.LIVE_CARDS)) is not None:
            cards = {nozzle_place(code)[0]: card for code, card in live.items()}
            for side in new:
                side.card, side.card_reads = cards.get(side.number), 1
                self._board.show(side)
        # One to a round, since each is a request of its own.
        for side in [s for s in sides if s.card_reads == 1 and not s.card][:1]:
            side.card_reads = 2
            query = card_codec.cards_of_sale(side.code(side.active))
            both = await self._ask("sale", query)
            if isinstance(both, tuple) and side.letter is Letter.DISPENSING:
                side.card = both[0] or both[1]
                self._board.show(side)

    def _is_news(self, card: UnknownCard) -> bool:
        if not (card.intact and tag_or_none(card.card)):
            return False
        if self._consumes and self._backlog_until is None:
            return True
        now = self._clock.shown()
        if (shown := _shown_at(card, now)) is None or abs(now - shown) > FRESH_FOR:
            return False
        return self._backlog_until is None or shown > self._backlog_until

    async def _ask[T](self, name: str, query: Query[T]) -> T | None:
        if time.monotonic() < self._rest_until.get(name, 0):
            return None
        try:
            reply = await self._session.ask(query)
        except NoReplyError:
            self._misses[name] += 1
            if self._misses[name] >= MISSES_BEFORE_REST:
                self._rest_until[name] = time.monotonic() + REST_SECONDS
                # What queues up meanwhile will be old when it is read.
                if name == "unknown":
                    self._backlog_until = self._clock.shown()
            return None
        self._misses[name] = 0
        return reply
