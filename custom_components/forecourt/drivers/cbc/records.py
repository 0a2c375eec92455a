"""The layouts in which a concentrator reports a sale."""

from dataclasses import dataclass
from enum import StrEnum
import re

from .framing import (
    HEX,
    NOTHING,
    TAG,
    Blank,
    FrameError,
    Query,
    fields,
    frame,
    signed,
    tag_or_none,
    verified,
)

RING = 10_000
"""Record numbers run from 0000 to 9999 and then start again."""
ADVANCE = frame("&I")
"""Moves this port's read pointer on. It has no reply, so it is never sent blindly."""


class SaleFormat(StrEnum):
    """The requests for the oldest unread sale, richest first."""

    EXTENDED = "&A4"
    PAF2 = "&A3"
    PAF1 = "&A2"
    DUAL_TAG = "&@"
    IDENTIFIED = "&A67"
    PLAIN = "&A"


class SlotFormat(StrEnum):
    """The requests for a sale by its record number, richest first."""

    PAF1 = "&LC"
    PLAIN = "&LR"


@dataclass(frozen=True, slots=True)
class Decimals:
    """How many of the digits of each figure are decimals."""

    total: int
    volume: int
    price: int

    @classmethod
    def from_code(cls, code: int) -> Decimals:
        """Read a decimal code. Its top two bits are the price level, not decimals."""
        return cls(code & 3, code >> 2 & 3, code >> 4 & 3)


@dataclass(frozen=True, slots=True, kw_only=True)
class Record:
    """A sale as the wire gives it: unscaled, and with as much of a date as it has."""

    total: int
    volume: int
    price: int
    decimal_code: int
    duration: int
    nozzle: int
    day: int
    hour: int
    minute: int
    month: int | None = None
    year: int | None = None
    second: int | None = None
    number: int | None = None
    closing: int | None = None
    opening: int | None = None
    attendant: str | None = None
    customer: str | None = None
    intact: bool = True
    twins_before: int = 0
    """Earlier sales with the same gist, where no number tells them apart."""

    @property
    def gist(self) -> str:
        """What even the shortest layout says of the sale."""
        return (
            f"{self.nozzle:02X}/{self.day:02}{self.hour:02}{self.minute:02}"
            f"/{self.total}/{self.volume}/{self.duration}"
        )

    @property
    def fingerprint(self) -> str:
        """The same in every layout with a record number, which alone would repeat."""
        return f"{self.number}/{self.month}/{self.gist}/{self.closing}"


def _digits(**widths: int) -> str:
    return "".join(f"(?P<{name}>[0-9]{{{width}}})" for name, width in widths.items())


_CODES = f"(?P<decimal_code>{HEX}{{2}})(?P<duration>{HEX}{{4}})(?P<nozzle>{HEX}{{2}})"
_FIGURES = _digits(total=6, volume=6, price=4) + _CODES
_SHORT = _FIGURES + _digits(day=2, hour=2, minute=2)
_NUMBERED = _SHORT + _digits(month=2, number=4, closing=10)
_INTEGRITY = "(?P<integrity>..)"
_PLAIN = _NUMBERED + _INTEGRITY
_ATTENDANT = f"(?P<attendant>{TAG})"
_CUSTOMER = f"(?P<customer>{TAG})"
_FULL_TIME = _digits(year=2, month=2, day=2, hour=2, minute=2, second=2)
_FISCAL = (
    _digits(number=6, closing=10) + "(?P<opening>.{10}).{14}" + _ATTENDANT + _CUSTOMER
)
_PAF1_TIME = _digits(day=2, hour=2, minute=2, month=2, year=2)

LAYOUTS: dict[int, re.Pattern[str]] = {
    # By the length of the whole frame. None of them includes the checksum.
    length: re.compile(pattern)
    for length, pattern in {
        34: _SHORT,
        36: _SHORT + _digits(month=2),
        52: _PLAIN,
        74: f"{_NUMBERED}..{_ATTENDANT}.{{4}}{_INTEGRITY}",
        75: f"A{_PLAIN}{_ATTENDANT}.{{6}}",
        82: f"{_NUMBERED}..{_ATTENDANT}.{{4}}(?P<half_tag>.{{8}}){_INTEGRITY}",
        87: f"@{_PLAIN}{_ATTENDANT}{_CUSTOMER}..",
        90: f"00{_NUMBERED}..{_ATTENDANT}.{{4}}{_CUSTOMER}",
        123: f"a2.{{9}}{_FIGURES}{_PAF1_TIME}{_FISCAL}{_INTEGRITY}",
        127: f"a3.{{9}}{_FIGURES}{_FULL_TIME}{_FISCAL}..{_INTEGRITY}",
        148: f"a4.{{9}}{_digits(total=8, volume=8, price=6)}{_CODES}{_FULL_TIME}"
        f"{_FISCAL}.{{17}}{_INTEGRITY}",
    }.items()
}
HORUSTECH_SLOT_LENGTH = 82

