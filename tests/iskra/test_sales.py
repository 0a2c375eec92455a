"""Sales on an Iskra controller are started at most once and recorded exactly once."""

from decimal import Decimal

import pytest

from forecourt_lab.simulators import Fault, IskraController, PtyEndpoint
from forecourt_lab.simulators.iskra import Profile, command, frames
from tests.dispensers.support import CUTS, Cut, add_iskra, figures, rounds
from tests.support import refused, until


async def begin(rig, litres, number=1, **limit):
    """Load, start, and let so much flow in plain sight."""
    await rig.call("preset", number, **limit or {"volume": 20})
    await rig.call("authorize", number)
    pump = rig.device.pumps[number]
    if not pump.lifted:
        pump.lift()
    pump.flow(litres)
    await rig.shows(litres, "volume", number, 1)
    return pump


@pytest.mark.parametrize(
    ("profile", "plug", "flags"),
    [
        ("ends-04", {"endpoint": PtyEndpoint}, []),
        ("ends-05", {}, ["unconfirmed"]),
        ("ends-07", {"echo": True}, []),
        ("legacy", {}, []),
        ("uzsg", {"endpoint": PtyEndpoint, "echo": True}, []),
    ],
)
async def test_a_whole_dose_and_a_fill_up(station, profile, plug, flags):
    rig = await add_iskra(station, IskraController(profile, 1), plug, price="6.70")
    assert rig.device.writes == []
    pump = await begin(rig, 5, amount="100.03")
    assert rig.state("amount", 1, 1).state == "33.5"
    assert pump.flow(50) == Decimal("9.93")
    await rig.shows("idle", "pump_status", 1)
    await rig.restart()

    await begin(rig, 7, full_tank=True)
    with refused("fill_up_cannot_pause"):
        await rig.call("pause", 1)
    pump.sell("0.005")
    assert await figures(station, 2) == [(14.93, 100.03, *flags), (7.005, 46.93)]
    await until(lambda: pump.state == "05")
    await rig.restart()
    await rig.shows(21.935, "total_volume", 1, 1)
    await rig.shows(146.96, "total_amount", 1, 1)
    assert [each.kind for each in rig.device.authorizations] == ["start"] * 2


@pytest.mark.parametrize("how", CUTS)
@pytest.mark.parametrize(
    "step", ["05 1", "01 4", "01 5", "03 4", "03 6", "04 4", "04 7", "done 4"]
)
async def test_a_sale_cut_at_any_step(station, step, how):
    rig = await add_iskra(station, IskraController(pumps=1))
    pump, (state, letter) = rig.device.pumps[1], step.split()

    def at_step(request):
        now = "done" if rig.device.deliveries else pump.state
        return now == state and command(letter)(request)

    cut = Cut(rig, at_step, how)
    while not rig.device.authorizations:
        if pump.state == "05":
            await cut.attempt("preset", 1, volume=20)
        await cut.attempt("authorize", 1)
    pump.lift()
    pump.flow("12.5")
    await rig.shows(12.5, "volume", 1, 1)
    while pump.running:
        await cut.attempt("stop", 1)
    await until(lambda: pump.state == "05" and cut.happened)
    await cut.over()
    await rig.shows("idle", "pump_status", 1)
    await rounds(rig)
    assert await figures(station) == [(12.5, 661.25)]
    assert len(rig.device.authorizations) == 1


async def test_a_start_is_never_repeated(station, iskra):
    await iskra.call("preset", 1, volume=20)
    iskra.endpoint.faults.add(Fault.REQUEST_LOST, command("5"))
    with refused("not_confirmed"):
        await iskra.call("authorize", 1)
    await iskra.restart()
    await rounds(iskra)
    assert iskra.state("pump_status", 1).state == "authorized"
    assert len(iskra.endpoint.requests(command("5"))) == 1
    assert (await iskra.call("stop", 1))["pumps"][0]["remainder"] == 20
    await rounds(iskra)
    assert (iskra.device.authorizations, await station.sales()) == ([], [])


