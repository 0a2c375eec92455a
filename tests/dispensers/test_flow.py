"""Adding AZT and Iskra dispensers."""

from homeassistant.data_entry_flow import FlowResultType
import pytest

from custom_components.forecourt import config_flow
from custom_components.forecourt.drivers.azt import driver as azt_driver
from custom_components.forecourt.drivers.bus.addresses import (
    format_addresses,
    parse_addresses,
)
from forecourt_lab.simulators import AztBus, Fault, IskraController
from forecourt_lab.simulators.azt import command
from forecourt_lab.simulators.azt.frames import data_reply
from tests.dispensers.support import FAST, add_azt


@pytest.mark.parametrize(
    ("typed", "tidy"),
    [
        ("1-4, 7", "1-4, 7"),
        (" 7;1 – 3 004,", "1-4, 7"),
        ("4—1\n2..5", "1-5"),
        ("225", "225"),
        (" ", ""),
    ],
)
def test_addresses_as_people_type_them(typed, tidy):
    assert format_addresses(parse_addresses(typed, 225)) == tidy


@pytest.mark.parametrize(
    ("kind", "fields", "error"),
    [
        ("azt", {"addresses": "1-x"}, "invalid_addresses"),
        ("azt", {"addresses": "1," * 2000}, "invalid_addresses"),
        ("azt", {"addresses": "0-3"}, "address_out_of_range"),
        ("azt", {"addresses": "1-226"}, "address_out_of_range"),
        ("azt", {"addresses": "9"}, "addresses_silent"),
        ("azt", {"addresses": "1", "line_format": "8n2"}, "addresses_silent"),
        ("iskra", {"addresses": "1"}, "addresses_silent"),
        ("iskra", {"addresses": "100", "numbering": "decimal"}, "address_out_of_range"),
    ],
)
async def test_a_mistake_is_named_and_can_be_mended(station, kind, fields, error):
    endpoint = await station.plug(AztBus())
    form = await station.flow(kind, {"device": endpoint.url} | fields)
    assert form["errors"] == {"base": error}
    if kind == "iskra":
        endpoint = await station.plug(IskraController())
    done = await station.answer(form, {"device": endpoint.url, "addresses": "2;1"})
    assert done["data"]["addresses"] == "1-2"


async def test_scanning_all_azt_addresses(station):
    bus = AztBus(pumps=[n for n in range(1, 226) if n not in (3, 30, 31)])
    endpoint = await station.plug(bus)
    # A late reply from 2 must not make 3 look present.
    endpoint.faults.add(Fault.CANNED, command("1", 3), data=data_reply("0"))
    progress, config = [], {"device": endpoint.url, "baudrate": 115_200}
    link = azt_driver.AztDriver.make_link(config)
    await link.open()
    try:
        found = await azt_driver.AztDriver.detect(link, config, progress.append)
    finally:
        await link.close()
    assert found.data["addresses"] == "1-2, 4-29, 32-225"
    assert (len(progress), progress == sorted(progress), bus.writes) == (225, True, [])


@pytest.mark.parametrize(
    ("profile", "pumps", "title", "asked"),
    [
        ("ends-04", [1, 10, 127], "Iskra 1.72", 127),
        ("uzsg", [1, 2, 3, 4, 5, 6, 7], "Technoproekt UZSG-01", 8),
    ],
)
async def test_an_empty_list_scans(station, monkeypatch, profile, pumps, title, asked):
    monkeypatch.setattr(config_flow, "PROGRESS_AFTER", 0)
    endpoint = await station.plug(IskraController(profile, pumps))
    rig = await station.add("iskra", endpoint, baudrate=FAST)
    assert (rig.entry.title, rig.entry.data["addresses"]) == (
        title,
        format_addresses(pumps),
    )
    assert (len(set(endpoint.requests())), rig.device.writes) == (asked, [])


async def test_a_scan_that_finds_nothing(station):
    endpoint = await station.plug(IskraController(pumps=[]))
    form = await station.flow("iskra", {"device": endpoint.url, "baudrate": FAST})
    assert form["errors"] == {"base": "no_reply"}


async def test_reconfiguring_keeps_the_pumps(station):
    rig = await add_azt(station)
    before = rig.entity_id("pump_status", 1)
    rig.device.add_pump(7)
    moved = await station.plug(rig.device)
    result = await rig.reconfigure({"device": moved.url, "addresses": "1, 2, 7"})
    assert result["type"] is FlowResultType.ABORT
    await rig.shows("idle", "pump_status", 7)
    assert rig.entity_id("pump_status", 1) == before
