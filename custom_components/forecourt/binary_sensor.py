"""Binary sensors of controllers and pumps."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ForecourtConfigEntry
from .entity import ForecourtEntity, ForecourtEntityDescription, async_add_for_parts
from .model import ControllerFeature, Pump, PumpFeature, Snapshot
from .parts import ControllerPart, PumpPart

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class ForecourtBinarySensorDescription[S](
    BinarySensorEntityDescription, ForecourtEntityDescription
):
    """A binary sensor of parts whose state is `S`."""

    is_on_fn: Callable[[S], bool | None]
    attributes_fn: Callable[[S], Mapping[str, Any] | None] = lambda _: None


CONTROLLER_SENSORS = (
    ForecourtBinarySensorDescription[Snapshot](
        key="connected",
        device_class=BinarySensorDeviceClass.CONNECTIVITY,
        entity_category=EntityCategory.DIAGNOSTIC,
        always_available=True,
        is_on_fn=lambda data: data.connected,
    ),
    ForecourtBinarySensorDescription[Snapshot](
        key="mains",
        device_class=BinarySensorDeviceClass.POWER,
        entity_category=EntityCategory.DIAGNOSTIC,
        exists_fn=lambda data: ControllerFeature.POWER in data.identity.features,
        is_on_fn=lambda data: data.health.mains,
    ),
)

LOCKED_DOWN = ForecourtBinarySensorDescription[Snapshot](
    key="locked_down",
    always_available=True,
    is_on_fn=lambda data: bool(data.lock_reasons),
    attributes_fn=lambda data: {
        "reasons": list(data.lock_reasons),
        "unconfirmed": sorted(data.unconfirmed),
    },
)

PUMP_SENSORS = (
    ForecourtBinarySensorDescription[Pump](
        key="problem",
        device_class=BinarySensorDeviceClass.PROBLEM,
        exists_fn=lambda pump: PumpFeature.REPORTS_PROBLEMS in pump.features,
        is_on_fn=lambda pump: pump.problem is not None,
        attributes_fn=lambda pump: {"cause": pump.problem},
    ),
)


class ForecourtBinarySensor[S](ForecourtEntity[S], BinarySensorEntity):
    """A binary sensor."""

    entity_description: ForecourtBinarySensorDescription[S]

    @property
    @override
    def is_on(self) -> bool | None:
        return self.entity_description.is_on_fn(self.subject)

    @property
    @override
    def extra_state_attributes(self) -> Mapping[str, Any] | None:
        return self.entity_description.attributes_fn(self.subject)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the binary sensors."""
    own = list(CONTROLLER_SENSORS)
    if entry.runtime_data.controller.family:
        own.append(LOCKED_DOWN)
    async_add_for_parts(
        entry, async_add_entities, ControllerPart, ForecourtBinarySensor[Snapshot], own
    )
    async_add_for_parts(
        entry, async_add_entities, PumpPart, ForecourtBinarySensor[Pump], PUMP_SENSORS
    )
