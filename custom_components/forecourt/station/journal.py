"""One controller's part of the ledger, with a copy in memory for quick reading."""

import asyncio
from collections.abc import Callable, Coroutine, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
import sqlite3
from typing import Any

from ..drivers.base import Config, pump_setting
from ..model import MeterReading, News, Nozzle, Sale, StorageError, VolumeUnit
from .ledger.database import Ledger, Work
from .ledger.remarks import Gap, WriteOff, insert_gap, insert_write_off
from .ledger.sales import SaleFilter, insert_sales, select_sales
from .ledger.state import load_state, save_state
from .meters import Count, Meter, meter_name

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
        self.on_gap: Callable[[], None] = lambda: None
        self.on_unaccounted: Callable[[int, int], None] = lambda _pump, _nozzle: None
        self.revisions: dict[int, int] = {}
        """Per pump, a number that rises whenever `complete` would answer otherwise."""
        self._ledger = ledger
        self._config = config
        self._state: dict[str, Any] = {}
        self._bookings: set[asyncio.Task[Any]] = set()
        self._turn = asyncio.Lock()
        self._generation = ledger.generation
        self._unbooked_gaps: list[int | None] = []
        self._repeated_gaps: list[int | None] = []
        self._meters: dict[str, Meter] = {}
        self._shown: dict[tuple[int, int], _Figures] = {}

    @property
    def is_stale(self) -> bool:
        """Whether what it remembers came from a file that has since been given up."""
        return self.loaded and self._generation != self._ledger.generation

    async def load(self) -> None:
        """Read what was remembered."""
        self._state = await self.peek()
        self._generation = self._ledger.generation
        self.loaded = True

    async def peek(self) -> dict[str, Any]:
        """Return what is on disk, without taking it up."""
        return await self._ledger.write(
            lambda db: load_state(db, self.source), proves_health=not self.loaded
        )

    def recall(self, name: str) -> Any:
        """Return a remembered value, or None."""
        return self._state.get(name)

    def remembered(self) -> dict[str, Any]:
        """Return every remembered value by name."""
        return dict(self._state)

    async def remember(self, changes: Mapping[str, Any]) -> None:
        """Store values by name. None deletes one."""
        await self.book((), changes)

    async def book(
        self, sales: Sequence[Sale], changes: Mapping[str, Any] | None = None
    ) -> int:
        """Store sales and `changes` together, and return how many sales were new."""
        return await self._in_turn(lambda: self._book(sales, dict(changes or {})))

    async def finish(self) -> None:
        """Wait for the commits under way."""
        if self._bookings:
            await asyncio.wait(self._bookings)

    async def last_sale(self, pump: int, nozzle: int) -> Sale | None:
        """Return a nozzle's newest sale in the ledger."""
        wanted = SaleFilter(places=[(self.source, pump, nozzle)])
        sales = await self._ledger.read(
            lambda db: select_sales(db, wanted, 1, newest=True)
        )
        return sales[0] if sales else None

    async def read_meters(
        self,
        pump: int,
        nozzle: int,
        volume: MeterReading | None,
        amount: MeterReading | None,
    ) -> None:
        """Take in a nozzle's totalisers, publishing only what is safely stored."""
        readings = {"volume": volume, "amount": amount}
        with suppress(StorageError):
            await self._in_turn(lambda: self._read_meters(pump, nozzle, readings))

    async def report_gap(self, missing: int | None) -> None:
        """Record that the device lost sales before they could be read."""
        await self._in_turn(lambda: self._report_gap(missing))

    async def write_off(self, pump: int, nozzle: int, volume: Decimal) -> None:
        """Take a volume off a nozzle's unaccounted volume, and record that."""
        await self._in_turn(lambda: self._write_off(pump, nozzle, volume))

    def unit(self, pump: int) -> VolumeUnit:
        """Return what a pump measures in."""
        if pump_setting(self._config, pump, "cubic_meters"):
            return VolumeUnit.CUBIC_METRES
        return VolumeUnit.LITRES

    def volume_count(self, pump: int, nozzle: int) -> Count | None:
        """Return what is known of a nozzle's volume totaliser."""
        return self._meter(meter_name(pump, nozzle, "volume")).count

    def unaccounted(self, pump: int, nozzle: int) -> Decimal | None:
        """Return how much more a nozzle's totaliser has counted than its sales."""
        count = self.volume_count(pump, nozzle)
        return (count.unaccounted or Decimal(0)) if count else None

    def complete(self, pump: int, nozzle: Nozzle) -> Nozzle:
        """Add what the books and the options know to a driver's view of a nozzle."""
        place = (pump, nozzle.number)
        if nozzle.volume is not None or nozzle.amount is not None:
            # Kept, so that the sale before does not flash up until this one is booked.
            self._shown[place] = (nozzle.volume, nozzle.amount)
        volume, amount = self._shown.get(place) or self._last_figures(*place)[:2]
        volumes = self._meter(meter_name(*place, "volume")).count
        amounts = self._meter(meter_name(*place, "amount")).count
        return replace(
            nozzle,
            volume=volume,
            amount=amount,
            fuel=self._fuel(*place),
            unit=self.unit(pump),
            total_volume=volumes.total if volumes else None,
            total_amount=amounts.total if amounts else None,
            meter_volume=volumes.reading if volumes else None,
            meter_amount=amounts.reading if amounts else None,
        )

    async def _in_turn[T](self, change: Callable[[], Coroutine[Any, Any, T]]) -> T:
        """Make one change at a time, since each builds on what is in memory."""

        async def run() -> T:
            async with self._turn:
                return await change()

        self._require_current()
        # A commit cannot be called back, so memory must follow it even if the caller
        # is cancelled.
        task = asyncio.create_task(run())
        self._bookings.add(task)
        task.add_done_callback(self._bookings.discard)
        return await asyncio.shield(task)

    async def _write[T](self, work: Work[T]) -> T:
        def checked(connection: sqlite3.Connection) -> T:
            self._require_current()
            return work(connection)

        return await self._ledger.write(checked)

    async def _book(self, sales: Sequence[Sale], changes: dict[str, Any]) -> int:
        named = [
            replace(
                sale,
                source=self.source,
                fuel=self._fuel(sale.pump, sale.nozzle),
                unit=self.unit(sale.pump),
            )
            for sale in sales
        ]
        counts = {
            name: count
            for sale in sales
            for name, _ in _metered(sale)
            if (count := self._meter(name).count)
        }

        def store(connection: sqlite3.Connection) -> list[Sale]:
            stored = insert_sales(connection, named)
            if stored:
                changes.update(self._count_in(stored, counts))
            save_state(connection, self.source, changes)
            return stored

        try:
            stored = await self._write(store)
        except StorageError:
            # The driver will try again from the start, and meet the same gaps.
            self._repeated_gaps = list(self._unbooked_gaps)
            raise
        self._unbooked_gaps, self._repeated_gaps = [], []
        self._state.update(changes)
        for sale in stored:
            for name, _ in _metered(sale):
                self._meter(name).count = counts.get(name)
                self._meter(name).disturb()
            self._shown.pop((sale.pump, sale.nozzle), None)
            self._revise(sale.pump)
        for sale in stored:
            self.announce(sale)
        return len(stored)

    def _count_in(self, sales: list[Sale], counts: dict[str, Count]) -> dict[str, Any]:
        """Add new sales to `counts`, and return the state to store with them."""
        changes: dict[str, Any] = {}
        for sale in sales:
            changes[f"last/{sale.pump}/{sale.nozzle}"] = [
                None if figure is None else str(figure)
                for figure in (sale.volume, sale.amount, sale.price)
            ]
            for name, figure in _metered(sale):
                if name in counts:
                    counts[name] = counts[name].with_sale(figure)
        # The last two, since a gap may be reported after the sale that reveals it.
        before = self.recall("last/times") or [None]
        changes["last/times"] = [before[-1], int(sales[-1].time.timestamp())]
        return changes | {name: count.to_json() for name, count in counts.items()}

    async def _read_meters(
        self, pump: int, nozzle: int, readings: Mapping[str, MeterReading | None]
    ) -> None:
        now = self.now().timestamp()
        price = self._last_figures(pump, nozzle)[2] or PRICE_IF_UNKNOWN
        counts: dict[str, Count] = {}
        moved: dict[str, Any] = {}
        for what, per_volume in (("volume", Decimal(1)), ("amount", price)):
            meter = self._meter(name := meter_name(pump, nozzle, what))
            if self._ledger.failure:
                # Sales are waiting in the device, so the books prove nothing.
                meter.disturb()
            reading = readings[what]
            if reading and (count := meter.weigh(reading, now, per_volume)):
                counts[name] = count
                if meter.count is None or replace(meter.count, time=now) != count:
                    moved[name] = count.to_json()
        if moved:
            await self._write(lambda db: save_state(db, self.source, moved))
            self._state.update(moved)
            self._revise(pump)
        before = self.unaccounted(pump, nozzle)
        for name, count in counts.items():
            self._meter(name).count = count
        if self.unaccounted(pump, nozzle) != before:
            self.on_unaccounted(pump, nozzle)

    async def _report_gap(self, missing: int | None) -> None:
        if missing in self._repeated_gaps:
            self._repeated_gaps.remove(missing)
            return
        now = int(self.now().timestamp())
        times = [time for time in self.recall("last/times") or () if time is not None]
        gap = Gap(self.source, min(now, *times) if times else None, now, missing)
        await self._write(lambda db: insert_gap(db, gap))
        self._unbooked_gaps.append(missing)
        self.on_gap()

    async def _write_off(self, pump: int, nozzle: int, volume: Decimal) -> None:
        meter = self._meter(name := meter_name(pump, nozzle, "volume"))
        if meter.count is None or meter.count.unaccounted is None:
            return
        count = replace(meter.count, unaccounted=meter.count.unaccounted - volume)
        now = int(self.now().timestamp())
        entry = WriteOff(self.source, now, pump, nozzle, self.unit(pump), volume)

        def store(connection: sqlite3.Connection) -> None:
            insert_write_off(connection, entry)
            save_state(connection, self.source, {name: count.to_json()})

        await self._write(store)
        self._state[name] = count.to_json()
        meter.count = count
        self.on_unaccounted(pump, nozzle)

    def _require_current(self) -> None:
        # A driver that could not recall its place must not write a new one over it.
        if not self.loaded or self.is_stale:
            raise StorageError("ledger_unavailable")

    def _revise(self, pump: int) -> None:
        self.revisions[pump] = self.revisions.get(pump, 0) + 1

    def _meter(self, name: str) -> Meter:
        if name not in self._meters:
            stored = self.recall(name)
            self._meters[name] = Meter(stored and Count.from_json(stored))
        return self._meters[name]

    def _last_figures(self, pump: int, nozzle: int) -> list[Decimal | None]:
        """Return the volume, amount and price of a nozzle's last sale."""
        stored = self.recall(f"last/{pump}/{nozzle}") or [None] * 3
        return [None if figure is None else Decimal(figure) for figure in stored]

    def _fuel(self, pump: int, nozzle: int) -> str | None:
        return pump_setting(self._config, pump, f"fuel_{nozzle}") or None


def _metered(sale: Sale) -> list[tuple[str, Decimal | None]]:
    """Return the counts that a sale moves, and by how much."""
    return [
        (meter_name(sale.pump, sale.nozzle, "volume"), sale.volume),
        (meter_name(sale.pump, sale.nozzle, "amount"), sale.amount),
    ]
