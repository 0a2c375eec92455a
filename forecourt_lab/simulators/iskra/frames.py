"""The 23-byte Iskra frame."""

from collections.abc import Callable
from functools import reduce
from operator import xor
import re
from typing import NamedTuple

FRAME_SIZE = 23

_FRAME = re.compile(
    rb"\x01([0-9A-F]{2})(.)\x02(\d{6})(\d{6})([0-9A-F]{4})\x03.", re.DOTALL
)


class Request(NamedTuple):
    """A request's fields, as text."""

    number: str
    command: str
    price: str
    volume: str
    setup: str
    intact: bool


def take_frames(buffer: bytearray) -> list[bytes]:
    """Cut frames out of `buffer`, whatever their checksum."""
    matches = list(_FRAME.finditer(bytes(buffer)))
    del buffer[: matches[-1].end() if matches else 0]
    del buffer[: 1 - FRAME_SIZE]
    return [match[0] for match in matches]


def parse(frame: bytes) -> Request | None:
    """Return the request in a frame."""
    if not (match := _FRAME.fullmatch(frame)):
        return None
    number, letter, price, volume, setup = (x.decode("latin-1") for x in match.groups())
    return Request(number, letter, price, volume, setup, reduce(xor, frame[1:]) == 0)


def reply(request: Request, figures: str, status: str) -> bytes:
    """Frame the twelve digits and four status characters that answer a request."""
    text = f"{request.number}{request.command}\x02{figures}{status}\x03"
    body = text.encode("latin-1")
    return b"\x01" + body + bytes([reduce(xor, body)])


def command(letters: str, number: str | None = None) -> Callable[[bytes], bool]:
    """Return a match for any of these commands, to a number such as "01" or to any."""

    def match(frame: bytes) -> bool:
        request = parse(frame)
        return (
            request is not None
            and request.command in letters
            and number in (None, request.number)
        )

    return match
