"""Buttons that authorise and stop a pump."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import override

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ForecourtConfigEntry
from .entity import ForecourtEntity, ForecourtEntityDescription, async_add_for_parts
from .errors import translated_errors
from .model import Pump
from .parts import PumpPart
from .station.pumps import PumpController

# The link orders commands by urgency. A queue here would put a stop behind others.
PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PumpButtonDescription(ButtonEntityDescription, ForecourtEntityDescription):
    """A pump's button."""

    press_fn: Callable[[PumpController, int], Awaitable[object]]


BUTTONS = (
    PumpButtonDescription(key="authorize", press_fn=PumpController.authorize),
    PumpButtonDescription(key="stop", press_fn=PumpController.stop),
)


class PumpButton(ForecourtEntity[Pump], ButtonEntity):
    """A pump's button."""

    entity_description: PumpButtonDescription

    @override
    async def async_press(self) -> None:
        with translated_errors():
            await self.entity_description.press_fn(self.pumps, self.subject.number)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the buttons."""
    async_add_for_parts(entry, async_add_entities, PumpPart, PumpButton, BUTTONS)
