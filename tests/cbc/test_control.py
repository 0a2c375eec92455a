"""Modes, authorisations, presets, prices and the clock of a concentrator."""

import asyncio
from datetime import timedelta
from decimal import Decimal

from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
import pytest

from forecourt_lab.simulators import Concentrator, Fault
from tests.support import refused, until


async def test_modes(cbc):
    pump = cbc.device.pumps[1]
    assert cbc.state("pump_mode", 1).state == "free"
    await cbc.set_mode(1, "attended")
    assert (cbc.state("pump_mode", 1).state, pump.blocked) == ("attended", True)
    assert cbc.state("pump_status", 1).state == "idle"

    # A till's change is shown, not fought.
    pump.blocked = False
    await cbc.shows("free", "pump_mode", 1)

    await cbc.set_mode(1, "blocked")
    assert cbc.state("pump_status", 1).state == "blocked"
    with refused("pump_blocked"):
        await cbc.call("authorize", 1)
    await cbc.unload()
    pump.blocked = False
    await cbc.load()
    assert pump.blocked
    pump.blocked = False
    await until(lambda: pump.blocked)

    await cbc.set_mode(1, "free")
    await cbc.polls()
    assert pump.sell(3) == 3


async def test_blocking_ends_a_delivery_and_says_if_it_could_not(cbc):
    pump = cbc.device.pumps[1]
    pump.lift()
    await cbc.shows("fuelling", "pump_status", 1)
    await cbc.set_mode(1, "blocked")
    assert pump.flow(1) == 0

    cbc.device.pumps[2].refusing = True
    with refused("block_pending"):
        await cbc.set_mode(2, "blocked")
    cbc.device.pumps[2].refusing = False
    await until(lambda: cbc.device.pumps[2].blocked)


async def test_a_refused_change_of_mode_leaves_the_pump_blocked(cbc):
    await cbc.set_mode(1, "blocked")
    cbc.device.pumps[1].refusing = True
    with refused("pump_refused"):
        await cbc.set_mode(1, "free")
    assert cbc.state("pump_mode", 1).state == "blocked"


async def test_an_attended_sale_with_a_pause(station, cbc):
    pump = cbc.device.pumps[1]
    await cbc.set_mode(1, "attended")
    pump.lift()
    await cbc.shows("calling", "pump_status", 1)
    assert pump.flow(1) == 0
    with refused("pump_not_fuelling"):
        await cbc.call("pause", 1)
    with refused("pump_not_paused"):
        await cbc.call("resume", 1)

    await station.call("button.press", entity_id=cbc.entity_id("authorize", 1))
    assert pump.flow(2) == 2
    with refused("pump_busy"):
        await cbc.call("authorize", 1)
    await cbc.call("pause", 1)
    assert (cbc.state("pump_status", 1).state, pump.flow(1)) == ("paused", 0)
    await cbc.call("resume", 1)
    assert pump.flow(3) == 3
    await station.call("button.press", entity_id=cbc.entity_id("stop", 1))
    assert pump.flow(1) == 0
    pump.hang_up()
    assert [sale["volume"] for sale in await station.sales(1)] == [5]


async def test_stop_withdraws_an_authorisation_and_spares_an_idle_pump(station, cbc):
    await cbc.set_mode(1, "attended")
    await cbc.call("authorize", 1)
    assert cbc.state("pump_status", 1).state == "authorized"
    both = [cbc.device_id(1), cbc.device_id(2)]
    stopped = await station.call("stop", device_id=both)
    assert [pump["device_id"] for pump in stopped["pumps"]] == both
    assert (cbc.device.pumps[1].sell(1), cbc.device.pumps[2].sell(1)) == (0, 1)


async def test_a_pump_that_cannot_be_stopped_is_paused(cbc):
    pump = cbc.device.pumps[1]
    pump.can_stop = False
    pump.lift()
    await cbc.call("stop", 1)
    assert pump.flow(1) == 0


async def test_a_stop_that_did_not_work_says_so_and_spares_no_other(station, cbc):
    for pump in cbc.device.pumps.values():
        pump.lift()
    cbc.device.pumps[1].refusing = True
    with refused("some_failed") as caught:
        await station.call("stop", device_id=[cbc.device_id(1), cbc.device_id(2)])
    assert "Pump 1 did not confirm that it has stopped" in str(caught.value)
    assert cbc.device.pumps[2].flow(1) == 0


