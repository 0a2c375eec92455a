"""Showers under a lock-down."""

import pytest

from tests.cards.equipment import add_showers
from tests.support import refused, until

EVERY = set(range(1, 9))


@pytest.mark.parametrize("profile", ["text", "2020", "minimal"])
async def test_it_holds_and_its_release_restores_what_was(station, profile):
    rig = await add_showers(station, profile)
    device = rig.device
    device.blocked.add(2)
    await station.call("lock_down")
    assert device.writes == []

    result = await rig.call("lock_down", reason="leak")
    assert len(result["confirmed"]) == 8
    assert device.blocked == EVERY
    assert rig.state("shower_status", shower=1).attributes["lock_reasons"] == ["leak"]
    for action in ("release_shower", "switch.turn_on"):
        target = {"entity_id": rig.entity_id("shower", shower=1)}
        with refused("shower_locked_down"):
            await (
                station.call(action, **target) if "." in action else rig.call(action)
            )

    device.blocked.remove(4)
    await until(lambda: device.blocked == EVERY)
    await station.call("block_shower", device_id=rig.device_id(shower=7))
    await rig.restart()
    result = await station.call("release")
    assert (len(result["confirmed"]), result["pending"]) == (8, [])
    assert device.blocked == {2, 7}
    assert rig.state("shower", shower=1).state == "on"
    assert rig.state("locked_down").state == "off"


async def test_it_goes_first_on_a_new_connection_and_release_waits_for_one(station):
    rig = await add_showers(station)
    await rig.endpoint.unplug()
    await rig.shows("off", "connected")
    with refused("lock_down_pending"):
        await station.call("lock_down", device_id=rig.device_id(shower=5))
    assert station.issue("lock_down_unconfirmed")
    first = rig.endpoint.wait_for(b"")
    await rig.endpoint.replug()
    assert (await first).request.startswith(b"{B15")
    await until(lambda: not station.issue("lock_down_unconfirmed"))
    assert rig.device.blocked == {5}

    await rig.endpoint.unplug()
    await rig.shows("off", "connected")
    assert len((await station.call("release"))["pending"]) == 1
    await rig.endpoint.replug()
    await until(lambda: not rig.device.blocked)


async def test_water_that_still_runs_is_not_confirmed(station):
    rig = await add_showers(station)
    rig.device.add_code("123456", 60)
    rig.device.enter(3, "123456")
    with refused("lock_down_pending") as caught:
        await rig.call("lock_down")
    assert caught.value.translation_placeholders == {"names": "Shower 3"}
    assert rig.state("shower", shower=3).state == "off"
    rig.device.clock.advance(60)
    await until(lambda: not station.issue("lock_down_unconfirmed"))
