"""Registering, enrolling, blocking, removing and listing cards."""

import asyncio

from homeassistant.exceptions import Unauthorized
import pytest

from custom_components.forecourt.site import DATA_SITE
from custom_components.forecourt.station.card_registry import CardRegistry
from forecourt_lab.simulators import Concentrator
from forecourt_lab.simulators.cbc.cards import StoredCard
from forecourt_lab.simulators.gdc import Code
from tests.cards.equipment import ANA, BRUNO, add_reader, add_showers
from tests.support import refused, until


def results(response):
    return [device["result"] for device in response["devices"]]


async def listed(station, **data):
    return {c["card"]: c for c in (await station.call("list_cards", **data))["cards"]}


async def test_one_card_on_both_kinds_of_controller(hass, station, cbc):
    gdc = await add_showers(station)
    card = {"card": "b3:28:7b:7d 26-00-00-01"}
    on_both = card | {"device_id": [cbc.device_id(), gdc.device_id(shower=2)]}
    terms = {"role": "Gerente", "shifts": "8h às 12h", "duration": 38, "uses": 3}
    first = await station.call("register_card", name=" Bruno\n", **on_both, **terms)
    assert (first["label"], results(first)) == ("Bruno (…0001)", ["stored", "stored"])
    again = await station.call("register_card", **on_both, **terms)
    assert results(again) == ["unchanged", "updated"]
    assert cbc.device.cards.slots == [StoredCard(BRUNO, 0x6D, "0800120008001200")]
    assert gdc.device.codes == {BRUNO: Code(0, 38, 2, 3, 15)}

    assert gdc.device.enter(2, BRUNO)
    assert results(await station.call("block_card", **card)) == ["blocked"] * 2
    assert (cbc.device.cards.blacklist, gdc.device.codes) == ({BRUNO}, {})
    await station.call("block_card", **card)
    with refused("card_blocked"):
        await station.call("register_card", **on_both, **terms)
    with refused("card_blocked"):
        await cbc.call("preset", 1, amount=10, **card)
    entry = (await listed(station))[BRUNO]
    assert (entry["name"], entry["role"], entry["shifts"], entry["blocked"]) == (
        "Bruno",
        "manager",
        ["08:00-12:00"],
        True,
    )
    assert [(d["device_id"], d["stored"], d["uses"]) for d in entry["devices"]] == [
        (cbc.device_id(), True, None),
        (gdc.device_id(), False, 2),
    ]
    on_disk = CardRegistry(hass.data[DATA_SITE].ledger)
    await on_disk.load()
    assert on_disk.records == hass.data[DATA_SITE].cards.records

    assert results(await station.call("unblock_card", **card)) == ["unblocked"] * 2
    assert cbc.device.cards.blacklist == set()
    assert gdc.device.codes == {BRUNO: Code(0, 38, 2, 2, 15)}
    assert results(await gdc.call("unblock_card", **card)) == ["unchanged"]

    await cbc.call("block_card", **card)
    assert results(await station.call("remove_card", **on_both)) == ["removed"] * 2
    assert (cbc.device.cards.numbers, cbc.device.cards.blacklist) == ([], set())
    assert gdc.device.codes == {}
    assert await listed(station) == {}
    with refused("card_not_found"):
        await station.call("remove_card", **card)


async def test_sales_show_the_present_name_even_after_removal(station, cbc):
    await cbc.call("register_card", card=ANA, name="Ana")
    await cbc.call("register_card", card=BRUNO, name="Truck", role="vehicle")
    pump = cbc.device.pumps[1]
    assert not pump.present_card(BRUNO)
    assert pump.present_card(ANA)
    pump.sell(5)
    (sale,) = await station.sales(1)
    assert (sale["attendant"], sale["customer"]) == ("Ana (…8909)", "Truck (…0001)")
    await station.call("register_card", card=ANA, name="Ana Lima")
    await station.call("remove_card", card=ANA)
    await station.hass.config_entries.async_remove(cbc.entry.entry_id)
    (sale,) = await station.sales(1)
    assert sale["attendant"] == "Ana Lima (…8909)"
    assert (await listed(station))[BRUNO]["devices"] == []


async def test_a_shower_that_cannot_list_gives_back_no_counted_uses(station):
    gdc = await add_showers(station, "minimal")
    await gdc.call("register_card", card=ANA, duration=60, uses=0)
    await gdc.call("register_card", card=BRUNO, duration=60, uses=5)
    assert (await listed(station))[ANA]["devices"][0]["stored"] is None
    for card, result in ((ANA, "unblocked"), (BRUNO, "absent")):
        await gdc.call("block_card", card=card)
        assert card not in gdc.device.codes
        assert results(await gdc.call("unblock_card", card=card)) == [result]
    assert list(gdc.device.codes) == [ANA]


