"""An RS-485 line of AZT dispensers."""

from collections.abc import Iterable
from decimal import Decimal
from functools import reduce
from operator import and_

from ..device import SERIAL_PORT
from ..pump import FuelDevice, Quantity, digits, numbered
from . import commands
from .frames import ACK, CAN, NAK, Request, add_parity, data_reply, parse, take_frames
from .hose import STOPPABLE, Hose, State
from .parameters import HOSE_MODE, INTERFACE
from .profiles import PROFILES, Profile

HIGHEST_ADDRESS = 225
BACKLIGHT, STOP_ALL, READ_ID, LOOK_UP = "0", "40", "1?", "000"


class AztBus(FuelDevice[Hose]):
    """Hoses by address."""

    def __init__(
        self,
        profile: str | Profile = "v2",
        pumps: int | Iterable[int] = 2,
        *,
        parity_in_bit7: bool = False,
    ) -> None:
        """Build a line with so many hoses, or with these addresses."""
        super().__init__()
        self.profile = PROFILES[profile] if isinstance(profile, str) else profile
        self.parity_in_bit7 = parity_in_bit7
        for address in numbered(pumps):
            self.add_pump(address)

    def add_pump(
        self, number: int, price: Quantity = "52.90", *, profile: Profile | None = None
    ) -> Hose:
        """Connect a hose, which may be of another kind than the rest."""
        self._check_free(number, HIGHEST_ADDRESS)
        hose = self.pumps[number] = Hose(
            number, Decimal(price), profile or self.profile, self.truth, self.clock
        )
        return hose

    def take_requests(self, buffer: bytearray) -> list[bytes]:
        """Cut out frames."""
        return take_frames(buffer)

    def handle(self, request: bytes, port: int = SERIAL_PORT) -> bytes:
        """Carry out one frame."""
        fits_line = (
            add_parity(request) == request if self.parity_in_bit7 else request.isascii()
        )
        if not fits_line or (parsed := parse(request)) is None:
            return b""
        if _is_write(parsed):
            self.writes.append(request)
        reply = self._answer(parsed)
        return add_parity(reply) if self.parity_in_bit7 else reply

    def _answer(self, request: Request) -> bytes:
        address, letter, data = request
        if address is None:
            hoses = [hose for hose in self.pumps.values() if _listens(hose, letter)]
            act = _broadcast if letter == "W" else self._address
            return _collide([reply for hose in hoses if (reply := act(hose, data))])
        hose = self.pumps.get(address)
        if hose is None or not _listens(hose, letter):
            return b""
        if letter in hose.profile.unsupported:
            return NAK
        if letter != "6":
            return commands.run(hose, letter, data)
        totals = (hose.nozzle.total_volume, hose.nozzle.total_amount)
        width = hose.profile.total_digits
        return data_reply(
            "".join(digits(self.reported_total(total), 2, width) for total in totals)
        )

    def _address(self, hose: Hose, data: str) -> bytes:
        unit_id, wanted = data[:5], data[5:8]
        if hose.profile.version < 2 or unit_id != f"{hose.unit_id:05d}":
            return b""
        if len(wanted) < 3 or not wanted.isdigit():
            return b""
        if hose.state is not State.IDLE:
            return CAN
        if wanted == LOOK_UP:
            return data_reply(f"{hose.number:03d}{hose.parameter(HOSE_MODE)}")
        address = int(wanted)
        taken = self.pumps.get(address, hose) is not hose
        if hose.refusing or taken or address > HIGHEST_ADDRESS:
            return CAN
        self.pumps[address] = self.pumps.pop(hose.number)
        hose.number = address
        return ACK


def _listens(hose: Hose, letter: str) -> bool:
    on_line = not hose.silent and hose.parameter(INTERFACE) == 1
    return on_line and letter not in hose.profile.ignored


def _is_write(request: Request) -> bool:
    match request.command:
        case "W":
            return request.data != READ_ID
        case "]":
            return request.data[5:8] != LOOK_UP
        case "6":
            # With data, a Topaz would overwrite its totalisers.
            return bool(request.data)
    return request.command in commands.WRITES


def _broadcast(hose: Hose, data: str) -> bytes:
    item, value = data[:1], data[1:2]
    if item != BACKLIGHT and hose.profile.version < 2:
        return b""
    idle = hose.state is State.IDLE
    if item + value == READ_ID:
        return data_reply(f"{hose.unit_id:05d}") if idle else b""
    if hose.refusing:
        return b""
    if item + value == STOP_ALL and hose.state in STOPPABLE:
        hose.stop()
    elif item in hose.settings and value in ("0", "1") and (idle or item == BACKLIGHT):
        hose.settings[item] = value == "1"
    return b""


def _collide(replies: list[bytes]) -> bytes:
    """Return what the master hears when several units talk at once."""
    return bytes(reduce(and_, column) for column in zip(*replies, strict=False))
