"""Answers in the language that was spoken, whatever the station's own is."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from .english import ENGLISH
from .language import Language
from .portuguese import PORTUGUESE
from .russian import RUSSIAN

LANGUAGES = (ENGLISH, PORTUGUESE, RUSSIAN)

# A speech engine reads these aloud, where it would spell out a currency's code.
_CURRENCIES = {"BRL": "R$ {}", "RUB": "{} ₽", "KZT": "{} ₸", "USD": "${}"}


def language_for(tag: str | None) -> Language:
    """Return the language of a tag such as `pt` or `ru-RU`, or else English."""
    wanted = (tag or "")[:2].lower()
    return next((each for each in LANGUAGES if each.code[:2] == wanted), ENGLISH)


@dataclass(frozen=True, slots=True)
class Speech:
    """Our texts in one language."""

    language: Language
    _texts: dict[str, str]

    @classmethod
    async def async_load(cls, hass: HomeAssistant, language: Language) -> Self:
        """Fetch the texts."""
        texts: dict[str, str] = {}
        for category in ("common", "device", "exceptions"):
            texts |= await async_get_translations(
                hass, language.code, category, [DOMAIN]
            )
        return cls(language, texts)

    def say(self, key: str, **values: object) -> str:
        """Return one of the answers."""
        return self._text(f"common.voice_{key}").format_map(values)

    def count(self, what: str, number: int) -> str:
        """Return a number with its noun in the right form."""
        return self.say(f"{what}_{self.language.plural(number)}", number=number)

    def listing(self, items: Sequence[str]) -> str:
        """Return "a, b and c"."""
        *others, last = items
        return self.say("and", others=", ".join(others), last=last) if others else last

    def money(self, amount: Decimal, currency: str) -> str:
        """Return an amount of money."""
        figure = f"{amount:.2f}".replace(".", self._text("common.decimal_mark"))
        return _CURRENCIES.get(currency, f"{{}} {currency}").format(figure)

    def shower(self, number: int) -> str:
        """Return what a shower is called until the user names it."""
        return self._text("device.shower.name").format(number=number)

    def failure(self, error: HomeAssistantError) -> str:
        """Return why something did not work."""
        if isinstance(error, Unauthorized):
            return self.say("not_allowed")
        if error.translation_domain != DOMAIN:
            return self.say("failed")
        text = self._text(f"exceptions.{error.translation_key}.message")
        return text.format_map(error.translation_placeholders or {})

    def _text(self, key: str) -> str:
        return self._texts[f"component.{DOMAIN}.{key}"]
