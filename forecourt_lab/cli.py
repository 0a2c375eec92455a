"""The `forecourt` command."""

from argparse import ArgumentParser
from collections.abc import Sequence
import signal
import sys

from .commands import demo, install, probe, simulate
from .errors import LabError
from .install import integration_version

# Each has `add_arguments(parser)` and `run(arguments)`; its docstring is its help.
COMMANDS = {"demo": demo, "simulate": simulate, "probe": probe, "install": install}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one subcommand and return the exit status."""
    parser = ArgumentParser(
        prog="forecourt", description="Run a fuel station from Home Assistant."
    )
    parser.add_argument(
        "--version", action="version", version=f"forecourt {integration_version()}"
    )
    subparsers = parser.add_subparsers(dest="command", required=True)
    for name, command in COMMANDS.items():
        command.add_arguments(
            subparsers.add_parser(
                name, help=command.__doc__, description=command.__doc__
            )
        )
    arguments = parser.parse_args(argv)
    try:
        COMMANDS[arguments.command].run(arguments)
    except LabError as err:
        print(f"forecourt {arguments.command}: {err}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 0
