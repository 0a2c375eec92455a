"""Sensors of pumps and their nozzles."""

from typing import Any, override

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from ..coordinator import ForecourtConfigEntry, ForecourtCoordinator
from ..entity import async_add_for_parts
from ..model import Nozzle, Pump, PumpStatus
from ..parts import NozzlePart, Part, PumpPart
from ..presentation import json_number
from ..site import DATA_SITE
from .base import ForecourtSensor, ForecourtSensorDescription
from .units import async_relabel_volume

PUMP_SENSORS = (
    ForecourtSensorDescription[Pump](
        key="pump_status",
        device_class=SensorDeviceClass.ENUM,
        options=[status.value for status in PumpStatus],
        value_fn=lambda pump: pump.status and pump.status.value,
    ),
)

NOZZLE_SENSORS = (
    ForecourtSensorDescription[Nozzle](
        key="volume",
        device_class=SensorDeviceClass.VOLUME,
        suggested_display_precision=2,
        value_fn=lambda nozzle: nozzle.volume,
        attributes_fn=lambda nozzle: {
            "nozzle": nozzle.number,
            "code": nozzle.code,
            "fuel": nozzle.fuel,
        },
    ),
    ForecourtSensorDescription[Nozzle](
        key="amount",
        device_class=SensorDeviceClass.MONETARY,
        suggested_display_precision=2,
        value_fn=lambda nozzle: nozzle.amount,
    ),
    ForecourtSensorDescription[Nozzle](
        key="total_volume",
        device_class=SensorDeviceClass.VOLUME,
        state_class=SensorStateClass.TOTAL,
        suggested_display_precision=2,
        value_fn=lambda nozzle: nozzle.total_volume,
        attributes_fn=lambda nozzle: {"counter": json_number(nozzle.meter_volume)},
    ),
    ForecourtSensorDescription[Nozzle](
        key="total_amount",
        device_class=SensorDeviceClass.MONETARY,
        state_class=SensorStateClass.TOTAL,
        suggested_display_precision=2,
        value_fn=lambda nozzle: nozzle.total_amount,
        attributes_fn=lambda nozzle: {"counter": json_number(nozzle.meter_amount)},
    ),
)


class PumpStatusSensor(ForecourtSensor[Pump]):
    """What a pump is doing, and for whom."""

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        pump = self.subject
        return {
            "pump": pump.number,
            "nozzle": pump.active_nozzle,
            "card": self.hass.data[DATA_SITE].card_label(pump.card),
            "lock_reasons": list(pump.lock_reasons),
            **{name: json_number(value) for name, value in pump.details.items()},
        }


class NozzleSensor(ForecourtSensor[Nozzle]):
    """A volume in the nozzle's unit, or money in the station's currency."""

    def __init__(
        self,
        coordinator: ForecourtCoordinator,
        part: Part[Nozzle],
        subject: Nozzle,
        description: ForecourtSensorDescription[Nozzle],
    ) -> None:
        """Take up the unit that the options give."""
        super().__init__(coordinator, part, subject, description)
        async_relabel_volume(coordinator.hass, self.unique_id, subject.unit)

    @property
    @override
    def native_unit_of_measurement(self) -> str:
        if self.device_class is SensorDeviceClass.MONETARY:
            return self.hass.config.currency
        return self.subject.unit.value


def async_add_sensors(
    entry: ForecourtConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the sensors of pumps and nozzles."""
    async_add_for_parts(entry, add, PumpPart, PumpStatusSensor, PUMP_SENSORS)
    async_add_for_parts(entry, add, NozzlePart, NozzleSensor, NOZZLE_SENSORS)
