"""Turning the station's errors into Home Assistant's translated ones."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.translation import async_get_cached_translations

from .const import DOMAIN
from .model import ForecourtError, InvalidRequestError


def to_home_assistant(error: ForecourtError) -> HomeAssistantError:
    """Return the translated form of an error."""
    invalid = isinstance(error, InvalidRequestError)
    return (ServiceValidationError if invalid else HomeAssistantError)(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=error.placeholders,
    )


def error_text(hass: HomeAssistant, error: ForecourtError) -> str:
    """Return an error in the station's language, to be quoted inside another text."""
    texts = async_get_cached_translations(
        hass, hass.config.language, "exceptions", DOMAIN
    )
    text = texts.get(f"component.{DOMAIN}.exceptions.{error.key}.message")
    return text.format_map(error.placeholders) if text else str(error)


@contextmanager
def translated_errors() -> Iterator[None]:
    """Raise what goes wrong inside in the user's language."""
    try:
        yield
    except ForecourtError as error:
        raise to_home_assistant(error) from error


def raise_failures(
    hass: HomeAssistant, failures: Mapping[str, ForecourtError], attempted: int
) -> None:
    """Raise for the devices, by name, on which an action failed.

    If others did comply, the error says so: the action is then partly done.
    """
    if not failures:
        return
    first = next(iter(failures.values()))
    if attempted == 1:
        raise first
    raise ForecourtError(
        "some_failed",
        failed=", ".join(failures),
        done=attempted - len(failures),
        cause=error_text(hass, first),
    ) from first
