"""The 23-byte Iskra frame. Volumes are in millilitres, and money in minor units."""

from dataclasses import dataclass
from enum import IntEnum, StrEnum
from functools import reduce
from operator import xor
import re
from typing import NamedTuple

from ...model import InvalidRequestError, NoReplyError
from ..bus.addresses import require_address
from ..bus.session import Heard, Query

FRAME_SIZE = 23
HIGHEST_FIELD = 999_999
HIGHEST_UZSG_NUMBER = 8
UZSG_FILL_UP = 999_000

# Found by shape at every offset: a dialect's status and checksum can be any byte.
_FRAME = re.compile(
    rb"(?=(\x01([0-9A-F]{2})([0-9])\x02([0-9]{6})([0-9]{6})(....)\x03.))",
    re.DOTALL | re.IGNORECASE,
)
_PLAIN_STATUS = re.compile(rb"[0-9A-Fa-f]{4}")


class Command(StrEnum):
    """The seven commands."""

    DOSE = "1"
    SET_UP = "3"
    POLL = "4"
    START = "5"
    STOP = "6"
    RESET = "7"
    FILL_UP = "9"


class State(IntEnum):
    """The Code field."""

    UNKNOWN = 0
    LOADED = 1
    STOPPED_FOR_GOOD = 2
    DELIVERING = 3
    STOPPED = 4
    IDLE = 5
    FAULT = 6
    FILLED = 7


class Error(IntEnum):
    """The Error field. The UZSG-01 has none, and refuses by keeping its state."""

    NONE = 0
    NO_SUCH_NUMBER = 1
    WRONG_STATE = 2
    BAD_CHECKSUM = 3


class Reply(NamedTuple):
    """A frame's fields. What `price` and `volume` hold depends on state and dialect."""

    number: str
    command: str
    price: int
    volume: int
    state: State
    error: int = Error.NONE
    uzsg: bool = False
    fault_code: int = 0
    kilograms: bool = False


def encode(
    number: str, command: Command, price: int = 0, volume: int = 0, setup: int = 0
) -> bytes:
    """Frame a request."""
    for value, highest in (
        (price, HIGHEST_FIELD),
        (volume, HIGHEST_FIELD),
        (setup, 0xFFFF),
    ):
        if not 0 <= value <= highest:
            raise InvalidRequestError("invalid_number", value=value)
    body = f"{number}{command}\x02{price:06d}{volume:06d}{setup:04X}\x03".encode()
    return b"\x01" + body + bytes([reduce(xor, body)])


GENERAL_STOP = encode("00", Command.RESET)
"""To a single number, the same command would erase the sale."""


def decode(received: bytes) -> list[Reply]:
    """Return the intact frames received."""
    replies = []
    for frame, number, command, price, volume, status in _FRAME.findall(received):
        if reduce(xor, frame[1:]):
            continue
        head = (number.decode().upper(), command.decode(), int(price), int(volume))
        if _PLAIN_STATUS.fullmatch(status):
            error, code = divmod(int(status, 16), 0x100)
            replies.append(Reply(*head, _state(code), error))
        else:
            fault = (status[2] & 0x3F) - 0x30
            replies.append(
                Reply(
                    *head,
                    _state(status[3] - 0x30),
                    uzsg=True,
                    fault_code=fault if 1 <= fault <= 4 else 0,
                    kilograms=status[2] >> 6 == 1,
                )
            )
    return replies


def _state(code: int) -> State:
    return State(code) if code in State else State.UNKNOWN


def highest_number(*, decimal: bool) -> int:
    """Return the last number that two characters can name."""
    return 99 if decimal else 0x7F


@dataclass(frozen=True, slots=True)
class Requests:
    """The requests to one dispenser."""

    number: int
    decimal: bool = False
    millilitres_per_step: int = 1

    def query(
        self, command: Command, price: int = 0, volume: int = 0, setup: int = 0
    ) -> Query[Reply]:
        """Return a request. A reply that reached no dispenser counts as silence."""
        require_address(self.number, highest_number(decimal=self.decimal))
        number = f"{self.number:02d}" if self.decimal else f"{self.number:02X}"
        step = self.millilitres_per_step
        request = encode(number, command, price, volume // step, setup)

        def read(received: bytes) -> Heard[Reply] | None:
            # An echo is a valid frame, and an echoed dose would look like success.
            others = received.replace(request, b"", 1).replace(GENERAL_STOP, b"")
            replies = decode(others)
            for reply in reversed(replies):
                if (reply.number, reply.command) != (number, command):
                    continue
                if reply.error in (Error.NO_SUCH_NUMBER, Error.BAD_CHECKSUM):
                    raise NoReplyError("pump_silent", pump=self.number)
                scaled = reply._replace(volume=reply.volume * step)
                return Heard(scaled, alone=len(replies) == 1)
            return None

        return Query(request, read)
