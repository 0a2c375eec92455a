"""Which exchanges go wrong, and how."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from random import Random

Match = bytes | Callable[[bytes], bool]


def matches(match: Match, request: bytes) -> bool:
    """Tell whether a request contains the bytes, or satisfies the predicate."""
    return match in request if isinstance(match, bytes) else match(request)


class Fault(StrEnum):
    """Something that happens to one exchange."""

    REQUEST_LOST = "request_lost"
    REPLY_LOST = "reply_lost"
    LATE = "late"
    SPLIT = "split"
    JOINED = "joined"
    ECHOED = "echoed"
    CORRUPTED = "corrupted"
    NOISE = "noise"
    CANNED = "canned"


@dataclass
class Rule:
    """A fault waiting for its request. `times` is what remains; None is forever."""

    fault: Fault
    match: Match = b""
    times: int | None = 1
    skip: int = 0
    delay: float | None = None
    data: bytes | None = None


class Faults:
    """The faults planned for one endpoint."""

    def __init__(self) -> None:
        """Start with a perfect wire."""
        self.counts: Counter[Fault] = Counter()
        self._rules: list[Rule] = []
        self._rates: dict[Fault, float] = {}
        self._random_delay: float | None = None
        self._random = Random(0)

    def add(
        self,
        fault: Fault,
        match: Match = b"",
        *,
        times: int | None = 1,
        skip: int = 0,
        delay: float | None = None,
        data: bytes | None = None,
    ) -> Rule:
        """Spoil the next `times` matching exchanges, after letting `skip` pass."""
        if fault is Fault.CANNED and data is None:
            raise ValueError("A canned reply needs data")
        rule = Rule(fault, match, times, skip, delay, data)
        self._rules.append(rule)
        return rule

    def randomize(
        self, rates: Mapping[Fault, float], *, seed: int = 0, delay: float | None = None
    ) -> None:
        """Give each exchange these chances of a fault; `delay` is for late replies."""
        if Fault.CANNED in rates:
            raise ValueError("A canned reply cannot be random")
        if sum(rates.values()) > 1 or any(rate < 0 for rate in rates.values()):
            raise ValueError("Rates must not be negative or add up to more than 1")
        self._rates = dict(rates)
        self._random_delay = delay
        self._random = Random(seed)

    def clear(self) -> None:
        """Forget all rules and rates."""
        self._rules.clear()
        self._rates.clear()

    def pick(self, request: bytes) -> Rule | None:
        """Decide what happens to this exchange."""
        if rule := self._planned(request) or self._by_chance():
            self.counts[rule.fault] += 1
        return rule

    def corrupt(self, reply: bytes) -> bytes:
        """Flip one of the low seven bits, which all five protocols use, of one byte."""
        if not reply:
            return reply
        damaged = bytearray(reply)
        damaged[self._random.randrange(len(reply))] ^= 1 << self._random.randrange(7)
        return bytes(damaged)

    def noise(self) -> bytes:
        """Return a few random bytes."""
        return self._random.randbytes(self._random.randint(1, 8))

    def _planned(self, request: bytes) -> Rule | None:
        for rule in self._rules:
            if rule.times == 0 or not matches(rule.match, request):
                continue
            if rule.skip:
                rule.skip -= 1
                continue
            if rule.times is not None:
                rule.times -= 1
            return rule
        return None

    def _by_chance(self) -> Rule | None:
        if not self._rates:
            return None
        draw = self._random.random()
        for fault, rate in self._rates.items():
            if (draw := draw - rate) < 0:
                late = fault is Fault.LATE
                return Rule(fault, delay=self._random_delay if late else None)
        return None
