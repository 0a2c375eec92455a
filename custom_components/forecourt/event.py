"""Event entities: each piece of news fires once, when automations can hear it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.event import EventEntity, EventEntityDescription
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.start import async_at_started

from .coordinator import ForecourtConfigEntry
from .entity import ForecourtEntity, ForecourtEntityDescription, async_add_for_parts
from .model import Pump
from .parts import PumpPart
from .presentation import describe_sale

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class ForecourtEventDescription(EventEntityDescription, ForecourtEntityDescription):
    """The event entity of one type of part."""

    event_fn: Callable[[HomeAssistant, Any], tuple[str, dict[str, Any]]]
    """Turns news into an event type and its attributes."""


PUMP_EVENTS = (
    ForecourtEventDescription(
        key="sale",
        event_types=["sale"],
        event_fn=lambda hass, sale: ("sale", describe_sale(hass, sale)),
    ),
)


class ForecourtEvent[S](ForecourtEntity[S], EventEntity):
    """Holds news back while it is unavailable, and until Home Assistant has started.

    Triggers ignore a change from unavailable, and automations attach only at the end
    of start-up, so a sale caught up before then would go unheard.
    """

    entity_description: ForecourtEventDescription
    _heard = False

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        listeners = self.coordinator.news_listeners
        listeners[self.part] = self._fire_waiting
        self.async_on_remove(lambda: listeners.__delitem__(self.part))
        self.async_on_remove(async_at_started(self.hass, self._on_started))

    @callback
    def _on_started(self, hass: HomeAssistant) -> None:
        # A turn later, so that our first state is written and the triggers are set.
        self.async_on_remove(hass.loop.call_soon(self._start_firing).cancel)

    @callback
    def _start_firing(self) -> None:
        self._heard = True
        self._fire_waiting()

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        if self._take_snapshot():
            self._write_if_changed()
            self._fire_waiting()

    @callback
    def _fire_waiting(self) -> None:
        waiting = self.coordinator.waiting_news[self.part]
        while waiting and self._heard and self.available:
            news = waiting.popleft()
            self._trigger_event(*self.entity_description.event_fn(self.hass, news))
            self._write_if_changed()


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the event entities."""
    async_add_for_parts(
        entry, async_add_entities, PumpPart, ForecourtEvent[Pump], PUMP_EVENTS
    )
