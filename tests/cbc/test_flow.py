"""Adding, reconfiguring and removing a concentrator."""

from unittest.mock import patch

from homeassistant.config_entries import ConfigEntryState
from homeassistant.data_entry_flow import FlowResultType
import pytest
import serialx

from custom_components.forecourt import config_flow
from custom_components.forecourt.drivers.cbc.driver import CbcDriver
from forecourt_lab.simulators import CardReader, Concentrator, Fault, PtyEndpoint
from tests.support import address_of, until


def error_of(result):
    assert result["type"] is FlowResultType.FORM
    return result["errors"]["base"]


@pytest.mark.parametrize(
    ("profile", "model", "sale_format"),
    [
        ("cbc-01", "CBC-01", "&A"),
        ("cbc-04-dip3-off", "CBC-04", "&A"),
        ("cbc-04", "CBC-04", "&A3"),
        ("cbc-06", "CBC-06", "&A3"),
        ("vendor", "CBC-06", "&A3"),
        ("horustech", "Horustech", "&A4"),
        ("horustech-cbc", "Horustech", "&A4"),
    ],
)
async def test_detection_only_reads(station, profile, model, sale_format):
    device = Concentrator(profile, pumps=[2, 5], nozzles=3)
    rig = await station.add_concentrator(device, sales_mode="consume")
    assert rig.entry.title == f"Companytec {model}"
    assert rig.entry.data["profile"]["sale_format"] == sale_format
    found = [(p, n) for p in range(1, 7) for n in range(1, 5) if rig.device_id(p, n)]
    assert found == [(p, n) for p in (2, 5) for n in (1, 2, 3)]
    assert device.writes == []


async def test_a_unit_too_old_to_follow_asks_first(station):
    endpoint = await station.plug(Concentrator("cbc-01"))
    endpoint.device.add_sales(1)
    asked = await station.flow("cbc_network", address_of(endpoint))
    assert asked["step_id"] == "consent"
    assert endpoint.device.writes == []
    created = await station.answer(asked, {})
    assert created["data"]["sales_mode"] == "consume"


async def test_a_long_scan_shows_progress(hass, station, monkeypatch):
    monkeypatch.setattr(config_flow, "PROGRESS_AFTER", 0)
    endpoint = await station.plug(Concentrator("cbc-06"))
    form, rival = await station.flow("cbc_network"), await station.flow("cbc_network")
    flows = hass.config_entries.flow
    result = await flows.async_configure(form["flow_id"], address_of(endpoint))
    assert result["type"] is FlowResultType.SHOW_PROGRESS
    rival = await flows.async_configure(rival["flow_id"], address_of(endpoint))
    assert rival["reason"] == "already_in_progress"
    await hass.async_block_till_done()
    result = await flows.async_configure(form["flow_id"])
    assert result["type"] is FlowResultType.CREATE_ENTRY


@pytest.mark.parametrize(
    "typed",
    [" 127.0.0.1:{port} ", "http://127.000.000.001:{port}/", "127,0,0,1:{port}"],
)
async def test_a_host_as_people_type_it(station, typed):
    endpoint = await station.plug(Concentrator("horustech"))
    result = await station.flow(
        "cbc_network", {"host": typed.format(port=endpoint.port)}
    )
    assert result["data"].items() >= address_of(endpoint).items()


async def test_network_errors_name_their_cause_and_can_be_corrected(station):
    endpoint = await station.plug(Concentrator("horustech"))
    address = address_of(endpoint)
    result = await station.flow("cbc_network", {"host": "not a host"})
    assert error_of(result) == "invalid_host"

    await endpoint.unplug()
    result = await station.answer(result, address)
    assert error_of(result) == "connection_refused"
    await endpoint.replug()

    silent = await station.plug(CardReader())
    result = await station.answer(result, address_of(silent))
    assert error_of(result) == "no_reply"

    endpoint.faults.add(Fault.CANNED, data=b"HTTP/1.1 400 Bad Request", times=None)
    result = await station.answer(result, address)
    assert error_of(result) == "unexpected_reply"
    endpoint.faults.clear()

    station.expect_tracebacks = True
    with patch.object(CbcDriver, "detect", side_effect=KeyError):
        result = await station.answer(result, address)
    assert error_of(result) == "unknown"

    result = await station.answer(result, address)
    assert result["type"] is FlowResultType.CREATE_ENTRY


