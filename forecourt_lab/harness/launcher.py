"""Run Home Assistant confined to loopback. A script for its own interpreter.

No setting does this. Even without `default_config`, the marketplace fetches its
catalogue, the frontend has brand icons and map tiles fetched, the first HTTP client
session opens mDNS sockets, and recovery mode may listen on every interface.
"""

from collections.abc import Sequence
import errno
from ipaddress import ip_address
import os
import signal
import socket
import sys
import threading
from typing import Any

_SOCKET_EVENTS = {"socket.bind", "socket.connect", "socket.sendmsg", "socket.sendto"}
_LOOKUP_EVENTS = {"socket.getaddrinfo", "socket.gethostbyaddr", "socket.gethostbyname"}


def _require_loopback(host: str | bytes) -> None:
    name = os.fsdecode(host)
    try:
        allowed = ip_address(name).is_loopback
    except ValueError:
        allowed = name == "localhost"
    if not allowed:
        raise OSError(errno.ENETUNREACH, f"{name!r} is not on loopback")


def confine(event: str, arguments: Sequence[Any]) -> None:
    """Refuse, as an audit hook, every address and name but loopback's."""
    if event in _SOCKET_EVENTS:
        sock, address = arguments
        if address and sock.family in {socket.AF_INET, socket.AF_INET6}:
            _require_loopback(address[0])
    elif event in _LOOKUP_EVENTS and arguments[0] is not None:
        _require_loopback(arguments[0])


def _stop_with_parent() -> None:
    """Stop when the parent's end of standard input closes, however the parent died."""
    os.read(sys.stdin.fileno(), 1)
    os.kill(os.getpid(), signal.SIGTERM)


def main() -> int:
    """Start Home Assistant with this script's arguments."""
    sys.addaudithook(confine)
    threading.Thread(target=_stop_with_parent, daemon=True).start()

    # Imported late, so that nothing runs before the hook is in place.
    from aiohttp import ThreadedResolver  # noqa: PLC0415
    from homeassistant import __main__ as core, bootstrap  # noqa: PLC0415
    from homeassistant.helpers import aiohttp_client  # noqa: PLC0415

    class Resolver(ThreadedResolver):
        """Looks names up where the hook sees it; the stock resolver does so in C."""

        real_close = ThreadedResolver.close

    vars(aiohttp_client)["_async_make_resolver"] = lambda _hass: Resolver()
    bootstrap.DEFAULT_INTEGRATIONS.discard("marketplace")
    return core.main()


if __name__ == "__main__":
    sys.exit(main())
