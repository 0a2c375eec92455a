"""A concentrator's card memory, unknown cards and card sensors."""

from datetime import timedelta

from homeassistant.setup import async_setup_component
import pytest

from custom_components.forecourt.drivers.cbc import card_memory
from custom_components.forecourt.station import card_numbers
from forecourt_lab.simulators import Concentrator, Fault
from forecourt_lab.simulators.cbc.cards import DELETED, StoredCard
from forecourt_lab.simulators.cbc.profiles import PROFILES
from tests.cards.equipment import ANA, BRUNO, fired
from tests.support import refused, until


def number(n):
    return f"B328{n:012X}"


@pytest.mark.parametrize("profile", ["cbc-06", "vendor"])
async def test_changing_a_card_leaves_one_copy(station, profile):
    cbc = await station.add_concentrator(Concentrator(profile, pumps=1))
    memory = cbc.device.cards
    for card in (ANA, BRUNO, ANA):
        memory.add(card, 0x68, "0800120013001800")
    await cbc.call("register_card", card=ANA, name="Ana", role="attendant")
    assert memory.slots[0] == StoredCard(ANA, 0x68, "0800120013001800")
    assert memory.numbers == [ANA, BRUNO]
    await cbc.call("register_card", card=ANA, role="customer", shifts="always")
    assert memory.slots[-1] == StoredCard(ANA, 0x04)
    await cbc.call("register_card", card=ANA, releases_pumps=True, shifts="night; 9-24")
    assert memory.slots[-1] == StoredCard(ANA, 0x64, "2200060009002359")
    assert memory.numbers == [BRUNO, ANA]


@pytest.mark.parametrize(("fault", "sent"), [("reply_lost", 1), ("request_lost", 2)])
async def test_unanswered_writes_are_read_back(cbc, fault, sent):
    cbc.device.cards.slots.append(DELETED)
    for request, action, held in (
        (b"?F27G", "register_card", [ANA]),
        (b"?F27A", "remove_card", []),
    ):
        cbc.endpoint.faults.add(Fault(fault), request)
        await cbc.call(action, card=ANA)
        assert cbc.device.cards.numbers == held
        assert len(cbc.endpoint.requests(request)) == sent


async def test_a_full_memory_and_a_full_blacklist(cbc):
    memory = cbc.device.cards
    memory.capacity = 1
    await cbc.call("register_card", card=ANA)
    with refused("memory_full"):
        await cbc.call("register_card", card=ANA, role="manager")
    assert memory.slots == [StoredCard(ANA)]

    for n in range(20):
        await cbc.call("block_card", card=number(n))
    with refused("blacklist_full"):
        await cbc.call("block_card", card=ANA)
    for action in ("clear_blacklist", "erase_memory"):
        with refused("needs_confirmation"):
            await cbc.call(action)
    await cbc.call("clear_blacklist", confirm=True)
    assert memory.blacklist == set()
    assert [c["blocked"] for c in (await cbc.call("list_cards"))["cards"]] == [False]

    cbc.endpoint.faults.add(Fault.REQUEST_LOST, b"?F00L")
    with refused("erase_unconfirmed"):
        await cbc.call("erase_memory", confirm=True)
    await cbc.call("erase_memory", confirm=True)
    assert memory.slots == []
    assert (await cbc.station.call("list_cards"))["cards"] == []


async def test_a_large_memory_is_read_once_between_polls(cbc, monkeypatch):
    memory, endpoint = cbc.device.cards, cbc.endpoint
    for n in range(450):
        memory.add(number(n))
    with monkeypatch.context() as patch:
        patch.setattr(card_memory, "PATIENCE", 0)
        patch.setattr(card_memory, "ROUND_SECONDS", 0.01)
        with refused("cards_being_read"):
            await cbc.call("register_card", card=ANA)
        polls = len(endpoint.requests(b"&S"))
        await cbc.call("block_card", card=number(1))
        await until(lambda: endpoint.requests(b"?LF000450"))
        assert len(endpoint.requests(b"&S")) > polls
    await cbc.polls()
    await cbc.restart()

    # A till adds one card and deletes another.
    memory.add(BRUNO)
    memory.slots[7] = DELETED
    reads = len(endpoint.requests(b"?LF"))
    for card in (number(200), BRUNO, number(7)):
        await cbc.call("register_card", card=card)
    assert len(endpoint.requests(b"?LF")) - reads < 16
    assert len(memory.numbers) == len(set(memory.numbers)) == 451

    memory.slots[8] = DELETED
    assert len((await cbc.call("list_cards", refresh=True))["cards"]) == 450
    memory.erase()
    memory.add(ANA)
    await cbc.call("register_card", card=ANA)
    assert memory.numbers == [ANA]


