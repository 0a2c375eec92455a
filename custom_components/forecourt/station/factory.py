"""Putting a driver together with the rules for its kind of equipment."""

from typing import Any

from ..drivers.base import Config, Driver, PumpDriver
from ..drivers.registry import DRIVERS
from .controller import Controller
from .journal import LedgerJournal
from .pumps import PumpController
from .wishes import Wishes


def controller_type(kind: str) -> type[Controller[Any]]:
    """Return the class that holds the rules for a make."""
    if issubclass(DRIVERS[kind], PumpDriver):
        return PumpController
    return Controller


def create_controller(
    config: Config, journal: LedgerJournal, wishes: Wishes
) -> Controller[Driver]:
    """Return the controller for a config entry. Nothing is opened or sent."""
    kind = config["kind"]
    return controller_type(kind)(DRIVERS[kind](config, journal), journal, wishes)
