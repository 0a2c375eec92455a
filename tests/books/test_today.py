"""The sensors of today's sales."""

from datetime import timedelta

from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.forecourt.books.today import async_sold_today
from custom_components.forecourt.site import DATA_SITE


async def test_per_controller_fuel_and_unit_across_a_restart(hass, station, cbc, book):
    await cbc.set_options("pumps", {"pumps": ["1"]}, {"fuel_1": "Diesel"})
    await cbc.set_options(
        "pumps", {"pumps": ["2"]}, {"fuel_1": "GNV", "cubic_meters": True}
    )
    await cbc.shows("0", "sales_today")
    await book(cbc, {"time": dt_util.start_of_local_day() - timedelta(seconds=1)})
    await book(cbc, {}, {"nozzle": 2, "amount": "0.01"}, {"pump": 2, "volume": "3"})
    for _ in range(2):
        await cbc.shows("3", "sales_today")
        await cbc.shows(20, "volume_today")
        await cbc.shows(3, "volume_m3_today")
        await cbc.shows(100.01, "amount_today")
        await cbc.shows(3, "fuel_gnv_volume_m3_today")
        state = await cbc.shows(50, "fuel_diesel_amount_today")
        assert state.name.endswith("Diesel takings today")
        assert state.attributes["unit_of_measurement"] == "BRL"
        await cbc.restart()
    assert (await async_sold_today(hass)).count == 3
    assert (await async_sold_today(hass, fuel="diesel")).volume() == 10

    await cbc.set_options("pumps", {"pumps": ["2"]}, {})
    assert cbc.entity_id("fuel_gnv_sales_today") is None
    assert cbc.entity_id("volume_m3_today") is None


async def test_midnight_resets_value_and_cycle_together(hass, cbc, book, monkeypatch):
    today = dt_util.start_of_local_day()
    tomorrow = today + timedelta(days=1)
    await book(cbc, {}, {"time": tomorrow, "volume": "4"})
    state = await cbc.shows(10, "volume_today")
    assert state.attributes["last_reset"] == today.isoformat()
    seen = cbc.record("volume_today")

    monkeypatch.setattr(dt_util, "now", lambda time_zone=None: tomorrow)
    async_fire_time_changed(hass, dt_util.utcnow() + timedelta(minutes=1))
    await cbc.shows(4, "volume_today")
    assert [(s.state, s.attributes["last_reset"]) for s in seen] == [
        ("4.0", tomorrow.isoformat())
    ]


async def test_a_backlog_costs_no_query_and_one_write(hass, cbc, book, monkeypatch):
    monkeypatch.delattr(type(hass.data[DATA_SITE].ledger), "read")
    seen = cbc.record("sales_today")
    await book(cbc, *[{}] * 500)
    await cbc.shows("500", "sales_today")
    assert len(seen) == 1


async def test_sales_booked_during_a_reading_count_once(hass, cbc, book, monkeypatch):
    ledger = hass.data[DATA_SITE].ledger
    read = ledger.read

    async def read_among_sales(work):
        await book(cbc, {"time": later})
        found = await read(work)
        await book(cbc, {"time": later})
        return found

    later = dt_util.now() + timedelta(days=1)
    monkeypatch.setattr(ledger, "read", read_among_sales)
    monkeypatch.setattr(dt_util, "now", lambda time_zone=None: later)
    async_fire_time_changed(hass, dt_util.utcnow() + timedelta(minutes=1))
    await cbc.shows("2", "sales_today")
