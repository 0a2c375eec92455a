"""Working out what in a hose's sale register is not in the ledger yet.

The register is no record of one sale. An authorisation or a new price clears it, but a
top-up, late flow and flow that nobody authorised all add to it. So the `Book` says how
much of it is accounted for, and is stored in one transaction with each sale.
"""

from collections.abc import Set as AbstractSet
from dataclasses import dataclass, replace
from typing import Literal

from ...model import SaleFlag
from ..bus.money import cost_of
from .codec import Figures, State, Status

type OrderKind = Literal["sale", "top_up", "calibration"]

LARGEST_SALE = 99_999


@dataclass(frozen=True, slots=True, kw_only=True)
class Book:
    """What is on disk about one hose. Its fields are JSON values."""

    rows: int = 0
    """Sales booked so far, which gives each its key."""
    volume: int = 0
    amount: int = 0
    transaction: int | None = None
    total: int | None = None
    """The totaliser when last read at rest, plus what was booked since."""
    at_rest: bool = False
    """The hose has been idle since the last sale."""
    order: OrderKind | None = None
    """An authorisation that may have been sent, and whose outcome is not booked."""
    limit: int | None = None
    problem: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Reading:
    """A hose that is finished or idle."""

    status: Status
    figures: Figures
    transaction: int | None
    total: int | None
    """None for 0 as well, which is what a counter shows while it boots."""
    seen: AbstractSet[State]
    """The states that were seen since the book was stored."""


@dataclass(frozen=True, slots=True)
class Row:
    """A sale to book, in the units of the wire."""

    volume: int | None
    amount: int | None
    flags: frozenset[SaleFlag]
    total: int | None = None


def reconcile(book: Book | None, reading: Reading) -> tuple[Book, Row | None]:
    """Return the book that accounts for a reading, and the sale that it takes."""
    figures, idle = reading.figures, reading.status.state.is_idle
    before = book or Book(at_rest=True)
    row = _missing_row(before, reading, first=book is None)
    total = reading.total if idle else None
    if total is None and before.total is not None:
        total = before.total + ((row and row.volume) or 0)
    problems = (row.flags if row else set()) & {SaleFlag.OVERRUN, SaleFlag.UNAUTHORIZED}
    after = Book(
        rows=before.rows + (row is not None),
        volume=figures.volume,
        amount=figures.amount,
        transaction=reading.transaction,
        total=total,
        at_rest=idle,
        problem=next((flag.value for flag in problems), before.problem),
    )
    return after, row


def _missing_row(book: Book, reading: Reading, *, first: bool) -> Row | None:
    figures, idle = reading.figures, reading.status.state.is_idle
    ours = _order_took_effect(book, reading)
    if _was_cleared(book, reading, ours=ours):
        book = replace(book, volume=0, amount=0)
    volume, amount = figures.volume - book.volume, figures.amount - book.amount
    moved = _moved(book, reading)
    if idle and not ours and moved != volume:
        # Sold before our time, or by a board that has since been swapped in.
        return None
    if not volume:
        return _wiped_sale(reading, moved) if idle and ours else None

    late = book.volume and not book.at_rest and not any(s.is_idle for s in reading.seen)
    excess = reading.status.excess
    flags = {
        SaleFlag.CONTINUATION: book.volume,
        SaleFlag.CALIBRATION: ours and book.order == "calibration",
        SaleFlag.OVERRUN: excess if ours else late,
        SaleFlag.UNAUTHORIZED: not (ours or late) and (excess or not first),
        SaleFlag.AMOUNT_MISMATCH: not figures.add_up,
        SaleFlag.FAULT: reading.status.fault,
    }
    # Before the confirmation, a totaliser may or may not include the sale.
    counted = reading.total == (book.total or 0) + volume
    return Row(
        volume,
        amount if amount >= 0 else None,
        frozenset(flag for flag, applies in flags.items() if applies),
        reading.total if counted else None,
    )


def _wiped_sale(reading: Reading, moved: int | None) -> Row | None:
    """Return what is known of a sale whose register was lost, as in a power cut."""
    flags = frozenset({SaleFlag.UNCONFIRMED})
    if moved and 0 < moved <= LARGEST_SALE:
        cost = cost_of(moved * 10, reading.figures.price)
        return Row(moved, cost or None, flags, reading.total)
    if moved != 0 and State.DELIVERING in reading.seen:
        return Row(None, None, flags)
    return None


def _moved(book: Book, reading: Reading) -> int | None:
    if book.total is None or reading.total is None:
        return None
    return reading.total - book.total


def _was_seen_running(reading: Reading) -> bool:
    return not reading.seen.isdisjoint((State.AUTHORIZED, State.DELIVERING))


def _order_took_effect(book: Book, reading: Reading) -> bool:
    if book.order is None:
        return False
    if _was_seen_running(reading):
        return True
    if book.transaction is not None and reading.transaction is not None:
        return reading.transaction != book.transaction
    unchanged = reading.figures[:2] == (book.volume, book.amount)
    return not unchanged or bool(_moved(book, reading))


def _was_cleared(book: Book, reading: Reading, *, ours: bool) -> bool:
    """Return whether the register has started from zero since the book was stored."""
    volume, new_sale = reading.figures.volume, ours and book.order != "top_up"
    if volume < book.volume or (new_sale and _was_seen_running(reading)):
        return True
    # The totaliser goes before the transaction number, which hoses may share.
    moved = _moved(book, reading)
    if moved == volume:
        return True
    if moved == volume - book.volume and (moved or reading.status.state.is_idle):
        return False
    if ours or book.transaction is None or reading.transaction is None:
        return new_sale
    return reading.transaction > book.transaction
