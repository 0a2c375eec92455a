"""Creating, listing, cancelling and erasing shower codes."""

import asyncio

import pytest

from custom_components.forecourt.drivers.gdc import codec
from custom_components.forecourt.station import showers
from forecourt_lab.simulators import Fault
from forecourt_lab.simulators.gdc import Code
from tests.cards.equipment import ANA, add_showers
from tests.support import refused


@pytest.fixture
async def gdc(station):
    return await add_showers(station)


async def test_a_code_from_creation_to_cancellation(gdc):
    gdc.device.add_code(ANA, 60)
    third = gdc.device_id(shower=3)
    made = await gdc.station.call(
        "create_shower_code",
        device_id=third,
        duration={"minutes": 38, "seconds": 38},
        uses=123,
        delay=125,
        code="000 042",
    )
    assert made["code"] == "000042"
    assert gdc.device.codes["000042"] == Code(38, 38, 3, 123, 125)
    anywhere = (await gdc.call("create_shower_code", duration="00:05:00"))["code"]
    assert gdc.device.codes[anywhere] == Code(5, 0, 0, 1, 15)

    listed = (await gdc.call("list_shower_codes"))["codes"]
    assert [(c["code"], c["duration"], c["uses"], c["shower"]) for c in listed] == [
        ("000042", 2318, 123, 3),
        (anywhere, 300, 1, None),
    ]
    first = await gdc.station.call(
        "list_shower_codes", device_id=gdc.device_id(shower=1)
    )
    assert [each["code"] for each in first["codes"]] == [anywhere]

    with refused("code_exists"):
        await gdc.call("create_shower_code", duration=60, code="000042")
    gdc.endpoint.faults.add(Fault.CANNED, b"{K", data=b"{KF&B7}")
    with refused("removal_unconfirmed"):
        await gdc.call("cancel_shower_code", code="000042")
    gdc.endpoint.faults.add(Fault.REPLY_LOST, b"{K")
    await gdc.call("cancel_shower_code", code="000042")
    assert "000042" not in gdc.device.codes
    with refused("code_not_found"):
        await gdc.call("cancel_shower_code", code="000042")


async def test_a_random_code_is_drawn_again_if_it_is_taken(gdc, monkeypatch):
    gdc.device.add_code("000007", 600)
    draws = iter([6, 6, 41])
    monkeypatch.setattr(showers.secrets, "randbelow", lambda _: next(draws))
    gdc.endpoint.faults.add(Fault.REPLY_LOST, b"{S")
    assert (await gdc.call("create_shower_code", duration=60))["code"] == "000042"
    assert gdc.device.codes["000007"].minutes == 10


async def test_what_does_not_fit_is_refused_before_anything_is_sent(gdc, station, cbc):
    for key, data in (
        ("needs_duration", {}),
        ("invalid_duration", {"duration": 0}),
        ("invalid_duration", {"duration": {"minutes": 256}}),
        ("invalid_uses", {"duration": 1, "uses": 256}),
        ("invalid_delay", {"duration": 1, "delay": -1}),
        ("invalid_code", {"duration": 1, "code": 5349}),
        ("invalid_code", {"duration": 1, "code": "000000"}),
        ("invalid_code", {"duration": 1, "code": "١٢٣٤٥٦"}),
    ):
        with refused(key):
            await gdc.call("create_shower_code", **data)
    two = [gdc.device_id(shower=n) for n in (1, 2)]
    with refused("one_shower_or_any"):
        await station.call("create_shower_code", device_id=two, duration=1)
    with refused("wrong_target"):
        await cbc.call("create_shower_code", duration=1)
    assert gdc.device.writes == []


@pytest.mark.parametrize(("fault", "sent"), [("reply_lost", 1), ("request_lost", 2)])
async def test_an_unanswered_store_is_read_back(gdc, fault, sent):
    gdc.endpoint.faults.add(Fault(fault), b"{S")
    made = await gdc.call("create_shower_code", duration=60)
    assert list(gdc.device.codes) == [made["code"]]
    assert len(gdc.endpoint.requests(b"{S")) == sent


async def test_a_full_memory_a_failing_list_and_erasing(station):
    gdc = await add_showers(station, capacity=1)
    await gdc.call("create_shower_code", duration=60)
    with refused("memory_full"):
        await gdc.call("create_shower_code", duration=60)
    gdc.device.list_fails = gdc.device.erase_fails = True
    with refused("list_failed"):
        await gdc.call("list_shower_codes")
    with refused("erase_unconfirmed"):
        await gdc.call("erase_memory", confirm=True)
    gdc.device.list_fails = gdc.device.erase_fails = False
    with refused("needs_confirmation"):
        await gdc.call("erase_memory")
    with refused("wrong_target"):
        await station.call(
            "erase_memory", device_id=gdc.device_id(shower=1), confirm=True
        )
    assert gdc.device.codes

    await gdc.call("block_shower")
    gdc.endpoint.faults.add(Fault.REPLY_LOST, b"{R")
    await gdc.call("erase_memory", confirm=True)
    assert gdc.device.codes == {}
    await gdc.shows("on", "shower", shower=1)


async def test_a_list_that_trickles_in_holds_up_nothing(gdc):
    for number in range(1, 501):
        gdc.device.add_code(f"{number:06}", 60)
    whole = gdc.device.exchange(codec.LIST)
    gdc.endpoint.faults.add(Fault.CANNED, b"{I", data=whole[:3800])
    asked = gdc.endpoint.wait_for(b"{I")
    listing = asyncio.create_task(gdc.call("list_shower_codes"))
    await asked
    await gdc.call("block_shower")
    assert not listing.done()
    gdc.endpoint.send(whole[3800:])
    assert len((await listing)["codes"]) == 500
    assert len(gdc.endpoint.requests(b"{I")) == 2, "one was for the set-up"


async def test_a_list_with_a_damaged_entry_is_read_again(gdc):
    for code in ("111111", "222222", "333333"):
        gdc.device.add_code(code, 60)
    damaged = gdc.device.exchange(codec.LIST).replace(b"\2\2", b"\2\3", 1)
    gdc.endpoint.faults.add(Fault.CANNED, b"{I", data=damaged)
    assert len((await gdc.call("list_shower_codes"))["codes"]) == 3
