"""Reports and shifts."""

import asyncio
from contextlib import suppress

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util
import probatio

from ..coordinator import async_coordinators
from ..model import InvalidRequestError, Pump, PumpStatus
from ..site import DATA_SITE
from ..station.ledger.remarks import remarks_of_period
from ..station.ledger.totals import Grouping, add_up
from ..station.shifts import NozzleKey, Standing, close_shift, list_shifts, report_shift
from .base import OPTIONAL_DEVICES, Access, Action
from .report_shapes import describe_report, describe_shift, describe_shift_report
from .sales import sale_filter

READING_WAIT = 3.0
"""Seconds that a close waits for the totalisers of sales that have just ended."""
MAX_SHIFTS = 1000

_NUMBER = probatio.Coerce(int)


async def _get_report(call: ServiceCall) -> ServiceResponse:
    try:
        grouping = Grouping(call.data["group_by"].strip().lower())
    except ValueError as error:
        raise InvalidRequestError(
            "invalid_grouping", options=", ".join(Grouping)
        ) from error
    wanted, zone = sale_filter(call.hass, call.data), dt_util.get_default_time_zone()
    rows, remarks = await call.hass.data[DATA_SITE].ledger.read(
        lambda db: (add_up(db, wanted, grouping, zone), remarks_of_period(db, wanted))
    )
    return describe_report(call.hass, grouping, rows, remarks)


def _standing(pump: Pump, nozzle: int) -> Standing:
    if pump.status is None:
        return Standing.OFFLINE
    unbooked = (PumpStatus.FUELLING, PumpStatus.PAUSED, PumpStatus.FINISHED)
    if pump.status in unbooked and pump.active_nozzle in (None, nozzle):
        return Standing.FUELLING
    return Standing.CURRENT


def _standings(hass: HomeAssistant) -> dict[NozzleKey, Standing]:
    return {
        (coordinator.controller.source, pump.number, nozzle): _standing(pump, nozzle)
        for coordinator in async_coordinators(hass)
        for pump in coordinator.data.pumps.values()
        for nozzle in pump.nozzles
    }


def _reading_is_due(hass: HomeAssistant) -> bool:
    return any(
        (count := coordinator.controller.journal.volume_count(pump.number, nozzle))
        and count.is_behind
        for coordinator in async_coordinators(hass)
        for pump in coordinator.data.pumps.values()
        for nozzle in pump.nozzles
        if _standing(pump, nozzle) is Standing.CURRENT
    )


async def _shift_report(hass: HomeAssistant, number: int | None) -> ServiceResponse:
    standings = _standings(hass)
    report = await hass.data[DATA_SITE].ledger.read(
        lambda db: report_shift(db, number, standings)
    )
    return describe_shift_report(hass, report)


async def _close_shift(call: ServiceCall) -> ServiceResponse:
    hass = call.hass
    with suppress(TimeoutError):
        async with asyncio.timeout(READING_WAIT):
            while _reading_is_due(hass):  # noqa: ASYNC110 - any of many controllers
                await asyncio.sleep(0.05)
    now, standings = int(dt_util.utcnow().timestamp()), _standings(hass)
    number = await hass.data[DATA_SITE].ledger.write(
        lambda db: close_shift(db, now, standings, call.data.get("shift"))
    )
    return await _shift_report(hass, number) if call.return_response else None


async def _list_shifts(call: ServiceCall) -> ServiceResponse:
    if not 1 <= (limit := call.data["limit"]) <= MAX_SHIFTS:
        raise InvalidRequestError("invalid_limit", limit=MAX_SHIFTS)
    shifts = await call.hass.data[DATA_SITE].ledger.read(
        lambda db: list_shifts(db, call.data.get("before"), limit)
    )
    return {"shifts": [describe_shift(shift) for shift in shifts]}


ACTIONS = (
    Action(
        "get_report",
        _get_report,
        {
            **OPTIONAL_DEVICES,
            probatio.Optional("start"): cv.string,
            probatio.Optional("end"): cv.string,
            probatio.Optional("group_by", default=Grouping.DAY.value): cv.string,
        },
        Access.READ,
        SupportsResponse.ONLY,
    ),
    Action(
        "close_shift",
        _close_shift,
        {probatio.Optional("shift"): _NUMBER},
        response=SupportsResponse.OPTIONAL,
    ),
    Action(
        "get_shift",
        lambda call: _shift_report(call.hass, call.data.get("shift")),
        {probatio.Optional("shift"): _NUMBER},
        Access.READ,
        SupportsResponse.ONLY,
    ),
    Action(
        "list_shifts",
        _list_shifts,
        {
            probatio.Optional("before"): _NUMBER,
            probatio.Optional("limit", default=30): _NUMBER,
        },
        Access.READ,
        SupportsResponse.ONLY,
    ),
)
