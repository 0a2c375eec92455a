"""Carries one controller's snapshots and news into Home Assistant."""

import asyncio
from collections import defaultdict, deque
import logging
from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util.signal_type import SignalType

from .const import DOMAIN
from .drivers.base import Driver
from .model import CardSeen, News, Sale, ShowerSession, Snapshot
from .parts import ControllerPart, NozzlePart, Part, PumpPart, ShowerPart
from .pump_feed import PumpFeed
from .roster import Roster
from .station.controller import Controller

_LOGGER = logging.getLogger(__name__)

NEWS_KEPT = 1000
"""Per event entity, while it cannot fire. The ledger has every sale regardless."""

type ForecourtConfigEntry = ConfigEntry[ForecourtCoordinator]

SIGNAL_NEWS: SignalType[ForecourtCoordinator, News] = SignalType(f"{DOMAIN}_news")
"""Sent as soon as a sale is booked, a card is seen or a shower starts or ends."""
SIGNAL_LOCKS: SignalType[()] = SignalType(f"{DOMAIN}_locks")
"""Sent when what is locked down, or what has confirmed it, may have changed."""


@callback
def async_coordinators(hass: HomeAssistant) -> list[ForecourtCoordinator]:
    """Return the coordinator of every entry that has one, even while it is set up."""
    return [
        coordinator
        for entry in hass.config_entries.async_entries(DOMAIN)
        if (coordinator := async_coordinator_of(entry))
    ]


@callback
def async_coordinator_of(entry: ForecourtConfigEntry) -> ForecourtCoordinator | None:
    """Return an entry's coordinator, if its link is in use."""
    if entry.state in (ConfigEntryState.LOADED, ConfigEntryState.SETUP_IN_PROGRESS):
        return getattr(entry, "runtime_data", None)
    return None


class ForecourtCoordinator(DataUpdateCoordinator[Snapshot]):
    """Publishes what the controller's own task pushes. It never polls by itself."""

    config_entry: ForecourtConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ForecourtConfigEntry,
        controller: Controller[Driver],
    ) -> None:
        """Listen to a controller."""
        super().__init__(hass, _LOGGER, config_entry=entry, name=entry.title)
        self.controller = controller
        self.data = controller.snapshot
        self.roster = Roster(hass, entry, self.data)
        self.waiting_news: defaultdict[Part[Any], deque[News]] = defaultdict(
            lambda: deque(maxlen=NEWS_KEPT)
        )
        self.news_listeners: dict[Part[Any], CALLBACK_TYPE] = {}
        self._pump_feed = PumpFeed(self.data.pumps)
        self._task: asyncio.Task[None] | None = None
        controller.on_snapshot = self._on_snapshot
        controller.on_news = self._on_news

    @callback
    def async_start(self) -> None:
        """Start the one task that polls."""
        self._task = self.config_entry.async_create_background_task(
            self.hass, self.controller.run(), f"{DOMAIN} {self.name}", eager_start=False
        )

    async def async_stop(self) -> None:
        """End the task, while entities can still fire a sale it has just booked."""
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])
        await self.controller.journal.finish()
        self.roster.async_stop()

    @callback
    @override
    def async_add_listener(
        self, update_callback: CALLBACK_TYPE, context: Any = None
    ) -> CALLBACK_TYPE:
        """Listen for snapshots. With a pump or nozzle as `context`, for that pump's."""
        if isinstance(context, PumpPart | NozzlePart):
            return self._pump_feed.listen(context.pump, update_callback)
        return super().async_add_listener(update_callback, context)

    @callback
    @override
    def async_update_listeners(self) -> None:
        super().async_update_listeners()
        self._pump_feed.update(self.data.pumps)

    @override
    async def async_shutdown(self) -> None:
        await super().async_shutdown()
        self._pump_feed.stop()

    @override
    async def _async_update_data(self) -> Snapshot:
        self.controller.poll_soon()
        return self.controller.snapshot

    @callback
    def _on_snapshot(self, snapshot: Snapshot) -> None:
        before, self.data = self.data, snapshot
        self.roster.async_update(snapshot)
        self.async_set_updated_data(snapshot)
        if snapshot.unconfirmed != before.unconfirmed:
            async_dispatcher_send(self.hass, SIGNAL_LOCKS)

    @callback
    def _on_news(self, news: News) -> None:
        part: Part[Any]
        match news:
            case Sale():
                part = PumpPart(news.pump)
                # Its figures must not be left waiting if the next sale has begun.
                self._pump_feed.tell(news.pump)
            case ShowerSession():
                part = ShowerPart(news.shower)
            case CardSeen():
                part = ControllerPart()
        self.waiting_news[part].append(news)
        if listener := self.news_listeners.get(part):
            listener()
        async_dispatcher_send(self.hass, SIGNAL_NEWS, self, news)
