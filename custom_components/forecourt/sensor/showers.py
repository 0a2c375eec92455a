"""Sensors of showers."""

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from ..coordinator import ForecourtConfigEntry
from ..entity import async_add_for_parts
from ..model import Shower, ShowerStatus
from ..parts import ShowerPart
from .base import ForecourtSensor, ForecourtSensorDescription

SENSORS = (
    ForecourtSensorDescription[Shower](
        key="shower_status",
        device_class=SensorDeviceClass.ENUM,
        options=[status.value for status in ShowerStatus],
        value_fn=lambda shower: shower.status and shower.status.value,
        attributes_fn=lambda shower: {
            "shower": shower.number,
            "lock_reasons": list(shower.lock_reasons),
        },
    ),
    ForecourtSensorDescription[Shower](
        key="shower_ends_at",
        device_class=SensorDeviceClass.TIMESTAMP,
        exists_fn=lambda shower: shower.reports_use,
        value_fn=lambda shower: shower.ends_at,
    ),
)


def async_add_sensors(
    entry: ForecourtConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the sensors of showers."""
    async_add_for_parts(entry, add, ShowerPart, ForecourtSensor[Shower], SENSORS)
