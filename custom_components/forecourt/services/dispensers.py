"""What administrators do to AZT and Iskra dispensers."""

from decimal import Decimal
import re
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv, device_registry as dr
from homeassistant.helpers.typing import VolDictType
import probatio

from ..drivers.azt import maintenance, orders
from ..drivers.azt.codec import BROADCAST_ITEMS, HIGHEST_UNIT_ID
from ..drivers.azt.driver import AztDriver
from ..drivers.azt.framing import HIGHEST_ADDRESS
from ..drivers.azt.parameters import PARAMETERS, Parameter, find_parameter
from ..drivers.bus.addresses import require_address
from ..drivers.bus.driver import BusDriver
from ..drivers.bus.scan import address_data
from ..drivers.iskra import orders as iskra_orders
from ..drivers.iskra.driver import IskraDriver
from ..model import InvalidRequestError, NoReplyError, Preset, RefusedError
from ..parts import PumpPart, async_find_device
from ..presentation import json_number
from ..station.pumps import PumpController
from ..station.quantities import parse_quantity
from ..targets import PumpTarget, Target, resolve, resolve_pumps
from .base import (
    CONFIRM,
    DEVICE_IDS,
    DEVICES,
    QUANTITY,
    Access,
    Action,
    on_each,
    require_confirmation,
)

STOP_ALL = "stop_all"
ISKRA_SET_UP = "setup"

_ONE_DEVICE: VolDictType = {
    probatio.Required(ATTR_DEVICE_ID): probatio.All(DEVICE_IDS, probatio.Length(max=1))
}


def _pumps(call: ServiceCall) -> list[PumpTarget]:
    return resolve_pumps(call.hass, call.data[ATTR_DEVICE_ID])


def _controller(target: Target) -> PumpController:
    controller = target.coordinator.controller
    assert isinstance(controller, PumpController)  # noqa: S101 - its driver has pumps
    controller.require_connected()
    return controller


def _describe(parameter: Parameter, digits: str | None) -> dict[str, Any]:
    return {k: json_number(v) for k, v in parameter.describe(digits).items()}


def _whole_number(typed: object, highest: int) -> int:
    text = str(typed).strip().removesuffix(".0")
    if not re.fullmatch(r"[0-9]{1,9}", text) or int(text) > highest:
        raise InvalidRequestError(
            "invalid_whole_number", value=text[:20], limit=highest
        )
    return int(text)


def _steps(parameter: Parameter, typed: object) -> int:
    # YAML reads the option `off` as false.
    text = "off" if typed is False else str(typed).strip().lower()
    if text in parameter.options:
        return parameter.options.index(text)
    is_zero = re.fullmatch(r"0+([.,]0+)?", text)
    return parameter.to_steps(Decimal(0) if is_zero else parse_quantity(typed))


async def _read_parameters(call: ServiceCall) -> ServiceResponse:
    names = call.data.get("parameters") or PARAMETERS
    wanted = list(dict.fromkeys(map(find_parameter, names)))

    async def read(each: PumpTarget, driver: AztDriver) -> dict[str, Any]:
        # At the pace of the polls, which fifty exchanges would otherwise hold up.
        try:
            found = await maintenance.read_parameters(driver.units[each.pump], wanted)
        except NoReplyError as error:
            raise RefusedError("pump_silent", pump=each.pump) from error
        return each.device.describe() | {
            "parameters": {p.name: _describe(p, digits) for p, digits in found.items()},
            "unsupported": [p.name for p in wanted if p not in found],
        }

    pumps = [(each, each.device.driver(AztDriver)) for each in _pumps(call)]
    for each, _ in pumps:
        each.controller.require(each.pump)
    results: list[Any] = await on_each(
        call.hass, [(each.device.name, read(each, driver)) for each, driver in pumps]
    )
    return {"pumps": results}


async def _write_parameter(call: ServiceCall) -> ServiceResponse:
    if re.sub(r"[\s_-]", "", call.data["parameter"].lower()) == ISKRA_SET_UP:
        return await _set_up_iskra(call)
    pumps = [(each, each.device.driver(AztDriver)) for each in _pumps(call)]
    parameter = find_parameter(call.data["parameter"])
    steps = _steps(parameter, call.data["value"])
    if parameter.risky:
        require_confirmation(call)

    async def write(each: PumpTarget, driver: AztDriver) -> dict[str, Any]:
        async with each.controller.turn(each.pump), driver.holding(each.pump) as hose:
            digits = await maintenance.write_parameter(hose, parameter, steps)
        return each.device.describe() | _describe(parameter, digits)

    results: list[Any] = await on_each(
        call.hass, [(each.device.name, write(each, driver)) for each, driver in pumps]
    )
    return {"pumps": results}


async def _set_up_iskra(call: ServiceCall) -> ServiceResponse:
    pumps = [(each, each.device.driver(IskraDriver)) for each in _pumps(call)]
    typed = str(call.data["value"]).strip()
    # Only all four digits will do: YAML turns an unquoted 0010 into 8.
    if not (word := re.fullmatch(r"(?:0x)?([0-9a-f]{4})", typed.lower())):
        raise InvalidRequestError("invalid_setup_word", value=typed[:20])
    require_confirmation(call)

    async def write(each: PumpTarget, driver: IskraDriver) -> dict[str, Any]:
        async with each.controller.turn(each.pump), driver.holding(each.pump) as unit:
            await iskra_orders.set_up(unit, int(word[1], 16))
        return each.device.describe() | {"value": None}

    results: list[Any] = await on_each(
        call.hass, [(each.device.name, write(each, driver)) for each, driver in pumps]
    )
    return {"pumps": results}


