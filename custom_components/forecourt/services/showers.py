"""Actions on showers and their codes."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import probatio

from ..drivers.showers import ALL
from ..model import InvalidRequestError, RefusedError, Terms
from ..parts import ShowerPart
from ..station.showers import ShowerController, parse_code
from ..targets import Target, resolve
from .base import DEVICES, Access, Action, on_each

SHOWER_TERMS: VolDictType = {
    probatio.Optional("duration"): cv.time_period,
    probatio.Optional("uses"): probatio.Coerce(int),
    probatio.Optional("delay"): cv.time_period,
}


def shower_terms(call: ServiceCall) -> Terms:
    """Return what an action's fields say about showers."""

    def seconds(period: timedelta | None) -> int | None:
        return None if period is None else round(period.total_seconds())

    return Terms(
        seconds=seconds(call.data.get("duration")),
        uses=call.data.get("uses"),
        delay=seconds(call.data.get("delay")),
    )


def describe_shower_terms(terms: Terms) -> dict[str, Any]:
    """Return terms as responses give them. The shower is null for any."""
    return {
        "duration": terms.seconds,
        "uses": terms.uses,
        "shower": terms.shower or None,
    }


def shower_number(target: Target) -> int:
    """Return the shower that a device stands for, or `ALL` for its controller."""
    return target.part.shower if isinstance(target.part, ShowerPart) else ALL


def _showers(call: ServiceCall) -> list[tuple[Target, ShowerController]]:
    found = []
    for target in resolve(call.hass, call.data[ATTR_DEVICE_ID]):
        if not isinstance(
            controller := target.coordinator.controller, ShowerController
        ):
            raise InvalidRequestError("wrong_target", name=target.name)
        found.append((target, controller))
    return found


async def _block(call: ServiceCall) -> None:
    await on_each(
        call.hass,
        [(t.name, showers.block(shower_number(t))) for t, showers in _showers(call)],
    )


async def _release(call: ServiceCall) -> None:
    named = _showers(call)
    for target, showers in named:
        showers.check_release(shower_number(target))
    await on_each(
        call.hass, [(t.name, showers.release(shower_number(t))) for t, showers in named]
    )


async def _create_code(call: ServiceCall) -> ServiceResponse:
    (target, showers), *others = _showers(call)
    if others:
        raise InvalidRequestError("one_shower_or_any")
    terms = replace(shower_terms(call), shower=shower_number(target))
    terms = showers.driver.check_terms(terms)
    code = await showers.create_code(terms, call.data.get("code") or None)
    return {"code": code, **describe_shower_terms(terms), "delay": terms.delay}


async def _cancel_code(call: ServiceCall) -> None:
    code = parse_code(call.data["code"])
    names = {showers: target.entry.title for target, showers in _showers(call)}
    work = [(name, showers.cancel_code(code)) for showers, name in names.items()]
    if not any(await on_each(call.hass, work)):
        raise RefusedError("code_not_found")


async def _list_codes(call: ServiceCall) -> ServiceResponse:
    async def codes_of(target: Target, showers: ShowerController) -> list[Any]:
        number = shower_number(target)
        return [
            {"code": code, "device_id": target.device_id} | describe_shower_terms(terms)
            for code, terms in (await showers.list_codes()).items()
            if number == ALL or terms.shower in (ALL, number)
        ]

    work = [(t.name, codes_of(t, showers)) for t, showers in _showers(call)]
    return {"codes": [code for each in await on_each(call.hass, work) for code in each]}


ACTIONS = (
    Action("block_shower", _block, DEVICES),
    Action("release_shower", _release, DEVICES),
    Action(
        "create_shower_code",
        _create_code,
        {**DEVICES, **SHOWER_TERMS, probatio.Optional("code"): cv.string},
        response=SupportsResponse.OPTIONAL,
    ),
    Action(
        "cancel_shower_code",
        _cancel_code,
        {**DEVICES, probatio.Required("code"): cv.string},
    ),
    Action(
        "list_shower_codes", _list_codes, DEVICES, Access.ADMIN, SupportsResponse.ONLY
    ),
)
