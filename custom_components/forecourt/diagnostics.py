"""What a bug report needs: the set-up, the present state and the last frames."""

from dataclasses import asdict
import json
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.const import CONF_DEVICE, CONF_HOST
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from .const import CONF_SOURCE
from .coordinator import ForecourtConfigEntry, async_coordinator_of
from .site import DATA_SITE

TO_REDACT = {CONF_HOST, CONF_DEVICE, CONF_SOURCE, "serial", "card", "target"}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: ForecourtConfigEntry
) -> dict[str, Any]:
    """Return diagnostics. The link has already masked card numbers in its frames."""
    site = hass.data[DATA_SITE]
    report: dict[str, Any] = {
        "data": dict(entry.data),
        "options": dict(entry.options),
        "lock_reasons": site.wishes.locks.all_reasons,
        "ledger_failure": site.ledger.failure and site.ledger.failure.key,
    }
    if coordinator := async_coordinator_of(entry):
        controller = coordinator.controller
        link = controller.driver.link
        report |= {
            "snapshot": asdict(controller.snapshot),
            "driver": controller.driver.diagnostics(),
            "last_error": controller.last_error and controller.last_error.key,
            "exchanges": link.exchanges,
            "misses": link.misses,
            "frames": [
                {
                    "time": dt_util.utc_from_timestamp(frame.time).isoformat(),
                    "kind": frame.kind,
                    "data": frame.text,
                }
                for frame in link.recent_frames()
            ],
        }
    plain: dict[str, Any] = json.loads(json.dumps(report, default=str))
    return async_redact_data(plain, TO_REDACT)
