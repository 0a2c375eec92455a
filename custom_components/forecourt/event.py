"""Event entities: each piece of news fires once, when automations can hear it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.event import EventEntity, EventEntityDescription
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.start import async_at_started

from .coordinator import ForecourtConfigEntry, ForecourtCoordinator
from .entity import ForecourtEntity, ForecourtEntityDescription, async_add_for_parts
from .model import CardSeen, ControllerFeature, Pump, Shower, ShowerSession, Snapshot
from .parts import (
    ControllerPart,
    NozzlePart,
    Part,
    PumpPart,
    ShowerPart,
    async_find_device,
)
from .presentation import describe_sale
from .site import DATA_SITE

PARALLEL_UPDATES = 0

type _Event = tuple[str, dict[str, Any]]


@dataclass(frozen=True, kw_only=True)
class ForecourtEventDescription(EventEntityDescription, ForecourtEntityDescription):
    """The event entity of one type of part."""

    event_fn: Callable[[ForecourtCoordinator, Any], _Event]
    """Turns news into an event type and its attributes."""
    keeps: bool = True
    """False for news that is dropped unless it can be fired at once."""


def _card_event(coordinator: ForecourtCoordinator, seen: CardSeen) -> _Event:
    hass, entry_id = coordinator.hass, coordinator.config_entry.entry_id
    site = hass.data[DATA_SITE]
    record = site.cards.get(seen.card)

    def device_id(part: Part[Any]) -> str | None:
        device = async_find_device(hass, entry_id, part)
        return device.id if device else None

    pump, nozzle = seen.pump, seen.nozzle
    return "card", {
        "card": site.card_label(seen.card),
        "reference": site.card_references.issue(seen.card),
        "name": record.name,
        "registered": record.registered,
        "blocked": record.blocked,
        "device_id": device_id(ControllerPart() if pump is None else PumpPart(pump)),
        "nozzle_device_id": pump and nozzle and device_id(NozzlePart(pump, nozzle)),
        "pump": pump,
        "nozzle": nozzle,
        **seen.details,
    }


def _session_event(coordinator: ForecourtCoordinator, session: ShowerSession) -> _Event:
    return "started" if session.started else "ended", {
        "shower": session.shower,
        "card": coordinator.hass.data[DATA_SITE].card_label(session.card),
    }


PUMP_EVENTS = (
    ForecourtEventDescription(
        key="sale",
        event_types=["sale"],
        event_fn=lambda source, sale: ("sale", describe_sale(source.hass, sale)),
    ),
)
SHOWER_EVENTS = (
    ForecourtEventDescription(
        key="shower_session",
        event_types=["started", "ended"],
        exists_fn=lambda shower: shower.reports_use,
        event_fn=_session_event,
    ),
)
CONTROLLER_EVENTS = (
    ForecourtEventDescription(
        key="card",
        event_types=["card"],
        exists_fn=lambda data: ControllerFeature.SEES_CARDS in data.identity.features,
        event_fn=_card_event,
        # An automation may answer with fuel, and by then somebody else may be there.
        keeps=False,
    ),
)


class ForecourtEvent[S](ForecourtEntity[S], EventEntity):
    """Holds news back while it is unavailable, and until Home Assistant has started.

    Triggers ignore a change from unavailable, and automations attach only at the end
    of start-up, so a sale caught up before then would go unheard.
    """

    entity_description: ForecourtEventDescription
    _unrecorded_attributes = frozenset({"reference"})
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
        self._drop_unless_kept()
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
            self._trigger_event(
                *self.entity_description.event_fn(self.coordinator, news)
            )
            self._write_if_changed()
        self._drop_unless_kept()

    def _drop_unless_kept(self) -> None:
        if not self.entity_description.keeps:
            self.coordinator.waiting_news[self.part].clear()


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the event entities."""
    add = async_add_entities
    async_add_for_parts(entry, add, PumpPart, ForecourtEvent[Pump], PUMP_EVENTS)
    async_add_for_parts(entry, add, ShowerPart, ForecourtEvent[Shower], SHOWER_EVENTS)
    async_add_for_parts(
        entry, add, ControllerPart, ForecourtEvent[Snapshot], CONTROLLER_EVENTS
    )
