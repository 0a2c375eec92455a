"""One AZT address: watching it, storing its sales and stopping it."""

from dataclasses import asdict, replace
from decimal import Decimal
import time
from typing import Any, override

from ...model import (
    MeterReading,
    NoReplyError,
    Nozzle,
    Pump,
    PumpFeature,
    PumpStatus,
    RefusedError,
    Sale,
    SaleFlag,
)
from ..base import Config, pump_setting
from ..bus.money import CENT, cost_of
from ..bus.session import TRIES, Query
from ..bus.unit import Bus, Unit
from . import codec
from .book import Book, Reading, Row, reconcile
from .codec import Figures, Requests, State, Status, Totals
from .framing import Short

METER_INTERVAL = 120.0
"""Besides after each sale. One reading takes as long as three statuses."""
LIVE_INTERVAL = 0.5

_FEATURES = (
    PumpFeature.FREE_MODE
    | PumpFeature.TOP_UP
    | PumpFeature.VOLUME_PRESET
    | PumpFeature.REPORTS_PROBLEMS
)
# A state of unknown meaning has no status, so it never passes for a stopped pump.
_STATUSES = {
    State.HUNG_UP: PumpStatus.IDLE,
    State.LIFTED: PumpStatus.CALLING,
    State.KEYED_IN: PumpStatus.CALLING,
    State.AUTHORIZED: PumpStatus.AUTHORIZED,
    State.DELIVERING: PumpStatus.FUELLING,
    State.FINISHED: PumpStatus.FINISHED,
}
_STOPPABLE = (State.AUTHORIZED, State.DELIVERING, State.KEYED_IN, State.UNKNOWN)
_GOLDEN_RATIO = 0.618034


def requests_for(config: Config, address: int | None) -> Requests:
    """Return the requests to an address, framed for the line in a config."""
    return Requests(address, parity=config.get("line_format") == "8n2")


