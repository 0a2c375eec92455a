"""The addressed commands, apart from the totalisers."""

from collections.abc import Callable, Collection
from decimal import Decimal
from typing import NamedTuple

from ..pump import CENT, digits, from_digits
from .frames import ACK, CAN, NAK, data_reply
from .hose import ENDED, STOPPABLE, Hose, State
from .parameters import HOSE_MODE, PARAMETERS, SLOW_DOWN, SMALLEST_PRESET

LARGEST_PRESET = Decimal(990)
LONGEST_REPLY = 47
LONGEST_WRITE = 45
ANY = tuple(State)
IDLE = (State.IDLE,)


def _status(hose: Hose, data: str) -> bytes:
    status = hose.status
    if hose.profile.topaz and hose.fault_code:
        return data_reply(f"{status:0<2}1")
    return data_reply(f"{status:0<2}" if hose.profile.lax else status)


def _authorize(hose: Hose, data: str) -> bytes:
    ready = hose.preset is not None and hose.state in (State.IDLE, State.KEYPAD)
    usable = hose.parameter(HOSE_MODE) and not hose.fault_code
    if not usable or not (ready or hose.profile.lax):
        return CAN
    hose.authorize()
    return ACK


def _stop(hose: Hose, data: str) -> bytes:
    if hose.state not in STOPPABLE and not (hose.profile.lax and hose.state in IDLE):
        return CAN
    hose.stop()
    return ACK


def _sale(hose: Hose, data: str) -> bytes:
    hose.sale_was_read = True
    values = (
        hose.volume,
        hose.amount,
        hose.price if hose.volume else hose.nozzle.price,
    )
    fields = zip(values, hose.profile.widths, strict=True)
    return data_reply("".join(digits(value, 2, width) for value, width in fields))


def _confirm(hose: Hose, data: str) -> bytes:
    if hose.profile.topaz and not hose.sale_was_read:
        return CAN
    hose.confirm()
    return ACK


def _read_parameters(hose: Hose, codes: str) -> bytes:
    width = 2 if hose.profile.lax else 1
    text = "".join(
        code + hose.parameters[code].zfill(width)
        for code in codes
        if code in hose.parameters
    )
    if not (text := text if codes else "".join(hose.parameters)):
        return NAK
    return CAN if len(text) > LONGEST_REPLY else data_reply(text)


def _write_parameters(hose: Hose, data: str) -> bytes:
    if len(data) > LONGEST_WRITE:
        return CAN
    changes = {}
    # A code of unknown width hides whatever follows it.
    while data and (parameter := PARAMETERS.get(code := data[0])):
        width = len(parameter.factory)
        value, data = data[1 : 1 + width], data[1 + width :]
        if len(value) < width or not value.isdigit():
            return b""
        if parameter.allowed is None or code not in hose.parameters:
            continue
        if int(value) not in parameter.allowed:
            return CAN
        changes[code] = value
    hose.parameters.update(changes)
    return ACK


def _set_price(hose: Hose, data: str) -> bytes:
    if hose.state is State.KEYPAD and not hose.profile.topaz:
        return CAN
    hose.set_price(from_digits(data[:4], 2))
    return ACK


def _load(hose: Hose, volume: Decimal, *, fill_up: bool = False) -> bytes:
    smallest = hose.parameter(SMALLEST_PRESET) * CENT
    cost = (volume * hose.nozzle.price).quantize(CENT, hose.rounding)
    if not smallest <= volume <= LARGEST_PRESET:
        return CAN
    if cost >= 10 ** hose.profile.widths[1] * CENT:
        return CAN
    hose.load(volume, fill_up=fill_up)
    return ACK


def _preset_money(hose: Hose, data: str) -> bytes:
    if not (price := int(hose.nozzle.price / CENT)):
        return CAN
    # The largest volume whose rounded cost is within the amount.
    return _load(hose, (100 * int(data[:6]) + 49) // price * CENT)


def _preset_volume(hose: Hose, data: str) -> bytes:
    flags = data[5:] if hose.profile.version >= 2 else ""
    fill_up = flags.startswith("1") if hose.profile.topaz else bool(flags)
    reply = _load(hose, from_digits(data[:5], 2), fill_up=fill_up)
    if reply == ACK and flags[1:2] in ("1", "2"):
        hose.calibration_branch = int(flags[1])
    return reply


def _start(hose: Hose, data: str) -> bytes:
    hose.start()
    return ACK


def _volume(litres: Decimal | None) -> bytes:
    return CAN if litres is None else data_reply("0" + digits(litres, 2, 5))


def _fault(hose: Hose, data: str) -> bytes:
    details = "".join(f"{detail:02d}" for detail in hose.fault_details)
    return data_reply(f"{hose.fault_code:03d}{details}") if hose.fault_code else CAN


def _show_error(hose: Hose, data: str) -> bytes:
    hose.shown_error = int(data[:3])
    return ACK


class Command(NamedTuple):
    """What a command does, where it is allowed, and how many digits it needs."""

    run: Callable[[Hose, str], bytes]
    states: Collection[State] = ANY
    digits: int = 0


COMMANDS = {
    "1": Command(_status),
    "2": Command(_authorize),
    "3": Command(_stop),
    "4": Command(lambda hose, _: _volume(hose.volume)),
    "5": Command(_sale),
    "7": Command(lambda hose, _: data_reply(hose.profile.type_code)),
    "8": Command(_confirm, ENDED),
    "N": Command(_read_parameters),
    "O": Command(_write_parameters, IDLE),
    "P": Command(lambda hose, _: data_reply(f"{hose.profile.version:08d}")),
    "Q": Command(_set_price, (*IDLE, State.KEYPAD), 4),
    "R": Command(lambda hose, v: _write_parameters(hose, SLOW_DOWN + v[:3]), IDLE, 3),
    "S": Command(_preset_money, IDLE, 6),
    "T": Command(_preset_volume, IDLE, 5),
    "U": Command(lambda hose, _: ACK if hose.top_up() else CAN, IDLE),
    "V": Command(_start, (State.AUTHORIZED,)),
    "X": Command(lambda hose, _: _volume(hose.preset), (*IDLE, State.KEYPAD)),
    "Y": Command(lambda hose, _: data_reply(f"{hose.transaction % 10**8:08d}")),
    "[": Command(_show_error, IDLE, 5),
    "\\": Command(_fault),
}
WRITES = "238OQRSTUV["
VERSION_2 = "NOVX"
TOPAZ = "[\\"


def run(hose: Hose, letter: str, data: str) -> bytes:
    """Carry out one command on a hose."""
    command, profile = COMMANDS.get(letter), hose.profile
    too_new = letter in VERSION_2 and profile.version < 2
    if command is None or too_new or (letter in TOPAZ and not profile.topaz):
        return NAK
    needed = data[: command.digits]
    if command.digits and (len(needed) < command.digits or not needed.isdigit()):
        return b""
    if hose.state not in command.states or (hose.refusing and letter in WRITES):
        return CAN
    return command.run(hose, data)
