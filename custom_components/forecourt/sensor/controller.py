"""Sensors of a controller's own condition."""

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import EntityCategory, UnitOfElectricPotential, UnitOfTime
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from ..coordinator import ForecourtConfigEntry
from ..entity import async_add_for_parts
from ..model import ControllerFeature, Snapshot
from ..parts import ControllerPart
from .base import ForecourtSensor, ForecourtSensorDescription

SENSORS = (
    ForecourtSensorDescription[Snapshot](
        key="battery_voltage",
        device_class=SensorDeviceClass.VOLTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfElectricPotential.VOLT,
        suggested_display_precision=1,
        entity_category=EntityCategory.DIAGNOSTIC,
        exists_fn=lambda data: ControllerFeature.POWER in data.identity.features,
        value_fn=lambda data: data.health.battery_volts,
    ),
    ForecourtSensorDescription[Snapshot](
        key="clock_drift",
        device_class=SensorDeviceClass.DURATION,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfTime.SECONDS,
        suggested_display_precision=0,
        entity_category=EntityCategory.DIAGNOSTIC,
        exists_fn=lambda data: ControllerFeature.CLOCK in data.identity.features,
        value_fn=lambda data: data.health.clock_drift,
    ),
)


def async_add_sensors(
    entry: ForecourtConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the controller's sensors."""
    async_add_for_parts(entry, add, ControllerPart, ForecourtSensor[Snapshot], SENSORS)
