"""Sensors of the books: today's sales, and each nozzle's unaccounted volume."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from ..books.keeper import DATA_KEEPERS, Keeper
from ..coordinator import ForecourtConfigEntry, ForecourtCoordinator
from ..drivers.base import PumpDriver
from ..entity import ForecourtEntity, ForecourtEntityDescription, async_add_for_parts
from ..model import Nozzle, Snapshot, VolumeUnit
from ..parts import ControllerPart, NozzlePart, Part
from ..presentation import json_number
from ..station.ledger.totals import Sums
from .units import async_relabel_volume


@dataclass(frozen=True, kw_only=True)
class BooksDescription(SensorEntityDescription, ForecourtEntityDescription):
    """A sensor whose value comes from the ledger."""


@dataclass(frozen=True, kw_only=True)
class TodayDescription(BooksDescription):
    """One of today's figures, of one fuel or of all."""

    value_fn: Callable[[Sums], Decimal | int | None]
    fuel: str | None = None


TODAY = (
    TodayDescription(key="sales_today", value_fn=lambda sums: sums.count),
    TodayDescription(
        key="amount_today",
        device_class=SensorDeviceClass.MONETARY,
        suggested_display_precision=2,
        value_fn=lambda sums: sums.amount,
    ),
)
VOLUME_TODAY = {
    unit: TodayDescription(
        key=key,
        device_class=SensorDeviceClass.VOLUME,
        native_unit_of_measurement=unit.value,
        suggested_display_precision=2,
        value_fn=partial(Sums.volume, unit=unit),
    )
    for unit, key in (
        (VolumeUnit.LITRES, "volume_today"),
        (VolumeUnit.CUBIC_METRES, "volume_m3_today"),
    )
}
UNACCOUNTED = BooksDescription(
    key="unaccounted_volume",
    device_class=SensorDeviceClass.VOLUME,
    suggested_display_precision=2,
)


class BooksSensor[S](ForecourtEntity[S], SensorEntity):
    """A sensor that the keeper of the books updates."""

    entity_description: BooksDescription

    @property
    def keeper(self) -> Keeper:
        """The keeper of its controller's books."""
        entry_id = self.coordinator.config_entry.entry_id
        return self.coordinator.hass.data[DATA_KEEPERS][entry_id]

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        listeners = self.keeper.listeners.setdefault(self.part, [])
        listeners.append(self._write_if_changed)
        self.async_on_remove(lambda: listeners.remove(self._write_if_changed))


class TodaySensor(BooksSensor[Snapshot]):
    """A figure that starts again at the station's midnight. It needs no link."""

    entity_description: TodayDescription
    _attr_state_class = SensorStateClass.TOTAL

    @property
    @override
    def available(self) -> bool:
        return self.keeper.today.start is not None

    @property
    @override
    def last_reset(self) -> datetime | None:
        return self.keeper.today.start

    @property
    @override
    def native_value(self) -> float | None:
        description = self.entity_description
        return json_number(
            description.value_fn(self.keeper.today.sums(description.fuel))
        )

    @property
    @override
    def native_unit_of_measurement(self) -> str | None:
        if self.device_class is SensorDeviceClass.MONETARY:
            return self.hass.config.currency
        return super().native_unit_of_measurement

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        return {"fuel": fuel} if (fuel := self.entity_description.fuel) else None

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        """Ignore snapshots, which come many times a second and hold no books."""

    @override
    def _visible(self) -> object:
        return (super()._visible(), self.last_reset)


class UnaccountedSensor(BooksSensor[Nozzle]):
    """How much more a nozzle's totaliser has counted than its sales add up to."""

    part: NozzlePart

    def __init__(
        self,
        coordinator: ForecourtCoordinator,
        part: Part[Nozzle],
        subject: Nozzle,
        description: BooksDescription,
    ) -> None:
        """Take up the unit that the options give."""
        super().__init__(coordinator, part, subject, description)
        self._attr_native_unit_of_measurement = subject.unit.value
        async_relabel_volume(coordinator.hass, self.unique_id, subject.unit)

    @property
    @override
    def native_value(self) -> float | None:
        volume = self.keeper.journal.unaccounted(self.part.pump, self.part.nozzle)
        return None if volume is None else float(volume)


def _today_descriptions(entry: ForecourtConfigEntry) -> Iterator[TodayDescription]:
    """Yield the controller's figures and each fuel's, in the units that they use."""
    controller = entry.runtime_data.controller
    pumps = entry.options.get("pumps", {})
    numbers = {*controller.snapshot.pumps, *map(int, pumps)}
    used = {controller.journal.unit(number) for number in numbers}
    yield from TODAY
    yield from (VOLUME_TODAY[unit] for unit in sorted(used or {VolumeUnit.LITRES}))

    for number, settings in pumps.items():
        volume = VOLUME_TODAY[controller.journal.unit(int(number))]
        for name, fuel in settings.items():
            if name.startswith("fuel_") and fuel:
                yield from (
                    replace(
                        figure,
                        key=f"fuel_{fuel.casefold()}_{figure.key}",
                        translation_key=f"fuel_{figure.key}",
                        translation_placeholders={"fuel": fuel},
                        fuel=fuel,
                    )
                    for figure in (*TODAY, volume)
                )


def async_add_sensors(
    entry: ForecourtConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the sensors of a controller of pumps, and drop those of former fuels."""
    hass = entry.runtime_data.hass
    if entry.entry_id not in hass.data[DATA_KEEPERS]:
        return
    today = {description.key: description for description in _today_descriptions(entry)}
    registry = er.async_get(hass)
    for entity in er.async_entries_for_config_entry(registry, entry.entry_id):
        key = entity.unique_id.removeprefix(f"{entry.entry_id}_")
        if (
            key.startswith(("fuel_", "volume_"))
            and key.endswith("_today")
            and key not in today
        ):
            registry.async_remove(entity.entity_id)
    async_add_for_parts(entry, add, ControllerPart, TodaySensor, today.values())
    driver = entry.runtime_data.controller.driver
    if isinstance(driver, PumpDriver) and driver.has_totalisers:
        async_add_for_parts(entry, add, NozzlePart, UnaccountedSensor, [UNACCOUNTED])
