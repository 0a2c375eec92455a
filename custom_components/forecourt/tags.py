"""Passing a reader's taps on to Home Assistant's tags, where the user asked for it."""

import logging

from homeassistant.components import tag
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.setup import async_setup_component

from .coordinator import SIGNAL_NEWS, ForecourtConfigEntry, ForecourtCoordinator
from .model import CardSeen, News, StorageError
from .parts import ControllerPart, async_find_device
from .site import DATA_SITE

_LOGGER = logging.getLogger(__name__)

CONF_FEED_TAGS = "feed_tags"


async def async_feed_tags(hass: HomeAssistant, entry: ForecourtConfigEntry) -> None:
    """Scan a tag for each tap, for as long as the entry is loaded."""
    if not (
        entry.options.get(CONF_FEED_TAGS)
        and await async_setup_component(hass, tag.DOMAIN, {})
    ):
        return

    async def scan(card: str) -> None:
        # A tag's ID shows in its state, so it must not be the card's number.
        try:
            tag_id = await hass.data[DATA_SITE].cards.tag_id(card)
        except StorageError as error:
            _LOGGER.warning("A tap was not passed on as a tag: %s", error)
            return
        reader = async_find_device(hass, entry.entry_id, ControllerPart())
        await tag.async_scan_tag(hass, tag_id, reader.id if reader else None)

    @callback
    def on_news(coordinator: ForecourtCoordinator, news: News) -> None:
        if coordinator.config_entry is entry and isinstance(news, CardSeen):
            entry.async_create_task(hass, scan(news.card))

    entry.async_on_unload(async_dispatcher_connect(hass, SIGNAL_NEWS, on_news))
