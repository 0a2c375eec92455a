"""Lists of addresses, as people type and read them."""

from collections.abc import Iterable
from itertools import groupby
import re

from ...model import InvalidRequestError

LONGEST_TEXT = 2000

_DASH = re.compile(r"\s*(?:[-‐‑‒–—−]+|\.\.+|…)\s*")
_RUN = re.compile(r"([0-9]{1,6})(?:-([0-9]{1,6}))?")


def parse_addresses(text: str, highest: int) -> list[int]:
    """Return the addresses in a text such as `1-4, 7`, in order and each once."""
    if len(text) > LONGEST_TEXT:
        raise InvalidRequestError("invalid_addresses", value=f"{text[:20]}…")
    addresses: set[int] = set()
    for part in re.findall(r"[^\s,;]+", _DASH.sub("-", text)):
        if (run := _RUN.fullmatch(part)) is None:
            raise InvalidRequestError("invalid_addresses", value=part[:20])
        first, last = sorted((int(run[1]), int(run[2] or run[1])))
        require_address(first, highest)
        require_address(last, highest)
        addresses.update(range(first, last + 1))
    return sorted(addresses)


def require_address(address: int, highest: int) -> None:
    """Refuse an address that the protocol does not have."""
    if not 1 <= address <= highest:
        raise InvalidRequestError("address_out_of_range", value=address, limit=highest)


def format_addresses(addresses: Iterable[int]) -> str:
    """Return addresses as `1-4, 7`."""
    runs = []
    for _, run in groupby(enumerate(sorted(addresses)), lambda at: at[1] - at[0]):
        first, *rest = (address for _, address in run)
        runs.append(f"{first}-{rest[-1]}" if rest else str(first))
    return ", ".join(runs)
