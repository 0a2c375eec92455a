"""Every sale of a concentrator is recorded exactly once."""

import asyncio
from datetime import datetime, timedelta

from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState
import pytest

from custom_components.forecourt.drivers.cbc import collectors, driver as cbc_driver
from custom_components.forecourt.drivers.cbc.framing import signed
from custom_components.forecourt.site import DATA_SITE
from forecourt_lab.simulators import Concentrator, Fault, PtyEndpoint, cbc as models
from tests.support import Rig, address_of, until

FOLLOWABLE = ["cbc-04-dip3-off", "cbc-04", "cbc-06", "horustech", "vendor"]
MODES = ["follow", "consume"]


def recorded(sales):
    return [(s["pump"], s["nozzle"], s["volume"], s["amount"]) for s in sales]


def delivered(deliveries):
    return [(d.pump, d.nozzle, float(d.volume), float(d.amount)) for d in deliveries]


async def assert_books_match(rig, skip=0):
    expected = delivered(rig.device.deliveries[skip:])
    await rig.station.sales(len(expected))
    await rig.polls()
    assert recorded(await rig.station.sales()) == expected


async def gaps(station):
    return await station.hass.data[DATA_SITE].ledger.read(
        lambda db: [missing for (missing,) in db.execute("SELECT missing FROM gaps")]
    )


async def test_a_sale_counts_up_and_is_announced_once(station, cbc):
    await cbc.set_options("pumps", {"pumps": ["1"]}, {"fuel_2": " Diesel  S10 "})
    await cbc.shows(4.199, "price", 1, 2)
    events = cbc.record("sale", 1)
    pump = cbc.device.pumps[1]
    pump.lift(2)
    for litres in (4, 8):
        pump.flow(4)
        await cbc.shows(litres, "volume", 1, 2)
    await cbc.shows(33.59, "amount", 1, 2)
    assert cbc.state("pump_status", 1).state == "fuelling"
    assert cbc.state("pump_status", 1).attributes["nozzle"] == 2
    pump.flow("2.5")
    pump.hang_up()

    (sale,) = await station.sales(1)
    assert sale == {
        "id": 1,
        "time": sale["time"],
        "controller": "Companytec CBC-06",
        "device_id": cbc.device_id(1),
        "pump": 1,
        "nozzle": 2,
        "fuel": "Diesel S10",
        "volume": 10.5,
        "unit": "L",
        "amount": 44.09,
        "price": 4.199,
        "total_volume": float(pump.nozzles[2].total_volume),
        "attendant": None,
        "customer": None,
        "flags": [],
    }
    assert sale["time"].endswith("-03:00")
    await cbc.shows(10.5, "volume", 1, 2)
    await cbc.shows(sale["total_volume"], "total_volume", 1, 2)
    assert len(events) == 1
    assert events[0].attributes.items() >= sale.items()

    await cbc.restart()
    await cbc.shows(44.09, "amount", 1, 2)
    await cbc.polls()
    assert {event.state for event in events} == {events[0].state, "unavailable"}


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("profile", [*FOLLOWABLE, "horustech-cbc", "vendor-dip3-off"])
async def test_every_model_across_a_restart(station, profile, mode):
    device = Concentrator(profile, decimal_code=0x3E)
    rig = await station.add_concentrator(device, sales_mode=mode)
    device.pumps[1].sell("12.345")
    await assert_books_match(rig)
    await rig.unload()
    device.add_sales(5)
    await rig.load()
    await assert_books_match(rig)
    unread = device.sales.unread(rig.endpoint.port)
    assert unread == (6 if mode == "follow" else 0)
    assert not any(sale["flags"] for sale in await station.sales())
    assert await gaps(station) == []


async def test_the_oldest_model_is_consumed_over_a_serial_port(station):
    endpoint = await station.plug(Concentrator("cbc-01"), PtyEndpoint)
    result = await station.flow("cbc_serial", address_of(endpoint), {})
    rig = Rig(station, result["result"], endpoint)
    rig.device.add_sales(3)
    await assert_books_match(rig)
    endpoint.faults.add(Fault.REQUEST_LOST, b"&I")
    rig.device.pumps[2].sell(7)
    await assert_books_match(rig)
    await until(lambda: rig.device.sales.unread(0) == 0)


