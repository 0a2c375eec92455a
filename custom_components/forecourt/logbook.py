"""Lines for the logbook, in the station's language."""

from collections.abc import Callable

from homeassistant.components.logbook import (
    LOGBOOK_ENTRY_ICON,
    LOGBOOK_ENTRY_MESSAGE,
    LOGBOOK_ENTRY_NAME,
)
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.translation import async_get_cached_translations

from .automations.activity import EVENT_ACTIVITY
from .const import DOMAIN
from .parts import async_device_name

type _Describe = Callable[[Event], dict[str, str]]

_ICONS = {
    "sale": "mdi:receipt-text-outline",
    "card": "mdi:contactless-payment",
    "shower_started": "mdi:shower-head",
    "shower_ended": "mdi:water-off-outline",
    "locked_down": "mdi:lock-alert",
    "released": "mdi:lock-open-variant-outline",
}


@callback
def async_describe_events(
    hass: HomeAssistant, async_describe_event: Callable[[str, str, _Describe], None]
) -> None:
    """Describe `forecourt_activity`."""

    def text(key: str) -> str:
        texts = async_get_cached_translations(
            hass, hass.config.language, "common", DOMAIN
        )
        return texts.get(f"component.{DOMAIN}.common.{key}", key)

    def figure(value: float | None) -> str:
        if value is None:
            return "?"
        return f"{value:.2f}".replace(".", text("decimal_mark"))

    @callback
    def describe(event: Event) -> dict[str, str]:
        data = dict(event.data)
        notes = [data.get(name) for name in ("fuel", "attendant", "customer", "card")]
        notes.append(data.get("reason"))
        if data["type"] == "sale":
            data["volume"], data["amount"] = map(
                figure, (data["volume"], data["amount"])
            )
            data["currency"] = hass.config.currency
        what = text(f"activity_{data['type']}").format_map(data)
        device = dr.async_get(hass).async_get(data["device_id"] or "")
        return {
            LOGBOOK_ENTRY_NAME: async_device_name(hass, device)
            if device
            else "Forecourt",
            LOGBOOK_ENTRY_MESSAGE: " · ".join(filter(None, (what, *notes))),
            LOGBOOK_ENTRY_ICON: _ICONS[data["type"]],
        }

    async_describe_event(DOMAIN, EVENT_ACTIVITY, describe)
