"""One Iskra dispenser: watching it, storing its sales and stopping it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
import time
from typing import Any, override

from ...model import (
    MeterReading,
    Nozzle,
    Pump,
    PumpFeature,
    PumpStatus,
    RefusedError,
    Sale,
)
from ..base import Config
from ..bus.money import CENT, cost_of
from ..bus.unit import Bus, Unit
from .book import Book, Order, Outcome, Row, outcome_erased, outcome_shown
from .codec import Command, Reply, Requests, State

PAUSE_TIMEOUT = 300
METER_INTERVAL = 5.0
MILLILITRE = Decimal("0.001")

_FEATURES = PumpFeature.PAUSE | PumpFeature.VOLUME_PRESET | PumpFeature.REPORTS_PROBLEMS
_STATUSES = {
    State.IDLE: PumpStatus.IDLE,
    State.LOADED: PumpStatus.AUTHORIZED,
    State.DELIVERING: PumpStatus.FUELLING,
    State.STOPPED: PumpStatus.FINISHED,
    State.STOPPED_FOR_GOOD: PumpStatus.FINISHED,
    State.FILLED: PumpStatus.FINISHED,
    State.FAULT: PumpStatus.FAULT,
}


def requests_for(config: Config, number: int) -> Requests:
    """Return the requests to a dispenser, as a config numbers and measures."""
    step = 10 if config.get("volume_step") == "10_ml" else 1
    return Requests(number, config.get("numbering") == "decimal", step)


def _same_state(one: Reply, other: Reply) -> bool:
    return one.state is other.state


def _same_result(one: Reply, other: Reply) -> bool:
    still = one.volume == other.volume or one.state is State.DELIVERING
    return one.state is other.state and still


@dataclass(slots=True)
class _Course:
    """What was seen and decided of the present sale. A restart forgets it."""

    delivered: int | None = None
    watched: bool = False
    """A dose found stopped after a restart may have been halted: it never resumes."""
    stopped_at: float | None = None
    ending: bool = False
    withdrawn: bool = False
    """We reset it before it had started."""
    clear_fault: bool = False
    unreset: bool = False
    """It is stored and no reset has been sent, so whatever shows is still this sale."""
    erased: bool = False
    """It is stored and was seen to be gone, so whatever shows is another sale."""


class Dispenser(Unit):
    """Nothing here starts fuel: that is in `orders`."""

    def __init__(self, number: int, bus: Bus) -> None:
        """Start as silent, with what the options say."""
        super().__init__(number, bus)
        self.requests = requests_for(bus.config, number)
        self.reply: Reply | None = None
        self.course = _Course()
        self._poll = self.requests.query(Command.POLL)
        self._shown_price: int | None = None
        self._remainder: int | None = None

    @property
    def book(self) -> Book:
        """What is on disk."""
        return Book.from_json(self.bus.journal.recall(f"dispenser/{self.number}"))

    @property
    def price(self) -> int | None:
        """The price of the next sale. Only a UZSG-01 tells its own."""
        chosen: int | None = self.bus.journal.recall(f"price/{self.number}")
        return chosen or self._shown_price

    @property
    def state(self) -> State:
        """The state last seen."""
        return self.reply.state if self.reply else State.UNKNOWN

    @property
    def is_paused(self) -> bool:
        """Whether a dose of ours is stopped and may go on."""
        order, course = self.book.order, self.course
        return (
            self.state is State.STOPPED
            and order is not None
            and order.stage != "stored"
            and course.watched
            and not course.ending
            and bool(self._left_of(order))
        )

    @override
    def describe(self) -> Pump:
        book, reply = self.book, self.reply
        status = PumpStatus.PAUSED if self.is_paused else _STATUSES.get(self.state)
        nozzle = Nozzle(
            number=1, code=str(self.number), prices=(_scaled(self.price, CENT),)
        )
        details: dict[str, int | Decimal] = {}
        if (order := book.order) and status and status.can_deliver:
            if order.dose:
                details["preset_volume"] = order.dose * MILLILITRE
            if status is PumpStatus.PAUSED and (left := self._left_of(order)):
                details["remainder"] = left * MILLILITRE
            volume = self.course.delivered
            if volume is not None and status is not PumpStatus.AUTHORIZED:
                cost = cost_of(volume, order.price) if order.price else None
                nozzle = replace(
                    nozzle, volume=volume * MILLILITRE, amount=_scaled(cost, CENT)
                )
        if reply and reply.fault_code:
            details["fault_code"] = reply.fault_code
        faulty = status is PumpStatus.FAULT or "fault_code" in details
        return Pump(
            number=self.number,
            status=status,
            features=_FEATURES,
            nozzles={1: nozzle},
            active_nozzle=1 if self.state is State.DELIVERING else None,
            problem="fault" if faulty else book.problem,
            details=details,
        )

    @override
    async def look(self, *, expected: bool) -> None:
        reply = await self.session.ask(self._poll, expected=expected)
        if self.reply is None or not _same_state(reply, self.reply):
            reply = await self.session.agreed(self._poll, reply, _same_state)
        if reply != self.reply:
            self._observe(reply)

    async def read(self, earlier: Reply | None = None) -> Reply:
        """Return the state, and the volume if it is final, once two readings agree."""
        reply = await self.session.agreed(self._poll, earlier, _same_result)
        self._observe(reply)
        return reply

    @override
    async def follow(self) -> None:
        course = self.course
        timeout = self.bus.config.get("pause_timeout", PAUSE_TIMEOUT)
        # Hanging up early looks like a pause, and somebody has to close that sale.
        if course.stopped_at and time.monotonic() - course.stopped_at > timeout:
            course.ending = True
        if course.ending and self.state in (State.LOADED, State.DELIVERING):
            await self.send_stop(urgent=False)
            await self.verify_stop()
        if self.may_store:
            await self.settle()

    async def settle(self) -> None:
        """Bring the book in line with the state; store a finished sale, then reset."""
        if self.state is State.IDLE:
            await self._close()
        elif self.state in (State.LOADED, State.DELIVERING) or self.is_paused:
            await self._keep_up()
        elif self.state is not State.UNKNOWN:
            await self._finish()

    @override
    async def tend(self) -> None:
        self.tend_at = time.monotonic() + METER_INTERVAL
        book = self.book
        await self.bus.journal.read_meters(
            self.number,
            1,
            MeterReading(book.total_volume * MILLILITRE),
            MeterReading(book.total_amount * CENT),
        )

    @override
    def lose(self) -> None:
        self.reply = None
        self.publish()

    @override
    def note_stop(self) -> None:
        self.course.ending = True
        self._remainder = None

    @override
    async def send_stop(self, *, urgent: bool) -> bool:
        stop = self.requests.query(Command.STOP)
        return await self.session.tell(stop, urgent=urgent) is not None

    @override
    async def verify_stop(self) -> bool:
        await self.read()
        if self.state is not State.IDLE and (order := self.book.order):
            self._remainder = self._left_of(order)
        if self.state is State.LOADED:
            # A stop leaves a loaded dose armed. Nothing flowed, so nothing is erased.
            self.course.withdrawn = True
            await self.session.tell(self.requests.query(Command.RESET))
            await self.read()
        return self.state not in (State.LOADED, State.DELIVERING, State.UNKNOWN)

    @override
    def stop_figures(self) -> Mapping[str, Decimal]:
        left = self._remainder
        return {} if left is None else {"remainder": left * MILLILITRE}

    @override
    def diagnostics(self) -> dict[str, Any]:
        return {"reply": self.reply and self.reply._asdict(), **self.book.to_json()}

    async def write_book(self, book: Book, row: Row | None = None) -> None:
        """Store the book, together with the sale that it accounts for."""
        if book != self.book:
            sales = [self._sale(book, row)] if row else []
            await self.store({f"dispenser/{self.number}": book.to_json()}, sales)
            self.publish()
        if row:
            await self.tend()

    def _left_of(self, order: Order) -> int | None:
        delivered = self.reply and order.delivered(self.reply)
        if order.dose is None or delivered is None:
            return None
        return max(0, order.dose - delivered)

    def _observe(self, reply: Reply) -> None:
        self.reply, state, course = reply, reply.state, self.course
        anew = state in (State.LOADED, State.DELIVERING) and not course.unreset
        if (state is State.IDLE or anew) and (order := self.book.order):
            course.erased |= order.stage == "stored"
        if state is State.IDLE:
            if reply.uzsg and not reply.kilograms:
                self._shown_price = reply.price or None
        elif state is not State.LOADED:
            course.withdrawn = False
        if state in (State.LOADED, State.DELIVERING):
            course.watched, course.stopped_at = True, None
        elif state is not State.IDLE:
            course.stopped_at = course.stopped_at or time.monotonic()
        if state not in (State.IDLE, State.FAULT, State.UNKNOWN):
            course.delivered = self._order_shown(reply).delivered(reply)
        self.publish()

    def _order_shown(self, reply: Reply) -> Order:
        """Return the order that a reply speaks of, or a new one if it is not ours."""
        order = self.book.order
        if order and order.stage != "stored":
            return order
        if order and not self.course.erased:
            as_booked = outcome_shown(order, reply, order.booked).volume == order.booked
            if as_booked or self.course.unreset or reply.state is State.FAULT:
                return order
        price = self._shown_price or self.price
        return Order(stage="ordered", price=price, ours=False)

    async def _keep_up(self) -> None:
        """Record how far a sale has come, since the dispenser has buttons too."""
        if self.reply and (order := self._order_shown(self.reply)).stage != "stored":
            loaded = self.state is State.LOADED
            order = replace(order, stage="loaded" if loaded else "started")
            await self.write_book(replace(self.book, order=order))

    async def _finish(self) -> None:
        course, stored = self.course, self.book.order
        waits = self.state is State.FAULT and not course.clear_fault
        if waits and (stored is None or stored.stage == "stored"):
            # A fault stays on show until somebody has seen it and presses Stop.
            return
        reply = await self.read(self.reply)
        if _STATUSES.get(reply.state) not in (PumpStatus.FINISHED, PumpStatus.FAULT):
            return
        if self.is_paused:
            return
        course.ending = True
        order = self._order_shown(reply)
        outcome = outcome_shown(order, reply, course.delivered)
        book, row = self.book.adding(order, outcome)
        if order.dose and outcome == Outcome(order.dose):
            book = replace(book, keeps_doses=True)
        await self.write_book(book, row)
        course.unreset, course.erased = True, False
        if reply.state is not State.FAULT or course.clear_fault:
            await self._reset(reply)

    async def _reset(self, stored: Reply) -> None:
        """Erase a stored sale, unless it has moved on while the disk took its time."""

        def unchanged() -> None:
            if self.reply is None or not _same_result(stored, self.reply):
                raise RefusedError("pump_busy", pump=self.number)

        await self.read(stored)
        with self.session.link.commanding(unchanged):
            await self.session.tell(self.requests.query(Command.RESET))
        self.course.unreset = False
        if (await self.read()).state is State.IDLE:
            await self._close()

    async def _close(self) -> None:
        """End the order of a dispenser that is idle."""
        if (order := self.book.order) is not None:
            # A late reply could predate the dose that was just sent.
            if order.stage != "stored" and (await self.read()).state is not State.IDLE:
                return
            book, course = self.book, self.course
            may_be_whole = not (book.keeps_doses or course.stopped_at or course.ending)
            outcome = outcome_erased(order, course.delivered, may_be_whole=may_be_whole)
            book, row = book.adding(order, Outcome(0) if course.withdrawn else outcome)
            await self.write_book(replace(book, order=None), row)
        self.course = _Course()

    def _sale(self, book: Book, row: Row) -> Sale:
        return Sale(
            key=self.sale_key(book.rows),
            time=self.bus.journal.now(),
            pump=self.number,
            nozzle=1,
            volume=_scaled(row.volume, MILLILITRE),
            amount=_scaled(row.amount, CENT),
            price=_scaled(row.price, CENT),
            total_volume=book.total_volume * MILLILITRE,
            flags=row.flags,
        )


def _scaled(steps: int | None, step: Decimal) -> Decimal | None:
    return None if steps is None else steps * step
