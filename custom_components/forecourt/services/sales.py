"""Reading sales from the ledger."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util
import probatio

from ..model import InvalidRequestError
from ..presentation import describe_sale
from ..site import DATA_SITE
from ..station.ledger.sales import SaleFilter, select_sales
from ..targets import resolve
from .base import OPTIONAL_DEVICES, Access, Action

DEFAULT_LIMIT = 1000
MAX_LIMIT = 10_000


def _moment(typed: str | None) -> datetime | None:
    """Return a time. One with no zone is the station's, and a date is its midnight."""
    if typed is None:
        return None
    try:
        moment = dt_util.parse_datetime(typed.strip(), raise_on_error=True)
    except ValueError as error:
        raise InvalidRequestError("invalid_time", value=typed[:40]) from error
    return moment.replace(tzinfo=moment.tzinfo or dt_util.get_default_time_zone())


def sale_filter(hass: HomeAssistant, fields: Mapping[str, Any]) -> SaleFilter:
    """Return the sales that an action's fields ask for."""
    start, end = _moment(fields.get("start")), _moment(fields.get("end"))
    if start and end and end <= start:
        raise InvalidRequestError("empty_period")
    card = fields.get("card")
    return SaleFilter(
        after_id=fields.get("after_id"),
        start=start,
        end=end,
        places=[each.place for each in resolve(hass, fields.get(ATTR_DEVICE_ID, ()))],
        card=hass.data[DATA_SITE].parse_card(card) if card else None,
    )


async def _get_sales(call: ServiceCall) -> ServiceResponse:
    limit, newest = call.data["limit"], call.data["newest"]
    if not 1 <= limit <= MAX_LIMIT:
        raise InvalidRequestError("invalid_limit", limit=MAX_LIMIT)
    wanted = sale_filter(call.hass, call.data)
    found = await call.hass.data[DATA_SITE].ledger.read(
        lambda connection: select_sales(connection, wanted, limit + 1, newest=newest)
    )
    page = found[-limit:] if newest else found[:limit]
    return {
        "sales": [describe_sale(call.hass, sale) for sale in page],
        "more": len(found) > limit,
    }


ACTIONS = (
    Action(
        "get_sales",
        _get_sales,
        {
            **OPTIONAL_DEVICES,
            probatio.Optional("after_id"): probatio.All(
                cv.positive_int, probatio.Range(max=2**63 - 1)
            ),
            probatio.Optional("start"): cv.string,
            probatio.Optional("end"): cv.string,
            probatio.Optional("card"): cv.string,
            probatio.Optional("limit", default=DEFAULT_LIMIT): probatio.Coerce(int),
            probatio.Optional("newest", default=False): cv.boolean,
        },
        Access.READ,
        SupportsResponse.ONLY,
    ),
)
