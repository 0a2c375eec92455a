"""The makes that Forecourt speaks to, by the `kind` in a config entry."""

from .base import Driver
from .cbc.driver import CbcDriver

DRIVERS: dict[str, type[Driver]] = {
    "cbc": CbcDriver,
}
