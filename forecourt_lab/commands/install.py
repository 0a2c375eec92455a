"""Copy the integration into a Home Assistant configuration folder."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..install import install, integration_version


def add_arguments(parser: ArgumentParser) -> None:
    """Describe the command line."""
    parser.add_argument(
        "config_dir",
        metavar="CONFIG_DIR",
        type=Path,
        help="the folder that holds configuration.yaml",
    )


def run(arguments: Namespace) -> None:
    """Install, and say what comes next."""
    target = install(arguments.config_dir.expanduser())
    print(f"Installed Forecourt {integration_version()} in {target}.")
    print("Restart Home Assistant, then add it under Settings > Devices & services.")
