"""Unaccounted volume and lost sales reach the owner."""

import asyncio

from tests.support import address_of, until


def issue_id(rig):
    return f"unaccounted_volume_{rig.entry.entry_id}_pump_1_nozzle_1"


async def test_fuel_with_no_sale_is_reported_until_accepted(station, metered, repair):
    nozzle = metered.device.pumps[1].nozzle
    nozzle.total_volume += 1
    await metered.shows(1, "unaccounted_volume", 1, 1)
    assert station.issue(issue_id(metered)) is None
    nozzle.total_volume += 24
    await until(lambda: station.issue(issue_id(metered)))
    await metered.set_options("pumps", {"pumps": ["1"]}, {"tolerance": 30})
    assert station.issue(issue_id(metered)) is None
    await metered.set_options("pumps", {"pumps": ["1"]}, {"tolerance": 0})

    form, submit = await repair(issue_id(metered))
    assert form["description_placeholders"] == {
        "name": "Pump 1 › Nozzle 1",
        "volume": "+25.00 L",
    }
    nozzle.total_volume += 5
    await metered.shows(30, "unaccounted_volume", 1, 1)
    assert (await submit())["errors"] == {"base": "changed"}
    assert (await submit())["type"] == "create_entry"
    await metered.restart()
    await metered.shows(0, "unaccounted_volume", 1, 1)
    assert station.issue(issue_id(metered)) is None
    for action in ("get_report", "get_shift"):
        (entry,) = (await station.call(action))["write_offs"]
        assert (entry["volume"], entry["device_id"]) == (30, metered.device_id(1, 1))


async def test_an_issue_that_ends_while_its_form_is_open(
    station, metered, book, repair
):
    metered.device.pumps[1].nozzle.total_volume += 10
    await until(lambda: station.issue(issue_id(metered)))
    _, submit = await repair(issue_id(metered))
    await book(metered, {})
    await metered.shows(0, "unaccounted_volume", 1, 1)
    assert (await submit())["type"] == "create_entry"
    assert (await station.call("get_report"))["write_offs"] == []


async def test_a_catch_up_a_full_disk_and_a_new_board_raise_nothing(station, metered):
    pump, seen = metered.device.pumps[1], metered.record("unaccounted_volume", 1, 1)
    await metered.unload()
    metered.device.add_sales(100)
    await metered.load()
    await station.sales(100)
    await metered.compared()
    with station.failing_ledger():
        pump.sell(40)
        await until(lambda: station.issue("ledger_failure"))
        await metered.polls(40)
    await station.sales(101)
    await metered.compared()

    total = pump.nozzle.total_volume
    pump.set_totals(0, 0)
    pump.sell(12)
    await station.sales(102)
    await metered.restart()
    await metered.compared()
    await metered.shows(total + 12, "total_volume", 1, 1)
    assert {state.state for state in seen} == {"0.0", "unavailable"}


async def test_lost_sales_are_an_issue_and_stay_in_reports(station, repair):
    rig = await station.add_concentrator(sales_mode="consume")
    rig.device.add_sales(1)
    (first,) = await station.sales(1)
    await until(lambda: rig.device.sales.unread(rig.endpoint.port) == 0)
    await rig.unload()
    rig.device.add_sales(2)
    _, till = await asyncio.open_connection(*address_of(rig.endpoint).values())
    till.write(b"(&I)")
    await until(lambda: rig.device.sales.unread(rig.endpoint.port) == 1)
    till.close()
    await rig.load()
    name = f"sales_gap_{rig.entry.entry_id}"
    await until(lambda: station.issue(name))
    await rig.restart()

    _, submit = await repair(name)
    await submit()
    await rig.restart()
    assert station.issue(name) is None
    (gap,) = (await station.call("get_report", device_id=rig.device_id(1)))["gaps"]
    assert (gap["missing"], gap["since"]) == (1, first["time"])
    assert (await station.call("get_shift"))["gaps"] == [gap]
    assert (await station.call("get_report", end="2020-01-01"))["gaps"] == []


async def test_a_gap_met_again_after_a_failed_booking_counts_once(station, cbc, book):
    journal = cbc.entry.runtime_data.controller.journal
    with station.failing_ledger():
        for _ in range(3):
            await journal.report_gap(2)
            await asyncio.gather(book(cbc, {}), return_exceptions=True)
    await book(cbc, {})
    await journal.report_gap(2)
    assert len((await station.call("get_report"))["gaps"]) == 2
