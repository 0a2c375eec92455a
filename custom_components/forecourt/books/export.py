"""The download of sales as a spreadsheet."""

import asyncio
from collections.abc import AsyncGenerator, AsyncIterator, Mapping
from contextlib import aclosing
from dataclasses import replace
from http import HTTPStatus
import logging
from typing import Any

from aiohttp import hdrs, web
from homeassistant.components.http import KEY_HASS, HomeAssistantView
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util import dt as dt_util, language as language_util

from ..const import CONF_SOURCE, DOMAIN
from ..model import ForecourtError, InvalidRequestError, RefusedError, StorageError
from ..services.base import MAX_DEVICES
from ..services.sales import sale_filter
from ..site import DATA_SITE
from ..station.ledger.search import SaleFilter
from ..station.spreadsheet import DIALECTS, Sheet, pages

_LOGGER = logging.getLogger(__name__)

MAX_EXPORTS = 2
STALL_TIMEOUT = 60.0
"""Seconds that a client may take over one page before it loses its turn."""

_TEXTS = ("start", "end", "card")
_IDS = ("after_id", "last_id")


class ExportView(HomeAssistantView):
    """Open to whoever may call `get_sales`: any user, by token or signed path."""

    url = f"/api/{DOMAIN}/sales.csv"
    name = f"api:{DOMAIN}:sales"

    def __init__(self) -> None:
        """Start with no export under way."""
        self._running = 0

    async def get(self, request: web.Request) -> web.StreamResponse:
        """Stream the sales that the query asks for."""
        hass = request.app[KEY_HASS]
        language = _language(request.query.get("language") or hass.config.language)
        try:
            wanted = _filter(hass, request)
            self._take_turn()
            try:
                async with aclosing(_chunks(hass, wanted, language)) as chunks:
                    return await _send(request, chunks)
            finally:
                self._running -= 1
        except ForecourtError as error:
            texts = await _texts(hass, language, "exceptions", "")
            message = texts[f"{error.key}.message"].format_map(error.placeholders)
            return self.json_message(message, _status(error), error.key)

    def _take_turn(self) -> None:
        if self._running >= MAX_EXPORTS:
            raise RefusedError("too_many_exports", limit=MAX_EXPORTS)
        self._running += 1


def _language(asked: str) -> str:
    return next(iter(language_util.matches(asked[:20], DIALECTS)), "en")


def _status(error: ForecourtError) -> HTTPStatus:
    if isinstance(error, InvalidRequestError):
        return HTTPStatus.BAD_REQUEST
    if isinstance(error, RefusedError):
        return HTTPStatus.TOO_MANY_REQUESTS
    return HTTPStatus.SERVICE_UNAVAILABLE


def _filter(hass: HomeAssistant, request: web.Request) -> SaleFilter:
    query = request.query
    # A misspelt filter would otherwise export everything, and look right.
    for name in query.keys() - {*_TEXTS, *_IDS, ATTR_DEVICE_ID, "language", "authSig"}:
        raise InvalidRequestError("invalid_export_filter", name=name[:40])
    fields: dict[str, Any] = {name: query[name] for name in _TEXTS if query.get(name)}
    for name in _IDS:
        if typed := query.get(name):
            if not (typed.isdecimal() and len(typed) <= 18):
                raise InvalidRequestError("invalid_export_filter", name=name)
            fields[name] = int(typed)
    # With commas too, since a signed path keeps only one value of each name.
    listed = ",".join(query.getall(ATTR_DEVICE_ID, ())).split(",")
    fields[ATTR_DEVICE_ID] = [each.strip() for each in listed if each.strip()]
    if len(fields[ATTR_DEVICE_ID]) > MAX_DEVICES:
        raise InvalidRequestError("invalid_export_filter", name=ATTR_DEVICE_ID)
    return replace(sale_filter(hass, fields), last_id=fields.get("last_id"))


async def _texts(
    hass: HomeAssistant, language: str, category: str, path: str
) -> Mapping[str, str]:
    prefix = f"component.{DOMAIN}.{category}.{path}"
    texts = await async_get_translations(hass, language, category, [DOMAIN])
    return {k.removeprefix(prefix): v for k, v in texts.items() if k.startswith(prefix)}


async def _chunks(
    hass: HomeAssistant, wanted: SaleFilter, language: str
) -> AsyncGenerator[bytes]:
    """Yield the file. The heading waits for the first page, which may yet fail."""
    site, entries = hass.data[DATA_SITE], hass.config_entries.async_entries(DOMAIN)
    sheet = Sheet(
        DIALECTS[language],
        dt_util.get_default_time_zone(),
        flags=await _texts(hass, language, "selector", "sale_flag.options."),
        controllers={entry.data[CONF_SOURCE]: entry.title for entry in entries},
    )
    titles = await _texts(hass, language, "selector", "export_column.options.")
    heading = sheet.heading(titles)
    async with aclosing(pages(site.ledger, wanted)) as found:
        async for page in found:
            cards = {card for sale in page for card in (sale.attendant, sale.customer)}
            labels = {card: site.card_label(card) for card in cards if card}
            yield heading + await hass.async_add_executor_job(sheet.lines, page, labels)
            heading = b""
    if heading:
        yield heading


async def _send(
    request: web.Request, chunks: AsyncIterator[bytes]
) -> web.StreamResponse:
    chunk: bytes | None = await anext(chunks)
    name = f"{DOMAIN}-{dt_util.now():%Y-%m-%d-%H%M}.csv"
    response = web.StreamResponse(
        headers={
            hdrs.CONTENT_TYPE: "text/csv; charset=utf-8",
            hdrs.CONTENT_DISPOSITION: f'attachment; filename="{name}"',
            hdrs.CACHE_CONTROL: "no-store",
        }
    )
    try:
        await response.prepare(request)
        while chunk is not None:
            async with asyncio.timeout(STALL_TIMEOUT):
                await response.write(chunk)
            chunk = await anext(chunks, None)
    except (ConnectionError, TimeoutError, StorageError) as error:
        _LOGGER.info("An export was cut short: %r", error)
        # Ended properly, half a file would pass for a whole one.
        if request.transport:
            request.transport.abort()
    return response
