"""Automations, set up from YAML as a user would write it."""

from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.forecourt.automations.install import async_install_blueprints
from tests.cards.equipment import hurry
from tests.dispensers.support import short_pauses  # noqa: F401 - an autouse fixture


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    hurry(monkeypatch)


@pytest.fixture
async def automate(hass, station):
    """Start automations, and return the calls that they make to `test.note`."""

    async def start(*automations):
        calls = async_mock_service(hass, "test", "note")
        assert await async_setup_component(hass, "persistent_notification", {})
        await async_install_blueprints(hass)
        config = {"automation": list(automations)}
        assert await async_setup_component(hass, "automation", config)
        await hass.async_block_till_done()
        states = [state.state for state in hass.states.async_all("automation")]
        assert states == ["on"] * len(automations)
        return calls

    yield start
    if "automation" in hass.config.components:
        await station.call("automation.turn_off", entity_id="all")
