"""The 25 parameters of a hose."""

from typing import NamedTuple


class Parameter(NamedTuple):
    """A factory value, whose length is the width, and what may be written."""

    factory: str
    # None: read-only.
    allowed: range | None


INTERFACE = "0"
KEYPAD = "1"
HOSE_MODE = "2"
SLOW_DOWN = ":"
LIFT_FIRST = ">"
SELF_START = "E"
SMALLEST_PRESET = "G"

PARAMETERS = {
    INTERFACE: Parameter("1", range(3)),
    KEYPAD: Parameter("1", range(2)),
    HOSE_MODE: Parameter("1", range(4)),
    "3": Parameter("1", range(4)),  # pulser type
    "4": Parameter("100", range(1000)),  # pulses per litre
    "5": Parameter("010", range(1000)),  # shortest pulse
    "6": Parameter("0", range(4)),  # nozzle switch
    "7": Parameter("05", range(100)),  # its debounce
    "8": Parameter("0", range(2)),  # slow-down valve
    "9": Parameter("020", range(201)),  # volume at which it opens
    SLOW_DOWN: Parameter("050", range(301)),
    ";": Parameter("060", range(3, 181)),  # no-flow time-out
    "<": Parameter("15", range(3, 31)),  # the same in a fill-up
    "=": Parameter("02", range(21)),  # motor delay
    LIFT_FIRST: Parameter("1", range(2)),
    "?": Parameter("03", range(51)),  # hidden pulses
    "@": Parameter("05", range(3, 16)),  # bad pulses tolerated
    "A": Parameter("10", range(3, 26)),  # reverse rotation tolerated
    "B": Parameter("00000", None),  # delivered under fault
    "C": Parameter("214", None),  # firmware
    "D": Parameter("015", range(101)),  # wait for the pump to stop
    SELF_START: Parameter("00", range(21)),
    "F": Parameter("2", range(3)),  # decimals of the amount
    SMALLEST_PRESET: Parameter("010", range(1, 501)),
    "H": Parameter("045000", None),  # measured flow
}
