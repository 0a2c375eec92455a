"""The ledger's tables, as the steps that build them.

A file at version N has had the first N steps. A released step never changes; a new
format is a new step. Volumes, amounts and prices are whole thousandths, and times are
seconds since 1970.
"""

from decimal import Decimal
import sqlite3

from ...model import StorageError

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
    CREATE TABLE gaps (
        id INTEGER PRIMARY KEY,
        source TEXT NOT NULL,
        time INTEGER NOT NULL,
        missing INTEGER
    ) STRICT;
    CREATE TABLE state (
        source TEXT NOT NULL,
        name TEXT NOT NULL,
        value TEXT NOT NULL,
        PRIMARY KEY (source, name)
    ) STRICT, WITHOUT ROWID;
    """,
)


def migrate(connection: sqlite3.Connection) -> None:
    """Bring a file up to date, one whole step at a time."""
    (version,) = connection.execute("PRAGMA user_version").fetchone()
    if version > len(STEPS):
        raise StorageError("ledger_too_new")
    for number, step in enumerate(STEPS[version:], version + 1):
        connection.executescript(
            f"BEGIN; {step} PRAGMA user_version = {number}; COMMIT;"
        )


def to_thousandths(value: Decimal | None) -> int | None:
    """Return a quantity as it is stored."""
    return None if value is None else round(value.scaleb(3))


def from_thousandths(value: int | None) -> Decimal | None:
    """Return a stored quantity."""
    return None if value is None else Decimal(value).scaleb(-3)
