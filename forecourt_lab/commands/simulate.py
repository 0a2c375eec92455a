"""Run one simulated device, for use with any Home Assistant."""

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
import asyncio
from contextlib import AsyncExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import LabError
from ..ports import LOOPBACK
from ..simulators import KINDS, Device, Endpoint, Kind, Line, PtyEndpoint, TcpEndpoint
from .common import port_number, run_until_stopped, whole_number

_FASTEST_PACE = 1000


def add_arguments(parser: ArgumentParser) -> None:
    """Describe the command line."""
    kinds = "; ".join(f"{name}: {kind.title}" for name, kind in KINDS.items())
    profiles = "; ".join(
        f"{name}: {', '.join(kind.profiles)}" for name, kind in KINDS.items()
    )
    add = parser.add_argument
    add("kind", metavar="KIND", type=str.lower, choices=KINDS, help=kinds)
    add(
        "--profile",
        type=str.lower,
        help=f"the model, by default the first ({profiles})",
    )
    add("--pumps", type=whole_number(1, 255), help="how many pumps")
    add("--host", help=f"the IPv4 address to listen on (default: {LOOPBACK})")
    add(
        "--port",
        type=port_number,
        help="the TCP port; 0 for any (default: the device's own if above 1023)",
    )
    add(
        "--pty",
        nargs="?",
        const="",
        metavar="PATH",
        help="be a serial port instead, linked from PATH or from a temporary folder",
    )
    add("--paced", action="store_true", help="be as slow as the device's serial line")
    add(
        "--baudrate", type=whole_number(300, 921_600), help="be as slow as this instead"
    )
    add(
        "--customers",
        action=BooleanOptionalAction,
        default=True,
        help="have people use the equipment (default: yes)",
    )
    add("--speed", type=_speed, default=1, help="customers' speed; 1 is life")
    add("--seed", type=int, default=0, help="the same seed brings the same customers")


def run(arguments: Namespace) -> None:
    """Serve until stopped."""
    kind = KINDS[arguments.kind]
    try:
        device = kind.build(arguments.profile, arguments.pumps)
    except ValueError as err:
        raise LabError(str(err)) from err
    run_until_stopped(_serve(kind, _endpoint(kind, device, arguments), arguments))


def _speed(text: str) -> float:
    try:
        if 0 < (speed := float(text.replace(",", "."))) <= _FASTEST_PACE:
            return speed
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number above 0, up to {_FASTEST_PACE}")


def _line(kind: Kind[Any], arguments: Namespace) -> Line | None:
    if kind.line is None:
        if arguments.paced or arguments.baudrate or arguments.pty is not None:
            raise LabError(f"a {kind.title} has no serial line")
        return None
    if arguments.baudrate:
        return replace(kind.line, baudrate=arguments.baudrate)
    return kind.line if arguments.paced else None


def _endpoint(kind: Kind[Any], device: Device, arguments: Namespace) -> Endpoint:
    line = _line(kind, arguments)
    if arguments.pty is not None:
        if arguments.host or arguments.port is not None:
            raise LabError("--pty cannot be combined with --host or --port")
        path = Path(arguments.pty).expanduser().absolute() if arguments.pty else None
        return PtyEndpoint(device, path, line=line)

    port = arguments.port
    if port is None:
        # Ports below 1024 need root.
        port = kind.tcp_port if kind.tcp_port and kind.tcp_port >= 1024 else 0
    endpoint = TcpEndpoint(device, port, line=line)
    endpoint.host = arguments.host or LOOPBACK
    return endpoint


async def _serve(kind: Kind[Any], endpoint: Endpoint, arguments: Namespace) -> None:
    async with AsyncExitStack() as stack:
        try:
            await stack.enter_async_context(endpoint)
        except OSError as err:
            where = (
                f"listen on {endpoint.host}:{endpoint.port}"
                if isinstance(endpoint, TcpEndpoint)
                else f"create {arguments.pty or 'a pty'}"
            )
            raise LabError(f"cannot {where} ({err.strerror})") from err
        if arguments.customers:
            await stack.enter_async_context(
                kind.customers(
                    endpoint.device, seed=arguments.seed, pace=arguments.speed
                )
            )
        profile = arguments.profile or kind.profiles[0]
        print(f"{kind.title} ({profile}) at {endpoint.url}")
        print("Press Ctrl-C to stop.", flush=True)
        await asyncio.Event().wait()
