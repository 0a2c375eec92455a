"""The fault campaign's checks find what they are said to find."""

from contextlib import closing
from decimal import Decimal
import sqlite3

import pytest

from benchmarks.soak import checks, sales
from benchmarks.soak.equipment import Link
from benchmarks.soak.record import LockDown, Record, Span, Violation
from benchmarks.soak.starts import check_starts
from forecourt_lab.simulators import Authorization, Delivery

PLACE = ("link", 1)


def row(volume, *flags):
    amount = volume and volume * 2
    figures = {"volume": volume, "amount": amount, "price": 2}
    return {"id": 1, "nozzle": 1, "flags": list(flags), **figures}


def judge(delivered, rows, erasures=0):
    verdict, price = sales.Verdict(), Decimal(2)
    deliveries = [Delivery(0, 1, 1, Decimal(v), v * price, price) for v in delivered]
    verdict.judge("pump", deliveries, rows, erasures)
    return verdict


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ([row(5), row(5), row(7)], []),
        ([row(5), row(7)], [Violation.LOST]),
        ([row(5), row(5), row(7), row(7)], [Violation.DOUBLED]),
        ([row(5), row(5), row(7), row(8)], [Violation.WRONG]),
        ([row(5), row(6), row(7)], [Violation.WRONG]),
        ([row(5), row(5), row(7) | {"amount": 14.01}], [Violation.WRONG]),
        ([row(5), row(6, "overrun"), row(7)], [Violation.WRONG]),
        ([row(5), row(5, "unauthorized"), row(7)], [Violation.FALSE_ALARM]),
        ([row(5), row(None, "unconfirmed"), row(7)], [Violation.FALSE_ALARM]),
    ],
)
def test_sales(rows, found):
    assert [kind for kind, _ in judge([5, 5, 7], rows).violations] == found


def test_a_flag_excuses_one_figure_for_each_erasure():
    unknown = row(None, "unconfirmed")
    verdict = judge([5, 5, 7], [unknown, row(5), row(7, "unconfirmed"), unknown], 2)
    assert not verdict.violations
    assert verdict.counts == dict.fromkeys(
        (sales.EXACT, sales.FLAGGED_RIGHT, sales.FLAGGED_OFF, sales.FLAGGED_EMPTY), 1
    )
    assert judge([5, 6], [unknown], 2).violations[0][0] is Violation.LOST


@pytest.mark.parametrize(
    ("starts", "flows", "found"),
    [
        ([1.5, 11], [], []),
        ([1.5, 1.6], [], [Violation.UNREQUESTED]),
        ([3], [], [Violation.UNREQUESTED]),
        ([21], [], [Violation.UNDER_LOCK_DOWN]),
        # For a nozzle that was lifted under the lock-down, or before a kill.
        ([31], [], [Violation.UNREQUESTED]),
        ([52], [], [Violation.UNREQUESTED]),
        ([], [21, 31], []),
        ([], [23], [Violation.FLOW]),
    ],
)
def test_starts(starts, flows, found):
    record = Record(lives=[Span(0, 50), Span(51)])
    record.requests[PLACE] = [Span(1, 2), Span(20.5, 22)]
    record.lifts[PLACE] = [Span(10, 12), Span(25, 35), Span(49, 55)]
    record.flows[PLACE] = flows
    record.lock_downs = [LockDown(frozenset([PLACE]), Span(20, 30), 22, on_disk=True)]
    check_starts(record, PLACE, [Authorization(at, 1, "authorize") for at in starts])
    assert list(record.violations) == found


@pytest.mark.parametrize(
    ("history", "found"),
    [
        (["5100", "unavailable", "5200"], []),
        (["5100", "unavailable", "0", "5100"], [Violation.DROP]),
        (["5100", "5200.01"], [Violation.RISE]),
    ],
)
def test_totals(tmp_path, history, found):
    with closing(sqlite3.connect(tmp_path / "recorder.db")) as recorder, recorder:
        recorder.executescript(
            "CREATE TABLE states (state_id INTEGER PRIMARY KEY, metadata_id, state);"
            "CREATE TABLE states_meta AS SELECT 1 AS metadata_id, 'total' AS entity_id"
        )
        recorder.executemany("INSERT INTO states VALUES (NULL, 1, ?)", zip(history))
    entity = {"translation_key": "total_volume", "unique_id": "E_pump_2_nozzle_1_total"}
    record = Record()
    checks.check_totals(
        record, Link("azt-v2"), {"total": entity}, tmp_path / "recorder.db"
    )
    assert list(record.violations) == found


def test_a_tap_that_fires_twice():
    link, record = Link("tcu"), Record()
    link.device.tap("B3CF6CA313FE0001")
    record.states["card"] = [
        {"state": moment, "attributes": {"card": "0001"}} for moment in ("t1", "t2")
    ]
    checks.check_link(record, link, {"card": {"translation_key": "card"}})
    assert list(record.violations) == [Violation.REPLAY]


def test_a_code_that_comes_back_after_its_use():
    link, record = Link("gdc"), Record(codes_asked=2, codes_given=["123456"])
    link.device.add_code("123456", 60)
    link.device.enter(1, "123456")
    link.device.add_code("123456", 60)
    checks.check_link(record, link, {})
    assert list(record.violations) == [Violation.CODE]
