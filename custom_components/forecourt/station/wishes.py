"""What the owner has asked to stay true: lock-downs and pump modes.

These live in a small file beside the ledger and not in it, so that a damaged or busy
ledger can never lift a lock-down.
"""

import asyncio
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
import json
import logging
import os
from pathlib import Path
import shutil
from typing import Any

from ..model import StorageError
from .ledger.database import storage_error
from .locks import ALL_PUMPS, ALL_SHOWERS, Locks

_LOGGER = logging.getLogger(__name__)

VERSION = 1
SAVE_TIMEOUT = 10.0
REASON_UNREADABLE = "unreadable_settings"

type _BySource = defaultdict[str, dict[int, str]]


def _by_source(stored: dict[str, dict[str, str]]) -> _BySource:
    return defaultdict(
        dict,
        {
            source: {int(number): value for number, value in values.items()}
            for source, values in stored.items()
        },
    )


class Wishes:
    """Changes hold in memory at once, whether or not the disk takes them."""

    def __init__(self, path: Path) -> None:
        """Start with no wishes."""
        self.locks = Locks()
        self.modes = _by_source({})
        """The mode chosen for each pump, where it is ours to keep."""
        self.earlier = _by_source({})
        """What each pump or shower goes back to when its lock-down ends."""
        self.failure: StorageError | None = None
        self.on_health: Callable[[], None] = lambda: None
        """Called after each failed save, and after the first good one since."""
        self._path = path
        self._saving = asyncio.Lock()

    async def load(self) -> None:
        """Read the file. If it cannot be read, every pump is locked down."""
        try:
            stored = json.loads(await asyncio.to_thread(self._path.read_bytes))
            self._restore(stored)
        except FileNotFoundError, NotADirectoryError:
            return
        except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
            _LOGGER.error(
                "%s is unreadable (%r) and may have held a lock-down, so all pumps are"
                " locked down until they are released",
                self._path,
                error,
            )
            self.locks.lock(ALL_PUMPS, REASON_UNREADABLE)
            with suppress(OSError):
                await asyncio.to_thread(
                    shutil.copy, self._path, self._path.with_suffix(".damaged")
                )

    async def save(self) -> None:
        """Put the wishes on disk, or raise `StorageError`."""
        try:
            async with asyncio.timeout(SAVE_TIMEOUT):
                # Shielded, or a write that hangs could later land on a newer one.
                failure = await asyncio.shield(self._save_in_turn())
        except TimeoutError:
            failure = StorageError("disk_slow")
        before, self.failure = self.failure, failure
        if before or failure:
            self.on_health()
        if failure:
            raise failure

    async def finish(self) -> None:
        """Wait for the saves under way."""
        async with self._saving:
            pass

    def forget(self, source: str) -> None:
        """Drop the wishes about a controller that was removed."""
        self.modes.pop(source, None)
        self.earlier.pop(source, None)
        for family in (ALL_PUMPS, ALL_SHOWERS):
            self.locks.forget((*family, source))

    def _restore(self, stored: dict[str, Any]) -> None:
        if stored["version"] != VERSION:
            raise ValueError(f"version {stored['version']}")
        self.locks = Locks.from_json(stored["locks"])
        self.modes = _by_source(stored["modes"])
        self.earlier = _by_source(stored["earlier"])

    async def _save_in_turn(self) -> StorageError | None:
        async with self._saving:
            text = json.dumps(
                {
                    "version": VERSION,
                    "locks": self.locks.to_json(),
                    "modes": self.modes,
                    "earlier": self.earlier,
                }
            )
            try:
                await asyncio.to_thread(self._write, text)
            except OSError as error:
                return storage_error(error)
            return None

    def _write(self, text: str) -> None:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        draft = self._path.with_suffix(".new")
        with draft.open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(self._path)
        folder = os.open(self._path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
