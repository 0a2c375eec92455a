"""Shifts. A sale belongs to the one that was open when it was booked."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
import json
import sqlite3
from typing import Any, Self

from ..model import InvalidRequestError
from .ledger.remarks import Remarks, remarks_of_shift
from .ledger.schema import OPEN_SHIFT
from .ledger.search import newest_id
from .ledger.totals import Grouping, Rows, add_up_shift
from .meters import Count

type NozzleKey = tuple[str, int, int]


class Standing(StrEnum):
    """How far a nozzle's totalisers can be relied on at the close."""

    CURRENT = "current"
    FUELLING = "fuelling"
    OFFLINE = "offline"
    BEHIND = "behind"
    UNREAD = "unread"


@dataclass(frozen=True, slots=True)
class Totalisers:
    """A nozzle's counts at one moment."""

    standing: Standing = Standing.OFFLINE
    volume: Count | None = None
    amount: Count | None = None

    def to_json(self) -> list[Any]:
        """Return them as they are stored."""
        counts = (self.volume, self.amount)
        return [self.standing, *(count and count.to_json() for count in counts)]

    @classmethod
    def from_json(cls, stored: list[Any]) -> Self:
        """Return stored totalisers."""
        counts = (count and Count.from_json(count) for count in stored[1:])
        return cls(Standing(stored[0]), *counts)


@dataclass(frozen=True, slots=True, kw_only=True)
class Shift:
    """One shift. The first has no opening time, and the open one no closing time."""

    number: int
    opened_at: int | None
    closed_at: int | None
    after_id: int
    last_id: int


@dataclass(frozen=True, slots=True, kw_only=True)
class ShiftReport:
    """A shift with its figures."""

    shift: Shift
    opening: Mapping[NozzleKey, Totalisers]
    closing: Mapping[NozzleKey, Totalisers]
    rows: Mapping[Grouping, Rows]
    remarks: Remarks


def close_shift(
    connection: sqlite3.Connection,
    now: int,
    standings: Mapping[NozzleKey, Standing],
    expected: int | None,
) -> int:
    """Close the open shift, which must be `expected` if given; return its number."""
    number = _open_number(connection)
    if expected not in (None, number):
        raise InvalidRequestError("shift_not_open", shift=expected, open=number)
    meters = [
        [*key, totalisers.to_json()]
        for key, totalisers in _present(connection, standings).items()
    ]
    connection.execute(
        "INSERT INTO shifts VALUES (?, ?, ?, ?)",
        (number, now, newest_id(connection), json.dumps(meters)),
    )
    return number


def list_shifts(
    connection: sqlite3.Connection, before: int | None, limit: int
) -> list[Shift]:
    """Return the latest shifts, or those before one, newest first."""
    top = _open_number(connection)
    if before is not None:
        top = min(top, before - 1)
    return [_shift(connection, n) for n in range(top, max(top - limit, 0), -1)]


def report_shift(
    connection: sqlite3.Connection,
    number: int | None,
    standings: Mapping[NozzleKey, Standing],
) -> ShiftReport:
    """Return a shift's report, by default the open one's as it stands."""
    current = _open_number(connection)
    if number is None:
        number = current
    if not 1 <= number <= current:
        raise InvalidRequestError("unknown_shift", open=current)
    return ShiftReport(
        shift=_shift(connection, number),
        opening=_stored(connection, number - 1),
        closing=_present(connection, standings)
        if number == current
        else _stored(connection, number),
        rows={
            grouping: add_up_shift(connection, number, grouping)
            for grouping in (Grouping.NOZZLE, Grouping.FUEL, Grouping.ATTENDANT)
        },
        remarks=remarks_of_shift(connection, number),
    )


def opening_count(before: Count | None, closing: Count | None) -> Count | None:
    """Return the count a shift began with: the last one's, else the first ever read."""
    if closing is None or (before and before.first == closing.first):
        return before
    return Count(
        reading=closing.first, total=closing.first, first=closing.first, time=0
    )


def _open_number(connection: sqlite3.Connection) -> int:
    return int(connection.execute(f"SELECT {OPEN_SHIFT}").fetchone()[0])


def _shift(connection: sqlite3.Connection, number: int) -> Shift:
    query = "SELECT closed_at, last_sale FROM shifts WHERE id = ?"
    start = connection.execute(query, (number - 1,)).fetchone() or (None, 0)
    end = connection.execute(query, (number,)).fetchone()
    return Shift(
        number=number,
        opened_at=start[0],
        closed_at=end[0] if end else None,
        after_id=start[1],
        last_id=end[1] if end else newest_id(connection),
    )


def _stored(connection: sqlite3.Connection, number: int) -> dict[NozzleKey, Totalisers]:
    query = "SELECT meters FROM shifts WHERE id = ?"
    (text,) = connection.execute(query, (number,)).fetchone() or ("[]",)
    return {
        (source, pump, nozzle): Totalisers.from_json(stored)
        for source, pump, nozzle, stored in json.loads(text)
    }


def _present(
    connection: sqlite3.Connection, standings: Mapping[NozzleKey, Standing]
) -> dict[NozzleKey, Totalisers]:
    """Return the counts on disk, which are in step with the sales there."""
    found = {key: Totalisers(standing) for key, standing in standings.items()}
    for source, name, value in connection.execute(
        "SELECT source, name, value FROM state WHERE name GLOB 'meter/*/*/*'"
    ):
        _, pump, nozzle, what = name.split("/")
        key = (source, int(pump), int(nozzle))
        change: dict[str, Any] = {what: Count.from_json(json.loads(value))}
        found[key] = replace(found.get(key, Totalisers()), **change)
    for key, totalisers in found.items():
        if totalisers.volume is None:
            found[key] = replace(totalisers, standing=Standing.UNREAD)
        elif (
            totalisers.volume.is_behind and totalisers.standing is not Standing.OFFLINE
        ):
            found[key] = replace(totalisers, standing=Standing.BEHIND)
    return found
