"""The desk reader's frames."""

from dataclasses import dataclass, field
import re

from ...model import ReaderMode
from ..stream import Framing, Scanner

FRAMING = Framing(
    b"()",
    re.compile(
        rb"\((?:#R[0-9A-F]{16}(?:[0-9A-F]{2}[!-~])?|#A|#F[0-9A-Z]{2}|%M[DAESW]|%[RAF])"
        rb"\$[0-9A-F]{2}\)"
    ),
    longest=26,
)


@dataclass(frozen=True, slots=True)
class Accepted:
    """The answer to a mode."""


@dataclass(frozen=True, slots=True)
class Firmware:
    """The answer to the firmware request."""

    version: str


@dataclass(frozen=True, slots=True)
class Card:
    """A card, sent unasked or in answer to a read. Extended mode adds two fields."""

    number: str = field(repr=False)
    dsfid: str | None = None
    protocol: str | None = None


type Message = Accepted | Firmware | Card

READ = FRAMING.frame(b"%R$")
CLEAR = FRAMING.frame(b"%A$")
FIRMWARE = FRAMING.frame(b"%F$")
MODES = {
    ReaderMode.DEFAULT: FRAMING.frame(b"%MD$"),
    ReaderMode.WAIT: FRAMING.frame(b"%MA$"),
    ReaderMode.EXTENDED: FRAMING.frame(b"%ME$"),
    ReaderMode.STANDBY: FRAMING.frame(b"%MS$"),
    ReaderMode.WAKE: FRAMING.frame(b"%MW$"),
}


def scanner() -> Scanner[Message]:
    """Return a new scanner of what the reader sends."""
    return Scanner(FRAMING, _decode)


def mask_cards(data: bytes) -> bytes:
    """Return frames that can be replayed, with only the last four digits of cards."""
    return FRAMING.mask(
        data, lambda body: b"#R" + b"0" * 12 + body[14:] if body[:2] == b"#R" else body
    )


def _decode(body: bytes) -> Message | None:
    text = body[2:-1].decode()
    match body[:2]:
        case b"#A":
            return Accepted()
        case b"#F":
            return Firmware(".".join(text))
        case b"#R":
            return Card(text[:16], text[16:18] or None, text[18:] or None)
        case _:
            return None
