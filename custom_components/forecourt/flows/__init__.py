"""Each make's config form, by its option in the first menu."""

from . import cbc
from .base import Form

FORMS: dict[str, Form] = {
    "cbc_network": cbc.NETWORK,
    "cbc_serial": cbc.SERIAL,
}