async def test_a_till_loses_nothing_to_follow_mode(station):
    device = Concentrator("cbc-06")
    device.add_sales(2)
    rig = await station.add_concentrator(device)
    assert device.writes == []

    # On the very port that we use, where the read pointer is shared.
    reader, writer = await asyncio.open_connection(*address_of(rig.endpoint).values())
    device.add_sales(20)
    till = []
    while True:
        writer.write(b"(&A)")
        if (sale := await reader.readuntil(b")")) == b"(0)":
            break
        till.append(int(sale[7:13]) / 100)
        advanced = rig.endpoint.wait_for(b"&I")
        writer.write(b"(&I)")
        await advanced
    writer.close()

    assert till == [float(each.volume) for each in device.deliveries]
    await assert_books_match(rig, skip=2)
    assert len(device.writes) == len(till)


@pytest.mark.parametrize("mode", MODES)
async def test_across_the_wrap_of_the_ring(station, mode):
    device = Concentrator("horustech", first_record=9997)
    rig = await station.add_concentrator(device, sales_mode=mode)
    device.add_sales(6)
    await assert_books_match(rig)


async def test_a_record_number_that_comes_round_again_is_a_new_sale(station, cbc):
    cbc.device.add_sales(1, litres=10)
    await station.sales(1)
    await cbc.unload()
    cbc.device.add_sales(9999, litres=10)
    await cbc.load()
    await station.sales(1, after_id=9999)
    cbc.device.add_sales(1, litres=10)
    assert len(await station.sales(1, after_id=10_000)) == 1
    assert await gaps(station) == []


async def test_a_ring_that_was_lapped_gives_all_it_holds_and_a_gap(station, cbc):
    await cbc.unload()
    cbc.device.add_sales(10_050)
    await cbc.load()
    await station.sales(1, after_id=9999)
    await assert_books_match(cbc, skip=50)
    assert await gaps(station) == [None]


async def test_a_memory_that_was_cleared_is_read_from_its_start(station):
    rig = await station.add_concentrator(Concentrator("cbc-06", first_record=500))
    rig.device.add_sales(2)
    await station.sales(2)
    rig.device.sales = Concentrator("cbc-06").sales
    rig.device.add_sales(3)
    await assert_books_match(rig)
    assert await gaps(station) == [None]


@pytest.mark.parametrize("older", [0, 10_000])
async def test_a_write_pointer_that_names_the_newest_sale(station, older):
    device = Concentrator("cbc-06")
    device.add_sales(older + 3)
    endpoint = await station.plug(device)
    exchange = device.exchange

    def one_lower(_):
        body = f"TP99{(device.sales.write_pointer - 1) % 10_000:04}0000"
        reply = f"({body}{sum(body.encode()) % 256:02X})".encode()
        endpoint.faults.add(Fault.CANNED, b"&T99P", data=reply)

    assert exchange(b"(&T99P3C)").startswith(b"(TP")
    endpoint.on_request(b"&T99P", one_lower, times=None)
    one_lower(None)
    rig = await station.add("cbc_network", endpoint)
    for _ in range(2):
        device.add_sales(1)
        await assert_books_match(rig, skip=older + 3)


async def test_a_slot_that_cannot_be_read_blocks_no_later_sale(
    station, cbc, monkeypatch
):
    monkeypatch.setattr(collectors, "SLOT_ATTEMPTS", 2)
    cbc.device.add_sales(1)
    await station.sales(1)
    slot = cbc.device.sales.write_pointer
    cbc.endpoint.faults.add(Fault.CORRUPTED, b"&LC%04d" % slot, times=None)
    cbc.device.add_sales(2)
    sales = await station.sales(2)
    assert recorded(sales) == delivered(cbc.device.deliveries[::2])
    assert await gaps(station) == [1]


