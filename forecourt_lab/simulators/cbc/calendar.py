"""Reading and setting the concentrator's clock."""

from contextlib import suppress
from datetime import datetime
from typing import TYPE_CHECKING

from .sales import checked

if TYPE_CHECKING:
    from .concentrator import Concentrator

VENDOR_FRAMES_BEHIND_CLOCK = (
    "(DHA SIM02 V2.7.2)(SOFT MONITOR V:1.0)"
    + "(M 00000000)" * 5
    + "".join(f"(C0{c}W3A0{address}0200)" for c in range(1, 9) for address in (1, 2))
)


def read(unit: "Concentrator") -> str:
    """Answer `&R`."""
    behind = VENDOR_FRAMES_BEHIND_CLOCK if unit.profile.vendor_quirks else ""
    return f"(REL {unit.clock.now():%H:%M:%S %d/%m/%y}){behind}"


def write(unit: "Concentrator", text: str) -> str:
    """Answer `&H`, which says the same whether or not the time was taken."""
    day, hour, minute = int(text[:2]), int(text[2:4]), int(text[4:])
    with suppress(ValueError):
        _set(unit, unit.clock.now().replace(day=day, hour=hour, minute=minute))
    return "(&H)"


def read_extended(unit: "Concentrator") -> str:
    """Answer `&KR1`."""
    return checked(unit.profile.clock_header + _extended(unit))


def write_extended(unit: "Concentrator", date: str, weekday: str, time: str) -> str:
    """Answer `&KW1`; a refusal shows the unchanged clock."""
    with suppress(ValueError):
        if _set(unit, datetime.fromisoformat(f"20{date}T{time}")):
            unit.weekday_set = unit.weekday_set or weekday != "00"
            return checked(f"KW1{date}{weekday}{time}")
    return checked(f"KW1{_extended(unit)}")


def _set(unit: "Concentrator", moment: datetime) -> bool:
    now = unit.clock.now().replace(microsecond=0)
    if allowed := unit.profile.clock_goes_back or moment >= now:
        unit.clock.set(moment)
    return allowed


def _extended(unit: "Concentrator") -> str:
    now = unit.clock.now()
    weekday = now.isoweekday() % 7 + 1 if unit.weekday_set else 0
    return f"{now:%y%m%d}{weekday:02d}{now:%H%M%S}"
