"""A nozzle's prices."""

from dataclasses import dataclass
from typing import override

from homeassistant.components.number import (
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ForecourtConfigEntry
from .entity import ForecourtEntity, ForecourtEntityDescription, async_add_for_parts
from .errors import translated_errors
from .model import Nozzle, PriceLevel
from .parts import NozzlePart
from .presentation import json_number
from .station.quantities import parse_quantity

PARALLEL_UPDATES = 1


@dataclass(frozen=True, kw_only=True)
class PriceDescription(NumberEntityDescription, ForecourtEntityDescription):
    """One level of price."""

    level: PriceLevel


PRICES = (
    PriceDescription(key="price", level=PriceLevel.CASH),
    PriceDescription(
        key="price_credit",
        level=PriceLevel.CREDIT,
        entity_registry_enabled_default=False,
        exists_fn=lambda nozzle: len(nozzle.prices) > PriceLevel.CREDIT,
    ),
    PriceDescription(
        key="price_debit",
        level=PriceLevel.DEBIT,
        entity_registry_enabled_default=False,
        exists_fn=lambda nozzle: len(nozzle.prices) > PriceLevel.DEBIT,
    ),
)


class PriceNumber(ForecourtEntity[Nozzle], NumberEntity):
    """A price, with the range and step that the pump can hold."""

    _attr_mode = NumberMode.BOX
    entity_description: PriceDescription
    part: NozzlePart

    @property
    @override
    def native_value(self) -> float | None:
        prices, level = self.subject.prices, self.entity_description.level
        return json_number(prices[level]) if level < len(prices) else None

    @property
    @override
    def native_min_value(self) -> float:
        return float(self.subject.price_step)

    @property
    @override
    def native_max_value(self) -> float:
        return float(self.subject.price_limit)

    @property
    @override
    def native_step(self) -> float:
        return float(self.subject.price_step)

    @property
    @override
    def native_unit_of_measurement(self) -> str:
        return f"{self.hass.config.currency}/{self.subject.unit}"

    @override
    async def async_set_native_value(self, value: float) -> None:
        with translated_errors():
            await self.pumps.set_price(
                self.part.pump,
                self.part.nozzle,
                self.entity_description.level,
                parse_quantity(value),
            )


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ForecourtConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the prices."""
    async_add_for_parts(entry, async_add_entities, NozzlePart, PriceNumber, PRICES)
