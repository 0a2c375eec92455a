"""Where things are, in a checkout and in an installed package."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

# A wheel carries these two folders inside the package; a checkout has them beside it.
_BUNDLED = PACKAGE / "bundled"
IS_CHECKOUT = not _BUNDLED.is_dir()
ROOT = PACKAGE.parent if IS_CHECKOUT else _BUNDLED
INTEGRATION = ROOT / "custom_components" / "forecourt"
REQUIREMENTS = ROOT / "requirements"


def cache_dir() -> Path:
    """Return the folder for downloaded tools and environments."""
    base = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(base, "forecourt").absolute()
