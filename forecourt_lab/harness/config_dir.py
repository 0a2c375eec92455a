"""Write the configuration folder that a process starts from."""

import json
from pathlib import Path
import re

from ..ports import LOOPBACK

# No default_config: it sends discovery traffic to the local network.
_INTEGRATIONS = ("config", "conversation", "frontend", "history", "logbook", "recorder")


def write_yaml(config_dir: Path, extra: str) -> None:
    """Write configuration.yaml; `extra` may configure any integration."""
    configured = set(re.findall(r"^(\w+):", extra, re.MULTILINE))
    base = "".join(f"{name}:\n" for name in _INTEGRATIONS if name not in configured)
    # Where the automation editor saves.
    if not (automations := config_dir / "automations.yaml").exists():
        automations.write_text("[]\n", encoding="utf-8")
    base += f"automation from_editor: !include {automations.name}\n"
    (config_dir / "configuration.yaml").write_text(f"{base}{extra}\n", encoding="utf-8")


def listen_on_loopback(config_dir: Path, port: int) -> None:
    """Store the HTTP setting as the stable one.

    `http:` in YAML would be a trial, undone after five minutes by a restart that
    listens everywhere. Every release migrates a version 1 store to `stable`.
    """
    _store(config_dir, "http", 1, {"server_host": [LOOPBACK], "server_port": port})


def skip_online_onboarding(config_dir: Path) -> None:
    """Leave only the creation of the owner: `core_config` adds cloud integrations."""
    done = ["core_config", "analytics", "integration"]
    _store(config_dir, "onboarding", 4, {"done": done})


def stored_text(config_dir: Path, key: str) -> str:
    """Return what one of Home Assistant's stores holds on disk."""
    path = config_dir / ".storage" / key
    return path.read_text(encoding="utf-8") if path.exists() else ""


def _store(config_dir: Path, key: str, version: int, data: object) -> None:
    path = config_dir / ".storage" / key
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps({"key": key, "version": version, "data": data}))
