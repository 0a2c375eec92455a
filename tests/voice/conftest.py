"""Assist, as a voice satellite or the chat window reaches it."""

from homeassistant.core import Context
from homeassistant.setup import async_setup_component
import pytest

from tests.cards.equipment import hurry


@pytest.fixture
async def say(hass, station, monkeypatch):
    """Return a function that says a sentence and returns the spoken answer."""
    hurry(monkeypatch)
    for component in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, component, {})

    async def say(text, language="en", user=None):
        await hass.async_block_till_done()
        result = await hass.services.async_call(
            "conversation",
            "process",
            {"text": text, "language": language},
            blocking=True,
            return_response=True,
            context=Context(user_id=user and user.id),
        )
        return result["response"]["speech"]["plain"]["speech"]

    return say
