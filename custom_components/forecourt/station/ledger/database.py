"""The SQLite file, kept off the event loop."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
import errno
from pathlib import Path
import sqlite3

from ...model import StorageError
from .schema import migrate

type Work[T] = Callable[[sqlite3.Connection], T]


@contextmanager
def _named_failures() -> Iterator[None]:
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


class Ledger:
    """One writer on a thread of its own; readers never hold it up."""

    def __init__(self, path: Path) -> None:
        """Prepare the ledger. The file is opened by the first use."""
        self.path = path
        self.failure: StorageError | None = None
        self.on_health: Callable[[], None] = lambda: None
        """Called when `failure` changes."""
        self._thread: ThreadPoolExecutor | None = None
        self._connection: sqlite3.Connection | None = None

    async def write[T](self, work: Work[T], *, proves_health: bool = False) -> T:
        """Run `work` as one transaction, which is on disk when this returns."""
        if self._thread is None:
            self._thread = ThreadPoolExecutor(1, "forecourt_ledger")
        loop = asyncio.get_running_loop()
        try:
            result, wrote = await loop.run_in_executor(self._thread, self._commit, work)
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
            return await asyncio.to_thread(self._query, work)
        except StorageError as error:
            self._set_failure(error)
            raise

    async def close(self) -> None:
        """Finish the writes under way and close the file."""
        thread, self._thread = self._thread, None
        if thread:
            thread.submit(self._disconnect)
            await asyncio.to_thread(thread.shutdown)

    def _set_failure(self, failure: StorageError | None) -> None:
        before, self.failure = self.failure, failure
        if (before and before.key) != (failure and failure.key):
            self.on_health()

    def _commit[T](self, work: Work[T]) -> tuple[T, bool]:
        try:
            with _named_failures():
                connection = self._connection or self._connect()
                changes = connection.total_changes
                with connection:
                    connection.execute("BEGIN IMMEDIATE")
                    result = work(connection)
                return result, connection.total_changes > changes
        except StorageError:
            # The next try starts afresh, and so finds a file that was repaired.
            self._disconnect()
            raise

    def _query[T](self, work: Work[T]) -> T:
        uri = f"{self.path.absolute().as_uri()}?mode=ro"
        with _named_failures(), closing(sqlite3.connect(uri, uri=True)) as connection:
            connection.execute("BEGIN")
            return work(connection)

    def _connect(self) -> sqlite3.Connection:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self._connection = connection = sqlite3.connect(self.path, isolation_level=None)
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("PRAGMA synchronous = FULL")
        migrate(connection)
        return connection

    def _disconnect(self) -> None:
        connection, self._connection = self._connection, None
        if connection:
            connection.close()
