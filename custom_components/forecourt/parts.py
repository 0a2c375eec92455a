"""The controller, its pumps, nozzles and showers, as Home Assistant devices."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
import re
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from .const import DOMAIN
from .model import Nozzle, Pump, Shower, Snapshot

_SUFFIX = re.compile(r"_(pump|shower)_(\d+)(?:_nozzle_(\d+))?$")


class Part[S](ABC):
    """One device of an entry. `S` is what a snapshot says of it."""

    __slots__ = ()

    @property
    @abstractmethod
    def suffix(self) -> str:
        """What follows the entry's ID in its identifier and unique IDs."""

    @abstractmethod
    def find(self, snapshot: Snapshot) -> S | None:
        """Return its state, or None if it was removed."""

    @abstractmethod
    def answers(self, snapshot: Snapshot) -> bool:
        """Return whether its state is current."""

    def identifier(self, entry_id: str) -> tuple[str, str]:
        """Return its identifier, which a change of host or port leaves alone."""
        return (DOMAIN, entry_id + self.suffix)


@dataclass(frozen=True, slots=True)
class ControllerPart(Part[Snapshot]):
    """The device at the other end of the link."""

    @property
    @override
    def suffix(self) -> str:
        return ""

    @override
    def find(self, snapshot: Snapshot) -> Snapshot:
        return snapshot

    @override
    def answers(self, snapshot: Snapshot) -> bool:
        return snapshot.connected


@dataclass(frozen=True, slots=True)
class PumpPart(Part[Pump]):
    """One side of a dispenser."""

    pump: int

    @property
    @override
    def suffix(self) -> str:
        return f"_pump_{self.pump}"

    @override
    def find(self, snapshot: Snapshot) -> Pump | None:
        return snapshot.pumps.get(self.pump)

    @override
    def answers(self, snapshot: Snapshot) -> bool:
        return _pump_answers(snapshot, self.pump)


@dataclass(frozen=True, slots=True)
class NozzlePart(Part[Nozzle]):
    """One hose of a pump."""

    pump: int
    nozzle: int

    @property
    @override
    def suffix(self) -> str:
        return f"_pump_{self.pump}_nozzle_{self.nozzle}"

    @override
    def find(self, snapshot: Snapshot) -> Nozzle | None:
        pump = snapshot.pumps.get(self.pump)
        return pump.nozzles.get(self.nozzle) if pump else None

    @override
    def answers(self, snapshot: Snapshot) -> bool:
        return _pump_answers(snapshot, self.pump)


@dataclass(frozen=True, slots=True)
class ShowerPart(Part[Shower]):
    """One shower or car-wash bay."""

    shower: int

    @property
    @override
    def suffix(self) -> str:
        return f"_shower_{self.shower}"

    @override
    def find(self, snapshot: Snapshot) -> Shower | None:
        return snapshot.showers.get(self.shower)

    @override
    def answers(self, snapshot: Snapshot) -> bool:
        return snapshot.connected


def _pump_answers(snapshot: Snapshot, number: int) -> bool:
    pump = snapshot.pumps.get(number)
    return pump is not None and pump.status is not None


def parts_in(snapshot: Snapshot) -> Iterator[Part[Any]]:
    """Yield every part of a snapshot, each after the one it belongs to."""
    yield ControllerPart()
    for number, pump in sorted(snapshot.pumps.items()):
        yield PumpPart(number)
        yield from (NozzlePart(number, nozzle) for nozzle in pump.nozzles)
    yield from map(ShowerPart, snapshot.showers)


def part_of(device: dr.AnyDeviceEntry) -> Part[Any]:
    """Return the part that one of our devices stands for."""
    identifier = next(value for domain, value in device.identifiers if domain == DOMAIN)
    if (match := _SUFFIX.search(identifier)) is None:
        return ControllerPart()
    if match[1] == "shower":
        return ShowerPart(int(match[2]))
    if match[3]:
        return NozzlePart(int(match[2]), int(match[3]))
    return PumpPart(int(match[2]))


@callback
def async_find_device(
    hass: HomeAssistant, entry_id: str, part: Part[Any]
) -> dr.AnyDeviceEntry | None:
    """Return a part's device, whether or not its entry is loaded."""
    registry, identifier = dr.async_get(hass), part.identifier(entry_id)
    if isinstance(part, NozzlePart):
        return registry.async_get_child_device_by_identifier(identifier, entry_id)
    return registry.async_get_device_by_identifier(identifier, entry_id)


@callback
def async_registered_parts(
    hass: HomeAssistant, entry_id: str
) -> dict[Part[Any], dr.AnyDeviceEntry]:
    """Return an entry's devices, whether or not it is loaded."""
    registry = dr.async_get(hass)
    devices: list[dr.AnyDeviceEntry] = [
        *dr.async_entries_for_config_entry(registry, entry_id),
        *dr.async_child_entries_for_config_entry(registry, entry_id),
    ]
    return {part_of(device): device for device in devices}


@callback
def async_device_name(hass: HomeAssistant, device: dr.AnyDeviceEntry) -> str:
    """Return a name that tells a device from its namesakes on other controllers."""
    name = device.name_by_user or device.name or device.id
    above = None
    if isinstance(device, dr.ChildDeviceEntry):
        above = device.parent_device_id
    elif not device.name_by_user and len(hass.config_entries.async_entries(DOMAIN)) > 1:
        above = device.via_device_id
    if above and (parent := dr.async_get(hass).async_get(above)):
        return f"{async_device_name(hass, parent)} › {name}"
    return name


@callback
def async_register_device(
    hass: HomeAssistant, entry: ConfigEntry, part: Part[Any], snapshot: Snapshot
) -> dr.DeviceInfo | dr.ChildDeviceInfo:
    """Register a part whose parent is registered, and return its entities' link."""
    registry, identity = dr.async_get(hass), snapshot.identity
    identifiers = {part.identifier(entry.entry_id)}

    def id_of(parent: Part[Any]) -> str:
        return dr.async_get_device_id_by_identifier(
            hass, parent.identifier(entry.entry_id), config_entry_id=entry.entry_id
        )

    match part:
        case NozzlePart(pump, nozzle):
            return dr.ChildDeviceInfo(
                identifiers=identifiers,
                parent_device_id=id_of(PumpPart(pump)),
                translation_key="nozzle",
                translation_placeholders={"number": str(nozzle)},
            )
        case PumpPart(number) | ShowerPart(number):
            registry.async_get_or_create(
                config_entry_id=entry.entry_id,
                identifiers=identifiers,
                via_device_id=id_of(ControllerPart()),
                model=identity.part_model,
                translation_key="pump" if isinstance(part, PumpPart) else "shower",
                translation_placeholders={"number": str(number)},
            )
        case _:
            registry.async_get_or_create(
                config_entry_id=entry.entry_id,
                identifiers=identifiers,
                name=entry.title,
                manufacturer=identity.manufacturer,
                model=identity.model,
                sw_version=identity.firmware,
                serial_number=identity.serial,
            )
    return dr.DeviceInfo(identifiers=identifiers)
