"""Registering the cards of a CSV file."""

from collections import Counter
from pathlib import Path
from typing import Any

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers import config_validation as cv
import probatio

from ...drivers.cards import CardResult
from ...errors import error_text
from ...model import ForecourtError, InvalidRequestError, RefusedError
from ...site import DATA_SITE
from ...station.card_file import MAX_BYTES, MAX_MEGABYTES, CardFile, read_cards
from ...station.text_files import CODE_PAGES
from ..base import OPTIONAL_DEVICES, Access, Action
from .places import TERMS, Place, at_each, named_places, terms_of

ROWS_NAMED = 100
"""For each kind of error, so that the message stays readable."""
SAVE_EVERY = 50
_COUNTED = (
    CardResult.STORED,
    CardResult.UPDATED,
    CardResult.UNCHANGED,
    CardResult.BLOCKED,
)


def _read_file(hass: HomeAssistant, typed: str, code_page: str | None) -> CardFile:
    path = Path(hass.config.path(typed.strip().strip('"')))
    try:
        if not hass.config.is_allowed_path(str(path)):
            raise InvalidRequestError("path_not_allowed", path=path)
        # A pipe or a device would keep the read waiting for ever.
        if not path.is_file():
            raise InvalidRequestError("file_unreadable", path=path)
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InvalidRequestError("file_unreadable", path=path) from error
    if len(data) > MAX_BYTES:
        raise InvalidRequestError("file_too_large", limit=MAX_MEGABYTES)
    return read_cards(data, code_page)


def _raise_for_rows(hass: HomeAssistant, errors: dict[int, ForecourtError]) -> None:
    rows_by_cause: dict[str, list[str]] = {}
    for row in sorted(errors):
        rows_by_cause.setdefault(error_text(hass, errors[row]), []).append(str(row))
    if lines := [
        f"[{', '.join(rows[:ROWS_NAMED])}{'…' * (len(rows) > ROWS_NAMED)}] {cause}"
        for cause, rows in rows_by_cause.items()
    ]:
        details = "\n".join(lines[:ROWS_NAMED])
        raise InvalidRequestError("file_has_errors", count=len(errors), rows=details)


async def _import_cards(call: ServiceCall) -> ServiceResponse:
    hass, site = call.hass, call.hass.data[DATA_SITE]
    places, defaults = named_places(call, with_terms=True), terms_of(call)
    for place in places:
        place.holder.controller.require_connected()
    file = await hass.async_add_executor_job(
        _read_file, hass, call.data["path"], call.data.get("encoding")
    )
    errors = dict(file.errors)
    for place in places:
        for each in file.cards:
            try:
                place.fit(each.card, each.terms.over(defaults))
            except InvalidRequestError as error:
                errors[each.row] = error
    _raise_for_rows(hass, errors)

    await site.cards.load()
    for each in file.cards:
        if each.name:
            site.cards.update(each.card, name=each.name)
        if not places:
            site.cards.update(each.card, registered=True)

    async def store_all(place: Place) -> dict[str, Any]:
        results: Counter[CardResult] = Counter()
        for done, each in enumerate(file.cards):
            try:
                if done % SAVE_EVERY == 0:
                    await site.cards.save()
                terms = place.fit(each.card, each.terms.over(defaults))
                result = await site.card_keeper.register(place.holder, each.card, terms)
            except ForecourtError as error:
                raise RefusedError(
                    "import_stopped",
                    row=each.row,
                    done=done,
                    cause=error_text(hass, error),
                ) from error
            results[result] += 1
        return {result.value: results[result] for result in _COUNTED}

    return {
        "cards": len(file.cards),
        "encoding": file.encoding,
        "ignored_columns": list(file.ignored_columns),
        "devices": await at_each(hass, places, store_all),
    }


ACTIONS = (
    Action(
        "import_cards",
        _import_cards,
        {
            probatio.Required("path"): cv.string,
            probatio.Optional("encoding"): probatio.In(CODE_PAGES),
            **OPTIONAL_DEVICES,
            **TERMS,
        },
        Access.ADMIN,
        SupportsResponse.OPTIONAL,
    ),
)
