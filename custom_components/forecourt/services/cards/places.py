"""The controllers that a card action is for, and what the actions share."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import probatio

from ...const import CONF_KIND, DOMAIN
from ...coordinator import async_coordinator_of
from ...drivers.cards import HoldsCards
from ...drivers.registry import DRIVERS
from ...model import InvalidRequestError, Terms
from ...parts import ControllerPart, ShowerPart, async_find_device
from ...site import DATA_SITE
from ...station.card_terms import parse_role, parse_shifts
from ...station.cards import Holder
from ...targets import Target, resolve, target_of
from ..base import on_each
from ..showers import SHOWER_TERMS, shower_number, shower_terms

CARD: VolDictType = {probatio.Required("card"): cv.string}
TERMS: VolDictType = {
    probatio.Optional("role"): cv.string,
    probatio.Optional("shifts"): probatio.All(probatio.EnsureList(), [cv.string]),
    probatio.Optional("releases_pumps"): cv.boolean,
    **SHOWER_TERMS,
}


@dataclass(frozen=True, slots=True)
class Place:
    """A controller that stores cards, or one of its showers."""

    target: Target

    @property
    def holder(self) -> Holder:
        """The controller, or an error that says why it takes no cards."""
        memory = self.target.driver(HoldsCards).cards
        if memory is None:
            raise InvalidRequestError("no_card_memory", name=self.target.name)
        return Holder(self.target.coordinator.controller, memory)

    @property
    def is_controller(self) -> bool:
        """Whether the whole controller was named."""
        return isinstance(self.target.part, ControllerPart)

    def fit(self, card: str | None, terms: Terms) -> Terms:
        """Return the terms for this place, or raise if it cannot take them."""
        terms = replace(terms, shower=shower_number(self.target))
        self.holder.memory.check(card, terms)
        return terms


def named_places(call: ServiceCall, *, with_terms: bool = False) -> list[Place]:
    """Return the devices that an action names, one for each controller."""
    places: dict[str, Place] = {}
    for target in resolve(call.hass, call.data.get(ATTR_DEVICE_ID, ())):
        # Naming a pump would suggest that the card works at that pump only.
        if not isinstance(target.part, ControllerPart | ShowerPart):
            raise InvalidRequestError("cards_need_controller", name=target.name)
        if not issubclass(DRIVERS[target.entry.data[CONF_KIND]], HoldsCards):
            raise InvalidRequestError("no_card_memory", name=target.name)
        if with_terms and target.source in places:
            raise InvalidRequestError("one_shower_or_any")
        places[target.source] = Place(target)
    return list(places.values())


def all_places(hass: HomeAssistant) -> list[Place]:
    """Return every controller that stores cards, or may do so and is not running."""
    places = []
    for entry in hass.config_entries.async_entries(DOMAIN, include_disabled=False):
        device = async_find_device(hass, entry.entry_id, ControllerPart())
        if device and issubclass(DRIVERS[entry.data[CONF_KIND]], HoldsCards):
            place = Place(target_of(hass, device))
            if not async_coordinator_of(entry) or place.target.driver(HoldsCards).cards:
                places.append(place)
    return places


def terms_of(call: ServiceCall) -> Terms:
    """Return what an action's fields say that a card is good for."""
    role, shifts = call.data.get("role"), call.data.get("shifts")
    return replace(
        shower_terms(call),
        role=parse_role(role) if role else None,
        shifts=None if shifts is None else parse_shifts(shifts),
        releases_pumps=call.data.get("releases_pumps"),
    )


async def at_each(
    hass: HomeAssistant,
    places: Sequence[Place],
    work: Callable[[Place], Awaitable[dict[str, Any]]],
) -> list[Any]:
    """Work on all places side by side, save the registry, and return each result."""

    async def run(place: Place) -> dict[str, Any]:
        return place.target.describe() | await work(place)

    try:
        return await on_each(hass, [(p.target.name, run(p)) for p in places])
    finally:
        await hass.data[DATA_SITE].cards.save()
