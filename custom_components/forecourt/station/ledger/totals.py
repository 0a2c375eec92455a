"""Adding sales up: whole periods from the running totals, ragged ends one by one."""

# ruff: noqa: S608 - only fixed text is put into SQL; values are bound

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time, tzinfo
from decimal import Decimal
from enum import StrEnum
import sqlite3
from typing import Any, Self

from ...model import InvalidRequestError, Sale, VolumeUnit
from .schema import DAY, QUARTER, day_offset, to_thousandths
from .search import FEW_SALES, SaleFilter, Sql, at_places, id_span

MAX_ROWS = 10_000
"""A leap year by hour has 8,784."""

_OF_TOTALS = (
    "sum(count), sum(litres), sum(cubic_metres), sum(amount),"
    " sum(unknown_volumes), sum(unknown_amounts)"
)
_OF_SALES = (
    "count(*), sum(coalesce(volume, 0) * (unit = 'L')),"
    " sum(coalesce(volume, 0) * (unit != 'L')), sum(coalesce(amount, 0)),"
    " sum(volume IS NULL), sum(amount IS NULL)"
)

type Rows = dict[tuple[Any, ...], Sums]
"""Sums by what they have in common: a time, a place, or a label that may be empty."""


class Grouping(StrEnum):
    """What a report has one row for."""

    HOUR = "hour"
    DAY = "day"
    MONTH = "month"
    PUMP = "pump"
    NOZZLE = "nozzle"
    FUEL = "fuel"
    ATTENDANT = "attendant"
    CUSTOMER = "customer"

    @property
    def is_time(self) -> bool:
        """Whether rows are periods."""
        return self in (Grouping.HOUR, Grouping.DAY, Grouping.MONTH)


@dataclass(slots=True)
class Sums:
    """What some sales add up to, in thousandths."""

    count: int = 0
    litres: int = 0
    cubic_metres: int = 0
    money: int = 0
    unknown_volumes: int = 0
    unknown_amounts: int = 0

    @classmethod
    def of_sale(cls, sale: Sale) -> Self:
        """Return the sums of one sale."""
        volume = to_thousandths(sale.volume) or 0
        in_litres = sale.unit is VolumeUnit.LITRES
        return cls(
            count=1,
            litres=volume if in_litres else 0,
            cubic_metres=0 if in_litres else volume,
            money=to_thousandths(sale.amount) or 0,
            unknown_volumes=int(sale.volume is None),
            unknown_amounts=int(sale.amount is None),
        )

    @classmethod
    def of_all(cls, parts: Iterable[Sums]) -> Self:
        """Return the sums of several sums."""
        total = cls()
        for part in parts:
            total.add(part)
        return total

    def add(self, other: Sums) -> None:
        """Count other sales in."""
        self.count += other.count
        self.litres += other.litres
        self.cubic_metres += other.cubic_metres
        self.money += other.money
        self.unknown_volumes += other.unknown_volumes
        self.unknown_amounts += other.unknown_amounts

    def volume(self, unit: VolumeUnit = VolumeUnit.LITRES) -> Decimal | None:
        """Return the volume in one unit, or None if no sale's volume is known."""
        value = self.litres if unit is VolumeUnit.LITRES else self.cubic_metres
        return self._known(value, self.unknown_volumes)

    @property
    def amount(self) -> Decimal | None:
        """The money, or None if no sale's amount is known."""
        return self._known(self.money, self.unknown_amounts)

    def _known(self, value: int, unknown: int) -> Decimal | None:
        return None if 0 < self.count == unknown else Decimal(value).scaleb(-3)


@dataclass(frozen=True, slots=True)
class _Plan:
    """Where a grouping's totals are, and its key there and among the sales."""

    kind: str
    span: int
    in_totals: str
    in_sales: str


