"""The form of a GDC01 shower manager."""

from homeassistant.helpers.selector import BooleanSelector
import probatio

from .base import Form, network_fields

FORM = Form(
    kind="gdc",
    fields=network_fields(888)
    | {probatio.Required("allow_silent", default=False): BooleanSelector()},
)
