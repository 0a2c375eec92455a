"""The base of every entity, and how a table of descriptions becomes entities."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, override

from homeassistant.core import callback
from homeassistant.helpers.device_registry import ChildDeviceInfo, DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .coordinator import ForecourtConfigEntry, ForecourtCoordinator
from .parts import Part
from .station.pumps import PumpController
from .station.showers import ShowerController


@dataclass(frozen=True, kw_only=True)
class ForecourtEntityDescription(EntityDescription):
    """A row of an entity table. Its `key` ends the unique ID."""

    exists_fn: Callable[[Any], bool] = lambda _: True
    """What the equipment cannot do gets no entity."""
    always_available: bool = False


class ForecourtEntity[S](CoordinatorEntity[ForecourtCoordinator]):
    """An entity of one part, whose state is `subject`."""

    # These and the three properties below keep an entity's dictionary at half the size.
    __slots__ = (
        "_answers",
        "_shown",
        "coordinator",
        "coordinator_context",
        "entity_description",
        "part",
        "subject",
    )

    _attr_has_entity_name = True
    entity_description: ForecourtEntityDescription

    def __init__(
        self,
        coordinator: ForecourtCoordinator,
        part: Part[S],
        subject: S,
        description: ForecourtEntityDescription,
    ) -> None:
        """Tie the entity to its device."""
        super().__init__(coordinator, context=part)
        self.entity_description = description
        self.part = part
        self.subject = subject
        self._answers = part.answers(coordinator.data)
        self._shown: object = None

    @property
    @override
    def unique_id(self) -> str:
        entry_id = self.coordinator.config_entry.entry_id
        return f"{entry_id}{self.part.suffix}_{self.entity_description.key}"

    @property
    @override
    def translation_key(self) -> str:
        return self.entity_description.translation_key or self.entity_description.key

    @property
    @override
    def device_info(self) -> DeviceInfo | ChildDeviceInfo | None:
        return self.coordinator.roster.devices.get(self.part)

    @property
    @override
    def available(self) -> bool:
        return self._answers or self.entity_description.always_available

    @property
    def pumps(self) -> PumpController:
        """The controller of a pump's or nozzle's entity."""
        controller = self.coordinator.controller
        assert isinstance(controller, PumpController)  # noqa: S101
        return controller

    @property
    def showers(self) -> ShowerController:
        """The controller of a shower's entity."""
        controller = self.coordinator.controller
        assert isinstance(controller, ShowerController)  # noqa: S101
        return controller

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self._take_snapshot()
        self._shown = self._visible()

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        if self._take_snapshot():
            self._write_if_changed()

    def _write_if_changed(self) -> None:
        if (visible := self._visible()) != self._shown:
            self._shown = visible
            self.async_write_ha_state()

    def _take_snapshot(self) -> bool:
        """Return whether the part changed."""
        snapshot = self.coordinator.data
        subject, answers = self.part.find(snapshot), self.part.answers(snapshot)
        if subject is None:
            subject, answers = self.subject, False
        if (subject, answers) == (self.subject, self._answers):
            return False
        self.subject, self._answers = subject, answers
        return True

    def _visible(self) -> object:
        if not self.available:
            return None
        return (
            self.state,
            self.extra_state_attributes,
            self.capability_attributes,
            self.assumed_state,
        )


@callback
def async_add_for_parts[S, D: ForecourtEntityDescription](
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    part_type: type[Part[S]],
    create: Callable[[ForecourtCoordinator, Part[S], S, D], ForecourtEntity[S]],
    descriptions: Iterable[D],
) -> None:
    """Add a table's entities for each part of one type, now and as parts appear."""
    coordinator = entry.runtime_data

    @callback
    def add(parts: Sequence[Part[Any]]) -> None:
        async_add_entities(
            [
                create(coordinator, part, subject, description)
                for part in parts
                if isinstance(part, part_type)
                and (subject := part.find(coordinator.data)) is not None
                for description in descriptions
                if description.exists_fn(subject)
            ]
        )

    coordinator.roster.async_listen(add)
