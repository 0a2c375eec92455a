"""The choice of who may start a sale at a pump."""

from dataclasses import dataclass
from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ForecourtConfigEntry
from .entity import ForecourtEntity, ForecourtEntityDescription, async_add_for_parts
from .errors import translated_errors
from .model import Pump, PumpFeature, PumpMode
from .parts import PumpPart

# The link orders commands by urgency. A queue here would put `blocked` behind others.
PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PumpSelectDescription(SelectEntityDescription, ForecourtEntityDescription):
    """A pump's select."""


SELECTS = (PumpSelectDescription(key="pump_mode"),)


class PumpModeSelect(ForecourtEntity[Pump], SelectEntity):
    """A pump's mode."""

    entity_description: PumpSelectDescription

    @property
    @override
    def options(self) -> list[str]:
        can_be_free = PumpFeature.FREE_MODE in self.subject.features
        return [m.value for m in PumpMode if can_be_free or m is not PumpMode.FREE]

    @property
    @override
    def current_option(self) -> str | None:
        return self.subject.mode and self.subject.mode.value

    @override
    async def async_select_option(self, option: str) -> None:
        with translated_errors():
            await self.pumps.set_mode(self.subject.number, PumpMode(option))


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the selects."""
    async_add_for_parts(entry, async_add_entities, PumpPart, PumpModeSelect, SELECTS)
