"""Sensors. Each subject has its table in a module of its own."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from ..coordinator import ForecourtConfigEntry
from . import books, controller, pumps, showers

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors."""
    for subject in (controller, pumps, showers, books):
        subject.async_add_sensors(entry, async_add_entities)
