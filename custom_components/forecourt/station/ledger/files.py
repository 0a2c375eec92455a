"""The ledger as files: naming what goes wrong with them, and moving them safely."""

from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
import errno
import os
from pathlib import Path
import sqlite3
from tempfile import mkdtemp

from ...model import StorageError


@contextmanager
def named_failures() -> Iterator[None]:
    """Raise what SQLite or the disk reports as a `StorageError`."""
    try:
        yield
    except sqlite3.Error as error:
        match getattr(error, "sqlite_errorcode", 0) & 0xFF:
            case sqlite3.SQLITE_FULL:
                raise StorageError("disk_full") from error
            case sqlite3.SQLITE_CORRUPT | sqlite3.SQLITE_NOTADB:
                raise StorageError("ledger_damaged") from error
            case _:
                raise StorageError("disk_failed", error=error) from error
    except OSError as error:
        raise storage_error(error) from error


def storage_error(error: OSError) -> StorageError:
    """Name the cause of a failed file operation."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return StorageError("disk_full")
    return StorageError("disk_failed", error=error.strerror or error)


def open_to_read(path: Path) -> closing[sqlite3.Connection]:
    """Return a connection that cannot change a file, to be used in `with`."""
    return closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True))


def require_intact(connection: sqlite3.Connection, *, indexes: bool) -> None:
    """Read a whole file, and raise if it is damaged. Checking `indexes` is slow."""
    check = "integrity_check" if indexes else "quick_check"
    if connection.execute(f"PRAGMA {check}(1)").fetchone() != ("ok",):
        raise StorageError("ledger_damaged")


def companions(path: Path) -> list[Path]:
    """Return SQLite's side files, which would ruin any other file of that name."""
    return [path.with_name(path.name + end) for end in ("-wal", "-shm", "-journal")]


def inode(path: Path) -> int | None:
    """Return what tells a file from one that has taken its name."""
    return path.stat().st_ino if path.exists() else None


def fingerprint(path: Path) -> str | None:
    """Return what changes when a file is written, or is made anew from a backup."""
    if not path.exists():
        return None
    status = path.stat()
    return f"{status.st_ino} {status.st_ctime_ns} {status.st_size}"


def set_aside(paths: Iterable[Path]) -> None:
    """Move those of these files that exist into a new folder beside them."""
    if found := [path for path in paths if path.exists()]:
        prefix = f"set-aside-{datetime.now(UTC):%Y%m%d-%H%M%S}-"
        folder = Path(mkdtemp(prefix=prefix, dir=found[0].parent))
        for path in found:
            path.rename(folder / path.name)
        flush(folder)


def take_place(new: Path, path: Path) -> None:
    """Make `new` the database at `path`, keeping the one that was there."""
    set_aside([*companions(path), path])
    new.rename(path)
    flush(path.parent)


def discard_draft(path: Path) -> None:
    """Remove a half-made database of our own."""
    for each in (*companions(path), path):
        each.unlink(missing_ok=True)


def flush(path: Path) -> None:
    """Make a file, or a folder's list of names, outlast a power cut."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
