"""AZT 2.0 frames, as a dispenser reads and writes them."""

from collections.abc import Callable
from functools import reduce
from operator import xor
import re
from typing import NamedTuple

ACK, NAK, CAN = b"\x7f\x06", b"\x7f\x15", b"\x7f\x18"
STX, ETX = 0x02, 0x03
ADDRESSES_PER_GROUP = 15
LONGEST_FRAME = 102
UNADDRESSED = b"W]"

_FRAME = re.compile(
    rb"\x7f?([\x02\x07-\x14])((?:[\x21-\x5e]{2})+)\x03\x03(.)", re.DOTALL
)
_SEVEN_BITS = bytes(byte & 0x7F for byte in range(256))
_EVEN_PARITY = bytes(byte | byte.bit_count() % 2 << 7 for byte in _SEVEN_BITS)


class Request(NamedTuple):
    """A request; the address is None for `W` and `]`."""

    address: int | None
    command: str
    data: str


def add_parity(data: bytes) -> bytes:
    """Put even parity in bit 7, as a gateway set to 8N2 shows it."""
    return data.translate(_EVEN_PARITY)


def _checksum(characters: bytes) -> int:
    return reduce(xor, characters, ETX) | 0x40


def data_reply(text: str) -> bytes:
    """Frame a reply that carries data."""
    characters = text.encode()
    pairs = (byte for each in characters for byte in (each, each ^ 0x7F))
    return bytes([0x7F, STX, *pairs, ETX, ETX, _checksum(characters)])


def take_frames(buffer: bytearray) -> list[bytes]:
    """Cut frames out of `buffer`, with bit 7 as it came."""
    spans = [match.span() for match in _FRAME.finditer(buffer.translate(_SEVEN_BITS))]
    frames = [bytes(buffer[start:end]) for start, end in spans]
    del buffer[: spans[-1][1] if spans else 0]
    del buffer[:-LONGEST_FRAME]
    return frames


def parse(frame: bytes) -> Request | None:
    """Return the request in a frame, or None if it is damaged. Bit 7 is ignored."""
    if not (match := _FRAME.fullmatch(frame.translate(_SEVEN_BITS))):
        return None
    start, characters, checksum = match[1][0], match[2][::2], match[3][0]
    if match[2][1::2] != bytes(each ^ 0x7F for each in characters):
        return None
    if checksum != _checksum(characters):
        return None
    text = characters.decode()
    if start == STX and characters[0] in UNADDRESSED:
        return Request(None, text[0], text[1:])
    position = characters[0] - 0x20
    if position > ADDRESSES_PER_GROUP or len(text) < 2:
        return None
    group = 0 if start == STX else start - 6
    return Request(group * ADDRESSES_PER_GROUP + position, text[1], text[2:])


def command(letters: str, address: int | None = None) -> Callable[[bytes], bool]:
    """Return a match for any of these commands, to one address or to any."""

    def match(frame: bytes) -> bool:
        request = parse(frame)
        return (
            request is not None
            and request.command in letters
            and address in (None, request.address)
        )

    return match
