"""Decoding a text file as Windows and spreadsheets save it."""

import codecs
from contextlib import suppress
import re

from ..model import InvalidRequestError

WESTERN, CYRILLIC = CODE_PAGES = ("windows-1252", "windows-1251")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_PUNCTUATION = "\xa0–—‘’“”«»№ºª°"
_WORD = re.compile(f"[^\\x00-@\\[-`{{-\\x7f{_PUNCTUATION}]+")
_ACCENTED = "áàâãçéêíóôõúüñ"


def decode(data: bytes, code_page: str | None = None) -> tuple[str, str]:
    """Return the text and its encoding. `code_page` applies unless it is Unicode."""
    if data.startswith(_WORKBOOKS):
        raise InvalidRequestError("file_not_csv")
    try:
        encoding = _unicode_form(data) or code_page or _evident_code_page(data)
        text = data.decode(encoding)
    except UnicodeDecodeError:
        raise InvalidRequestError("file_not_csv") from None
    return text.rstrip("\0\x1a"), encoding.removesuffix("-sig")


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    with suppress(UnicodeDecodeError):
        data.decode()
        return "utf-8"
    return None


def _evident_code_page(data: bytes) -> str:
    """Return the code page, if the words make sense in just one of the two.

    Read in the wrong one, a Portuguese word mixes two alphabets, and a Russian one is
    nothing but accents.
    """
    fitting = []
    for code_page, is_word in ((WESTERN, _is_western), (CYRILLIC, _is_russian)):
        words = _WORD.findall(data.decode(code_page, "replace"))
        if all(_has_usual_case(w) and is_word(w) for w in words if not w.isascii()):
            fitting.append(code_page)
    if len(fitting) == 1 or (
        fitting and data.decode(WESTERN, "replace") == data.decode(CYRILLIC, "replace")
    ):
        return fitting[0]
    lines = data.splitlines()
    row = next(number for number, line in enumerate(lines, 1) if not line.isascii())
    raise InvalidRequestError("file_encoding_unclear", row=row)


def _has_usual_case(word: str) -> bool:
    return word.islower() or word.isupper() or word.istitle()


def _is_western(word: str) -> bool:
    letters = word.lower()
    return bool(re.fullmatch(f"[a-z{_ACCENTED}]+", letters)) and not re.search(
        "[^a-z]{3}", letters
    )


def _is_russian(word: str) -> bool:
    return bool(re.fullmatch("[а-яё]+", word.lower()))
