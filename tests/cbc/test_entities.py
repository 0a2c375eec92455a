"""What a concentrator shows, and how that follows the equipment."""

from decimal import Decimal
import json

from homeassistant.const import EVENT_STATE_CHANGED, EVENT_STATE_REPORTED
from homeassistant.core import callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from custom_components.forecourt.drivers.cbc import readings
from custom_components.forecourt.station import meters
from forecourt_lab.simulators import Concentrator, Fault
from tests.support import until


@pytest.fixture
def quick_meters(monkeypatch):
    monkeypatch.setattr(readings, "REFRESH_EVERY", 0.05)
    monkeypatch.setattr(meters, "CONFIRM_AFTER", 0.5)


async def test_devices_and_entities(hass, station):
    rig = await station.add_concentrator(Concentrator("cbc-06", pumps=1, nozzles=1))
    entities = er.async_entries_for_config_entry(er.async_get(hass), rig.entry.entry_id)
    assert {
        entity.unique_id.removeprefix(rig.entry.entry_id) for entity in entities
    } >= {
        *("_connected", "_locked_down", "_mains", "_battery_voltage", "_clock_drift"),
        *(f"_pump_1_{k}" for k in ("pump_status", "pump_mode", "authorize", "stop")),
        *(f"_pump_1_nozzle_1_{k}" for k in ("volume", "amount", "price")),
        *(f"_pump_1_nozzle_1_total_{k}" for k in ("volume", "amount")),
        "_pump_1_sale",
    }
    devices = dr.async_get(hass)
    controller = devices.async_get(rig.device_id())
    assert (controller.model, controller.serial_number) == (
        "CBC-06",
        rig.device.serial_number,
    )
    assert devices.async_get(rig.device_id(1)).via_device_id == controller.id
    assert devices.async_get(rig.device_id(1, 1)).parent_device_id == rig.device_id(1)
    assert rig.state("volume", 1, 1).state == "unknown"
    assert rig.entity_id("problem", 1) is None


async def test_an_idle_station_writes_no_state(hass, station, quick_meters):
    device = Concentrator("cbc-06")
    device.add_sales(4)
    rig = await station.add_concentrator(device)
    await until(lambda: rig.state("total_amount", 2, 2).state != "unknown")
    writes = []
    for event in (EVENT_STATE_CHANGED, EVENT_STATE_REPORTED):
        hass.bus.async_listen(event, writes.append, callback(lambda _: True))
    await rig.polls(60)
    assert writes == []


async def test_mains_and_battery(station, cbc):
    assert cbc.state("mains").state == "on"
    cbc.device.mains, cbc.device.battery_volts = False, Decimal("11.18")
    await cbc.shows("off", "mains")
    await cbc.shows(11.18, "battery_voltage")
    horustech = Concentrator("horustech")
    horustech.serial_number = "00000042"
    assert (await station.add_concentrator(horustech)).entity_id("mains") is None


async def test_a_silent_pump_takes_only_its_own_entities_down(hass, cbc, caplog):
    cbc.device.pumps[2].silent = True
    await cbc.shows("unavailable", "pump_status", 2)
    for state in hass.states.async_all():
        assert (state.state == "unavailable") == ("pump_2" in state.entity_id)
    cbc.device.pumps[2].silent = False
    await cbc.shows("idle", "pump_status", 2)
    assert caplog.text.count("stopped answering") == 1
    assert caplog.text.count("answers again") == 1


async def test_pumps_come_and_go(hass, station, cbc, hass_ws_client):
    await async_setup_component(hass, "config", {})
    client = await hass_ws_client(hass)

    async def remove(*part):
        await client.send_json_auto_id(
            {"type": "config/device_registry/remove", "device_id": cbc.device_id(*part)}
        )
        return (await client.receive_json())["success"]

    cbc.device.add_pump(7)
    await cbc.shows(4.199, "price", 7, 2)
    assert not await remove(7)
    assert not await remove()
    assert not await remove(7, 1)

    cbc.device.remove_pump(7)
    await cbc.shows("unavailable", "pump_status", 7)
    await cbc.restart()
    assert cbc.state("pump_status", 7).state == "unavailable"
    assert await remove(7)
    await cbc.restart()
    assert cbc.device_id(7) is None

    cbc.device.add_pump(7).sell(3, nozzle=2)
    await station.sales(1)
    await cbc.shows(3, "volume", 7, 2)
    await until(lambda: cbc.state("sale", 7).attributes.get("volume") == 3)


async def test_noise_in_one_status_adds_no_pump(cbc):
    status = cbc.device.exchange(b"(&S)")
    cbc.endpoint.faults.add(Fault.CANNED, b"&S", data=status[:9] + b"B" + status[10:])
    await cbc.polls()
    assert cbc.device_id(8) is None


