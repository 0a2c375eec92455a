"""Blocking, unblocking and removing cards, one at a time or all at once."""

from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse

from ...drivers.cards import Blacklist, CardResult
from ...model import InvalidRequestError, RefusedError
from ...site import DATA_SITE
from ...station.cards import Holder
from ..base import (
    CONFIRM,
    DEVICES,
    OPTIONAL_DEVICES,
    Access,
    Action,
    require_confirmation,
)
from .places import CARD, Place, all_places, at_each, named_places


async def _apply(
    call: ServiceCall,
    card: str,
    change: Callable[[Holder, str], Awaitable[CardResult]],
    **station_wide: bool,
) -> dict[str, Any]:
    """Change a card on the devices named, or else on all and in the registry."""
    registry, places = call.hass.data[DATA_SITE].cards, named_places(call)
    if ATTR_DEVICE_ID not in call.data:
        places = all_places(call.hass)
        registry.update(card, **station_wide)

    async def work(place: Place) -> dict[str, Any]:
        return {"result": (await change(place.holder, card)).value}

    devices = await at_each(call.hass, places, work)
    return {"label": registry.label(card), "devices": devices}


async def _block(call: ServiceCall) -> ServiceResponse:
    site = call.hass.data[DATA_SITE]
    card = site.parse_card(call.data["card"])
    # A lost card is blocked even while the ledger fails; that is reported afterwards.
    await site.async_load_cards()
    return await _apply(call, card, site.card_keeper.block, barred=True)


async def _unblock(call: ServiceCall) -> ServiceResponse:
    site = call.hass.data[DATA_SITE]
    card = site.parse_card(call.data["card"])
    await site.cards.load()
    return await _apply(call, card, site.card_keeper.unblock, barred=False)


async def _remove(call: ServiceCall) -> ServiceResponse:
    site = call.hass.data[DATA_SITE]
    card = site.parse_card(call.data["card"])
    await site.cards.load()
    before = site.cards.get(card)
    outcome = await _apply(
        call, card, site.card_keeper.remove, registered=False, barred=False
    )
    on_no_device = all(d["result"] == CardResult.ABSENT for d in outcome["devices"])
    if on_no_device and site.cards.get(card) == before:
        raise RefusedError("card_not_found", card=outcome["label"])
    return outcome


async def _clear_blacklist(call: ServiceCall) -> None:
    site, places = call.hass.data[DATA_SITE], named_places(call)
    blacklists = {}
    for place in places:
        if not isinstance(memory := place.holder.memory, Blacklist):
            raise InvalidRequestError("wrong_target", name=place.target.name)
        blacklists[place.target.source] = memory
    require_confirmation(call)
    await site.cards.load()

    async def clear(place: Place) -> dict[str, Any]:
        holder = place.holder
        await site.card_keeper.clear_blacklist(holder, blacklists[holder.source])
        return {}

    await at_each(call.hass, places, clear)


async def _erase(call: ServiceCall) -> None:
    site, places = call.hass.data[DATA_SITE], named_places(call, with_terms=True)
    for place in places:
        # Whoever names one shower does not mean to erase the codes of all eight.
        if not place.is_controller:
            raise InvalidRequestError("wrong_target", name=place.target.name)
        place.holder.controller.require_connected()
    require_confirmation(call)
    await site.cards.load()

    async def erase(place: Place) -> dict[str, Any]:
        await site.card_keeper.erase(place.holder)
        return {}

    await at_each(call.hass, places, erase)


ACTIONS = (
    *(
        Action(
            name,
            handler,
            {**OPTIONAL_DEVICES, **CARD},
            Access.ADMIN,
            SupportsResponse.OPTIONAL,
        )
        for name, handler in (
            ("block_card", _block),
            ("unblock_card", _unblock),
            ("remove_card", _remove),
        )
    ),
    Action("clear_blacklist", _clear_blacklist, {**DEVICES, **CONFIRM}, Access.ADMIN),
    Action("erase_memory", _erase, {**DEVICES, **CONFIRM}, Access.ADMIN),
)