async def test_firmware_without_the_rich_record_is_followed_by_the_plain(station):
    rig = await station.add_concentrator(
        Concentrator(models.PROFILES["cbc-06"].without("&LC"))
    )
    rig.device.add_sales(2)
    await assert_books_match(rig)


@pytest.mark.parametrize(
    ("request_bytes", "fault"),
    [
        (b"&I", Fault.REQUEST_LOST),
        (b"&A3", Fault.REPLY_LOST),
        (b"&A3", Fault.CORRUPTED),
        (b"&A3", Fault.LATE),
        (b"&A3", Fault.JOINED),
        (b"&A3", Fault.ECHOED),
        (b"&A3", Fault.NOISE),
    ],
)
async def test_consuming_through_a_fault(station, request_bytes, fault):
    rig = await station.add_concentrator(sales_mode="consume")
    delay = {"delay": 1.4} if fault is Fault.LATE else {}
    rig.endpoint.faults.add(fault, request_bytes, **delay)
    rig.device.add_sales(12)
    await assert_books_match(rig)


async def test_a_stale_copy_of_a_sale_does_not_move_the_pointer(station):
    rig = await station.add_concentrator(sales_mode="consume")
    rig.device.add_sales(1)
    await assert_books_match(rig)
    first = next(
        each.reply for each in rig.endpoint.transcript if each.reply.startswith(b"(a3")
    )
    rig.endpoint.faults.add(Fault.CANNED, b"&A3", data=first)
    rig.device.add_sales(2)
    await assert_books_match(rig)


@pytest.mark.parametrize("mode", MODES)
async def test_a_sale_stays_in_the_unit_until_it_is_on_disk(station, mode):
    rig = await station.add_concentrator(sales_mode=mode)
    with station.failing_ledger():
        rig.device.add_sales(2)
        await until(lambda: station.issue("ledger_failure"))
        rig.device.pumps[2].lift()
        await rig.shows("fuelling", "pump_status", 2)
        assert rig.device.writes == []
    await assert_books_match(rig)
    assert station.issue("ledger_failure") is None


async def test_sales_taken_by_another_client_are_reported_as_a_gap(station):
    rig = await station.add_concentrator(sales_mode="consume")
    rig.device.add_sales(1)
    await assert_books_match(rig)
    await rig.unload()
    rig.device.add_sales(3)
    _, writer = await asyncio.open_connection(*address_of(rig.endpoint).values())
    writer.write(b"(&I)")
    await until(lambda: rig.device.sales.unread(rig.endpoint.port) == 2)
    writer.close()
    await rig.load()
    await station.sales(3)
    assert await until(lambda: gaps(station)) == [1]


@pytest.mark.parametrize("profile", ["cbc-04-dip3-off", "horustech", "vendor"])
async def test_changing_the_sales_mode_loses_and_doubles_nothing(station, profile):
    rig = await station.add_concentrator(Concentrator(profile))
    for mode in ("consume", "follow"):
        rig.device.add_sales(2)
        await assert_books_match(rig)
        await rig.unload()
        rig.device.add_sales(2)
        await rig.reconfigure(address_of(rig.endpoint) | {"sales_mode": mode})
        await assert_books_match(rig)
    assert await gaps(station) == []


@pytest.mark.parametrize(
    ("profile", "mode"),
    [(models.PROFILES["cbc-04"].without("&LC"), "follow"), ("cbc-01", "consume")],
)
async def test_a_sale_with_no_year_is_dated_across_new_year(station, profile, mode):
    device = Concentrator(profile)
    rig = await station.add_concentrator(device, sales_mode=mode)
    await rig.unload()
    device.clock.set(datetime.fromisoformat("2027-01-01T00:02"))
    device.add_sales(2, every=timedelta(minutes=4))
    await rig.load()
    assert [sale["time"][:16] for sale in await station.sales(2)] == [
        "2026-12-31T23:58",
        "2027-01-01T00:02",
    ]