async def test_bad_requests_change_nothing(station, cbc):
    gdc, tcu = await add_showers(station), await add_reader(station)
    both = [cbc.device_id(), gdc.device_id()]
    for key, data in (
        ("invalid_card", {"card": "B3CF"}),
        ("reference_expired", {"card": "ref-00"}),
        ("invalid_role", {"role": "27"}),
        ("invalid_shifts", {"shifts": "8-25"}),
        ("invalid_shifts", {"shifts": "8-8"}),
        ("invalid_shifts", {"shifts": ["1-2", "3-4", "5-6"]}),
        ("name_too_long", {"name": "x" * 65}),
        ("name_holds_number", {"name": f"Ana {ANA.lower()}"}),
        ("needs_duration", {"device_id": both}),
        (
            "card_looks_like_code",
            {"device_id": both, "card": "0000" + ANA[4:], "duration": 1},
        ),
        ("cards_need_controller", {"device_id": cbc.device_id(1)}),
        ("no_card_memory", {"device_id": tcu.device_id()}),
        ("one_shower_or_any", {"device_id": [gdc.device_id(shower=n) for n in (1, 2)]}),
    ):
        with refused(key):
            await station.call(
                "register_card", **{"device_id": both[0], "card": ANA} | data
            )
    with refused("needs_name_or_device"):
        await station.call("register_card", card=ANA)
    with refused("wrong_target"):
        await gdc.call("clear_blacklist", confirm=True)
    gdc.device.add_code("123456", 60)
    await gdc.call("block_card", card="0000010203040506")
    assert cbc.device.writes == gdc.device.writes == []


async def test_an_old_concentrator_has_no_cards(station):
    rig = await station.add_concentrator(Concentrator("cbc-04", pumps=1, nozzles=4))
    with refused("no_card_memory"):
        await rig.call("register_card", card=ANA)
    with refused("not_supported"):
        await rig.call("set_card_sensor", 1, enabled=False)
    assert await station.call("list_cards") == {"cards": [], "unread": []}
    assert rig.entity_id("card") is None
    assert rig.endpoint.requests(b"(?") == []


async def test_a_device_that_is_away_spares_no_other(station, cbc):
    gdc = await add_showers(station)
    await gdc.call("register_card", card=ANA, duration=60)
    await gdc.unload()
    with refused("some_failed") as caught:
        await station.call("block_card", card=ANA)
    assert "GDC01" in str(caught.value)
    assert cbc.device.cards.blacklist == {ANA}
    response = await station.call("list_cards")
    assert [each["device_id"] for each in response["unread"]] == [gdc.device_id()]
    assert [d["blocked"] for d in response["cards"][0]["devices"]] == [True, False]
    with refused("entry_not_loaded"):
        await gdc.call("list_cards")


async def test_enrolling(hass, station):
    gdc, tcu = await add_showers(station), await add_reader(station)
    data = {"reader": tcu.device_id(), "name": "Ana", "duration": 60}
    with refused("no_tap"):
        await gdc.call("enroll_card", timeout=0.05, **data)
    with refused("invalid_timeout"):
        await gdc.call("enroll_card", timeout=301, **data)
    with refused("needs_duration"):
        await gdc.call("enroll_card", reader=tcu.device_id())
    with refused("wrong_target"):
        await gdc.call("enroll_card", reader=gdc.device_id())

    enrolment = asyncio.create_task(gdc.call("enroll_card", **data))
    await until(lambda: hass.data[DATA_SITE].enrolling)
    with refused("reader_busy"):
        await gdc.call("enroll_card", **data)
    tcu.device.tap(ANA)
    response = await enrolment
    assert (response["card"], results(response)) == (ANA, ["stored"])
    assert ANA in gdc.device.codes

    await tcu.call("set_reader_mode", mode="standby")
    with refused("reader_in_standby"):
        await gdc.call("enroll_card", **data)


async def test_a_damaged_ledger_stops_neither_loading_nor_blocking(
    hass, station, tmp_path
):
    (tmp_path / "forecourt").mkdir()
    ledger = tmp_path / "forecourt" / "ledger.db"
    ledger.write_bytes(b"not a database" * 100)
    cbc = await station.add("cbc_network", await station.plug(Concentrator()))
    with refused("ledger_damaged"):
        await cbc.call("register_card", card=ANA)
    with refused("ledger_damaged"):
        await station.call("block_card", card=ANA)
    assert (cbc.device.cards.numbers, cbc.device.cards.blacklist) == ([], {ANA})
    ledger.unlink()
    assert (await listed(station))[ANA]["blocked"]


async def test_only_administrators_manage_cards(hass, station, hass_admin_user):
    gdc = await add_showers(station)
    user = await hass.auth.async_create_user("Clerk", group_ids=["system-users"])
    card = {"card": ANA}
    for action, data in {
        "register_card": card,
        "enroll_card": {"reader": "x"},
        "remove_card": card,
        "block_card": card,
        "unblock_card": card,
        "list_cards": {},
        "import_cards": {"path": "x"},
        "clear_blacklist": {"confirm": True},
        "erase_memory": {"confirm": True},
        "list_shower_codes": {},
        "set_card_sensor": {"enabled": True},
        "set_reader_mode": {"mode": "wait"},
    }.items():
        with pytest.raises(Unauthorized):
            await gdc.call(action, user=user, **data)
    assert gdc.device.writes == []
    await gdc.call("create_shower_code", user=user, duration=60)
    assert (
        len((await gdc.call("list_shower_codes", user=hass_admin_user))["codes"]) == 1
    )
