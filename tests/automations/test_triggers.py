"""Triggers, conditions and logbook lines."""

from homeassistant.helpers import condition, config_validation as cv, trigger
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.forecourt.condition import CONDITIONS
from custom_components.forecourt.logbook import async_describe_events
from custom_components.forecourt.trigger import TRIGGERS
from forecourt_lab.simulators import AztBus
from tests.cards.equipment import ANA, add_reader, add_showers
from tests.dispensers.support import add_azt
from tests.support import until


async def test_each_trigger_fires_for_its_own_news_only(station, automate):
    pumps = await add_azt(station, AztBus(pumps=1))
    showers, reader = await add_showers(station), await add_reader(station)
    everything = [pumps.device_id(), showers.device_id(shower=1), reader.device_id()]
    calls = await automate(
        *(
            {
                "triggers": {
                    "trigger": f"forecourt.{name}",
                    "target": {"device_id": everything},
                },
                "actions": {"action": "test.note", "data": {"name": name}},
            }
            for name in TRIGGERS
        )
    )
    expected = []

    async def fires(*names):
        expected.extend(names)
        await until(lambda: len(calls) >= len(expected))
        assert sorted(call.data["name"] for call in calls) == sorted(expected)

    pump = pumps.device.pumps[1]
    pump.lift()
    await fires("nozzle_lifted")
    await pumps.call("preset", 1, volume=5)
    pump.overrun = 1
    pump.sell(10)
    await fires("sale_finished", "pump_fault")
    reader.device.tap(ANA)
    await fires("card_seen")
    showers.device.add_code("123456", 60)
    showers.device.enter(1, "123456")
    await fires("shower_started")
    showers.device.clock.advance(61)
    await fires("shower_ended")
    await station.call("lock_down")
    await fires("locked_down")
    await station.call("release")
    await fires("released")

    # Coming back from unavailable replays nothing.
    for rig in (pumps, showers, reader):
        await rig.restart()
        await rig.polls(4)
    await fires()
    assert set(expected) == TRIGGERS.keys()


async def test_conditions(hass, station, cbc):
    showers = await add_showers(station)
    await showers.shows("free", "shower_status", shower=1)
    target = {
        "device_id": [cbc.device_id(), cbc.device_id(1), showers.device_id(shower=1)]
    }

    async def passing():
        names = set()
        for name in CONDITIONS:
            config = cv.CONDITION_SCHEMA(
                {"condition": f"forecourt.{name}", "target": target}
            )
            config = await condition.async_validate_condition_config(hass, config)
            checker = await condition.async_from_config(hass, config)
            if checker.async_check():
                names.add(name)
            checker.async_unload()
        return names

    cbc.device.pumps[1].lift()
    await cbc.shows("fuelling", "pump_status", 1)
    assert await passing() == {"is_not_locked_down", "is_fuelling", "is_shower_free"}
    await station.call("lock_down", **target)
    assert await passing() == {"is_locked_down"}


async def test_the_editor_has_a_form_for_each(hass, cbc):
    for helper, names in ((trigger, TRIGGERS), (condition, CONDITIONS)):
        described = await helper.async_get_all_descriptions(hass)
        for name in names:
            assert described[f"forecourt.{name}"]["target"]


@pytest.mark.parametrize(
    ("language", "lines"),
    [
        (
            "en",
            [
                "Pump 1 sold 10.00 L for 58.99 BRL",
                "Forecourt was locked down · fire",
                "Pump 2 was released",
            ],
        ),
        (
            "ru",
            [
                "Колонка 1 отпущено 10,00 L на 58,99 BRL",
                "Forecourt включена аварийная блокировка · fire",
                "Колонка 2 снята аварийная блокировка",
            ],
        ),
    ],
)
async def test_logbook_lines(hass, station, hass_admin_user, language, lines):
    hass.config.language = language
    rig = await station.add_concentrator()
    events = async_capture_events(hass, "forecourt_activity")
    rig.device.pumps[1].sell(10)
    await station.sales(1)
    await station.call("lock_down", reason="Fire", user=hass_admin_user)
    await rig.call("release", 2)

    describers = {}
    async_describe_events(hass, lambda _, name, how: describers.update({name: how}))
    described = [describers[event.event_type](event) for event in events]
    assert [f"{line['name']} {line['message']}" for line in described] == lines
    assert events[1].context.user_id == hass_admin_user.id
