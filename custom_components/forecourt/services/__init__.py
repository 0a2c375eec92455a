"""Actions. Each subject has its table in a module of its own."""

from homeassistant.core import HomeAssistant, callback

from . import (
    books,
    cards,
    clock,
    dispensers,
    lockdown,
    prices,
    pumps,
    readers,
    sales,
    showers,
)

ACTIONS = [
    action
    for subject in (
        books,
        cards,
        clock,
        dispensers,
        lockdown,
        prices,
        pumps,
        readers,
        sales,
        showers,
    )
    for action in subject.ACTIONS
]


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register every action."""
    for action in ACTIONS:
        action.async_register(hass)
