"""A full disk, and a file that is damaged, too new or taken away."""

import asyncio
from contextlib import closing
from datetime import timedelta
import shutil
import sqlite3
from unittest.mock import patch

from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.forecourt import backup
from custom_components.forecourt.books import recovery
from custom_components.forecourt.model import StorageError
from custom_components.forecourt.site import DATA_SITE
from custom_components.forecourt.station.ledger import database
from custom_components.forecourt.station.ledger.database import Ledger
from custom_components.forecourt.station.ledger.schema import day_offset
from tests.support import refused, until


@pytest.fixture
async def rig(station, monkeypatch):
    """A consumed concentrator with 30 sales in the books."""
    monkeypatch.setattr(recovery, "TRY_AGAIN", timedelta(seconds=0.2))
    rig = await station.add_concentrator(sales_mode="consume")
    rig.ledger = station.hass.data[DATA_SITE].ledger
    rig.unread = lambda: rig.device.sales.unread(rig.endpoint.port)
    rig.device.add_sales(30)
    await until(lambda: rig.unread() == 0)
    return rig


async def assert_safe_meanwhile(rig, key):
    await until(lambda: rig.station.issue("ledger_failure"))
    assert rig.ledger.failure.key == key
    rig.device.add_sales(2)
    await rig.polls(30)
    assert rig.unread() >= 2
    await rig.station.call("lock_down")
    assert all(pump.blocked for pump in rig.device.pumps.values())


async def assert_recovers(rig, lost=0):
    await until(lambda: rig.unread() == 0)
    await until(lambda: rig.station.issue("ledger_failure") is None)
    assert rig.station.issue("ledger_damaged") is None
    assert len(await rig.station.sales()) == len(rig.device.deliveries) - lost
    report = await rig.station.call("get_report", group_by="fuel")
    assert report["total"]["count"] == len(rig.device.deliveries) - lost
    return report


def run(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(statement).fetchone()


async def damage(rig, name=None):
    """Overwrite the first page of a table or index, or else the file's header."""
    await rig.unload()
    await rig.ledger.close()
    path, page = rig.ledger.path, 1
    if name:
        (page,) = run(path, f"SELECT rootpage FROM sqlite_schema WHERE name = '{name}'")
    with path.open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 4096)
    await rig.load()
    with refused("ledger_damaged"):
        await rig.station.sales(start="2020-01-01")


async def test_a_full_disk(rig):
    await rig.ledger.write(
        lambda db: db.execute("PRAGMA max_page_count = 1").fetchall()
    )
    rig.device.add_sales(60)
    await assert_safe_meanwhile(rig, "disk_full")
    assert len(await rig.station.sales()) == len(rig.device.deliveries) - rig.unread()
    await rig.ledger.write(
        lambda db: db.execute("PRAGMA max_page_count = 9999").fetchall()
    )
    await assert_recovers(rig)


async def test_a_file_from_a_newer_version_is_left_alone(rig):
    await rig.unload()
    await rig.ledger.close()
    run(rig.ledger.path, "PRAGMA user_version = 99")
    before = rig.ledger.path.read_bytes()
    await rig.load()
    await assert_safe_meanwhile(rig, "ledger_too_new")
    await rig.shows("unavailable", "sales_today")
    assert rig.station.issue("ledger_damaged") is None
    assert rig.ledger.path.read_bytes() == before
    run(rig.ledger.path, "PRAGMA user_version = 1")
    await assert_recovers(rig)


@pytest.mark.parametrize(
    ("part", "backed_up", "lost"),
    [
        ("sales_by_time", False, 0),
        (None, True, 3),
        ("sales", True, 3),
        (None, False, 33),
    ],
)
async def test_a_damaged_file_is_rebuilt(hass, rig, repair, part, backed_up, lost):
    if backed_up:
        await backup.async_pre_backup(hass)
        await backup.async_post_backup(hass)
    rig.device.add_sales(3)
    await until(lambda: rig.unread() == 0)
    await damage(rig, part)
    await assert_safe_meanwhile(rig, "ledger_damaged")
    await backup.async_pre_backup(hass)
    await backup.async_post_backup(hass)
    before = rig.ledger.path.read_bytes()

    _, submit = await repair("ledger_damaged")
    assert (await submit())["type"] == "create_entry"
    report = await assert_recovers(rig, lost)
    if part:
        assert await rig.ledger.read(day_offset) == -3 * 3600
    assert bool(report["gaps"]) == bool(lost)
    (kept,) = rig.ledger.path.parent.glob("set-aside-*/ledger.db")
    assert kept.read_bytes() == before


async def test_a_rebuild_that_fails_changes_nothing(rig, repair, monkeypatch):
    def no_room(*_):
        raise OSError(28, "No space left on device")

    await damage(rig)
    monkeypatch.setattr(database, "rebuild", no_room)
    _, submit = await repair("ledger_damaged")
    form = await submit()
    assert form["errors"] == {"base": "failed"}
    assert form["description_placeholders"]["cause"] == "The disk is full."
    assert not list(rig.ledger.path.parent.glob("set-aside-*"))


async def test_a_file_emptied_and_then_put_back_by_hand(rig, tmp_path):
    await rig.unload()
    await rig.ledger.close()
    good = shutil.copy(rig.ledger.path, tmp_path / "good.db")
    rig.ledger.path.write_bytes(b"")
    await rig.load()
    await assert_safe_meanwhile(rig, "ledger_damaged")
    good.replace(rig.ledger.path)
    await assert_recovers(rig)


async def test_no_sale_goes_into_a_file_that_was_replaced(rig, tmp_path):
    other = tmp_path / "other.db"
    await asyncio.to_thread(run, rig.ledger.path, f"VACUUM INTO '{other}'")
    other.replace(rig.ledger.path)
    rig.device.add_sales(2)
    await assert_recovers(rig)


async def test_a_ledger_that_could_not_be_opened_is_taken_up_later(hass, station, cbc):
    await cbc.unload()
    cbc.device.add_sales(2)
    with patch.object(Ledger, "write", side_effect=StorageError("disk_full")):
        await cbc.load()
    await cbc.polls()
    assert await station.sales() == []
    async_fire_time_changed(hass, dt_util.utcnow() + timedelta(seconds=31))
    assert len(await station.sales(2)) == 2
