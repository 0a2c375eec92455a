"""Dispenser controllers that speak Iskra 1.72."""

from .controller import IskraController
from .dispenser import Dispenser, State
from .frames import command
from .profiles import PROFILES, Profile

__all__ = ["PROFILES", "Dispenser", "IskraController", "Profile", "State", "command"]
