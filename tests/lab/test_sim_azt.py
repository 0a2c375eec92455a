"""AZT dispensers against the specification's frames and rules."""

from decimal import Decimal

import pytest

from forecourt_lab.simulators import AztBus, azt

SHORT = {b"": None, b"\x7f\x06": "ACK", b"\x7f\x15": "NAK", b"\x7f\x18": "CAN"}
STATUS = bytes.fromhex("7F 02 21 5E 31 4E 03 03 53")


def ask(bus, text, to="!"):
    pairs, total = b"", 3
    for byte in (to + text).encode():
        pairs += bytes([byte, 127 - byte])
        total ^= byte
    reply = bus.exchange(b"\x7f\x02" + pairs + bytes([3, 3, total | 0x40]))
    return SHORT[reply] if reply in SHORT else reply[2:-3:2].decode()


def talk(bus, texts):
    return [ask(bus, text) for text in texts.split()]


@pytest.mark.parametrize(
    ("sent", "heard"),
    [
        ("7F 02 21 5E 31 4E 03 03 53", "7F 02 30 4F 03 03 73"),
        ("00 07 2F 50 31 4E 03 03 5D", "7F 02 30 4F 03 03 73"),
        ("7F 14 2F 50 31 4E 03 03 5D", "7F 02 30 4F 03 03 73"),
        ("7F 02 21 5E 37 48 03 03 55", "7F 02 48 37 03 03 4B"),
        ("7F 02 21 5E 33 4C 03 03 51", "7F 18"),
        ("7F 02 21 5E 4E 31 4F 30 03 03 63", "7F 15"),
        ("7F 02 21 5E 52 2D 30 4F 35 4A 30 4F 03 03 45", "7F 06"),
        ("7F 07 21 5E 31 4E 03 03 53", ""),
        ("7F 08 20 5F 31 4E 03 03 52", ""),
        ("7F 02 21 5E 31 4E 03 03 52", ""),
        ("7F 02 21 5E 31 4F 03 03 53", ""),
        ("FF 82 21 DE B1 4E 03 03 53", ""),
    ],
)
def test_frames(sent, heard):
    bus = AztBus(pumps=[1, 30, 225])
    assert bus.exchange(bytes.fromhex(sent)) == bytes.fromhex(heard)


def test_parity_in_bit_7():
    bus = AztBus(parity_in_bit7=True)
    reply = bus.exchange(bytes.fromhex("FF 82 21 DE B1 4E 03 03 53"))
    assert reply == bytes.fromhex("FF 82 30 CF 03 03 F3")
    assert bus.exchange(STATUS) == b""


@pytest.mark.parametrize(
    ("letter", "numbering", "code", "sale"),
    [
        ("A", "ascii", "A", "0014930100030670"),
        ("H", "printed", "A", "0149300100030670"),
        ("B", "printed", ";", "00149300010003000670"),
    ],
)
def test_sale_by_money(letter, numbering, code, sale):
    bus = AztBus(azt.Profile(type_letter=letter, numbering=numbering))
    assert talk(bus, "7 2 Q0670 S010003 X 2 1") == (
        [code, "CAN", "ACK", "ACK", "001493", "ACK", "2"]
    )
    assert bus.pumps[1].sell(50) == Decimal("14.93")
    assert talk(bus, "1 5 Y 6 8 1") == (
        ["40", sale, "00000002", "00000014930000010003", "ACK", "0"]
    )
    assert len([*filter(azt.command("2", 1), bus.writes)]) == 2
    assert len(bus.authorizations) == 1
    assert int(talk(bus, "Q0670 5")[1]) == 670


def test_a_growing_sale_is_booked_by_difference():
    bus = AztBus()
    hose = bus.pumps[1]
    talk(bus, "Q5289 T00100 2")
    hose.sell("0.5")
    assert talk(bus, "5 8 U X 2")[::3] == ["0005000026455289", "000050"]
    hose.overrun = Decimal("0.02")
    assert hose.sell(5) == Decimal("0.52")
    hose.force_flow("0.03")
    assert talk(bus, "1 4 8 U") == ["41", "000105", "ACK", "CAN"]
    hose.force_flow(1)
    assert [(d.kind, str(d.volume), d.record) for d in bus.deliveries] == [
        ("sale", "0.50", 2),
        ("overrun", "0.52", 3),
        ("late", "0.03", 3),
        ("unauthorized", "1.00", 3),
    ]
    assert sum(d.amount for d in bus.deliveries) == hose.amount == Decimal("108.42")


def test_keypad_and_general_stop():
    bus = AztBus()
    bus.pumps[1].auto_fill_up = True
    bus.pumps[1].lift()
    bus.pumps[2].key_in(5)
    assert talk(bus, "1 X 2 1") == ["8", "099900", "ACK", "3"]
    assert ask(bus, "W40", to="") is None
    assert [hose.status for hose in bus.pumps.values()] == ["40", "0"]


def test_start_order():
    bus = AztBus()
    bus.pumps[1].lift()
    assert talk(bus, "O>0 T00100 2 1 V 1")[3:] == ["2", "ACK", "3"]
    assert talk(bus, "3 8 OE20 T00100 2 1")[-1] == "2"
    bus.clock.advance(21)
    assert ask(bus, "1") == "3"


def test_parameters():
    bus = AztBus()
    codes = "0123456789:;<=>?@ABCDEFGH"
    assert talk(bus, f"N N{codes} O;030G200 N4GH O;002 OC999 NC T00199") == (
        [codes, "CAN", "ACK", "4100G200H045000", "CAN", "ACK", "C214", "CAN"]
    )
    assert sum(len(ask(bus, f"N{code}")) for code in codes) == 82
    assert talk(bus, "O02 1") == ["ACK", None]


def test_unit_id_and_address():
    bus = AztBus()
    bus.pumps[1].unit_id = 12345
    assert ask(bus, "W1?", to="") != "12345"
    bus.remove_pump(2)
    replies = [ask(bus, text, to="") for text in ("W1?", "]12345016", "]12345000")]
    assert replies == ["12345", "ACK", "0161"]
    assert list(bus.pumps) == [16]
    assert len(bus.writes) == 1


@pytest.mark.parametrize(
    ("profile", "texts", "replies"),
    [
        ("v1", "P N X \\", ["00000001", "NAK", "NAK", "NAK"]),
        ("libazt", "4 Y 1 3 1 2", [None, None, "00", "ACK", "40", "ACK"]),
        ("emulator", "T00100 2 3 1", ["ACK", "ACK", "ACK", "0"]),
        ("v2", "T99001 T0010 T00100 2 3 1", ["CAN", None, "ACK", "ACK", "ACK", "40"]),
    ],
)
def test_dialects(profile, texts, replies):
    assert talk(AztBus(profile), texts) == replies


def test_topaz():
    bus = AztBus("topaz")
    hose = bus.pumps[1]
    assert talk(bus, "\\ T00100 2 3 5")[0] == "CAN"
    hose.force_flow(1)
    hose.fault_code, hose.fault_details = 7, (1, 2)
    assert talk(bus, "1 \\ 4 8") == ["411", "0070102", "000100", "CAN"]
    assert talk(bus, "5 8")[1] == "ACK"
