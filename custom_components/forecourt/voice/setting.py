"""Whether voice control is on: one setting for the whole station."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.storage import Store
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN

DATA_VOICE: HassKey[VoiceSetting] = HassKey(f"{DOMAIN}_voice")
SIGNAL_VOICE: SignalType[()] = SignalType(f"{DOMAIN}_voice")


class VoiceSetting:
    """It belongs to no entry, since "stop all pumps" must mean all of them."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start switched on."""
        self.enabled = True
        self._hass = hass
        self._store = Store[dict[str, bool]](hass, 1, f"{DOMAIN}.voice")

    async def async_load(self) -> None:
        """Read the user's choice."""
        self.enabled = (await self._store.async_load() or {}).get("enabled", True)

    async def async_set(self, *, enabled: bool) -> None:
        """Change and store the choice."""
        self.enabled = enabled
        async_dispatcher_send(self._hass, SIGNAL_VOICE)
        await self._store.async_save({"enabled": enabled})
