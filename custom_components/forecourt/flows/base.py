"""What a make tells the config flow, and the fields that makes share."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
import re
from typing import Any

from homeassistant.components import usb
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectSelector,
    SelectSelectorConfig,
    SerialPortSelector,
    TextSelector,
)
from homeassistant.helpers.typing import VolDictType
from homeassistant.util.network import is_host_valid
import probatio

from ..model import InvalidRequestError

type Data = Mapping[str, Any]


@dataclass(frozen=True, slots=True, kw_only=True)
class Form:
    """One option of the first menu."""

    kind: str
    fields: VolDictType
    tidy: Callable[[Data], Data] = lambda _: {}
    """Returns fields as they are stored, or raises `InvalidRequestError`."""
    consent: Callable[[Data], Data] = lambda _: {}
    """Given what was detected, returns changes that the user must first agree to."""
    settings: VolDictType = field(default_factory=dict)
    """Options of the whole controller."""
    pump_settings: VolDictType = field(default_factory=dict)
    """Options of each pump, besides its fuels and unit."""


def whole_number(low: int, high: int, unit: str | None = None) -> object:
    """Return a box for an integer."""
    config = NumberSelectorConfig(min=low, max=high, mode=NumberSelectorMode.BOX)
    if unit:
        config["unit_of_measurement"] = unit
        config["translation_key"] = "whole_number"
    return probatio.All(NumberSelector(config), probatio.Coerce(int))


def choice(name: str, options: Iterable[str]) -> VolDictType:
    """Return a field of translated options, of which the first is the default."""
    values = list(options)
    selector = SelectSelector(
        SelectSelectorConfig(options=values, translation_key=name)
    )
    return {probatio.Required(name, default=values[0]): selector}


def network_fields(port: int) -> VolDictType:
    """Return the fields of a device on the network."""
    return {
        probatio.Required(CONF_HOST): TextSelector(),
        probatio.Required(CONF_PORT, default=port): whole_number(1, 65535),
    }


def serial_fields(baudrate: int | None = None) -> VolDictType:
    """Return the fields of a device on a serial line, with a speed if it varies."""
    fields: VolDictType = {probatio.Required(CONF_DEVICE): SerialPortSelector()}
    if baudrate:
        fields[probatio.Required("baudrate", default=baudrate)] = whole_number(
            300, 115_200
        )
    return fields


async def async_tidy_address(hass: HomeAssistant, typed: Data) -> Data:
    """Return the host and port, or the serial port, in one spelling."""
    if CONF_HOST in typed:
        return tidy_host(typed[CONF_HOST], typed[CONF_PORT])
    device = tidy_device(typed[CONF_DEVICE])
    if device.startswith("/dev/"):
        # Unlike ttyUSB0, this name stays with the adapter when it is plugged in again.
        device = await hass.async_add_executor_job(usb.get_serial_by_id, device)
    return {CONF_DEVICE: device}


def tidy_device(typed: str) -> str:
    """Return a serial port. A bare host and port is a gateway's socket."""
    if not (device := typed.strip()):
        raise InvalidRequestError("port_invalid", target="")
    return f"socket://{device}" if re.fullmatch(r"[\w.-]+:[0-9]+", device) else device


def tidy_host(typed: str, port: int) -> Data:
    """Return a host and port, from a host that may have a scheme or a port on it."""
    host = re.sub(r"^\w+://", "", typed.strip().lower()).rstrip("/")
    if match := re.fullmatch(r"(\[.+\]|[^:]+):([0-9]{1,5})", host):
        host, port = match[1], int(match[2])
    host = host.strip("[]")
    if re.fullmatch(r"[0-9]{1,3}([.,][0-9]{1,3}){3}", host):
        # Displays pad with zeros, which a resolver would read as octal, and the
        # numeric keypad types a comma in Brazil and Russia.
        host = ".".join(str(int(part)) for part in re.split("[.,]", host))
    if not (is_host_valid(host) and 0 < port < 65536):
        raise InvalidRequestError("invalid_host")
    return {CONF_HOST: host, CONF_PORT: port}
