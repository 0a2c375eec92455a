"""The two pinned Python environments, one per Home Assistant version."""

import hashlib
from pathlib import Path

from ..errors import LabError
from ..paths import IS_CHECKOUT, REQUIREMENTS, ROOT, cache_dir
from .steps import build_once, run, say
from .tools import ensure_python, ensure_uv


def ensure_test_environment() -> Path:
    """Return the Python that has the test tools and the oldest Home Assistant."""
    if not IS_CHECKOUT:
        raise LabError("the test environment exists only in a checkout")
    return _ensure(ROOT / ".venv", REQUIREMENTS / "test.txt")


def ensure_demo_environment() -> Path:
    """Return the Python that has the newest Home Assistant."""
    pins = REQUIREMENTS / "home-assistant.txt"
    # Named after its pins, since checkouts and installed packages share the cache.
    return _ensure(cache_dir() / f"home-assistant-{_digest(pins)}", pins)


def _digest(pins: Path) -> str:
    return hashlib.sha256(pins.read_bytes()).hexdigest()[:12]


def _ensure(folder: Path, pins: Path) -> Path:
    python = folder / "bin/python"

    def build() -> None:
        uv = ensure_uv()
        base = ensure_python(uv)
        say(f"Installing {pins.name} into {folder} (once; a few minutes)...")
        run(uv, "venv", "--no-project", "--allow-existing", "--python", base, folder)
        run(uv, "pip", "sync", "--python", python, pins)

    # Its scripts hold absolute paths, so a moved environment is built again; so is
    # one whose interpreter has gone.
    if python.is_symlink() and not python.exists():
        (folder / ".complete").unlink(missing_ok=True)
    build_once(folder, build, f"{_digest(pins)} {folder}")
    return python
