"""Putting a consistent copy of the ledger into Home Assistant's backups."""

import logging

from homeassistant.core import HomeAssistant

from .model import StorageError
from .site import DATA_SITE

_LOGGER = logging.getLogger(__name__)


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Make the copy. Raising here would cost the user their whole backup."""
    try:
        await hass.data[DATA_SITE].ledger.begin_backup()
    except StorageError as error:
        _LOGGER.warning("The backup holds no checked copy of the ledger: %s", error)


async def async_post_backup(hass: HomeAssistant) -> None:
    """Withdraw the copy. If that fails, the next start does it."""
    try:
        await hass.data[DATA_SITE].ledger.end_backup()
    except StorageError as error:
        _LOGGER.warning("Could not put away the ledger's copy: %s", error)
