"""A Companytec concentrator."""

from collections.abc import Callable, Iterable
from datetime import timedelta
from decimal import ROUND_DOWN, Decimal
from itertools import cycle
from typing import Literal

from ..device import SERIAL_PORT, take_bracketed
from ..pump import FuelDevice, Nozzle, Quantity, numbered
from . import calendar, control, queries
from .cards import CardMemory
from .profiles import PROFILES, Profile
from .requests import WRITES, Request, parse
from .sales import Ring, Sale, SaleLayouts, checked, unused_slot
from .side import Side

PRICES = ("5.899", "4.199", "6.099", "6.499")
EMPTY = "(0)"

LAYOUTS: dict[str, Callable[[SaleLayouts], str]] = {
    "&A": SaleLayouts.plain,
    "&A67": SaleLayouts.identified,
    "&@": SaleLayouts.dual,
    "&A2": SaleLayouts.paf1,
    "&A3": SaleLayouts.paf2,
    "&A4": SaleLayouts.extended,
    "&LR": SaleLayouts.record,
    "&LC": SaleLayouts.record_as_paf1,
}
# The maker's simulator answers slot 0 with a line of its own help text.
VENDOR_SLOT_0 = {
    "&LR": "Lê registro CBC06 (&LRrrrrKK)",
    "&LC": "Abastecimento PAF-1 (&A299)",
}
# Commands that need the unit and their fields, but not the port.
HANDLERS: dict[str, Callable[..., str]] = {
    "&S": queries.status,
    "&V": queries.live_values,
    "?V": queries.live_cards,
    "&U": control.set_price,
    "&U6": control.set_price,
    "&P": control.preset,
    "&M": control.set_mode,
    "?FP": control.identified_preset,
    "&R": calendar.read,
    "&H": calendar.write,
    "&KR1": calendar.read_extended,
    "&KW1": calendar.write_extended,
    "?FG": lambda unit, *fields: unit.cards.store(*fields),
    "?FA": lambda unit, *fields: unit.cards.delete(*fields),
    "?FL": lambda unit: unit.cards.erase(),
    "?LF": lambda unit, slot: unit.cards.read(slot),
    "&M99": lambda unit, *fields: unit.cards.edit_blacklist(*fields),
}


class Concentrator(FuelDevice[Side]):
    """A concentrator and its pumps. Pump 1 has the first status letter."""

    def __init__(
        self,
        profile: str | Profile = "cbc-06",
        pumps: int | Iterable[int] = 2,
        nozzles: int = 2,
        *,
        decimal_code: int = 0x3A,
        first_record: int | None = None,
    ) -> None:
        """Build a unit with so many pumps, or with these pump numbers."""
        super().__init__()
        self.profile = PROFILES[profile] if isinstance(profile, str) else profile
        vendor = self.profile.vendor_quirks
        self.sales: Ring[Sale] = Ring(
            int(vendor) if first_record is None else first_record
        )
        self.cards = CardMemory(vendor_quirks=vendor)
        self.serial_number = "99999999" if vendor else "00022246"
        self.licence = "G" if vendor else "4"
        self.mains = True
        self.battery_volts = Decimal("12.94")
        self.weekday_set = not vendor
        # The documents leave these open, so a client has to cope with either.
        self.live_unit: Literal["volume", "money"] = "volume"
        self.preset_authorizes = True
        self.block_withdraws_authorization = True
        self.stores_empty_sales = False
        for number in numbered(pumps):
            self.add_pump(number, nozzles, decimal_code=decimal_code)

    def add_pump(
        self, number: int, nozzles: int = 2, *, decimal_code: int = 0x3A
    ) -> Side:
        """Connect a pump, free and with its totalisers at 0."""
        self._check_free(number, self.profile.sides)
        if not 1 <= nozzles <= len(PRICES):
            raise ValueError(f"A side has 1 to 4 nozzles, not {nozzles}")
        hoses = [Nozzle(position + 1) for position in range(nozzles)]
        side = self.pumps[number] = Side(self, number, hoses, decimal_code)
        step = Decimal(1).scaleb(-side.decimals.price)
        for hose, price in zip(hoses, PRICES, strict=False):
            hose.price = Decimal(price).quantize(step, ROUND_DOWN)
        return side

    def add_sales(
        self,
        count: int,
        litres: Quantity | None = None,
        *,
        every: timedelta = timedelta(),
    ) -> None:
        """Store many sales at once, on each nozzle in turn, the last ending now."""
        hoses = cycle([(s, n) for s in self.pumps.values() for n in s.nozzles])
        now = self.clock.now()
        for age in reversed(range(count)):
            side, nozzle = next(hoses)
            # Volumes that differ let a test tell one sale from another.
            varied = Decimal(500 + len(self.deliveries) * 137 % 5501).scaleb(-2)
            side.add_sale(litres or varied, nozzle, now - every * age)

    def find(self, code: str) -> tuple[Side, Nozzle] | None:
        """Return the side and nozzle that a nozzle code names."""
        value = int(code, 16)
        side = self.pumps.get((value & 0x3F) - 3)
        if side and (nozzle := side.nozzles.get((value >> 6) + 1)):
            return side, nozzle
        return None

    def take_requests(self, buffer: bytearray) -> list[bytes]:
        """Cut out frames. The maker's simulator runs only one that opens a packet."""
        if not self.profile.vendor_quirks:
            return take_bracketed(buffer)
        frames = take_bracketed(buffer)[:1] if buffer.startswith(b"(") else []
        buffer.clear()
        return frames

    def handle(self, request: bytes, port: int = SERIAL_PORT) -> bytes:
        """Carry out one frame."""
        if (parsed := parse(request)) is None:
            return b""
        if parsed.command in WRITES:
            self.writes.append(request)
        if parsed.command not in self.profile.commands:
            return b""
        return self._answer(parsed, port).encode("latin-1")

    def _answer(self, request: Request, port: int) -> str:
        command, fields = request
        if command in HANDLERS:
            return HANDLERS[command](self, *fields)
        if command.startswith("&T"):
            return queries.query(self, port, *(fields or ("99", command[-1])))
        if command in ("&I", "?I"):
            (self.sales if command == "&I" else self.cards.unknown).advance(port)
            return ""
        if command == "?A":
            body = self.cards.unknown.oldest_unread(port)
            return checked(body) if body else EMPTY
        if fields:
            return self._read_slot(command, int(fields[0]))
        sale = self.sales.oldest_unread(port)
        return self._lay_out(command, sale) if sale else EMPTY

    def _read_slot(self, command: str, slot: int) -> str:
        if sale := self.sales.slots.get(slot):
            return self._lay_out(command, sale)
        if self.profile.vendor_quirks:
            return "" if slot else VENDOR_SLOT_0[command]
        return unused_slot(command, self.profile)

    def _lay_out(self, command: str, sale: Sale) -> str:
        identity = self.licence + self.serial_number
        return LAYOUTS[command](SaleLayouts(sale, self.profile, identity))
