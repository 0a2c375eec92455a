"""What the equipment can do that its entities do not show, for the dashboard."""

from collections.abc import Iterator
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant, callback
import probatio

from ..const import DOMAIN
from ..coordinator import ForecourtCoordinator, async_coordinators
from ..drivers.cards import HoldsCards, ReaderDriver
from ..model import PumpFeature
from ..parts import ControllerPart, Part, PumpPart, async_find_device


def _abilities(
    coordinator: ForecourtCoordinator,
) -> Iterator[tuple[Part[Any], list[str]]]:
    driver = coordinator.controller.driver
    if isinstance(driver, ReaderDriver):
        yield ControllerPart(), ["reads_cards"]
    elif isinstance(driver, HoldsCards) and driver.cards:
        yield ControllerPart(), ["holds_cards"]
    for number, pump in coordinator.data.pumps.items():
        names = [str(feature.name).lower() for feature in pump.features]
        # A pump that cannot be free does not see its nozzle, so no lift can start it.
        if PumpFeature.FREE_MODE not in pump.features:
            names.append("separate_start")
        yield PumpPart(number), names


@websocket_api.websocket_command({probatio.Required("type"): f"{DOMAIN}/abilities"})
@callback
def websocket_abilities(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Answer with the abilities of the running equipment, by device ID."""
    connection.send_result(
        msg["id"],
        {
            device.id: names
            for coordinator in async_coordinators(hass)
            for part, names in _abilities(coordinator)
            if (
                device := async_find_device(
                    hass, coordinator.config_entry.entry_id, part
                )
            )
        },
    )
