"""Kinds of Iskra controller."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A controller's firmware. Vary one with `dataclasses.replace`."""

    # The states after a whole dose and after a stop.
    dose_ending: Literal["02", "04", "05", "07"] = "04"
    stopped: Literal["02", "04"] = "04"
    numbering: Literal["hex", "decimal"] = "hex"
    answers_absent: bool = True
    resets_while_running: bool = True
    reset_reports_remainder: bool = True
    stops_on_hang_up: bool = True
    volume_decimals: int = 3
    uzsg: bool = False

    @property
    def highest_number(self) -> int:
        """The last number a dispenser can have."""
        if self.uzsg:
            return 8
        return 0x7F if self.numbering == "hex" else 99


PROFILES = {
    "ends-04": Profile(),
    "ends-05": Profile(dose_ending="05"),
    "ends-07": Profile(dose_ending="07"),
    "legacy": Profile(dose_ending="02", stopped="02"),
    "decimal": Profile(numbering="decimal"),
    "uzsg": Profile(dose_ending="07", answers_absent=False, uzsg=True),
}
