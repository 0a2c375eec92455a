"""The SQLite file, kept off the event loop."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
import sqlite3

from ...model import StorageError
from .copies import Copies
from .files import (
    companions,
    discard_draft,
    fingerprint,
    inode,
    named_failures,
    open_to_read,
    require_intact,
    set_aside,
    storage_error,
    take_place,
)
from .salvage import rebuild
from .schema import migrate

__all__ = ["Ledger", "Work", "storage_error"]

type Work[T] = Callable[[sqlite3.Connection], T]

MOST_READERS = 4
"""Each takes a thread of the shared pool, and SQLite keeps its descriptor for reuse."""

_UNUSABLE = ("ledger_damaged", "ledger_too_new")


class Ledger:
    """One writer on a thread of its own; readers never hold it up."""

    def __init__(self, path: Path) -> None:
        """Prepare the ledger. The file is opened by the first use."""
        self.path = path
        self.failure: StorageError | None = None
        self.on_health: Callable[[], None] = lambda: None
        """Called when `failure` changes, as are the `watchers`."""
        self.watchers: list[Callable[[], None]] = []
        self.generation = 0
        """Rises when the file may be another. What was read before is then void."""
        self._copies = Copies(path)
        self._thread: ThreadPoolExecutor | None = None
        self._connection: sqlite3.Connection | None = None
        self._inodes: tuple[int | None, int | None] = (None, None)
        self._settled = False
        self._in_backup = False
        self._suspect = False
        self._refused: tuple[str | None, str] | None = None
        """The fingerprint of a file that is no use, and why."""
        self._upkeep = asyncio.Lock()
        self._readers = asyncio.Semaphore(MOST_READERS)

    async def write[T](self, work: Work[T], *, proves_health: bool = False) -> T:
        """Run `work` as one transaction, which is on disk when this returns."""
        try:
            result, wrote = await self._on_writer(lambda: self._commit(work))
        except StorageError as error:
            self._set_failure(error)
            raise
        # A transaction that changed nothing succeeds even on a full disk.
        if wrote or proves_health:
            self._set_failure(None)
        return result

    async def read[T](self, work: Work[T]) -> T:
        """Run `work` on one consistent view of the ledger."""
        if self._connection is None:
            await self.write(lambda _: None)
        try:
            async with self._readers:
                return await asyncio.to_thread(self._query, work)
        except StorageError as error:
            if error.key == "ledger_damaged":
                # Writes might go on succeeding, into a file that cannot be read back.
                await self._on_writer(self._distrust)
                self._set_failure(error)
            raise

    async def begin_backup(self) -> None:
        """Lay a consistent copy beside the live file. Sales go on meanwhile."""
        async with self._upkeep:
            self._in_backup = True
            await self.read(self._copies.make)

    async def end_backup(self) -> None:
        """Withdraw the copy from use by a later start."""
        async with self._upkeep:
            self._in_backup = False
            if self._settled:
                with named_failures():
                    await asyncio.to_thread(self._copies.retire)

    async def replace_damaged(self) -> bool:
        """Set a damaged file aside for a rebuilt one; return whether that has all."""
        draft = self.path.with_suffix(".draft.db")
        async with self._upkeep:
            try:
                await self.write(lambda _: None, proves_health=True)
            except StorageError as error:
                if error.key != "ledger_damaged":
                    raise
            else:
                return True
            with named_failures():
                try:
                    whole = await asyncio.to_thread(
                        rebuild, self.path, self._copies.last_good, draft
                    )
                    await self._on_writer(lambda: take_place(draft, self.path))
                finally:
                    await asyncio.to_thread(discard_draft, draft)
        await self.write(lambda _: None, proves_health=True)
        return whole

    async def close(self) -> None:
        """Finish the writes under way and close the file."""
        thread, self._thread = self._thread, None
        if thread:
            thread.submit(self._disconnect)
            await asyncio.to_thread(thread.shutdown)

    async def _on_writer[T](self, job: Callable[[], T]) -> T:
        if self._thread is None:
            self._thread = ThreadPoolExecutor(1, "forecourt_ledger")
        return await asyncio.get_running_loop().run_in_executor(self._thread, job)

    def _set_failure(self, failure: StorageError | None) -> None:
        before, self.failure = self.failure, failure
        if (before and before.key) != (failure and failure.key):
            for watcher in (self.on_health, *self.watchers):
                watcher()

    def _commit[T](self, work: Work[T]) -> tuple[T, bool]:
        with named_failures():
            self._check_file()
        try:
            with named_failures():
                connection = self._connection or self._connect()
                changes = connection.total_changes
                with connection:
                    connection.execute("BEGIN IMMEDIATE")
                    result = work(connection)
                return result, connection.total_changes > changes
        except StorageError as error:
            if error.key in _UNUSABLE:
                self._distrust()
                with suppress(OSError):
                    self._refused = (fingerprint(self.path), error.key)
            # Closing removes the side files: a full disk has no room to make them
            # again for readers, and a backup fails on a file that vanishes.
            elif error.key == "disk_failed" and not self._in_backup:
                self._disconnect()
            raise

    def _check_file(self) -> None:
        """Leave a useless file alone, and let go of one that was taken away."""
        if self._refused and self._refused[0] == fingerprint(self.path):
            raise StorageError(self._refused[1])
        self._refused = None
        if self._connection and inode(self.path) != self._inodes[0]:
            # SQLite would go on committing to a file that nobody can open again.
            self._distrust()
            if inode(companions(self.path)[0]) == self._inodes[1]:
                set_aside(companions(self.path))

    def _distrust(self) -> None:
        self._disconnect()
        self._suspect = True
        self.generation += 1

    def _query[T](self, work: Work[T]) -> T:
        with named_failures(), open_to_read(self.path) as connection:
            connection.execute("BEGIN")
            return work(connection)

    def _connect(self) -> sqlite3.Connection:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        if not self._settled:
            self._copies.settle()
            self._settled = True
        if not self.path.exists():
            self._create()
        elif not self.path.stat().st_size:
            # SQLite would take it for a new file, and drop the log beside it.
            raise StorageError("ledger_damaged")
        connection = sqlite3.connect(self.path, isolation_level=None)
        try:
            if self._suspect:
                require_intact(connection, indexes=True)
            connection.execute("PRAGMA synchronous = FULL")
            migrate(connection)
            connection.execute("PRAGMA journal_mode = WAL")
            # The first read makes the log.
            connection.execute("PRAGMA user_version")
            self._inodes = (inode(self.path), inode(companions(self.path)[0]))
        except BaseException:
            connection.close()
            raise
        self._connection, self._suspect = connection, False
        return connection

    def _create(self) -> None:
        """Make the file whole or not at all, so that an empty one means damage."""
        draft = self.path.with_suffix(".new.db")
        discard_draft(draft)
        connection = sqlite3.connect(draft)
        try:
            migrate(connection)
        finally:
            connection.close()
        take_place(draft, self.path)

    def _disconnect(self) -> None:
        connection, self._connection = self._connection, None
        if connection:
            connection.close()
