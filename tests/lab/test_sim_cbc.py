"""The concentrator against frames from the maker's documents and simulator."""

from datetime import datetime
from decimal import Decimal

import pytest

from forecourt_lab.simulators import Concentrator

CARD = "B328000000000001"


def ask(unit, frame):
    return unit.exchange(frame.encode()).decode("latin-1")


def send(unit, body):
    return ask(unit, f"({body}{sum(body.encode()) % 256:02X})")


def replay(unit, *exchanges):
    assert [(request, ask(unit, request)) for request, _ in exchanges] == [*exchanges]


def fuel(unit, pump, litres, seconds):
    unit.pumps[pump].lift()
    unit.clock.advance(seconds)
    unit.pumps[pump].sell(litres)


@pytest.fixture
def vendor():
    unit = Concentrator(
        "vendor", [n + side for n in range(0, 32, 4) for side in (1, 2)]
    )
    unit.clock.freeze(datetime.fromisoformat("2026-12-20 01:15:23"))
    return unit


def test_published_sale():
    unit = Concentrator("horustech", [5], decimal_code=0x3E, first_record=683)
    unit.clock.freeze(datetime.fromisoformat("2020-02-12 16:39:42"))
    unit.cards.add("B3CF6CCFFF1FD792")
    unit.pumps[5].nozzle.price = Decimal(1)
    unit.pumps[5].set_totals("804.03", 0)
    assert unit.pumps[5].present_card("B3CF6CCFFF1FD792")
    fuel(unit, 5, "3.86", 28)
    unit.add_sales(16)
    block = "00038600386010003E001C08121640020683000008078900"
    replay(
        unit,
        ("(&A)", f"({block}98)"),
        ("(&A67)", f"(A{block}B3CF6CCFFF1FD792068300F3)"),
        ("(&@66)", f"(@{block}B3CF6CCFFF1FD792FFFFFFFFFFFFFFFF0081)"),
        ("(&T99P3C)", "(TP9907000683AE)"),
        ("(&LR100085)", f"({'F' * 76}0129)"),
        ("(&LC50007A)", f"(a2{'F' * 43}00{'F' * 70}013A)"),
    )
    assert unit.writes == []


@pytest.mark.parametrize(
    ("profile", "lengths"),
    [
        ("cbc-01", [18, 34, 0, 0, 0, 0, 0, 0, 0]),
        ("cbc-04-dip3-off", [51, 34, 0, 0, 0, 0, 0, 74, 123]),
        ("cbc-04", [51, 52, 0, 0, 0, 127, 0, 74, 123]),
        ("cbc-06", [51, 52, 75, 87, 123, 127, 0, 74, 123]),
        ("horustech", [51, 52, 75, 87, 123, 127, 148, 82, 123]),
        ("horustech-cbc", [51, 52, 75, 87, 123, 127, 148, 82, 123]),
        ("vendor-dip3-off", [51, 36, 75, 87, 123, 127, 0, 74, 123]),
    ],
)
def test_each_model_answers_its_own_layouts(profile, lengths):
    unit = Concentrator(profile, first_record=1)
    unit.add_sales(1)
    bodies = ["&S", "&A", "&A67", "&@66", "&A299", "&A39A", "&A49B"]
    bodies += ["&LR000185", "&LC000176"]
    assert [len(ask(unit, f"({body})")) for body in bodies] == lengths


def test_short_sale_sums_hex_bytes():
    unit = Concentrator("cbc-01")
    unit.clock.freeze(datetime.fromisoformat("2026-01-02 03:04:00"))
    unit.pumps[1].sell(1)
    assert ask(unit, "(&A)") == "(00059000010058993A000004020304CE)"


def test_vendor_sale(vendor):
    replay(vendor, ("(&T99P3C)", "(TG99000000008D)"), ("(&U040058991E)", "(U04)"))
    fuel(vendor, 1, "5.59", 5)
    figures = "00329700055958993A000504"
    replay(
        vendor,
        ("(&S)", "(SCLFFLLFFLLFFLLFFLLFFLLFFLLFFLLFFFFDD6V3.7M1.0G84)"),
        ("(&S)(&V)", "(SLLFFLLFFLLFFLLFFLLFFLLFFLLFFLLFFFFDD6V3.7M1.0G84)"),
        ("(&A)", f"({figures}20011512000100000005590084)"),
        ("(&A299)", f"(a2G99999999{figures}20011512260000010000000559{'0' * 58}6E)"),
        ("(&A39A)", f"(a3G99999999{figures}2612200115280000010000000559{'0' * 60}39)"),
        ("(&LR000185)", f"({figures}2001151200010000000559{'0' * 18}000100A5)"),
        ("(&LR000084)", "Lê registro CBC06 (&LRrrrrKK)"),
        ("(&LR000387)", ""),
        ("(&T04L2A)", "(TL040000055997)"),
        ("(&T04l4A)", "(Tl04000000055917)"),
        ("(&T04$02)", "(T$040000329771)"),
        ("(&M04B19)", "(M04)"),
    )
    vendor.pumps[1].lift()
    replay(vendor, ("(&V)", "(04000559)"), ("(?V95)", "(04000000000000000064)"))


def test_vendor_quirks(vendor):
    assert ask(vendor, "(&R)").count("(") == 24
    vendor.pumps[2].decimal_code = 0x2A
    replay(
        vendor,
        ("(&T06L2C)", "(TG060000000081)"),
        ("(&T44C25)", "(Ts44013A0202C8)"),
        ("(&U080001234572)", "(U08)"),
        ("(&T08u57)", "(TU080000234500005F)"),
        ("(&U0500058916)", "(U05)"),
        ("(&T05U34)", "(TU0500005890A4)"),
        ("(&U0600589920)", "(U?t)"),
        ("(&M06B1B)", "(M06)"),
        ("(&M04Z31)", ""),
        ("(&M99bB32800000000009978)", "(M?f)"),
        ("(&KW126122001020000A9)", "(KW12612200102000083)"),
        ("(&KR1F4)", "(KR1261220010200007E)"),
        ("(&T04L2a)", ""),
        ("xx(&S)", ""),
    )


