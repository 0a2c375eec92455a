"""No shower code or full card number reaches states, logs or diagnostics."""

import logging

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.helpers import issue_registry as ir
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.forecourt.diagnostics import async_get_config_entry_diagnostics
from custom_components.forecourt.drivers.cbc.masking import mask_cards
from forecourt_lab.simulators import Fault
from tests.cards.equipment import ANA, add_reader, add_showers
from tests.support import refused, until

CODE = "739184"
STRANGER = "B3CFECD5BAA6CE44"


def spellings(raw):
    return [raw.hex(), raw.hex(" "), repr(raw)[2:-1].lower()]


@pytest.mark.parametrize("profile", ["text", "raw6"])
async def test_nothing_leaks(hass, station, caplog, profile):
    caplog.set_level(logging.DEBUG, "custom_components.forecourt")
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)
    cbc = await station.add_concentrator(sales_mode="consume")
    gdc, tcu = await add_showers(station, profile), await add_reader(station)
    rigs, shown = (cbc, gdc, tcu), []

    async def look():
        shown.append(
            [await async_get_config_entry_diagnostics(hass, r.entry) for r in rigs]
        )

    for rig, request in ((cbc, b"?F27G"), (gdc, b"{I"), (gdc, b"{C")):
        rig.endpoint.faults.add(Fault.SPLIT, request)
    both = [cbc.device_id(), gdc.device_id()]
    await station.call(
        "register_card", device_id=both, card=ANA, name="Ana", duration=60
    )
    await gdc.call("create_shower_code", code=CODE, duration=60, uses=2)
    with refused("code_exists") as caught:
        await gdc.call("create_shower_code", code=CODE, duration=60)
    await station.call("list_cards")
    await look()

    tcu.device.tap(ANA)
    assert gdc.device.enter(1, CODE)
    assert gdc.device.enter(2, ANA)
    gdc.endpoint.faults.add(Fault.CORRUPTED, b"{X")
    cbc.device.pumps[2].present_card(STRANGER)
    assert cbc.device.pumps[1].present_card(ANA)
    cbc.device.pumps[1].lift()
    await until(lambda: cbc.state("pump_status", 1).attributes["card"])
    await look()
    cbc.device.pumps[1].sell(2)
    shown.append(await station.sales(1))
    gdc.device.clock.advance(15)
    await gdc.shows("running", "shower_status", shower=2)
    await station.call("block_card", card=ANA)
    await gdc.call("cancel_shower_code", code=CODE)
    await look()

    states = [change.data["new_state"].attributes for change in changes]
    logged = [r.getMessage() for r in caplog.records if r.name.startswith("custom_")]
    text = str([shown, states, caught.value, ir.async_get(hass).issues]) + str(logged)
    text = text.lower().replace("\\\\", "\\")
    for harmless in ("ana (…8909)", "…ce44", "0000000000008909", "{x["):
        assert harmless in text
    for secret in (
        f",{CODE}",
        f"'{CODE}'",
        *spellings(bytes(map(int, CODE))),
        *spellings(bytes.fromhex(ANA[:12])),
        STRANGER[:12].lower(),
    ):
        assert secret not in text


def test_a_concentrators_reply_that_comes_byte_by_byte_is_masked():
    frame = f"(A{ANA}050414290800010047)".encode()
    assert b"".join(mask_cards(bytes([byte])) for byte in frame).strip(b"(*)") == b""
