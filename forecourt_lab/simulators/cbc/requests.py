"""The requests a concentrator recognises."""

import re
from typing import NamedTuple

from ..device import byte_sum

_BYTE = "([0-9A-F]{2})"
_CARD = "([0-9A-F]{16})"

# `&A67` is the plain read with its checksum, but a command of its own.
_WITHOUT_CHECKSUM = {
    "&A": "&A",
    "&I": "&I",
    "&S": "&S",
    "&V": "&V",
    "&R": "&R",
    "&H": r"&H(\d{6})",
}
_WITH_CHECKSUM = {
    "&A67": "&A",
    "&I": "&I",
    "&S": "&S",
    "&@": "&@",
    "&A2": "&A2",
    "&A3": "&A3",
    "&A4": "&A4",
    "&LR": r"&LR(\d{4})",
    "&LC": r"&LC(\d{4})",
    "&TP": "&T99P",
    "&TN": "&T99N",
    **{f"&T{kind}": f"&T{_BYTE}({re.escape(kind)})" for kind in "Ll$UuCI"},
    "&U": rf"&U{_BYTE}([0-2])0(\d{{4}})",
    "&U6": rf"&U{_BYTE}([0-2])0(\d{{6}})",
    "&P": rf"&P{_BYTE}(\d{{6}})",
    "&M99": rf"&M99(?:([bl]){_CARD}|(c))",
    "&M": f"&M{_BYTE}(.)",
    "&KR1": "&KR1",
    "&KW1": r"&KW1(\d{6})(\d\d)(\d{6})",
    "?V": r"\?V",
    "?A": r"\?A",
    "?I": r"\?I",
    "?FP": rf"\?F{_BYTE}P{_CARD}([0-2])([SN])(\d{{6}})(\d\d)([$V])0{{5}}",
    "?FG": rf"\?F{_BYTE}G{_CARD}(\d{{16}})",
    "?FA": rf"\?F{_BYTE}A{_CARD}00(\d{{6}})0{{8}}",
    "?FL": r"\?F00L0{23}10{8}",
    "?LF": r"\?LF(\d{6})",
}
_PATTERNS = [
    (name, re.compile(pattern, re.ASCII), table is _WITH_CHECKSUM)
    for table in (_WITHOUT_CHECKSUM, _WITH_CHECKSUM)
    for name, pattern in table.items()
]

WRITES = frozenset(
    {"&I", "&U", "&U6", "&P", "&M", "&M99", "&H", "&KW1"}
    | {"?I", "?FP", "?FG", "?FA", "?FL"}
)


class Request(NamedTuple):
    """A command's name, as profiles list it, and its fields."""

    command: str
    fields: tuple[str, ...]


def parse(frame: bytes) -> Request | None:
    """Return the request in a frame, or None for anything unknown or damaged."""
    body = frame[1:-1].decode("latin-1")
    sum_fits = byte_sum(frame[1:-3]) == frame[-3:-1]
    for name, pattern, has_checksum in _PATTERNS:
        if has_checksum and not sum_fits:
            continue
        if match := pattern.fullmatch(body[:-2] if has_checksum else body):
            return Request(name, tuple(field for field in match.groups() if field))
    return None
