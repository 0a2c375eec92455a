"""The dashboard's modules, their texts, and what they are told of the equipment."""

import re
import shutil

from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.setup import async_setup_component
import pytest
import yaml

from custom_components.forecourt.frontend import MODULES, fingerprint
from forecourt_lab.simulators import (
    CardReader,
    Concentrator,
    IskraController,
    PtyEndpoint,
)
from scripts.build_strings import ROOT

SOURCES = {path: path.read_text("utf-8") for path in MODULES.rglob("*.js")}
CODE = "".join(SOURCES.values())


@pytest.fixture
async def pages(hass, station):
    assert await async_setup_component(hass, "frontend", {})


async def test_every_module_is_served_under_one_version(
    hass, pages, cbc, hass_client_no_auth
):
    (entry,) = hass.data[DATA_EXTRA_MODULE_URL].urls
    base = entry.removesuffix("/forecourt.js")
    assert base.endswith(fingerprint(MODULES))
    client = await hass_client_no_auth()
    for path, source in SOURCES.items():
        response = await client.get(f"{base}/{path.relative_to(MODULES)}")
        assert await response.text() == source
        assert "javascript" in response.content_type


async def test_nothing_is_served_without_a_frontend(hass, cbc, hass_client_no_auth):
    client = await hass_client_no_auth()
    response = await client.get(
        f"/forecourt_static/{fingerprint(MODULES)}/forecourt.js"
    )
    assert response.status == 404


def test_a_change_to_any_module_changes_the_version(tmp_path):
    copy = shutil.copytree(MODULES, tmp_path / "www")
    versions = {fingerprint(copy)}
    for path in copy.rglob("*.js"):
        path.write_bytes(path.read_bytes() + b"\n")
        versions.add(fingerprint(copy))
    assert len(versions) == len(SOURCES) + 1


async def test_abilities(
    hass, station, pages, cbc, hass_ws_client, hass_read_only_access_token
):
    unit = Concentrator("cbc-04")
    unit.serial_number = "00000004"
    old = await station.add_concentrator(unit)
    line = await station.plug(IskraController(), PtyEndpoint)
    iskra = await station.add("iskra", line, addresses="1")
    reader = await station.add("tcu", await station.plug(CardReader(), PtyEndpoint))
    client = await hass_ws_client(hass, hass_read_only_access_token)
    await client.send_json_auto_id({"type": "forecourt/abilities"})
    abilities = (await client.receive_json())["result"]

    assert abilities[cbc.device_id()] == ["holds_cards"]
    assert old.device_id() not in abilities
    assert abilities[reader.device_id()] == ["reads_cards"]
    needed = {"volume_preset", "separate_start"}
    assert needed <= set(abilities[iskra.device_id(1)])
    assert needed.isdisjoint(abilities[cbc.device_id(1)])


def test_the_modules_and_their_texts_agree():
    strings = yaml.safe_load((ROOT / "strings/dashboard.yaml").read_text("utf-8"))
    keys = {key.removeprefix("dashboard_") for key in strings["translations"]["common"]}
    asked = set(re.findall(r'\.t\(\s*"(\w+)"', CODE))
    for choice in re.findall(r"\.t\(\s*([^()]*\?[^()]*)\)", CODE):
        asked.update(re.findall(r'[?:]\s+"(\w+)"', choice))
    assert len(asked) > 100
    assert asked <= keys

    composed = re.compile(r"(about|by|option|reading)_\w+|\w+_day")
    words = set(re.findall(r"\w+", CODE))
    assert {key for key in keys - words if not composed.fullmatch(key)} == set()


def test_no_module_makes_markup_or_names_another_host():
    assert not re.search(r"innerHTML|outerHTML|insertAdjacentHTML|https?:", CODE)
