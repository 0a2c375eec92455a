"""Every AZT request, and what its reply means.

Volumes are in centilitres, and money in the dispenser's own smallest unit.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
import re
from typing import NamedTuple

from ...model import InvalidRequestError
from ..bus.money import cost_of
from ..bus.session import Heard, Query
from .framing import Short, decode, encode

LARGEST_PRESET = 99_000
LARGEST_MONEY_PRESET = 999_999
HIGHEST_PRICE = 9999
HIGHEST_UNIT_ID = 99_999
BROADCAST_ITEMS = {
    "backlight": 0,
    "show_address": 1,
    "display_test": 2,
    "show_totals": 3,
}


class State(StrEnum):
    """The first character of a status."""

    HUNG_UP = "0"
    LIFTED = "1"
    AUTHORIZED = "2"
    DELIVERING = "3"
    FINISHED = "4"
    KEYED_IN = "8"
    UNKNOWN = "?"

    @property
    def is_idle(self) -> bool:
        """Whether the hose takes a price or a preset."""
        return self in (State.HUNG_UP, State.LIFTED)


class Status(NamedTuple):
    """The reply to `1`."""

    state: State
    excess: bool = False
    """The sale overran its preset, or nobody authorised it."""
    fault: bool = False


class Layout(NamedTuple):
    """The digits of each field of the sale data."""

    volume: int
    amount: int
    price: int


class Figures(NamedTuple):
    """The sale register."""

    volume: int
    amount: int
    price: int

    @property
    def add_up(self) -> bool:
        """Whether the amount is the volume's cost, give or take one meter step."""
        error = abs(self.amount - cost_of(self.volume * 10, self.price))
        return error <= (self.price // 100 + 1 if self.volume else 0)


class Totals(NamedTuple):
    """The totalisers, and the digits that each has."""

    volume: int
    amount: int
    digits: int


class Whereabouts(NamedTuple):
    """Where the unit with some ID is."""

    address: int
    hose_mode: int


NARROW, WIDE, TYPE_H = Layout(6, 6, 4), Layout(6, 8, 6), Layout(5, 7, 4)
LAYOUTS = {"5-7-4": TYPE_H, "6-6-4": NARROW, "6-8-6": WIDE, "6-7-4": Layout(6, 7, 4)}
# The maker's table numbers the types from 3A, and other firmware sends their letters.
# `A` is missing here because it is type H in the one and type A in the other.
LAYOUT_OF_TYPE = {
    **dict.fromkeys(":<=>CDE", NARROW),
    **dict.fromkeys(";?@BFG", WIDE),
    "H": TYPE_H,
}


def split_sale(digits: str, layout: Layout) -> Figures:
    """Cut sale data into its fields."""
    amount_at, price_at = layout.volume, layout.volume + layout.amount
    return Figures(
        int(digits[:amount_at]), int(digits[amount_at:price_at]), int(digits[price_at:])
    )


def layouts_for(digits: str, known: Layout | None) -> list[Layout]:
    """Return the layouts that sale data may have, the likeliest first."""
    if known and sum(known) == len(digits):
        return [known]
    fitting = [layout for layout in LAYOUTS.values() if sum(layout) == len(digits)]
    return [each for each in fitting if split_sale(digits, each).add_up] or fitting


def _status(text: str) -> Status:
    state = State(text[0]) if text[0] in State else State.UNKNOWN
    excess = state is State.FINISHED and text[1:2] == "1"
    return Status(state, excess, fault=len(text) > 2 and bool(ord(text[2]) & 1))


def _totals(text: str) -> Totals:
    half = len(text) // 2
    return Totals(int(text[:half]), int(text[half:]), half)


def _field(value: int, width: int) -> str:
    # A dispenser ignores surplus digits, so 102.50 would become 10.25.
    if not 0 <= value < 10**width:
        raise InvalidRequestError("invalid_number", value=value)
    return f"{value:0{width}d}"


@dataclass(frozen=True, slots=True)
class Requests:
    """The requests to one address, or with None those that carry no address."""

    address: int | None
    parity: bool = False

    def status(self) -> Query[Status]:
        """Ask what the hose is doing."""
        return self._data("1", r"[0-9].{0,3}", _status)

    def authorize(self) -> Query[Short]:
        """Allow the sale that was preset."""
        return self._command("2")

    def stop(self) -> Query[Short]:
        """End a delivery, or withdraw an authorisation or a keyed preset."""
        return self._command("3")

    def live_volume(self) -> Query[int | Short]:
        """Ask for the volume so far."""
        return self._optional("4", r"\d{6}", int)

    def sale(self) -> Query[str]:
        """Ask for the sale data, which takes a layout to read."""
        return self._data("5", r"\d{16,17}|\d{20}", str)

    def totals(self) -> Query[Totals]:
        """Ask for the totalisers."""
        return self._data("6", r"(\d\d){8,12}", _totals)

    def type_code(self) -> Query[str | Short]:
        """Ask for the type of dispenser."""
        return self._optional("7", r"\D", str)

    def confirm(self) -> Query[Short]:
        """Say that the finished sale is stored."""
        return self._command("8")

    def parameter_codes(self) -> Query[str | Short]:
        """Ask which parameters there are."""
        return self._optional("N", r".+", str)

    def parameter(self, code: str) -> Query[str | Short]:
        """Ask for one parameter's digits. Their number varies with the firmware."""
        return self._optional(f"N{code}", rf"{re.escape(code)}\d+", lambda t: t[1:])

    def write_parameter(self, code: str, value: int, width: int) -> Query[Short]:
        """Set one parameter. One that the firmware lacks is acknowledged too."""
        return self._command(f"O{code}{_field(value, width)}")

    def version(self) -> Query[int | Short]:
        """Ask for the protocol version."""
        return self._optional("P", r"\d{8}", int)

    def set_price(self, price: int) -> Query[Short]:
        """Set the price, which wipes the sale register."""
        return self._command(f"Q{_field(price, 4)}")

    def set_slow_down(self, volume: int) -> Query[Short]:
        """Set how long before the end of a preset the flow is throttled."""
        return self._command(f"R{_field(volume, 3)}")

    def preset_money(self, amount: int) -> Query[Short]:
        """Limit the next sale by its cost."""
        return self._command(f"S{_field(amount, 6)}")

    def preset_volume(
        self, volume: int, *, fill_up: bool = False, branch: int | None = None
    ) -> Query[Short]:
        """Limit the next sale by volume. Any sixth character can mean a fill-up."""
        flags = f"1{_field(branch, 1)}" if branch else "1" * fill_up
        return self._command(f"T{_field(volume, 5)}{flags}")

    def top_up(self) -> Query[Short]:
        """Make the rest of the last preset the next one."""
        return self._command("U")

    def force_start(self) -> Query[Short]:
        """Start the motor wherever the nozzle is."""
        return self._command("V")

    def preset(self) -> Query[int | Short]:
        """Ask for the preset that waits."""
        return self._optional("X", r"\d{6}", int)

    def transaction(self) -> Query[int | Short]:
        """Ask for the count of authorisations and price changes."""
        return self._optional("Y", r"\d{8}", int)

    def fault_code(self) -> Query[int | Short]:
        """Ask a Topaz unit what its fault is."""
        return self._optional("\\", r"\d{3}(\d\d){0,2}", lambda text: int(text[:3]))

    def switch(self, item: str, *, on: bool) -> bytes:
        """Return the broadcast that switches one of `BROADCAST_ITEMS`."""
        return encode(None, f"W{BROADCAST_ITEMS[item]}{on:d}", parity=self.parity)

    def stop_all(self) -> bytes:
        """Return the broadcast stop, which version 1 ignores."""
        return encode(None, "W40", parity=self.parity)

    def unit_id(self) -> Query[int]:
        """Ask the only unit on the line for its ID."""
        return self._data("W1?", r"\d{5}", int)

    def look_up(self, unit_id: int) -> Query[Whereabouts | Short]:
        """Ask the unit with an ID for its address."""
        return self._optional(
            f"]{_field(unit_id, 5)}000",
            r"\d{4}",
            lambda text: Whereabouts(int(text[:3]), int(text[3])),
        )

    def assign(self, unit_id: int, address: int) -> Query[Short]:
        """Give the unit with an ID another address."""
        return self._command(f"]{_field(unit_id, 5)}{_field(address, 3)}")

    def _command(self, text: str) -> Query[Short]:
        return self._query(text, lambda r: r if isinstance(r, Short) else None)

    def _data[T](self, text: str, shape: str, parse: Callable[[str], T]) -> Query[T]:
        def meaning(reply: str | Short) -> T | None:
            fits = isinstance(reply, str) and re.fullmatch(shape, reply)
            return parse(fits[0]) if fits else None

        return self._query(text, meaning)

    def _optional[T](
        self, text: str, shape: str, parse: Callable[[str], T]
    ) -> Query[T | Short]:
        def meaning(reply: str | Short) -> T | Short | None:
            if isinstance(reply, Short):
                return None if reply is Short.DONE else reply
            return parse(reply) if re.fullmatch(shape, reply) else None

        return self._query(text, meaning)

    def _query[T](
        self, text: str, meaning: Callable[[str | Short], T | None]
    ) -> Query[T]:
        def read(received: bytes) -> Heard[T] | None:
            replies = decode(received, parity=self.parity)
            # Whatever was held up on the way comes before our own answer.
            for reply in reversed(replies):
                if (value := meaning(reply)) is not None:
                    return Heard(value, alone=len(replies) == 1)
            return None

        return Query(encode(self.address, text, parity=self.parity), read)
