"""What Assist needs to know of a language: its sentences and its numbers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
import re
import unicodedata


class Command(StrEnum):
    """What can be asked. Where two match a sentence, the earlier is meant."""

    STOP_PUMPS = "stop_pumps"
    SALES_TODAY = "sales_today"
    FREE_SHOWERS = "free_showers"
    BLOCK_ALL_SHOWERS = "block_all_showers"
    RELEASE_ALL_SHOWERS = "release_all_showers"
    SHOWER_CODE = "shower_code"
    TIME_LEFT = "time_left"
    BLOCK_SHOWER = "block_shower"
    RELEASE_SHOWER = "release_shower"


def words(text: str) -> list[str]:
    """Return the words of a text in lower case, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", re.sub("[ºª°№'’]", "", text).casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r"[0-9]+|[^\W0-9_]+", bare)


def counting(start: int, step: int, spellings: str) -> dict[str, int]:
    """Return numbers by their words: a comma moves on, a space adds another form."""
    return {
        word: start + index * step
        for index, forms in enumerate(spellings.split(","))
        for word in words(forms)
    }


@dataclass(frozen=True, slots=True, kw_only=True)
class Language:
    """One language. Sentences are in hassil's syntax, with `<shower>` for a shower."""

    code: str
    """As in the name of its translations file."""
    sentences: Mapping[Command, Sequence[str]]
    shower: str
    """The ways to point at a shower. Each has the noun in it, or else a sentence like
    "block {shower}" would take "block the door" away from Home Assistant."""
    article: str
    numbers: Mapping[str, int]
    fillers: frozenset[str]
    """Words that may stand around a number or a name without changing it."""
    minute: str
    hour: str
    half_hour: str
    """These three are patterns for `words`, joined by spaces."""
    plural: Callable[[int], str]
    """Returns `one`, `few` or `many`."""

    def expand(self, command: Command, names: Iterable[str]) -> list[str]:
        """Return a command's sentences, given the names that showers go by."""
        ways = "|".join([self.shower, *names])
        return [
            sentence.replace("<shower>", f"{self.article} ({ways})".strip())
            for sentence in self.sentences[command]
        ]

    def significant(self, text: str) -> list[str]:
        """Return the words that tell one shower from another."""
        return [word for word in words(text) if word not in self.fillers]

    def number(self, text: str) -> int | None:
        """Return the number that a text is, in digits or words."""
        total, room = 0, 1000
        for word in (said := self.significant(text)):
            digits = word.isascii() and word.isdigit() and len(word) < 4
            value = int(word) if digits else self.numbers.get(word)
            # "Twenty five" is one number; "two five" and "five twenty" are not.
            if value is None or value >= room:
                return None
            total += value
            room = 100 if value == 100 else 10 if value >= 20 and value % 10 == 0 else 0
        return total if said else None

    def duration(self, text: str) -> timedelta | None:
        """Return so many minutes or hours. A bare number is minutes."""
        said = " ".join(words(text))
        if re.fullmatch(self.half_hour, said):
            return timedelta(minutes=30)
        for unit, minutes in ((self.hour, 60), (self.minute, 1)):
            if match := re.fullmatch(f"(|.* )(?:{unit})", said):
                count = self.number(match[1]) if self.significant(match[1]) else 1
                return None if count is None else timedelta(minutes=count * minutes)
        count = self.number(said)
        return None if count is None else timedelta(minutes=count)
