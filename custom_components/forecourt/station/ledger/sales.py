"""Writing sales once, and finding them again."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
import sqlite3
from typing import Any

from ...model import Sale, SaleFlag, VolumeUnit
from .schema import from_thousandths, to_thousandths

_COLUMNS = (
    "source, key, time, pump, nozzle, fuel, unit, volume, amount, price,"
    " total_volume, attendant, customer, flags"
)

type Place = tuple[str] | tuple[str, int] | tuple[str, int, int]
"""A source, one of its pumps, or one nozzle of that pump."""


@dataclass(frozen=True, slots=True, kw_only=True)
class SaleFilter:
    """Which sales are wanted. `start` is included and `end` is not."""

    after_id: int | None = None
    start: datetime | None = None
    end: datetime | None = None
    places: Sequence[Place] = ()
    card: str | None = None

    def as_sql(self) -> tuple[str, list[Any]]:
        """Return a WHERE condition of fixed text, and the values to bind to it."""
        conditions = ["1"]
        values: list[Any] = []
        for condition, value in (
            ("id > ?", self.after_id),
            ("time >= ?", self.start and self.start.timestamp()),
            ("time < ?", self.end and self.end.timestamp()),
            ("? IN (attendant, customer)", self.card),
        ):
            if value is not None:
                conditions.append(condition)
                values.append(value)
        if self.places:
            # The plus keeps SQLite off the source's index, which is no use for order.
            columns = ("+source = ?", "pump = ?", "nozzle = ?")
            any_place = (" AND ".join(columns[: len(place)]) for place in self.places)
            conditions.append(f"({' OR '.join(any_place)})")
            values.extend(part for place in self.places for part in place)
        return " AND ".join(conditions), values


def insert_sales(connection: sqlite3.Connection, sales: Iterable[Sale]) -> list[Sale]:
    """Store the sales that are not there yet, and return those with their IDs."""
    stored = []
    for sale in sales:
        # Asking first, because an ignored INSERT would use up an ID.
        if connection.execute(
            "SELECT 1 FROM sales WHERE source = ? AND key = ?", (sale.source, sale.key)
        ).fetchone():
            continue
        (sale_id,) = connection.execute(
            f"INSERT INTO sales ({_COLUMNS})"  # noqa: S608 - fixed text
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
            (
                sale.source,
                sale.key,
                int(sale.time.timestamp()),
                sale.pump,
                sale.nozzle,
                sale.fuel,
                sale.unit.value,
                to_thousandths(sale.volume),
                to_thousandths(sale.amount),
                to_thousandths(sale.price),
                to_thousandths(sale.total_volume),
                sale.attendant,
                sale.customer,
                " ".join(sorted(sale.flags)),
            ),
        ).fetchone()
        stored.append(replace(sale, id=sale_id, time=sale.time.replace(microsecond=0)))
    return stored


def select_sales(
    connection: sqlite3.Connection,
    wanted: SaleFilter,
    limit: int,
    *,
    newest: bool = False,
) -> list[Sale]:
    """Return the first sales that match, or the `newest`, in the order of booking."""
    condition, values = wanted.as_sql()
    rows = connection.execute(
        f"SELECT id, {_COLUMNS} FROM sales WHERE {condition}"  # noqa: S608 - fixed text
        f" ORDER BY id {'DESC' if newest else 'ASC'} LIMIT ?",
        (*values, limit),
    )
    return [_to_sale(row) for row in sorted(rows)]


def insert_gap(
    connection: sqlite3.Connection, source: str, time: datetime, missing: int | None
) -> None:
    """Record that a device lost sales. `missing` is None when it cannot be counted."""
    connection.execute(
        "INSERT INTO gaps (source, time, missing) VALUES (?, ?, ?)",
        (source, int(time.timestamp()), missing),
    )


def _to_sale(row: Sequence[Any]) -> Sale:
    sale_id, source, key, time, pump, nozzle, fuel, unit = row[:8]
    volume, amount, price, total_volume = map(from_thousandths, row[8:12])
    attendant, customer, flags = row[12:]
    return Sale(
        id=sale_id,
        source=source,
        key=key,
        time=datetime.fromtimestamp(time, UTC),
        pump=pump,
        nozzle=nozzle,
        fuel=fuel,
        unit=VolumeUnit(unit),
        volume=volume,
        amount=amount,
        price=price,
        total_volume=total_volume,
        attendant=attendant,
        customer=customer,
        flags=frozenset(map(SaleFlag, flags.split())),
    )
