"""Prices, presets, the keypad and the free mode on an AZT line."""

import asyncio
from decimal import Decimal

import pytest

from forecourt_lab.simulators import AztBus, Fault
from forecourt_lab.simulators.azt import command
from forecourt_lab.simulators.azt.frames import ACK, data_reply
from tests.dispensers.support import add_azt, figures, rounds, stall
from tests.support import refused, until


async def test_what_does_not_fit_is_refused_unsent(azt):
    for key, action, data in (
        ("price_does_not_fit", "set_price", {"price": "102.50"}),
        ("price_does_not_fit", "set_price", {"price": "5.899"}),
        ("amount_does_not_fit", "preset", {"amount": 10_000}),
        ("amount_does_not_fit", "preset", {"amount": "10.005"}),
        ("amount_too_small", "preset", {"amount": "0.2"}),
        ("volume_does_not_fit", "preset", {"volume": "990.01"}),
        ("volume_does_not_fit", "preset", {"volume": "1.005"}),
        ("not_supported", "pause", {}),
    ):
        with refused(key):
            await azt.call(action, 1, **data)
    await azt.call("set_price", 1, price="52.90")
    assert azt.device.writes == []


@pytest.mark.parametrize(
    ("profile", "limit", "fill_up"), [("v2", "990", True), ("v1", "189.03", False)]
)
async def test_a_full_tank_stays_within_the_amount_digits(
    station, profile, limit, fill_up
):
    rig = await add_azt(station, AztBus(profile, 1))
    await rig.call("preset", 1, full_tank=True)
    hose = rig.device.pumps[1]
    assert (hose.limit, hose.fill_up) == (Decimal(limit), fill_up)
    for action, data in (("authorize", {}), ("set_price", {"price": 1})):
        with refused("pump_busy"):
            await rig.call(action, 1, **data)


@pytest.mark.parametrize("profile", ["v2", "v1"])
async def test_a_preset_that_was_not_taken_is_not_authorised(station, profile):
    rig = await add_azt(station, AztBus(profile, 1))
    rig.device.pumps[1].load(Decimal(500))
    # An acknowledgement that belongs to something else.
    rig.endpoint.faults.add(Fault.CANNED, command("T"), data=ACK)
    with refused("preset_refused"):
        await rig.call("preset", 1, volume="0.05")
    assert rig.device.authorizations == []


async def test_refusals_are_named(station, azt):
    hose = azt.device.pumps[1]
    hose.refusing = True
    with refused("pump_refused"):
        await azt.call("set_price", 1, price=1)
    hose.refusing = False
    azt.endpoint.faults.add(Fault.CANNED, command("Q"), times=3, data=ACK)
    with refused("price_not_confirmed"):
        await azt.call("set_price", 1, price=1)
    hose.parameters["2"] = "0"
    with refused("pump_refused"):
        await azt.call("authorize", 1)
    hose.set_price(Decimal(0))
    with refused("no_price"):
        await azt.call("authorize", 1)

    other = azt.device.pumps[2]
    azt.endpoint.on_request(command("2"), lambda _: setattr(other, "silent", True))
    with refused("not_confirmed"):
        await azt.call("authorize", 2)


async def test_a_keyed_preset_is_accepted_refused_or_replaced(station, azt):
    hose = azt.device.pumps[1]
    hose.key_in(15)
    await until(lambda: azt.state("pump_status", 1).attributes.get("preset_volume"))
    assert azt.state("pump_status", 1).state == "calling"
    await azt.call("stop", 1)
    assert (hose.status, hose.preset) == ("0", None)

    hose.key_in(15)
    await azt.call("authorize", 1)
    assert hose.sell(50) == 15
    await until(lambda: hose.status == "0")
    hose.key_in()
    await azt.call("preset", 1, volume=2)
    assert hose.sell(50) == 2
    assert await figures(station, 2) == [(15, 793.5), (2, 105.8)]