async def test_dip_switches_are_not_taken_for_a_ninth_channel(station):
    device = Concentrator("cbc-06")
    status = device.exchange(b"(&S)")
    endpoint = await station.plug(device)
    dips = status[:36] + b"BA" + status[38:]
    endpoint.faults.add(Fault.CANNED, b"(&S", data=dips, times=None)
    rig = await station.add("cbc_network", endpoint)
    await rig.polls(20)
    assert rig.device_id(35) is None
    assert rig.device_id(36) is None


async def test_a_real_ninth_channel(station):
    rig = await station.add_concentrator(Concentrator("horustech-cbc", pumps=[1, 33]))
    await rig.shows("idle", "pump_status", 33)
    rig.device.add_pump(36)
    await rig.shows("idle", "pump_status", 36)


async def test_the_live_value_can_be_money_and_the_unit_cubic_metres(station, cbc):
    cbc.device.live_unit = "money"
    await cbc.set_options("settings", {"live_value": "amount"})
    await cbc.set_options("pumps", {"pumps": ["1"]}, {"cubic_meters": True})
    await cbc.shows(5.899, "price", 1, 1)
    cbc.device.pumps[1].lift()
    cbc.device.pumps[1].flow(10)
    await cbc.shows(58.99, "amount", 1, 1)
    volume = await cbc.shows(10, "volume", 1, 1)
    assert volume.attributes["unit_of_measurement"] == "m³"
    assert cbc.state("price", 1, 1).attributes["unit_of_measurement"] == "BRL/m³"
    cbc.device.pumps[1].hang_up()
    assert (await station.sales(1))[0]["unit"] == "m³"


async def test_a_waiting_nozzle_does_not_show_an_old_figure_as_live(station):
    device = Concentrator("vendor")
    device.pumps[1].sell(5)
    rig = await station.add_concentrator(device)
    await rig.set_mode(1, "attended")
    device.pumps[1].lift()
    await until(lambda: rig.state("pump_status", 1).attributes["nozzle"] == 1)
    assert rig.state("volume", 1, 1).state == "unknown"


async def test_totals_through_a_reboot_a_rollover_and_new_boards(station, quick_meters):
    device = Concentrator("cbc-04", pumps=1, nozzles=1)
    pump = device.pumps[1]
    pump.set_totals("999980", "5000")
    rig = await station.add_concentrator(device)
    await rig.shows(999_980, "total_volume", 1, 1)
    seen = rig.record("total_volume", 1, 1)

    async def counter_shows(reading):
        await until(
            lambda: rig.state("total_volume", 1, 1).attributes.get("counter") == reading
        )

    device.reboot(zero_totals_for=1000)
    await rig.polls(100)
    device.clock.advance(1000)
    pump.sell(320)
    await counter_shows(300)

    for board, litres in ((0, 25), (500_000, 5), (700, 1)):
        pump.set_totals(board, 0)
        pump.sell(litres)
        await counter_shows(board + litres)
    await rig.restart()
    await counter_shows(701)

    totals = [float(state.state) for state in seen if state.state != "unavailable"]
    assert totals == [1_000_300, 1_000_325, 1_000_330, 1_000_331, 1_000_331]


async def test_a_first_zero_is_not_published_until_it_has_lasted(station, quick_meters):
    device = Concentrator("cbc-06", pumps=1, nozzles=2)
    device.pumps[1].set_totals(1_234_567, 0)
    device.pumps[1].set_totals(0, 0, nozzle=2)
    endpoint = await station.plug(device)
    endpoint.faults.add(Fault.CANNED, b"&T04l", data=b"(Tl04000000000004)", times=2)
    rig = await station.add("cbc_network", endpoint)
    await rig.shows(1_234_567, "total_volume", 1, 1)
    await rig.shows(0, "total_volume", 1, 2)


async def test_diagnostics_and_logs_hold_no_card_or_address(
    hass, station, cbc, hass_client, caplog
):
    caplog.set_level("DEBUG", "custom_components.forecourt")
    await cbc.call("preset", 1, amount=10, card="B3CF6CCFFF1FD792")
    cbc.endpoint.faults.add(Fault.CORRUPTED, b"&LC", skip=1)
    cbc.device.pumps[1].sell(1)
    await station.sales(1)

    report = await get_diagnostics_for_config_entry(hass, hass_client, cbc.entry)
    text = json.dumps(report)
    assert report["snapshot"]["pumps"]["1"]["mode"] == "free"
    assert any("000000000000D792" in frame["data"] for frame in report["frames"])
    assert "127.0.0.1" not in text
    assert "B3CF6C" not in text + caplog.text
    assert "000000000000D792" in caplog.text
