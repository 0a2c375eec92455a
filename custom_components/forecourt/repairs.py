"""Repairs that the owner carries out by confirming them."""

from collections.abc import Awaitable, Callable, Mapping
from decimal import Decimal
from typing import Any

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir
import probatio

from .books.keeper import DATA_KEEPERS
from .books.recovery import async_replace_damaged
from .const import DOMAIN
from .errors import error_text
from .model import StorageError
from .site import DATA_SITE
from .station.ledger.remarks import mark_gaps_seen

type Fix = Callable[[HomeAssistant, Mapping[str, Any]], Awaitable[None]]


async def _write_off(hass: HomeAssistant, data: Mapping[str, Any]) -> None:
    journal = hass.data[DATA_KEEPERS][data["entry_id"]].journal
    await journal.write_off(data["pump"], data["nozzle"], Decimal(data["volume"]))


async def _acknowledge_gaps(hass: HomeAssistant, data: Mapping[str, Any]) -> None:
    await hass.data[DATA_SITE].ledger.write(
        lambda db: mark_gaps_seen(db, data["source"], data["last_id"])
    )


_FIXES: dict[str | None, Fix] = {
    "unaccounted_volume": _write_off,
    "sales_gap": _acknowledge_gaps,
    "ledger_damaged": lambda hass, _: async_replace_damaged(hass),
}


class ConfirmFlow(RepairsFlow):
    """Shows an issue, and acts only on the figures that were shown."""

    _shown: Mapping[str, Any] | None = None

    async def async_step_init(self, user_input: object = None) -> RepairsFlowResult:
        """Begin with the only step."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Ask, and then repair."""
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        if issue is None:
            return self.async_create_entry(data={})
        data, errors = issue.data or {}, {}
        texts = dict(issue.translation_placeholders or {})
        if user_input is not None and data != self._shown:
            errors["base"] = "changed"
        elif user_input is not None:
            try:
                await _FIXES[issue.translation_key](self.hass, data)
            except StorageError as error:
                errors["base"], texts["cause"] = "failed", error_text(self.hass, error)
            else:
                return self.async_create_entry(data={})
        self._shown = data
        return self.async_show_form(
            step_id="confirm",
            data_schema=probatio.Schema({}),
            errors=errors,
            description_placeholders=texts,
        )


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, str | int | float | None] | None
) -> RepairsFlow:
    """Return the flow of a fixable issue."""
    return ConfirmFlow()
