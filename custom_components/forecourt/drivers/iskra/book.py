"""What we must remember of an Iskra dispenser, which itself remembers next to nothing.

The wire never repeats whether a sale is a dose or a fill-up, nor how large the dose
was, and without both its Volume field cannot be read.
"""

from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, Self

from ...model import SaleFlag
from ..bus.money import cost_of
from .codec import Reply, State

type Stage = Literal["ordered", "loaded", "started", "stored"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Order:
    """One sale, from before it is loaded until after it is reset."""

    stage: Stage
    price: int | None
    dose: int | None = None
    """None for a fill-up."""
    ours: bool = True
    booked: int | None = None

    def delivered(self, reply: Reply) -> int | None:
        """Return how much has flowed according to a reply, if it tells."""
        if reply.state in (State.IDLE, State.UNKNOWN):
            return None
        if reply.state is State.LOADED:
            return 0
        if reply.uzsg or reply.state is State.FILLED:
            return reply.volume
        if self.dose is None:
            # Only a dose can stop in these states, and this one is not ours.
            a_dose = reply.state in (State.STOPPED, State.STOPPED_FOR_GOOD)
            return reply.volume if self.ours and not a_dose else None
        return self.dose - reply.volume if reply.volume <= self.dose else None


@dataclass(frozen=True, slots=True)
class Outcome:
    """How a sale ended. A volume of None cannot be known."""

    volume: int | None
    flags: frozenset[SaleFlag] = frozenset()


@dataclass(frozen=True, slots=True, kw_only=True)
class Book:
    """What is on disk about one dispenser."""

    rows: int = 0
    """Sales booked so far, which gives each its key."""
    total_volume: int = 0
    total_amount: int = 0
    keeps_doses: bool = False
    """It was seen to show a finished dose, rather than go straight to idle."""
    problem: str | None = None
    order: Order | None = None

    @classmethod
    def from_json(cls, stored: dict[str, Any] | None) -> Self:
        """Return a stored book, or an empty one."""
        order = stored and stored["order"] and Order(**stored["order"])
        return cls(**{**(stored or {}), "order": order or None})

    def to_json(self) -> dict[str, Any]:
        """Return the book as it is stored."""
        return asdict(self)

    def adding(self, order: Order, outcome: Outcome) -> tuple[Book, Row | None]:
        """Return the book that has an order's outcome, and the sale that it takes."""
        booked = order.booked or 0
        volume = None if outcome.volume is None else outcome.volume - booked
        known = max(booked, outcome.volume or 0) if outcome.volume is not None else None
        after = replace(self, order=replace(order, stage="stored", booked=known))
        if order.stage == "stored" and not (volume and volume > 0):
            return replace(self, order=order), None
        if volume == 0:
            return after, None

        amount = None
        if volume is not None and order.price:
            amount = cost_of(booked + volume, order.price) - cost_of(
                booked, order.price
            )
        overrun = bool(order.dose and known and known > order.dose)
        flags = {
            SaleFlag.CONTINUATION: booked,
            SaleFlag.NO_AMOUNT: volume is not None and amount is None,
            SaleFlag.OVERRUN: overrun,
            SaleFlag.UNAUTHORIZED: not order.ours,
        }
        after = replace(
            after,
            rows=self.rows + 1,
            total_volume=self.total_volume + (volume or 0),
            total_amount=self.total_amount + (amount or 0),
            problem="overrun" if overrun else None if order.ours else "unauthorized",
        )
        raised = outcome.flags | {flag for flag, applies in flags.items() if applies}
        return after, Row(volume, amount, order.price, raised)


@dataclass(frozen=True, slots=True)
class Row:
    """A sale to book, in the units of the wire."""

    volume: int | None
    amount: int | None
    price: int | None
    flags: frozenset[SaleFlag]


_UNCONFIRMED = frozenset({SaleFlag.UNCONFIRMED})


def outcome_shown(order: Order, reply: Reply, seen: int | None) -> Outcome:
    """Return the outcome of a sale that has stopped. `seen` is its last live volume."""
    volume = order.delivered(reply)
    flags = {SaleFlag.UNSCALED} if reply.kilograms else set()
    if reply.state is State.FAULT or reply.fault_code:
        flags.add(SaleFlag.FAULT)
    if reply.state is State.FAULT:
        # The protocol does not say what Volume holds here, and 0 is likely padding.
        flags.add(SaleFlag.UNCONFIRMED)
        if order.stage == "ordered":
            volume = 0
        elif not reply.volume or volume is None or volume < (seen or 0):
            volume = (seen or None) if order.stage == "started" else order.booked or 0
    elif reply.state is State.FILLED and order.dose and not (volume or reply.uzsg):
        # Either nothing was delivered, or nothing remains.
        volume = order.dose
        flags.add(SaleFlag.UNCONFIRMED)
    elif volume is None:
        flags.add(SaleFlag.UNCONFIRMED)
    return Outcome(volume, frozenset(flags))


def outcome_erased(order: Order, seen: int | None, *, may_be_whole: bool) -> Outcome:
    """Return the outcome of a sale whose dispenser is idle without our reset.

    Some controllers end a whole dose that way. A reset at the dispenser and a power
    cut look the same, so only a dose that was seen to run out goes unflagged.
    """
    if order.stage in ("ordered", "stored"):
        return Outcome(order.booked or 0)
    if order.dose and seen == order.dose:
        return Outcome(seen)
    if order.dose and order.stage == "started" and may_be_whole:
        return Outcome(order.dose, _UNCONFIRMED)
    return Outcome(seen or None, _UNCONFIRMED)
