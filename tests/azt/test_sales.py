"""Sales on an AZT line are authorised at most once and recorded exactly once."""

from dataclasses import replace
from decimal import Decimal

import pytest

from custom_components.forecourt.drivers.azt import hose as hose_module
from forecourt_lab.simulators import AztBus, Fault, PtyEndpoint
from forecourt_lab.simulators.azt import PROFILES, Profile, command
from forecourt_lab.simulators.azt.frames import ACK, data_reply
from tests.dispensers.support import CUTS, Cut, add_azt, figures, rounds
from tests.support import refused, until


async def sell(rig, litres, preset=20):
    await rig.call("preset", 1, volume=preset)
    hose = rig.device.pumps[1]
    hose.sell(litres)
    await until(lambda: hose.status == "0")


@pytest.mark.parametrize(
    ("profile", "plug", "line_format"),
    [
        ("v2", {"endpoint": PtyEndpoint}, "7e2"),
        ("v2", {"endpoint": PtyEndpoint, "echo": True}, "8n2"),
        *((name, {"echo": name == "topaz"}, "7e2") for name in PROFILES),
    ],
)
async def test_a_whole_sale(station, profile, plug, line_format):
    bus = AztBus(profile, [17], parity_in_bit7=line_format == "8n2")
    hose = bus.pumps[17]
    hose.set_totals(1000, 50_000)
    rig = await add_azt(station, bus, plug, line_format=line_format)
    assert bus.writes == []

    await rig.call("set_price", 17, price="6,70")
    await rig.call("preset", 17, amount="100.03")
    status = await rig.shows("authorized", "pump_status", 17)
    assert status.attributes["preset_volume"] == 14.93
    hose.lift()
    hose.flow(5)
    await rig.shows(33.5, "amount", 17, 1)
    assert hose.flow(50) == Decimal("9.93")
    (sale,) = await station.sales(1)
    keys = ("pump", "volume", "amount", "price", "total_volume", "flags")
    assert [sale[key] for key in keys] == [17, 14.93, 100.03, 6.7, 1014.93, []]
    await rig.shows("calling", "pump_status", 17)
    await rig.shows(1014.93, "total_volume", 17, 1)
    await rig.shows(50_100.03, "total_amount", 17, 1)
    assert len(bus.authorizations) == 1


@pytest.mark.parametrize("how", CUTS)
@pytest.mark.parametrize(
    "step",
    ["idle Q", "idle 5", "idle T", "idle X", "idle 2", "2 1", "3 4"]
    + [f"40 {letter}" for letter in "15Y68"],
)
async def test_a_sale_cut_at_any_step(station, step, how):
    rig = await add_azt(station, AztBus(pumps=1))
    hose, (state, letter) = rig.device.pumps[1], step.replace("idle", "0").split()
    cut = Cut(rig, lambda r: hose.status == state and command(letter)(r), how)

    while not await cut.attempt("set_price", 1, price=50):
        pass
    while not rig.device.authorizations:
        await cut.attempt("preset", 1, volume=20)
    await rig.shows("authorized", "pump_status", 1)
    hose.lift()
    hose.flow(5)
    await rig.shows(5, "volume", 1, 1)
    await cut.over()
    hose.sell("7.5")
    await until(lambda: hose.status == "0")
    await cut.over()
    await rig.shows("idle", "pump_status", 1)
    await rounds(rig)
    assert cut.happened
    assert await figures(station) == [(12.5, 625)]
    assert len(rig.device.authorizations) == 1
    assert len(rig.endpoint.requests(command("2"))) == 1 + (
        (step, how) == ("idle 2", "restart_before")
    )


async def test_an_authorisation_that_got_lost_is_not_repeated(station, azt):
    azt.endpoint.faults.add(Fault.CANNED, command("2"), data=ACK)
    with refused("not_confirmed"):
        await azt.call("authorize", 1)
    await azt.restart()
    await rounds(azt)
    assert len(azt.endpoint.requests(command("2"))) == 1
    assert (azt.device.authorizations, await station.sales()) == ([], [])


@pytest.mark.parametrize("profile", ["v2", "libazt"])
async def test_equal_sales_are_told_apart_even_when_unwatched(station, profile):
    rig = await add_azt(station, AztBus(profile, 1))
    await sell(rig, 20)
    await rig.call("preset", 1, volume=20)
    await rig.unload()
    rig.device.pumps[1].sell(20)
    await rig.load()
    await station.sales(2)
    # A stop makes this firmware show the old sale as finished again.
    await rig.call("stop", 1)
    await rig.shows("idle", "pump_status", 1)
    assert await figures(station) == [(20, 1058)] * 2


async def test_only_the_growth_of_a_sale_is_booked(station, azt):
    hose = azt.device.pumps[1]
    azt.endpoint.on_request(command("8"), lambda _: hose.force_flow("0.3"))
    azt.device.pumps[1].profile = PROFILES["topaz"]
    await sell(azt, 12)
    assert azt.state("problem", 1).attributes["cause"] == "overrun"

    await azt.call("top_up", 1)
    assert azt.state("problem", 1).state == "off"
    assert hose.sell(50) == Decimal("7.7")
    await station.sales(3)
    with refused("nothing_to_top_up"):
        await azt.call("top_up", 1)

    # The transaction number may be shared with other hoses.
    hose.transaction += 5
    hose.force_flow(2)
    assert await figures(station, 4) == [
        (12, 634.8),
        (0.3, 15.87, "continuation", "overrun"),
        (7.7, 407.33, "continuation"),
        (2, 105.8, "continuation", "unauthorized"),
    ]
    await azt.shows("idle", "pump_status", 1)
    await azt.restart()
    assert azt.state("problem", 1).attributes["cause"] == "unauthorized"


