"""Names, roles and shifts as people write them, in any of our languages."""

from collections.abc import Iterable, Mapping
import re
import unicodedata

from ..model import CardRole, InvalidRequestError

MAX_NAME_LENGTH = 64
MAX_SHIFTS = 2


def fold(text: str) -> str:
    """Return a word without case, accents, spaces or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def vocabulary[T](spellings: Mapping[T, str]) -> dict[str, T]:
    """Return the meaning of each folded word, given lists with commas between."""
    return {
        fold(word): meaning
        for meaning, words in spellings.items()
        for word in words.split(",")
    }


_ROLES = vocabulary(
    {
        CardRole.ATTENDANT: "attendant, staff, operator, frentista, funcionário,"
        " operador, atendente, оператор, заправщик, сотрудник",
        CardRole.CUSTOMER: "customer, client, cliente, клиент, покупатель",
        CardRole.VEHICLE: "vehicle, veículo, автомобиль, транспорт",
        CardRole.MANAGER: "manager, gerente, менеджер, управляющий",
        CardRole.CAR_WASH: "car wash, lavagem, lava-jato, мойка, автомойка",
        CardRole.MASTER: "master, mestre, мастер",
    }
)
_ANY_TIME = vocabulary({True: "any time, always, sempre, всегда"})
_SHIFTS = vocabulary(
    {
        "06:00-14:00": "morning, manhã, утро",
        "14:00-22:00": "afternoon, tarde, день",
        "22:00-06:00": "night, noite, ночь",
    }
)
_TIME = r"([01]?[0-9]|2[0-3]|24(?![:.h]?0?[1-9]))(?:[:.h]?([0-5][0-9])(?::00)?|h)?"
_HOURS = re.compile(rf"{_TIME}\s*(?:[-\u2010-\u2015]|to|às|as|a|до)\s*{_TIME}")


def parse_name(text: str, card: str | None) -> str | None:
    """Return a name on one line, or None if there is none."""
    name = " ".join(unicodedata.normalize("NFC", text).split())
    # The joiner is invisible too, but holds an emoji together.
    name = "".join(c for c in name if c.isprintable() or c == "\u200d")
    if len(name) > MAX_NAME_LENGTH:
        raise InvalidRequestError("name_too_long", limit=MAX_NAME_LENGTH)
    if card and card.lower() in fold(name):
        raise InvalidRequestError("name_holds_number")
    return name or None


def parse_role(text: str) -> CardRole:
    """Return a role. The error does not quote a cell, which could hold a card."""
    if (role := _ROLES.get(fold(text))) is None:
        raise InvalidRequestError("invalid_role")
    return role


def parse_shifts(texts: Iterable[str]) -> tuple[str, ...]:
    """Return shifts as `08:00-12:00`. There are none for "any time"."""
    parts = [part.strip() for text in texts for part in re.split("[,;/+\n]", text)]
    parts = list(filter(None, parts))
    if len(parts) == 1 and fold(parts[0]) in _ANY_TIME:
        return ()
    shifts = tuple(dict.fromkeys(map(_parse_shift, parts)))
    if len(shifts) > MAX_SHIFTS:
        raise InvalidRequestError("invalid_shifts")
    return shifts


def _parse_shift(text: str) -> str:
    if named := _SHIFTS.get(fold(text)):
        return named
    if (match := _HOURS.fullmatch(text.casefold())) is None:
        raise InvalidRequestError("invalid_shifts")
    start, end = (f"{int(match[n]):02}:{match[n + 1] or '00'}" for n in (1, 3))
    if start == end or start.startswith("24"):
        raise InvalidRequestError("invalid_shifts")
    return f"{start}-{min(end, '23:59')}"
