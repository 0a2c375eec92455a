"""The makes that Forecourt speaks to, by the `kind` in a config entry."""

from .azt.driver import AztDriver
from .base import Driver
from .cbc.driver import CbcDriver
from .gdc.driver import GdcDriver
from .iskra.driver import IskraDriver
from .tcu.driver import TcuDriver

DRIVERS: dict[str, type[Driver]] = {
    "azt": AztDriver,
    "cbc": CbcDriver,
    "gdc": GdcDriver,
    "iskra": IskraDriver,
    "tcu": TcuDriver,
}
