"""The ledger's tables, as the steps that build them.

A file at version N has had the first N steps. A released step never changes; a new
format is a new step. Volumes, amounts and prices are whole thousandths, and times are
seconds since 1970.

A trigger adds each sale to `totals`, so the two cannot disagree. Its periods never
move, so that they outlast a change of time zone. Every zone's hour begins on a quarter.
Days follow the first sale's offset from UTC, which `calendar` keeps. Any offset gives
the same reports, but with the station's own a day is read as one period.
"""

from datetime import datetime, timedelta
from decimal import Decimal
import sqlite3

from ...model import StorageError

QUARTER = 900
DAY = 86_400

STEPS = (
    """
    CREATE TABLE sales (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        source TEXT NOT NULL,
        key TEXT NOT NULL,
        time INTEGER NOT NULL,
        pump INTEGER NOT NULL,
        nozzle INTEGER NOT NULL,
        fuel TEXT,
        unit TEXT NOT NULL,
        volume INTEGER,
        amount INTEGER,
        price INTEGER,
        total_volume INTEGER,
        attendant TEXT,
        customer TEXT,
        flags TEXT NOT NULL,
        UNIQUE (source, key)
    ) STRICT;
    CREATE INDEX sales_by_time ON sales (time);
    CREATE INDEX sales_by_nozzle ON sales (source, pump, nozzle);
    CREATE INDEX sales_by_attendant ON sales (attendant) WHERE attendant IS NOT NULL;
    CREATE INDEX sales_by_customer ON sales (customer) WHERE customer IS NOT NULL;
    CREATE TABLE nozzles (
        source TEXT NOT NULL,
        pump INTEGER NOT NULL,
        nozzle INTEGER NOT NULL,
        PRIMARY KEY (source, pump, nozzle)
    ) STRICT, WITHOUT ROWID;
    CREATE TABLE calendar (
        id INTEGER PRIMARY KEY CHECK (id = 1),
        utc_offset INTEGER NOT NULL
    ) STRICT;
    CREATE TABLE totals (
        kind TEXT NOT NULL,
        period INTEGER NOT NULL,
        source TEXT NOT NULL,
        pump INTEGER NOT NULL,
        nozzle INTEGER NOT NULL,
        label TEXT NOT NULL,
        count INTEGER NOT NULL,
        litres INTEGER NOT NULL,
        cubic_metres INTEGER NOT NULL,
        amount INTEGER NOT NULL,
        unknown_volumes INTEGER NOT NULL,
        unknown_amounts INTEGER NOT NULL,
        first_sale INTEGER NOT NULL,
        last_sale INTEGER NOT NULL,
        PRIMARY KEY (kind, period, source, pump, nozzle, label)
    ) STRICT, WITHOUT ROWID;
    CREATE TABLE shifts (
        id INTEGER PRIMARY KEY,
        closed_at INTEGER NOT NULL,
        last_sale INTEGER NOT NULL,
        meters TEXT NOT NULL
    ) STRICT;
    CREATE TRIGGER add_to_totals AFTER INSERT ON sales BEGIN
        INSERT INTO nozzles VALUES (NEW.source, NEW.pump, NEW.nozzle)
        ON CONFLICT DO NOTHING;
        INSERT INTO calendar VALUES (1, 0) ON CONFLICT DO NOTHING;
        INSERT INTO totals
        SELECT
            column1,
            CASE column2
                WHEN 'quarter' THEN NEW.time / 900
                WHEN 'day' THEN (NEW.time + utc_offset) / 86400
                ELSE shift
            END,
            NEW.source, column3, column4, coalesce(column5, ''), 1,
            coalesce(NEW.volume, 0) * (NEW.unit = 'L'),
            coalesce(NEW.volume, 0) * (NEW.unit != 'L'),
            coalesce(NEW.amount, 0), NEW.volume IS NULL, NEW.amount IS NULL,
            NEW.id, NEW.id
        FROM (
            SELECT coalesce(max(id), 0) + 1 AS shift
            FROM shifts WHERE last_sale < NEW.id
        ), calendar, (VALUES
            ('time', 'quarter', 0, 0, NULL),
            ('fuel', 'day', NEW.pump, NEW.nozzle, NEW.fuel),
            ('attendant', 'day', 0, 0, NEW.attendant),
            ('customer', 'day', 0, 0, NEW.customer),
            ('shift_fuel', 'shift', NEW.pump, NEW.nozzle, NEW.fuel),
            ('shift_attendant', 'shift', 0, 0, NEW.attendant)
        )
        WHERE true
        ON CONFLICT DO UPDATE SET
            count = count + 1,
            litres = litres + excluded.litres,
            cubic_metres = cubic_metres + excluded.cubic_metres,
            amount = amount + excluded.amount,
            unknown_volumes = unknown_volumes + excluded.unknown_volumes,
            unknown_amounts = unknown_amounts + excluded.unknown_amounts,
            last_sale = excluded.last_sale;
    END;
    CREATE TABLE gaps (
        id INTEGER PRIMARY KEY,
        source TEXT NOT NULL,
        shift INTEGER NOT NULL,
        since INTEGER,
        time INTEGER NOT NULL,
        missing INTEGER,
        seen INTEGER NOT NULL DEFAULT 0
    ) STRICT;
    CREATE TABLE write_offs (
        id INTEGER PRIMARY KEY,
        source TEXT NOT NULL,
        shift INTEGER NOT NULL,
        time INTEGER NOT NULL,
        pump INTEGER NOT NULL,
        nozzle INTEGER NOT NULL,
        unit TEXT NOT NULL,
        volume INTEGER NOT NULL
    ) STRICT;
    CREATE TABLE state (
        source TEXT NOT NULL,
        name TEXT NOT NULL,
        value TEXT NOT NULL,
        PRIMARY KEY (source, name)
    ) STRICT, WITHOUT ROWID;
    """,
)

OPEN_SHIFT = "(SELECT coalesce(max(id), 0) + 1 FROM shifts)"
"""SQL for the number of the shift that has not been closed yet."""


def migrate(connection: sqlite3.Connection) -> None:
    """Bring a file up to date, one whole step at a time."""
    (version,) = connection.execute("PRAGMA user_version").fetchone()
    if version > len(STEPS):
        raise StorageError("ledger_too_new")
    for number, step in enumerate(STEPS[version:], version + 1):
        connection.executescript(
            f"BEGIN; {step} PRAGMA user_version = {number}; COMMIT;"
        )


def set_calendar(connection: sqlite3.Connection, moment: datetime) -> None:
    """Have days begin at a moment's local midnight, unless that is already settled."""
    offset = moment.utcoffset() or timedelta()
    connection.execute(
        "INSERT INTO calendar VALUES (1, ?) ON CONFLICT DO NOTHING",
        (int(offset.total_seconds()),),
    )


def day_offset(connection: sqlite3.Connection) -> int:
    """Return the seconds to add to a time before dividing it into days."""
    row = connection.execute("SELECT utc_offset FROM calendar").fetchone()
    return int(row[0]) if row else 0


def to_thousandths(value: Decimal | None) -> int | None:
    """Return a quantity as it is stored."""
    return None if value is None else round(value.scaleb(3))


def from_thousandths(value: int | None) -> Decimal | None:
    """Return a stored quantity."""
    return None if value is None else Decimal(value).scaleb(-3)
