"""A custom component that measures Home Assistant from inside.

Only the benchmarks install it. It does nothing except while its action `watch` runs.
"""

import asyncio
from collections.abc import Mapping
import time
from typing import Any

from homeassistant.const import EVENT_STATE_CHANGED, EVENT_STATE_REPORTED
from homeassistant.core import (
    Event,
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

DOMAIN = "benchmark_probe"
CONFIG_SCHEMA = cv.empty_config_schema(DOMAIN)
TICK = 0.005


class Window:
    """Counts state writes, changed or not, and can time the event loop."""

    def __init__(self, hass: HomeAssistant, *, lag: bool) -> None:
        self._loop = hass.loop
        self._writes = 0
        self._lags: list[float] = []
        self._listeners = [
            hass.bus.async_listen(EVENT_STATE_CHANGED, _ignore, self._count),
            hass.bus.async_listen(EVENT_STATE_REPORTED, _ignore, self._count),
        ]
        self._due = self._started = self._loop.time()
        self._cpu = time.process_time()
        self._timer: asyncio.TimerHandle | None = None
        if lag:
            self._tick()

    def close(self) -> dict[str, Any]:
        """Stop measuring, and return the figures."""
        for remove in self._listeners:
            remove()
        if self._timer:
            self._timer.cancel()
        return {
            "seconds": self._loop.time() - self._started,
            "cpu_seconds": time.process_time() - self._cpu,
            "writes": self._writes,
            "lags": self._lags,
        }

    @callback
    def _count(self, _: Mapping[str, Any]) -> bool:
        self._writes += 1
        return False

    def _tick(self) -> None:
        # Every tick that a stall swallowed counts, or a long stall would be one sample.
        now = self._loop.time()
        while self._due <= now:
            self._lags.append(now - self._due)
            self._due += TICK
        self._timer = self._loop.call_at(self._due, self._tick)


@callback
def _ignore(_: Event[Any]) -> None:
    """Never run: the filter does the counting, which spares making the event."""


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Offer the action."""

    async def watch(call: ServiceCall) -> ServiceResponse:
        window = Window(hass, lag=call.data["lag"])
        try:
            await asyncio.sleep(call.data["seconds"])
        finally:
            figures = window.close()
        return figures

    hass.services.async_register(
        DOMAIN, "watch", watch, supports_response=SupportsResponse.ONLY
    )
    return True
