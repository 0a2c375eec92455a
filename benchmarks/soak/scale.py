"""A tiny integration that weighs the process from inside. It is copied in whole.

Resident memory alone would count garbage that is not yet collected, and what the
allocator keeps in hand. SQLAlchemy is left out, because the recorder's hash tables stay
the size of its last commit and so swing by a megabyte.
"""

import gc
import tracemalloc

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers.typing import ConfigType


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Offer `scale.weigh`, which gives the live bytes allocated since its first use."""

    async def weigh(call: ServiceCall) -> ServiceResponse:
        gc.collect()
        tracemalloc.start()
        files = tracemalloc.take_snapshot().statistics("filename")
        kept = (each for each in files if "/sqlalchemy/" not in str(each.traceback))
        return {"bytes": sum(each.size for each in kept)}

    hass.services.async_register(
        "scale", "weigh", weigh, supports_response=SupportsResponse.ONLY
    )
    return True
