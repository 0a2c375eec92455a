"""Requests for a concentrator's state and control, and their replies."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
import re

from .framing import (
    HEX,
    NOTHING,
    Blank,
    FrameError,
    Query,
    fields,
    frame,
    signed,
    verified,
)

QUERY_TIMEOUT = 2.0
"""`&T` may have to ask the pump itself."""
QUICK_TIMEOUT = 0.5
SECONDS_TO_LIFT = 99
"""The longest that an identified preset can wait for the nozzle."""


class Letter(StrEnum):
    """A side's state."""

    FREE = "L"
    BLOCKED = "B"
    WAITING = "E"
    AUTHORIZED = "P"
    DISPENSING = "A"
    FINISHED = "C"
    ABSENT = "F"


class Mode(StrEnum):
    """What `&M` can tell a side."""

    FREE = "L"
    BLOCK = "B"
    AUTHORIZE = "A"
    STOP = "S"
    PAUSE = "P"
    SENSOR_ON = "H"
    SENSOR_OFF = "I"


class Outcome(StrEnum):
    """The answer to a control command."""

    DONE = ""
    PUMP_TIMED_OUT = "t"
    BAD_NOZZLE = "b"
    BAD_ANSWER = "r"
    BAD_MODE = "m"
    FULL = "f"


class Total(StrEnum):
    """The totalisers that `&T` reads. All have two decimals."""

    VOLUME = "L"
    LONG_VOLUME = "l"
    MONEY = "$"

    @property
    def digits(self) -> int:
        """How many digits the reply has."""
        return 10 if self is Total.LONG_VOLUME else 8


@dataclass(frozen=True, slots=True, kw_only=True)
class Status:
    """The reply to `&S`. Only the variant with a trailer has more than letters."""

    letters: str
    doubtful: str = ""
    """Channel 9 on a Horustech, but the DIP switches on a CBC."""
    model: str | None = None
    firmware: str | None = None
    monitor: str | None = None
    mains: bool | None = None
    battery_volts: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Pointers:
    """Where the ring of sales is written, and where this port reads it."""

    write: int
    read: int
    header: str
    """`P` from hardware; `G` from the maker's simulator, which has other quirks too."""


@dataclass(frozen=True, slots=True)
class NozzleSetup:
    """The reply to `&T` with `C`."""

    channel: int
    decimal_code: int
    nozzles_on_side: int


_LETTER = f"[{''.join(Letter)}]"
_PLAIN_STATUS = re.compile(f"S({_LETTER}{{48}}|{_LETTER}{{15}})")
_STATUS_WITH_TRAILER = re.compile(
    f"S({_LETTER}{{32}})(.{{4}})([0-9])(V[ -~]{{3}})(M[ -~]{{3}})([GB])({HEX}{{2}})"
)


def _decode_status(body: str) -> Status:
    if match := _PLAIN_STATUS.fullmatch(body):
        return Status(letters=match[1])
    match = fields(_STATUS_WITH_TRAILER, body)
    return Status(
        letters=match[1],
        doubtful=match[2],
        model=match[3],
        firmware=match[4],
        monitor=match[5],
        mains=match[6] == "G",
        battery_volts=round(int(match[7], 16) / Decimal("10.2"), 2),
    )


def _decode_live(body: str) -> dict[int, int]:
    if body == "0":
        return {}
    fields(f"({HEX}{{2}}[0-9]{{6}})+", body)
    return {
        int(body[at : at + 2], 16): int(body[at + 2 : at + 8])
        for at in range(0, len(body), 8)
    }


STATUS = Query(frame("&S"), _decode_status, "status", QUICK_TIMEOUT)
LIVE_VALUES = Query(frame("&V"), _decode_live, "live", QUICK_TIMEOUT)


def pointers(headers: str = "PG") -> Query[Pointers]:
    """Ask for the ring's pointers, accepting only the given headers."""

    def decode(body: str) -> Pointers:
        match = fields(f"T([{headers}])99([0-9]{{4}})([0-9]{{4}})", verified(body))
        return Pointers(int(match[2]), int(match[3]), match[1])

    return Query(signed("&T99P"), decode, "unit")


SERIAL_NUMBER = Query(
    signed("&T99N"),
    lambda body: fields(f"T[GC]99({HEX}{{8}})", verified(body))[1],
    "unit",
)


def _nozzle_query[T](
    nozzle: int, letter: str, header: str, layout: str, value: Callable[[str], T]
) -> Query[T | Blank]:
    def decode(body: str) -> T | Blank:
        if re.fullmatch(r"T\?.", body):
            return NOTHING
        match = fields(f"T([{header}G]){nozzle:02X}(.*)", verified(body))
        # The maker's simulator answers `TG` for an absent nozzle, and has sent a
        # decimal point inside a price. Both are replies, but hold no value.
        if match[1] == "G" or not re.fullmatch(layout, match[2]):
            return NOTHING
        return value(match[2])

    return Query(
        signed(f"&T{nozzle:02X}{letter}"), decode, f"nozzle {nozzle}", QUERY_TIMEOUT
    )


