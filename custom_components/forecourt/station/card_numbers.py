"""Card numbers as people type them, and as much of them as may be shown."""

import re

from ..model import InvalidRequestError

_SEPARATORS = re.compile(r"[\s:\-\u2010-\u2015]")
# Typed on a Russian keyboard, these look the same as the hex digits.
_LOOK_ALIKES = str.maketrans("АВСЕ", "ABCE")


def parse_card(text: str) -> str:
    """Return a card's sixteen upper-case hex digits. The error never quotes it."""
    card = _SEPARATORS.sub("", text).upper().translate(_LOOK_ALIKES).removeprefix("0X")
    if not re.fullmatch("[0-9A-F]{16}", card):
        raise InvalidRequestError("invalid_card", length=len(card))
    if card in ("0" * 16, "F" * 16):
        raise InvalidRequestError("blank_card")
    return card


def last_four(card: str) -> str:
    """Return enough of a number to tell cards apart, and too little to use one."""
    return f"…{card[-4:]}"
