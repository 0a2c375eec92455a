"""Following a pump that the user has just declared to measure in another unit."""

from homeassistant.components.recorder.statistics import (
    async_update_statistics_metadata,
)
from homeassistant.const import CONF_UNIT_OF_MEASUREMENT, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.util.unit_conversion import VolumeConverter

from ..const import DOMAIN
from ..model import VolumeUnit


@callback
def async_relabel_volume(hass: HomeAssistant, unique_id: str, unit: VolumeUnit) -> None:
    """Change a sensor's unit, and that of its statistics, without converting.

    Left alone, Home Assistant keeps the first unit it saw, and would show a gas pump's
    10 m³ as 10,000 L.
    """
    registry = er.async_get(hass)
    entity_id = registry.async_get_entity_id(Platform.SENSOR, DOMAIN, unique_id)
    if entity_id is None or (entry := registry.async_get(entity_id)) is None:
        return
    chosen_by_user = CONF_UNIT_OF_MEASUREMENT in entry.options.get(Platform.SENSOR, {})
    if chosen_by_user or entry.unit_of_measurement not in set(VolumeUnit) - {unit}:
        return
    registry.async_update_entity_options(entity_id, "sensor.private", None)
    registry.async_update_entity(entity_id, unit_of_measurement=unit.value)
    if "recorder" in hass.config.components:
        async_update_statistics_metadata(
            hass,
            entity_id,
            new_unit_class=VolumeConverter.UNIT_CLASS,
            new_unit_of_measurement=unit.value,
        )