async def _identify_unit(call: ServiceCall) -> ServiceResponse:
    (target,) = resolve(call.hass, call.data[ATTR_DEVICE_ID])
    driver = target.driver(AztDriver)
    session, line = driver.session, driver.line_requests
    with _controller(target).command():
        if "unit_id" in call.data:
            unit_id = _whole_number(call.data["unit_id"], HIGHEST_UNIT_ID)
        else:
            unit_id = await maintenance.read_unit_id(session, line)
        found = await maintenance.look_up(session, line, unit_id)
    return {"unit_id": unit_id, "address": found.address, "hose_mode": found.hose_mode}


async def _assign_address(call: ServiceCall) -> ServiceResponse:
    hass = call.hass
    (target,) = resolve(hass, call.data[ATTR_DEVICE_ID])
    driver, entry = target.driver(AztDriver), target.entry
    unit_id = _whole_number(call.data["unit_id"], HIGHEST_UNIT_ID)
    address = _whole_number(call.data["address"], HIGHEST_ADDRESS)
    require_address(address, HIGHEST_ADDRESS)
    controller, session, line = (
        _controller(target),
        driver.session,
        driver.line_requests,
    )
    with controller.command():
        old = (await maintenance.look_up(session, line, unit_id)).address
    if old != address and old in driver.units:
        require_confirmation(call)
        # Under another address, a pump would slip out of its lock-down or block.
        turn = controller.turn(old, starts_fuel=True)
        async with turn, driver.holding(old) as hose:
            await hose.make_ready()
            await maintenance.assign(session, line, unit_id, address)
        if device := async_find_device(hass, entry.entry_id, PumpPart(old)):
            dr.async_get(hass).async_remove_device(device.id)
    elif old != address:
        with controller.command():
            await maintenance.assign(session, line, unit_id, address)

    if (addresses := (driver.units.keys() - {old}) | {address}) != driver.units.keys():
        data = {**entry.data, **address_data(addresses)}
        hass.config_entries.async_update_entry(entry, data=data)
        await hass.config_entries.async_reload(entry.entry_id)
    return {"unit_id": unit_id, "address": address, "previous_address": old}


async def _broadcast(call: ServiceCall) -> None:
    setting = call.data["setting"]
    if setting != STOP_ALL and setting not in BROADCAST_ITEMS:
        names = ", ".join([*BROADCAST_ITEMS, STOP_ALL])
        raise InvalidRequestError("unknown_setting", setting=setting[:40], names=names)

    async def switch(target: Target) -> None:
        driver = target.driver(AztDriver)
        frame = driver.line_requests.switch(setting, on=call.data["enabled"])
        with _controller(target).command():
            await driver.session.broadcast(frame)

    async def stop_all(target: Target) -> None:
        await _controller(target).stop_all()

    lines = {t.source: t for t in resolve(call.hass, call.data[ATTR_DEVICE_ID])}
    for target in lines.values():
        target.driver(BusDriver if setting == STOP_ALL else AztDriver)
    send = stop_all if setting == STOP_ALL else switch
    await on_each(call.hass, [(each.name, send(each)) for each in lines.values()])


async def _calibrate(call: ServiceCall) -> None:
    (each,) = _pumps(call)
    driver, controller = each.device.driver(AztDriver), each.controller
    preset = Preset(volume=parse_quantity(call.data["volume"]))
    controller.check_preset(each.pump, None, preset)
    require_confirmation(call)
    turn = controller.turn(each.pump, starts_fuel=True)
    async with turn, driver.holding(each.pump) as hose:
        await orders.preset(hose, preset, call.data["branch"])


async def _force_start(call: ServiceCall) -> None:
    (each,) = _pumps(call)
    driver, controller = each.device.driver(AztDriver), each.controller
    controller.check_fuel(each.pump)
    require_confirmation(call)
    turn = controller.turn(each.pump, starts_fuel=True)
    async with turn, driver.holding(each.pump) as hose:
        await orders.force_start(hose)


ACTIONS = (
    Action(
        "read_parameters",
        _read_parameters,
        {
            **DEVICES,
            probatio.Optional("parameters"): probatio.All(
                probatio.EnsureList(), probatio.Length(max=100), [cv.string]
            ),
        },
        Access.ADMIN,
        SupportsResponse.ONLY,
    ),
    Action(
        "write_parameter",
        _write_parameter,
        {
            **DEVICES,
            probatio.Required("parameter"): cv.string,
            probatio.Required("value"): QUANTITY,
            **CONFIRM,
        },
        Access.ADMIN,
        SupportsResponse.OPTIONAL,
    ),
    Action(
        "identify_unit",
        _identify_unit,
        {**_ONE_DEVICE, probatio.Optional("unit_id"): QUANTITY},
        Access.ADMIN,
        SupportsResponse.ONLY,
    ),
    Action(
        "assign_address",
        _assign_address,
        {
            **_ONE_DEVICE,
            probatio.Required("unit_id"): QUANTITY,
            probatio.Required("address"): QUANTITY,
            **CONFIRM,
        },
        Access.ADMIN,
        SupportsResponse.OPTIONAL,
    ),
    Action(
        "broadcast",
        _broadcast,
        {
            **DEVICES,
            probatio.Required("setting"): cv.string,
            probatio.Optional("enabled", default=True): cv.boolean,
        },
        Access.ADMIN,
    ),
    Action(
        "calibrate",
        _calibrate,
        {
            **_ONE_DEVICE,
            probatio.Required("volume"): QUANTITY,
            probatio.Optional("branch", default=1): probatio.All(
                probatio.Coerce(int), probatio.In((1, 2))
            ),
            **CONFIRM,
        },
        Access.ADMIN,
    ),
    Action("force_start", _force_start, {**_ONE_DEVICE, **CONFIRM}, Access.ADMIN),
)
