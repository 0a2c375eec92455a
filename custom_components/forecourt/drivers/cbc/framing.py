"""Brackets, checksums and nozzle codes: what every Companytec frame shares."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
import re

FRAME = re.compile(rb"\(([^()]*)\)")
HEX = "[0-9A-F]"
TAG = f"{HEX}{{16}}"
NO_TAG = "0" * 16
MAX_PUMPS = 48
POSITIONS = (1, 2, 3, 4)


class FrameError(ValueError):
    """A frame is not the reply that was expected."""


class Blank(Enum):
    """A valid reply which says that there is no such thing."""

    NOTHING = auto()


NOTHING = Blank.NOTHING


def checksum(text: str) -> str:
    """Return the sum of the character codes, as two hex digits."""
    return f"{sum(map(ord, text)) % 256:02X}"


def frame(body: str) -> bytes:
    """Return a frame with no checksum."""
    return f"({body})".encode("latin-1")


def signed(body: str) -> bytes:
    """Return a frame with a checksum."""
    return frame(body + checksum(body))


def verified(body: str) -> str:
    """Return a body without its checksum, which must be right."""
    if len(body) < 3 or checksum(body[:-2]) != body[-2:]:
        raise FrameError("checksum")
    return body[:-2]


def fields(pattern: str | re.Pattern[str], text: str) -> re.Match[str]:
    """Return the match of the whole text."""
    if (match := re.fullmatch(pattern, text)) is None:
        raise FrameError("layout")
    return match


def tag_or_none(tag: str | None) -> str | None:
    """Return a card number, or None for either way of writing "no card"."""
    return None if tag in (NO_TAG, "F" * 16) else tag


def nozzle_code(pump: int, position: int) -> int:
    """Return the code of a nozzle. Pump 1 has the first status letter."""
    return (position - 1) << 6 | (pump + 3)


def nozzle_place(code: int) -> tuple[int, int]:
    """Return the pump and position that a nozzle code stands for."""
    return (code & 0x3F) - 3, (code >> 6) + 1


@dataclass(frozen=True, slots=True)
class Query[T]:
    """A request, and how to recognise its reply."""

    request: bytes
    decode: Callable[[str], T]
    """Turns a body into a value other than None, or raises `FrameError`."""
    shape: str
    """Requests whose replies could be taken for each other share a shape."""
    timeout: float = 1.0

    def read(self, received: bytes) -> T | None:
        """Return the reply among the bytes received, skipping echoes and noise."""
        # Newest first: anything earlier of the same shape answers an older request.
        for match in reversed(list(FRAME.finditer(received))):
            if match[0] != self.request:
                try:
                    return self.decode(match[1].decode("latin-1"))
                except FrameError:
                    continue
        return None
