"""Writing sales once, and finding them again."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
import json
import sqlite3
from typing import Any

from ...model import Sale, SaleFlag, VolumeUnit
from .schema import from_thousandths, set_calendar, to_thousandths
from .search import Place, SaleFilter, find_ids

__all__ = ["Place", "SaleFilter", "insert_sales", "select_sales"]

_COLUMNS = (
    "source, key, time, pump, nozzle, fuel, unit, volume, amount, price,"
    " total_volume, attendant, customer, flags"
)


def insert_sales(connection: sqlite3.Connection, sales: Iterable[Sale]) -> list[Sale]:
    """Store the sales that are not there yet, and return those with their IDs."""
    stored: list[Sale] = []
    for sale in sales:
        # Asking first, because an ignored INSERT would use up an ID.
        if connection.execute(
            "SELECT 1 FROM sales WHERE source = ? AND key = ?", (sale.source, sale.key)
        ).fetchone():
            continue
        if not stored:
            set_calendar(connection, sale.time)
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
    rows = connection.execute(
        f"SELECT id, {_COLUMNS} FROM sales"  # noqa: S608 - fixed text
        " WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id",
        (json.dumps(find_ids(connection, wanted, limit, newest=newest)),),
    )
    return [_to_sale(row) for row in rows]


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
