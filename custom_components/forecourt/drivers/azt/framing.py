"""AZT frames: 7-bit characters, each followed by its complement."""

from enum import Enum
from functools import reduce
from operator import xor
import re

from ..bus.addresses import require_address

HIGHEST_ADDRESS = 225

_LEAD_IN, _STX, _ETX = 0x7F, 0x02, 0x03
_GROUP_SIZE = 15
# The lead-in may be lost, so it is not looked for. A lone control byte with characters
# behind it is the damaged start of a data reply.
_REPLY = re.compile(
    rb"\x02((?:[\x21-\x5e]{2}){1,47})\x03\x03([\x40-\x7f])|([\x06\x15\x18])(?![\x21-\x5e])"
)
_UNFINISHED = re.compile(rb"\x02[\x21-\x5e]{0,94}\x03{0,2}\Z")

_SEVEN_BITS = bytes(byte & 0x7F for byte in range(256))
_WITH_PARITY = bytes(byte | (byte.bit_count() & 1) << 7 for byte in _SEVEN_BITS)
_CHECKED = bytes(0 if byte.bit_count() & 1 else byte & 0x7F for byte in range(256))


class Short(Enum):
    """A reply of one byte. It has no checksum, so noise can forge it."""

    DONE = 0x06
    NOT_NOW = 0x18
    UNKNOWN_COMMAND = 0x15


def _checksum(characters: bytes) -> int:
    return reduce(xor, characters, _ETX) | 0x40


def encode(address: int | None, text: str, *, parity: bool = False) -> bytes:
    """Frame a command and its data, for one address or for nobody in particular.

    With `parity`, bit 7 carries even parity, which makes 8N2 look like 7E2.
    """
    start, characters = _STX, text.encode("ascii")
    if address is not None:
        require_address(address, HIGHEST_ADDRESS)
        group, place = divmod(address - 1, _GROUP_SIZE)
        start = 0x06 + group if group else _STX
        characters = bytes([0x21 + place]) + characters
    frame = bytearray([_LEAD_IN, start])
    for character in characters:
        frame += bytes([character, character ^ 0x7F])
    frame += bytes([_ETX, _ETX, _checksum(characters)])
    return bytes(frame.translate(_WITH_PARITY) if parity else frame)


def decode(received: bytes, *, parity: bool = False) -> list[str | Short]:
    """Return the intact replies received, or none while another is still arriving."""
    received = received.translate(_CHECKED if parity else _SEVEN_BITS)
    if _UNFINISHED.search(received):
        return []
    replies: list[str | Short] = []
    for pairs, checksum, short in _REPLY.findall(received):
        if short:
            replies.append(Short(short[0]))
            continue
        characters = pairs[::2]
        intact = checksum[0] == _checksum(characters) and all(
            a ^ b == 0x7F for a, b in zip(characters, pairs[1::2], strict=True)
        )
        # An adapter's echo is as well formed, but opens with an address, `W` or `]`.
        if intact and characters[0] >= 0x30 and characters[0] not in b"W]":
            replies.append(characters.decode())
    return replies