@pytest.mark.parametrize("profile", ["ends-04", "uzsg"])
async def test_pause_resume_and_cancel(station, profile):
    rig = await add_iskra(station, IskraController(profile, 1))
    for key, action in (
        ("no_dose_loaded", "authorize"),
        ("pump_not_fuelling", "pause"),
        ("pump_not_paused", "resume"),
        ("not_supported", "top_up"),
    ):
        with refused(key):
            await rig.call(action, 1)
    pump = await begin(rig, 5)
    await rig.call("pause", 1)
    await rounds(rig)
    assert rig.state("pump_status", 1).attributes["remainder"] == 15
    assert (pump.flow(1), await station.sales()) == (0, [])
    for action, data in (("authorize", {}), ("preset", {"volume": 1})):
        with refused("pump_busy"):
            await rig.call(action, 1, **data)
    await rig.call("set_price", 1, price=1)
    await rig.call("resume", 1)
    pump.flow("2.5")
    assert (await rig.call("stop", 1))["pumps"][0]["remainder"] == 12.5
    assert await figures(station, 1) == [(7.5, 396.75)]


async def test_an_old_controller_cannot_resume(station):
    rig = await add_iskra(station, IskraController("legacy", 1))
    await begin(rig, 5)
    with refused("pause_ended_sale"):
        await rig.call("pause", 1)
    assert await figures(station, 1) == [(5, 264.5)]


@pytest.mark.parametrize("end", ["time", "restart"])
async def test_a_dose_left_paused_is_closed(station, iskra, end):
    if end == "time":
        await iskra.set_options("settings", {"pause_timeout": 1})
    (await begin(iskra, 5)).hang_up()
    if end == "restart":
        await iskra.shows("paused", "pump_status", 1)
        await iskra.restart()
    assert await figures(station, 1) == [(5, 264.5)]
    await iskra.shows("idle", "pump_status", 1)


async def test_a_halted_dose_waits_for_the_ledger_and_never_resumes(station, iskra):
    pump = await begin(iskra, 5)
    with station.failing_ledger():
        await station.call("lock_down")
        await station.call("release")
        for restart in (False, True):
            if restart:
                await iskra.restart()
            await rounds(iskra)
            assert (iskra.state("pump_status", 1).state, pump.state) == (
                "finished",
                "04",
            )
            with refused("pump_not_paused"):
                await iskra.call("resume", 1)
            with refused("disk_failed"):
                await iskra.call("preset", 2, volume=1)
        pump.press_start()
        pump.flow(1)
        await until(lambda: not pump.running)
    assert await figures(station, 1) == [(6, 317.4)]
    await until(lambda: pump.state == "05")


async def test_flow_between_storing_and_resetting_is_booked_too(station, iskra):
    pump = await begin(iskra, 5)

    def sneak(_):
        pump.press_start()
        pump.flow(1)
        pump.press_stop()

    def once_stored(request):
        stored = iskra.state("sale", 1).state != "unknown"
        return stored and command("4", "01")(request)

    iskra.endpoint.on_request(once_stored, sneak)
    await iskra.call("stop", 1)
    assert await figures(station, 2) == [(5, 264.5), (1, 52.9, "continuation")]


@pytest.mark.parametrize(
    ("limit", "watched", "volume"),
    [
        ({"volume": 20}, False, 20),
        ({"full_tank": True}, True, 5),
        ({"full_tank": True}, False, None),
    ],
)
async def test_an_erased_sale_is_flagged(station, iskra, limit, watched, volume):
    pump = await begin(iskra, 5, **limit)
    if not watched:
        await iskra.unload()
    pump.press_reset()
    if not watched:
        await iskra.load()
    (sale,) = await station.sales(1)
    assert (sale["volume"], sale["flags"]) == (volume, ["unconfirmed"])


async def test_idle_is_no_whole_dose_where_doses_end_otherwise(station, iskra):
    (await begin(iskra, 5)).flow(15)
    await station.sales(1)
    await begin(iskra, 6)
    iskra.device.reboot()
    assert await figures(station, 2) == [(20, 1058), (6, 317.4, "unconfirmed")]


