"""The concentrator's memory of sales, and the layouts it reports them in."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from ..device import byte_sum
from ..pump import Delivery, digits
from .profiles import Profile

RING_SIZE = 10_000
GOOD = "00"
UNUSED = "01"

T = TypeVar("T")


def checked(body: str) -> str:
    """Frame a body with its checksum."""
    return f"({body}{byte_sum(body.encode()).decode()})"


class Decimals(NamedTuple):
    """What a decimal code says."""

    amount: int
    volume: int
    price: int

    @classmethod
    def of(cls, code: int, profile: Profile) -> "Decimals":
        """Read a decimal code as this model applies it."""
        amount, volume, price = code & 3, code >> 2 & 3, code >> 4 & 3
        if profile.vendor_quirks:
            return cls(amount or 2, volume or 2, price)
        return cls(amount, volume, price)


class Ring(Generic[T]):
    """Ten thousand slots, with one write pointer and a read pointer per port."""

    def __init__(self, first_record: int) -> None:
        """Start empty."""
        if not 0 <= first_record < RING_SIZE:
            raise ValueError(f"Records are numbered 0 to 9999, not {first_record}")
        self.slots: dict[int, T] = {}
        # Positions count on past the wrap; only the pointers are taken modulo.
        self._first = self._written = first_record
        self._read: dict[int, int] = {}

    @property
    def write_pointer(self) -> int:
        """The slot that is written next."""
        return self._written % RING_SIZE

    def read_pointer(self, port: int) -> int:
        """Return the slot that `port` reads next."""
        return self._position(port) % RING_SIZE

    def unread(self, port: int) -> int:
        """Return how many entries wait for `port`."""
        return self._written - self._position(port)

    def append(self, entry: T) -> None:
        """Store an entry, over the oldest if the ring is full."""
        self.slots[self.write_pointer] = entry
        self._written += 1

    def oldest_unread(self, port: int) -> T | None:
        """Return the entry under the port's pointer, without moving it."""
        return self.slots[self.read_pointer(port)] if self.unread(port) else None

    def advance(self, port: int) -> None:
        """Move the port's pointer on, unless nothing is unread."""
        self._read[port] = min(self._position(port) + 1, self._written)

    def _position(self, port: int) -> int:
        return max(self._read.get(port, self._first), self._written - RING_SIZE + 1)


@dataclass(frozen=True, slots=True)
class Sale:
    """A delivery as the concentrator stores it."""

    delivery: Delivery
    record: int
    nozzle_code: int
    decimal_code: int
    level: int
    seconds: int
    ended: datetime
    closing_total: Decimal
    integrity: str = GOOD


@dataclass(frozen=True)
class SaleLayouts:
    """One sale in each of the layouts of one unit."""

    sale: Sale
    profile: Profile
    # The licence character and the serial number.
    identity: str

    def plain(self) -> str:
        """Answer `&A`."""
        block = self._block()
        if self.profile.plain_sale_length == 34:
            total = byte_sum(bytes.fromhex(block[:30])).decode()
            return f"({block[:30]}{total})"
        return checked(block[: self.profile.plain_sale_length - 4])

    def identified(self) -> str:
        """Answer `&A67`."""
        return checked(f"A{self._block()}{self._attendant}{self._record}{GOOD}")

    def dual(self) -> str:
        """Answer `&@`."""
        return checked(f"@{self._block()}{self._attendant}{self._customer}{GOOD}")

    def paf1(self) -> str:
        """Answer `&A2`."""
        head = f"a2{self.identity}{self._figures()}{self.sale.ended:%d%H%M%m%y}"
        return checked(f"{head}{self._closing()}{self._details()}{self.sale.integrity}")

    def paf2(self) -> str:
        """Answer `&A3`."""
        head = f"a3{self.identity}{self._figures()}{self.sale.ended:%y%m%d%H%M%S}"
        details = self._details() if self.profile.full_paf2 else "0" * 56
        return checked(f"{head}{self._closing()}{details}00{self.sale.integrity}")

    def extended(self) -> str:
        """Answer `&A4`."""
        sale = self.sale
        head = f"a4{self.identity}{self._figures(wide=True)}{sale.ended:%y%m%d%H%M%S}"
        tail = f"{'0' * 15}{sale.level << 6 | sale.decimal_code:02X}{sale.integrity}"
        return checked(f"{head}{self._closing()}{self._details()}{tail}")

    def record(self) -> str:
        """Answer `&LR`."""
        head = f"{self._block()[:46]}00{self._attendant}"
        if self.profile.record_length == 74:
            return checked(f"{head}{self._record}{self.sale.integrity}")
        return checked(f"{head}0000{self._customer[:8]}{self.sale.integrity}")

    def record_as_paf1(self) -> str:
        """Answer `&LC`."""
        if self.profile.record_as_paf1_length == 123:
            return self.paf1()
        cards = f"{self._attendant}{self._record}{self._customer}"
        return checked(f"00{self._block()[:46]}00{cards}")

    @property
    def _attendant(self) -> str:
        return self.sale.delivery.attendant or self.profile.no_card

    @property
    def _customer(self) -> str:
        return self.sale.delivery.customer or self.profile.no_card

    @property
    def _record(self) -> str:
        return f"{self.sale.record:04d}"

    def _figures(self, *, wide: bool = False) -> str:
        sale, delivery = self.sale, self.sale.delivery
        decimals = Decimals.of(sale.decimal_code, self.profile)
        width = 8 if wide else 6
        # The extended layout has a byte of its own for the level.
        code = sale.decimal_code if wide else sale.level << 6 | sale.decimal_code
        return (
            digits(delivery.amount, decimals.amount, width)
            + digits(delivery.volume, decimals.volume, width)
            + digits(delivery.price, decimals.price, width - 2)
            + f"{code:02X}{min(sale.seconds, 0xFFFF):04X}{sale.nozzle_code:02X}"
        )

    def _block(self) -> str:
        sale = self.sale
        return (
            f"{self._figures()}{sale.ended:%d%H%M%m}{self._record}"
            f"{digits(sale.closing_total, 2, 10)}{sale.integrity}"
        )

    def _closing(self) -> str:
        return f"00{self._record}{digits(self.sale.closing_total, 2, 10)}"

    def _details(self) -> str:
        opening = digits(self.sale.closing_total - self.sale.delivery.volume, 2, 10)
        # Forecourt number, fuel, tank and tank volume: zeros, as on a unit left unset.
        return f"{opening}{'0' * 14}{self._attendant}{self._customer}"


def unused_slot(command: str, profile: Profile) -> str:
    """Answer `&LR` or `&LC` for a slot that was never written."""
    if command == "&LR":
        return checked("F" * (profile.record_length - 6) + UNUSED)
    return checked(f"a2{'F' * 43}00{'F' * 70}{UNUSED}")
