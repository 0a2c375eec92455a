"""Ledgers of made-up sales: 48 pumps of four nozzles, 30 attendants, 500 cards."""

from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
import sqlite3
from zoneinfo import ZoneInfo

from custom_components.forecourt.station.ledger.schema import DAY, migrate, set_calendar
from forecourt_lab.harness import TIME_ZONE

SOURCE = "cbc-00022246"
"""That of a simulated concentrator, so that reports find its devices."""
ZONE = ZoneInfo(TIME_ZONE)
END = datetime(2026, 1, 1, tzinfo=ZONE)
ATTENDANTS = 30
CUSTOMERS = 500

# Python would take a quarter of an hour over ten million. `draw` and `other` are
# scrambled row numbers, so every build is the same. The ledger's own trigger and
# indexes do their work for each row.
_INSERT = """
WITH RECURSIVE numbers(n) AS (
    SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < :sales
), draws AS (
    SELECT
        n,
        (n * n % 2147483647 * 48271 + n * 1103515245) % 2147483647 AS draw,
        (n * n % 2147483629 * 69621 + n * 1664525) % 2147483629 AS other
    FROM numbers
)
INSERT INTO sales (
    source, key, time, pump, nozzle, fuel, unit, volume, amount, price,
    attendant, customer, flags
)
SELECT
    :source, printf('%04d/%08x%08x', n % 10000, draw, other),
    :end - :seconds + n * :seconds / :sales,
    draw % 48 + 1, draw / 48 % 4 + 1, 'Fuel ' || (draw / 48 % 4 + 1), 'L',
    (500 + draw / 192 % 7500) * 10, (500 + draw / 192 % 7500) * 5899 / 1000 * 10, 5899,
    printf('%016X', 1 + other % :attendants),
    printf('%016X', 1 + :attendants + other / :attendants % :customers), ''
FROM draws
"""


@dataclass(frozen=True, slots=True)
class Shape:
    """So many sales, spread evenly over the years before `END`."""

    sales: int
    years: int

    def build(self, folder: Path) -> Path:
        """Return the path of such a ledger under `folder`, making it if need be."""
        path = folder / f"{self.sales}-in-{self.years}" / "ledger.db"
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_suffix(".part")
            draft.unlink(missing_ok=True)
            self._fill(draft)
            draft.rename(path)
        return path

    def _fill(self, path: Path) -> None:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(
                "PRAGMA synchronous = OFF; PRAGMA journal_mode = OFF;"
                " PRAGMA cache_size = -1000000"
            )
            migrate(connection)
            with connection:
                set_calendar(connection, END)
                connection.execute(
                    _INSERT,
                    {
                        "source": SOURCE,
                        "sales": self.sales,
                        "end": int(END.timestamp()),
                        "seconds": self.years * 365 * DAY,
                        "attendants": ATTENDANTS,
                        "customers": CUSTOMERS,
                    },
                )
