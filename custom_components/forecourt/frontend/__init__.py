"""Serving the dashboard: a strategy and its cards, as plain ES modules in www/."""

import hashlib
from pathlib import Path

from homeassistant.components import frontend, websocket_api
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from .abilities import websocket_abilities

MODULES = Path(__file__).with_name("www")


def fingerprint(folder: Path) -> str:
    """Return a name that changes whenever any of the modules does."""
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*.js")):
        digest.update(f"{path.relative_to(folder)}\0".encode() + path.read_bytes())
    return digest.hexdigest()[:12]


async def async_setup_frontend(hass: HomeAssistant) -> None:
    """Have every page load the dashboard, if this Home Assistant has pages."""
    if frontend.DOMAIN not in hass.config.components:
        return
    # In the path and not in a query, so that relative imports inherit it.
    version = await hass.async_add_executor_job(fingerprint, MODULES)
    base = f"/{DOMAIN}_static/{version}"
    await hass.http.async_register_static_paths([StaticPathConfig(base, str(MODULES))])
    websocket_api.async_register_command(hass, websocket_abilities)
    frontend.add_extra_js_url(hass, f"{base}/forecourt.js")
