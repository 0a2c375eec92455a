"""Making Assist hear our sentences, with nothing for the user to install.

An integration cannot ship sentences, so we attach a sentence trigger as an automation
would. Its callback is not told which sentence matched, so the text is matched again.
"""

import asyncio
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
import logging
import re
from typing import Any

from hassil.intents import Intents
from hassil.recognize import recognize_all
from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.script import ScriptRunResult
from homeassistant.helpers.trigger import (
    async_initialize_triggers,
    async_validate_trigger_config,
)

from ..const import DOMAIN
from .commands import Request, async_answer
from .language import Command, Language
from .setting import DATA_VOICE, SIGNAL_VOICE
from .showers import async_exposed_showers
from .speech import LANGUAGES

_LOGGER = logging.getLogger(__name__)

_SPOKEN_NAME_LIMIT = 60


class Sentences:
    """Keeps the triggers in step with the setting and with the showers' names."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Attach nothing yet."""
        self._hass = hass
        self._names: Sequence[str] | None = None
        self._detach: list[CALLBACK_TYPE] = []
        self._turn = asyncio.Lock()
        self._stale = False

    @callback
    def async_start(self) -> None:
        """Attach the triggers, and again whenever their sentences may have changed."""
        hass = self._hass
        for signal in (SIGNAL_VOICE, SIGNAL_CONFIG_ENTRY_CHANGED):
            async_dispatcher_connect(hass, signal, self._schedule)
        hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, self._schedule, _edited)
        hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._schedule, _edited)
        self._schedule()

    @callback
    def _schedule(self, *_: object) -> None:
        if not self._stale:
            self._stale = True
            self._hass.async_create_task(self._refresh(), eager_start=False)

    async def _refresh(self) -> None:
        async with self._turn:
            self._stale = False
            if (names := self._wanted_names()) == self._names:
                return
            self._names = names
            while self._detach:
                self._detach.pop()()
            for language in LANGUAGES if names is not None else ():
                await self._attach(language, names or ())

    def _wanted_names(self) -> list[str] | None:
        """Return the names to listen for, or None to listen for nothing."""
        hass = self._hass
        if not (
            hass.data[DATA_VOICE].enabled
            and hass.config_entries.async_entries(DOMAIN, include_disabled=False)
        ):
            return None
        # Only letters, digits and inner marks: the rest is syntax in a sentence.
        spoken = {
            " ".join(re.findall(r"[^\W_]+(?:['’-][^\W_]+)*", name))
            for shower in async_exposed_showers(hass, "conversation")
            for name in shower.names
        }
        return sorted(name for name in spoken if 0 < len(name) <= _SPOKEN_NAME_LIMIT)

    async def _attach(self, language: Language, names: Sequence[str]) -> None:
        intents = await self._hass.async_add_executor_job(_intents, language, names)
        sentences = [text for each in Command for text in language.expand(each, names)]
        config = await async_validate_trigger_config(
            self._hass, [{"platform": "conversation", "command": sentences}]
        )
        if detach := await async_initialize_triggers(
            self._hass,
            config,
            partial(self._hear, language, intents),
            DOMAIN,
            f"Forecourt voice ({language.code})",
            _LOGGER.log,
        ):
            self._detach.append(detach)

    async def _hear(
        self,
        language: Language,
        intents: Intents,
        variables: dict[str, Any],
        context: Context | None = None,
    ) -> ScriptRunResult:
        heard = variables["trigger"]
        asker = heard["user_input"]["context"]
        context = Context(user_id=asker["user_id"], parent_id=asker["id"])
        request = min(
            _readings(heard["sentence"], language, intents, context), key=_unlikeliness
        )
        answer = await async_answer(self._hass, request)
        return ScriptRunResult(answer.text, None, {})


@callback
def _edited(change: Mapping[str, Any]) -> bool:
    return bool(change["action"] == "update")


def _intents(language: Language, names: Sequence[str]) -> Intents:
    by_name = ["{name}"] if names else []
    return Intents.from_dict(
        {
            "language": language.code,
            "intents": {
                command.value: {
                    "data": [{"sentences": language.expand(command, by_name)}]
                }
                for command in Command
            },
            "lists": {
                "name": {"values": list(names)},
                "shower": {"wildcard": True},
                "duration": {"wildcard": True},
            },
        }
    )


def _readings(
    sentence: str, language: Language, intents: Intents, context: Context
) -> Iterator[Request]:
    for result in recognize_all(sentence, intents):
        slots = {
            name: str(slot.value).strip() for name, slot in result.entities.items()
        }
        yield Request(
            command=Command(result.intent.name),
            language=language,
            context=context,
            shower=slots.get("name") or slots.get("shower", ""),
            duration=slots.get("duration", ""),
        )


def _unlikeliness(request: Request) -> tuple[int, bool, int]:
    """Prefer the earlier command, then a duration that makes sense, then more words."""
    return (
        list(Command).index(request.command),
        request.language.duration(request.duration) is None,
        -len(request.language.significant(request.shower)),
    )
