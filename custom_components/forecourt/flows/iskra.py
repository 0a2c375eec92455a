"""The form of an Iskra controller."""

from ..drivers.iskra.dispenser import PAUSE_TIMEOUT
from ..drivers.iskra.driver import BAUDRATE, IskraDriver
from .base import Form, choice, serial_fields
from .bus import ADDRESSES, EXPIRY, tidy_addresses, timeout_field

FORM = Form(
    kind="iskra",
    fields=serial_fields(BAUDRATE)
    | ADDRESSES
    | choice("numbering", ("hex", "decimal")),
    tidy=tidy_addresses(IskraDriver),
    settings=EXPIRY
    | timeout_field("pause_timeout", PAUSE_TIMEOUT)
    | choice("volume_step", ("1_ml", "10_ml")),
)
