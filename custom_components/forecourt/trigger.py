"""Triggers for the automation editor. Each is a change of one kind of entity."""

from collections.abc import Callable
from dataclasses import replace
from typing import override

from homeassistant.const import STATE_OFF, STATE_ON, Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.automation import DomainSpec
from homeassistant.helpers.trigger import (
    StatelessEntityTriggerBase,
    Trigger,
    TriggerConfig,
)

from .automations.entities import with_equipment, with_key
from .model import PumpStatus

type _Test = Callable[[State, State], bool]

_NOZZLE_OUT = (PumpStatus.CALLING, PumpStatus.FUELLING, PumpStatus.PAUSED)


def _trigger(platform: Platform, key: str, fires: _Test) -> type[Trigger]:
    specs = {platform.value: DomainSpec()}

    class ForecourtTrigger(StatelessEntityTriggerBase):
        _domain_specs = specs

        def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
            target = with_equipment(hass, config.target)
            super().__init__(hass, replace(config, target=target))

        @override
        def entity_filter(self, entities: set[str]) -> set[str]:
            return with_key(self._hass, entities, key)

        @override
        def is_valid_transition(self, from_state: State, to_state: State) -> bool:
            return from_state.state != to_state.state and fires(from_state, to_state)

    return ForecourtTrigger


def _event(key: str, event_type: str | None = None) -> type[Trigger]:
    return _trigger(
        Platform.EVENT,
        key,
        lambda _, new: event_type in (None, new.attributes["event_type"]),
    )


def _becomes(key: str, state: str) -> type[Trigger]:
    return _trigger(Platform.BINARY_SENSOR, key, lambda _, new: new.state == state)


TRIGGERS = {
    "sale_finished": _event("sale"),
    "nozzle_lifted": _trigger(
        Platform.SENSOR,
        "pump_status",
        lambda old, new: new.state in _NOZZLE_OUT and old.state not in _NOZZLE_OUT,
    ),
    "pump_fault": _becomes("problem", STATE_ON),
    "card_seen": _event("card"),
    "shower_started": _event("shower_session", "started"),
    "shower_ended": _event("shower_session", "ended"),
    "locked_down": _becomes("locked_down", STATE_ON),
    "released": _becomes("locked_down", STATE_OFF),
}


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers."""
    return TRIGGERS