@pytest.mark.parametrize("authorizes", [True, False])
async def test_a_money_preset_authorises_once(station, cbc, authorizes):
    cbc.device.preset_authorizes = authorizes
    await cbc.set_mode(1, "attended")
    await cbc.call("preset", 1, amount="R$ 50,00")
    cbc.device.pumps[1].sell(100)
    assert (await station.sales(1))[0]["amount"] == 50
    assert len(cbc.device.authorizations) == 1


async def test_presets_by_volume_card_and_full_tank(station):
    rig = await station.add_concentrator(Concentrator("horustech"))
    pump = rig.device.pumps[1]
    await rig.set_mode(1, "attended")
    with refused("needs_nozzle"):
        await rig.call("preset", 1, volume=20)
    await rig.call("preset", 1, 2, volume="20,5 L")
    assert pump.sell(100, nozzle=2) == Decimal("20.5")
    await rig.call("preset", 1, full_tank=True, card="b3:28:00:00 0000-12ab")
    assert pump.sell(100) == 100
    await rig.call("preset", 1, full_tank=True)
    assert pump.sell(70) == 70
    sales = await station.sales(3)
    assert [sale["customer"] for sale in sales] == [None, "…12AB", None]
    assert await station.sales(card="B3280000000012AB") == [sales[1]]


async def test_a_preset_limits_a_free_pump(cbc):
    await cbc.call("preset", 1, amount=59)
    assert cbc.device.pumps[1].sell(100) == 10


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({}, "one_limit"),
        ({"amount": 1, "full_tank": True}, "one_limit"),
        ({"amount": 10_000}, "amount_does_not_fit"),
        ({"amount": 10.005}, "amount_does_not_fit"),
        ({"amount": 0}, "invalid_number"),
        ({"amount": -5}, "invalid_number"),
        ({"amount": float("nan")}, "invalid_number"),
        ({"amount": "1e3"}, "invalid_number"),
        ({"amount": True}, "invalid_number"),
        ({"volume": 10}, "no_volume_preset"),
        ({"amount": 10, "card": "1234"}, "invalid_card"),
        ({"amount": 10, "card": "F" * 16}, "blank_card"),
    ],
)
async def test_a_bad_preset_sends_nothing(cbc, fields, error):
    with refused(error):
        await cbc.call("preset", 1, 1, **fields)
    assert cbc.device.writes == []


async def test_what_an_old_model_cannot_do(station):
    rig = await station.add_concentrator(Concentrator("cbc-04"))
    with refused("no_card_preset"):
        await rig.call("preset", 1, amount=5, card="B328000000000001")
    with refused("not_supported"):
        await rig.call("top_up", 1)
    with refused("no_price_level"):
        await rig.call("set_price", 1, 1, price=5, level="debit")
    with refused("decimals_unknown"):
        await rig.call("set_price", 1, 1, price=5)
    assert rig.state("price", 1, 1).state == "unknown"
    assert rig.entity_id("price_debit", 1, 1) is None
    assert rig.device.writes == []

    # Its first sale gives the decimal code away.
    rig.device.pumps[1].sell(1)
    await rig.shows(4.199, "price", 1, 2)
    with refused("price_does_not_fit"):
        await rig.call("set_price", 1, 1, price=10)
    await rig.call("set_price", 1, 1, price=5)
    assert rig.device.pumps[1].nozzle.price == 5


@pytest.mark.parametrize(
    ("action", "fields", "command"),
    [("authorize", {}, b"&M04A"), ("preset", {"amount": 9}, b"&P04")],
)
async def test_a_start_is_never_sent_twice(cbc, action, fields, command):
    await cbc.set_mode(1, "attended")
    cbc.endpoint.faults.add(Fault.REQUEST_LOST, command)
    with refused("not_confirmed"):
        await cbc.call(action, 1, **fields)
    assert cbc.device.authorizations == []

    cbc.endpoint.faults.add(Fault.REPLY_LOST, command)
    await cbc.call(action, 1, **fields)
    assert len(cbc.endpoint.requests(command)) == 2
    assert len(cbc.device.authorizations) == 1


