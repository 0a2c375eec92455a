"""How fast the ledger is when it is large: `python -m benchmarks.ledger`.

The station has 48 pumps of four nozzles and 500 customer cards, and makes a million
sales a year. A larger ledger is more years of the same. Times are medians, in
milliseconds, with the file in the system's cache.
"""

import argparse
import asyncio
from collections.abc import Awaitable, Callable, Iterator
from contextlib import closing
from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from itertools import batched, count
from pathlib import Path
import random
import sqlite3
from statistics import median
from tempfile import TemporaryDirectory
import time
import tracemalloc
from uuid import uuid4
from zoneinfo import ZoneInfo

from custom_components.forecourt.model import Sale
from custom_components.forecourt.station.journal import LedgerJournal
from custom_components.forecourt.station.ledger.database import Ledger
from custom_components.forecourt.station.ledger.sales import insert_sales, select_sales
from custom_components.forecourt.station.ledger.schema import migrate
from custom_components.forecourt.station.ledger.search import SaleFilter
from custom_components.forecourt.station.ledger.totals import Grouping, add_up
from custom_components.forecourt.station.shifts import report_shift
from custom_components.forecourt.station.spreadsheet import DIALECTS, Sheet, pages

SALES_A_YEAR = 1_000_000
SOURCE = "cbc-00022246"
ZONE = ZoneInfo("America/Sao_Paulo")
END = datetime(2027, 1, 1, tzinfo=ZONE)
YEAR = SaleFilter(start=END - timedelta(days=365), end=END)
DAY = SaleFilter(start=END - timedelta(days=1), end=END)
FUELS = ("Petrol", "Ethanol", "Diesel S10", "Diesel S500")
CARDS = [f"{number:016X}" for number in range(1, 531)]

type Figures = dict[str, float]


def made_up_sales(sales: int) -> Iterator[Sale]:
    """Yield the same sales each time, evenly spread and ending at `END`."""
    draw = random.Random(1)
    spacing = timedelta(days=365) / SALES_A_YEAR
    for number in range(sales):
        nozzle = draw.randrange(4)
        volume, price = Decimal(draw.randrange(500, 8000)).scaleb(-2), Decimal("5.899")
        yield Sale(
            source=SOURCE,
            key=f"{number % 10_000:04}/{draw.getrandbits(64):016x}",
            time=END - spacing * (sales - number),
            pump=draw.randrange(1, 49),
            nozzle=nozzle + 1,
            fuel=FUELS[nozzle],
            volume=volume,
            amount=round(volume * price, 2),
            price=price,
            attendant=draw.choice(CARDS[:30]),
            customer=draw.choice(CARDS[30:]),
        )


def fill(path: Path, sales: int) -> None:
    """Write a ledger. Only here are commits large and not synchronous."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(
            "PRAGMA synchronous = OFF; PRAGMA cache_size = -500000"
        )
        migrate(connection)
        for batch in batched(made_up_sales(sales), 50_000, strict=False):
            with connection:
                insert_sales(connection, batch)


async def _median_ms(job: Callable[[], Awaitable[object]], repeats: int = 5) -> float:
    took = []
    for _ in range(repeats):
        started = time.perf_counter()
        await job()
        took.append(time.perf_counter() - started)
    return median(took) * 1000


async def measure_reports(ledger: Ledger) -> Figures:
    """Time a day's and a year's report in each grouping, and the open shift's."""
    figures = {}
    periods = {
        "day": DAY,
        "year": YEAR,
        "one pump's year": replace(YEAR, places=[(SOURCE, 7)]),
    }
    for name, wanted in periods.items():
        for grouping in Grouping:
            work = partial(add_up, wanted=wanted, grouping=grouping, zone=ZONE)
            figures[f"report, {name} by {grouping} (ms)"] = await _median_ms(
                partial(ledger.read, work)
            )
    figures["report, open shift (ms)"] = await _median_ms(
        lambda: ledger.read(lambda db: report_shift(db, None, {}))
    )
    return figures


async def measure_searches(ledger: Ledger) -> Figures:
    """Time a page of 1,000 sales under each filter, from the slower end."""
    filters = {
        "no filter": SaleFilter(),
        "after_id": SaleFilter(after_id=500_000),
        "day": DAY,
        "month": replace(DAY, start=END - timedelta(days=30)),
        "year": YEAR,
        "controller": SaleFilter(places=[(SOURCE,)]),
        "pump": SaleFilter(places=[(SOURCE, 7)]),
        "nozzle": SaleFilter(places=[(SOURCE, 7, 2)]),
        "unused nozzle": SaleFilter(places=[(SOURCE, 7, 5)]),
        "card": SaleFilter(card=CARDS[100]),
        "unused card": SaleFilter(card="A" * 16),
        "card, pump and year": replace(YEAR, places=[(SOURCE, 7)], card=CARDS[0]),
    }
    figures = {}
    for name, wanted in filters.items():
        ends = [
            partial(select_sales, wanted=wanted, limit=1000, newest=newest)
            for newest in (False, True)
        ]
        took = [await _median_ms(partial(ledger.read, work)) for work in ends]
        figures[f"sales, {name} (ms)"] = max(took)
    return figures


async def measure_export(ledger: Ledger) -> Figures:
    """Return the peak of Python's memory while exporting ever longer periods."""
    sheet = Sheet(DIALECTS["en"], ZONE, flags={}, controllers={})
    figures = {}
    for name, days in (("4 days", 4), ("40 days", 40), ("year", 365)):
        tracemalloc.start()
        async for page in pages(ledger, replace(DAY, start=END - timedelta(days=days))):
            sheet.lines(page, {})
        figures[f"export, {name}, peak (MB)"] = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
    return figures


async def measure_recording(ledger: Ledger) -> Figures:
    """Time the booking of one sale with a driver's place, until it is on disk."""
    journal = LedgerJournal(ledger, SOURCE, {}, lambda: END)
    await journal.load()
    sales, places = made_up_sales(300), count()

    async def book() -> None:
        sale = replace(next(sales), key=uuid4().hex, time=END)
        await journal.book([sale], {"cursor": next(places)})

    return {"recording a sale (ms)": await _median_ms(book, 300)}


async def measure(sales: int = SALES_A_YEAR) -> Figures:
    """Return every figure for a ledger of so many sales, in a temporary folder."""
    with TemporaryDirectory() as folder:
        ledger = Ledger(Path(folder, "forecourt", "ledger.db"))
        await asyncio.to_thread(fill, ledger.path, sales)
        figures = {"file (MB)": ledger.path.stat().st_size / 1e6}
        try:
            for part in (
                measure_reports,
                measure_searches,
                measure_export,
                measure_recording,
            ):
                figures |= await part(ledger)
        finally:
            await ledger.close()
    return figures


def main() -> None:
    """Print the figures, in a column for each size."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sales", type=int, nargs="*", default=[SALES_A_YEAR])
    sizes = parser.parse_args().sales
    columns = [asyncio.run(measure(sales)) for sales in sizes]
    print(f"{'sales':45}", *(f"{sales:12,}" for sales in sizes))
    for name in columns[0]:
        print(f"{name:45}", *(f"{figures[name]:12.1f}" for figures in columns))


if __name__ == "__main__":
    main()