class Hose(Unit):
    """Nothing here starts fuel: that is in `orders`."""

    def __init__(self, number: int, bus: Bus) -> None:
        """Start as silent, with what the options say."""
        super().__init__(number, bus)
        self.requests = requests_for(bus.config, number)
        self.money_step = CENT * int(bus.config.get("money_multiplier", 1))
        self.status: Status | None = None
        self.version: int | None = None
        self.price: int | None = None
        self.order_unsent = False
        """The stored order was given up before its authorisation went out."""
        self._poll = self.requests.status()
        self._chosen = codec.LAYOUTS.get(
            pump_setting(bus.config, number, "sale_layout")
        )
        self.layout = self._chosen
        self._lacks: set[bytes] = set()
        self._seen: set[State] = set()
        self._at_rest: tuple[str, int | None, Totals] | None = None
        self._live: int | None = None
        self._live_at = 0.0
        self._keyed: int | None = None
        self._fault_code: int | None = None

    @property
    def book(self) -> Book | None:
        """What is on disk, or None before the first reading."""
        stored = self.bus.journal.recall(f"hose/{self.number}")
        return Book(**stored) if stored else None

    @property
    def state(self) -> State:
        """The state last seen."""
        return self.status.state if self.status else State.UNKNOWN

    @override
    def describe(self) -> Pump:
        book, status = self.book or Book(), _STATUSES.get(self.state)
        problem, details = book.problem, dict[str, int | Decimal]()
        if self.status and self.status.excess:
            problem = problem or ("overrun" if book.order else "unauthorized")
        if self.status and self.status.fault:
            problem = "fault"
            if status in (PumpStatus.IDLE, PumpStatus.CALLING):
                status = PumpStatus.FAULT
            if self._fault_code:
                details["fault_code"] = self._fault_code
        limit = book.limit if status and status.can_deliver else self._keyed
        if limit and limit <= codec.LARGEST_PRESET:
            details["preset_volume"] = limit * CENT
        live, price = self._live, self.price
        cost = cost_of(live * 10, price) if live is not None and price else None
        nozzle = Nozzle(
            number=1,
            code=str(self.number),
            prices=(self._money(price or None),),
            price_step=self.money_step,
            price_limit=codec.HIGHEST_PRICE * self.money_step,
            volume=None if live is None else live * CENT,
            amount=self._money(cost),
        )
        in_use = self.state in (State.LIFTED, State.DELIVERING)
        return Pump(
            number=self.number,
            status=status,
            features=_FEATURES,
            nozzles={1: nozzle},
            active_nozzle=1 if in_use else None,
            problem=problem,
            details=details,
        )

    @override
    async def look(self, *, expected: bool) -> None:
        status = await self.session.ask(self._poll, expected=expected)
        if status != self.status:
            await self.read_status(status)

    async def read_status(self, earlier: Status | None = None) -> Status:
        """Return the status, once two readings agree on it."""
        status = await self.session.agreed(self._poll, earlier)
        self._seen.add(status.state)
        if status != self.status:
            self.status = status
            self._live = self._keyed = self._fault_code = None
            self._live_at = 0.0
            if not status.state.is_idle:
                self._at_rest = None
            if self._at_rest is None:
                self.tend_at = 0.0
            self.publish()
        return status

    @override
    async def follow(self) -> None:
        if self.status and self.status.fault and self._fault_code is None:
            self._fault_code = await self.optional(self.requests.fault_code()) or 0
            self.publish()
        if self.state is State.FINISHED and self.may_store:
            await self._finish()
        elif self.state is State.DELIVERING and time.monotonic() >= self._live_at:
            await self._read_live_volume()
        elif self.state is State.KEYED_IN and self._keyed is None:
            keyed = await self.optional(self.requests.preset())
            if self.state is State.KEYED_IN:
                self._keyed = keyed or 0
                self.publish()

    @override
    async def tend(self) -> None:
        if not self.state.is_idle:
            self._tend_later()
        elif self._at_rest is None:
            await self.take_stock()
        elif await self.session.ask(self.requests.totals()) == self._at_rest[2]:
            await self._report_meters(self._at_rest[2])
        else:
            await self.take_stock()

    @override
    def lose(self) -> None:
        # What answers here next may be another board.
        self.status = self.version = self._at_rest = self._live = self._keyed = None
        self.layout = self._chosen
        self._lacks.clear()
        self.publish()

    @override
    async def send_stop(self, *, urgent: bool) -> bool:
        return await self.session.tell(self.requests.stop(), urgent=urgent) is not None

    @override
    async def verify_stop(self) -> bool:
        return (await self.read_status()).state not in _STOPPABLE

    @override
    def diagnostics(self) -> dict[str, Any]:
        return {
            "status": self.status and self.status._asdict(),
            "version": self.version,
            "layout": self.layout and list(self.layout),
            "book": self.book and asdict(self.book),
        }

    def lacks(self, query: Query[Any]) -> bool:
        """Return whether the firmware has turned out not to have a command."""
        return query.request in self._lacks

    async def optional[T](
        self, query: Query[T | Short], earlier: T | None = None
    ) -> T | None:
        """Return a reading that not all firmware has, or None if there is none."""
        if self.lacks(query):
            return None
        try:
            reply = await self.session.agreed(query, earlier)
        except NoReplyError:
            # Some firmware meets a command it lacks with silence. Is it still there?
            await self.read_status()
            reply = Short.UNKNOWN_COMMAND
        if reply is Short.UNKNOWN_COMMAND:
            self._lacks.add(query.request)
        return None if isinstance(reply, Short) else reply

    async def introduce(self) -> int:
        """Learn the type once, and return the protocol version."""
        if (version := self.version) is None:
            version = await self.optional(self.requests.version()) or 1
            code = await self.optional(self.requests.type_code())
            self.layout = self._chosen or codec.LAYOUT_OF_TYPE.get(code or "")
            if self.layout is None and code == "A" and version < 2:
                self.layout = codec.NARROW
            self.version = version
        return version

    async def make_ready(self, *, keyed_too: bool = False) -> None:
        """Store and confirm what the hose holds, and refuse unless it is then idle."""
        for _ in range(TRIES + 1):
            state = (await self.read_status(self.status)).state
            if state is State.FINISHED:
                await self._finish()
            elif not (state.is_idle or (keyed_too and state is State.KEYED_IN)):
                break
            elif await self.take_stock() and self.state is not State.FINISHED:
                return
        raise RefusedError("pump_busy", pump=self.number)

    async def take_stock(self) -> str | None:
        """Book what the register has gained; return its digits if they held still."""
        await self.introduce()
        before, known = self.status, self._at_rest or (None, None, None)
        digits = await self.session.agreed(self.requests.sale(), known[0])
        transaction = await self.optional(self.requests.transaction(), known[1])
        totals = await self.session.agreed(self.requests.totals(), known[2])
        # Last, so that the figures are known to belong to this state.
        status = await self.read_status(before)
        finished = status.state is State.FINISHED
        if status.state is State.KEYED_IN:
            status = status._replace(state=State.LIFTED)
        was_finished = before is not None and before.state is State.FINISHED
        if status != before if finished else was_finished or not status.state.is_idle:
            return None

        figures, certain = self._split(digits)
        self.price = figures.price
        reading = Reading(
            status=status,
            figures=figures,
            transaction=transaction,
            total=totals.volume or None,
            seen=frozenset(self._seen),
        )
        if (stored := self.book) and self.order_unsent:
            stored = replace(stored, order=None)
        book, row = reconcile(stored, reading)
        if row and not finished and await self._is_booked(totals.volume):
            book, row = replace(book, problem=None), None
        if row and not certain:
            row = replace(row, flags=row.flags | {SaleFlag.UNCONFIRMED})
        self.publish()
        await self.write_book(book, row)
        if not finished:
            self._at_rest = (digits, transaction, totals)
            await self._report_meters(totals)
        return digits

    async def write_book(self, book: Book, row: Row | None = None) -> None:
        """Store the book, together with the sale that it accounts for."""
        if book != self.book:
            sales = [self._sale(book, row)] if row else []
            await self.store({f"hose/{self.number}": asdict(book)}, sales)
        self._seen.clear()
        if book.order:
            self.distrust_stock()
        self.publish()

    def distrust_stock(self) -> None:
        """Have the poll read the register again, whatever becomes of a command."""
        self._at_rest, self.tend_at = None, 0.0

    async def _is_booked(self, total: int) -> bool:
        """Ask the sales, since the book of a rebuilt ledger may be older than they."""
        if total == (self.book or Book()).total:
            return False
        last = await self.bus.journal.last_sale(self.number, 1)
        return last is not None and last.total_volume == total * CENT

    async def _finish(self) -> None:
        """Store a finished sale, and only then confirm it.

        The status stays `finished` until it is next read, so the station cannot take a
        nozzle that is still out for one that was just lifted.
        """
        digits = await self.take_stock()
        # The disk took its time, and Topaz wants the very last figures to be read.
        if (
            digits
            and self.state is State.FINISHED
            and await self.session.agreed(self.requests.sale(), digits) == digits
        ):
            await self.session.tell(self.requests.confirm())

    async def _read_live_volume(self) -> None:
        """Read a figure that is only shown, for which one reading will do."""
        await self.introduce()
        self._live_at = time.monotonic() + LIVE_INTERVAL
        volume = None if self.price is None else await self._ask_live_volume()
        if volume is None:
            digits = await self.session.ask(self.requests.sale())
            layout = codec.layouts_for(digits, self.layout)[0]
            volume, _, price = codec.split_sale(digits, layout)
            self.price = self.price or price
        if self.state is State.DELIVERING:
            self._live = volume
            self.publish()

    async def _ask_live_volume(self) -> int | None:
        query = self.requests.live_volume()
        for _ in range(0 if self.lacks(query) else TRIES):
            if isinstance(volume := await self.session.tell(query), int):
                return volume
        self._lacks.add(query.request)
        return None

    def _split(self, digits: str) -> tuple[Figures, bool]:
        """Return the figures, and whether they can be read in no other way."""
        layouts = codec.layouts_for(digits, self.layout)
        if len(layouts) == 1:
            self.layout = layouts[0]
        return codec.split_sale(digits, layouts[0]), len(layouts) == 1

    async def _report_meters(self, totals: Totals) -> None:
        self._tend_later()
        wrap, step = 10**totals.digits, self.money_step
        await self.bus.journal.read_meters(
            self.number,
            1,
            MeterReading(totals.volume * CENT, wrap * CENT),
            MeterReading(totals.amount * step, wrap * step),
        )

    def _tend_later(self) -> None:
        # Each address has its own moment in the interval, so no round takes them all.
        now, moment = time.monotonic(), self.number * _GOLDEN_RATIO * METER_INTERVAL
        self.tend_at = now + (moment - now) % METER_INTERVAL

    def _money(self, steps: int | None) -> Decimal | None:
        return None if steps is None else steps * self.money_step

    def _sale(self, book: Book, row: Row) -> Sale:
        return Sale(
            key=self.sale_key(book.rows),
            time=self.bus.journal.now(),
            pump=self.number,
            nozzle=1,
            volume=None if row.volume is None else row.volume * CENT,
            amount=self._money(row.amount),
            price=self._money(self.price),
            total_volume=None if row.total is None else row.total * CENT,
            flags=row.flags,
        )
