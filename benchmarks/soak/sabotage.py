"""Break store-before-acknowledge in a copy, to show that the checks can fail."""

from pathlib import Path

from forecourt_lab.errors import LabError

_FILE = "custom_components/forecourt/drivers/cbc/collectors.py"
_ACKNOWLEDGE = "        await self._session.tell(records.ADVANCE)\n"
_DONE = "        return True\n"
_STORE = "        if not await self._store(record):\n"


def acknowledge_before_storing(config_dir: Path) -> None:
    """Make the installed copy move a concentrator's pointer on first."""
    path = config_dir / _FILE
    source = path.read_text(encoding="utf-8")
    if source.count(_ACKNOWLEDGE + _DONE) != 1 or source.count(_STORE) != 1:
        raise LabError(f"{_FILE} has changed: adapt {Path(__file__).name}")
    source = source.replace(_ACKNOWLEDGE + _DONE, _DONE)
    path.write_text(source.replace(_STORE, _ACKNOWLEDGE + _STORE), encoding="utf-8")
