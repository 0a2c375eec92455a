"""The same few things, done to any of the five makes."""

from itertools import count

from forecourt_lab.simulators import (
    AztBus,
    CardReader,
    Concentrator,
    IskraController,
    PtyEndpoint,
    ShowerManager,
)
from forecourt_lab.simulators.azt import Hose
from forecourt_lab.simulators.cbc import Side
from tests.cards.equipment import add_reader, add_showers
from tests.dispensers.support import add_azt, add_iskra

PUMP_MAKES = ("cbc", "azt", "iskra")
MAKES = (*PUMP_MAKES, "gdc", "tcu")
_SERIAL_NUMBERS = count(1)


async def add(station, make, pumps=1):
    """Add a make with so many pumps, or with all its showers."""
    pty = {"endpoint": PtyEndpoint}
    match make:
        case "cbc":
            device = Concentrator("horustech", pumps, nozzles=1)
            device.serial_number = f"{next(_SERIAL_NUMBERS):08}"
            return await station.add("cbc_serial", await station.plug(device, **pty))
        case "azt":
            return await add_azt(station, AztBus(pumps=pumps), pty)
        case "iskra":
            return await add_iskra(station, IskraController(pumps=pumps), pty)
        case "gdc":
            return await add_showers(station)
    return await add_reader(station)


def is_armed(pump):
    """Return whether a simulated pump has a sale open, running or not."""
    if isinstance(pump, Side):
        return pump.in_sale or pump.order.authorized
    if isinstance(pump, Hose):
        return pump.status in ("2", "3")
    return pump.state in ("01", "03")


async def order(rig, number=1, amount=5000):
    """Have a pump allow one sale."""
    await rig.call("preset", number, amount=amount)
    if isinstance(rig.device, IskraController):
        await rig.call("authorize", number)


async def sell(rig, litres, number=1):
    """Make one whole sale."""
    if not isinstance(rig.device, Concentrator):
        await rig.call("preset", number, volume=litres)
    if isinstance(rig.device, IskraController):
        await rig.call("authorize", number)
    assert rig.device.pumps[number].sell(litres) == litres


def record_events(rig):
    """Return the states that the make's event entity takes from now on."""
    if isinstance(rig.device, ShowerManager):
        return rig.record("shower_session", shower=1)
    if isinstance(rig.device, CardReader):
        return rig.record("card")
    return rig.record("sale", 1)


async def make_news(rig, number):
    """Cause one event, which differs with `number`."""
    device = rig.device
    if isinstance(device, ShowerManager):
        if device.status(1) == "running":
            device.clock.advance(60)
        else:
            device.add_code("123456", 60)
            assert device.enter(1, "123456")
    elif isinstance(device, CardReader):
        device.tap(f"B3CF6CA313FE{number:04}")
    else:
        await sell(rig, number)
