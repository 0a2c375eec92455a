"""The benchmarks still run. Their figures are not judged here."""

import asyncio
from contextlib import asynccontextmanager
from dataclasses import replace

import pytest

from benchmarks import ledger
from benchmarks.__main__ import ROWS
from benchmarks.bench import QUICK, Bench
from benchmarks.figures import HEADING, Figure, percentile
from benchmarks.made_up import Shape


async def test_the_rows_give_figures(tmp_path):
    """To save starts, all the rows share one Home Assistant, at the same time."""
    path = Shape(QUICK.sales_a_year, years=1).build(tmp_path)
    async with Bench(QUICK, tmp_path).home(path) as shared:

        class SharedBench(Bench):
            @asynccontextmanager
            async def home(self, ledger=None):
                yield shared

        bench = SharedBench(QUICK, tmp_path)
        # It needs a Home Assistant for each ledger.
        rows = [row for row in ROWS.values() if row is not ledger.tenfold]
        found = await asyncio.gather(*(row(bench) for row in rows))

    assert [len(figures) for figures in found] == [2, 1, 1, 2, 2, 1, 4, 6, 4]
    columns = HEADING.splitlines()[0].count("|")
    assert {each.line().count("|") for row in found for each in row} == {columns}


def test_a_larger_ledger_is_judged_by_the_grouping_that_slows_most():
    small = {"day": 0.002, "pump": 0.010}
    large = {"day": 0.004, "pump": 0.011}
    sale, report = ledger.compare("Larger", (0.002, 0.0025), (small, large))
    assert (sale.value, sale.missed) == (1.25, False)
    assert (report.value, report.missed) == (2, True)


@pytest.mark.parametrize(
    ("limit", "beyond"), [({"at_most": 20}, 20.1), ({"at_least": 20}, 19.9)]
)
def test_a_miss_is_shown_as_one(limit, beyond):
    figure = Figure(name="Lag", value=20, unit="ms", **limit)
    assert "| met |" in figure.line()
    assert "missed" in replace(figure, value=beyond).line()


def test_percentiles_are_samples():
    assert [percentile(range(200, 0, -1), p) for p in (50, 99, 100)] == [100, 198, 200]
