"""Actions that start and stop fuel."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ..model import InvalidRequestError, Preset, PumpFeature
from ..presentation import json_number
from ..site import DATA_SITE
from ..station.pumps import PumpController
from ..station.quantities import parse_quantity
from ..targets import PumpTarget, resolve_pumps
from .base import DEVICES, QUANTITY, Action, on_each


def _command(
    name: str,
    check: Callable[[PumpController, int, PumpFeature | None], object],
    feature: PumpFeature | None,
    run: Callable[[PumpController, int], Awaitable[None]],
) -> Action:
    async def handle(call: ServiceCall) -> None:
        pumps = resolve_pumps(call.hass, call.data[ATTR_DEVICE_ID])
        for each in pumps:
            check(each.controller, each.pump, feature)
        await on_each(
            call.hass,
            [(each.device.name, run(each.controller, each.pump)) for each in pumps],
        )

    return Action(name, handle, DEVICES)


async def _preset(call: ServiceCall) -> None:
    amount, volume = call.data.get("amount"), call.data.get("volume")
    if (amount is not None) + (volume is not None) + call.data["full_tank"] != 1:
        raise InvalidRequestError("one_limit")
    site, card = call.hass.data[DATA_SITE], call.data.get("card")
    preset = Preset(
        amount=None if amount is None else parse_quantity(amount),
        volume=None if volume is None else parse_quantity(volume),
        card=site.parse_usable_card(card) if card else None,
    )
    pumps = resolve_pumps(call.hass, call.data[ATTR_DEVICE_ID])
    for each in pumps:
        each.controller.check_preset(each.pump, each.nozzle, preset)
    await on_each(
        call.hass,
        [
            (each.device.name, each.controller.preset(each.pump, each.nozzle, preset))
            for each in pumps
        ],
    )


async def _stop(call: ServiceCall) -> ServiceResponse:
    async def stop(each: PumpTarget) -> dict[str, Any]:
        figures = await each.controller.stop(each.pump)
        numbers = {name: json_number(value) for name, value in figures.items()}
        return each.device.describe() | numbers

    # No pump is checked first: one that cannot be stopped must not spare the others.
    pumps = resolve_pumps(call.hass, call.data[ATTR_DEVICE_ID])
    stopping = on_each(call.hass, [(each.device.name, stop(each)) for each in pumps])
    stopped: list[Any] = await asyncio.shield(call.hass.async_create_task(stopping))
    return {"pumps": stopped}


ACTIONS = (
    _command("authorize", PumpController.check_fuel, None, PumpController.authorize),
    _command("pause", PumpController.require, PumpFeature.PAUSE, PumpController.pause),
    _command(
        "resume", PumpController.check_fuel, PumpFeature.PAUSE, PumpController.resume
    ),
    _command(
        "top_up", PumpController.check_fuel, PumpFeature.TOP_UP, PumpController.top_up
    ),
    Action("stop", _stop, DEVICES, response=SupportsResponse.OPTIONAL),
    Action(
        "preset",
        _preset,
        {
            **DEVICES,
            probatio.Optional("amount"): QUANTITY,
            probatio.Optional("volume"): QUANTITY,
            probatio.Optional("full_tank", default=False): cv.boolean,
            probatio.Optional("card"): cv.string,
        },
    ),
)
