"""The fields that AZT and Iskra share."""

from collections.abc import Callable
from typing import Any

from homeassistant.helpers.selector import TextSelector
from homeassistant.helpers.typing import VolDictType
import probatio

from ..drivers.bus.addresses import format_addresses
from ..drivers.bus.driver import BusDriver
from ..station.pump_rules import AUTHORIZATION_TIMEOUT
from .base import Data, whole_number

ADDRESSES: VolDictType = {probatio.Optional("addresses"): TextSelector()}


def timeout_field(name: str, default: int) -> VolDictType:
    """Return a setting in seconds."""
    return {probatio.Required(name, default=default): whole_number(1, 86_400, "s")}


EXPIRY = timeout_field("authorization_timeout", AUTHORIZATION_TIMEOUT)


def tidy_addresses(driver: type[BusDriver[Any]]) -> Callable[[Data], Data]:
    """Return what checks a form's addresses and puts them in one spelling."""
    return lambda typed: {"addresses": format_addresses(driver.listed_addresses(typed))}
