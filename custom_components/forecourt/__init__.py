"""Forecourt: the pumps, showers and card readers of a fuel station."""

from contextlib import suppress
from datetime import datetime, timedelta

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv, device_registry as dr
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.helpers.typing import ConfigType
from homeassistant.util import dt as dt_util

from .automations import async_setup_automations
from .books import async_setup_books, async_watch_books
from .const import CONF_SOURCE, DOMAIN
from .coordinator import (
    ForecourtConfigEntry,
    ForecourtCoordinator,
    async_coordinator_of,
)
from .errors import translated_errors
from .frontend import async_setup_frontend
from .lockdown import DATA_LOCKDOWN, Lockdown
from .model import ForecourtError, StorageError
from .parts import PumpPart, part_of
from .services import async_setup_services
from .site import DATA_SITE, Site
from .station.factory import create_controller
from .station.journal import LedgerJournal
from .station.ledger.state import drop_state
from .station.pumps import PumpController
from .tags import async_feed_tags
from .voice import async_setup_voice

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.EVENT,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
]

LEDGER_RETRY = timedelta(seconds=30)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what does not depend on any one controller."""
    site = hass.data[DATA_SITE] = Site(hass)
    await site.async_start()
    hass.data[DATA_LOCKDOWN] = Lockdown(hass)
    await async_setup_books(hass)
    await site.async_load_cards()
    async_setup_services(hass)
    async_setup_automations(hass)
    await async_setup_voice(hass)
    await async_setup_frontend(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: ForecourtConfigEntry) -> bool:
    """Connect to one controller and start polling it."""
    site, config = hass.data[DATA_SITE], {**entry.data, **entry.options}
    journal = LedgerJournal(site.ledger, entry.data[CONF_SOURCE], config, dt_util.now)
    try:
        await journal.load()
    except StorageError:
        # Without the books no sale is taken, but pumps must still be stoppable.
        _reload_when_readable(hass, entry, journal)

    controller = create_controller(config, journal, site.wishes)
    entry.runtime_data = ForecourtCoordinator(hass, entry, controller)
    entry.async_on_unload(controller.disconnect)
    try:
        await controller.connect()
    except ForecourtError as error:
        # Home Assistant's own retries grow too far apart for a waiting lock-down.
        if not controller.is_locked:
            raise ConfigEntryNotReady(
                translation_domain=DOMAIN,
                translation_key=error.key,
                translation_placeholders=error.placeholders,
            ) from error

    await site.async_load_cards()
    await async_feed_tags(hass, entry)
    await async_watch_books(hass, entry)
    entry.runtime_data.async_start()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    await entry.runtime_data.roster.async_complete()
    return True


async def async_unload_entry(hass: HomeAssistant, entry: ForecourtConfigEntry) -> bool:
    """Stop polling, and free the port."""
    await entry.runtime_data.async_stop()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: ForecourtConfigEntry) -> None:
    """Forget a controller's working state. Its sales stay in the ledger."""
    if (site := hass.data.get(DATA_SITE)) is None:
        return
    source = entry.data[CONF_SOURCE]
    site.wishes.forget(source)
    site.cards.forget_source(source)
    with suppress(StorageError):
        await site.wishes.save()
        await site.ledger.write(lambda connection: drop_state(connection, source))
        await site.cards.save()


async def async_remove_config_entry_device(
    hass: HomeAssistant, entry: ForecourtConfigEntry, device: dr.AnyDeviceEntry
) -> bool:
    """Let the user remove a pump that no longer answers."""
    part = part_of(device)
    if (coordinator := async_coordinator_of(entry)) is None:
        return False
    controller = coordinator.controller
    if part.find(controller.snapshot) is None:
        return True
    if not (isinstance(part, PumpPart) and isinstance(controller, PumpController)):
        return False
    if not controller.connected or part.answers(controller.snapshot):
        return False
    with translated_errors():
        await controller.forget(part.pump)
    return True


def _reload_when_readable(
    hass: HomeAssistant, entry: ForecourtConfigEntry, journal: LedgerJournal
) -> None:
    async def try_again(_: datetime) -> None:
        with suppress(StorageError):
            await journal.peek()
            hass.config_entries.async_schedule_reload(entry.entry_id)

    entry.async_on_unload(
        async_track_time_interval(
            hass, try_again, LEDGER_RETRY, cancel_on_shutdown=True
        )
    )
