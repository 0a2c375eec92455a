"""What the campaign did and saw. Times are `time.monotonic`, as in the simulators."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from enum import StrEnum
import math
from typing import Any

type Place = tuple[str, int]
"""A link's name, and the number of a pump or shower."""


class Violation(StrEnum):
    """What must never happen."""

    LOST = "sales lost"
    DOUBLED = "sales doubled"
    WRONG = "wrong figures without a flag"
    FALSE_ALARM = "flags and gaps without a cause"
    UNREQUESTED = "unrequested starts"
    UNDER_LOCK_DOWN = "authorisations under lock-down"
    FLOW = "fuel or water under a confirmed lock-down"
    DROP = "false drops of a total"
    RISE = "false rises of a total"
    REPLAY = "events replayed or invented"
    CODE = "shower codes lost, doubled or unrequested"
    RECOVERY = "failures to recover without a reload"
    CRASH = "tracebacks, hung actions and untranslated errors"
    LEAK = "leaks over the reloads"
    SHORTFALL = "shortfalls of the campaign itself"


@dataclass(slots=True)
class Span:
    """A stretch of time, which may not have ended."""

    start: float
    end: float = math.inf

    def __contains__(self, moment: float) -> bool:
        """Return whether a moment lies within."""
        return self.start <= moment <= self.end


@dataclass(slots=True)
class LockDown:
    """One lock-down, from when Home Assistant had it until its release was asked."""

    places: frozenset[Place]
    span: Span
    confirmed: float = math.inf
    on_disk: bool = False
    """Otherwise it is not promised to outlast the process."""


@dataclass
class Record:
    """All that the checks need besides the simulators and the ledger."""

    requests: defaultdict[Place, list[Span]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """Each allows one start."""
    lifts: defaultdict[Place, list[Span]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """Of the nozzles of `free` pumps."""
    flows: defaultdict[Place, list[float]] = field(
        default_factory=lambda: defaultdict(list)
    )
    lock_downs: list[LockDown] = field(default_factory=list)
    lives: list[Span] = field(default_factory=list)
    """Of Home Assistant's processes."""
    states: defaultdict[str, list[dict[str, Any]]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """Each state of the watched entities that a client was sent."""
    codes_asked: int = 0
    codes_given: list[str] = field(default_factory=list)
    done: Counter[str] = field(default_factory=Counter)
    """How often each fault struck."""
    answers: Counter[str] = field(default_factory=Counter)
    figures: dict[str, int | str] = field(default_factory=dict)
    violations: defaultdict[Violation, list[str]] = field(
        default_factory=lambda: defaultdict(list)
    )

    def violate(self, kind: Violation, what: str) -> None:
        """Note one violation."""
        self.violations[kind].append(what)

    def life_at(self, moment: float) -> Span | None:
        """Return the life of the process that existed at a moment."""
        return next((life for life in self.lives if moment in life), None)