async def test_an_automation_answers_an_unknown_card(hass, station, monkeypatch):
    cbc = await station.add_concentrator(sales_mode="consume")
    await station.call("register_card", card=ANA, name="Truck 7")
    seen = "trigger.to_state.attributes"
    automation = {
        "triggers": {
            "trigger": "event.received",
            "target": {"entity_id": cbc.entity_id("card")},
            "options": {"event_type": ["card"]},
        },
        "conditions": f"{{{{ {seen}.registered }}}}",
        "actions": {
            "action": "forecourt.preset",
            "data": {
                "device_id": f"{{{{ {seen}.device_id }}}}",
                "card": f"{{{{ {seen}.reference }}}}",
                "amount": 50,
            },
        },
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    events, pump = cbc.record("card"), cbc.device.pumps[2]
    pump.blocked = True
    cbc.endpoint.faults.add(Fault.REQUEST_LOST, b"?I")
    pump.present_card(BRUNO)
    pump.present_card(ANA, nozzle=2)
    await until(lambda: pump.order.authorized)
    stranger, truck = fired(events)
    assert (stranger["registered"], stranger["name"]) == (False, None)
    assert (truck["name"], truck["pump"], truck["nozzle"]) == ("Truck 7", 2, 2)
    assert truck["nozzle_device_id"] == cbc.device_id(2, 2)

    pump.lift()
    await until(lambda: cbc.state("pump_status", 2).attributes["card"])
    assert cbc.state("pump_status", 2).attributes["card"] == "Truck 7 (…8909)"
    pump.sell(3)
    (sale,) = await station.sales(1, card=truck["reference"])
    assert sale["customer"] == "Truck 7 (…8909)"
    await until(lambda: not cbc.state("pump_status", 2).attributes["card"])

    monkeypatch.setattr(card_numbers, "REFERENCE_MINUTES", 0)
    monkeypatch.setattr(card_numbers, "MAX_REFERENCES", 2)
    pump.present_card(BRUNO)
    await until(lambda: len(fired(events)) == 3)
    for event in (stranger, fired(events)[2]):
        with refused("reference_expired"):
            await cbc.call("preset", 1, amount=1, card=event["reference"])


@pytest.mark.parametrize("mode", ["follow", "consume"])
async def test_no_old_card_is_replayed(station, mode):
    cbc = await station.add_concentrator(sales_mode=mode)
    events, device = cbc.record("card"), cbc.device
    device.pumps[1].present_card(ANA)
    await until(lambda: fired(events))
    await cbc.polls()
    await cbc.unload()
    device.pumps[1].present_card(BRUNO)
    await cbc.load()
    await cbc.polls()
    if mode == "follow":
        assert device.writes == []
        device.cards.unknown.advance(cbc.endpoint.port)
        await cbc.polls()
    assert [event["card"] for event in fired(events)] == ["…8909"]


async def test_a_card_that_a_till_reaches_late_is_no_event(cbc):
    device, events = cbc.device, cbc.record("card")
    device.cards.report_unknown(ANA, 4, device.clock.now() - timedelta(minutes=5))
    device.pumps[1].present_card(BRUNO)
    await cbc.polls()
    device.cards.unknown.advance(cbc.endpoint.port)
    await until(lambda: fired(events))
    assert [event["card"] for event in fired(events)] == ["…0001"]


async def test_firmware_that_lacks_a_request_is_not_asked_for_ever(station):
    device = Concentrator(PROFILES["cbc-06"].without("?A"), pumps=1)
    device.cards.add(ANA)
    cbc = await station.add_concentrator(device)
    await cbc.polls()
    assert len(cbc.endpoint.requests(b"?A")) == 3
    device.pumps[1].order.attendant = ANA
    device.pumps[1].lift()
    await until(lambda: cbc.state("pump_status", 1).attributes["card"] == "…8909")


async def test_a_lock_down_turns_the_sensors_off_and_its_release_restores_them(cbc):
    first, second = cbc.device.pumps.values()
    await cbc.call("register_card", card=ANA)
    await cbc.call("set_card_sensor", 2, enabled=False)
    assert (first.card_sensor, second.card_sensor) == (True, False)

    await cbc.station.call("lock_down")
    await until(lambda: not first.card_sensor)
    assert not first.present_card(ANA)
    with refused("pump_locked_down"):
        await cbc.call("set_card_sensor", 1, enabled=True)
    await cbc.polls()
    first.card_sensor = True
    assert first.present_card(ANA)
    await until(lambda: not first.card_sensor and not first.order.authorized)

    await cbc.restart()
    await cbc.station.call("release")
    await until(lambda: first.card_sensor)
    await cbc.polls()
    assert not second.card_sensor
    await cbc.call("set_card_sensor", 2, enabled=True)
    assert second.card_sensor
