"""Setting a controller's clock."""

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall

from ..drivers.base import KeepsTime
from ..targets import Target, resolve
from .base import DEVICES, Access, Action, on_each


async def _sync_clock(call: ServiceCall) -> None:
    async def sync(target: Target, driver: KeepsTime) -> None:
        with target.coordinator.controller.command():
            await driver.sync_clock()

    named = resolve(call.hass, call.data[ATTR_DEVICE_ID])
    clocks = {target.source: (target, target.driver(KeepsTime)) for target in named}
    await on_each(
        call.hass,
        [(target.name, sync(target, driver)) for target, driver in clocks.values()],
    )


ACTIONS = (Action("sync_clock", _sync_clock, DEVICES, Access.ADMIN),)
