"""Measured figures, and the table that shows them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import ceil

HEADING = (
    "| Measure | Measured | Limit | Verdict | Baseline loop | Detail |\n"
    "|---|---|---|---|---|---|"
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Figure:
    """One line of the table. A figure with no limit is there for information."""

    name: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None
    baseline: float | None = None
    detail: str = ""

    @property
    def missed(self) -> bool:
        """Whether it is on the wrong side of its limit."""
        return (self.at_most is not None and self.value > self.at_most) or (
            self.at_least is not None and self.value < self.at_least
        )

    def line(self) -> str:
        """Return it as a line of Markdown."""
        limit = ""
        if self.at_most is not None:
            limit = f"≤ {self._show(self.at_most)}"
        elif self.at_least is not None:
            limit = f"≥ {self._show(self.at_least)}"
        cells = (
            self.name,
            self._show(self.value),
            limit,
            limit and ("**missed**" if self.missed else "met"),
            "" if self.baseline is None else self._show(self.baseline),
            self.detail,
        )
        return f"| {' | '.join(cells)} |"

    def _show(self, value: float) -> str:
        digits = f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
        return f"{digits} {self.unit}".strip()


def percentile(samples: Iterable[float], percent: float) -> float:
    """Return the smallest sample that so many per cent of them do not exceed."""
    ordered = sorted(samples)
    return ordered[ceil(len(ordered) * percent / 100) - 1]


def ms(seconds: float) -> str:
    """Return a time as text."""
    return f"{seconds * 1000:,.{0 if seconds >= 0.1 else 1}f} ms"


def spread(seconds: Sequence[float]) -> str:
    """Say how many times were taken, and how they lie."""
    return (
        f"{len(seconds):,} samples, median {ms(percentile(seconds, 50))},"
        f" longest {ms(max(seconds))}"
    )
