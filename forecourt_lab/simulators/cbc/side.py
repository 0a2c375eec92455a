"""One side of a pump behind a concentrator."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import ROUND_DOWN, Decimal
import time
from typing import TYPE_CHECKING

from ..device import card_number
from ..pump import ZERO, Delivery, Nozzle, Pump, Quantity
from .sales import Decimals, Sale

if TYPE_CHECKING:
    from .concentrator import Concentrator


@dataclass
class Order:
    """What has been said about the next sale, or the running one."""

    authorized: bool = False
    amount: Decimal | None = None
    volume: Decimal | None = None
    # A volume preset holds for one nozzle only.
    nozzle: int | None = None
    attendant: str | None = None
    customer: str | None = None
    expires: float | None = None


class Side(Pump):
    """Up to four nozzles, one sale at a time."""

    def __init__(
        self,
        unit: "Concentrator",
        number: int,
        nozzles: Iterable[Nozzle],
        decimal_code: int,
    ) -> None:
        """Start free."""
        super().__init__(number, nozzles, unit.truth)
        self.decimal_code = decimal_code
        self.blocked = False
        self.card_sensor = True
        self.can_stop = True
        self.level = 0
        # The nozzle on the display.
        self.active = self.nozzle.number
        self._unit = unit
        self._order = Order()
        self._calling = False
        self._started: float | None = None
        self._paused = False
        self._just_finished = False
        self._exact_amount: Decimal | None = None
        if unit.profile.vendor_quirks:
            self.rounding = ROUND_DOWN

    @property
    def decimals(self) -> Decimals:
        """How many decimals this pump's figures have."""
        return Decimals.of(self.decimal_code, self._unit.profile)

    @property
    def volume_step(self) -> Decimal:
        """The smallest volume the meter counts."""
        return Decimal(1).scaleb(-self.decimals.volume)

    @property
    def amount(self) -> Decimal:
        """The money on the display; a money preset that was reached shows exactly."""
        if self._exact_amount is not None:
            return self._exact_amount
        step = Decimal(1).scaleb(-self.decimals.amount)
        return (self.volume * self.price).quantize(step, self.rounding)

    @property
    def order(self) -> Order:
        """The pending or running order, unless its time to lift has run out."""
        expires = self._order.expires
        if expires is not None and self._unit.clock.elapsed() >= expires:
            self._order = Order()
        return self._order

    @property
    def known_cards(self) -> list[str]:
        """The cards that the concentrator has stored."""
        return self._unit.cards.numbers

    @property
    def in_sale(self) -> bool:
        """Whether a sale has begun and not ended."""
        return self._started is not None

    @property
    def running(self) -> bool:
        """Whether the motor is on."""
        return self.in_sale and not self._paused and self.volume != self.limit

    @property
    def paused(self) -> bool:
        """Whether the sale is paused."""
        return self._paused

    @property
    def status(self) -> str:
        """The status letter, leaving aside the brief `C`."""
        if self.silent:
            return "F"
        if self._calling or self._paused:
            return "E"
        if self.in_sale:
            return "A"
        if self.order.authorized:
            return "P"
        return "B" if self.blocked else "L"

    def report_status(self) -> str:
        """Return the letter for a status reply; the first after a sale is `C`."""
        finished, self._just_finished = self._just_finished, False
        status = self.status
        return "C" if finished and status in "LB" else status

    def code(self, nozzle: int = 1) -> int:
        """Return the code of one of this side's nozzles."""
        return (nozzle - 1) << 6 | self.number + 3

    def present_card(self, card: str, nozzle: int = 1) -> bool:
        """Show a card to the sensor, and tell whether it released the pump."""
        card, unit = card_number(card), self._unit
        if "?A" not in unit.profile.commands or not self.card_sensor:
            return False
        if card in unit.cards.blacklist or self.in_sale:
            return False
        if (stored := unit.cards.find(card)) is None:
            unit.cards.report_unknown(card, self.code(nozzle), unit.clock.now())
            return False
        releases = stored.releases_at(unit.clock.now())
        if stored.is_customer:
            self.order.customer = card
        elif releases:
            self.order.attendant = card
        if releases:
            self.authorize("card")
        return releases

    def authorize(self, kind: str = "authorize") -> None:
        """Allow one sale, or let a paused one go on."""
        if self._paused:
            self._paused = False
            self._note_authorization("resume")
            return
        self._note_authorization(kind)
        if not self.in_sale:
            self.order.authorized = True
            self._start_if_allowed()

    def free(self) -> None:
        """Let anybody fuel, beginning with whoever is waiting."""
        self.blocked = False
        if self._calling:
            self._note_authorization("free")
            self._start_if_allowed()

    def block(self) -> None:
        """Make further sales wait for an authorisation. A running one goes on."""
        self.blocked = True
        if not self.in_sale and self._unit.block_withdraws_authorization:
            self._order = Order()

    def stop(self) -> None:
        """End the sale, or withdraw its authorisation, and block."""
        self.blocked = True
        if self.can_stop or not self.in_sale:
            self._finish()

    def pause(self) -> None:
        """Halt a running sale."""
        self._paused = self.in_sale

    def reboot(self) -> None:
        """End any delivery and forget any authorisation."""
        self._finish()

    def add_sale(self, litres: Quantity, nozzle: int, ended: datetime) -> None:
        """Make a whole sale in the past, whatever the pump is doing now."""
        volume, price = self._metered(litres), self.nozzles[nozzle].price
        step = Decimal(1).scaleb(-self.decimals.amount)
        amount = (volume * price).quantize(step, self.rounding)
        record = self._unit.sales.write_pointer
        delivery = Delivery(
            time.monotonic(), self.number, nozzle, volume, amount, price, record=record
        )
        self._store(delivery, level=0, seconds=int(volume * 2), ended=ended)

    def _on_lift(self) -> None:
        self._calling = True
        self.active = self.lifted or self.active
        self._start_if_allowed()

    def _start_if_allowed(self) -> None:
        order = self.order
        ordered = order.nozzle in (None, self.active)
        if not self._calling or (self.blocked and not (order.authorized and ordered)):
            return
        self._calling = False
        self._started = self._unit.clock.elapsed()
        self._exact_amount = order.expires = None
        self.volume = ZERO
        self.price = self.nozzles[self.active].prices[self.level]
        self.limit = order.volume if ordered else None
        if order.amount and self.price:
            self.limit = self._metered(order.amount / self.price)

    def _on_limit(self) -> None:
        self._exact_amount = self._order.amount

    def _on_hang_up(self) -> None:
        self._calling = False
        if self.in_sale:
            self._finish()

    def _finish(self) -> None:
        clock, order = self._unit.clock, self._order
        if self._started is not None and (self.volume or self._unit.stores_empty_sales):
            delivery = Delivery(
                time.monotonic(),
                self.number,
                self.active,
                self.volume,
                self.amount,
                self.price,
                order.attendant,
                order.customer,
                self._unit.sales.write_pointer,
            )
            seconds = int(clock.elapsed() - self._started)
            self._store(delivery, level=self.level, seconds=seconds, ended=clock.now())
            self._just_finished = True
        self._started = None
        self._paused = False
        self._order = Order()

    def _store(
        self, delivery: Delivery, *, level: int, seconds: int, ended: datetime
    ) -> None:
        self._book(delivery)
        sales = self._unit.sales
        sales.append(
            Sale(
                delivery,
                sales.write_pointer,
                self.code(delivery.nozzle),
                self.decimal_code,
                level,
                seconds,
                ended,
                self.nozzles[delivery.nozzle].total_volume,
            )
        )
