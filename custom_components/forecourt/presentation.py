"""Values as automations and dashboards get them: JSON, with no full card number."""

from decimal import Decimal
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from .const import CONF_SOURCE, DOMAIN
from .model import Sale
from .parts import ControllerPart, NozzlePart, Part, PumpPart, async_find_device
from .site import DATA_SITE


def json_number[T](value: Decimal | T) -> float | T:
    """Return a `Decimal` as a JSON number, and anything else as it is."""
    return float(value) if isinstance(value, Decimal) else value


def describe_place(hass: HomeAssistant, source: str, *numbers: int) -> dict[str, Any]:
    """Name a controller, pump or nozzle. Of a removed one only the numbers are left."""
    part: Part[Any] = ControllerPart()
    if numbers:
        part = NozzlePart(*numbers) if numbers[1:] else PumpPart(*numbers)
    controller = device = None
    for entry in hass.config_entries.async_entries(DOMAIN):
        if entry.data[CONF_SOURCE] == source:
            controller = entry.title
            device = async_find_device(hass, entry.entry_id, part)
    return {
        "controller": controller,
        "device_id": device.id if device else None,
        **dict(zip(("pump", "nozzle"), numbers, strict=False)),
    }


def describe_sale(hass: HomeAssistant, sale: Sale) -> dict[str, Any]:
    """Return a sale as `get_sales` and the `sale` event give it."""
    site = hass.data[DATA_SITE]
    return {
        "id": sale.id,
        "time": dt_util.as_local(sale.time).isoformat(),
        **describe_place(hass, sale.source, sale.pump),
        "nozzle": sale.nozzle,
        "fuel": sale.fuel,
        "volume": json_number(sale.volume),
        "unit": sale.unit.value,
        "amount": json_number(sale.amount),
        "price": json_number(sale.price),
        "total_volume": json_number(sale.total_volume),
        "attendant": site.card_label(sale.attendant),
        "customer": site.card_label(sale.customer),
        "flags": sorted(flag.value for flag in sale.flags),
    }
