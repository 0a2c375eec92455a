"""Building a sound ledger from the last good copy and what a damaged one yields."""

from contextlib import closing, suppress
from pathlib import Path
import shutil
import sqlite3

from ...model import StorageError
from .files import discard_draft, named_failures, open_to_read, require_intact
from .schema import migrate

LONGEST_HOLE = 100_000
"""Unreadable sales in a row after which nothing more is expected."""


def rebuild(damaged: Path, last_good: Path, draft: Path) -> bool:
    """Write a new ledger to `draft`, and return whether nothing was left behind."""
    discard_draft(draft)
    if _is_sound(last_good):
        shutil.copyfile(last_good, draft)
    with closing(sqlite3.connect(draft)) as new, open_to_read(damaged) as old:
        migrate(new)
        # Lets SQLite read a file that is shorter than its header says.
        old.execute("PRAGMA writable_schema = ON")
        with new:
            # One from the good copy stays, since that copy's totals follow it.
            if not new.execute("SELECT 1 FROM calendar").fetchone():
                _take_table(old, new, "calendar")
            # Shifts come first, since each sale is added to its shift's totals.
            taken = [
                _take_table(old, new, table)
                for table in ("shifts", "gaps", "write_offs", "state")
            ]
            return _take_sales(old, new) and all(taken)


def _is_sound(path: Path) -> bool:
    with suppress(StorageError), named_failures(), open_to_read(path) as connection:
        require_intact(connection, indexes=True)
        return True
    return False


def _take_table(old: sqlite3.Connection, new: sqlite3.Connection, table: str) -> bool:
    try:
        rows = old.execute(f"SELECT * FROM {table}").fetchall()  # noqa: S608
    except sqlite3.DatabaseError:
        return False
    new.execute(f"DELETE FROM {table}")  # noqa: S608 - fixed text
    taken = [_put(new, table, row) for row in rows]
    return all(taken)


def _take_sales(old: sqlite3.Connection, new: sqlite3.Connection) -> bool:
    (wanted,) = new.execute("SELECT coalesce(max(id), 0) + 1 FROM sales").fetchone()
    whole, misses = True, 0
    while misses < LONGEST_HOLE:
        try:
            row = old.execute(
                "SELECT * FROM sales WHERE id >= ? ORDER BY id LIMIT 1", (wanted,)
            ).fetchone()
        except sqlite3.DatabaseError:
            whole, misses, wanted = False, misses + 1, wanted + 1
            continue
        if row is None:
            break
        whole &= _put(new, "sales", row)
        misses, wanted = 0, max(wanted, row[0]) + 1
    return whole


def _put(new: sqlite3.Connection, table: str, row: tuple[object, ...]) -> bool:
    marks = ", ".join("?" * len(row))
    try:
        new.execute(f"INSERT INTO {table} VALUES ({marks})", row)  # noqa: S608
    except sqlite3.IntegrityError:
        return False
    return True
