"""A Companytec GDC01 shower manager."""

from dataclasses import dataclass, replace
import math
import time
from typing import Literal

from .device import SERIAL_PORT, Device, byte_sum, card_number

SHOWERS = range(1, 9)
ANY_SHOWER = UNLIMITED = 0
REQUEST_SIZES = {"B": 8, "L": 8, "S": 23, "C": 23, "K": 14, "I": 6, "X": 6, "R": 6}
PIN_PREFIX = b"\0\0"

Status = Literal["free", "running", "blocked", "starting"]
STATE_DIGITS: dict[Status, int] = {"free": 0, "running": 1, "blocked": 2, "starting": 3}


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A firmware. Vary one with `dataclasses.replace`."""

    # The raw forms differ in the bytes of a PIN. None: status is not answered.
    status: Literal["text", "raw6", "raw8"] | None = "text"
    # Whether an idle shower's uses and code are NUL rather than the digit 0.
    raw_idle: bool = False
    reports_blocked: bool = True
    lists: bool = True
    block_stops_water: bool = False
    keeps_spent_codes: bool = False


PROFILES = {
    "text": Profile(),
    "raw6": Profile(status="raw6"),
    "raw8": Profile(status="raw8", raw_idle=True),
    "2020": Profile(reports_blocked=False),
    "minimal": Profile(status=None, lists=False),
}


@dataclass(frozen=True)
class Code:
    """What a PIN or a card is good for."""

    minutes: int
    seconds: int
    shower: int
    uses: int
    delay: int
    spent: bool = False


@dataclass(frozen=True)
class Session:
    """A shower somebody took. `time` is `time.monotonic` when the code was entered."""

    time: float
    shower: int
    code: str
    seconds: int
    delay: int


@dataclass(frozen=True)
class _Use:
    key: bytes
    uses_left: int
    starts: float
    ends: float


def _key(code: str) -> bytes:
    if len(code) == 6 and code.isdigit():
        return PIN_PREFIX + bytes(map(int, code))
    return bytes.fromhex(card_number(code))


def _text(key: bytes) -> str:
    if key.startswith(PIN_PREFIX) and max(key) <= 9:
        return "".join(map(str, key[2:]))
    return key.hex().upper()


def _frame(body: bytes) -> bytes:
    return b"{" + body + b"&" + byte_sum(body + b"&") + b"}"


def _outcome(prefix: bytes, done: object) -> bytes:
    return _frame(prefix + (b"T" if done else b"F"))


class ShowerManager(Device):
    """Eight showers, and the codes that start them."""

    def __init__(
        self, profile: str | Profile = "text", *, capacity: int = 1000
    ) -> None:
        """Start with every shower free and no code stored."""
        super().__init__()
        self.profile = PROFILES[profile] if isinstance(profile, str) else profile
        self.capacity = capacity
        # By six-digit PIN or sixteen-digit card number.
        self.codes: dict[str, Code] = {}
        self.blocked: set[int] = set()
        self.sessions: list[Session] = []
        self.list_fails = False
        self.erase_fails = False
        self._uses: dict[int, _Use] = {}

    def add_code(
        self, code: str, seconds: int, *, shower: int = 0, uses: int = 1, delay: int = 0
    ) -> None:
        """Store a code without going through the wire."""
        minutes, seconds = divmod(seconds, 60)
        self.codes[_text(_key(code))] = Code(minutes, seconds, shower, uses, delay)

    def enter(self, shower: int, code: str) -> bool:
        """Type a PIN or show a card at a shower, and tell whether it was taken."""
        code = _text(key := _key(code))
        stored = self.codes.get(code)
        if self.status(shower) != "free" or stored is None or stored.spent:
            return False
        if stored.shower not in (ANY_SHOWER, shower):
            return False
        left = max(stored.uses - 1, 0)
        self.codes[code] = replace(stored, uses=left, spent=stored.uses == 1)
        if stored.uses == 1 and not self.profile.keeps_spent_codes:
            del self.codes[code]
        seconds = stored.minutes * 60 + stored.seconds
        starts = self.clock.elapsed() + stored.delay
        self._uses[shower] = _Use(key, left, starts, starts + seconds)
        self.sessions.append(
            Session(time.monotonic(), shower, code, seconds, stored.delay)
        )
        return True

    def status(self, shower: int) -> Status:
        """Return what a shower is doing."""
        if shower not in SHOWERS:
            raise ValueError(f"Showers are numbered 1 to 8, not {shower}")
        return self._status_at(shower, self.clock.elapsed())

    def reboot(self) -> None:
        """Turn the water off. Codes and blocks stay."""
        self._uses.clear()

    def take_requests(self, buffer: bytearray) -> list[bytes]:
        """Cut out frames by length, since their data may hold any byte."""
        frames = []
        while len(buffer) >= 2:
            size = REQUEST_SIZES.get(chr(buffer[1]), 0) if buffer[0] == ord("{") else 0
            if len(buffer) < size:
                break
            if size and (frame := bytes(buffer[:size])) == _frame(frame[1:-4]):
                frames.append(frame)
                del buffer[:size]
            else:
                del buffer[0]
        return frames

    def handle(self, request: bytes, port: int = SERIAL_PORT) -> bytes:
        """Carry out one frame."""
        letter, data = request[1:2], request[2:-4]
        if letter == b"X":
            return self._report()
        if letter == b"I":
            return self._list()
        self.writes.append(request)
        if letter in b"BL":
            return self._switch(letter, data)
        if letter in b"SC":
            return self._store(letter, data)
        if letter == b"K":
            return _outcome(letter, self.codes.pop(_text(data), None))
        if not self.erase_fails:
            self.codes.clear()
            self.blocked.clear()
        return _outcome(letter, not self.erase_fails)

    def _status_at(self, shower: int, now: float) -> Status:
        if (use := self._uses.get(shower)) and now < use.ends:
            return "starting" if now < use.starts else "running"
        return "blocked" if shower in self.blocked else "free"

    def _switch(self, letter: bytes, data: bytes) -> bytes:
        number = data[1] - ord("0")
        if data[:1] != b"1" or number not in (ANY_SHOWER, *SHOWERS):
            return b""
        showers = {number} if number else set(SHOWERS)
        before = set(self.blocked)
        self.blocked = before | showers if letter == b"B" else before - showers
        if self.profile.block_stops_water:
            self._uses = {n: u for n, u in self._uses.items() if n not in self.blocked}
        return _outcome(letter + data[1:], self.blocked != before)

    def _store(self, letter: bytes, data: bytes) -> bytes:
        if data[:2] != b"\x0f\xee" or data[10:12] != b"\xde\xde":
            return b""
        if (code := _text(data[2:10])) in self.codes:
            return _frame(letter + b"N")
        if len(self.codes) >= self.capacity:
            return b""
        minutes, seconds, shower, uses, delay = data[12:]
        self.codes[code] = Code(minutes, seconds, shower, uses, delay)
        return _frame(letter + b"T")

    def _list(self) -> bytes:
        if not self.profile.lists:
            return b""
        entries = (
            _frame(b"IR" + _key(code) + bytes([c.minutes, c.seconds, c.shower, c.uses]))
            for code, c in self.codes.items()
        )
        return b"".join(entries) + _outcome(b"I", not self.list_fails)

    def _report(self) -> bytes:
        if self.profile.status is None:
            return b""
        now = self.clock.elapsed()
        return _frame(b"X" + b"".join(self._group(shower, now) for shower in SHOWERS))

    def _group(self, shower: int, now: float) -> bytes:
        status, profile = self._status_at(shower, now), self.profile
        if status in ("free", "blocked"):
            state = STATE_DIGITS[status if profile.reports_blocked else "free"]
            nothing = b"\0" if profile.raw_idle else b"0"
            return b"[%d,0,%b,%b]" % (state, nothing, nothing)
        use = self._uses[shower]
        seconds = (use.starts if status == "starting" else use.ends) - now
        uses, code = bytes([use.uses_left]), use.key
        if profile.status == "text":
            uses, code = b"%d" % use.uses_left, _text(code).encode()
        elif profile.status == "raw6":
            code = code.removeprefix(PIN_PREFIX)
        milliseconds = math.ceil(round(seconds * 1000, 3))
        return b"[%d,%d,%b,%b]" % (STATE_DIGITS[status], milliseconds, uses, code)
