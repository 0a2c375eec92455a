"""Holding each start of fuel against what was asked for, and against lock-downs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from forecourt_lab.simulators import Authorization

from .alarms import IN_FLIGHT
from .record import LockDown, Place, Record, Span, Violation

SERVED_WITHIN = 10.0
"""Seconds after hanging up in which the answer to a lift may still be on its way."""


def check_starts(record: Record, place: Place, starts: Sequence[Authorization]) -> None:
    """Note what is wrong with the starts and the flow at one pump or shower."""
    locks = [_as_promised(record, lock) for lock in record.lock_downs]
    locks = [lock for lock in locks if place in lock.places]
    unused = sorted(_permissions(record, place, locks), key=lambda span: span.end)
    for start in starts:
        if any(start.time in lock.span for lock in locks):
            record.violate(Violation.UNDER_LOCK_DOWN, f"{place}: {start}")
        elif permission := next((span for span in unused if start.time in span), None):
            unused.remove(permission)
        else:
            record.violate(Violation.UNREQUESTED, f"{place}: {start}")
    for lock in locks:
        confirmed = Span(lock.confirmed, lock.span.end)
        if flows := [moment for moment in record.flows[place] if moment in confirmed]:
            record.violate(Violation.FLOW, f"{place}: at {flows[0]} in {confirmed}")


def _as_promised(record: Record, lock: LockDown) -> LockDown:
    """Return a lock-down that ends with its process unless it reached the disk."""
    if lock.on_disk:
        return lock
    life = record.life_at(lock.span.start - IN_FLIGHT)
    end = min(lock.span.end, life.end if life else lock.span.start)
    return replace(lock, span=Span(lock.span.start, end))


def _permissions(
    record: Record, place: Place, locks: Sequence[LockDown]
) -> Iterator[Span]:
    """Yield the stretches that each allow one start."""
    for request in record.requests[place]:
        yield Span(request.start, request.end + IN_FLIGHT)
    for lift in record.lifts[place]:
        # A nozzle that is found out after a restart or a release asks for nothing.
        life = record.life_at(lift.start)
        if life and not any(lift.start in lock.span for lock in locks):
            yield Span(lift.start, min(lift.end + SERVED_WITHIN, life.end + IN_FLIGHT))
