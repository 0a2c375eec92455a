"""Card numbers as people type them, and as much of them as may be shown."""

import re
import secrets
import time

from ..model import InvalidRequestError

REFERENCE_MINUTES = 5
MAX_REFERENCES = 1000

_REFERENCE_PREFIX = "ref-"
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


class CardReferences:
    """Stand-ins for card numbers, which events can carry because they soon expire."""

    def __init__(self) -> None:
        """Start with none."""
        self._issued: dict[str, tuple[str, float]] = {}

    def issue(self, card: str) -> str:
        """Return a new reference to a card."""
        if len(self._issued) >= MAX_REFERENCES:
            del self._issued[next(iter(self._issued))]
        reference = _REFERENCE_PREFIX + secrets.token_hex(16)
        self._issued[reference] = (card, time.monotonic() + REFERENCE_MINUTES * 60)
        return reference

    def resolve(self, text: str) -> str:
        """Return the card that a number or a reference stands for."""
        if not (text := text.strip()).startswith(_REFERENCE_PREFIX):
            return parse_card(text)
        card, expires = self._issued.get(text, ("", 0))
        if time.monotonic() >= expires:
            raise InvalidRequestError("reference_expired", minutes=REFERENCE_MINUTES)
        return card
