"""Names, exposure, failures, and what voice must never do."""

import re

from hassil.recognize import recognize_all
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers import (
    device_registry as dr,
    entity_registry as er,
    intent,
    llm,
)
import pytest

from custom_components.forecourt.voice.language import Command
from custom_components.forecourt.voice.sentences import _intents
from custom_components.forecourt.voice.speech import LANGUAGES, language_for
from tests.cards.equipment import add_showers
from tests.voice import sentences


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.code)
def test_every_sentence_has_an_example(language):
    code, intents = language.code, _intents(language, [])
    examples = [
        *sentences.BLOCK[code],
        sentences.RELEASE[code].format(1),
        *(text for pair in sentences.ALL[code] for text in pair),
        *sentences.CODES[code],
        *sentences.ANSWERS[code],
        *sentences.STOP[code],
    ]
    heard = {
        r.intent_sentence.text
        for text in examples
        for r in recognize_all(text, intents)
    }
    assert heard == {
        text for command in Command for text in language.expand(command, [])
    }


@pytest.mark.parametrize(
    ("language", "said", "minutes"),
    [
        ("en", "90", 90),
        ("en", "a minute", 1),
        ("en", "two hours", 120),
        ("en", "two five minutes", None),
        ("en", "ages", None),
        ("pt", "cento e vinte e cinco minutos", 125),
        ("pt", "meia hora", 30),
        ("ru-RU", "час", 60),
        ("ru", "5мин", 5),
    ],
)
def test_durations(language, said, minutes):
    duration = language_for(language).duration(said)
    assert (duration and duration.total_seconds() / 60) == minutes


async def test_a_shower_by_the_users_name_for_it(hass, station, say):
    rig = await add_showers(station)
    devices = dr.async_get(hass)
    for number, name in (
        (1, "Drivers' (cabin) #2"),
        (2, "Мужской душ"),
        (3, "Ducha 9"),
    ):
        devices.async_update_device(rig.device_id(shower=number), name_by_user=name)
    er.async_get(hass).async_update_entity(
        rig.entity_id("shower", shower=4), aliases=["truck wash"]
    )
    assert await say("block the drivers cabin 2") == "Blocked: Drivers' (cabin) #2."
    await say("заблокируй мужской душ", "ru")
    await say("bloquear a ducha nove", "pt-BR")
    await say("block the Truck Wash")
    assert rig.device.blocked == {1, 2, 3, 4}
    answer = await say("дай код для мужского душа на две минуты", "ru")
    assert answer.startswith("Мужской душ, 2 минуты. Код: ")


async def test_only_exposed_showers_are_touched(hass, station, say):
    rig = await add_showers(station)
    async_expose_entity(hass, "conversation", rig.entity_id("shower", shower=2), False)
    assert "no shower “2”" in await say("block shower 2")
    assert await say("block all showers") == "The showers are blocked."
    assert rig.device.blocked == {1, 3, 4, 5, 6, 7, 8}
    assert await say("which showers are free") == "No shower is free."
    assert await say("how long is left in the showers") == "No shower is running."
    assert "Say which shower" in await say("give me a shower code for 5 minutes")
    assert not rig.device.codes


async def test_failures_are_said_in_the_language_asked(
    station, say, hass_read_only_user
):
    rig = await add_showers(station)
    assert await say("stop all pumps") == "There are no pumps to stop."
    assert "not allowed" in await say("block shower 1", user=hass_read_only_user)
    await station.call("lock_down", device_id=rig.device_id(shower=1), reason="leak")
    assert "(leak)" in (answer := await say("разблокируй все душевые", "ru"))
    assert "Разблокировано: Душ 2" in answer
    assert "255" in await say("code for shower 2 for nine hours")

    await rig.endpoint.unplug()
    await rig.shows("off", "connected")
    answer = await say("bloquear a ducha dois", "pt-BR")
    assert answer == "Não há conexão com o controlador das duchas."


async def test_firmware_without_a_status_is_not_guessed_at(station, say):
    await add_showers(station, "minimal")
    for question in ("which showers are free", "how long is left on shower 1"):
        assert "does not report" in await say(question)


