"""Closing shifts, and reading them again."""

import asyncio

from custom_components.forecourt.services import books
from tests.support import refused


def totalisers(report):
    (row,) = report["nozzles"]
    names = ("opening_volume", "closing_volume", "metered_volume", "volume", "reading")
    return tuple(row[name] for name in names)


async def test_a_running_sale_falls_in_the_next_shift(station, metered):
    pump = metered.device.pumps[1]
    pump.sell(20)
    await station.sales(1)
    await metered.compared()
    pump.lift()
    pump.flow(5)
    await metered.shows("fuelling", "pump_status", 1)
    first = await station.call("close_shift", shift=1)
    assert totalisers(first) == (50_000, 50_020, 20, 20, "fuelling")
    assert first["nozzles"][0]["metered_amount"] == first["total"]["amount"] == 117.98
    assert (first["opened_at"], first["after_id"], first["last_id"]) == (None, 0, 1)

    pump.hang_up()
    await station.sales(2)
    await metered.compared()
    await metered.shows("idle", "pump_status", 1)
    second = await station.call("get_shift")
    assert totalisers(second) == (50_020, 50_025, 5, 5, "current")
    assert (second["opened_at"], second["closed_at"]) == (first["closed_at"], None)

    await metered.unload()
    assert totalisers(await station.call("close_shift"))[1:] == (
        50_025,
        5,
        5,
        "offline",
    )
    assert await station.call("get_shift", shift=1) == first
    for fields, numbers in (({}, [3, 2, 1]), ({"before": 3, "limit": 1}, [2])):
        listed = await station.call("list_shifts", **fields)
        assert [shift["shift"] for shift in listed["shifts"]] == numbers


async def test_a_new_board_and_a_reading_that_lags(station, metered, book, monkeypatch):
    pump = metered.device.pumps[1]
    pump.set_totals(0, 0)
    pump.sell(8)
    await station.sales(1)
    await metered.compared()
    report = await station.call("close_shift")
    assert totalisers(report)[:4] == (50_000, 8, 8, 8)
    assert report["nozzles"][0]["counter_replaced"]

    monkeypatch.setattr(books, "READING_WAIT", 0.1)
    monkeypatch.setattr("custom_components.forecourt.station.meters.CONFIRM_AFTER", 999)
    await book(metered, {})
    assert totalisers(await station.call("close_shift")) == (8, 8, 0, 10, "behind")


async def test_no_sale_is_in_two_shifts_or_none(station, cbc, book, monkeypatch):
    monkeypatch.setattr(books, "READING_WAIT", 0)

    async def sell():
        for _ in range(40):
            await book(
                cbc, {"time": "2020-01-01T00:00Z", "attendant": "A" * 12 + "1234"}
            )

    async def close():
        return [await station.call("close_shift") for _ in range(6)]

    _, reports = await asyncio.gather(sell(), close())
    reports.append(await station.call("get_shift"))
    assert sum(report["total"]["count"] for report in reports) == 40
    for report in reports:
        count = report["last_id"] - report["after_id"]
        assert report["total"]["count"] == count
        assert [(row["attendant"], row["count"]) for row in report["attendants"]] == (
            [("…1234", count)] if count else []
        )


async def test_what_is_refused(station, cbc):
    await station.call("close_shift", shift=1)
    with refused("shift_not_open"):
        await station.call("close_shift", shift=1)
    for number in (0, 3, 10**30):
        with refused("unknown_shift"):
            await station.call("get_shift", shift=number)
    with refused("invalid_limit"):
        await station.call("list_shifts", limit=0)
