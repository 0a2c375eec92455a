"""Holding one pump's ledger rows against what its simulator delivered."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from forecourt_lab.harness import Json
from forecourt_lab.simulators import Delivery

from .record import Violation

FLAG = "unconfirmed"
"""The only flag that excuses a figure."""
HARMLESS_FLAGS = {FLAG, "time_estimated"}
EXACT, FLAGGED_RIGHT, FLAGGED_OFF, FLAGGED_EMPTY = (
    "sales booked exactly, with no flag",
    "flagged, and right",
    "flagged, with a figure unknown or wrong",
    "flagged, though nothing flowed",
)
# The cheapest pairing is the one with the fewest violations.
_EXCUSED, _VIOLATION = 1, 1000

type _Figures = tuple[int, Decimal | None, Decimal | None, Decimal | None]
type _Pair = tuple[Delivery | None, Json | None]


@dataclass
class Verdict:
    """How the rows and the deliveries of some pumps compare."""

    counts: Counter[str] = field(default_factory=Counter)
    violations: list[tuple[Violation, str]] = field(default_factory=list)

    def judge(
        self,
        name: str,
        deliveries: Sequence[Delivery],
        rows: Sequence[Json],
        erasures: int,
    ) -> None:
        """Add one pump, which has `erasures` outcomes that its wire cannot reveal."""
        delivered, excused = set(map(_delivered, deliveries)), 0
        for delivery, row in _pair_up(deliveries, rows):
            kind = _classify(delivery, row, delivered)
            if isinstance(kind, Violation):
                self.violations.append((kind, f"{name}: {delivery} as {_brief(row)}"))
            else:
                self.counts[kind] += 1
                excused += kind in (FLAGGED_OFF, FLAGGED_EMPTY)
        if excused > erasures:
            problem = f"{name}: {excused} flagged figures are off, {erasures} may be"
            self.violations.append((Violation.FALSE_ALARM, problem))


def _classify(
    delivery: Delivery | None, row: Json | None, delivered: set[_Figures]
) -> Violation | str:
    if row is None:
        return Violation.LOST
    flags = set(row["flags"])
    if delivery and _delivered(delivery) == _booked(row):
        expected = {"continuation"} if delivery.kind == "top_up" else set()
        if flags - HARMLESS_FLAGS - expected:
            return Violation.FALSE_ALARM
        return FLAGGED_RIGHT if FLAG in flags else EXACT
    if FLAG in flags:
        return FLAGGED_OFF if delivery else FLAGGED_EMPTY
    if delivery is None and _booked(row) in delivered:
        return Violation.DOUBLED
    return Violation.WRONG


def _pair_up(deliveries: Sequence[Delivery], rows: Sequence[Json]) -> Iterator[_Pair]:
    """Pair them in order, each at most once, as an edit distance does."""
    truth, books = list(map(_delivered, deliveries)), list(map(_booked, rows))
    if truth == books:
        yield from zip(deliveries, rows, strict=True)
        return
    flagged = [FLAG in row["flags"] for row in rows]

    def paired(i: int, j: int) -> int:
        if truth[i] == books[j]:
            return 0
        return _EXCUSED if flagged[j] else _VIOLATION * 3 // 2

    alone = [2 * _EXCUSED if flag else _VIOLATION for flag in flagged]
    # cost[i][j] is that of the first i deliveries with the first j rows.
    cost = [[sum(alone[:j]) for j in range(len(books) + 1)]]
    for i in range(len(truth)):
        above, line = cost[i], [cost[i][0] + _VIOLATION]
        for j in range(len(books)):
            both = above[j] + paired(i, j)
            line.append(min(both, above[j + 1] + _VIOLATION, line[j] + alone[j]))
        cost.append(line)

    pairs: list[_Pair] = []
    i, j = len(truth), len(books)
    while i or j:
        if i and j and cost[i][j] == cost[i - 1][j - 1] + paired(i - 1, j - 1):
            i, j = i - 1, j - 1
            pairs.append((deliveries[i], rows[j]))
        elif i and cost[i][j] == cost[i - 1][j] + _VIOLATION:
            i -= 1
            pairs.append((deliveries[i], None))
        else:
            j -= 1
            pairs.append((None, rows[j]))
    yield from reversed(pairs)


def _delivered(delivery: Delivery) -> _Figures:
    return delivery.nozzle, delivery.volume, delivery.amount, delivery.price


def _booked(row: Json) -> _Figures:
    volume, amount, price = (
        None if row[name] is None else Decimal(str(row[name]))
        for name in ("volume", "amount", "price")
    )
    return row["nozzle"], volume, amount, price


def _brief(row: Json | None) -> Json | None:
    names = ("id", "nozzle", "volume", "amount", "price", "flags")
    return row and {name: row[name] for name in names}
