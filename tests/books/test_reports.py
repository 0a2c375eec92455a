"""Reports and searches agree with the sales, whichever way they are reached."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta
from decimal import Decimal
import random
from zoneinfo import ZoneInfo

import pytest

from custom_components.forecourt.site import DATA_SITE
from custom_components.forecourt.station.ledger import search, totals
from forecourt_lab.simulators import Concentrator
from tests.support import refused

CARDS = [None, "B3CF6CCFFF1FD792", "00000000AAAA1234", "00000000BBBB5678"]
APRIL = datetime(2026, 3, 27, tzinfo=UTC)


def random_sales(draw):
    return [
        {
            "time": APRIL + timedelta(seconds=draw.randrange(12 * 86_400)),
            "pump": draw.choice((1, 2)),
            "nozzle": draw.choice((1, 2)),
            "volume": str(Decimal(draw.randrange(1, 90_000)).scaleb(-3)),
            "amount": str(Decimal(draw.randrange(1, 50_000)).scaleb(-2)),
            "attendant": draw.choice(CARDS),
            "customer": draw.choice(CARDS),
        }
        for _ in range(600)
    ]


def random_filter(draw, rig, sales):
    """Return an action's fields, and the IDs and sales that they stand for."""
    start, end = sorted(draw.sample([sale["time"] for sale in sales], 2))
    place = draw.choice([None, (), (1,), (2, 1)])
    fields = {"start": start.isoformat(), "end": end.isoformat()}
    if place is not None:
        fields["device_id"] = rig.device_id(*place)
    return fields, {
        number: sale
        for number, sale in enumerate(sales, 1)
        if start <= sale["time"] < end
        and (sale["pump"], sale["nozzle"])[: len(place or ())] == (place or ())
    }


@pytest.mark.parametrize(
    ("zone", "few"),
    [("Europe/Berlin", 10_000), ("Asia/Kathmandu", 5), ("Australia/Adelaide", 5)],
)
async def test_every_grouping_equals_the_plain_sum(
    hass, station, cbc, book, monkeypatch, zone, few
):
    monkeypatch.setattr(totals, "FEW_SALES", few)
    await cbc.set_options("pumps", {"pumps": ["1", "2"]}, {"fuel_1": "Diesel"})
    draw = random.Random(zone)
    sales = random_sales(draw)
    # The first sale's offset decides where the ledger's days begin.
    sales[0]["time"] = sales[0]["time"].astimezone(ZoneInfo(zone))
    await book(cbc, *sales)
    await hass.config.async_set_time_zone(zone)

    def start(sale, **zero):
        local = sale["time"].astimezone(ZoneInfo(zone))
        return (local.replace(minute=0, second=0, **zero).isoformat(),)

    groupings = {
        "hour": (["start"], start),
        "day": (["start"], lambda s: start(s, hour=0)),
        "month": (["start"], lambda s: start(s, hour=0, day=1)),
        "pump": (["pump"], lambda s: (s["pump"],)),
        "nozzle": (["pump", "nozzle"], lambda s: (s["pump"], s["nozzle"])),
        "fuel": (["fuel"], lambda s: ("Diesel" if s["nozzle"] == 1 else None,)),
        **{
            role: ([role], lambda s, role=role: (s[role] and f"…{s[role][-4:]}",))
            for role in ("attendant", "customer")
        },
    }

    def figures(some):
        return [
            len(some),
            *(float(sum(Decimal(s[n]) for s in some)) for n in ("volume", "amount")),
        ]

    for _ in range(12):
        fields, matching = random_filter(draw, cbc, sales)
        for grouping, (columns, key) in groupings.items():
            expected = defaultdict(list)
            for sale in matching.values():
                expected[key(sale)].append(sale)
            report = await station.call("get_report", group_by=grouping, **fields)
            assert len(report["rows"]) == len(expected)
            for row in (*report["rows"], report["total"]):
                some = list(matching.values())
                if row is not report["total"]:
                    some = expected[tuple(row[column] for column in columns)]
                assert [row["count"], row["volume"], row["amount"]] == figures(some)


