"""Importing cards from files as spreadsheets save them."""

import pytest

from custom_components.forecourt.model import InvalidRequestError, Terms
from custom_components.forecourt.station import card_file
from custom_components.forecourt.station.card_file import read_cards
from tests.cards.equipment import ANA, BRUNO, add_showers
from tests.support import refused

PORTUGUESE = (
    f"Cartões do posto;;\r\n;;\r\nCARTÃO;Nome;Função\r\n{ANA};João;Gerente\r\n;;\r\n"
)
RUSSIAN = f"Номер карты,ФИО,Роль\n\n{ANA},Пётр Ильин,менеджер\n"


@pytest.mark.parametrize(
    ("text", "encoding", "name"),
    [
        *(
            (PORTUGUESE, encoding, "João")
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")
        ),
        *((RUSSIAN, encoding, "Пётр Ильин") for encoding in ("utf-16", "cp1251")),
        (
            f'sep=;\nRole ; Card;name\nMANAGER;="{ANA}";"Lima; Ana"',
            "ascii",
            "Lima; Ana",
        ),
        (f"Card\rname\tcard\trole\rAna\t'{ANA.lower()}\tmanager\r", "utf-16", "Ana"),
        (f"card,name,role\n{ANA},Zé 👨\u200d🔧,manager", "utf-8", "Zé 👨\u200d🔧"),
        (f"card,name,role\n{ANA},Ana – Sul,manager", "cp1252", "Ana – Sul"),
    ],
)
def test_the_same_card_however_it_was_saved(text, encoding, name):
    file = read_cards(text.encode(encoding))
    assert file.errors == {}
    assert [(c.card, c.name, c.terms) for c in file.cards] == [
        (ANA, name, Terms(role="manager"))
    ]


@pytest.mark.parametrize(
    ("data", "key"),
    [
        (f"card,name\n{ANA},É".encode("cp1252"), "file_encoding_unclear"),
        (f"card,name\n{ANA},Пётр".encode("koi8-r"), "file_encoding_unclear"),
        (f"card,name\n{ANA},João".encode("cp850"), "file_encoding_unclear"),
        (f"card,name\n{ANA},João".encode("mac-roman"), "file_encoding_unclear"),
        (b"PK\x03\x04", "file_not_csv"),
        (b"\xef\xbb\xbfcard\xff", "file_not_csv"),
        (f"{ANA},Ana".encode(), "file_has_no_header"),
        (b"", "file_has_no_header"),
        (b"card,name\n", "file_has_no_cards"),
        (b"card,name,nome\n", "file_column_twice"),
        (f'card,name\n{ANA},"Ana\n{BRUNO},Bruno'.encode(), "file_bad_quotes"),
        (b"card\n" + b"x\n" * (card_file.MAX_CARDS + 1), "file_too_many_cards"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_trusted_is_refused(data, key):
    with pytest.raises(InvalidRequestError) as caught:
        read_cards(data)
    assert caught.value.key == key


@pytest.fixture
def folder(hass, station, tmp_path):
    (allowed := tmp_path / "media").mkdir()
    hass.config.allowlist_external_dirs = {str(allowed)}
    return allowed


async def test_importing_twice_onto_both_kinds(station, cbc, folder):
    gdc = await add_showers(station)
    (folder / "cards.csv").write_text(
        f"card;name;shifts;minutes;uses;notes\n{ANA};É;noite;2,50E+00;0\n{BRUNO};;;;\n{BRUNO}",
        "cp1252",
    )
    data = {
        "device_id": [cbc.device_id(), gdc.device_id()],
        "path": "media/cards.csv",
        "encoding": "windows-1252",
        "role": "customer",
        "duration": 60,
    }
    response = await station.call("import_cards", **data)
    assert (response["cards"], response["ignored_columns"]) == (2, ["notes"])
    assert [device["stored"] for device in response["devices"]] == [2, 2]
    assert [slot.control for slot in cbc.device.cards.slots] == [0x44, 0x04]
    assert [(c.minutes, c.seconds, c.uses) for c in gdc.device.codes.values()] == [
        (2, 30, 0),
        (1, 0, 1),
    ]
    await station.call("block_card", card=BRUNO)
    response = await station.call("import_cards", **data)
    assert [device["blocked"] for device in response["devices"]] == [1, 1]
    assert (cbc.device.cards.numbers, list(gdc.device.codes)) == ([ANA, BRUNO], [ANA])
    assert (await station.call("list_cards"))["cards"][0]["label"] == "É (…8909)"


async def test_every_faulty_row_is_named_and_nothing_is_written(station, folder):
    gdc = await add_showers(station, capacity=1)
    path = folder / "cards.csv"
    path.write_text(
        f"Our cards\n\ncard;name;role;minutes\n{ANA};Ana;;5\n1.2E+15;;;5\n1,23457E+15\n"
        f"{BRUNO};;{ANA};5\n{ANA};Other;;5\n{BRUNO};a;;5;c\n{BRUNO};;;five\n{BRUNO};;;999\n"
    )
    with refused("file_has_errors") as caught:
        await gdc.call("import_cards", path=str(path))
    message = str(caught.value)
    for part in (
        "[5, 6] The spreadsheet",
        "[7] The role",
        "[8] Row 4 has",
        "[9] There are more cells",
        "[10] Minutes",
        "[11] A shower lasts",
    ):
        assert part in message
    assert ANA not in message
    assert gdc.device.writes == []
    assert (await station.call("list_cards"))["cards"] == []

    path.write_text(f"card\n{ANA}\n{BRUNO}")
    with refused("import_stopped") as caught:
        await gdc.call("import_cards", path=str(path), duration=60)
    assert "row 3, after 1 cards" in str(caught.value)
    assert "full" in str(caught.value)
    await station.call("import_cards", path=str(path))
    assert len((await station.call("list_cards"))["cards"]) == 2


async def test_only_allowed_files_of_a_stated_size(station, folder):
    gdc = await add_showers(station)
    (outside := folder.parent / "cards.csv").write_text(f"card\n{ANA}")
    (folder / "link.csv").symlink_to(outside)
    (folder / "large.csv").write_bytes(b"\n" * (card_file.MAX_BYTES + 1))
    for key, path in (
        ("path_not_allowed", "cards.csv"),
        ("path_not_allowed", "media/../cards.csv"),
        ("path_not_allowed", "media/link.csv"),
        ("file_unreadable", "media/missing.csv"),
        ("file_unreadable", "media"),
        ("file_too_large", "media/large.csv"),
    ):
        with refused(key):
            await gdc.call("import_cards", path=path)
