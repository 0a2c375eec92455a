"""Which sales are wanted, and the quick way to them.

SQLite's planner cannot know that IDs roughly follow time, or that an index gives one
nozzle's or one card's sales in order. So each query here names its index.
"""

# ruff: noqa: S608 - only fixed text is put into SQL; values are bound

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
import heapq
from itertools import groupby, islice
from math import ceil
import sqlite3
from typing import Any

from .schema import QUARTER

FEW_SALES = 10_000
"""A period with no more than this is quicker to sort than to search by ID."""
END_OF_TIME = 2**40

type Place = tuple[str] | tuple[str, int] | tuple[str, int, int]
"""A source, one of its pumps, or one nozzle of that pump."""

type Sql = tuple[str, list[Any]]
"""Fixed text, and the values to bind to it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class SaleFilter:
    """Which sales are wanted. `start` is included and `end` is not."""

    after_id: int | None = None
    last_id: int | None = None
    start: datetime | None = None
    end: datetime | None = None
    places: Sequence[Place] = ()
    card: str | None = None

    @property
    def seconds(self) -> tuple[int, int]:
        """The period as it is stored."""
        return (
            ceil(self.start.timestamp()) if self.start else 0,
            ceil(self.end.timestamp()) if self.end else END_OF_TIME,
        )


def at_places(places: Sequence[Place]) -> Sql:
    """Return a condition on `source`, `pump` and `nozzle`. No places is anywhere."""
    columns = ("source = ?", "pump = ?", "nozzle = ?")
    any_place = " OR ".join(" AND ".join(columns[: len(place)]) for place in places)
    return f"({any_place or 1})", [part for place in places for part in place]


def newest_id(connection: sqlite3.Connection) -> int:
    """Return the ID of the sale booked last, or 0."""
    return connection.execute("SELECT max(id) FROM sales").fetchone()[0] or 0


def id_span(connection: sqlite3.Connection, start: int, end: int) -> tuple[int, ...]:
    """Return bounds on a period's number of sales, its first ID and its last."""
    row = connection.execute(
        "SELECT sum(count), min(first_sale), max(last_sale) FROM totals"
        " WHERE kind = 'time' AND period BETWEEN ? AND ?",
        (start // QUARTER, (end - 1) // QUARTER),
    ).fetchone()
    return tuple(value or 0 for value in row)


def find_ids(
    connection: sqlite3.Connection, wanted: SaleFilter, limit: int, *, newest: bool
) -> list[int]:
    """Return the IDs of the first sales that match, or of the `newest`."""
    order = "DESC" if newest else "ASC"
    cursors = [
        connection.execute(f"SELECT id FROM sales {scan} ORDER BY id {order}", values)
        for scan, values in _scans(connection, wanted)
    ]
    # One card can be both attendant and customer of a sale.
    merged = groupby(heapq.merge(*cursors, reverse=newest))
    found = [row[0] for row, _ in islice(merged, limit)]
    for cursor in cursors:
        cursor.close()
    return found


def _scans(connection: sqlite3.Connection, wanted: SaleFilter) -> Iterator[Sql]:
    """Yield searches that together find the sales, each cheap to have in order."""
    after = wanted.after_id or 0
    last = newest_id(connection) if wanted.last_id is None else wanted.last_id
    few, condition, values = False, "", []
    if wanted.start or wanted.end:
        count, lowest, highest = id_span(connection, *wanted.seconds)
        few, after, last = (
            count <= FEW_SALES,
            max(after, lowest - 1),
            min(last, highest),
        )
        condition, values = " AND time >= ? AND time < ?", [*wanted.seconds]
    condition, values = f"WHERE id > ? AND id <= ?{condition}", [after, last, *values]
    place, where = at_places(wanted.places)

    if wanted.card:
        for role in ("attendant", "customer"):
            yield (
                f"INDEXED BY sales_by_{role} {condition} AND {role} = ? AND {place}",
                [*values, wanted.card, *where],
            )
    elif few:
        yield f"INDEXED BY sales_by_time {condition} AND {place}", [*values, *where]
    elif wanted.places:
        for nozzle in connection.execute(f"SELECT * FROM nozzles WHERE {place}", where):
            here, at = at_places([nozzle])
            yield f"INDEXED BY sales_by_nozzle {condition} AND {here}", [*values, *at]
    else:
        yield f"NOT INDEXED {condition}", values
