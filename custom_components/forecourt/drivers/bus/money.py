"""Costs in whole minor units, rounded as dispensers round them."""

from decimal import Decimal

from ...model import InvalidRequestError
from ..base import require_fit

CENT = Decimal("0.01")


def cost_of(millilitres: int, price: int) -> int:
    """Return what a volume costs. A half goes up, where `round` would go to even."""
    return (millilitres * price + 500) // 1000


def centilitres_for(money: int, price: int) -> int:
    """Return the largest volume whose rounded cost is within an amount."""
    return (100 * money + 49) // price


def require_money_preset(
    pump: int, amount: Decimal, step: Decimal, price: int, most: int
) -> int:
    """Return an amount in steps, if it is at most `most` and buys any fuel."""
    money = require_fit("amount", pump, amount, step, most * step)
    if not centilitres_for(money, price):
        raise InvalidRequestError("amount_too_small", pump=pump, value=amount)
    return money
