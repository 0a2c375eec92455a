"""What several subcommands share: argument types, and stopping on a signal."""

from argparse import ArgumentTypeError
import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
import signal


def whole_number(lowest: int, highest: int) -> Callable[[str], int]:
    """Return an argument type that takes a number within limits."""

    def parse(text: str) -> int:
        with suppress(ValueError):
            if lowest <= (number := int(text)) <= highest:
                return number
        raise ArgumentTypeError(
            f"{text!r} is not a whole number from {lowest} to {highest}"
        )

    return parse


port_number = whole_number(0, 65535)


def run_until_stopped(work: Awaitable[None]) -> None:
    """Run `work`; Ctrl-C, SIGTERM or a closed terminal cancels it, so it tidies up."""

    async def supervise() -> None:
        task = asyncio.ensure_future(work)
        for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)
        with suppress(asyncio.CancelledError):
            await task

    asyncio.run(supervise())
