"""What automations build on: the activity log and the blueprints."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.start import async_at_started
from homeassistant.setup import async_when_setup

from ..coordinator import SIGNAL_NEWS
from .activity import async_log_news
from .install import async_install_blueprints


@callback
def async_setup_automations(hass: HomeAssistant) -> None:
    """Log what happens, and offer the blueprints once start-up is over."""
    async_dispatcher_connect(hass, SIGNAL_NEWS, async_log_news)

    async def offer_blueprints(hass: HomeAssistant, _: str) -> None:
        # Any sooner, and Home Assistant would find the folder and skip its examples.
        async_at_started(hass, async_install_blueprints)

    async_when_setup(hass, "automation", offer_blueprints)
