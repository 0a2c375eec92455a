"""Getting back to work after the ledger failed, without a restart."""

from contextlib import suppress
from datetime import datetime, timedelta
import sqlite3

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ..const import CONF_KIND, CONF_SOURCE, DOMAIN
from ..coordinator import async_coordinators
from ..drivers.base import PumpDriver
from ..drivers.registry import DRIVERS
from ..model import StorageError
from ..site import DATA_SITE
from ..station.ledger.remarks import Gap, insert_gap
from ..station.ledger.state import load_state, save_state
from .keeper import BOOKS_URL

TRY_AGAIN = timedelta(seconds=15)


@callback
def async_watch_ledger(hass: HomeAssistant) -> None:
    """Offer a repair for a damaged file, and keep trying a ledger that has failed."""
    site = hass.data[DATA_SITE]
    ledger = site.ledger
    last_seen: StorageError | None = None

    @callback
    def on_health() -> None:
        if ledger.failure and ledger.failure.key == "ledger_damaged":
            ir.async_create_issue(
                hass,
                DOMAIN,
                "ledger_damaged",
                is_fixable=True,
                severity=ir.IssueSeverity.ERROR,
                learn_more_url=BOOKS_URL,
                translation_key="ledger_damaged",
                translation_placeholders={"folder": str(site.folder)},
            )
        else:
            ir.async_delete_issue(hass, DOMAIN, "ledger_damaged")

    async def try_again(now: datetime) -> None:
        nonlocal last_seen
        # While sales keep failing, a small write that happens to fit proves nothing.
        if ledger.failure and ledger.failure is last_seen:
            with suppress(StorageError):
                probe = {"probe": now.timestamp()}
                await ledger.write(lambda db: save_state(db, "", probe))
        last_seen = ledger.failure
        if ledger.failure is None:
            _reload_outdated(hass)

    ledger.watchers.append(on_health)
    async_track_time_interval(hass, try_again, TRY_AGAIN, cancel_on_shutdown=True)


async def async_replace_damaged(hass: HomeAssistant) -> None:
    """Go on in a rebuilt ledger, noting a gap if the old one kept anything back."""
    ledger = hass.data[DATA_SITE].ledger
    if not await ledger.replace_damaged():
        now = int(dt_util.utcnow().timestamp())
        gaps = [
            Gap(entry.data[CONF_SOURCE], None, now, None)
            for entry in hass.config_entries.async_entries(DOMAIN)
            if issubclass(DRIVERS[entry.data[CONF_KIND]], PumpDriver)
        ]
        remembered = {
            journal.source: journal.remembered()
            for coordinator in async_coordinators(hass)
            if (journal := coordinator.controller.journal).loaded
        }

        def store(connection: sqlite3.Connection) -> None:
            for gap in gaps:
                insert_gap(connection, gap)
            # A driver with no place at all would skip the sales that are waiting.
            for source, state in remembered.items():
                if not load_state(connection, source):
                    save_state(connection, source, state)

        await ledger.write(store)
    _reload_outdated(hass)


@callback
def _reload_outdated(hass: HomeAssistant) -> None:
    """Have drivers take their place from the file, which may be an older one."""
    for coordinator in async_coordinators(hass):
        journal, entry = coordinator.controller.journal, coordinator.config_entry
        if entry.state is ConfigEntryState.LOADED and (
            journal.is_stale or not journal.loaded
        ):
            hass.config_entries.async_schedule_reload(entry.entry_id)
