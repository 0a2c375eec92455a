"""Wait for a condition instead of for a length of time."""

import asyncio
from collections.abc import Awaitable, Callable
from inspect import isawaitable
from time import monotonic
from typing import TypeVar, overload

# Generous, because it runs out only when something is wrong.
PATIENCE = 30.0
_INTERVAL = 0.05

_T = TypeVar("_T")


@overload
async def wait_for(
    probe: Callable[[], Awaitable[_T | None]], what: str = ..., timeout: float = ...
) -> _T: ...
@overload
async def wait_for(
    probe: Callable[[], _T | None], what: str = ..., timeout: float = ...
) -> _T: ...
async def wait_for(
    probe: Callable[[], object], what: str = "the condition", timeout: float = PATIENCE
) -> object:
    """Call `probe`, plain or async, until it gives something true; return that."""
    deadline = monotonic() + timeout
    while True:
        found = probe()
        result = await found if isawaitable(found) else found
        if result:
            return result
        if monotonic() > deadline:
            raise TimeoutError(f"waited {timeout:g} s for {what}")
        await asyncio.sleep(_INTERVAL)
