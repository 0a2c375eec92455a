"""Setting up what reads cards: the desk reader, and the sensors at the pumps."""

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ..drivers.cards import ReaderDriver
from ..model import InvalidRequestError, ReaderMode
from ..station.card_sensors import CardPumpController
from ..targets import Target, resolve, resolve_pumps
from .base import DEVICES, Access, Action, on_each


async def _set_reader_mode(call: ServiceCall) -> None:
    async def set_mode(target: Target, driver: ReaderDriver) -> None:
        with target.coordinator.controller.command():
            await driver.set_mode(call.data["mode"])

    named = resolve(call.hass, call.data[ATTR_DEVICE_ID])
    readers = [(target, target.driver(ReaderDriver)) for target in named]
    await on_each(call.hass, [(t.name, set_mode(t, driver)) for t, driver in readers])


# An action and not a switch: a sensor cannot be read back, and it lets cards release
# the pump, so "turn everything on" must not reach it.
async def _set_card_sensor(call: ServiceCall) -> None:
    enabled, pumps = call.data["enabled"], []
    for each in resolve_pumps(call.hass, call.data[ATTR_DEVICE_ID]):
        if not isinstance(each.controller, CardPumpController):
            raise InvalidRequestError("not_supported", pump=each.pump)
        each.controller.check_card_sensor(each.pump, enabled=enabled)
        pumps.append((each.device.name, each.controller, each.pump))
    await on_each(
        call.hass,
        [
            (name, controller.set_card_sensor(pump, enabled=enabled))
            for name, controller, pump in pumps
        ],
    )


ACTIONS = (
    Action(
        "set_reader_mode",
        _set_reader_mode,
        {**DEVICES, probatio.Required("mode"): probatio.Coerce(ReaderMode)},
        Access.ADMIN,
    ),
    Action(
        "set_card_sensor",
        _set_card_sensor,
        {**DEVICES, probatio.Required("enabled"): cv.boolean},
        Access.ADMIN,
    ),
)