def total(nozzle: int, which: Total) -> Query[Decimal | Blank]:
    """Ask for a totaliser."""
    layout = f"[0-9]{{{which.digits}}}"
    return _nozzle_query(
        nozzle, which, which, layout, lambda digits: Decimal(digits).scaleb(-2)
    )


def prices(nozzle: int, levels: int) -> Query[tuple[int, ...] | Blank]:
    """Ask for two or three prices, as unscaled digits in the order of their levels."""

    def in_order(digits: str) -> tuple[int, ...]:
        credit, cash, *debit = (int(digits[n * 4 : n * 4 + 4]) for n in range(levels))
        return (cash, credit, *debit)

    letter = "u" if levels == 3 else "U"
    return _nozzle_query(nozzle, letter, "U", f"[0-9]{{{4 * levels}}}", in_order)


def nozzle_setup(nozzle: int) -> Query[NozzleSetup | Blank]:
    """Ask for a nozzle's decimal code, and how many nozzles its side has."""
    return _nozzle_query(
        nozzle,
        "C",
        "s",
        f"[0-9]{{2}}{HEX}{{2}}..[0-9]{{2}}",
        lambda text: NozzleSetup(int(text[:2]), int(text[2:4], 16), int(text[6:])),
    )


def control(body: str, letter: str, nozzle: int) -> Query[Outcome]:
    """Return a command that is answered with its letter and nozzle, or an error."""

    def decode(reply: str) -> Outcome:
        match = fields(rf"{letter}(?:{nozzle:02X}|\?([tbrmf]))", reply)
        return Outcome(match[1] or "")

    return Query(signed(body), decode, letter)


def _number(value: int, width: int) -> str:
    if not 0 <= value < 10**width:
        raise ValueError(f"{value} does not fit {width} digits")
    return f"{value:0{width}}"


def set_mode(nozzle: int, mode: Mode) -> Query[Outcome]:
    """Change the mode of the side that a nozzle is on."""
    return control(f"&M{nozzle:02X}{mode}", "M", nozzle)


def set_price(nozzle: int, level: int, price: int, digits: int) -> Query[Outcome]:
    """Set a price, given in the pump's own smallest step."""
    return control(f"&U{nozzle:02X}{level}0{_number(price, digits)}", "U", nozzle)


def money_preset(nozzle: int, cents: int) -> Query[Outcome]:
    """Limit the side's next sale."""
    return control(f"&P{nozzle:02X}{_number(cents, 6)}", "P", nozzle)


def identified_preset(
    nozzle: int,
    tag: str,
    hundredths: int,
    *,
    by_volume: bool,
    customer: bool,
    seconds: int = SECONDS_TO_LIFT,
) -> Query[Outcome]:
    """Authorise one sale with a limit, in the name of a card."""
    body = (
        f"?F{nozzle:02X}P{tag}{customer:d}S{_number(hundredths, 6)}"
        f"{_number(seconds, 2)}{'V' if by_volume else '$'}00000"
    )
    return control(body, "F", nozzle)


def _moment(year: str, *month_to_second: str) -> datetime | Blank:
    """Return a clock's reading, which has no zone. An unset clock gives no date."""
    month, day, hour, minute, second = map(int, month_to_second)
    try:
        return datetime(2000 + int(year), month, day, hour, minute, second)  # noqa: DTZ001
    except ValueError:
        return NOTHING


_PAIR = "([0-9]{2})"


def _decode_clock(body: str) -> datetime | Blank:
    hour, minute, second, day, month, year = fields(
        f"REL {_PAIR}:{_PAIR}:{_PAIR} {_PAIR}/{_PAIR}/{_PAIR}", body
    ).groups()
    return _moment(year, month, day, hour, minute, second)


def _extended_clock(header: str) -> Callable[[str], datetime | Blank]:
    layout = f"{header}{_PAIR * 3}..{_PAIR * 3}"
    return lambda body: _moment(*fields(layout, verified(body)).groups())


CLOCK = Query(frame("&R"), _decode_clock, "clock", QUICK_TIMEOUT)
# Some firmware leaves the R out of its reply.
EXTENDED_CLOCK = Query(signed("&KR1"), _extended_clock("KR?1"), "clock", QUICK_TIMEOUT)


def set_clock(moment: datetime) -> Query[bool]:
    """Set the day, hour and minute. This cannot set the month or year."""

    def decode(body: str) -> bool:
        if body != "&H":
            raise FrameError("layout")
        return True

    return Query(frame(f"&H{moment:%d%H%M}"), decode, "clock", QUICK_TIMEOUT)


def set_extended_clock(moment: datetime) -> Query[datetime | Blank]:
    """Set the whole clock. The reply is the clock, unchanged if it refused."""
    weekday = moment.isoweekday() % 7 + 1
    request = signed(f"&KW1{moment:%y%m%d}{weekday:02}{moment:%H%M%S}")
    return Query(request, _extended_clock("KW1"), "clock", QUICK_TIMEOUT)
