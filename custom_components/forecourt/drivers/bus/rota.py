"""Whose turn it is, so that addresses that do not answer cost the others little."""

from collections.abc import Iterable
import time

MISSES_UNTIL_ABSENT = 3
FIRST_RETRY = 1.0
LONGEST_RETRY = 16.0
ABSENT_SHARE = 0.1
"""The most of the line's time that goes to waiting for absent addresses."""


class Rota:
    """Present addresses are asked in every round, absent ones on a back-off."""

    def __init__(self, addresses: Iterable[int], miss_seconds: float) -> None:
        """Take all for present. `miss_seconds` is what an unanswered request costs."""
        # Neighbours share a dispenser and its fuse. In bit-reversed order they lie far
        # apart, so a few misses in a row speak of the link and not of one dispenser.
        spread = sorted(enumerate(sorted(addresses)), key=lambda a: f"{a[0]:08b}"[::-1])
        self._misses = {address: 0 for _, address in spread}
        self._retry_at: dict[int, float] = {}
        self._rest = miss_seconds / ABSENT_SHARE
        self._spare_at = 0.0

    @property
    def absent(self) -> list[int]:
        """The addresses on the back-off."""
        return sorted(self._retry_at)

    def is_present(self, address: int) -> bool:
        """Return whether an answer is expected from an address."""
        return address not in self._retry_at

    def everybody(self) -> list[int]:
        """Return all addresses, the likeliest to answer first."""
        return sorted(self._misses, key=self._misses.__getitem__)

    def next_round(self) -> list[int]:
        """Return the present addresses, and one absent one if its time has come."""
        addresses = list(filter(self.is_present, self.everybody()))
        if self._retry_at:
            overdue = min(self._retry_at, key=self._retry_at.__getitem__)
            due = max(self._retry_at[overdue], self._spare_at)
            if not addresses or time.monotonic() >= due:
                addresses.append(overdue)
        return addresses

    def answered(self, address: int) -> None:
        """Note that an address is there."""
        if address in self._misses:
            self._misses[address] = 0
            self._retry_at.pop(address, None)

    def missed(self, address: int) -> None:
        """Note that an address did not answer."""
        if address not in self._misses:
            return
        now = time.monotonic()
        if not self.is_present(address):
            self._spare_at = now + self._rest
        self._misses[address] += 1
        if (retries := self._misses[address] - MISSES_UNTIL_ABSENT) >= 0:
            wait = min(FIRST_RETRY * 2 ** min(retries, 16), LONGEST_RETRY)
            self._retry_at[address] = now + wait

    def remove(self, address: int) -> None:
        """Never ask an address again."""
        self._misses.pop(address, None)
        self._retry_at.pop(address, None)
