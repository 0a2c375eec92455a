"""A controller that speaks Iskra 1.72, or the UZSG-01's dialect of it."""

from collections.abc import Iterable
from decimal import Decimal

from ..device import SERIAL_PORT
from ..pump import ZERO, FuelDevice, Quantity, digits, from_digits, numbered
from .dispenser import LARGEST_FILL_UP, Dispenser, State
from .frames import Request, parse, reply, take_frames
from .profiles import PROFILES, Profile

DOSE, SET_UP, POLL, START, STOP, RESET, PARAMETER, FILL_UP = "13456789"
PLAIN_COMMANDS = (DOSE, SET_UP, POLL, START, STOP, RESET, FILL_UP)
UZSG_COMMANDS = (POLL, START, STOP, RESET, PARAMETER, FILL_UP)
EVERYBODY = "00"
NO_ERROR, NO_SUCH_NUMBER, WRONG_STATE, BAD_CHECKSUM = "00", "01", "02", "03"

UZSG_FILL_UP = Decimal(999)
UZSG_TOTALS = ("000011", "000019")
UZSG_DAY_TOTAL, UZSG_CLEAR_DAY = "000012", "000013"
UZSG_READS = (*UZSG_TOTALS, UZSG_DAY_TOTAL, "000014")
UZSG_VALVE_OPEN, UZSG_BUTTONS_ON, UZSG_NO_PRESET, UZSG_PRESET = 0x80, 0x40, 0x10, 0x11
# Seen in captures; what it means is not known.
UZSG_SECOND_BYTE = "\x92"


class IskraController(FuelDevice[Dispenser]):
    """Dispensers by number."""

    def __init__(
        self, profile: str | Profile = "ends-04", pumps: int | Iterable[int] = 2
    ) -> None:
        """Build a controller with so many dispensers, or with these numbers."""
        super().__init__()
        self.profile = PROFILES[profile] if isinstance(profile, str) else profile
        for number in numbered(pumps):
            self.add_pump(number)

    def add_pump(self, number: int, price: Quantity = "52.90") -> Dispenser:
        """Connect a dispenser."""
        self._check_free(number, self.profile.highest_number)
        self.pumps[number] = Dispenser(number, Decimal(price), self.profile, self.truth)
        return self.pumps[number]

    def take_requests(self, buffer: bytearray) -> list[bytes]:
        """Cut out frames."""
        return take_frames(buffer)

    def handle(self, request: bytes, port: int = SERIAL_PORT) -> bytes:
        """Carry out one frame."""
        if (parsed := parse(request)) is None:
            return b""
        reads = parsed.command == PARAMETER and parsed.price in UZSG_READS
        if parsed.intact and parsed.command != POLL and not reads:
            self.writes.append(request)
        if parsed.number == EVERYBODY:
            if parsed.intact and parsed.command == RESET:
                self._stop_all()
            return b""
        if (pump := self._find(parsed.number)) is None:
            error = NO_SUCH_NUMBER if parsed.intact else BAD_CHECKSUM
            answers = self.profile.answers_absent
            return reply(parsed, "0" * 12, f"{error}00") if answers else b""
        if pump.silent:
            return b""
        return self._uzsg(pump, parsed) if self.profile.uzsg else _plain(pump, parsed)

    def _find(self, number: str) -> Dispenser | None:
        if self.profile.numbering == "hex":
            return self.pumps.get(int(number, 16))
        return self.pumps.get(int(number)) if number.isdigit() else None

    def _stop_all(self) -> None:
        for pump in self.pumps.values():
            if not pump.silent and not pump.refusing:
                pump.stop()

    def _uzsg(self, pump: Dispenser, request: Request) -> bytes:
        """Answer in a dialect with no error field: a refusal shows the old state."""
        if not request.intact or request.command not in UZSG_COMMANDS:
            return b""
        if request.command == PARAMETER:
            return self._uzsg_parameter(pump, request)
        _carry_out(pump, request)
        idle = pump.state is State.IDLE
        price_or_preset = pump.nozzle.price if idle else pump.limit or ZERO
        figures = _figures(pump, price_or_preset, pump.reported_volume)
        return reply(request, figures, _uzsg_status(pump))

    def _uzsg_parameter(self, pump: Dispenser, request: Request) -> bytes:
        """Answer the selectors whose layout is known."""
        total = pump.nozzle.total_volume
        if request.price == UZSG_CLEAR_DAY:
            pump.day_started_at = total
        if request.price == UZSG_DAY_TOTAL:
            total -= pump.day_started_at
        elif request.price not in UZSG_TOTALS:
            return b""
        figures = "00" + digits(self.reported_total(total), 2, 10)
        return reply(request, figures, _uzsg_status(pump))


def _plain(pump: Dispenser, request: Request) -> bytes:
    if request.intact and request.command not in PLAIN_COMMANDS:
        return b""
    remainder = ZERO if pump.state is State.IDLE else pump.remainder
    if not request.intact:
        error = BAD_CHECKSUM
    else:
        error = NO_ERROR if _carry_out(pump, request) else WRONG_STATE
    volume = pump.reported_volume
    if request.command == RESET and error == NO_ERROR:
        volume = remainder if pump.profile.reset_reports_remainder else ZERO
    return reply(request, _figures(pump, pump.price, volume), error + pump.state)


def _carry_out(pump: Dispenser, request: Request) -> bool:
    command = request.command
    if command == POLL:
        return True
    if pump.refusing:
        return False
    if command in (DOSE, FILL_UP):
        return _load(pump, request)
    if command == SET_UP:
        if idle := pump.state is State.IDLE:
            pump.setup = request.setup
        return idle
    if command == START:
        return pump.start()
    return pump.stop() if command == STOP else pump.reset()


def _load(pump: Dispenser, request: Request) -> bool:
    price = from_digits(request.price, 2)
    volume = from_digits(request.volume, pump.profile.volume_decimals)
    if pump.profile.uzsg:
        price = price or pump.nozzle.price
        return pump.load(price, volume, fill_up=volume == UZSG_FILL_UP)
    if request.command == FILL_UP:
        return pump.load(price, LARGEST_FILL_UP, fill_up=True)
    return pump.load(price, volume, fill_up=False)


def _figures(pump: Dispenser, price: Decimal, volume: Decimal) -> str:
    return digits(price, 2, 6) + digits(volume, pump.profile.volume_decimals, 6)


def _uzsg_status(pump: Dispenser) -> str:
    loaded = pump.state is not State.IDLE and not pump.started_locally
    first = UZSG_BUTTONS_ON | (UZSG_PRESET if loaded else UZSG_NO_PRESET)
    if pump.running:
        first |= UZSG_VALVE_OPEN
    return f"{chr(first)}{UZSG_SECOND_BYTE}{pump.fault_code}{pump.state[1]}"