_BY_TIME = _Plan("time", QUARTER, "period", f"time / {QUARTER}")
_PLANS = {
    Grouping.PUMP: _Plan("fuel", DAY, "source, pump", "source, pump"),
    Grouping.NOZZLE: _Plan("fuel", DAY, "source, pump, nozzle", "source, pump, nozzle"),
    Grouping.FUEL: _Plan("fuel", DAY, "label", "coalesce(fuel, '')"),
    Grouping.ATTENDANT: _Plan("attendant", DAY, "label", "coalesce(attendant, '')"),
    Grouping.CUSTOMER: _Plan("customer", DAY, "label", "coalesce(customer, '')"),
}


def add_up(
    connection: sqlite3.Connection, wanted: SaleFilter, grouping: Grouping, zone: tzinfo
) -> Rows:
    """Return the sums of a filter's period and places, in the order of their keys."""
    rows: Rows = defaultdict(Sums)
    by_time = grouping.is_time
    for query in _queries(connection, wanted, _PLANS.get(grouping, _BY_TIME)):
        for key, sums in _keyed(connection.execute(*query)):
            row = (_beginning(key[0] * QUARTER, grouping, zone),) if by_time else key
            rows[row].add(sums)
            if len(rows) > MAX_ROWS:
                raise InvalidRequestError("too_many_rows", limit=MAX_ROWS)
    return {key: rows[key] for key in sorted(rows)}


def add_up_shift(
    connection: sqlite3.Connection, shift: int, grouping: Grouping
) -> Rows:
    """Return a shift's sums by pump, nozzle, fuel or attendant."""
    plan = _PLANS[grouping]
    found = connection.execute(
        f"SELECT {plan.in_totals}, {_OF_TOTALS} FROM totals WHERE kind = ?"
        f" AND period = ? GROUP BY {plan.in_totals} ORDER BY {plan.in_totals}",
        (f"shift_{plan.kind}", shift),
    )
    return dict(_keyed(found))


def _keyed(rows: Iterable[Sequence[Any]]) -> Iterator[tuple[tuple[Any, ...], Sums]]:
    return ((tuple(row[:-6]), Sums(*row[-6:])) for row in rows)


def _queries(
    connection: sqlite3.Connection, wanted: SaleFilter, plan: _Plan
) -> Iterator[Sql]:
    start, end = wanted.seconds
    place, where = at_places(wanted.places)
    offset = day_offset(connection) if plan.span == DAY else 0
    first, stop = -(-(start + offset) // plan.span), (end + offset) // plan.span
    # Only the totals by fuel know the pump.
    usable = plan.kind == "fuel" or all(len(each) == 1 for each in wanted.places)
    ragged = [(start, end)]
    if usable and first < stop:
        ragged = [(start, first * plan.span - offset), (stop * plan.span - offset, end)]
        yield (
            (
                f"SELECT {plan.in_totals}, {_OF_TOTALS} FROM totals WHERE kind = ? AND"
                f" period >= ? AND period < ? AND {place} GROUP BY {plan.in_totals}"
            ),
            [plan.kind, first, stop, *where],
        )
    for period in ragged:
        scan, values = f"sales_by_time WHERE {place}", where
        if not usable and (span := id_span(connection, *period))[0] > FEW_SALES:
            scan = (
                "sales_by_nozzle WHERE (source, pump, nozzle) IN"
                f" (SELECT * FROM nozzles WHERE {place}) AND id BETWEEN ? AND ?"
            )
            values = [*where, *span[1:]]
        yield (
            (
                f"SELECT {plan.in_sales}, {_OF_SALES} FROM sales INDEXED BY {scan}"
                f" AND time >= ? AND time < ? GROUP BY {plan.in_sales}"
            ),
            [*values, *period],
        )


def _beginning(moment: int, grouping: Grouping, zone: tzinfo) -> int:
    """Return when the local hour, day or month of a moment began."""
    local = datetime.fromtimestamp(moment, zone)
    if grouping is Grouping.HOUR:
        # By subtraction, which keeps apart the two hours of a night with one name.
        return moment - local.minute * 60
    day = local.date() if grouping is Grouping.DAY else local.date().replace(day=1)
    return int(datetime.combine(day, time(), zone).timestamp())