_LENGTHS: dict[SaleFormat | SlotFormat, tuple[int, ...]] = {
    SaleFormat.EXTENDED: (148,),
    SaleFormat.PAF2: (127,),
    SaleFormat.PAF1: (123,),
    SaleFormat.DUAL_TAG: (87,),
    SaleFormat.IDENTIFIED: (75,),
    SaleFormat.PLAIN: (34, 36, 52),
    SlotFormat.PAF1: (90, 123),
    SlotFormat.PLAIN: (74, HORUSTECH_SLOT_LENGTH),
}
_UNUSED_SLOT = re.compile("(a2)?F{20,}(00)?F*01")


def oldest_sale(sale_format: SaleFormat) -> Query[Record | Blank]:
    """Ask for this port's oldest unread sale. Reading does not consume it."""
    # These two are spelt out: `(&A67)` is a command of its own, not `(&A)` signed.
    spelt_out = sale_format in (SaleFormat.IDENTIFIED, SaleFormat.PLAIN)
    return Query(
        frame(sale_format) if spelt_out else signed(sale_format),
        lambda body: NOTHING if body == "0" else _decode(body, _LENGTHS[sale_format]),
        "sale",
    )


def oldest_sale_as_text(sale_format: SaleFormat) -> Query[str]:
    """Ask for the oldest sale, and take any frame of its length that arrived intact."""
    query = oldest_sale(sale_format)
    lengths = _LENGTHS[sale_format]
    return Query(query.request, lambda body: _intact(body, lengths), query.shape)


def is_legible(text: str) -> bool:
    """Return whether what `oldest_sale_as_text` gave is a sale after all."""
    return bool(LAYOUTS[len(text) + 4].fullmatch(text))


def sale_in_slot(slot_format: SlotFormat, slot: int) -> Query[Record | Blank]:
    """Ask for a sale by its record number, leaving every read pointer alone."""
    return Query(
        signed(f"{slot_format}{slot:04}"),
        lambda body: _decode(body, _LENGTHS[slot_format]),
        "sale",
    )


def slot_reply_length(slot: int) -> Query[int]:
    """Ask how long a plain record is, which tells a Horustech from a CBC-06."""
    query = sale_in_slot(SlotFormat.PLAIN, slot)

    def measure(body: str) -> int:
        query.decode(body)
        return len(body) + 2

    return Query(query.request, measure, query.shape)


def _intact(body: str, lengths: tuple[int, ...]) -> str:
    if (length := len(body) + 2) not in lengths:
        raise FrameError("length")
    return _verified_short(body) if length == 34 else verified(body)


def _decode(body: str, lengths: tuple[int, ...]) -> Record | Blank:
    text = _intact(body, lengths)
    if _UNUSED_SLOT.fullmatch(text):
        return NOTHING
    found = fields(LAYOUTS[len(body) + 2], text).groupdict()

    def optional(name: str) -> int | None:
        digits = found.get(name, "")
        return int(digits) if digits.isascii() and digits.isdigit() else None

    number = optional("number")
    return Record(
        total=int(found["total"]),
        volume=int(found["volume"]),
        price=int(found["price"]),
        decimal_code=int(found["decimal_code"], 16),
        duration=int(found["duration"], 16),
        nozzle=int(found["nozzle"], 16),
        day=int(found["day"]),
        hour=int(found["hour"]),
        minute=int(found["minute"]),
        month=optional("month"),
        year=optional("year"),
        second=optional("second"),
        number=None if number is None else number % RING,
        closing=optional("closing"),
        opening=optional("opening"),
        attendant=tag_or_none(found.get("attendant")),
        customer=tag_or_none(found.get("customer")),
        intact=found.get("integrity", "00") == "00",
    )


def _verified_short(body: str) -> str:
    """Check the 34-character sale, whose checksum adds hex bytes, not characters."""
    *data, check = bytes.fromhex(fields(f"{HEX}{{32}}", body)[0])
    if sum(data) % 256 != check:
        raise FrameError("checksum")
    return body[:-2]
