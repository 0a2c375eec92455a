"""The shower manager against the maker's frames."""

import pytest

from forecourt_lab.simulators import ShowerManager

STORE_PIN = bytes.fromhex("7B530FEE0000040808050001DEDE050005010F2636367D")
STORE_AWKWARD_CARD = bytes.fromhex("7B430FEEB3287B7D26000001DEDE050005010F2633367D")
STORE_AWKWARD_PIN = bytes.fromhex("7B530FEE0000000000000402DEDE260000007D2644427D")
CANCEL_PIN = bytes.fromhex("7B4B00000508000903012638427D")
STATUS, LIST = b"{X&7E}", b"{I&6F}"


def test_commands():
    unit = ShowerManager(capacity=4)
    unit.add_code("580931", 60)
    exchanges = [
        (b"{B13&CC}", b"{B3T&EF}"),
        (b"{B13&CC}", b"{B3F&E1}"),
        (b"{L13&DF}", b""),
        (b"{L10&D3}\0{B10&C9}", b"{L0T&F6}{B0T&EC}"),
        (STORE_PIN * 2, b"{ST&CD}{SN&C7}"),
        (STORE_AWKWARD_CARD + STORE_AWKWARD_PIN, b"{CT&BD}{ST&CD}"),
        (bytes.fromhex("7B430FEEB3280909F0D44093DEDE050005010F2643307D"), b""),
        (CANCEL_PIN * 2, b"{KT&C5}{KF&B7}"),
    ]
    assert [(sent, unit.exchange(sent)) for sent, _ in exchanges] == exchanges
    assert list(unit.codes) == ["488501", "B3287B7D26000001", "000042"]
    assert unit.exchange(b"{R&78}" + LIST) == b"{RT&CC}{IT&C3}"


def test_list():
    unit = ShowerManager()
    unit.add_code("575211", 304, shower=5)
    entry = bytes.fromhex("7B49520000050705020101050405012645357D")
    assert unit.exchange(LIST) == entry + b"{IT&C3}"
    assert ShowerManager("minimal").exchange(LIST + STATUS) == b""


def test_published_status():
    unit = ShowerManager()
    unit.clock.freeze()
    unit.add_code("860545", 300, uses=2)
    unit.enter(5, "860545")
    unit.clock.advance(54.669)
    idle = b"[0,0,0,0]"
    running = b"[1,245331,1,860545]"
    assert unit.exchange(STATUS) == b"{X" + idle * 4 + running + idle * 3 + b"&6E}"


@pytest.mark.parametrize(
    ("profile", "code"),
    [("raw6", b"\4\x08\x08\5\0\1"), ("raw8", b"\0\0\4\x08\x08\5\0\1")],
)
def test_session(profile, code):
    unit = ShowerManager(profile)
    unit.clock.freeze()
    unit.exchange(STORE_PIN + b"{B10&C9}")
    assert not unit.enter(5, "488501")
    unit.exchange(b"{L10&D3}")
    assert not unit.enter(4, "488501")
    assert unit.enter(5, "488501")
    assert b"[3,15000,\0," + code + b"]" in unit.exchange(STATUS)
    unit.clock.advance(15)
    assert b"[1,300000,\0," + code + b"]" in unit.exchange(STATUS)
    unit.clock.advance(300)
    assert unit.status(5) == "free"
    assert not unit.enter(5, "488501")
    assert len(unit.sessions) == 1
