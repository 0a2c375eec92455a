"""Read what is on a port, changing nothing, and save a transcript for a bug report."""

from argparse import ArgumentParser, Namespace
import asyncio
from pathlib import Path
import sys

from ..paths import ROOT
from ..simulators import KINDS
from .environment import add_provisioned_flag, start_again_in_environment

_SETTINGS = ("baudrate", "addresses", "line_format", "numbering")


def add_arguments(parser: ArgumentParser) -> None:
    """Describe the command line."""
    parser.add_argument("kind", type=str.lower, choices=sorted(KINDS))
    parser.add_argument(
        "url",
        help="a serial port, HOST, HOST:PORT, or a URL such as rfc2217://HOST:PORT",
    )
    parser.add_argument("--baudrate", type=int, help="default: the make's usual speed")
    parser.add_argument(
        "--addresses", help="for azt and iskra, such as '1-4, 7' (default: scan all)"
    )
    parser.add_argument(
        "--line-format", choices=("7e2", "8n2"), help="for azt (default: 7e2)"
    )
    parser.add_argument(
        "--numbering", choices=("hex", "decimal"), help="for iskra (default: hex)"
    )
    parser.add_argument(
        "--output", type=Path, help="the transcript (default: forecourt-KIND-TIME.json)"
    )
    add_provisioned_flag(parser)


def run(arguments: Namespace) -> None:
    """Move into Home Assistant's environment, and probe with the real driver."""
    given = {
        name: value
        for name in (*_SETTINGS, "output")
        if (value := getattr(arguments, name)) is not None
    }
    if not arguments.provisioned:
        flags = [f"--{name.replace('_', '-')}={value}" for name, value in given.items()]
        start_again_in_environment("probe", *flags, "--", arguments.kind, arguments.url)

    sys.path.insert(0, str(ROOT))
    from ..probe import run_probe  # noqa: PLC0415  # It needs that environment.

    output = given.pop("output", None)
    asyncio.run(run_probe(arguments.kind, arguments.url, given, output))