async def test_a_dose_seen_to_run_out_needs_no_flag(station):
    rig = await add_iskra(station, IskraController("ends-05", 1))
    pump = await begin(rig, 5)
    pump.volume = pump.limit
    await rig.shows(20, "volume", 1, 1)
    pump.flow(1)
    assert await figures(station, 1) == [(20, 1058)]


@pytest.mark.parametrize("profile", ["ends-04", "uzsg"])
async def test_a_fault_is_stored_and_shown_until_stopped(station, profile):
    rig = await add_iskra(station, IskraController(profile, 1))
    pump = await begin(rig, 5)
    pump.flow(1)
    pump.fail(3)
    assert await figures(station, 1) == [(6, 317.4, "fault", "unconfirmed")]
    await station.call("lock_down")
    await station.call("release")
    await rig.restart()
    status = await rig.shows("fault", "pump_status", 1)
    assert status.attributes.get("fault_code") == (3 if profile == "uzsg" else None)
    assert rig.state("problem", 1).attributes["cause"] == "fault"
    with refused("pump_in_fault"):
        await rig.call("preset", 1, volume=1)
    await rig.call("stop", 1)
    await rig.shows("idle", "pump_status", 1)

    pump.fail(1)
    await rig.shows("fault", "pump_status", 1)
    await rig.call("stop", 1)
    await rig.shows("idle", "pump_status", 1)
    assert (rig.state("problem", 1).state, len(await station.sales())) == ("off", 1)


@pytest.mark.parametrize(
    ("profile", "expected"),
    [("ends-04", (8, None, "no_amount")), ("uzsg", (8, 423.2))],
)
async def test_a_sale_started_at_the_dispenser(station, profile, expected):
    rig = await add_iskra(station, IskraController(profile, 1), price=None)
    pump = rig.device.pumps[1]
    for _ in range(2):
        pump.press_start()
        await rig.shows("fuelling", "pump_status", 1)
        pump.sell(8)
        await rig.shows("idle", "pump_status", 1)
    assert await figures(station) == [(*expected, "unauthorized")] * 2
    assert rig.state("problem", 1).attributes["cause"] == "unauthorized"


async def test_somebody_elses_dose_has_no_known_volume(station, iskra):
    pump = iskra.device.pumps[1]
    pump.load(Decimal(50), Decimal(10), fill_up=False)
    await iskra.shows("authorized", "pump_status", 1)
    with refused("no_dose_loaded"):
        await iskra.call("authorize", 1)
    pump.press_start()
    pump.sell(4)
    await iskra.shows("idle", "pump_status", 1)
    assert await figures(station) == [(None, None, "unauthorized", "unconfirmed")]


@pytest.mark.parametrize(
    ("profile", "digits", "status", "expected"),
    [
        ("ends-07", "000000", "0007", (20, 1058, "unconfirmed")),
        ("ends-07", "020300", "0007", (20.3, 1073.87, "overrun")),
        ("ends-04", "000000", "0006", (5, 264.5, "fault", "unconfirmed")),
        ("uzsg", "009000", "P\x92p7", (9, 476.1, "unscaled")),
    ],
)
async def test_endings_that_need_a_flag(station, profile, digits, status, expected):
    rig = await add_iskra(station, IskraController(profile, 1))
    await begin(rig, 5)
    poll = frames.parse(rig.endpoint.requests(command("4"))[0])
    ending = frames.reply(poll, "000000" + digits, status)
    rig.endpoint.faults.add(Fault.CANNED, command("4"), times=None, data=ending)
    assert await figures(station, 1) == [expected]


async def test_decimal_numbers_and_a_coarser_volume(station):
    profile = Profile(numbering="decimal", volume_decimals=2)
    rig = await add_iskra(
        station, IskraController(profile, [10, 16]), numbering="decimal"
    )
    await rig.set_options("settings", {"volume_step": "10_ml"})
    assert (await begin(rig, 5, number=16)).sell(100) == 15
    assert [(s["pump"], s["volume"]) for s in await station.sales(1)] == [(16, 20)]
