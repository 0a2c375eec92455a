"""Start a real Home Assistant with a simulated station and its customers."""

from argparse import SUPPRESS, ArgumentParser, Namespace
import os

from ..paths import PACKAGE
from ..ports import reserve_port
from ..provision.environments import ensure_demo_environment
from .common import port_number, run_until_stopped

_LANGUAGES = {"en": "en", "pt": "pt-BR", "pt-br": "pt-BR", "ru": "ru"}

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


def add_arguments(parser: ArgumentParser) -> None:
    """Describe the command line."""
    parser.add_argument(
        "--port",
        type=port_number,
        default=8123,
        help="Home Assistant's port on loopback; 0 for any (default: %(default)s)",
    )
    parser.add_argument(
        "--language",
        type=_language,
        choices=sorted(set(_LANGUAGES.values())),
        default="en",
        help="of the pages and of the names of things (default: %(default)s)",
    )
    parser.add_argument("--provisioned", action="store_true", help=SUPPRESS)


def run(arguments: Namespace) -> None:
    """Move into Home Assistant's environment, then run the demo until stopped."""
    if arguments.provisioned:
        from ..demo import run_demo  # noqa: PLC0415  # It needs that environment.

        run_until_stopped(run_demo(arguments.port, arguments.language))
        return

    # Before minutes of downloading, not after.
    reserve_port(arguments.port).close()
    python = str(ensure_demo_environment())
    os.execv(  # noqa: S606
        python,
        [
            *(python, "-I", "-c", _REENTER, str(PACKAGE / "__init__.py")),
            *("demo", "--provisioned"),
            *(f"--port={arguments.port}", f"--language={arguments.language}"),
        ],
    )


def _language(text: str) -> str:
    return _LANGUAGES.get(text.lower().replace("_", "-"), text)
