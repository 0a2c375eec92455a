"""The `forecourt_activity` event, from which the logbook writes its lines."""

from typing import Any

from homeassistant.core import Context, HomeAssistant, callback

from ..const import DOMAIN
from ..coordinator import ForecourtCoordinator
from ..model import CardSeen, News, Sale, ShowerSession
from ..parts import ControllerPart, Part, PumpPart, ShowerPart, async_find_device
from ..presentation import describe_sale
from ..site import DATA_SITE

EVENT_ACTIVITY = f"{DOMAIN}_activity"


@callback
def async_log(
    hass: HomeAssistant,
    activity: str,
    device_id: str | None,
    context: Context | None = None,
    **details: Any,
) -> None:
    """Fire the event. The recorder keeps it, so it holds no card number or code."""
    data = {**details, "type": activity, "device_id": device_id}
    hass.bus.async_fire(EVENT_ACTIVITY, data, context=context)


@callback
def async_log_news(coordinator: ForecourtCoordinator, news: News) -> None:
    """Log a sale, a card or a shower."""
    hass = coordinator.hass

    def log(activity: str, part: Part[Any], card: str | None) -> None:
        device = async_find_device(hass, coordinator.config_entry.entry_id, part)
        label = hass.data[DATA_SITE].card_label(card)
        async_log(hass, activity, device.id if device else None, card=label)

    match news:
        case Sale():
            async_log(hass, "sale", **describe_sale(hass, news))
        case CardSeen():
            log(
                "card",
                PumpPart(news.pump) if news.pump else ControllerPart(),
                news.card,
            )
        case ShowerSession():
            activity = "shower_started" if news.started else "shower_ended"
            log(activity, ShowerPart(news.shower), news.card)
