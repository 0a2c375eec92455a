"""The form of a TCU desk reader."""

from homeassistant.helpers.selector import BooleanSelector
import probatio

from ..tags import CONF_FEED_TAGS
from .base import Form, serial_fields

FORM = Form(
    kind="tcu",
    fields=serial_fields(),
    settings={probatio.Required(CONF_FEED_TAGS, default=False): BooleanSelector()},
)
