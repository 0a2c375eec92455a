"""Measure Forecourt's speed in a real Home Assistant, and print it beside the limits.

The exit status is 1 if a limit was missed.
"""

import argparse
import asyncio
from collections.abc import Awaitable, Callable, Sequence
from itertools import chain
import os
from pathlib import Path
import platform
import sys
from tempfile import TemporaryDirectory
import time

from forecourt_lab.errors import LabError
from forecourt_lab.harness import NEWEST

from . import concentrators, dispensers, ledger, load
from .bench import QUICK, Bench, Size
from .figures import HEADING, Figure

ROWS: dict[str, Callable[[Bench], Awaitable[list[Figure]]]] = {
    "cycle": dispensers.status_cycle,
    "lock-down": dispensers.lock_down,
    "block": concentrators.blocking,
    "sale": concentrators.sale_to_event,
    "catch-up": concentrators.catching_up,
    "fuelling": load.fuelling,
    "idle": load.idle,
    "controllers": load.controllers,
    "ledger": ledger.one_year,
    "large-ledger": ledger.tenfold,
}
WHOLE_RUN = (
    # Together, since both mostly wait. `controllers` includes `idle`.
    ("catch-up", "controllers"),
    # It includes `ledger`.
    ("large-ledger",),
    ("fuelling",),
    ("cycle",),
    ("lock-down",),
    ("block",),
    ("sale",),
)


async def _run(bench: Bench, steps: Sequence[Sequence[str]]) -> bool:
    """Print each row's figures as they come, and return whether all limits were met."""
    print(f"Home Assistant {NEWEST}, {platform.machine()}, {os.cpu_count()} cores\n")
    print(HEADING, flush=True)
    met, notes = True, []
    for rows in steps:
        started = time.monotonic()
        found = await asyncio.gather(*(ROWS[row](bench) for row in rows))
        for figure in chain(*found):
            print(figure.line(), flush=True)
            met &= not figure.missed
        seconds, load_average = time.monotonic() - started, os.getloadavg()[0]
        notes.append(f"{' and '.join(rows)}: {seconds:.0f} s, load {load_average:.1f}")
    print("", *notes, sep="\n")
    return met


def main() -> int:
    """Run the rows that the command line names."""
    parser = argparse.ArgumentParser("scripts/benchmark", description=__doc__)
    parser.add_argument(
        "rows", nargs="*", choices=ROWS, metavar="ROW", help=f"of {', '.join(ROWS)}"
    )
    parser.add_argument(
        "--ledgers",
        type=Path,
        metavar="FOLDER",
        help="keep the made-up ledgers (6 GB) here, so that they are built only once",
    )
    parser.add_argument(
        "--quick", action="store_true", help="tiny sizes, whose figures mean nothing"
    )
    options = parser.parse_args()
    steps = [(row,) for row in options.rows] or WHOLE_RUN
    with TemporaryDirectory(prefix="ledgers-") as scratch:
        ledgers = (options.ledgers or Path(scratch)).absolute()
        bench = Bench(QUICK if options.quick else Size(), ledgers)
        try:
            met = asyncio.run(_run(bench, steps))
        except (LabError, TimeoutError) as error:
            print(f"The benchmark failed: {error!r}", file=sys.stderr)
            return 2
    return 0 if met or options.quick else 1


if __name__ == "__main__":
    sys.exit(main())
