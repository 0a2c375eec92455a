"""Start a real Home Assistant with a simulated station and its customers."""

from argparse import ArgumentParser, Namespace

from ..ports import reserve_port
from .common import port_number, run_until_stopped
from .environment import add_provisioned_flag, start_again_in_environment

_LANGUAGES = {"en": "en", "pt": "pt-BR", "pt-br": "pt-BR", "ru": "ru"}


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
    add_provisioned_flag(parser)


def run(arguments: Namespace) -> None:
    """Move into Home Assistant's environment, then run the demo until stopped."""
    if arguments.provisioned:
        from ..demo import run_demo  # noqa: PLC0415  # It needs that environment.

        run_until_stopped(run_demo(arguments.port, arguments.language))
        return

    # Before minutes of downloading, not after.
    reserve_port(arguments.port).close()
    start_again_in_environment(
        "demo", f"--port={arguments.port}", f"--language={arguments.language}"
    )


def _language(text: str) -> str:
    return _LANGUAGES.get(text.lower().replace("_", "-"), text)
