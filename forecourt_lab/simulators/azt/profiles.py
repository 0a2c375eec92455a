"""Kinds of AZT dispenser."""

from dataclasses import dataclass
from typing import Literal

# Digits of volume, amount and price in the sale data.
WIDTHS = {
    **dict.fromkeys("ACDE", (6, 6, 4)),
    **dict.fromkeys("BFG", (6, 8, 6)),
    "H": (5, 7, 4),
}


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A dispenser's firmware. Vary one with `dataclasses.replace`."""

    version: int = 2
    type_letter: Literal["A", "B", "C", "D", "E", "F", "G", "H"] = "H"
    # "printed" is the specification's table, where A is 3A and H is 41.
    numbering: Literal["ascii", "printed"] = "ascii"
    total_digits: int = 10
    # Commands that get NAK, and commands that get nothing.
    unsupported: str = ""
    ignored: str = ""
    topaz: bool = False
    # Authorises in any state, finishes on a stop while idle, always sends a reason
    # and widens one-digit parameters.
    lax: bool = False
    idle_after_empty_stop: bool = False
    preset_survives_price: bool = False

    @property
    def type_code(self) -> str:
        """The character that answers `7`."""
        if self.numbering == "ascii":
            return self.type_letter
        return chr(0x3A + "ABCDEFGH".index(self.type_letter))

    @property
    def widths(self) -> tuple[int, int, int]:
        """Digits of volume, amount and price."""
        return WIDTHS[self.type_letter]


PROFILES = {
    "v2": Profile(),
    "v1": Profile(version=1, type_letter="C", numbering="printed", total_digits=8),
    "topaz": Profile(topaz=True),
    "libazt": Profile(type_letter="B", numbering="printed", ignored="4RXYO", lax=True),
    "emulator": Profile(
        type_letter="B", numbering="printed", idle_after_empty_stop=True
    ),
}
