"""Registering a card by its number, or by a tap on the desk reader."""

import asyncio
from typing import Any

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.typing import VolDictType
import probatio

from ...coordinator import SIGNAL_NEWS, ForecourtCoordinator
from ...drivers.cards import ReaderDriver
from ...model import CardSeen, InvalidRequestError, News, ReaderMode, RefusedError
from ...site import DATA_SITE
from ...station.card_terms import parse_name
from ...targets import Target, resolve
from ..base import OPTIONAL_DEVICES, Access, Action
from .places import CARD, TERMS, Place, at_each, named_places, terms_of

DEFAULT_WAIT = 30
LONGEST_WAIT = 300


async def _check(call: ServiceCall, card: str | None) -> list[Place]:
    """Refuse all that can be refused before anything is sent, or anybody taps."""
    site, places = call.hass.data[DATA_SITE], named_places(call, with_terms=True)
    terms = terms_of(call)
    if not parse_name(call.data.get("name", ""), card) and not places:
        raise InvalidRequestError("needs_name_or_device")
    await site.cards.load()
    for place in places:
        place.fit(card, terms)
        if card and site.card_keeper.is_blocked(place.holder, card):
            raise InvalidRequestError("card_blocked", card=site.cards.label(card))
    return places


async def _register(call: ServiceCall, card: str) -> dict[str, Any]:
    site, places = call.hass.data[DATA_SITE], await _check(call, card)
    terms = terms_of(call)
    if name := parse_name(call.data.get("name", ""), card):
        site.cards.update(card, name=name)
    if not places:
        site.cards.update(card, registered=True)

    async def store(place: Place) -> dict[str, Any]:
        fitted = place.fit(card, terms)
        result = await site.card_keeper.register(place.holder, card, fitted)
        return {"result": result.value}

    devices = await at_each(call.hass, places, store)
    return {"label": site.cards.label(card), "devices": devices}


async def _register_card(call: ServiceCall) -> ServiceResponse:
    return await _register(
        call, call.hass.data[DATA_SITE].parse_card(call.data["card"])
    )


async def _enroll_card(call: ServiceCall) -> ServiceResponse:
    seconds = call.data["timeout"].total_seconds()
    if not 0 < seconds <= LONGEST_WAIT:
        raise InvalidRequestError("invalid_timeout", limit=LONGEST_WAIT)
    (reader,) = resolve(call.hass, [call.data["reader"]])
    if ReaderMode.STANDBY in reader.driver(ReaderDriver).modes:
        raise RefusedError("reader_in_standby", name=reader.name)
    reader.coordinator.controller.require_connected()
    for place in await _check(call, None):
        place.holder.controller.require_connected()
    card = await _next_tap(call.hass, reader, seconds)
    return {"card": card} | await _register(call, card)


async def _next_tap(hass: HomeAssistant, reader: Target, seconds: float) -> str:
    enrolling, entry_id = hass.data[DATA_SITE].enrolling, reader.entry.entry_id
    if entry_id in enrolling:
        raise RefusedError("reader_busy", name=reader.name)
    tapped: asyncio.Future[str] = hass.loop.create_future()

    @callback
    def on_news(coordinator: ForecourtCoordinator, news: News) -> None:
        here = coordinator.config_entry.entry_id == entry_id
        if here and isinstance(news, CardSeen) and not tapped.done():
            tapped.set_result(news.card)

    enrolling.add(entry_id)
    stop_listening = async_dispatcher_connect(hass, SIGNAL_NEWS, on_news)
    try:
        return await asyncio.wait_for(tapped, seconds)
    except TimeoutError:
        raise RefusedError("no_tap", name=reader.name, seconds=f"{seconds:g}") from None
    finally:
        stop_listening()
        enrolling.discard(entry_id)


_FIELDS: VolDictType = {
    **OPTIONAL_DEVICES,
    probatio.Optional("name"): cv.string,
    **TERMS,
}

ACTIONS = (
    Action(
        "register_card",
        _register_card,
        {**CARD, **_FIELDS},
        Access.ADMIN,
        SupportsResponse.OPTIONAL,
    ),
    Action(
        "enroll_card",
        _enroll_card,
        {
            probatio.Required("reader"): cv.string,
            probatio.Optional("timeout", default=DEFAULT_WAIT): cv.time_period,
            **_FIELDS,
        },
        Access.ADMIN,
        SupportsResponse.OPTIONAL,
    ),
)
