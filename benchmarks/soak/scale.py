"""A tiny integration that weighs the process from inside. It is copied in whole.

Resident memory alone would count garbage that is not yet collected, and what the
allocator keeps in hand.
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
        return {"bytes": tracemalloc.get_traced_memory()[0]}

    hass.services.async_register(
        "scale", "weigh", weigh, supports_response=SupportsResponse.ONLY
    )
    return True
