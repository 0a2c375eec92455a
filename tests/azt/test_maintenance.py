"""The administrators' actions on an AZT line."""

from homeassistant.exceptions import Unauthorized
import pytest

from custom_components.forecourt.drivers.azt.parameters import PARAMETERS
from custom_components.forecourt.services.dispensers import ACTIONS
from forecourt_lab.simulators import AztBus, Fault
from forecourt_lab.simulators.azt import command, parameters as simulated
from tests.dispensers.support import add_azt, figures
from tests.support import refused


async def write(rig, parameter, value, **more):
    result = await rig.call(
        "write_parameter", 1, parameter=parameter, value=value, **more
    )
    return result["pumps"][0]["value"]


def test_the_table_agrees_with_the_simulators():
    assert len(PARAMETERS) == 25
    assert {
        p.code: (p.digits, p.high and range(p.low, p.high + 1))
        for p in PARAMETERS.values()
    } == {code: (len(p.factory), p.allowed) for code, p in simulated.PARAMETERS.items()}


@pytest.mark.parametrize("profile", ["v2", "libazt"])
async def test_reading_parameters(station, profile):
    rig = await add_azt(station, AztBus(profile))
    del rig.device.pumps[1].parameters["F"]
    (pump,) = (await rig.call("read_parameters", 1))["pumps"]
    assert (len(pump["parameters"]), pump["unsupported"]) == (24, ["amount_decimals"])
    assert pump["parameters"]["slow_down_threshold"] == {
        "value": 0.5,
        "unit": "L",
        "writable": True,
        "min": 0,
        "max": 3,
        "step": 0.01,
    }
    assert pump["parameters"]["hose_mode"]["value"] == 1
    assert pump["parameters"]["measured_flow"]["value"] == [45, None]
    one = await rig.call("read_parameters", 1, parameters="Motor delay")
    assert list(one["pumps"][0]["parameters"]) == ["motor_delay"]
    assert rig.device.writes == []

    rig.endpoint.on_request(
        command("N"), lambda _: setattr(rig.device.pumps[1], "silent", True)
    )
    with refused("pump_silent"):
        await rig.call("read_parameters", 1)


async def test_writing_parameters(azt):
    hose = azt.device.pumps[1]
    del hose.parameters["F"]
    for key, parameter, value in (
        ("unknown_parameter", "speed", 1),
        ("parameter_read_only", "firmware", 1),
        ("parameter_out_of_range", "no_flow_timeout", 0),
        ("parameter_out_of_range", "stop_wait", "1.25"),
        ("invalid_number", "stop_wait", "soon"),
        ("needs_confirmation", "pulses_per_liter", 50),
        ("needs_confirmation", "hose_mode", False),
        ("parameter_missing", "amount_decimals", 1),
        ("wrong_target", "setup", "00A5"),
    ):
        with refused(key):
            await write(azt, parameter, value)
    assert azt.device.writes == []

    azt.endpoint.faults.add(Fault.REQUEST_LOST, command("O"))
    assert await write(azt, "stop_wait", "2,5") == 2.5
    assert await write(azt, "slow_down_threshold", 0) == 0
    assert await write(azt, "hose_mode", "right", confirm=True) == 2
    assert [hose.parameters[code] for code in "D:2"] == ["025", "000", "2"]
    assert len(azt.endpoint.requests(command("R"))) == 1

    hose.refusing = True
    with refused("parameter_not_taken"):
        await write(azt, "motor_delay", 5)
    hose.refusing = False
    hose.key_in(5)
    with refused("pump_busy"):
        await write(azt, "motor_delay", 5)
    hose.press_stop()
    assert await write(azt, "interface", "pulse", confirm=True) is None
    assert azt.state("pump_status", 1).state == "unavailable"


