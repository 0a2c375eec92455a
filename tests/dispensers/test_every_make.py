"""The same entities and actions on a concentrator, AZT and Iskra."""

import pytest

from tests.dispensers.support import add_azt, add_iskra
from tests.support import Station, refused


@pytest.mark.parametrize("add", [Station.add_concentrator, add_azt, add_iskra])
async def test_the_same_entities_and_actions(station, add):
    rig = await add(station)
    pump = rig.device.pumps[1]
    await rig.set_mode(1, "attended")
    price = rig.entity_id("price", 1, 1)
    await station.call("number.set_value", entity_id=price, value=5)
    await rig.shows(5, "price", 1, 1)

    await rig.call("preset", 1, 1, amount=50)
    pump.lift()
    if not pump.running:
        await station.call("button.press", entity_id=rig.entity_id("authorize", 1))
    pump.flow(4)
    await rig.shows("fuelling", "pump_status", 1)
    await rig.shows(4, "volume", 1, 1)
    await station.call("button.press", entity_id=rig.entity_id("stop", 1))
    assert pump.flow(1) == 0
    pump.hang_up()

    (sale,) = await station.sales(1)
    assert [sale[k] for k in ("volume", "amount", "price", "flags")] == [4, 20, 5, []]
    await rig.shows(20, "amount", 1, 1)
    await rig.shows(4, "total_volume", 1, 1)
    await rig.shows(20, "total_amount", 1, 1)
    assert rig.state("sale", 1).attributes["id"] == sale["id"]

    await rig.set_mode(1, "blocked")
    await rig.shows("blocked", "pump_status", 1)
    with refused("pump_blocked"):
        await rig.call("authorize", 1)
    await station.call("lock_down")
    assert (rig.state("connected").state, rig.state("locked_down").state) == (
        "on",
        "on",
    )
