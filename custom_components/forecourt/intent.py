"""Intents, for users who write sentences of their own or in other languages."""

from typing import override

from homeassistant.core import HomeAssistant
from homeassistant.helpers import intent
from homeassistant.helpers.typing import VolDictType

from .voice.catalogue import PUMP_OFFERS, SHOWER_OFFERS, Offer
from .voice.commands import async_answer


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register an intent for each command, such as `ForecourtBlockShower`."""
    for offer in (*PUMP_OFFERS, *SHOWER_OFFERS):
        intent.async_register(hass, ForecourtIntent(offer))


class ForecourtIntent(intent.IntentHandler):
    """One command."""

    def __init__(self, offer: Offer) -> None:
        """Name the intent after its command."""
        self.intent_type = f"Forecourt{offer.command.title().replace('_', '')}"
        self.description = offer.description
        self._offer = offer

    @property
    @override
    def slot_schema(self) -> VolDictType:
        return self._offer.fields

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        slots = self.async_validate_slots(intent_obj.slots)
        request = self._offer.request(
            {name: slot["value"] for name, slot in slots.items()},
            intent_obj.language,
            intent_obj.context,
            intent_obj.assistant,
        )
        answer = await async_answer(intent_obj.hass, request)
        response = intent_obj.create_response()
        if answer.failed:
            code = intent.IntentResponseErrorCode.FAILED_TO_HANDLE
            response.async_set_error(code, answer.text)
        else:
            response.async_set_speech(answer.text)
        return response