async def test_sales_caught_up_at_start_wait_for_automations(hass, station, cbc):
    await cbc.unload()
    cbc.device.pumps[1].sell(5)
    cbc.device.pumps[1].sell(6)
    hass.set_state(CoreState.starting)
    states = cbc.record("sale", 1)
    await cbc.load()
    await station.sales(2)
    assert [state.state for state in states] == ["unknown"]

    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await until(lambda: len(states) == 3)
    assert [state.attributes["volume"] for state in states[1:]] == [5, 6]


async def test_a_six_digit_price_is_whole_in_the_sale(station, cbc):
    await cbc.call("set_price", 1, 1, price="12,345")
    cbc.device.pumps[1].sell(20)
    (sale,) = await station.sales(1)
    assert (sale["price"], sale["amount"], sale["flags"]) == (12.345, 246.9, [])
    await cbc.restart()
    await cbc.shows(12.345, "price", 1, 1)


async def test_the_users_decimals_replace_an_undefined_code(station):
    device = Concentrator("vendor")
    rig = await station.add_concentrator(device)
    device.pumps[1].decimal_code = 0
    device.pumps[1].sell("2.60")
    await station.sales(1)
    await rig.set_options("pumps", {"pumps": ["1"]}, {"decimals": "2-2-3"})
    device.pumps[1].sell("2.60")
    first, second = await station.sales(2)
    assert "unscaled" in first["flags"]
    assert second["volume"] == 2.6
    assert "unscaled" not in second["flags"]


async def test_lost_replies_are_not_taken_for_a_cleared_ring(station, monkeypatch):
    monkeypatch.setattr(collectors, "SLOT_ATTEMPTS", 2)
    device = Concentrator("horustech")
    device.add_sales(50)
    rig = await station.add_concentrator(device)
    await rig.unload()
    device.add_sales(2)
    rig.endpoint.faults.add(Fault.REPLY_LOST, b"&LC", times=4)
    await rig.load()
    await assert_books_match(rig, skip=50)
    assert await gaps(station) == []


async def test_an_illegible_record_blocks_no_later_sale(station, monkeypatch):
    monkeypatch.setattr(collectors, "SLOT_ATTEMPTS", 2)
    rig = await station.add_concentrator(sales_mode="consume")
    rig.endpoint.faults.add(
        Fault.CANNED, b"&A3", data=signed("a3" + "?" * 121), times=None
    )
    rig.endpoint.on_request(b"&I", lambda _: rig.endpoint.faults.clear())
    rig.device.add_sales(3)
    await assert_books_match(rig, skip=1)
    assert await gaps(station) == [1]


@pytest.mark.parametrize("mode", ["follow", "consume"])
async def test_a_slow_line_reads_the_status_between_sales_and_starves_nothing(
    station, monkeypatch, mode
):
    rig = await station.add_concentrator(sales_mode=mode)
    monkeypatch.setattr(cbc_driver, "LONGEST_ROUND", 0)
    rig.device.add_sales(1, 5)
    await station.sales(1)
    rig.endpoint.transcript.clear()
    rig.device.add_sales(5, 5)
    await station.sales(6)
    await until(lambda: rig.endpoint.requests(b"&T"))
    order = "".join(
        "S" if each.request.startswith(b"(&S") else "r"
        for each in rig.endpoint.transcript
        if each.request.startswith(b"(&S") or len(each.reply) > 100
    )
    assert order.count("r") == 5
    assert "rr" not in order


@pytest.mark.parametrize(
    ("mode", "asking"), [("follow", b"&T99P"), ("consume", b"(&A")]
)
async def test_a_sale_that_ends_just_after_the_status_shows_its_final_figures(
    station, mode, asking
):
    rig = await station.add_concentrator(sales_mode=mode)
    pump = rig.device.pumps[1]
    pump.lift(1)
    pump.flow(8)
    await rig.shows(8, "volume", 1, 1)

    def finish(_):
        pump.flow(2)
        pump.hang_up()

    rig.endpoint.on_request(asking, finish)
    (sale,) = await station.sales(1)
    await rig.shows("idle", "pump_status", 1)
    assert float(rig.state("volume", 1, 1).state) == sale["volume"] == 10
    assert float(rig.state("amount", 1, 1).state) == sale["amount"]
