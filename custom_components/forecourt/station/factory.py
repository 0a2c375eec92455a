"""Putting a driver together with the rules for its kind of equipment."""

from typing import Any

from ..drivers.base import Config, Driver, PumpDriver
from ..drivers.cards import CardPumpDriver
from ..drivers.registry import DRIVERS
from ..drivers.showers import ShowerDriver
from .card_sensors import CardPumpController
from .controller import Controller
from .journal import LedgerJournal
from .pumps import PumpController
from .showers import ShowerController
from .wishes import Wishes


def controller_type(kind: str) -> type[Controller[Any]]:
    """Return the class that holds the rules for a make."""
    driver = DRIVERS[kind]
    if issubclass(driver, CardPumpDriver):
        return CardPumpController
    if issubclass(driver, PumpDriver):
        return PumpController
    if issubclass(driver, ShowerDriver):
        return ShowerController
    return Controller


def create_controller(
    config: Config, journal: LedgerJournal, wishes: Wishes
) -> Controller[Driver]:
    """Return the controller for a config entry. Nothing is opened or sent."""
    kind = config["kind"]
    return controller_type(kind)(DRIVERS[kind](config, journal), journal, wishes)
