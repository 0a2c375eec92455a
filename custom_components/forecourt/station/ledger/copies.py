"""The consistent copy that goes into backups, and its use after a restore.

A backup reads the live file while sales are written to it, so it may catch it torn. A
copy therefore lies beside it while the backup runs. A start that finds this copy
follows either a restore, and must use it, or a crash in mid-backup, and must not.
Either of two signs, neither of which survives a restore, proves the crash: a marker
in a folder that backups leave out, and the copy still being the very file we wrote.
"""

from contextlib import closing
from pathlib import Path
import sqlite3

from .files import discard_draft, fingerprint, flush, require_intact, take_place


class Copies:
    """The copies of one ledger. Every method blocks."""

    def __init__(self, live: Path) -> None:
        """Name the files. `live` is in a subfolder of the configuration folder."""
        self.last_good = live.with_suffix(".last-good.db")
        self._live = live
        self._pending = live.with_suffix(".backup.db")
        self._note = live.with_suffix(".backup.txt")
        self._marker = live.parent.parent / ".cache" / live.parent.name / "backing-up"

    def make(self, source: sqlite3.Connection) -> None:
        """Copy the ledger as it is at one moment, for the backup that follows."""
        self.retire()
        self._marker.parent.mkdir(parents=True, exist_ok=True)
        self._marker.touch()
        for path in (self._marker, *self._marker.parents[:3]):
            flush(path)
        draft = self._live.with_suffix(".draft.db")
        discard_draft(draft)
        try:
            with closing(sqlite3.connect(draft)) as copy:
                source.backup(copy)
                copy.execute("PRAGMA journal_mode = DELETE")
                require_intact(copy, indexes=False)
            flush(draft)
            # Moved over the older copy first, so that the backup holds only one.
            draft.replace(self.last_good)
        finally:
            discard_draft(draft)
        self.last_good.rename(self._pending)
        self._note.write_text(str(fingerprint(self._pending)))
        flush(self._note)

    def retire(self) -> None:
        """Keep the copy for repairs, under a name that no start takes up."""
        if self._pending.exists():
            self._pending.replace(self.last_good)
            flush(self._live.parent)
        self._note.unlink(missing_ok=True)
        if self._marker.exists():
            self._marker.unlink()

    def settle(self) -> None:
        """Before the ledger is first opened: use the copy if this is a restore."""
        if self._pending.exists() and not self._was_made_here():
            take_place(self._pending, self._live)
        self.retire()

    def _was_made_here(self) -> bool:
        return self._marker.exists() or (
            self._note.exists()
            and self._note.read_text(errors="replace") == fingerprint(self._pending)
        )