async def test_version_1_has_only_the_slow_down_threshold(station):
    rig = await add_azt(station, AztBus("v1", 1))
    assert await write(rig, "slow_down_threshold", 1.2) is None
    assert rig.device.pumps[1].parameters[":"] == "120"
    for attempt in (
        write(rig, "motor_delay", 1),
        rig.call("read_parameters", 1),
        rig.call("calibrate", 1, volume=10, confirm=True),
        rig.call("force_start", 1, confirm=True),
    ):
        with refused("needs_version_2"):
            await attempt
    rig.device.pumps[1].refusing = True
    with refused("pump_refused"):
        await write(rig, "slow_down_threshold", 1)


async def test_identifying_and_moving_a_unit(station, azt):
    with refused("unit_id_unreadable"):
        await azt.call("identify_unit")
    found = await azt.call("identify_unit", unit_id="10002")
    assert found == {"unit_id": 10002, "address": 2, "hose_mode": 1}
    for key, data in (
        ("unit_not_found", {"unit_id": 7, "address": 9}),
        ("invalid_whole_number", {"unit_id": 10002, "address": 226}),
        ("address_out_of_range", {"unit_id": 10002, "address": 0}),
        ("needs_confirmation", {"unit_id": 10002, "address": 9}),
        ("address_taken", {"unit_id": 10002, "address": 1, "confirm": True}),
    ):
        with refused(key):
            await azt.call("assign_address", **data)
    move = {"unit_id": 10002, "address": 30, "confirm": True}
    await azt.set_mode(2, "blocked")
    with refused("pump_blocked"):
        await azt.call("assign_address", **move)
    await azt.set_mode(2, "attended")

    azt.endpoint.faults.add(Fault.REPLY_LOST, lambda r: b"3L0O\x03" in r)
    assert (await azt.call("assign_address", **move))["previous_address"] == 2
    assert (azt.entry.data["addresses"], azt.device_id(2)) == ("1, 30", None)
    await azt.shows("idle", "pump_status", 30)

    stranger = azt.device.add_pump(5)
    stranger.refusing = True
    with refused("address_not_taken"):
        await azt.call("assign_address", unit_id=10005, address=2)
    stranger.refusing = False
    await azt.call("assign_address", unit_id=10005, address=2)
    assert azt.entry.data["addresses"] == "1-2, 30"
    azt.device.pumps[1].silent = azt.device.pumps[30].silent = True
    assert (await azt.call("identify_unit"))["unit_id"] == 10005


async def test_broadcast_settings(station):
    rig = await add_azt(station, plug={"echo": True})
    for setting in ("backlight", "show_address", "display_test", "show_totals"):
        await rig.call("broadcast", setting=setting)
    await rig.call("broadcast", 2, setting="display_test", enabled=False)
    await rig.polls()
    for hose in rig.device.pumps.values():
        assert list(hose.settings.values()) == [True, True, False, True]
    with refused("unknown_setting"):
        await rig.call("broadcast", setting="siren")


async def test_calibration_and_unconditional_start(station, azt):
    hose = azt.device.pumps[1]
    with refused("needs_confirmation"):
        await azt.call("calibrate", 1, volume=10)
    with refused("needs_confirmation"):
        await azt.call("force_start", 1)
    with refused("not_authorized"):
        await azt.call("force_start", 1, confirm=True)
    assert azt.device.writes == []

    await azt.call("calibrate", 1, volume=10, branch=2, confirm=True)
    azt.endpoint.faults.add(Fault.REPLY_LOST, command("V"))
    await azt.call("force_start", 1, confirm=True)
    assert (hose.running, hose.lifted, hose.calibration_branch) == (True, None, 2)
    assert len(azt.endpoint.requests(command("V"))) == 1
    hose.sell(11)
    assert await figures(station, 1) == [(10, 529, "calibration")]

    await station.call("lock_down")
    with refused("pump_locked_down"):
        await azt.call("calibrate", 1, volume=10, confirm=True)
    with refused("pump_locked_down"):
        await azt.call("force_start", 1, confirm=True)


async def test_only_administrators(azt, hass_read_only_user):
    for action in ACTIONS:
        data = {str(name): 1 for name in action.fields if name != "device_id"}
        with pytest.raises(Unauthorized):
            await azt.call(action.name, 1, user=hass_read_only_user, **data)
