"""The forms of a Companytec concentrator."""

from dataclasses import replace

from .base import Data, Form, choice, network_fields, serial_fields

_SALES_MODE = choice("sales_mode", ("follow", "consume"))


def _consume_if_it_cannot_be_followed(detected: Data) -> Data:
    if detected["sales_mode"] == "follow" and not detected["profile"]["pointer_header"]:
        return {"sales_mode": "consume"}
    return {}


NETWORK = Form(
    kind="cbc",
    fields=network_fields(2001) | _SALES_MODE,
    consent=_consume_if_it_cannot_be_followed,
    settings=choice("live_value", ("volume", "volume_3", "amount")),
    pump_settings=choice(
        "decimals",
        ("auto", "2-2-3", "2-3-3", "2-2-2", "2-3-2"),
    ),
)
SERIAL = replace(NETWORK, fields=serial_fields(9600) | _SALES_MODE)
