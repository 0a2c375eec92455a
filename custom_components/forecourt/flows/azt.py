"""The form of a line of AZT dispensers."""

from ..drivers.azt.codec import LAYOUTS
from ..drivers.azt.driver import BAUDRATE, AztDriver
from .base import Form, choice, serial_fields
from .bus import ADDRESSES, EXPIRY, tidy_addresses

FORM = Form(
    kind="azt",
    fields=serial_fields(BAUDRATE) | ADDRESSES | choice("line_format", ("7e2", "8n2")),
    tidy=tidy_addresses(AztDriver),
    settings=EXPIRY | choice("money_multiplier", ("1", "10", "100", "1000")),
    pump_settings=choice("sale_layout", ("auto", *LAYOUTS)),
)
