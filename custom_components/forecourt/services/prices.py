"""Changing prices, on all the nozzles named or on none."""

import asyncio
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers import config_validation as cv
import probatio

from ..const import DOMAIN
from ..drivers.base import pump_setting
from ..errors import error_text
from ..model import ForecourtError, InvalidRequestError, PriceLevel, RefusedError
from ..parts import NozzlePart, PumpPart, async_registered_parts
from ..presentation import json_number
from ..station.quantities import parse_quantity
from ..targets import Target, as_pump, resolve, target_of
from .base import OPTIONAL_DEVICES, QUANTITY, Action


class _Change:
    """A new price for one nozzle, checked and ready to send."""

    def __init__(self, device: Target, level: PriceLevel, price: Decimal) -> None:
        target = as_pump(device)
        self.device = device
        self._controller = target.controller
        self._pump, self._nozzle, self._level = target.pump, target.nozzle or 0, level
        self._controller.check_price(self._pump, self._nozzle, level, price)
        nozzle = self._controller.driver.pumps[self._pump].nozzles[self._nozzle]
        self.previous = nozzle.prices[level]
        self._can_undo = self._controller.driver.is_sure_of_price(
            self._pump, self._nozzle, level
        )

    async def send(self, price: Decimal) -> None:
        await self._controller.set_price(self._pump, self._nozzle, self._level, price)

    async def undo(self) -> bool:
        """Return whether the earlier price is back."""
        if self.previous is None or not self._can_undo:
            return False
        try:
            await self.send(self.previous)
        except ForecourtError:
            return False
        return True

    def describe(self, price: Decimal) -> dict[str, Any]:
        return self.device.describe() | {
            "pump": self._pump,
            "nozzle": self._nozzle,
            "price": json_number(price),
            "previous": json_number(self.previous),
        }


def _nozzles(hass: HomeAssistant) -> Iterator[tuple[Target, str]]:
    """Yield every nozzle with its fuel, including those that cannot be reached."""
    for entry in hass.config_entries.async_entries(DOMAIN, include_disabled=False):
        for part, device in async_registered_parts(hass, entry.entry_id).items():
            if isinstance(part, NozzlePart):
                fuel = pump_setting(entry.options, part.pump, f"fuel_{part.nozzle}")
                yield target_of(hass, device), fuel or ""


def _select(hass: HomeAssistant, named: Sequence[Target], fuel: str) -> list[Target]:
    """Return the nozzles meant. With both, `fuel` narrows the devices down."""
    nozzles = list(_nozzles(hass))
    chosen: dict[str, Target] = {}
    for target in named:
        inside = [
            nozzle
            for nozzle, _ in nozzles
            if nozzle.place[: len(target.place)] == target.place
        ]
        if not inside or not (fuel or isinstance(target.part, PumpPart | NozzlePart)):
            raise InvalidRequestError("not_a_pump", name=target.name)
        if not fuel and len(inside) > 1:
            raise InvalidRequestError("needs_nozzle", pump=as_pump(target).pump)
        chosen |= {nozzle.device_id: nozzle for nozzle in inside}
    if not fuel:
        return list(chosen.values())
    if selling := [
        nozzle
        for nozzle, sold in nozzles
        if sold.casefold() == fuel.casefold()
        and (not named or nozzle.device_id in chosen)
    ]:
        return selling
    fuels = ", ".join(sorted({sold for _, sold in nozzles if sold})) or "—"
    raise InvalidRequestError("unknown_fuel", fuel=fuel[:64], fuels=fuels)


def _may_have_taken(error: ForecourtError) -> bool:
    """After silence, or a price read back wrong, the nozzle may have changed."""
    refused = isinstance(error, InvalidRequestError | RefusedError)
    return not refused or error.key == "price_not_confirmed"


async def _send_all(
    hass: HomeAssistant, changes: Sequence[_Change], price: Decimal
) -> None:
    for index, change in enumerate(changes):
        try:
            await change.send(price)
        except ForecourtError as error:
            touched = list(changes[:index])
            if _may_have_taken(error):
                touched.append(change)
            if not touched or len(changes) == 1:
                raise
            stuck = [each.device.name for each in touched if not await each.undo()]
            raise RefusedError(
                "prices_half_changed" if stuck else "prices_put_back",
                name=change.device.name,
                cause=error_text(hass, error),
                stuck=", ".join(stuck),
            ) from error


def _level(value: str) -> PriceLevel:
    for level in PriceLevel:
        if value.strip().upper() in (level.name, str(level.value)):
            return level
    raise InvalidRequestError("invalid_level", value=value[:32])


async def _set_price(call: ServiceCall) -> ServiceResponse:
    hass, fuel = call.hass, " ".join(call.data.get("fuel", "").split())
    named = resolve(hass, call.data.get(ATTR_DEVICE_ID, ()))
    if not (named or fuel):
        raise InvalidRequestError("needs_device_or_fuel")
    price, level = parse_quantity(call.data["price"]), _level(call.data["level"])
    changes = [_Change(nozzle, level, price) for nozzle in _select(hass, named, fuel)]
    # Shielded, so that a script that is stopped leaves no fuel with two prices.
    await asyncio.shield(hass.async_create_task(_send_all(hass, changes, price)))
    return {"nozzles": [change.describe(price) for change in changes]}


ACTIONS = (
    Action(
        "set_price",
        _set_price,
        {
            **OPTIONAL_DEVICES,
            probatio.Optional("fuel"): cv.string,
            probatio.Required("price"): QUANTITY,
            probatio.Optional("level", default="cash"): cv.string,
        },
        response=SupportsResponse.OPTIONAL,
    ),
)
