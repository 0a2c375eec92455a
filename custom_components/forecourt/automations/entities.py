"""Picking our own entities of one kind out of a trigger's or condition's target."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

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