async def test_a_start_is_not_replayed_after_a_reconnection(cbc):
    await cbc.set_mode(1, "attended")
    cbc.endpoint.faults.add(Fault.REQUEST_LOST, b"&M04A")
    arrived = cbc.endpoint.wait_for(b"&M04A")
    call = asyncio.create_task(cbc.call("authorize", 1))
    await arrived
    cbc.endpoint.drop_connections()
    with refused("link_lost"):
        await call
    await cbc.polls(30)
    assert cbc.device.authorizations == []


@pytest.mark.parametrize(
    ("reply", "error"),
    [
        (b"(M?t)", "pump_timed_out"),
        (b"(M?b)", "pump_unknown"),
        (b"(M?r)", "pump_refused"),
    ],
)
async def test_a_refusal_names_its_cause(cbc, reply, error):
    cbc.endpoint.faults.add(Fault.CANNED, b"&M", data=reply)
    with refused(error):
        await cbc.call("authorize", 1)


async def test_one_silent_pump_refuses_the_whole_action(station, cbc):
    cbc.device.pumps[2].silent = True
    await cbc.shows("unavailable", "pump_status", 2)
    with refused("pump_silent"):
        await station.call("authorize", device_id=[cbc.device_id(1), cbc.device_id(2)])
    with refused("pump_silent"):
        await cbc.call("stop", 2)
    with refused("not_a_pump"):
        await cbc.call("authorize")
    with refused("unknown_device"):
        await station.call("authorize", device_id="nonsense")
    assert cbc.device.writes == []
    await cbc.unload()
    with refused("entry_not_loaded"):
        await cbc.call("authorize", 1)


@pytest.mark.parametrize("profile", ["cbc-06", "vendor"])
async def test_a_price_is_scaled_by_the_pumps_own_code(station, profile):
    rig = await station.add_concentrator(Concentrator(profile, decimal_code=0x2A))
    price = rig.entity_id("price", 1, 1)
    await station.call("number.set_value", entity_id=price, value=5.89)
    assert rig.device.writes == [b"(&U0400058915)"]
    assert rig.device.pumps[1].nozzle.price == Decimal("5.89")
    state = rig.state("price", 1, 1)
    assert (state.state, state.attributes["step"]) == ("5.89", 0.01)
    assert state.attributes["unit_of_measurement"] == "BRL/L"
    with refused("price_does_not_fit"):
        await rig.call("set_price", 1, 1, price=5.899)


async def test_the_makers_simulator_gets_no_price_that_it_would_cut(station):
    rig = await station.add_concentrator(Concentrator("vendor"))
    with refused("price_does_not_fit"):
        await rig.call("set_price", 1, 1, price=12.345)


async def test_every_price_level(hass, cbc):
    registry = er.async_get(hass)
    for key in ("price_credit", "price_debit"):
        assert cbc.state(key, 1, 1) is None
        registry.async_update_entity(cbc.entity_id(key, 1, 1), disabled_by=None)
    await cbc.restart()
    await cbc.call("set_price", 1, 1, price=6.1, level=1)
    await cbc.call("set_price", 1, 1, price="6.2", level="Debit")
    prices = [
        cbc.state(k, 1, 1).state for k in ("price", "price_credit", "price_debit")
    ]
    assert prices == ["5.899", "6.1", "6.2"]
    with refused("invalid_level"):
        await cbc.call("set_price", 1, 1, price=6, level=3)


