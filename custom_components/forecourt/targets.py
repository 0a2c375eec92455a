"""Finding the equipment that an action's device IDs stand for."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr

from .const import CONF_SOURCE, DOMAIN
from .coordinator import (
    ForecourtConfigEntry,
    ForecourtCoordinator,
    async_coordinator_of,
)
from .model import InvalidRequestError, RefusedError
from .parts import NozzlePart, Part, PumpPart, async_device_name, part_of
from .station.ledger.sales import Place
from .station.pumps import PumpController


@dataclass(frozen=True, slots=True)
class Target:
    """One of our devices. Its entry need not be loaded."""

    entry: ForecourtConfigEntry
    part: Part[Any]
    device_id: str
    name: str

    @property
    def source(self) -> str:
        """The name of its controller in the ledger and among the locks."""
        return str(self.entry.data[CONF_SOURCE])

    @property
    def place(self) -> Place:
        """Where its sales are in the ledger."""
        match self.part:
            case NozzlePart(pump, nozzle):
                return (self.source, pump, nozzle)
            case PumpPart(pump):
                return (self.source, pump)
            case _:
                return (self.source,)

    @property
    def coordinator(self) -> ForecourtCoordinator:
        """Its coordinator, or an error that says the entry is not running."""
        if (coordinator := async_coordinator_of(self.entry)) is None:
            raise RefusedError("entry_not_loaded", name=self.entry.title)
        return coordinator

    def driver[D](self, kind: type[D]) -> D:
        """Return its driver, or an error that says it cannot do what is asked."""
        if not isinstance(driver := self.coordinator.controller.driver, kind):
            raise InvalidRequestError("wrong_target", name=self.name)
        return driver

    def describe(self) -> dict[str, Any]:
        """Return how a response names it."""
        return {"device_id": self.device_id, "name": self.name}


@dataclass(frozen=True, slots=True)
class PumpTarget:
    """A pump that can be commanded, and one of its nozzles if one was named."""

    controller: PumpController
    pump: int
    nozzle: int | None
    device: Target


def target_of(hass: HomeAssistant, device: dr.AnyDeviceEntry) -> Target:
    """Return the target for one of our devices."""
    entry = hass.config_entries.async_get_known_entry(device.config_entry_id)
    return Target(entry, part_of(device), device.id, async_device_name(hass, device))


def resolve(hass: HomeAssistant, device_ids: Iterable[str]) -> list[Target]:
    """Return the devices named, each once."""
    targets = []
    for device_id in dict.fromkeys(device_ids):
        device, entry = dr.async_get_device_and_config_entry_for_domain(
            hass, device_id, domain=DOMAIN
        )
        if device is None or entry is None:
            raise InvalidRequestError("unknown_device", device_id=device_id[:64])
        targets.append(target_of(hass, device))
    return targets


def as_pump(target: Target) -> PumpTarget:
    """Return a pump or nozzle as something to command."""
    controller = target.coordinator.controller
    match target.part:
        case NozzlePart(pump, nozzle) if isinstance(controller, PumpController):
            return PumpTarget(controller, pump, nozzle, target)
        case PumpPart(pump) if isinstance(controller, PumpController):
            return PumpTarget(controller, pump, None, target)
        case _:
            raise InvalidRequestError("not_a_pump", name=target.name)


def resolve_pumps(hass: HomeAssistant, device_ids: Iterable[str]) -> list[PumpTarget]:
    """Return the pumps named, directly or through a nozzle, each once."""
    pumps = map(as_pump, resolve(hass, device_ids))
    return list({(each.device.source, each.pump): each for each in pumps}.values())
