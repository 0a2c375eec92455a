"""The actions that alarm automations call."""

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import probatio

from ..lockdown import DATA_LOCKDOWN, scope_of
from ..model import InvalidRequestError
from ..targets import resolve
from .base import OPTIONAL_DEVICES, Action


async def _lock_down(call: ServiceCall) -> ServiceResponse:
    # A device that was deleted since the automation was written, or one that cannot be
    # locked, must not keep the others running. It is complained of afterwards.
    named = call.data.get(ATTR_DEVICE_ID, ())
    targets, unknown = [], None
    for device_id in named:
        try:
            (target,) = resolve(call.hass, [device_id])
            scope_of(target)
        except InvalidRequestError as error:
            unknown = error
        else:
            targets.append(target)
    result = None
    if targets or not named:
        result = await call.hass.data[DATA_LOCKDOWN].async_lock_down(
            targets, call.data.get("reason"), call.context
        )
    if unknown:
        raise unknown
    return result


async def _release(call: ServiceCall) -> ServiceResponse:
    # A template that came out empty must not be read as "all reasons".
    if "reason" in call.data and not (call.data["reason"] or "").strip():
        raise InvalidRequestError("blank_reason")
    targets = resolve(call.hass, call.data.get(ATTR_DEVICE_ID, ()))
    lockdown = call.hass.data[DATA_LOCKDOWN]
    return await lockdown.async_release(targets, call.data.get("reason"), call.context)


_REASON: VolDictType = {probatio.Optional("reason"): probatio.Any(None, cv.string)}

ACTIONS = (
    Action(
        "lock_down",
        _lock_down,
        # An empty list, as from a template that matched nothing, means every pump.
        {
            probatio.Optional(ATTR_DEVICE_ID): probatio.All(
                probatio.EnsureList(), [cv.string]
            ),
            **_REASON,
        },
        response=SupportsResponse.OPTIONAL,
    ),
    Action(
        "release",
        _release,
        {**OPTIONAL_DEVICES, **_REASON},
        response=SupportsResponse.OPTIONAL,
    ),
)
