"""What qualifies the figures: sales that were lost, and volume that was written off."""

# ruff: noqa: S608 - only fixed text is put into SQL; values are bound

from dataclasses import dataclass
from decimal import Decimal
import sqlite3

from ...model import VolumeUnit
from .schema import OPEN_SHIFT, to_thousandths
from .search import SaleFilter, Sql, at_places

MAX_REMARKS = 1000
"""Of each kind in one report: the latest."""


@dataclass(frozen=True, slots=True)
class Gap:
    """Sales lost between `since` and `time`. None is "not known"."""

    source: str
    since: int | None
    time: int
    missing: int | None


@dataclass(frozen=True, slots=True)
class WriteOff:
    """Unaccounted volume that the owner accepted."""

    source: str
    time: int
    pump: int
    nozzle: int
    unit: VolumeUnit
    volume: Decimal


@dataclass(frozen=True, slots=True)
class Remarks:
    """The gaps and write-offs of a period or a shift."""

    gaps: list[Gap]
    write_offs: list[WriteOff]


@dataclass(frozen=True, slots=True)
class UnseenGaps:
    """The gaps of one source that the owner has not acknowledged."""

    count: int
    last_id: int
    last_time: int


def insert_gap(connection: sqlite3.Connection, gap: Gap) -> None:
    """Record that sales were lost."""
    connection.execute(
        "INSERT INTO gaps (source, shift, since, time, missing)"
        f" VALUES (?, {OPEN_SHIFT}, ?, ?, ?)",
        (gap.source, gap.since, gap.time, gap.missing),
    )


def insert_write_off(connection: sqlite3.Connection, entry: WriteOff) -> None:
    """Record that the owner accepted a difference."""
    connection.execute(
        "INSERT INTO write_offs (source, shift, time, pump, nozzle, unit, volume)"
        f" VALUES (?, {OPEN_SHIFT}, ?, ?, ?, ?, ?)",
        (
            entry.source,
            entry.time,
            entry.pump,
            entry.nozzle,
            entry.unit.value,
            to_thousandths(entry.volume),
        ),
    )


def unseen_gaps(connection: sqlite3.Connection, source: str) -> UnseenGaps | None:
    """Return what the owner has yet to hear of."""
    row = connection.execute(
        "SELECT count(*), max(id), max(time) FROM gaps WHERE source = ? AND NOT seen",
        (source,),
    ).fetchone()
    return UnseenGaps(*row) if row[0] else None


def mark_gaps_seen(connection: sqlite3.Connection, source: str, last_id: int) -> None:
    """Note that the owner knows of a source's gaps up to one."""
    connection.execute(
        "UPDATE gaps SET seen = 1 WHERE source = ? AND id <= ?", (source, last_id)
    )


def remarks_of_period(connection: sqlite3.Connection, wanted: SaleFilter) -> Remarks:
    """Return what may bear on a filter's period and places."""
    source, sources = at_places([(place[0],) for place in wanted.places])
    place, places = at_places(wanted.places)
    period = wanted.seconds
    return _select(
        connection,
        (f"time >= ? AND coalesce(since, 0) < ? AND {source}", [*period, *sources]),
        (f"time >= ? AND time < ? AND {place}", [*period, *places]),
    )


def remarks_of_shift(connection: sqlite3.Connection, shift: int) -> Remarks:
    """Return what was recorded during a shift."""
    return _select(connection, ("shift = ?", [shift]), ("shift = ?", [shift]))


def _select(connection: sqlite3.Connection, gaps: Sql, write_offs: Sql) -> Remarks:
    latest = f"ORDER BY id DESC LIMIT {MAX_REMARKS}"
    lost = connection.execute(
        f"SELECT source, since, time, missing FROM gaps WHERE {gaps[0]} {latest}",
        gaps[1],
    ).fetchall()
    accepted = connection.execute(
        "SELECT source, time, pump, nozzle, unit, volume FROM write_offs"
        f" WHERE {write_offs[0]} {latest}",
        write_offs[1],
    ).fetchall()
    return Remarks(
        [Gap(*row) for row in reversed(lost)],
        [
            WriteOff(
                source, time, pump, nozzle, VolumeUnit(unit), Decimal(n).scaleb(-3)
            )
            for source, time, pump, nozzle, unit, n in reversed(accepted)
        ],
    )