async def test_serial_errors_name_their_cause_and_can_be_corrected(station):
    endpoint = await station.plug(Concentrator("horustech"), PtyEndpoint)
    result = await station.flow("cbc_serial")
    for device, error in (
        ("/dev/forecourt-no-such-port", "port_missing"),
        (" ", "port_invalid"),
        ("socket://127.0.0.1", "port_invalid"),
        ("nonsense://x", "port_invalid"),
    ):
        result = await station.answer(result, {"device": device})
        assert error_of(result) == error
    async with serialx.async_serial_for_url(endpoint.url, baudrate=9600):
        result = await station.answer(result, address_of(endpoint))
    assert error_of(result) == "port_busy"
    result = await station.answer(result, address_of(endpoint))
    assert result["type"] is FlowResultType.CREATE_ENTRY


async def test_a_unit_is_added_once(station, cbc):
    same_port = {"device": f"127.0.0.1:{cbc.endpoint.port}"}
    assert (await station.flow("cbc_serial", same_port))[
        "reason"
    ] == "already_configured"
    other_port = address_of(await station.plug(cbc.device))
    result = await station.flow("cbc_network", other_port)
    assert result["reason"] == "already_configured"


async def test_reconfiguring_keeps_entities_and_place(station, cbc):
    entity_id = cbc.entity_id("pump_status", 1)
    moved = await station.plug(cbc.device)
    await cbc.endpoint.unplug()
    cbc.device.add_sales(2)
    result = await cbc.reconfigure(address_of(moved))
    assert result["reason"] == "reconfigure_successful"
    assert (await cbc.shows("idle", "pump_status", 1)).entity_id == entity_id
    assert len(await station.sales(2)) == 2

    stranger = Concentrator("horustech")
    stranger.serial_number = "00000042"
    result = await cbc.reconfigure(address_of(await station.plug(stranger)))
    assert result["reason"] == "another_unit"


async def test_reconfiguring_borrows_its_own_serial_port(station):
    endpoint = await station.plug(Concentrator("horustech"), PtyEndpoint)
    rig = await station.add("cbc_serial", endpoint)
    result = await rig.reconfigure(address_of(endpoint) | {"sales_mode": "consume"})
    assert result["reason"] == "reconfigure_successful"
    assert rig.entry.state is ConfigEntryState.LOADED

    await rig.unload()
    async with serialx.async_serial_for_url(endpoint.url, baudrate=9600) as port:
        assert port.is_open


async def test_another_unit_at_the_address_is_not_taken_for_ours(station, cbc):
    await cbc.unload()
    cbc.device.serial_number = "00000042"
    await cbc.load()
    assert cbc.entry.state is ConfigEntryState.SETUP_RETRY
    assert cbc.entry.error_reason_translation_key == "wrong_unit"
    await until(lambda: not cbc.endpoint.connections)


async def test_removing_keeps_the_sales_and_adding_again_doubles_none(
    hass, station, cbc
):
    cbc.device.add_sales(2)
    await station.sales(2)
    await hass.config_entries.async_remove(cbc.entry.entry_id)
    assert [sale["controller"] for sale in await station.sales()] == [None, None]

    cbc.device.add_sales(1)
    again = await station.add("cbc_network", cbc.endpoint, sales_mode="consume")
    await until(lambda: cbc.device.sales.unread(cbc.endpoint.port) == 0)
    assert len(await station.sales(device_id=again.device_id())) == 3


async def test_options(cbc):
    result = await cbc.set_options("pumps", {"pumps": []})
    assert result["errors"] == {"base": "no_pump_chosen"}
    result = await cbc.set_options("pumps", {"pumps": ["1"]}, {"fuel_1": "x" * 41})
    assert result["errors"] == {"fuel_1": "fuel_too_long"}

    await cbc.set_options("pumps", {"pumps": ["1"]}, {"fuel_1": "АИ-95"})
    await cbc.set_options("pumps", {"pumps": ["2"]}, {"fuel_2": "аи-95 "})
    await until(lambda: cbc.state("volume", 2, 2).attributes.get("fuel") == "АИ-95")
    assert cbc.state("volume", 1, 1).attributes["fuel"] == "АИ-95"

    # Chosen together, they can be given another spelling.
    await cbc.set_options("pumps", {"pumps": ["1", "2"]}, {"fuel_1": "Аи-95"})
    await until(lambda: cbc.state("volume", 1, 1).attributes.get("fuel") == "Аи-95")


async def test_a_unit_with_no_pumps_yet(station):
    rig = await station.add_concentrator(Concentrator("horustech", pumps=[]))
    assert (await rig.set_options())["step_id"] == "settings"
    rig.device.add_pump(48)
    await rig.shows(5.899, "price", 48, 1)


async def test_a_failed_reconfiguration_gives_the_port_back(cbc):
    cbc.endpoint.on_request(b"&A4", lambda _: cbc.endpoint.drop_connections())
    assert error_of(await cbc.reconfigure(address_of(cbc.endpoint))) == "link_lost"
    await cbc.shows("idle", "pump_status", 1)
