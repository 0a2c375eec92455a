"""Loopback ports."""

import socket

from .errors import LabError

LOOPBACK = "127.0.0.1"


def reserve_port(port: int = 0) -> socket.socket:
    """Bind a loopback port (0 for any free one) without listening on it."""
    holder = socket.socket()
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        holder.bind((LOOPBACK, port))
    except OSError as err:
        holder.close()
        raise LabError(
            f"cannot listen on {LOOPBACK}:{port} ({err.strerror});"
            " choose another port with --port"
        ) from err
    return holder
