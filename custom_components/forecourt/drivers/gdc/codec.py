"""The shower manager's frames.

Data is raw and unescaped, so it can hold any bracket or separator. Frames are found by
their length or their structure, never by looking for the closing brace.
"""

from dataclasses import dataclass, field
import re

from ...model import ShowerStatus, Terms
from ..showers import CODE_LENGTH
from ..stream import Framing, Scanner

SHOWERS = range(1, 9)
CODE_PREFIX = b"\0\0"

_STATES = (
    ShowerStatus.FREE,
    ShowerStatus.RUNNING,
    ShowerStatus.BLOCKED,
    ShowerStatus.STARTING,
)
_RAW_DIGITS = bytes.maketrans(bytes(range(10)), b"0123456789")
# The documents print every field as text; the maker's library expects raw bytes.
_OUTPUT = (
    rb"\[([0-3\0-\3]),([0-9\0-\x09]{1,9}),([0-9]{1,3}|[^0-9]),"
    rb"(.|.{6}|.{8}|[0-9A-Fa-f]{16})\]"
)
_STATUS = re.compile(b"X" + _OUTPUT * len(SHOWERS) + b"&", re.DOTALL)
_OUTCOME = re.compile(rb"([BL][0-8]|[SCKRI])([TFN])&")
_WITH_KEY = rb"IR.{12}&|[SC]\x0f\xee.{8}\xde\xde.{5}&|K.{8}&"
_KEY_AT = {b"IR": 2, b"S": 3, b"C": 3, b"K": 1}

FRAMING = Framing(
    b"{}",
    re.compile(
        rb"\{(?:%b|%b|%b|[BL]1[0-8]&|[XIR]&)[0-9A-F]{2}\}"
        % (_STATUS.pattern, _OUTCOME.pattern, _WITH_KEY),
        re.DOTALL,
    ),
    longest=300,
)


@dataclass(frozen=True, slots=True)
class Outcome:
    """The answer to a command."""

    command: str
    """Its letter, and after `B` or `L` the shower."""
    done: bool


@dataclass(frozen=True, slots=True)
class Entry:
    """One stored code or card. The list does not give the delay."""

    key: str = field(repr=False)
    terms: Terms


@dataclass(frozen=True, slots=True)
class Output:
    """One shower in a status reply."""

    status: ShowerStatus
    milliseconds: int
    """Left to run, or to wait."""
    uses: int
    """Unreliable: a raw 48 to 57 reads as a digit."""
    key: str | None = field(repr=False)


@dataclass(frozen=True, slots=True)
class Status:
    """All eight showers."""

    outputs: tuple[Output, ...]


type Message = Outcome | Entry | Status

STATUS = FRAMING.frame(b"X&")
LIST = FRAMING.frame(b"I&")
ERASE = FRAMING.frame(b"R&")


def is_code(key: str) -> bool:
    """Return whether a key is a keypad code, as opposed to a card number."""
    return len(key) == CODE_LENGTH


def switch(shower: int, *, blocked: bool) -> bytes:
    """Block or release a shower, or with 0 all of them."""
    return FRAMING.frame(b"%b1%d&" % (b"B" if blocked else b"L", shower))


def store(key: str, terms: Terms) -> bytes:
    """Store a code or a card, on terms that are complete."""
    minutes, seconds = divmod(terms.seconds or 0, 60)
    figures = (minutes, seconds, terms.shower or 0, terms.uses or 0, terms.delay or 0)
    letter = b"S" if is_code(key) else b"C"
    return FRAMING.frame(
        b"%b\x0f\xee%b\xde\xde%b&" % (letter, _key_bytes(key), bytes(figures))
    )


def cancel(key: str) -> bytes:
    """Delete a code or a card."""
    return FRAMING.frame(b"K%b&" % _key_bytes(key))


def scanner() -> Scanner[Message]:
    """Return a new scanner of what the device sends."""
    return Scanner(FRAMING, _decode)


def mask_secrets(data: bytes) -> bytes:
    """Return frames that can be replayed, with no code and no card number."""
    return FRAMING.mask(data, _mask_body)


def _key_bytes(key: str) -> bytes:
    return CODE_PREFIX + bytes(map(int, key)) if is_code(key) else bytes.fromhex(key)


def _key_text(raw: bytes) -> str:
    """Read a key in any of its four lengths."""
    if len(raw) == 16:
        raw = bytes.fromhex(raw.decode())
    if len(raw) == 8 and raw.startswith(CODE_PREFIX) and max(raw) <= 9:
        raw = raw[2:]
    if len(raw) == CODE_LENGTH:
        return raw.translate(_RAW_DIGITS).decode("latin-1")
    return raw.hex().upper()


def _output(state: bytes, time: bytes, uses: bytes, key: bytes) -> Output:
    return Output(
        _STATES[int(state.translate(_RAW_DIGITS))],
        int(time.translate(_RAW_DIGITS)),
        int(uses) if uses.isdigit() else uses[0],
        _key_text(key) if len(key) > 1 else None,
    )


def _decode(body: bytes) -> Message | None:
    if match := _OUTCOME.fullmatch(body):
        return Outcome(match[1].decode(), match[2] == b"T")
    if match := _STATUS.fullmatch(body):
        found = match.groups()
        return Status(tuple(_output(*found[n * 4 - 4 : n * 4]) for n in SHOWERS))
    if body.startswith(b"IR"):
        minutes, seconds, shower, uses = body[10:14]
        terms = Terms(seconds=minutes * 60 + seconds, shower=shower, uses=uses)
        return Entry(_key_text(body[2:10]), terms)
    return None


def _hide(raw: bytes) -> bytes:
    """Keep a key's form, and of a card the last four digits."""
    if len(raw) == 16:
        return _hide(bytes.fromhex(raw.decode())).hex().upper().encode()
    if len(raw) == 8 and not raw.startswith(CODE_PREFIX):
        return b"\xff" * 6 + raw[6:]
    return (b"0" if raw.isdigit() else b"\0") * len(raw)


def _mask_body(body: bytes) -> bytes:
    spans = []
    if match := _STATUS.fullmatch(body):
        spans = [match.span(number * 4) for number in SHOWERS]
    elif len(body) >= 10:
        at = _KEY_AT.get(body[:2]) or _KEY_AT[body[:1]]
        spans = [(at, at + 8)]
    for start, end in spans:
        body = body[:start] + _hide(body[start:end]) + body[end:]
    return body
