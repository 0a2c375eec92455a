"""Iskra controllers against the specification's frames and the UZSG-01 captures."""

from decimal import Decimal
from functools import reduce
from operator import xor

import pytest

from forecourt_lab.simulators import IskraController, iskra

POLL = b"\x01014\x020000000000000000\x034"


def ask(unit, command, price=0, volume=0, number="01"):
    body = f"{number}{command}\x02{price:06d}{volume:06d}0000\x03".encode()
    reply = unit.exchange(b"\x01" + body + bytes([reduce(xor, body)]))
    return (int(reply[11:17]), reply[17:21].decode("latin-1")) if reply else None


def test_dose_with_a_pause():
    unit = IskraController()
    pump = unit.pumps[1]
    dose = b"\x01011\x020052900200000000\x03="
    assert unit.exchange(dose) == b"\x01011\x020052900200000001\x03<"
    pump.lift()
    assert pump.flow(1) == 0
    assert ask(unit, "5") == (20000, "0003")
    pump.flow("7.5")
    assert unit.exchange(POLL) == b"\x01014\x020052900125000003\x03?"
    assert [ask(unit, command) for command in "665674"] == [
        *[(12500, status) for status in ("0004", "0204", "0003", "0004", "0005")],
        (0, "0005"),
    ]
    assert [(d.volume, d.amount) for d in unit.deliveries] == [
        (Decimal("7.5"), Decimal("396.75"))
    ]
    assert [a.kind for a in unit.authorizations] == ["start", "resume"]
    assert len([*filter(iskra.command("5", "01"), unit.writes)]) == 2


@pytest.mark.parametrize(
    ("profile", "ending"),
    [
        ("ends-04", (0, "0004")),
        ("ends-05", (0, "0005")),
        ("ends-07", (2000, "0007")),
        ("legacy", (0, "0002")),
    ],
)
def test_endings_of_a_dose(profile, ending):
    unit = IskraController(profile)
    ask(unit, "1", 5290, 2000)
    ask(unit, "5")
    assert unit.pumps[1].sell(9) == 2
    assert ask(unit, "4") == ending
    assert ask(unit, "5")[1].startswith("02")
    ask(unit, "7")
    assert len(unit.deliveries) == 1


def test_general_stop_keeps_volumes_and_loaded_doses():
    unit = IskraController()
    ask(unit, "9", 5290)
    ask(unit, "1", 5290, 1000, "02")
    unit.pumps[1].press_start()
    unit.pumps[1].lift()
    unit.pumps[1].flow("41.27")
    assert ask(unit, "7", number="00") is None
    assert ask(unit, "4") == (41270, "0007")
    assert ask(unit, "4", number="02") == (1000, "0001")


def test_errors_and_numbering():
    unit = IskraController(pumps=[1, 10])
    assert unit.exchange(POLL[:-1] + b"5") == b"\x01014\x020000000000000305\x032"
    assert [ask(unit, "4", number=n)[1] for n in ("0A", "10")] == ["0005", "0100"]
    unit = IskraController("decimal", [1, 10])
    assert [ask(unit, "4", number=n)[1] for n in ("0A", "10")] == ["0100", "0005"]
    unit.pumps[1].fail()
    assert [ask(unit, c)[1] for c in "4373"] == ["0006", "0206", "0005", "0005"]


def test_uzsg_dry_run_as_captured():
    unit = IskraController("uzsg")
    pump = unit.pumps[1]
    pump.nozzle.price = Decimal(72)
    assert unit.exchange(POLL) == b"\x01014\x02007200000000\x50\x9205\x03\xf6"
    pump.press_start()
    assert unit.exchange(POLL) == b"\x01014\x02090000000000\xd0\x9203\x03\x7c"
    pump.press_stop()
    assert unit.exchange(POLL) == b"\x01014\x02090000000000\x50\x9207\x03\xf8"
    assert ask(unit, "4", number="03") is None


def test_uzsg_dose_counts_up():
    unit = IskraController("uzsg")
    assert ask(unit, "1", 7200, 5000) is None
    ask(unit, "9", 7200, 5000)
    ask(unit, "5")
    unit.pumps[1].sell(9)
    assert ask(unit, "4") == (5000, "\x51\x9207")
    assert ask(unit, "8", 11)[0] == 500
