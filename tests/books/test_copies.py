"""Which file a start uses, after a backup that was restored or cut short."""

import shutil

import pytest

from custom_components.forecourt import backup
from custom_components.forecourt.site import DATA_SITE
from custom_components.forecourt.station.ledger.copies import Copies
from custom_components.forecourt.station.ledger.database import Ledger
from custom_components.forecourt.station.ledger.state import load_state, save_state


async def note(ledger, value):
    await ledger.write(lambda db: save_state(db, "test", {"value": value}))


async def start(folder):
    ledger = Ledger(folder / "forecourt" / "ledger.db")
    try:
        return (await ledger.read(lambda db: load_state(db, "test")))["value"]
    finally:
        await ledger.close()


@pytest.fixture
async def mid_backup(tmp_path):
    """A configuration folder as a crash in the middle of a backup leaves it."""
    ledger = Ledger(tmp_path / "config" / "forecourt" / "ledger.db")
    await note(ledger, "copied")
    await ledger.begin_backup()
    await note(ledger, "later")
    await ledger.close()
    return tmp_path / "config"


def archive(folder, name):
    ignore = shutil.ignore_patterns(".cache")
    return shutil.copytree(folder, folder.with_name(name), ignore=ignore)


async def test_a_restore_uses_the_copy_and_keeps_the_torn_file(mid_backup):
    restored = archive(mid_backup, "restored")
    (restored / "forecourt" / "ledger.db").write_bytes(b"torn")
    assert await start(restored) == await start(restored) == "copied"
    (kept,) = restored.glob("forecourt/set-aside-*/ledger.db")
    assert kept.read_bytes() == b"torn"


@pytest.mark.parametrize("then", ["nothing", "cache_cleared", "moved"])
async def test_a_crash_rolls_nothing_back(mid_backup, then):
    folder = mid_backup
    if then == "cache_cleared":
        shutil.rmtree(folder / ".cache")
    elif then == "moved":
        folder = shutil.copytree(folder, folder.with_name("moved"))
    assert await start(folder) == "later"
    assert await start(archive(folder, "afterwards")) == "later"


async def test_no_failure_of_ours_fails_the_backup(
    hass, station, cbc, monkeypatch, caplog
):
    def refuse(_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Copies, "retire", refuse)
    await backup.async_pre_backup(hass)
    await backup.async_post_backup(hass)
    assert "no checked copy" in caplog.text
    assert "Could not put away" in caplog.text
    assert hass.data[DATA_SITE].ledger.failure is None