async def test_a_pump_that_did_not_stop_is_named(cbc, say):
    cbc.device.pumps[2].refusing = True
    assert "may still be running: Pump 2" in await say("stop all pumps")
    assert await say("sales today") == "Nothing has been sold today."
    assert await say("block shower one") == "No shower is exposed to Assist."


async def test_nothing_spoken_gives_fuel(hass, station, say):
    rig = await station.add_concentrator()
    await rig.set_mode(1, "attended")
    await rig.call("lock_down", 2)
    await rig.polls()
    rig.device.writes.clear()
    for text in (
        "release all pumps",
        "authorise pump 1",
        "turn on pump 1",
        "press pump 1 authorise",
        "turn everything on",
        "turn on all switches",
    ):
        await say(text)
    await station.call(
        "homeassistant.turn_on", device_id=[rig.device_id(), rig.device_id(1)]
    )
    assert rig.device.writes == []


async def test_other_sentences_stay_with_home_assistant(station, say):
    await add_showers(station)
    assert "shower" not in (await say("lock the front door")).lower()
    assert "ducha" not in (await say("bloquear a porta", "pt-BR")).lower()


async def tools(hass):
    context = llm.LLMContext("test", Context(), "pt", "conversation", None)
    api = await llm.async_get_api(hass, llm.LLM_API_ASSIST, context)
    return api, {tool.name for tool in api.tools if tool.name.startswith("forecourt")}


async def test_tools_and_intents_do_the_same(hass, station, say):
    rig = await add_showers(station)
    api, names = await tools(hass)
    assert "forecourt__stop_pumps" not in names
    result = await api.async_call_tool(
        llm.ToolInput("forecourt__shower_code", {"shower": 3, "minutes": 4})
    )
    assert result.data["answer"].startswith("Ducha 3, 4 minutos")
    result = await api.async_call_tool(
        llm.ToolInput("forecourt__block_shower", {"shower": "9"})
    )
    assert result.error

    await station.add_concentrator()
    assert (await tools(hass))[1] == {f"forecourt__{command}" for command in Command}
    slots = {"shower": {"value": 5}}
    response = await intent.async_handle(hass, "test", "ForecourtBlockShower", slots)
    assert response.speech["plain"]["speech"] == "Blocked: Shower 5."
    assert rig.device.blocked == {5}


async def test_voice_can_be_turned_off(hass, station, say):
    rig = await add_showers(station)
    await rig.set_options({"voice": False})
    await say("block shower 1")
    response = await intent.async_handle(hass, "test", "ForecourtBlockAllShowers")
    assert "turned off" in response.speech["plain"]["speech"]
    assert (await tools(hass))[1] == set()
    assert not rig.device.blocked

    await rig.set_options({"voice": True})
    await say("block shower 1")
    assert rig.device.blocked == {1}


async def test_what_is_said_of_time_and_sales(station, cbc, say):
    rig = await add_showers(station)
    rig.device.add_code("111111", 40)
    rig.device.add_code("222222", 60, delay=30)
    rig.device.enter(1, "111111")
    rig.device.enter(2, "222222")
    await rig.shows("starting", "shower_status", shower=2)
    assert re.fullmatch(
        r"Shower 1: \d+ seconds left\. Shower 2 is about to start\.",
        await say("how long is left in the showers"),
    )
    assert await say("how long is left in shower 3") == "Shower 3 is not running."
    assert (await say("which showers are free")).startswith("Free: Shower 3, Shower 4,")
    assert "for how many minutes" in await say("give me a code for shower 3")
    assert (await say("shower code for 5 minutes")).startswith("Any shower, 5 minutes")
    assert await say("release shower 3") == "Released: Shower 3."

    cbc.device.pumps[1].sell(11)
    await station.sales(1)
    answer = await say("продажи за сегодня", "ru")
    assert answer == "За сегодня: 1 продажа, 11 литров и R$ 64,89."
    assert "All pumps are stopped" in await say("stop all pumps")
