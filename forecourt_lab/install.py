"""Copy the integration into a Home Assistant configuration folder."""

import json
from pathlib import Path
import shutil
import tempfile

from .errors import LabError
from .paths import INTEGRATION

# Home Assistant creates all three; any one of them marks a configuration folder.
_LANDMARKS = ("configuration.yaml", ".storage", ".HA_VERSION")


def integration_version(folder: Path = INTEGRATION) -> str:
    """Return the version in a copy's manifest."""
    return str(json.loads((folder / "manifest.json").read_bytes())["version"])


def install(config_dir: Path) -> Path:
    """Put the integration in place of any earlier copy, and return where."""
    target = config_dir / "custom_components" / INTEGRATION.name
    try:
        _check(config_dir, target)
        target.parent.mkdir(exist_ok=True)
        _replace(target)
    except OSError as err:
        raise LabError(f"cannot install into {target}: {err.strerror or err}") from err
    return target


def _check(config_dir: Path, target: Path) -> None:
    if not config_dir.is_dir():
        raise LabError(f"{config_dir} is not a folder")
    if not any((config_dir / name).exists() for name in _LANDMARKS):
        raise LabError(
            f"{config_dir} has no configuration.yaml;"
            " give Home Assistant's configuration folder"
        )
    if target.is_symlink():
        raise LabError(f"{target} is a link; remove it first to install a copy")
    if target.resolve() == INTEGRATION:
        raise LabError(f"{target} is the copy this command installs from")


def _replace(target: Path) -> None:
    """Copy aside, then swap by renaming, so that a failure leaves the old copy."""
    # Not directly in custom_components, where Home Assistant would load a leftover.
    with tempfile.TemporaryDirectory(prefix=".forecourt-", dir=target.parent) as aside:
        new, old = Path(aside, "new"), Path(aside, "old")
        shutil.copytree(INTEGRATION, new, ignore=shutil.ignore_patterns("__pycache__"))
        try:
            if target.exists():
                target.rename(old)
            new.rename(target)
        finally:
            if old.exists() and not target.exists():
                old.rename(target)
