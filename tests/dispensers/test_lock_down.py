"""Stops and lock-downs on AZT and Iskra."""

import asyncio
import threading

import pytest

from custom_components.forecourt.site import DATA_SITE
from forecourt_lab.simulators import AztBus, Fault, IskraController, azt, iskra
from tests.dispensers.support import add_azt, add_iskra, figures, rounds, stall
from tests.support import refused, until

GENERAL_STOPS = (azt.command("W"), iskra.command("7", "00"))


def is_general_stop(request):
    return any(match(request) for match in GENERAL_STOPS)


@pytest.fixture(params=["azt", "azt_v1", "iskra", "uzsg"])
async def rig(request, station):
    """Pump 3 has delivered 5 L and is running, pump 2 is armed and pump 1 is idle."""
    if request.param.startswith("azt"):
        profile = "v1" if request.param == "azt_v1" else "v2"
        rig = await add_azt(station, AztBus(profile, 3))
    else:
        profile = "uzsg" if request.param == "uzsg" else "ends-04"
        rig = await add_iskra(station, IskraController(profile, 3))
    await rig.call("preset", 2, volume=20)
    await rig.call("preset", 3, volume=20)
    running = rig.device.pumps[3]
    running.lift()
    if not running.running:
        await rig.call("authorize", 3)
    running.flow(5)
    await rig.shows("fuelling", "pump_status", 3)
    rig.device.writes.clear()
    return rig


def is_armed(pump):
    return pump.state in ("2", "3", "01", "03")


async def test_everything_stops_and_nothing_resumes(station, rig):
    result = await station.call("lock_down")
    assert len(result["confirmed"]) == 3
    assert is_general_stop(rig.device.writes[0])
    assert azt.command("3", 3)(rig.device.writes[1]) or iskra.command("6", "03")(
        rig.device.writes[1]
    )
    assert not any(map(is_armed, rig.device.pumps.values()))
    with refused("pump_locked_down"):
        await rig.call("preset", 1, volume=1)

    await station.call("release")
    await rig.shows("idle", "pump_status", 2)
    await rounds(rig)
    assert not any(map(is_armed, rig.device.pumps.values()))
    assert await figures(station, 1) == [(5, 264.5)]


async def test_a_partial_lock_down_spares_the_others(rig):
    await rig.call("lock_down", 2)
    assert [is_armed(pump) for pump in rig.device.pumps.values()] == [
        False,
        False,
        True,
    ]
    assert not any(map(is_general_stop, rig.device.writes))
    await rig.call("broadcast", setting="stop_all")
    assert any(map(is_general_stop, rig.device.writes))
    assert not rig.device.pumps[3].running


@pytest.mark.parametrize("rig", ["azt", "iskra"], indirect=True)
@pytest.mark.parametrize("trouble", ["silent", "refusing"])
async def test_a_pump_that_does_not_comply_stays_pending(station, rig, trouble):
    pump = rig.device.pumps[3]
    setattr(pump, trouble, True)
    with refused("stop_not_confirmed"):
        await rig.call("stop", 3)
    with refused("stop_not_confirmed"):
        await rig.call("broadcast", setting="stop_all")
    with refused("lock_down_pending"):
        await station.call("lock_down")
    assert rig.state("locked_down").attributes["unconfirmed"] == [3]
    setattr(pump, trouble, False)
    await until(lambda: not station.issue("lock_down_unconfirmed"))
    assert not pump.running


@pytest.mark.parametrize("rig", ["azt", "iskra"], indirect=True)
async def test_it_is_the_first_thing_sent_after_a_restart(station, rig):
    await rig.unload()
    with refused("lock_down_pending"):
        await station.call("lock_down")
    rig.endpoint.transcript.clear()
    await rig.load()
    assert any(map(is_general_stop, rig.endpoint.requests()[:2]))
    assert not any(map(is_armed, rig.device.pumps.values()))
    assert await figures(station, 1) == [(5, 264.5)]


@pytest.mark.parametrize("rig", ["azt", "iskra"], indirect=True)
async def test_a_half_open_socket_is_reopened_for_it(station, rig):
    rig.endpoint.half_open()
    await station.call("lock_down")
    assert not any(map(is_armed, rig.device.pumps.values()))


@pytest.mark.parametrize("rig", ["azt", "iskra"], indirect=True)
async def test_a_hanging_disk_delays_no_stop(hass, station, rig):
    free = threading.Event()
    hung = asyncio.create_task(hass.data[DATA_SITE].ledger.write(lambda _: free.wait()))
    try:
        order = asyncio.create_task(rig.call("preset", 1, volume=5))
        await rig.polls()
        await station.call("lock_down")
        assert not any(map(is_armed, rig.device.pumps.values()))
    finally:
        free.set()
    await hung
    with refused("pump_locked_down"):
        await order
    assert await figures(station, 1) == [(5, 264.5)]
    assert not is_armed(rig.device.pumps[1])


@pytest.mark.parametrize("rig", ["azt", "iskra"], indirect=True)
async def test_a_queued_start_does_not_follow_the_stop(station, rig):
    starts = len(rig.device.authorizations)
    is_azt = isinstance(rig.device, AztBus)
    arrived, go_on = stall(rig, azt.command("X") if is_azt else b"")
    order = asyncio.create_task(rig.call("authorize", 1 if is_azt else 2))
    await arrived.wait()
    lock = asyncio.create_task(station.call("lock_down"))
    await rig.shows("on", "locked_down")
    go_on.set()
    await lock
    with refused("pump_locked_down"):
        await order
    await station.call("release")
    await rounds(rig)
    assert len(rig.device.authorizations) == starts
    assert await figures(station, 1) == [(5, 264.5)]


@pytest.mark.parametrize("rig", ["azt", "iskra"], indirect=True)
async def test_a_lost_stop_is_sent_again(rig):
    stop = azt.command("3") if isinstance(rig.device, AztBus) else iskra.command("6")
    rig.endpoint.faults.add(Fault.REQUEST_LOST, stop)
    await rig.call("stop", 3)
    assert not rig.device.pumps[3].running


@pytest.mark.parametrize("rig", ["azt", "iskra"], indirect=True)
async def test_an_unused_authorisation_expires(station, rig):
    await rig.set_options("settings", {"authorization_timeout": 1})
    await rig.shows("idle", "pump_status", 2)
    assert [is_armed(pump) for pump in rig.device.pumps.values()] == [
        False,
        False,
        True,
    ]
    assert await station.sales() == []


async def test_a_locked_dispenser_started_by_hand_is_stopped(station):
    rig = await add_iskra(station)
    await station.call("lock_down")
    await rounds(rig)
    pump = rig.device.pumps[1]
    pump.lift()
    pump.press_start()
    pump.flow(1)
    assert await figures(station, 1) == [(1, 52.9, "unauthorized")]
    assert not pump.running
