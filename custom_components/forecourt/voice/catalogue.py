"""The commands as they are described to language models and to custom sentences."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import probatio

from .commands import Request
from .language import Command
from .speech import language_for

_SHOWER = "The shower's number, or the name that the user gave it"
_ONE: VolDictType = {probatio.Required("shower", description=_SHOWER): cv.string}
_ANY: VolDictType = {probatio.Optional("shower", description=_SHOWER): cv.string}
_MINUTES: VolDictType = {
    probatio.Required("minutes", description="How long the water runs"): cv.positive_int
}


@dataclass(frozen=True, slots=True)
class Offer:
    """One command. Only a model reads the description, so it is in English."""

    command: Command
    description: str
    fields: VolDictType
    read_only: bool = False

    def request(
        self,
        values: Mapping[str, Any],
        language: str | None,
        context: Context | None,
        assistant: str | None,
    ) -> Request:
        """Return the request for validated field values."""
        return Request(
            command=self.command,
            language=language_for(language),
            context=context,
            assistant=assistant or "conversation",
            shower=values.get("shower", ""),
            duration=str(values.get("minutes", "")),
        )


PUMP_OFFERS = (
    Offer(
        Command.STOP_PUMPS,
        "Stops all fuel pumps and keeps them locked down. You cannot undo this: a"
        " person must release them on the dashboard",
        {},
    ),
    Offer(
        Command.SALES_TODAY,
        "Tells how many sales, how much fuel and how much money there were today",
        {},
        read_only=True,
    ),
)
SHOWER_OFFERS = (
    Offer(Command.BLOCK_SHOWER, "Blocks one shower or car-wash bay", _ONE),
    Offer(
        Command.RELEASE_SHOWER,
        "Releases one shower or car-wash bay for use. It does not start the water",
        _ONE,
    ),
    Offer(Command.BLOCK_ALL_SHOWERS, "Blocks all showers and car-wash bays", {}),
    Offer(Command.RELEASE_ALL_SHOWERS, "Releases all showers and car-wash bays", {}),
    Offer(Command.FREE_SHOWERS, "Tells which showers are free", {}, read_only=True),
    Offer(
        Command.TIME_LEFT,
        "Tells how long one shower, or each running one, has left",
        _ANY,
        read_only=True,
    ),
    Offer(
        Command.SHOWER_CODE,
        "Creates a one-use code that starts one shower, or any, for some minutes",
        _ANY | _MINUTES,
    ),
)
