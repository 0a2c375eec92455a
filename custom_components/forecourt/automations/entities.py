"""Picking our own entities of one kind out of a trigger's or condition's target."""

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers import (
    config_validation as cv,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.helpers.typing import ConfigType

from ..const import DOMAIN


def with_key(hass: HomeAssistant, entity_ids: set[str], key: str) -> set[str]:
    """Return those that are ours and have a translation key. IDs are the user's."""
    registry = er.async_get(hass)
    return {
        entity_id
        for entity_id in entity_ids
        if (entry := registry.async_get(entity_id))
        and (entry.platform, entry.translation_key) == (DOMAIN, key)
    }


def with_equipment(hass: HomeAssistant, target: ConfigType | None) -> ConfigType:
    """Return a target in which a controller also stands for its pumps and showers.

    Home Assistant stops at the controller, and the automation would never fire.
    """
    widened = dict(target or {})
    if named := cv.ensure_list(widened.get(ATTR_DEVICE_ID)):
        registry = dr.async_get(hass)
        widened[ATTR_DEVICE_ID] = named + [
            device.id
            for entry in hass.config_entries.async_entries(DOMAIN)
            for device in dr.async_entries_for_config_entry(registry, entry.entry_id)
            if device.via_device_id in named
        ]
    return widened
