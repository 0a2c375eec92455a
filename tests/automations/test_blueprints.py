"""Each blueprint, installed and run against the simulators."""

from datetime import timedelta
from decimal import Decimal
import itertools
from pathlib import Path

from homeassistant.components.persistent_notification import (
    _async_get_or_create_notifications,
)
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.forecourt.automations.install import async_install_blueprints
from tests.cards.equipment import ANA, BRUNO, add_showers
from tests.support import until

SMOKE, PANEL = "binary_sensor.smoke", "alarm_control_panel.yard"


def blueprint(name, **inputs):
    return {"use_blueprint": {"path": f"forecourt/{name}.yaml", "input": inputs}}


async def boot(hass, automate, *automations):
    """Set automations up during start-up, and then finish it."""
    hass.set_state(CoreState.not_running)
    calls = await automate(*automations)
    await hass.async_start()
    return calls


def notifications(hass):
    return [
        each["message"] for each in _async_get_or_create_notifications(hass).values()
    ]


async def test_they_are_installed_translated_and_never_over_an_edit(hass, station):
    assert await async_setup_component(hass, "automation", {})
    await hass.async_block_till_done()
    await station.add_concentrator()
    folder = Path(hass.config.path("blueprints", "automation"))
    assert (folder / "homeassistant").is_dir()
    alarm, fleet, *others = sorted((folder / "forecourt").iterdir())
    assert len(others) == 3
    alarm.write_text(edited := alarm.read_text().replace("max: 50", "max: 9"))
    fleet.unlink()

    hass.config.language = "pt-BR"
    Path(hass.config.path("configuration.yaml")).touch()
    await async_install_blueprints(hass)
    assert alarm.read_text() == edited
    assert not fleet.exists()
    assert "horário de funcionamento" in others[1].read_text()
    assert not any(
        "text:" in file.read_text().replace("text:\n", "") for file in others[:2]
    )


@pytest.mark.parametrize(
    ("entity_id", "states"),
    [
        (SMOKE, ["off", "on"]),
        (SMOKE, ["unavailable", "on"]),
        (SMOKE, ["off", "on", "off"]),
        (PANEL, ["armed_away", "triggered"]),
    ],
)
async def test_an_alarm_locks_down_until_a_person_releases(
    hass, cbc, automate, entity_id, states
):
    hass.states.async_set(entity_id, states[0])
    await automate(blueprint("alarm_lock_down", alarms=[SMOKE, PANEL], reason="fire"))
    cbc.device.pumps[1].lift()
    for state in states[1:]:
        hass.states.async_set(entity_id, state)
    await hass.async_block_till_done()
    assert cbc.device.pumps[1].flow(1) == 0

    hass.states.async_set(SMOKE, "off")
    hass.states.async_set(PANEL, "disarmed")
    await hass.async_block_till_done()
    assert cbc.state("locked_down").attributes["reasons"] == ["fire"]


async def test_an_alarm_that_is_on_at_start_and_automatic_release(hass, cbc, automate):
    hass.states.async_set(SMOKE, "on")
    hass.states.async_set(PANEL, "unavailable")
    inputs = {"alarms": [SMOKE, PANEL], "release_automatically": True}
    await boot(hass, automate, blueprint("alarm_lock_down", **inputs))
    await cbc.shows("on", "locked_down")

    # An alarm that cannot be heard is not known to be clear.
    hass.states.async_set(SMOKE, "off")
    await hass.async_block_till_done()
    assert cbc.state("locked_down").attributes["reasons"] == ["alarm"]
    hass.states.async_set(PANEL, "disarmed")
    await cbc.shows("off", "locked_down")


async def test_opening_hours(hass, cbc, automate):
    now = dt_util.now()
    opens = (now + timedelta(hours=2)).replace(microsecond=0)
    cbc.device.pumps[2].lift()
    await cbc.shows("fuelling", "pump_status", 2)
    await boot(
        hass,
        automate,
        blueprint(
            "opening_hours",
            modes=[cbc.entity_id("pump_mode", n) for n in (1, 2)],
            closes=f"{now - timedelta(hours=1):%H:%M:%S}",
            opens=f"{opens:%H:%M:%S}",
            open_mode="free",
        ),
    )
    await cbc.shows("blocked", "pump_mode", 1)
    await cbc.polls()
    assert cbc.device.pumps[2].flow(1) == 1
    cbc.device.pumps[2].hang_up()
    await cbc.shows("blocked", "pump_mode", 2)

    await hass.async_block_till_done()
    async_fire_time_changed(hass, opens + timedelta(seconds=1))
    for number in (1, 2):
        await cbc.shows("free", "pump_mode", number)


