"""One controller's part of the ledger, with a copy in memory for quick reading."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
import sqlite3
from typing import Any

from ..drivers.base import Config, pump_setting
from ..model import MeterReading, News, Nozzle, Sale, StorageError, VolumeUnit
from .ledger.database import Ledger
from .ledger.sales import insert_gap, insert_sales
from .ledger.state import load_state, save_state
from .meters import Count, Meter

PRICE_IF_UNKNOWN = Decimal(100)
"""Only bounds how fast a money counter can believably move."""

type _Figures = tuple[Decimal | None, Decimal | None]


class LedgerJournal:
    """The `Journal` that drivers get."""

    def __init__(
        self, ledger: Ledger, source: str, config: Config, now: Callable[[], datetime]
    ) -> None:
        """Prepare an empty journal. Until `load` succeeds it refuses to write."""
        self.source = source
        self.now = now
        self.loaded = False
        self.announce: Callable[[News], None] = lambda _: None
        self.changed: Callable[[], None] = lambda: None
        self.on_gap: Callable[[int | None], None] = lambda _: None
        self.revisions: dict[int, int] = {}
        """Per pump, a number that rises whenever `complete` would answer otherwise."""
        self._ledger = ledger
        self._config = config
        self._state: dict[str, Any] = {}
        self._bookings: set[asyncio.Task[int]] = set()
        self._meters: dict[str, Meter] = {}
        self._shown: dict[tuple[int, int], _Figures] = {}

    async def load(self) -> None:
        """Read what was remembered."""
        self._state = await self.peek()
        self.loaded = True

    async def peek(self) -> dict[str, Any]:
        """Return what is on disk, without taking it up."""
        return await self._ledger.write(
            lambda db: load_state(db, self.source), proves_health=not self.loaded
        )

    def recall(self, name: str) -> Any:
        """Return a remembered value, or None."""
        return self._state.get(name)

    async def remember(self, changes: Mapping[str, Any]) -> None:
        """Store values by name. None deletes one."""
        await self.book((), changes)

    async def book(
        self, sales: Sequence[Sale], changes: Mapping[str, Any] | None = None
    ) -> int:
        """Store sales and `changes` together, and return how many sales were new."""
        self._require_loaded()
        # A commit cannot be called back, so memory must follow it even if the caller
        # is cancelled.
        booking = asyncio.create_task(self._book(sales, dict(changes or {})))
        self._bookings.add(booking)
        booking.add_done_callback(self._bookings.discard)
        return await asyncio.shield(booking)

    async def finish(self) -> None:
        """Wait for the commits under way."""
        if self._bookings:
            await asyncio.wait(self._bookings)

    async def read_meters(
        self,
        pump: int,
        nozzle: int,
        volume: MeterReading | None,
        amount: MeterReading | None,
    ) -> None:
        """Take in a nozzle's totalisers, publishing only what is safely stored."""
        if not self.loaded:
            return
        now = self.now().timestamp()
        price = self._last_sale(pump, nozzle)[2] or PRICE_IF_UNKNOWN
        counts: dict[str, Count] = {}
        moved: dict[str, Any] = {}
        for what, reading, per_volume in (
            ("volume", volume, Decimal(1)),
            ("amount", amount, price),
        ):
            name = _meter_name(pump, nozzle, what)
            meter = self._meter(name)
            if reading and (count := meter.weigh(reading, now, per_volume)):
                counts[name] = count
                if meter.count is None or meter.count.reading != count.reading:
                    moved[name] = count.to_json()
        with suppress(StorageError):
            if moved:
                await self.remember(moved)
                self._revise(pump)
            for name, count in counts.items():
                self._meter(name).accept(count)

    async def report_gap(self, missing: int | None) -> None:
        """Record that the device lost sales before they could be read."""
        self._require_loaded()
        now = self.now()
        await self._ledger.write(lambda db: insert_gap(db, self.source, now, missing))
        self.on_gap(missing)

    def complete(self, pump: int, nozzle: Nozzle) -> Nozzle:
        """Add what the books and the options know to a driver's view of a nozzle."""
        place = (pump, nozzle.number)
        if nozzle.volume is not None or nozzle.amount is not None:
            # Kept, so that the sale before does not flash up until this one is booked.
            self._shown[place] = (nozzle.volume, nozzle.amount)
        volume, amount = self._shown.get(place) or self._last_sale(*place)[:2]
        volumes = self._meter(_meter_name(*place, "volume")).count
        amounts = self._meter(_meter_name(*place, "amount")).count
        return replace(
            nozzle,
            volume=volume,
            amount=amount,
            fuel=self._fuel(*place),
            unit=self._unit(pump),
            total_volume=volumes.total if volumes else None,
            total_amount=amounts.total if amounts else None,
            meter_volume=volumes.reading if volumes else None,
            meter_amount=amounts.reading if amounts else None,
        )

    async def _book(self, sales: Sequence[Sale], changes: dict[str, Any]) -> int:
        named = [
            replace(
                sale,
                source=self.source,
                fuel=self._fuel(sale.pump, sale.nozzle),
                unit=self._unit(sale.pump),
            )
            for sale in sales
        ]

        def store(connection: sqlite3.Connection) -> list[Sale]:
            stored = insert_sales(connection, named)
            for sale in stored:
                changes[f"last/{sale.pump}/{sale.nozzle}"] = [
                    None if figure is None else str(figure)
                    for figure in (sale.volume, sale.amount, sale.price)
                ]
            save_state(connection, self.source, changes)
            return stored

        stored = await self._ledger.write(store)
        self._state.update(changes)
        for sale in stored:
            place = (sale.pump, sale.nozzle)
            self._meter(_meter_name(*place, "volume")).booked += sale.volume or 0
            self._meter(_meter_name(*place, "amount")).booked += sale.amount or 0
            self._shown.pop(place, None)
            self._revise(sale.pump)
        for sale in stored:
            self.announce(sale)
        return len(stored)

    def _require_loaded(self) -> None:
        # A driver that could not recall its place must not write a new one over it.
        if not self.loaded:
            raise StorageError("ledger_unavailable")

    def _revise(self, pump: int) -> None:
        self.revisions[pump] = self.revisions.get(pump, 0) + 1

    def _meter(self, name: str) -> Meter:
        if name not in self._meters:
            stored = self.recall(name)
            self._meters[name] = Meter(stored and Count.from_json(stored))
        return self._meters[name]

    def _last_sale(self, pump: int, nozzle: int) -> list[Decimal | None]:
        """Return the volume, amount and price of a nozzle's last sale."""
        stored = self.recall(f"last/{pump}/{nozzle}") or [None] * 3
        return [None if figure is None else Decimal(figure) for figure in stored]

    def _fuel(self, pump: int, nozzle: int) -> str | None:
        return pump_setting(self._config, pump, f"fuel_{nozzle}") or None

    def _unit(self, pump: int) -> VolumeUnit:
        if pump_setting(self._config, pump, "cubic_meters"):
            return VolumeUnit.CUBIC_METRES
        return VolumeUnit.LITRES


def _meter_name(pump: int, nozzle: int, what: str) -> str:
    return f"meter/{pump}/{nozzle}/{what}"