@pytest.mark.parametrize("few", [5, 10_000])
async def test_every_search_equals_the_plain_one(station, cbc, book, monkeypatch, few):
    monkeypatch.setattr(search, "FEW_SALES", few)
    draw = random.Random(few)
    await book(cbc, *(sales := random_sales(draw)))
    for _ in range(60):
        fields, matching = random_filter(draw, cbc, sales)
        card, after = draw.choice([None, *CARDS]), draw.choice((0, 300))
        newest = draw.random() < 0.5
        expected = [
            number
            for number, sale in matching.items()
            if number > after and card in (None, sale["attendant"], sale["customer"])
        ]
        if card:
            fields["card"] = card
        found = await station.sales(after_id=after, newest=newest, limit=20, **fields)
        assert [s["id"] for s in found] == (expected[-20:] if newest else expected[:20])


@pytest.mark.parametrize("grouping", totals.Grouping)
async def test_a_local_day_is_read_from_the_totals_alone(
    hass, station, cbc, book, grouping
):
    """Or its report would slow down with the number of sales in it."""
    times = ["01T23:59:59", "02T00:00:00", "02T23:59:59", "03T00:00:00"]
    await book(cbc, *({"time": f"2026-03-{time}-03:00"} for time in times))
    await hass.data[DATA_SITE].ledger.write(lambda db: db.execute("DELETE FROM sales"))
    day = {"start": "2026-03-02T00:00-03:00", "end": "2026-03-03T00:00-03:00"}
    report = await station.call("get_report", group_by=grouping, **day)
    assert report["total"]["count"] == 2


async def test_a_repeated_hour_and_a_missing_midnight(station, cbc, book):
    times = [
        "2018-02-17T23:30-02:00",
        "2018-02-17T23:30-03:00",
        "2018-11-04T01:00-02:00",
    ]
    await book(cbc, *({"time": time} for time in times))
    hours = await station.call("get_report", group_by=" Hour", end="2018-03-01")
    assert [row["start"] for row in hours["rows"]] == [
        "2018-02-17T23:00:00-02:00",
        "2018-02-17T23:00:00-03:00",
    ]
    days = await station.call("get_report", start="0001-01-01", end="9999-12-31")
    assert [(row["start"], row["count"]) for row in days["rows"]] == [
        ("2018-02-17T00:00:00-02:00", 2),
        ("2018-11-04T01:00:00-02:00", 1),
    ]


async def test_units_unknowns_and_controllers_stay_apart(hass, station, cbc, book):
    device = Concentrator("cbc-06")
    device.serial_number = "00000002"
    other = await station.add_concentrator(device)
    await cbc.set_options("pumps", {"pumps": ["2"]}, {"cubic_meters": True})
    await book(cbc, {"amount": "0.10"}, {"amount": "0.20", "pump": 2, "volume": "7"})
    await book(other, {"volume": None, "amount": None})

    report = await station.call("get_report", group_by="pump")
    assert {
        row["device_id"]: (row["volume"], row["volume_m3"], row["amount"])
        for row in report["rows"]
    } == {
        cbc.device_id(1): (10, 0, 0.1),
        cbc.device_id(2): (0, 7, 0.2),
        other.device_id(1): (None, None, None),
    }
    assert report["total"] == {
        "count": 3,
        "volume": 10,
        "volume_m3": 7,
        "amount": 0.3,
        "unknown_volumes": 1,
        "unknown_amounts": 1,
    }
    await hass.config_entries.async_remove(other.entry.entry_id)
    rows = (await station.call("get_report", group_by="nozzle"))["rows"]
    assert [row["count"] for row in rows if row["controller"] is None] == [1]


async def test_what_is_refused(station, cbc, book, monkeypatch):
    await book(cbc, {"time": APRIL}, {})
    monkeypatch.setattr(totals, "MAX_ROWS", 1)
    for key, fields in {
        "too_many_rows": {},
        "invalid_grouping": {"group_by": "week"},
        "invalid_time": {"start": "yesterday"},
        "empty_period": {"start": "2026-02-01", "end": "2026-01-01"},
    }.items():
        with refused(key):
            await station.call("get_report", **fields)
    assert station.issue("ledger_failure") is None
