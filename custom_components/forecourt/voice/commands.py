"""What each spoken command does, for Assist, intents and language models alike.

Changes go through our public actions, so the speaker's permissions apply. Nothing
here can release, authorise or reprice fuel.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
import math
from typing import Any

from homeassistant.const import SERVICE_TURN_OFF, SERVICE_TURN_ON, Platform
from homeassistant.core import Context, HomeAssistant, ServiceResponse
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.util import dt as dt_util

from ..books.today import async_sold_today
from ..const import CONF_KIND, DOMAIN
from ..errors import translated_errors
from ..model import ShowerStatus, VolumeUnit
from ..station.factory import controller_type
from ..station.locks import ALL_PUMPS
from .language import Command, Language
from .setting import DATA_VOICE
from .showers import ExposedShower, async_exposed_showers, meant_by
from .speech import Speech

LOCK_REASON = "voice"


@dataclass(frozen=True, slots=True, kw_only=True)
class Request:
    """What somebody asked. `shower` and `duration` are as they were said."""

    command: Command
    language: Language
    context: Context | None
    assistant: str = "conversation"
    shower: str = ""
    duration: str = ""


@dataclass(frozen=True, slots=True)
class Answer:
    """What to say back."""

    text: str
    failed: bool = False


class _Objection(Exception):  # noqa: N818 - it is an answer, not a fault
    """The request cannot be carried out, for the reason given."""


def has_pumps(hass: HomeAssistant) -> bool:
    """Return whether any controller of pumps is set up."""
    return any(
        controller_type(entry.data[CONF_KIND]).family == ALL_PUMPS
        for entry in hass.config_entries.async_entries(DOMAIN, include_disabled=False)
    )


async def async_answer(hass: HomeAssistant, request: Request) -> Answer:
    """Carry out a request. A failure is an answer too, so that it is said aloud."""
    speech = await Speech.async_load(hass, request.language)
    if not hass.data[DATA_VOICE].enabled:
        return Answer(speech.say("turned_off"), failed=True)
    try:
        with translated_errors():
            return Answer(
                await _COMMANDS[request.command](_Turn(hass, request, speech))
            )
    except _Objection as objection:
        return Answer(str(objection), failed=True)
    except HomeAssistantError as error:
        return Answer(speech.failure(error), failed=True)


@dataclass(frozen=True, slots=True)
class _Turn:
    hass: HomeAssistant
    request: Request
    speech: Speech

    async def stop_pumps(self) -> str:
        if not has_pumps(self.hass):
            raise _Objection(self.speech.say("no_pumps"))
        # A plain stop would let the next customer start a free pump again.
        await self._perform("lock_down", reason=LOCK_REASON)
        return self.speech.say("pumps_stopped")

    async def sales_today(self) -> str:
        sold, speech = await async_sold_today(self.hass), self.speech
        if not sold.count:
            return speech.say("nothing_today")
        figures = [speech.count("sales", sold.count)]
        figures += [
            speech.count(unit.name.lower(), round(volume))
            for unit in VolumeUnit
            if (volume := sold.volume(unit))
        ]
        if sold.amount:
            figures.append(speech.money(sold.amount, self.hass.config.currency))
        return speech.say("today", figures=speech.listing(figures))

    async def free_showers(self) -> str:
        showers = self._reachable(self._exposed())
        if any(shower.state and shower.state.assumed for shower in showers):
            raise _Objection(self.speech.say("status_unknown"))
        if free := [
            s for s in showers if s.state and s.state.status is ShowerStatus.FREE
        ]:
            return self.speech.say("free", names=self._names(free))
        return self.speech.say("none_free")

    async def time_left(self) -> str:
        showers = self._reachable(
            self._meant() if self.request.shower else self._exposed()
        )
        answers = []
        for shower in showers:
            if shower.state is None or shower.state.assumed:
                raise _Objection(self.speech.say("status_unknown"))
            name = self._names([shower])
            if shower.state.status is ShowerStatus.STARTING:
                answers.append(self.speech.say("starting", name=name))
            elif ends_at := shower.state.ends_at:
                seconds = max(1, math.ceil((ends_at - dt_util.now()).total_seconds()))
                left = (
                    self.speech.count("seconds", seconds)
                    if seconds < 60
                    else self.speech.count("minutes", round(seconds / 60))
                )
                answers.append(self.speech.say("time_left", name=name, left=left))
            elif len(showers) == 1:
                answers.append(self.speech.say("not_running", name=name))
        return " ".join(answers) or self.speech.say("none_running")

    async def block_shower(self) -> str:
        return await self._switch([self._one()], SERVICE_TURN_OFF, "blocked")

    async def release_shower(self) -> str:
        return await self._switch([self._one()], SERVICE_TURN_ON, "released")

    async def block_all_showers(self) -> str:
        return await self._switch(self._exposed(), SERVICE_TURN_OFF, "blocked")

    async def release_all_showers(self) -> str:
        return await self._switch(self._exposed(), SERVICE_TURN_ON, "released")

    async def shower_code(self) -> str:
        showers = self._meant()
        if len(showers) > 1 and (controller := self._whole_controller(showers)):
            device_id, name = controller, self.speech.say("any_shower")
        else:
            device_id, name = self._one().device_id, self._names(showers)
        duration = self.request.language.duration(self.request.duration)
        if not duration:
            raise _Objection(self.speech.say("which_duration"))
        result = await self._perform(
            "create_shower_code", device_id=device_id, duration=duration
        )
        return self.speech.say(
            "code",
            name=name,
            # Spaced, or it would be read out as hundreds of thousands.
            code=" ".join(result["code"]),
            duration=self.speech.count("minutes", int(duration.total_seconds()) // 60),
        )

    async def _switch(
        self, showers: Sequence[ExposedShower], action: str, done: str
    ) -> str:
        changed, problems = [], []
        for shower in showers:
            try:
                # Home Assistant would skip an unavailable switch and call it done.
                self._reachable([shower])
                await self.hass.services.async_call(
                    Platform.SWITCH,
                    action,
                    {"entity_id": shower.entity_id},
                    blocking=True,
                    context=self.request.context,
                )
                changed.append(shower)
            except _Objection as objection:
                problems.append(str(objection))
            except HomeAssistantError as error:
                problems.append(self.speech.failure(error))
        if not problems and len(changed) > 1:
            return self.speech.say(f"all_{done}")
        report = [self.speech.say(done, names=self._names(changed))] if changed else []
        if problems:
            raise _Objection(" ".join([*dict.fromkeys(problems), *report]))
        return report[0]

    async def _perform(self, action: str, **fields: object) -> dict[str, Any]:
        response: ServiceResponse = await self.hass.services.async_call(
            DOMAIN,
            action,
            fields,
            blocking=True,
            context=self.request.context,
            return_response=True,
        )
        return dict(response or {})

    def _exposed(self) -> list[ExposedShower]:
        if showers := async_exposed_showers(self.hass, self.request.assistant):
            return showers
        raise _Objection(self.speech.say("no_showers"))

    def _meant(self) -> list[ExposedShower]:
        said = self.request.shower
        if showers := meant_by(said, self._exposed(), self.request.language):
            return showers
        raise _Objection(self.speech.say("unknown_shower", said=said[:60]))

    def _one(self) -> ExposedShower:
        first, *others = self._meant()
        if others:
            raise _Objection(self.speech.say("which_shower"))
        return first

    def _reachable(self, showers: Sequence[ExposedShower]) -> list[ExposedShower]:
        if reachable := [shower for shower in showers if shower.state]:
            return reachable
        raise _Objection(self.speech.say("unreachable"))

    def _whole_controller(self, showers: Sequence[ExposedShower]) -> str | None:
        """Return a controller if these are all its showers: its codes open any."""
        controller = showers[0].controller_id
        registry = dr.async_get(self.hass)
        device = registry.async_get(controller or "")
        siblings = dr.async_entries_for_config_entry(
            registry, device.config_entry_id if device else ""
        )
        own = {each.id for each in siblings if each.via_device_id == controller}
        return controller if own == {shower.device_id for shower in showers} else None

    def _names(self, showers: Sequence[ExposedShower]) -> str:
        return self.speech.listing(
            [s.names[0] if s.names else self.speech.shower(s.number) for s in showers]
        )


_COMMANDS: dict[Command, Callable[[_Turn], Awaitable[str]]] = {
    command: getattr(_Turn, command) for command in Command
}
