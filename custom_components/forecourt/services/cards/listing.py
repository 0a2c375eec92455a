"""Listing cards: what the controllers hold, joined with the registry."""

import asyncio
from collections import defaultdict
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...errors import error_text, raise_failures
from ...model import ForecourtError, Terms
from ...site import DATA_SITE
from ...station.card_registry import CardRegistry, Placement
from ..base import OPTIONAL_DEVICES, Access, Action
from ..showers import describe_shower_terms
from .places import Place, all_places, named_places

type _Reading = dict[str, Terms] | ForecourtError | None


async def _read(place: Place, *, afresh: bool) -> _Reading:
    try:
        place.holder.controller.require_connected()
        return await place.holder.memory.read(afresh=afresh)
    except ForecourtError as error:
        return error


def _on_device(
    place: Place, reading: _Reading, registry: CardRegistry
) -> dict[str, dict[str, Any]]:
    """Describe a controller's cards: as read, or failing that as remembered."""
    stored = reading if isinstance(reading, dict) else None
    placed = registry.placed_on(place.target.source)
    described = {}
    for card in {**placed, **(stored or {})}:
        placement = placed.get(card) or Placement()
        found = stored.get(card) if stored else None
        if stored is not None and found is None and not placement.blocked:
            continue
        terms = found or placement.terms or Terms()
        described[card] = place.target.describe() | {
            "stored": None if stored is None else found is not None,
            "blocked": placement.blocked,
            "role": terms.role and terms.role.value,
            "shifts": None if terms.shifts is None else list(terms.shifts),
            "releases_pumps": terms.releases_pumps,
            **describe_shower_terms(terms),
        }
    return described


def _describe(
    card: str, devices: list[dict[str, Any]], registry: CardRegistry
) -> dict[str, Any]:
    record = registry.get(card)
    at_pumps = next((device for device in devices if device["role"]), {})
    return {
        "card": card,
        "name": record.name,
        "label": registry.label(card),
        "registered": record.registered,
        "blocked": record.blocked,
        "role": at_pumps.get("role"),
        "shifts": at_pumps.get("shifts"),
        "devices": devices,
    }


async def _list_cards(call: ServiceCall) -> ServiceResponse:
    hass, registry = call.hass, call.hass.data[DATA_SITE].cards
    whole_station = ATTR_DEVICE_ID not in call.data
    places = all_places(hass) if whole_station else named_places(call)
    await registry.load()
    readings = await asyncio.gather(
        *(_read(place, afresh=call.data["refresh"]) for place in places)
    )
    devices: defaultdict[str, list[dict[str, Any]]] = defaultdict(list)
    failures: list[tuple[Place, ForecourtError]] = []
    for place, reading in zip(places, readings, strict=True):
        if isinstance(reading, ForecourtError):
            failures.append((place, reading))
        for card, described in _on_device(place, reading, registry).items():
            devices[card].append(described)
    if whole_station:
        for card, record in registry.records.items():
            if record.registered or record.blocked:
                devices.setdefault(card, [])
    else:
        raise_failures(hass, {p.target.name: e for p, e in failures}, len(places))

    cards: list[Any] = [_describe(card, on, registry) for card, on in devices.items()]
    cards.sort(key=lambda c: (not c["name"], c["label"].casefold(), c["card"]))
    unread: list[Any] = [
        place.target.describe() | {"cause": error_text(hass, error)}
        for place, error in failures
    ]
    return {"cards": cards, "unread": unread}


ACTIONS = (
    Action(
        "list_cards",
        _list_cards,
        {**OPTIONAL_DEVICES, probatio.Optional("refresh", default=False): cv.boolean},
        Access.ADMIN,
        SupportsResponse.ONLY,
    ),
)
