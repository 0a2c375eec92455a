"""Run the fault campaign, print its figures, and fail on any violation."""

import argparse
import asyncio
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
import shutil
import sys
import tempfile

from forecourt_lab.errors import LabError

from .campaign import Campaign, Settings
from .equipment import PLANS
from .record import Record, Violation

EXAMPLES = 5


def parse(arguments: Sequence[str] | None) -> Settings:
    """Return the settings on a command line."""
    parser = argparse.ArgumentParser(prog="scripts/soak", description=__doc__)
    for name, kind, meaning in (
        ("seed", int, "of every random choice"),
        ("sales", int, "the least that must be made"),
        ("kills", int, "how often Home Assistant gets SIGKILL"),
        ("reloads", int, "of entries at the end, to measure leaks"),
        ("life", float, "mean seconds between a start-up and its kill"),
        ("limit", float, "seconds after which to stop waiting for sales"),
    ):
        default = getattr(Settings, name)
        meaning_and_default = f"{meaning} (default: {default})"
        parser.add_argument(
            f"--{name}", type=kind, default=default, help=meaning_and_default
        )
    parser.add_argument(
        "--links",
        nargs="+",
        choices=PLANS,
        default=list(PLANS),
        metavar="LINK",
        help=f"some of: {', '.join(PLANS)} (default: all)",
    )
    parser.add_argument(
        "--break-order",
        action="store_true",
        help="acknowledge a sale before storing it, in a copy: the run must then fail",
    )
    options = vars(parser.parse_args(arguments))
    options["links"] = list(dict.fromkeys(options["links"]))
    return Settings(**options)


def report(record: Record) -> Iterator[str]:
    """Yield the lines of the report."""
    for title, figures in (
        ("Answers to actions", dict(sorted(record.answers.items()))),
        ("What was done", dict(sorted(record.done.items()))),
        ("Outcome", record.figures),
    ):
        yield f"\n{title}"
        yield from (f"  {name:<52}{value:>16}" for name, value in figures.items())
    yield "\nViolations"
    for kind in Violation:
        found = record.violations.get(kind, [])
        yield f"  {kind:<52}{len(found):>16}"
        yield from (f"      {example}" for example in found[:EXAMPLES])


def main(arguments: Sequence[str] | None = None) -> int:
    """Return 0 if nothing was violated. Otherwise the run's folder is kept."""
    settings = parse(arguments)
    folder = Path(tempfile.mkdtemp(prefix="forecourt-soak-"))
    print(f"Seed {settings.seed}, in {folder}", flush=True)
    try:
        campaign = Campaign(settings, folder, partial(print, flush=True))
        record = asyncio.run(campaign.run())
    except LabError as error:
        print(f"The campaign could not be run: {error}", file=sys.stderr)
        return 2
    print(*report(record), sep="\n")
    if record.violations:
        print(f"\nFailed. The ledger, the log and the wires' last frames: {folder}")
        for link in campaign.links:
            frames = "\n".join(map(str, link.endpoint.transcript))
            (folder / f"{link.name}.txt").write_text(frames, encoding="utf-8")
        return 1
    shutil.rmtree(folder)
    return 0


if __name__ == "__main__":
    sys.exit(main())
