"""Each make's config form, by its option in the first menu."""

from . import azt, cbc, gdc, iskra, tcu
from .base import Form

FORMS: dict[str, Form] = {
    "cbc_network": cbc.NETWORK,
    "cbc_serial": cbc.SERIAL,
    "azt": azt.FORM,
    "iskra": iskra.FORM,
    "gdc": gdc.FORM,
    "tcu": tcu.FORM,
}
