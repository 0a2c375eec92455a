"""Conditions for the automation editor. Each is a state of one kind of entity."""

from dataclasses import replace
from typing import override

from homeassistant.const import STATE_OFF, STATE_ON, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.automation import DomainSpec
from homeassistant.helpers.condition import (
    Condition,
    ConditionConfig,
    EntityStateConditionBase,
)

from .automations.entities import with_equipment, with_key
from .model import PumpStatus, ShowerStatus


def _condition(platform: Platform, key: str, state: str) -> type[Condition]:
    specs = {platform.value: DomainSpec()}
    states: set[str | bool] = {state}

    class ForecourtCondition(EntityStateConditionBase):
        _domain_specs = specs
        _states = states

        def __init__(self, hass: HomeAssistant, config: ConditionConfig) -> None:
            target = with_equipment(hass, config.target)
            super().__init__(hass, replace(config, target=target))

        @override
        def entity_filter(self, entities: set[str]) -> set[str]:
            return with_key(self._hass, entities, key)

    return ForecourtCondition


CONDITIONS = {
    "is_locked_down": _condition(Platform.BINARY_SENSOR, "locked_down", STATE_ON),
    "is_not_locked_down": _condition(Platform.BINARY_SENSOR, "locked_down", STATE_OFF),
    "is_fuelling": _condition(Platform.SENSOR, "pump_status", PumpStatus.FUELLING),
    "is_shower_free": _condition(Platform.SENSOR, "shower_status", ShowerStatus.FREE),
}


async def async_get_conditions(hass: HomeAssistant) -> dict[str, type[Condition]]:
    """Return the conditions."""
    return CONDITIONS
