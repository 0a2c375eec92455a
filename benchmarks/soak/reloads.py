"""What reloading costs the real process in bytes and descriptors."""

import asyncio
from collections.abc import Sequence
from itertools import cycle, islice
from pathlib import Path
import re

from forecourt_lab.harness import Api

from .equipment import Link
from .record import Record, Violation

WARM_UP_ROUNDS = 2
MOST_KILOBYTES = 5000
"""Per 100 reloads. The allocator's own drift is of this order."""
SETTLE = 1.0


async def measure_reloads(
    api: Api, pid: int, links: Sequence[Link], reloads: int, record: Record
) -> None:
    """Reload the entries in turn, and compare the process before and after."""

    async def reload(times: int) -> tuple[int, int]:
        for link in islice(cycle(links), times):
            path = f"/api/config/config_entries/entry/{link.entry_id}/reload"
            await api.rest("POST", path)
            await api.wait_for_entry(link.entry_id)
        await asyncio.sleep(SETTLE)
        return _kilobytes(pid), _descriptors(pid)

    before = await reload(WARM_UP_ROUNDS * len(links))
    after = await reload(reloads)
    record.figures["reloads"] = reloads
    record.figures["resident kB before and after them"] = f"{before[0]}, {after[0]}"
    record.figures["descriptors before and after them"] = f"{before[1]}, {after[1]}"
    if (grown := after[0] - before[0]) > MOST_KILOBYTES * max(1, reloads / 100):
        record.violate(Violation.LEAK, f"{grown} kB more")
    if after[1] > before[1]:
        record.violate(Violation.LEAK, f"{after[1] - before[1]} descriptors more")


def _kilobytes(pid: int) -> int:
    status = Path(f"/proc/{pid}/status").read_text(encoding="ascii")
    return int(re.findall(r"VmRSS:\s*(\d+)", status)[0])


def _descriptors(pid: int) -> int:
    """Count all but the recorder's, whose pool opens and closes files at will."""
    targets = (str(each.resolve()) for each in Path(f"/proc/{pid}/fd").iterdir())
    return sum("home-assistant_v2" not in target for target in targets)