def test_attended_sale_with_pause_and_stop():
    unit = Concentrator()
    pump = unit.pumps[1]
    send(unit, "&M04B")
    pump.lift(2)
    steps = [(pump.status, pump.flow(1))]
    for mode in "APAS":
        assert send(unit, f"&M04{mode}") == "(M04)"
        steps.append((pump.status, pump.flow(1)))
    assert steps == [("E", 0), ("A", 1), ("E", 0), ("A", 1), ("B", 0)]
    assert [(d.nozzle, d.volume, d.amount) for d in unit.deliveries] == [
        (2, 2, Decimal("8.40"))
    ]
    assert [a.kind for a in unit.authorizations] == ["authorize", "resume"]


@pytest.mark.parametrize(
    ("profile", "body", "volume", "amount"),
    [
        ("cbc-01", "&P04001000", "1.69", "10.00"),
        ("horustech", f"?F04P{CARD}1S00020030V00000", "2.00", "11.80"),
        ("cbc-06", f"?F04P{CARD}1S00020030V00000", "0.33", "2.00"),
    ],
)
def test_preset_ends_the_flow(profile, body, volume, amount):
    unit = Concentrator(profile)
    unit.pumps[1].blocked = True
    send(unit, body)
    assert unit.pumps[1].sell(50) == Decimal(volume)
    assert unit.deliveries[0].amount == Decimal(amount)
    assert unit.pumps[1].sell(50) == 0


def test_identified_preset_expires():
    unit = Concentrator()
    replay(unit, ("(?F04PB3280000000000010S00050030$0000078)", "(F04)"))
    assert unit.pumps[1].status == "P"
    unit.clock.advance(30)
    assert unit.pumps[1].status == "L"


def test_errors_name_their_cause():
    unit = Concentrator()
    unit.pumps[1].silent = unit.pumps[2].refusing = True
    bodies = ["&M04B", "&M05B", "&M06B", "&M05Z", "&T04L"]
    assert [send(unit, b) for b in bodies] == ["(M?t)", "(M?r)", "(M?b)", "(M?m)", ""]
    assert ask(unit, "(&S)").startswith("(SFLF")


def test_ring_wraps_and_overwrites():
    unit = Concentrator(first_record=9999)
    unit.add_sales(2)
    assert send(unit, "&T99P")[5:13] == "00019999"
    ask(unit, "(&I)")
    assert ask(unit, "(&A)")[33:37] == "0000"
    unit.add_sales(10_000)
    assert send(unit, "&T99P")[5:13] == "00010002"


def test_totalisers_roll_over_and_read_zero_after_a_reboot():
    unit = Concentrator()
    unit.pumps[1].set_totals("999999.50", 0)
    unit.pumps[1].sell(1)
    unit.reboot(zero_totals_for=60)
    assert send(unit, "&T04l")[5:-3] == "0000000000"
    unit.clock.advance(60)
    assert send(unit, "&T04l")[5:-3] == "0100000050"
    assert send(unit, "&T04L")[5:-3] == "00000050"


def test_horustech_clock_will_not_go_back():
    unit = Concentrator("horustech")
    unit.clock.freeze(datetime.fromisoformat("2020-02-18 09:57:01"))
    assert send(unit, "&KW120021301090000").startswith("(KW120021803095701")
    replay(
        unit,
        ("(&KR1F4)", "(KR12002180309570194)"),
        ("(&H190956)", "(&H)"),
        ("(&R)", "(REL 09:56:01 19/02/20)"),
    )


def test_card_memory():
    unit = Concentrator()
    unit.cards.capacity = 6
    store = "(?F27GB32800000000012300000000000000005A)"
    delete = "(?F27AB328000000000005000000050000000058)"
    replay(unit, (store, "(FG000000000001B3280000000001230000000000000000275C)"))
    for number in range(1, 6):
        unit.cards.add(f"B328{number:012d}")
    replay(
        unit,
        (store, ""),
        (delete, "(FA000005000005000000000000000000000000000000000031)"),
        (delete, "(FA00000000000500000000000000000000000000000000002C)"),
        ("(?F00L0000000000000000000000010000000032)", ""),
        ("(?LF000002F3)", "(LF000002000000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF20)"),
    )


def test_cards_at_a_pump():
    unit = Concentrator()
    unit.clock.freeze(datetime.fromisoformat("2020-02-17 13:45:00"))
    pump = unit.pumps[2]
    assert not pump.present_card("B3CF6CCFFF1F51E6")
    replay(
        unit,
        ("(?A80)", "(AB3CF6CCFFF1F51E6051713450200000041)"),
        ("(?I88)", ""),
        ("(?A80)", "(0)"),
    )
    unit.cards.add(CARD, 0x67, "0800120022000600")
    assert not pump.present_card(CARD)
    unit.clock.advance(10 * 3600)
    send(unit, f"&M99b{CARD}")
    assert not pump.present_card(CARD)
    send(unit, "&M99c")
    assert pump.present_card(CARD)
    pump.lift()
    assert ask(unit, "(?V95)") == f"(05{CARD})"
    replies = [send(unit, f"&M99b{number:016d}") for number in range(21)]
    assert replies == ["(M99)"] * 20 + ["(M?f)"]
