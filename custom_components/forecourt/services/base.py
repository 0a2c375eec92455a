"""How an action is declared, who may call it, and fields that many actions share."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import (
    async_register_admin_service,
    verify_domain_control,
)
from homeassistant.helpers.typing import VolDictType
import probatio

from ..const import DOMAIN
from ..errors import raise_failures, translated_errors
from ..model import ForecourtError, InvalidRequestError

MAX_DEVICES = 500

DEVICE_IDS = probatio.All(
    probatio.EnsureList(), probatio.Length(min=1, max=MAX_DEVICES), [cv.string]
)
DEVICES: VolDictType = {probatio.Required(ATTR_DEVICE_ID): DEVICE_IDS}
OPTIONAL_DEVICES: VolDictType = {probatio.Optional(ATTR_DEVICE_ID): DEVICE_IDS}
CONFIRM: VolDictType = {probatio.Optional("confirm", default=False): cv.boolean}

QUANTITY = probatio.Any(int, float, str)
"""Left to `parse_quantity`, because a schema's own errors are not translated."""


class Access(Enum):
    """Who may call an action. Automations carry no user, and always may."""

    READ = auto()
    CONTROL = auto()
    ADMIN = auto()


@dataclass(frozen=True, slots=True)
class Action:
    """A row of an action table."""

    name: str
    handler: Callable[[ServiceCall], Awaitable[ServiceResponse]]
    fields: VolDictType
    access: Access = Access.CONTROL
    response: SupportsResponse = SupportsResponse.NONE

    @callback
    def async_register(self, hass: HomeAssistant) -> None:
        """Offer the action."""

        async def handle(call: ServiceCall) -> ServiceResponse:
            with translated_errors():
                return await self.handler(call)

        schema = probatio.Schema(self.fields)
        if self.access is Access.ADMIN:
            async_register_admin_service(
                hass, DOMAIN, self.name, handle, schema, self.response
            )
            return
        guarded = verify_domain_control(DOMAIN)(handle)
        hass.services.async_register(
            DOMAIN,
            self.name,
            guarded if self.access is Access.CONTROL else handle,
            schema,
            self.response,
        )


def require_confirmation(call: ServiceCall) -> None:
    """Refuse what destroys data or alters metering, unless it has `confirm: true`."""
    if not call.data["confirm"]:
        raise InvalidRequestError("needs_confirmation")


async def on_each[T](
    hass: HomeAssistant, work: Sequence[tuple[str, Awaitable[T]]]
) -> list[T]:
    """Run named jobs side by side, to their ends, and raise for those that failed."""
    outcomes = await asyncio.gather(*(job for _, job in work), return_exceptions=True)
    failures, results = {}, []
    for (name, _), outcome in zip(work, outcomes, strict=True):
        if isinstance(outcome, ForecourtError):
            failures[name] = outcome
        elif isinstance(outcome, BaseException):
            raise outcome
        else:
            results.append(outcome)
    raise_failures(hass, failures, len(work))
    return results
