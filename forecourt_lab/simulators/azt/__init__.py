"""Dispensers that speak AZT 2.0."""

from .bus import AztBus
from .frames import command
from .hose import Hose, State
from .profiles import PROFILES, Profile

__all__ = ["PROFILES", "AztBus", "Hose", "Profile", "State", "command"]
