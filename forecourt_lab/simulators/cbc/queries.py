"""Status, live values and the `&T` queries."""

from decimal import Decimal
from typing import TYPE_CHECKING

from ..pump import Nozzle, digits
from .sales import RING_SIZE, checked
from .side import Side

if TYPE_CHECKING:
    from .concentrator import Concentrator

BATTERY_STEPS_PER_VOLT = Decimal("10.2")


def status(unit: "Concentrator") -> str:
    """Answer `&S`."""
    profile = unit.profile
    letters = "".join(
        side.report_status() if (side := unit.pumps.get(number)) else "F"
        for number in range(1, profile.sides + 1)
    )
    if profile.model_digit is None:
        return f"(S{letters})"
    # A ninth channel takes the place of the DIP field.
    letters = (letters + profile.dip_field)[:36]
    battery = round(unit.battery_volts * BATTERY_STEPS_PER_VOLT)
    power = f"{'G' if unit.mains else 'B'}{battery:02X}"
    return f"(S{letters}{profile.model_digit}{profile.firmware}M1.0{power})"


def _active_sides(unit: "Concentrator") -> list[Side]:
    lists_waiting = unit.profile.vendor_quirks
    return [
        side
        for _, side in sorted(unit.pumps.items())
        if not side.silent and (side.in_sale or (lists_waiting and side.status == "E"))
    ]


def live_values(unit: "Concentrator") -> str:
    """Answer `&V`."""
    money = unit.live_unit == "money"
    body = "".join(
        f"{side.code(side.active):02X}"
        + digits(side.amount if money else side.volume, 2, 6)
        for side in _active_sides(unit)
    )
    return f"({body or 0})"


def live_cards(unit: "Concentrator") -> str:
    """Answer `?V`."""
    body = "".join(
        f"{side.code(side.active):02X}{side.order.attendant or unit.profile.no_card}"
        for side in _active_sides(unit)
    )
    return checked(body) if body and unit.profile.vendor_quirks else f"({body or 0})"


def query(unit: "Concentrator", port: int, code: str, kind: str) -> str:
    """Answer `&T`. Nothing is documented for an absent nozzle, so nothing is sent."""
    found = unit.find(code)
    if found and found[0].silent:
        found = None
    write, read = unit.sales.write_pointer, unit.sales.read_pointer(port)
    if unit.profile.vendor_quirks and (kind in "PNI" or not found):
        write, read = (write - 1) % RING_SIZE, (read - 1) % RING_SIZE
        return checked(f"TG{code}{write:04d}{read:04d}")
    if kind == "P":
        return checked(f"TP99{write:04d}{read:04d}")
    if kind == "N":
        return checked(f"T{'G' if unit.licence == 'G' else 'C'}99{unit.serial_number}")
    if not found:
        return ""
    header = {"u": "U", "C": "s"}.get(kind, kind)
    return checked(f"T{header}{code}{_about_nozzle(unit, *found, kind)}")


def _about_nozzle(unit: "Concentrator", side: Side, nozzle: Nozzle, kind: str) -> str:
    vendor = unit.profile.vendor_quirks
    if kind in "Ll":
        width = 8 if kind == "L" else 10
        return digits(unit.reported_total(nozzle.total_volume), 2, width)
    if kind == "$":
        return digits(unit.reported_total(nozzle.total_amount), 2, 8)
    if kind in "Uu":
        decimals = 3 if vendor else side.decimals.price
        levels = (1, 0) if kind == "U" else (1, 0, 2)
        return "".join(digits(nozzle.prices[level], decimals, 4) for level in levels)
    if kind == "I":
        cards = (side.order.attendant, side.order.customer)
        return "".join(card or unit.profile.no_card for card in cards)
    channel, address = divmod(side.number - 1, 4)
    code = "" if vendor and not side.decimal_code else f"{side.decimal_code:02X}"
    third = nozzle.number if vendor else address + 1
    return f"{channel + 1:02d}{code}{third:02d}{len(side.nozzles):02d}"
