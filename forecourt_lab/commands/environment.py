"""Running a subcommand where Home Assistant and its Python are installed."""

from argparse import SUPPRESS, ArgumentParser
import os
from typing import NoReturn

from ..paths import PACKAGE
from ..provision.environments import ensure_demo_environment

# Loads this package alone. The folder around it may be another Python's site-packages,
# which must stay off the path.
_REENTER = """
import importlib.util, sys
spec = importlib.util.spec_from_file_location("forecourt_lab", sys.argv[1])
sys.modules[spec.name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[spec.name])
from forecourt_lab.cli import main
sys.exit(main(sys.argv[2:]))
"""


def add_provisioned_flag(parser: ArgumentParser) -> None:
    """Add the hidden flag by which a subcommand knows that it has arrived."""
    parser.add_argument("--provisioned", action="store_true", help=SUPPRESS)


def start_again_in_environment(command: str, *arguments: str) -> NoReturn:
    """Fetch the environment if need be, and replace this process with one in it."""
    python = str(ensure_demo_environment())
    launch = (python, "-I", "-c", _REENTER, str(PACKAGE / "__init__.py"))
    os.execv(python, [*launch, command, "--provisioned", *arguments])  # noqa: S606
