"""Hiding card numbers in frames that go into logs, diagnostics and transcripts.

A frame of a known layout keeps its shape, its last four card digits and a valid
checksum, so that it can be replayed. Anything else may be a piece of one, and loses
every run of digits. Outside brackets it loses single digits too, since a late reply
on a slow line is logged a byte or two at a time.
"""

import re

from .framing import FRAME, HEX, TAG, checksum, frame, tag_or_none
from .records import LAYOUTS

_WITHOUT_CARDS = re.compile(
    r"S.{15}|S.{48}|REL .{17}|&?K[RW]?1.{0,16}|&H.{0,6}|&[UP].{8,12}|&L[RC].{6}"
    r"|&[MT].{5}|T[^I].{8,16}|\?LF.{8}|(a2)?F{20,}(00)?F*01.."
)
_LIVE_VALUES = re.compile(f"({HEX}{{2}}[0-9]{{6}})+")
_LIVE_TAGS = re.compile(f"({HEX}{{18}})+(..)?")
_CARD_LAYOUTS = [
    re.compile(pattern.replace("#", f"(?P<card>{TAG})"))
    for pattern in (
        r"\?F..[PGA]#.{16}",
        "&M99[bl]#",
        "(?:FG|FA|LF).{12}#.{18}",
        "A#.{16}",
        f"TI..#(?P<customer>{TAG})",
    )
]
_CARD_GROUPS = ("card", "attendant", "customer", "half_tag")


def mask_cards(data: bytes) -> bytes:
    """Return the bytes with no card number left in them."""
    pieces = FRAME.split(data)
    return b"".join(
        (frame(_mask_body(text)) if index % 2 else _blot(text, 1).encode("latin-1"))
        for index, text in enumerate(piece.decode("latin-1") for piece in pieces)
    )


def _blot(text: str, shortest: int = 5) -> str:
    return re.sub(f"{HEX}{{{shortest},}}", lambda run: "*" * len(run[0]), text)


def _hide(tag: str) -> str:
    return tag if tag_or_none(tag) is None else tag[12:].rjust(len(tag), "0")


def _mask_body(body: str) -> str:
    text = body[:-2]
    is_signed = checksum(text) == body[-2:]
    layouts = list(_CARD_LAYOUTS)
    if sale_layout := LAYOUTS.get(len(body) + 2):
        layouts.append(sale_layout)
    for layout in layouts:
        if not (match := layout.fullmatch(text)):
            continue
        names = [name for name in _CARD_GROUPS if name in layout.groupindex]
        if not names:
            return body
        if is_signed:
            for name in names:
                start, end = match.span(name)
                text = text[:start] + _hide(match[name]) + text[end:]
            return text + checksum(text)
    if len(body) % 18 in (0, 2) and (match := _LIVE_TAGS.fullmatch(body)):
        text = re.sub(f"(..)({TAG})", lambda item: item[1] + _hide(item[2]), body)
        return text[:-2] + checksum(text[:-2]) if match[2] and is_signed else text
    if _WITHOUT_CARDS.fullmatch(body) or _LIVE_VALUES.fullmatch(body):
        return body
    return _blot(body)
