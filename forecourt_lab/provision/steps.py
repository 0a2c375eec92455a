"""Building blocks of provisioning: run a tool, build a folder once."""

from collections.abc import Callable
import fcntl
from pathlib import Path
import shlex
import shutil
import subprocess
import sys

from ..errors import LabError


def say(message: str) -> None:
    """Report progress, keeping standard output free for results."""
    print(message, file=sys.stderr, flush=True)


def run(*command: str | Path) -> str:
    """Run a tool and return its output; if it fails, raise with what it said."""
    words = [str(word) for word in command]
    try:
        result = subprocess.run(
            words, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
        )
    except OSError as err:
        raise LabError(f"cannot run {words[0]}: {err.strerror}") from err
    if result.returncode:
        said = (result.stderr or result.stdout).strip()
        raise LabError(f"{shlex.join(words)} failed:\n{said}")
    return result.stdout.strip()


def build_once(folder: Path, build: Callable[[], None], recipe: str = "") -> None:
    """Have `build` fill a folder, unless it is complete and from the same recipe.

    Concurrent callers take turns, and an interrupted build starts again from nothing.
    """
    stamp = folder / ".complete"
    folder.parent.mkdir(parents=True, exist_ok=True)
    with folder.with_name(f"{folder.name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if stamp.exists() and stamp.read_text() == recipe:
            return
        if folder.exists():
            shutil.rmtree(folder)
        folder.mkdir()
        build()
        stamp.write_text(recipe)
