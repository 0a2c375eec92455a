"""Finding out which addresses answer."""

from collections.abc import AsyncIterator, Callable, Collection, Sequence
from contextlib import suppress
import time
from typing import Any

from ...model import NoReplyError
from ..base import Progress
from .addresses import format_addresses
from .session import Query, Session


async def scan[T](
    session: Session,
    typed: Sequence[int],
    highest: int,
    poll: Callable[[int], Query[T]],
    progress: Progress,
) -> AsyncIterator[tuple[int, T | None]]:
    """Ask the typed addresses, or else all, and yield each with its reply or None."""
    candidates = typed or range(1, highest + 1)
    for done, address in enumerate(candidates):
        progress(done / len(candidates))
        reply = None
        # Not waiting out late replies saves a third of a scan. A hit is asked again.
        for _ in range(2 if typed else 1):
            if await session.tell(poll(address), urgent=not typed) is not None:
                with suppress(NoReplyError):
                    reply = await session.agreed(poll(address), same=lambda *_: True)
                break
        yield address, reply


def found_data(
    session: Session, typed: Sequence[int], found: Collection[int]
) -> dict[str, Any]:
    """Return the entry data after a scan. A typed address stays, though silent."""
    if not found:
        target = session.link.target
        if typed:
            names = format_addresses(typed)
            raise NoReplyError("addresses_silent", target=target, addresses=names)
        raise NoReplyError("no_reply", target=target)
    return address_data(typed or found)


def address_data(addresses: Collection[int]) -> dict[str, Any]:
    """Return the entry data for a new list, which brings back pumps removed before."""
    return {"addresses": format_addresses(addresses), "listed_at": time.time()}
