"""The showers that an assistant may touch, and which of them somebody means."""

from collections.abc import Sequence
from dataclasses import dataclass

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er

from ..const import DOMAIN
from ..coordinator import async_coordinator_of
from ..model import Shower
from ..parts import ShowerPart, part_of
from .language import Language, words


@dataclass(frozen=True, slots=True)
class ExposedShower:
    """A shower as an assistant knows it."""

    number: int
    entity_id: str
    device_id: str
    controller_id: str | None
    names: tuple[str, ...]
    """Those that the user gave it, the main one first."""
    state: Shower | None
    """None while its controller cannot be reached."""


@callback
def async_exposed_showers(hass: HomeAssistant, assistant: str) -> list[ExposedShower]:
    """Return the showers whose switch is exposed to an assistant."""
    entities, devices, showers = er.async_get(hass), dr.async_get(hass), []
    for entry in hass.config_entries.async_entries(DOMAIN, include_disabled=False):
        coordinator = async_coordinator_of(entry)
        for entity in er.async_entries_for_config_entry(entities, entry.entry_id):
            if (
                (entity.domain, entity.translation_key) != (Platform.SWITCH, "shower")
                or entity.disabled
                or not async_should_expose(hass, assistant, entity.entity_id)
                or not isinstance(
                    device := devices.async_get(entity.device_id or ""), dr.DeviceEntry
                )
                or not isinstance(part := part_of(device), ShowerPart)
            ):
                continue
            given = (entity.name, device.name_by_user, *entity.aliases)
            reachable = coordinator and part.answers(coordinator.data)
            showers.append(
                ExposedShower(
                    part.shower,
                    entity.entity_id,
                    device.id,
                    device.via_device_id,
                    tuple(name for name in given if isinstance(name, str) and name),
                    part.find(coordinator.data) if coordinator and reachable else None,
                )
            )
    return sorted(showers, key=lambda shower: shower.number)


def meant_by(
    said: str, showers: Sequence[ExposedShower], language: Language
) -> list[ExposedShower]:
    """Return the showers that fit best: by whole name, by inflected name, by number."""
    telling = language.significant(said)
    if exact := [s for s in showers if words(said) in map(words, s.names)]:
        return exact
    if not telling:
        return list(showers)
    number = language.number(said)

    def has_name(shower: ExposedShower) -> bool:
        return any(
            (number is not None and language.number(name) == number)
            or _same_words(telling, language.significant(name))
            for name in shower.names
        )

    return [s for s in showers if has_name(s)] or [
        s for s in showers if s.number == number
    ]


def _same_words(said: Sequence[str], name: Sequence[str]) -> bool:
    """Compare up to endings, so that "мужского" finds "мужской"."""
    return len(said) == len(name) and all(map(_same_stem, said, name, strict=True))


def _same_stem(one: str, other: str) -> bool:
    stem = max(4, len(one) - 3, len(other) - 3)
    return one[:stem] == other[:stem]