async def test_a_fuel_changes_price_everywhere_or_nowhere(station, cbc):
    await cbc.set_options("pumps", {"pumps": ["1", "2"]}, {"fuel_2": "Etanol"})
    await cbc.shows(4.199, "price", 2, 2)
    nozzles = [pump.nozzles[2] for pump in cbc.device.pumps.values()]
    for pump in cbc.device.pumps.values():
        pump.sell(1, nozzle=2)
    await station.sales(2)
    await cbc.polls()

    cbc.endpoint.faults.add(Fault.REPLY_LOST, b"&U45", times=2)
    with refused("prices_put_back"):
        await station.call("set_price", fuel="Etanol", price=7)
    assert [float(nozzle.price) for nozzle in nozzles] == [4.199, 4.199]

    cbc.device.pumps[2].refusing = True
    with refused("prices_put_back"):
        await station.call("set_price", fuel="Etanol", price=4.5)
    assert [float(nozzle.price) for nozzle in nozzles] == [4.199, 4.199]
    cbc.endpoint.faults.add(Fault.CANNED, b"&U44", data=b"(U?t)", skip=1)
    with refused("prices_half_changed") as caught:
        await station.call("set_price", fuel="Etanol", price=4.4)
    assert "put back: Pump 1 › Nozzle 2" in str(caught.value)

    cbc.device.pumps[2].refusing = False
    result = await station.call("set_price", fuel=" etanol", price=4.5)
    assert [(n["pump"], n["previous"], n["price"]) for n in result["nozzles"]] == [
        (1, 4.4, 4.5),
        (2, 4.199, 4.5),
    ]
    await cbc.call("set_price", 2, fuel="Etanol", price=4.6)
    assert [float(nozzle.price) for nozzle in nozzles] == [4.5, 4.6]

    with refused("unknown_fuel"):
        await station.call("set_price", fuel="Diesel", price=4)
    with refused("needs_device_or_fuel"):
        await station.call("set_price", price=4)
    with refused("needs_nozzle"):
        await cbc.call("set_price", 1, price=4)
    with refused("not_a_pump"):
        await cbc.call("set_price", price=4)


async def test_a_price_that_did_not_take_is_an_error(cbc):
    cbc.endpoint.faults.add(Fault.CANNED, b"&U04", data=b"(U04)")
    with refused("price_not_confirmed"):
        await cbc.call("set_price", 1, 1, price=6)


@pytest.mark.parametrize(
    ("profile", "offset", "error"),
    [
        ("cbc-06", timedelta(days=-400), None),
        ("cbc-01", timedelta(minutes=-2), None),
        ("cbc-01", timedelta(days=-400), "clock_date_fixed"),
        ("horustech", timedelta(hours=1), "clock_refused"),
    ],
)
async def test_the_clock(station, profile, offset, error):
    device = Concentrator(profile)
    device.clock.advance(offset.total_seconds())
    rig = await station.add_concentrator(device, sales_mode="consume")
    drift = float(rig.state("clock_drift").state)
    assert drift == pytest.approx(offset.total_seconds(), abs=5)
    if error:
        with refused(error):
            await rig.call("sync_clock")
    else:
        await rig.call("sync_clock")
        assert abs(float(rig.state("clock_drift").state)) <= 65


async def test_who_may_do_what(station, cbc, hass_read_only_user):
    for action in ("authorize", "sync_clock", "release"):
        with pytest.raises(Unauthorized):
            await cbc.call(action, 1, user=hass_read_only_user)
    assert await station.sales(user=hass_read_only_user) == []


async def test_four_digits_of_a_tills_price_are_never_written_back(station):
    device = Concentrator("cbc-06", nozzles=1)
    device.exchange(b"(&U04000123456E)")
    assert device.pumps[1].nozzle.price == Decimal("12.345")
    rig = await station.add_concentrator(device)
    device.pumps[2].refusing = True
    with refused("prices_half_changed"):
        await station.call(
            "set_price", device_id=[rig.device_id(1), rig.device_id(2)], price=13
        )
    assert device.pumps[1].nozzle.price == 13


async def test_a_preset_whose_sale_went_unseen_is_not_authorised_again(cbc):
    pump = cbc.device.pumps[1]
    await cbc.set_mode(1, "attended")
    pump.lift()
    cbc.endpoint.on_request(b"&P04", lambda _: pump.sell(80), after=True)
    with refused("not_confirmed"):
        await cbc.call("preset", 1, amount=10)
    assert [each.kind for each in cbc.device.authorizations] == ["preset"]


async def test_a_lost_preset_on_a_free_pump_is_no_success(cbc):
    cbc.endpoint.faults.add(Fault.REQUEST_LOST, b"&P04")
    cbc.endpoint.wait_for(b"&P04").add_done_callback(
        lambda _: cbc.device.pumps[1].lift()
    )
    with refused("not_confirmed"):
        await cbc.call("preset", 1, amount=10)


async def test_unblocking_does_not_start_a_nozzle_that_lies_out(cbc):
    pump = cbc.device.pumps[1]
    await cbc.set_mode(1, "blocked")
    pump.lift()
    await cbc.set_mode(1, "free")
    await cbc.polls()
    assert (cbc.state("pump_mode", 1).state, pump.flow(1)) == ("attended", 0)
    pump.hang_up()
    await cbc.shows("free", "pump_mode", 1)