async def test_an_overrun_is_recorded_and_shown(station, azt):
    azt.device.pumps[1].overrun = Decimal("0.25")
    await sell(azt, 30, preset=10)
    assert await figures(station) == [(10.25, 542.23, "overrun")]
    assert azt.state("problem", 1).state == "on"


async def test_a_sale_from_before_our_time_is_left_alone(station):
    bus = AztBus()
    for hose in bus.pumps.values():
        hose.load(Decimal(10))
        hose.authorize()
        hose.sell(4)
    bus.pumps[1].confirm()
    rig = await add_azt(station, bus)
    await rig.shows("idle", "pump_status", 2)
    assert [(s["pump"], s["flags"]) for s in await station.sales()] == [(2, [])]


@pytest.mark.parametrize("wiped", [False, True])
async def test_a_sale_that_is_no_longer_finished_is_salvaged(station, wiped):
    bus = AztBus(pumps=1)
    hose = bus.pumps[1]
    hose.set_totals(500, 500)
    rig = await add_azt(station, bus)
    await rig.call("authorize", 1)
    await rig.unload()
    hose.sell(10)
    hose.confirm()
    if wiped:
        hose.set_price(hose.price)
    await rig.load()
    await rig.call("set_price", 1, price=60)
    assert await figures(station) == [(10, 529, "unconfirmed")[: 2 + wiped]]


async def test_a_sale_of_which_nothing_is_left_is_flagged(station, azt):
    hose = azt.device.pumps[1]
    hose.lift()
    await azt.call("authorize", 1)
    hose.flow(3)
    azt.device.reboot(zero_totals_for=60)
    hose.confirm()
    hose.set_price(hose.price)
    assert await figures(station, 1) == [(None, None, "unconfirmed")]


async def test_a_failing_ledger_confirms_and_authorises_nothing(station, azt):
    first, second = azt.device.pumps.values()
    await azt.call("authorize", 1)
    await azt.call("authorize", 2)
    with station.failing_ledger():
        first.sell(3)
        await azt.shows("finished", "pump_status", 1)
        await azt.call("stop", 2)
        await azt.shows("idle", "pump_status", 2)
        for action, pump, data in (
            ("authorize", 1, {}),
            ("set_price", 1, {"price": 1}),
            ("authorize", 2, {}),
        ):
            with refused("disk_failed"):
                await azt.call(action, pump, **data)
        second.lift()
        await azt.shows("calling", "pump_status", 2)
        assert (first.status, first.volume) == ("40", 3)
    assert await figures(station, 1) == [(3, 158.7)]
    await azt.call("authorize", 2)


@pytest.mark.parametrize(
    "profile",
    [
        Profile(type_letter="A"),
        Profile(type_letter="A", version=1),
        Profile(type_letter="H", numbering="printed"),
        Profile(type_letter="G", numbering="printed", total_digits=12),
        replace(PROFILES["v1"], unsupported="P7Y4"),
    ],
)
async def test_either_numbering_of_the_type_code(station, profile):
    rig = await add_azt(station, AztBus(profile, 1))
    await sell(rig, "14.93")
    assert await figures(station) == [(14.93, 789.8)]


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ("auto", (1.49, 30000.5, "amount_mismatch", "unconfirmed")),
        ("6-6-4", (14.93, 0.5, "amount_mismatch")),
    ],
)
async def test_the_ambiguous_type_can_be_overridden(station, layout, expected):
    rig = await add_azt(station, AztBus(Profile(type_letter="A"), 1))
    await rig.set_options("pumps", {"pumps": ["1"]}, {"sale_layout": layout})
    await rig.call("authorize", 1)
    odd = data_reply("0014930000505290")
    rig.endpoint.faults.add(Fault.CANNED, command("5"), times=None, data=odd)
    rig.device.pumps[1].sell("14.93")
    assert await figures(station, 1) == [expected]


async def test_the_money_multiplier(station, azt):
    await azt.set_options("settings", {"money_multiplier": "10"})
    await azt.call("set_price", 1, price="102.50")
    assert azt.device.pumps[1].nozzle.price == Decimal("10.25")
    with refused("price_does_not_fit"):
        await azt.call("set_price", 1, price="102.55")
    await azt.call("preset", 1, amount=1025)
    azt.device.pumps[1].sell(50)
    (sale,) = await station.sales(1)
    assert (sale["volume"], sale["amount"], sale["price"]) == (10, 1025, 102.5)


async def test_totalisers_are_read_again_at_rest(station, monkeypatch):
    monkeypatch.setattr(hose_module, "METER_INTERVAL", 0.05)
    bus = AztBus(pumps=1)
    bus.pumps[1].set_totals(100, 5000)
    rig = await add_azt(station, bus)
    await rig.shows(100, "total_volume", 1, 1)
    await until(lambda: len(rig.endpoint.requests(command("6"))) > 4)
    bus.pumps[1].set_totals(101, 5050)
    await rig.shows(101, "total_volume", 1, 1)
    assert await station.sales() == []
