"""Prices, amounts and volumes as people type them."""

from decimal import Decimal
import re

from ..model import InvalidRequestError

_LONGEST = 40
_UNITS = re.compile(r"^(r\$|\$|₽)|(₽|руб\.?|р\.?|l|л|m³|m3|м³|м3)$")
_PLAIN = re.compile(r"[0-9]*[.,]?[0-9]+")
_GROUPED = re.compile(
    r"([0-9]{1,3}(?P<group>[.,])[0-9]{3}(?:(?P=group)[0-9]{3})*)"
    r"(?!(?P=group))[.,]([0-9]+)"
)


def parse_quantity(value: object) -> Decimal:
    """Return a positive number, from `5.89`, `5,89`, `R$ 1.234,50` or `20 л`.

    A single point or comma is the decimal mark, since prices have three decimals. For
    a preset that reading is the smaller, and so the safe one.
    """
    if isinstance(value, float):
        # A template's 5.1 + 0.2 means 5.3, not 5.299999999999999.
        value = f"{value:.9f}".rstrip("0").rstrip(".")
    typed = str(value)[: _LONGEST + 1]
    text = _UNITS.sub("", "".join(typed.lower().split()))
    if match := _GROUPED.fullmatch(text):
        text = f"{match[1].replace(match['group'], '')}.{match[3]}"
    if len(typed) <= _LONGEST and _PLAIN.fullmatch(text):
        number = Decimal(text.replace(",", "."))
        if number:
            return number
    raise InvalidRequestError("invalid_number", value=typed)
