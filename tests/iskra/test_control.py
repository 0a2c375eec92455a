"""What an Iskra dispenser is not sent, and what it may refuse."""

import asyncio
from decimal import Decimal

import pytest

from forecourt_lab.simulators import Fault, IskraController
from forecourt_lab.simulators.iskra import command, frames
from tests.dispensers.support import add_iskra, rounds, stall
from tests.support import refused, until


async def test_what_does_not_fit_is_refused_unsent(station):
    rig = await add_iskra(station, price=None)
    assert rig.state("price", 1, 1).state == "unknown"
    assert rig.state("pump_mode", 1).attributes["options"] == ["attended", "blocked"]
    with refused("no_price"):
        await rig.call("preset", 1, volume=5)
    await rig.call("set_price", 1, price=50)
    for key, action, data in (
        ("price_does_not_fit", "set_price", {"price": 10_000}),
        ("price_does_not_fit", "set_price", {"price": "5.899"}),
        ("volume_does_not_fit", "preset", {"volume": 1000}),
        ("volume_does_not_fit", "preset", {"volume": "1.005"}),
        ("amount_does_not_fit", "preset", {"amount": 50_000}),
        ("amount_too_small", "preset", {"amount": "0.49"}),
        ("wrong_target", "read_parameters", {}),
        ("wrong_target", "broadcast", {"setting": "backlight"}),
    ):
        with refused(key):
            await rig.call(action, 1, **data)
    assert rig.device.writes == []


@pytest.mark.parametrize("profile", ["ends-04", "uzsg"])
async def test_refusals_are_named(station, profile):
    rig = await add_iskra(station, IskraController(profile))
    pump = rig.device.pumps[1]
    pump.refusing = True
    with refused("preset_refused"):
        await rig.call("preset", 1, volume=5)
    pump.refusing = False
    await rig.call("preset", 1, volume=5)
    pump.refusing = True
    with refused("pump_refused"):
        await rig.call("authorize", 1)
    pump.press_start()
    with refused("stop_not_confirmed"):
        await rig.call("pause", 1)

    await rig.call("preset", 2, volume=5)
    other = rig.device.pumps[2]
    rig.endpoint.on_request(command("5"), lambda _: setattr(other, "silent", True))
    with refused("not_confirmed"):
        await rig.call("authorize", 2)


async def test_a_dose_loaded_at_another_price_is_withdrawn(station, iskra):
    def misload(request):
        iskra.device.pumps[1].load(Decimal(1), Decimal(5), fill_up=False)
        echo = frames.reply(frames.parse(request), "000100005000", "0001")
        iskra.endpoint.faults.add(Fault.CANNED, command("1"), data=echo)

    iskra.endpoint.on_request(command("1"), misload)
    with refused("preset_refused"):
        await iskra.call("preset", 1, volume=5)
    await until(lambda: iskra.device.pumps[1].state == "05")


async def test_a_cancelled_preset_is_not_left_armed(station, iskra):
    arrived, go_on = stall(iskra, command("1"), after=True)
    order = asyncio.create_task(iskra.call("preset", 1, volume=5))
    await arrived.wait()
    order.cancel()
    go_on.set()
    await until(lambda: iskra.device.pumps[1].state == "05")
    await rounds(iskra)
    assert await station.sales() == []


async def test_the_set_up_word(station, iskra):
    def write(rig=iskra, **data):
        word = {"parameter": "Set-up", "value": "00a5", "confirm": True}
        return rig.call("write_parameter", 1, **word | data)

    with refused("needs_confirmation"):
        await write(confirm=False)
    with refused("invalid_setup_word"):
        await write(value=8)
    await write()
    assert iskra.device.pumps[1].setup == "00A5"
    iskra.endpoint.faults.add(Fault.REPLY_LOST, command("3"))
    with refused("not_confirmed"):
        await write()
    iskra.device.pumps[1].refusing = True
    with refused("pump_refused"):
        await write()
    with refused("not_supported"):
        await write(await add_iskra(station, IskraController("uzsg", 1)))


async def test_totals_of_our_own_making_reconcile_nothing(station):
    rig = await add_iskra(station)
    assert rig.entity_id("total_volume", 1, 1)
    assert rig.entity_id("unaccounted_volume", 1, 1) is None