async def test_a_topaz_fault_and_an_unknown_state(station):
    rig = await add_azt(station, AztBus("topaz"))
    rig.device.pumps[1].fault_code = 7
    await until(lambda: rig.state("pump_status", 1).attributes.get("fault_code") == 7)
    assert rig.state("pump_status", 1).state == "fault"
    assert rig.state("problem", 1).attributes["cause"] == "fault"
    rig.device.pumps[1].fault_code = 0
    await rig.shows("off", "problem", 1)

    odd = data_reply("6")
    rig.endpoint.faults.add(Fault.CANNED, command("1", 2), times=None, data=odd)
    with refused("lock_down_pending"):
        await station.call("lock_down")
    assert rig.state("locked_down").attributes["unconfirmed"] == [2]


async def test_free_mode_serves_each_fresh_lift_once(station, azt):
    hose = azt.device.pumps[1]
    await azt.set_mode(1, "free")
    await rounds(azt)
    hose.lift()
    await until(lambda: hose.running)
    hose.flow(4)
    hose.press_stop()
    await azt.shows("calling", "pump_status", 1)
    await rounds(azt)
    assert len(azt.device.authorizations) == 1

    hose.hang_up()
    hose.auto_fill_up = True
    await rounds(azt)
    hose.lift()
    await until(lambda: hose.running)
    hose.sell(6)
    assert await figures(station, 2) == [(4, 211.6), (6, 317.4)]


@pytest.mark.parametrize("event", ["restart", "release", "silence", "mode", "link"])
async def test_free_mode_ignores_a_nozzle_found_out(station, azt, event):
    hose = azt.device.pumps[1]
    await azt.set_mode(1, "attended" if event == "mode" else "free")
    await rounds(azt)
    if event == "restart":
        await azt.unload()
        hose.lift()
        await azt.load()
    elif event == "silence":
        hose.silent = True
        await azt.shows("unavailable", "pump_status", 1)
        hose.lift()
        hose.silent = False
    elif event == "link":
        azt.endpoint.drop_connections()
        hose.lift()
    else:
        if event == "release":
            await station.call("lock_down")
        # This round has already read the nozzle as hung up.
        arrived, go_on = stall(azt, command("1", 2))
        await arrived.wait()
        hose.lift()
        await (azt.set_mode(1, "free") if event == "mode" else station.call("release"))
        go_on.set()
    await azt.shows("calling", "pump_status", 1)
    await rounds(azt)
    assert azt.device.authorizations == []


@pytest.mark.parametrize(("lifted", "foreign"), [(True, "0"), (False, "1")])
async def test_one_foreign_status_starts_nothing(azt, lifted, foreign):
    if lifted:
        azt.device.pumps[1].lift()
    await azt.set_mode(1, "free")
    await rounds(azt)
    azt.endpoint.faults.add(Fault.CANNED, command("1", 1), data=data_reply(foreign))
    await rounds(azt)
    assert azt.endpoint.faults.counts[Fault.CANNED] == 1
    assert azt.device.writes == []


async def test_one_foreign_reply_books_nothing_wrong(station, azt):
    await azt.call("authorize", 1)
    # Another hose's sale, which adds up just as well.
    foreign = data_reply("0100000529005290")
    azt.endpoint.faults.add(Fault.CANNED, command("5", 1), data=foreign)
    azt.endpoint.faults.add(Fault.CANNED, command("1", 2), data=data_reply("41"))
    azt.device.pumps[1].sell(2)
    await azt.shows("idle", "pump_status", 1)
    assert await figures(station) == [(2, 105.8)]
    assert azt.endpoint.requests(command("8", 2)) == []


async def test_one_foreign_status_confirms_no_lock_down(station, azt):
    hose = azt.device.pumps[1]
    hose.lift()
    await azt.call("authorize", 1)
    hose.refusing = True

    def forge(_):
        azt.endpoint.faults.add(Fault.CANNED, command("1", 1), data=data_reply("0"))

    azt.endpoint.on_request(command("3", 1), forge, times=None)
    with refused("lock_down_pending"):
        await station.call("lock_down")


async def test_a_cancelled_order_is_cleaned_up(station, azt):
    arrived, go_on = stall(azt, command("T"))
    order = asyncio.create_task(azt.call("preset", 1, volume=5))
    await arrived.wait()
    order.cancel()
    go_on.set()
    await rounds(azt)
    azt.device.pumps[1].force_flow(1)
    assert await figures(station, 1) == [(1, 52.9, "unauthorized")]
    assert azt.device.authorizations == []
