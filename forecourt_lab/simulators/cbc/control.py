"""Prices, presets and modes."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..pump import Nozzle, from_digits
from .side import Side

if TYPE_CHECKING:
    from .concentrator import Concentrator

MODES: dict[str, Callable[[Side], None]] = {
    "L": Side.free,
    "B": Side.block,
    "A": Side.authorize,
    "S": Side.stop,
    "P": Side.pause,
    "H": lambda side: setattr(side, "card_sensor", True),
    "I": lambda side: setattr(side, "card_sensor", False),
}


def _reach(unit: "Concentrator", letter: str, code: str) -> tuple[Side, Nozzle] | str:
    """Return the nozzle to act on, or the reply that says why there is none."""
    found = unit.find(code)
    if found is None and not unit.profile.vendor_quirks:
        return f"({letter}?b)"
    if found is None or found[0].silent:
        pretends = unit.profile.vendor_quirks and letter == "M"
        return f"(M{code})" if pretends else f"({letter}?t)"
    return f"({letter}?r)" if found[0].refusing else found


def set_price(unit: "Concentrator", code: str, level: str, price: str) -> str:
    """Answer `&U`. The digits mean what the pump's decimal code makes of them."""
    if level == "2" and len(price) == 4:
        return ""
    if isinstance(found := _reach(unit, "U", code), str):
        return found
    side, nozzle = found
    decimals = side.decimals.price
    if unit.profile.vendor_quirks:
        price, decimals = price[-4:], decimals or 3
    nozzle.prices[int(level)] = from_digits(price, decimals)
    return f"(U{code})"


def preset(unit: "Concentrator", code: str, amount: str) -> str:
    """Answer `&P`."""
    if isinstance(found := _reach(unit, "P", code), str):
        return found
    side = found[0]
    if side.in_sale:
        return "(P?r)"
    side.order.amount = from_digits(amount, 2) or None
    side.order.volume = side.order.nozzle = None
    if unit.preset_authorizes:
        side.authorize("preset")
    return f"(P{code})"


def identified_preset(unit: "Concentrator", code: str, *fields: str) -> str:
    """Answer `?FP`."""
    card, role, authorize, limit, wait, kind = fields
    if isinstance(found := _reach(unit, "F", code), str):
        return found
    side, nozzle = found
    if side.in_sale:
        return "(F?t)"
    order = side.order
    if role == "1":
        order.customer = card
    elif role == "0" and not unit.profile.vendor_quirks:
        order.attendant = card
    value = from_digits(limit, 2) or None
    # A model without volume presets takes the same digits for money.
    if kind == "V" and unit.profile.volume_presets:
        order.amount, order.volume, order.nozzle = None, value, nozzle.number
    else:
        order.amount, order.volume, order.nozzle = value, None, None
    order.expires = unit.clock.elapsed() + int(wait) if int(wait) else None
    if authorize == "S":
        side.authorize("preset")
    return f"(F{code})"


def set_mode(unit: "Concentrator", code: str, mode: str) -> str:
    """Answer `&M`."""
    if mode not in MODES:
        return "" if unit.profile.vendor_quirks else "(M?m)"
    if isinstance(found := _reach(unit, "M", code), str):
        return found
    MODES[mode](found[0])
    return f"(M{code})"
