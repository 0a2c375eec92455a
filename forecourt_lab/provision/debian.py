"""Python 3.14 from Debian's packages, for machines where uv cannot download one.

The interpreter and the newer C library it needs are unpacked into a private folder,
from the mirror that apt already uses. The system is not changed and root is not needed.
"""

import getpass
from pathlib import Path
import shutil
import tempfile

from ..errors import LabError
from .steps import run

_SUITE = "forky"
_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
_PACKAGES = ("python3.14", "libpython3.14-dev", "libstdc++6", "patchelf")
INTERPRETER = Path("usr/bin/python3.14")


def unpack_python(root: Path) -> None:
    """Leave a working interpreter at `root / INTERPRETER`."""
    with tempfile.TemporaryDirectory() as scratch:
        for package in _download(Path(scratch)):
            run("dpkg-deb", "--extract", package, root)

    python = root / INTERPRETER
    libraries = next(root.glob("usr/lib/*/libc.so.6")).parent
    loader = next(libraries.glob("ld-linux-*"))
    patchelf = (loader, "--library-path", libraries, root / "usr/bin/patchelf")
    # One change per call: given both, patchelf 0.18 writes a broken binary.
    run(*patchelf, "--force-rpath", "--set-rpath", libraries, python)
    run(*patchelf, "--set-interpreter", loader, python)

    # Debian's pyconfig.h only redirects to a system path, which compilers won't find.
    headers = root / "usr/include"
    shutil.copy(
        headers / libraries.name / "python3.14/pyconfig.h", headers / "python3.14"
    )
    run(python, "-c", "import ctypes, sqlite3, ssl")


def _mirror() -> str:
    targets = run(
        "apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)"
    )
    for address in targets.split():
        if address.endswith("/debian/"):
            return address
    raise LabError("apt has no Debian mirror among its sources")


def _download(scratch: Path) -> list[Path]:
    """Fetch the packages and all they depend on, with apt's state kept in `scratch`."""
    for folder in ("lists/partial", "archives/partial"):
        (scratch / folder).mkdir(parents=True)
    (scratch / "status").touch()
    (scratch / "sources.list").write_text(
        f"deb [signed-by={_KEYRING}] {_mirror()} {_SUITE} main\n"
    )
    settings = {
        "APT::Sandbox::User": getpass.getuser(),
        "Debug::NoLocking": "1",
        "Dir::Cache": scratch,
        "Dir::Etc::sourcelist": scratch / "sources.list",
        "Dir::Etc::sourceparts": "-",
        "Dir::State::lists": scratch / "lists",
        "Dir::State::status": scratch / "status",
    }
    apt = ["apt-get", "-qq", *(f"-o{key}={value}" for key, value in settings.items())]
    run(*apt, "update")
    run(*apt, "install", "--download-only", "--no-install-recommends", *_PACKAGES)
    return list(scratch.glob("archives/*.deb"))
