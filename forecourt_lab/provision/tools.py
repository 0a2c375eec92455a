"""Find or fetch uv, Python 3.14 and Chromium."""

from contextlib import suppress
from importlib.util import find_spec
import os
from pathlib import Path
import shutil
import sys

from ..errors import LabError
from ..paths import cache_dir
from . import debian
from .steps import build_once, run, say

_UV = "uv==0.13.15"
_PYTHON = ">=3.14.2,<3.15"
_BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def ensure_uv() -> Path:
    """Return uv: the one on PATH if it works, else a private copy."""
    if found := shutil.which("uv"):
        # A version manager's shim can be on PATH with nothing behind it.
        with suppress(LabError):
            run(found, "--version")
            return Path(found)

    folder = cache_dir() / "uv"

    def install() -> None:
        say("Installing uv...")
        if find_spec("pip"):
            run(sys.executable, "-m", "pip", "install", "--target", folder, _UV)
        else:
            run(sys.executable, "-m", "venv", folder)
            run(folder / "bin/python", "-m", "pip", "install", _UV)

    build_once(folder, install, _UV)
    return folder / "bin/uv"


def ensure_python(uv: Path) -> Path:
    """Return a Python that Home Assistant runs on."""
    find = (uv, "python", "find", "--system", "--no-project", _PYTHON)
    unpacked = cache_dir() / "python3.14-debian"
    with suppress(LabError):
        return Path(run(*find))

    if not unpacked.exists():
        say("Fetching Python 3.14...")
        try:
            run(uv, "python", "install", "--no-bin", _PYTHON)
            return Path(run(*find))
        except LabError as err:
            if not shutil.which("apt-get"):
                raise LabError(
                    f"put Python 3.14.2 or a later 3.14 on PATH, because {err}"
                ) from err
        say("uv could not download it; unpacking Debian's instead...")
    build_once(unpacked, lambda: debian.unpack_python(unpacked))
    return unpacked / debian.INTERPRETER


def find_chromium() -> str | None:
    """Return the browser on PATH that the end-to-end tests drive."""
    return next(filter(None, map(shutil.which, _BROWSERS)), None)


def ensure_chromium() -> None:
    """Install Chromium with apt unless there is one."""
    if find_chromium():
        return
    say("Installing Chromium...")
    sudo = () if os.geteuid() == 0 else ("sudo",)
    apt = (
        *(*sudo, "env", "DEBIAN_FRONTEND=noninteractive"),
        *("apt-get", "-qq", "-oDPkg::Lock::Timeout=300"),
    )
    try:
        run(*apt, "update")
        run(*apt, "install", "--no-install-recommends", "chromium")
    except LabError as err:
        raise LabError(f"put Chromium on PATH, because {err}") from err
