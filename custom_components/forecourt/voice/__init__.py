"""Showers, the stop and today's figures, by voice."""

from homeassistant.core import HomeAssistant
from homeassistant.setup import async_when_setup

from .sentences import Sentences
from .setting import DATA_VOICE, VoiceSetting


async def async_setup_voice(hass: HomeAssistant) -> None:
    """Listen in Assist, as soon as there is one."""
    setting = hass.data[DATA_VOICE] = VoiceSetting(hass)
    await setting.async_load()

    async def listen(hass: HomeAssistant, _: str) -> None:
        Sentences(hass).async_start()

    async_when_setup(hass, "conversation", listen)
