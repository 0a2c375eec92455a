"""A sensor that shows one value of its part."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any, override

from homeassistant.components.sensor import SensorEntity, SensorEntityDescription
from homeassistant.helpers.typing import StateType

from ..entity import ForecourtEntity, ForecourtEntityDescription

type SensorValue = StateType | Decimal | datetime


@dataclass(frozen=True, kw_only=True)
class ForecourtSensorDescription[S](
    SensorEntityDescription, ForecourtEntityDescription
):
    """A sensor of parts whose state is `S`."""

    value_fn: Callable[[S], SensorValue]
    attributes_fn: Callable[[S], Mapping[str, Any] | None] = lambda _: None


class ForecourtSensor[S](ForecourtEntity[S], SensorEntity):
    """A sensor."""

    entity_description: ForecourtSensorDescription[S]

    @property
    @override
    def native_value(self) -> SensorValue:
        value = self.entity_description.value_fn(self.subject)
        # As a float, 12.50 from the pump and 12.500 from the ledger are one state.
        return float(value) if isinstance(value, Decimal) else value

    @property
    @override
    def extra_state_attributes(self) -> Mapping[str, Any] | None:
        return self.entity_description.attributes_fn(self.subject)
