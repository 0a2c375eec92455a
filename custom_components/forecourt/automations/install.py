"""Installing our blueprints in the station's language, without undoing any edit.

Home Assistant does not translate blueprints, so their visible strings are written
`text:key` and filled in from our translations.
"""

from hashlib import sha256
import logging
from pathlib import Path
from typing import Any

from homeassistant.components.automation.config import AUTOMATION_BLUEPRINT_SCHEMA
from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.components.blueprint import Blueprint
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.yaml import load_yaml_dict

from ..const import DOMAIN

_LOGGER = logging.getLogger(__name__)

_SHIPPED = Path(__file__).parent / "blueprints"


async def async_install_blueprints(hass: HomeAssistant) -> None:
    """Add those that are new, and update those that are still as we wrote them."""
    blueprints = async_get_blueprints(hass)
    store = Store[dict[str, str]](hass, 1, f"{DOMAIN}.blueprints")
    before = await store.async_load() or {}
    written = dict(before)
    texts = await async_get_translations(hass, hass.config.language, "common", [DOMAIN])

    for path, content in (await hass.async_add_executor_job(_read_shipped)).items():
        blueprint = Blueprint(
            _translated(content, texts),
            expected_domain="automation",
            schema=AUTOMATION_BLUEPRINT_SCHEMA,
        )
        digest = sha256(blueprint.yaml().encode()).hexdigest()
        try:
            found = await hass.async_add_executor_job(
                _digest, blueprints.blueprint_folder / path
            )
            # A blueprint that the user deleted counts as edited, and stays deleted.
            if found == before.get(path) and found != digest:
                await blueprints.async_add_blueprint(
                    blueprint, path, allow_override=True
                )
                written[path] = digest
        except OSError as error:
            _LOGGER.warning("Could not install the blueprint %s: %s", path, error)
    if written != before:
        await store.async_save(written)


def _read_shipped() -> dict[str, dict[str, Any]]:
    return {
        f"{DOMAIN}/{file.name}": load_yaml_dict(file)
        for file in sorted(_SHIPPED.glob("*.yaml"))
    }


def _digest(file: Path) -> str | None:
    return sha256(file.read_bytes()).hexdigest() if file.exists() else None


def _translated(node: Any, texts: dict[str, str]) -> Any:
    if isinstance(node, dict):
        return {key: _translated(value, texts) for key, value in node.items()}
    if isinstance(node, list):
        return [_translated(value, texts) for value in node]
    if isinstance(node, str) and node.startswith("text:"):
        return texts[
            f"component.{DOMAIN}.common.blueprint_{node.removeprefix('text:')}"
        ]
    return node
