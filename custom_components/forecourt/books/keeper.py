"""Watching one controller's books: today's figures, gaps and unaccounted volume."""

from contextlib import suppress
from decimal import Decimal
from typing import Any

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_track_time_change
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ..const import DOCS_URL, DOMAIN
from ..coordinator import SIGNAL_NEWS, ForecourtConfigEntry, ForecourtCoordinator
from ..drivers.base import pump_setting
from ..model import News, Sale, StorageError
from ..parts import (
    ControllerPart,
    NozzlePart,
    Part,
    async_device_name,
    async_find_device,
    async_registered_parts,
)
from ..site import DATA_SITE
from ..station.ledger.remarks import unseen_gaps
from .today import Today

DEFAULT_TOLERANCE = 1
BOOKS_URL = f"{DOCS_URL}/books.md"

DATA_KEEPERS: HassKey[dict[str, Keeper]] = HassKey(f"{DOMAIN}_keepers")
"""By entry ID, for each running controller of pumps."""


class Keeper:
    """Tells sensors and the owner what changes in one controller's books."""

    def __init__(self, hass: HomeAssistant, entry: ForecourtConfigEntry) -> None:
        """Prepare to watch an entry that has its coordinator."""
        self.hass = hass
        self.entry = entry
        self.journal = entry.runtime_data.controller.journal
        self.today = Today(hass, self.journal.source, self._on_today)
        self.listeners: dict[Part[Any], list[CALLBACK_TYPE]] = {}
        self._issues: set[str] = set()

    async def async_start(self) -> None:
        """Watch until the entry is unloaded."""
        hass, entry = self.hass, self.entry
        hass.data[DATA_KEEPERS][entry.entry_id] = self
        self.journal.on_gap = self._on_gap
        self.journal.on_unaccounted = self._on_unaccounted
        entry.async_on_unload(self._stop)
        entry.async_on_unload(
            async_dispatcher_connect(hass, SIGNAL_NEWS, self._on_news)
        )
        # Each minute rather than at midnight, which a clock that is set may skip.
        entry.async_on_unload(
            async_track_time_change(hass, self.today.async_refresh, second=0)
        )
        await self.today.async_refresh()
        await self.async_check_gaps()
        for part in async_registered_parts(hass, entry.entry_id):
            if isinstance(part, NozzlePart):
                self._on_unaccounted(part.pump, part.nozzle)

    async def async_check_gaps(self) -> None:
        """Raise or withdraw the issue about lost sales."""
        source = self.journal.source
        with suppress(StorageError):
            gaps = await self.hass.data[DATA_SITE].ledger.read(
                lambda db: unseen_gaps(db, source)
            )
            if gaps is None:
                self._withdraw("sales_gap", ControllerPart())
                return
            noticed = dt_util.as_local(dt_util.utc_from_timestamp(gaps.last_time))
            self._raise(
                "sales_gap",
                ControllerPart(),
                {"count": str(gaps.count), "time": f"{noticed:%Y-%m-%d %H:%M}"},
                {"source": source, "last_id": gaps.last_id},
            )

    @callback
    def _stop(self) -> None:
        del self.hass.data[DATA_KEEPERS][self.entry.entry_id]
        for issue_id in self._issues:
            ir.async_delete_issue(self.hass, DOMAIN, issue_id)

    @callback
    def _on_news(self, coordinator: ForecourtCoordinator, news: News) -> None:
        if isinstance(news, Sale) and coordinator.config_entry is self.entry:
            self.today.add(news)

    def _on_today(self) -> None:
        self._notify(ControllerPart())

    def _on_gap(self) -> None:
        self.entry.async_create_task(self.hass, self.async_check_gaps())

    def _on_unaccounted(self, pump: int, nozzle: int) -> None:
        part, options = NozzlePart(pump, nozzle), self.entry.options
        self._notify(part)
        volume = self.journal.unaccounted(pump, nozzle)
        chosen = pump_setting(options, pump, "tolerance")
        tolerance = Decimal(str(DEFAULT_TOLERANCE if chosen is None else chosen))
        if volume is None or abs(volume) <= tolerance:
            self._withdraw("unaccounted_volume", part)
            return
        shown = f"{volume:+.2f}"
        if not self.hass.config.language.startswith("en"):
            shown = shown.replace(".", ",")
        self._raise(
            "unaccounted_volume",
            part,
            {"volume": f"{shown} {self.journal.unit(pump)}"},
            {"pump": pump, "nozzle": nozzle, "volume": str(volume)},
        )

    def _notify(self, part: Part[Any]) -> None:
        for listener in self.listeners.get(part, ()):
            listener()

    def _issue_id(self, kind: str, part: Part[Any]) -> str:
        return f"{kind}_{self.entry.entry_id}{part.suffix}"

    def _withdraw(self, kind: str, part: Part[Any]) -> None:
        ir.async_delete_issue(self.hass, DOMAIN, self._issue_id(kind, part))

    def _raise(
        self, kind: str, part: Part[Any], texts: dict[str, str], data: dict[str, Any]
    ) -> None:
        self._issues.add(issue_id := self._issue_id(kind, part))
        device = async_find_device(self.hass, self.entry.entry_id, part)
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            issue_id,
            data={"entry_id": self.entry.entry_id, **data},
            is_fixable=True,
            severity=ir.IssueSeverity.WARNING,
            learn_more_url=BOOKS_URL,
            translation_key=kind,
            translation_placeholders={
                "name": async_device_name(self.hass, device)
                if device
                else self.entry.title,
                **texts,
            },
        )
