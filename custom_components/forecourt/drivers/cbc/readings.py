"""Totalisers and prices, read a few at a time between status polls."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
import time

from ...model import MeterReading, PriceLevel, Sale, StorageError
from ..base import Journal
from . import codec
from .board import Board
from .codec import Letter, Total
from .framing import Blank, Query
from .session import Session
from .side import Side

REFRESH_EVERY = 60.0
"""Seconds between readings of a nozzle at rest, since a till may change its price."""
ROUND_SECONDS = 0.3
"""How long readings that are awaited may keep the status from being read."""
SKIPS_AFTER_SILENCE = 30
"""Rounds for which a query is left out once it has got no value twice running."""


class Readings:
    """Keeps each nozzle's totalisers and prices fresh."""

    def __init__(self, session: Session, board: Board, journal: Journal) -> None:
        """Prepare to read the nozzles of a board."""
        self._session = session
        self._board = board
        self._journal = journal
        self._read_at: dict[tuple[int, int], float] = {}
        self._sold_at: dict[int, Decimal] = {}
        self._misses: Counter[bytes] = Counter()

    def forget(self) -> None:
        """Have every nozzle read again soon."""
        self._read_at.clear()
        self._misses.clear()

    def note_sale(self, sale: Sale) -> None:
        """Have a nozzle that has just sold read again soon."""
        self._read_at.pop((sale.pump, sale.nozzle), None)
        if (side := self._board.sides.get(sale.pump)) and sale.price:
            self._sold_at[side.code(sale.nozzle)] = sale.price

    async def refresh_some(self, until: float) -> bool:
        """Read the nozzles that are most due, and return whether more are awaited."""
        started = time.monotonic()
        until = min(until, started + ROUND_SECONDS)
        due = sorted(self._due(started))
        for index, (read_at, number, position) in enumerate(due):
            # Routine readings go one to a round, so that they cost little.
            if index and (read_at or time.monotonic() > until):
                return not read_at
            if side := self._board.sides.get(number):
                await self._refresh(side, position)
        return False

    async def read_prices(self, side: Side, position: int) -> bool:
        """Read a nozzle's prices, and return whether the unit gave them."""
        code = side.code(position)
        digits = await self._read(codec.prices(code, side.layout.price_levels))
        if digits is None:
            side.prices.setdefault(position, ())
            return False
        side.prices[position] = tuple(
            self._to_price(side, code, level, raw) for level, raw in enumerate(digits)
        )
        self._board.show(side)
        return True

    def is_whole(self, side: Side, position: int, level: PriceLevel) -> bool:
        """Return whether a price cannot be the last four digits of a longer one."""
        shown = side.prices.get(position, ())[level : level + 1]
        known = self._known_prices(side.code(position), level)
        return not side.has_long_prices or any(price in known for price in shown)

    async def note_price_set(
        self, code: int, level: PriceLevel, price: Decimal
    ) -> None:
        """Remember a price, since no query returns more than four of its digits."""
        self._sold_at.pop(code, None)
        with suppress(StorageError):
            await self._journal.remember({f"price/{code}/{level}": str(price)})

    def _due(self, now: float) -> Iterator[tuple[float, int, int]]:
        """Yield when each due nozzle was last read, which is 0 if it is awaited."""
        for side in self._board.sides.values():
            if side.letter is Letter.ABSENT:
                continue
            for position in side.layout.positions:
                read_at = self._read_at.get((side.number, position), 0.0)
                if position not in side.prices:
                    yield 0.0, side.number, position
                elif (
                    not read_at or now - read_at > REFRESH_EVERY
                ) and not side.is_open:
                    yield read_at, side.number, position

    async def _refresh(self, side: Side, position: int) -> None:
        await self.read_prices(side, position)
        if side.is_open:
            return
        self._read_at[side.number, position] = time.monotonic()
        volume = Total.LONG_VOLUME if side.layout.long_totals else Total.VOLUME
        await self._journal.read_meters(
            side.number,
            position,
            await self._read_total(side.code(position), volume),
            await self._read_total(side.code(position), Total.MONEY),
        )

    async def _read_total(self, code: int, which: Total) -> MeterReading | None:
        value = await self._read(codec.total(code, which))
        wraps_at = Decimal(10) ** (which.digits - 2)
        return None if value is None else MeterReading(value, wraps_at)

    async def _read[T](self, query: Query[T | Blank]) -> T | None:
        """Ask, but seldom for what a pump lacks: its silence holds up the link."""
        misses = self._misses[query.request]
        value = None
        if misses < 2 or misses % SKIPS_AFTER_SILENCE == 0:
            value = await self._session.probe(query, tries=1)
        self._misses[query.request] = misses + 1 if value is None else 0
        return value

    def _known_prices(self, code: int, level: int) -> list[Decimal]:
        written = self._journal.recall(f"price/{code}/{level}")
        sold = self._sold_at.get(code) if level == PriceLevel.CASH else None
        return [Decimal(price) for price in (sold, written) if price]

    def _to_price(self, side: Side, code: int, level: int, raw: int) -> Decimal | None:
        if (decimals := side.price_decimals) is None:
            return None
        # A price that we set or saw sold explains digits that were cut off, and the
        # three decimals that the maker's simulator sends whatever the pump has.
        for known in self._known_prices(code, level):
            if any(known.scaleb(n) % 10_000 == raw for n in (decimals, 3)):
                return known
        if side.profile.is_makers_simulator:
            decimals = 3
        # A level that was never set reads as zero.
        return Decimal(raw).scaleb(-decimals) if raw else None