@pytest.mark.parametrize(("age", "price"), [(5, "4.5"), (90, "4.199"), (-5, "4.199")])
async def test_a_price_change_that_fell_due(hass, cbc, automate, age, price):
    await cbc.set_options("pumps", {"pumps": ["1"]}, {"fuel_2": "Etanol"})
    await cbc.shows(4.199, "price", 1, 2)
    moment = f"{dt_util.now() - timedelta(minutes=age):%Y-%m-%d %H:%M:%S}"
    await boot(
        hass,
        automate,
        blueprint("price_change", moment=moment, fuel="Etanol", price=4.5),
    )
    await hass.async_block_till_done()
    assert cbc.device.pumps[1].nozzles[2].price == Decimal(price)
    assert notifications(hass) == []


async def test_a_price_change_at_its_time_that_keeps_failing(hass, cbc, automate):
    soon = dt_util.now() + timedelta(seconds=2)
    moment = f"{soon:%Y-%m-%d %H:%M:%S}"
    await automate(blueprint("price_change", moment=moment, fuel="None such", price=4))

    minutes = itertools.count(1)

    def a_minute_on():
        later = dt_util.utcnow() + timedelta(seconds=61 * next(minutes))
        async_fire_time_changed(hass, later)
        return notifications(hass)

    cbc.station.expect_tracebacks = True
    await cbc.unload()
    (message,) = await until(a_minute_on)
    assert "did not go through" in message


async def test_a_fleet_card_with_limits(station, automate):
    rig = await station.add_concentrator(sales_mode="consume")
    pump = rig.device.pumps[1]
    await rig.set_mode(1, "attended")
    for card, name in ((ANA, "Truck 7"), (BRUNO, "Visitor")):
        await station.call("register_card", card=card, name=name)
    inputs = {"names": ["truck 7 "], "sale_limit": 100, "daily_limit": 150}
    await automate(blueprint("fleet_card", concentrator=rig.device_id(), **inputs))

    async def fill(card):
        seen = rig.record("card")
        pump.present_card(card)
        await until(lambda: seen)
        await station.hass.async_block_till_done()
        return pump.sell(100)

    assert await fill(BRUNO) == 0
    for count in (1, 2):
        assert await fill(ANA)
        await station.sales(count)
        await rig.shows("idle", "pump_status", 1)
    assert await fill(ANA) == 0
    sales = await station.sales()
    assert [(s["amount"], s["customer"]) for s in sales] == [
        (100, "Truck 7 (…8909)"),
        (50, "Truck 7 (…8909)"),
    ]


async def test_a_removed_fleet_card_gets_nothing(station, automate):
    rig = await station.add_concentrator(sales_mode="consume")
    await station.call("register_card", card=ANA, name="Truck 7")
    await station.call("remove_card", card=ANA)
    inputs = {"names": ["Truck 7"], "sale_limit": 100}
    await automate(blueprint("fleet_card", concentrator=rig.device_id(), **inputs))
    seen = rig.record("card")
    rig.device.pumps[1].present_card(ANA)
    await until(lambda: seen)
    await station.hass.async_block_till_done()
    assert rig.device.authorizations == []


async def test_a_free_shower_after_a_large_fill(hass, station, cbc, automate):
    showers = await add_showers(station)
    inputs = {"pumps": [cbc.device_id(1)], "litres": 100, "shower": showers.device_id()}
    await automate(blueprint("free_shower", **inputs))
    cbc.device.pumps[1].sell(100)
    cbc.device.pumps[1].sell(101)
    (message,) = await until(lambda: notifications(hass))
    await hass.async_block_till_done()
    assert len(showers.device.codes) == 1
    assert showers.device.enter(3, message.rpartition(" ")[2])


async def test_a_folder_that_cannot_be_written_is_only_logged(hass, cbc, caplog):
    Path(hass.config.path("blueprints")).touch()
    await async_install_blueprints(hass)
    assert caplog.text.count("Could not install the blueprint") == 5
