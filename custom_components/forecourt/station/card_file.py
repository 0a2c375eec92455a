"""Reading cards from a CSV file, all of it before anything is done with them."""

from collections.abc import Iterator
from contextlib import suppress
import csv
from dataclasses import dataclass, field
from decimal import Decimal
import io
from itertools import islice
import re

from ..model import ForecourtError, InvalidRequestError, Terms
from .card_numbers import parse_card
from .card_terms import fold, parse_name, parse_role, parse_shifts, vocabulary
from .text_files import decode

MAX_MEGABYTES = 4
MAX_BYTES = MAX_MEGABYTES * 2**20
MAX_CARDS = 16_000
HEADER_WITHIN = 20
"""Rows that a title and its empty lines may take up."""

_COLUMNS = vocabulary(
    {
        "card": "card, card number, card no, card id, number, tag, uid, rfid, cartão,"
        " número do cartão, nº do cartão, número, карта, номер карты, № карты, номер",
        "name": "name, holder, nome, titular, имя, фио, название, владелец",
        "role": "role, função, perfil, cargo, роль, должность",
        "shifts": "shifts, shift, turnos, turno, смены, смена",
        "minutes": "minutes, minutos, минуты, минут",
        "uses": "uses, usos, использований, использования",
    }
)
_SCIENTIFIC = re.compile(r"[0-9]([.,][0-9]+[EЕ]\+?|[EЕ]\+)[0-9]+", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class CardRow:
    """One card, and its row as a spreadsheet numbers it."""

    row: int = field(compare=False)
    card: str = field(repr=False)
    name: str | None
    terms: Terms


@dataclass(frozen=True, slots=True)
class CardFile:
    """What a file holds."""

    encoding: str
    cards: list[CardRow]
    errors: dict[int, ForecourtError]
    """By row."""
    ignored_columns: list[str]


def read_cards(data: bytes, code_page: str | None = None) -> CardFile:
    """Return a file's cards and its faulty rows. Raise if it is no table of cards."""
    text, encoding = decode(data, code_page)
    delimiter, header_row, header = _find_header(text)
    columns = [_COLUMNS.get(fold(cell)) for cell in header]
    known = list(filter(None, columns))
    if len(known) != len(set(known)):
        raise InvalidRequestError("file_column_twice", row=header_row)

    cards: dict[str, CardRow] = {}
    errors: dict[int, ForecourtError] = {}
    for row, cells in islice(_rows(text, delimiter), header_row, None):
        if not any(cells) or cells == header:
            continue
        try:
            found = _card_row(row, columns, cells)
        except InvalidRequestError as error:
            errors[row] = error.with_traceback(None)
        else:
            if (first := cards.setdefault(found.card, found)) != found:
                errors[row] = InvalidRequestError("row_repeats_card", row=first.row)
        if len(cards) + len(errors) > MAX_CARDS:
            raise InvalidRequestError("file_too_many_cards", limit=MAX_CARDS)
    if not cards and not errors:
        raise InvalidRequestError("file_has_no_cards")
    ignored = [c for c, name in zip(header, columns, strict=True) if c and not name]
    return CardFile(encoding, list(cards.values()), errors, ignored)


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # Strict, or a quote that is never closed would swallow the rows after it.
    reader = csv.reader(
        io.StringIO(text, newline=""),
        delimiter=delimiter,
        skipinitialspace=True,
        strict=True,
    )
    row = 0
    try:
        for row, cells in enumerate(reader, 1):
            yield row, [cell.strip().strip("\ufeff\u200b") for cell in cells]
    except csv.Error:
        raise InvalidRequestError("file_bad_quotes", row=row + 1) from None


def _find_header(text: str) -> tuple[str, int, list[str]]:
    """Return the delimiter, number and cells of the row that names most columns."""
    headers = []
    for delimiter in ",;\t|":
        with suppress(InvalidRequestError):
            for row, cells in islice(_rows(text, delimiter), HEADER_WITHIN):
                names = {_COLUMNS.get(fold(cell)) for cell in cells} - {None}
                if "card" in names:
                    rank = (len(names), len(cells), -row)
                    headers.append((rank, (delimiter, row, cells)))
    if not headers:
        raise InvalidRequestError("file_has_no_header")
    return max(headers, key=lambda header: header[0])[1]


def _card_row(row: int, columns: list[str | None], values: list[str]) -> CardRow:
    if any(values[len(columns) :]):
        raise InvalidRequestError("row_too_long")
    cells = dict(zip(columns, values, strict=False))
    # These are the two ways of telling a spreadsheet that digits are text.
    number = cells.get("card", "").removeprefix("=").strip("'\"")
    if _SCIENTIFIC.fullmatch(number):
        raise InvalidRequestError("card_in_scientific_notation")
    card = parse_card(number)
    role, shifts = cells.get("role"), cells.get("shifts")
    terms = Terms(
        role=parse_role(role) if role else None,
        shifts=parse_shifts([shifts]) if shifts else None,
        seconds=_whole(cells.get("minutes"), 60),
        uses=_whole(cells.get("uses"), 1),
    )
    return CardRow(row, card, parse_name(cells.get("name", ""), card), terms)


def _whole(cell: str | None, factor: int) -> int | None:
    if not cell:
        return None
    if re.fullmatch(r"\d{1,4}([.,]\d{1,20})?([eE][+-]?\d\d?)?", cell):
        value = Decimal(cell.replace(",", ".")) * factor
        if value == int(value):
            return int(value)
    raise InvalidRequestError("row_bad_number")
