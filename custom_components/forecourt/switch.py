"""The switch that releases or blocks a shower. It starts no water."""

from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ForecourtConfigEntry
from .entity import ForecourtEntity, ForecourtEntityDescription, async_add_for_parts
from .errors import translated_errors
from .model import Shower
from .parts import ShowerPart

# The link already sends one command at a time.
PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class ShowerSwitchDescription(SwitchEntityDescription, ForecourtEntityDescription):
    """A shower's switch."""


# With no name of its own it goes by the shower's, which is what people say to Assist.
SWITCHES = (ShowerSwitchDescription(key="shower", name=None),)


class ShowerSwitch(ForecourtEntity[Shower], SwitchEntity):
    """On while the shower takes codes."""

    entity_description: ShowerSwitchDescription

    @property
    @override
    def is_on(self) -> bool | None:
        return None if self.subject.blocked is None else not self.subject.blocked

    @property
    @override
    def assumed_state(self) -> bool:
        return self.subject.assumed

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        with translated_errors():
            await self.showers.release(self.subject.number)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        with translated_errors():
            await self.showers.block(self.subject.number)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the switches."""
    async_add_for_parts(entry, async_add_entities, ShowerPart, ShowerSwitch, SWITCHES)
