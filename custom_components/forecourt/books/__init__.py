"""The books in Home Assistant: today's figures, repairs, reports and the export."""

from homeassistant.core import HomeAssistant

from ..coordinator import ForecourtConfigEntry
from ..station.pumps import PumpController
from .export import ExportView
from .keeper import DATA_KEEPERS, Keeper
from .recovery import async_watch_ledger


async def async_setup_books(hass: HomeAssistant) -> None:
    """Set up what the whole station shares."""
    hass.data[DATA_KEEPERS] = {}
    hass.http.register_view(ExportView())
    async_watch_ledger(hass)


async def async_watch_books(hass: HomeAssistant, entry: ForecourtConfigEntry) -> None:
    """Watch the books of a controller that sells fuel, until it is unloaded."""
    if isinstance(entry.runtime_data.controller, PumpController):
        await Keeper(hass, entry).async_start()
