"""Small JSON values by name, committed together with the sales they describe."""

from collections.abc import Mapping
import json
import sqlite3
from typing import Any


def load_state(connection: sqlite3.Connection, source: str) -> dict[str, Any]:
    """Return all that is remembered for one source."""
    rows = connection.execute(
        "SELECT name, value FROM state WHERE source = ?", (source,)
    )
    return {name: json.loads(value) for name, value in rows}


def save_state(
    connection: sqlite3.Connection, source: str, changes: Mapping[str, Any]
) -> None:
    """Store values by name. None deletes one."""
    for name, value in changes.items():
        if value is None:
            connection.execute(
                "DELETE FROM state WHERE source = ? AND name = ?", (source, name)
            )
        else:
            connection.execute(
                "REPLACE INTO state VALUES (?, ?, ?)", (source, name, json.dumps(value))
            )


def drop_state(connection: sqlite3.Connection, source: str) -> None:
    """Forget a source's working state. Its sales stay."""
    connection.execute("DELETE FROM state WHERE source = ?", (source,))
