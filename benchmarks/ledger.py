"""Large ledgers, through the actions and the export of a real Home Assistant."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from contextlib import AsyncExitStack
from datetime import timedelta
from itertools import pairwise
from statistics import median
import time
from typing import Any
from urllib.parse import urlencode

from custom_components.forecourt.station.ledger.totals import Grouping
from forecourt_lab.errors import LabError
from forecourt_lab.harness import Json, wait_for
from forecourt_lab.simulators import Concentrator

from .bench import Bench, Home, Size
from .equipment import PATIENCE, Added, added_concentrator, concentrator
from .figures import Figure, ms
from .made_up import END, SOURCE, Shape

ADVANCE = b"(&I"
SALES_AT_A_TIME = 5
EXPORT_GROWTH_MB = 5
"""What "constant" allows for: an allocator's slack, and a few per cent of the file."""

type Unit = Added[Concentrator]
type Times = dict[Grouping, float]


def _period(days: int, days_ago: int = 0) -> dict[str, str]:
    end = END - timedelta(days=days_ago)
    return {"start": (end - timedelta(days=days)).isoformat(), "end": end.isoformat()}


async def _open(
    bench: Bench, stack: AsyncExitStack, shapes: Sequence[Shape]
) -> tuple[list[Home], list[Unit]]:
    """Start a Home Assistant on each ledger, with the concentrator that filled it."""
    paths = [await asyncio.to_thread(shape.build, bench.ledgers) for shape in shapes]
    homes, units = await bench.homes(stack, paths), []
    for home in homes:
        device = concentrator(bench.size.pumps)
        device.serial_number = SOURCE.removeprefix("cbc-")
        adding = added_concentrator(home, device, line=None, sales_mode="consume")
        units.append(await stack.enter_async_context(adding))
    await asyncio.sleep(bench.size.settling)
    return homes, units


async def _timed(unit: Unit, action: str, **fields: Any) -> tuple[float, Json]:
    started = time.monotonic()
    response = await unit.api.query(f"forecourt.{action}", **fields)
    return time.monotonic() - started, response


async def _reports(
    units: Sequence[Unit], periods: Sequence[dict[str, str]], **fields: Any
) -> list[Times]:
    """Return each ledger's median time by grouping. The ledgers take turns."""
    took: list[defaultdict[Grouping, list[float]]] = [defaultdict(list) for _ in units]
    for period in periods:
        for grouping in Grouping:
            for unit, times in zip(units, took, strict=True):
                seconds, report = await _timed(
                    unit, "get_report", group_by=grouping, **period, **fields
                )
                if not report["total"]["count"]:
                    raise LabError(f"the report of {period} is empty")
                times[grouping].append(seconds)
    return [{key: median(each) for key, each in times.items()} for times in took]


def _slowest(name: str, times: Times, count: int, at_most: float | None) -> Figure:
    grouping = max(times, key=times.__getitem__)
    return Figure(
        name=name,
        value=times[grouping] * 1000,
        unit="ms",
        at_most=at_most,
        detail=f"median of {count} by {grouping}, the slowest grouping;"
        f" the quickest takes {ms(min(times.values()))}",
    )


async def _recording(units: Sequence[Unit], sales: int) -> list[float]:
    """Return each ledger's median time from a sale's reading to its acknowledgement."""
    started = time.monotonic()

    async def sell(unit: Unit) -> None:
        unit.device.add_sales(SALES_AT_A_TIME)
        await wait_for(
            lambda: not unit.device.sales.unread(unit.endpoint.port),
            "the sales to be taken",
            PATIENCE,
        )

    for _ in range(max(1, sales // SALES_AT_A_TIME)):
        for unit in units:
            await sell(unit)
    return [
        median(
            after.time - before.time
            for before, after in pairwise(unit.since(started))
            if after.request.startswith(ADVANCE)
        )
        for unit in units
    ]


async def _export(home: Home, days: int) -> tuple[int, float]:
    """Return the sales exported, and the most memory that was held meanwhile."""
    path = f"/api/forecourt/sales.csv?{urlencode(_period(days))}"
    download, peak = asyncio.create_task(home.api.rest("GET", path)), 0.0
    while not download.done():
        await asyncio.wait([download], timeout=0.05)
        peak = max(peak, home.resident_mb())
    return download.result().count(b"\n") - 1, peak


def _days(size: Size) -> list[dict[str, str]]:
    return [_period(1, days_ago) for days_ago in range(size.repeats)]


async def _of_a_year(size: Size, home: Home, unit: Unit) -> list[Figure]:
    years = [_period(365)] * max(1, size.repeats // 6)
    (day,) = await _reports([unit], _days(size))
    (year,) = await _reports([unit], years)
    (narrow,) = await _reports([unit], years, device_id=(await unit.pump_ids())[0])
    (few, low), (every, high) = await _export(home, 36), await _export(home, 365)
    if every != size.sales_a_year:
        raise LabError(f"the export has {every} sales, not {size.sales_a_year}")
    return [
        _slowest(f"Ledger of {every:,} sales: a day's report", day, size.repeats, 50),
        _slowest("A year's report", year, len(years), 1000),
        _slowest("A year's report of one pump", narrow, len(years), 1000),
        Figure(
            name="Export: peak memory of a year above that of 36 days",
            value=high - low,
            unit="MB",
            at_most=EXPORT_GROWTH_MB,
            detail=f"{high:.0f} MB for {every:,} sales, {low:.0f} MB for {few:,}",
        ),
    ]


async def one_year(bench: Bench) -> list[Figure]:
    """Time the reports of a year's ledger, and weigh its export."""
    async with AsyncExitStack() as stack:
        shape = Shape(bench.size.sales_a_year, years=1)
        (home,), (unit,) = await _open(bench, stack, [shape])
        return await _of_a_year(bench.size, home, unit)


async def tenfold(bench: Bench) -> list[Figure]:
    """Measure `one_year`, and compare it to ten years and to a ten times busier one."""
    size = bench.size
    sales = size.sales_a_year
    shapes = [Shape(sales, 1), Shape(10 * sales, 10), Shape(10 * sales, 1)]
    async with AsyncExitStack() as stack:
        homes, units = await _open(bench, stack, shapes)
        figures = await _of_a_year(size, homes[0], units[0])
        day, *larger_days = await _reports(units, _days(size) * 3)
        sale, *larger_sales = await _recording(units, size.samples // 4)
    names = ("Ten years at that rate", "Ten times the sales a day")
    for name, times, seconds in zip(names, larger_days, larger_sales, strict=True):
        figures += compare(name, (sale, seconds), (day, times))
    return figures


def compare(
    name: str, recording: tuple[float, float], reports: tuple[Times, Times]
) -> list[Figure]:
    """Return how much slower a larger ledger is. Each pair has the smaller first."""
    small, large = reports
    worst = max(small, key=lambda grouping: large[grouping] / small[grouping])
    return [
        Figure(
            name=f"{name}: {work}",
            value=after / before,
            unit="×",
            at_most=1.5,
            detail=f"{ms(after)} against {ms(before)}{remark}",
        )
        for work, (before, after), remark in (
            ("recording a sale", recording, ""),
            (
                "a day's report",
                (small[worst], large[worst]),
                f" by {worst}, the grouping that slows most",
            ),
        )
    ]
