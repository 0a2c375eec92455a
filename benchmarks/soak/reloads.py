"""What reloading costs the real process in bytes and descriptors."""

import asyncio
from collections import Counter
from collections.abc import Sequence
import json
import math
from pathlib import Path
import re
import shutil

from custom_components.forecourt.station.ledger.database import MOST_READERS
from forecourt_lab.harness import Api

from .equipment import Link
from .record import Record, Violation

WARM_UP_ROUNDS = 2
MOST_KILOBYTES = 1000
"""Each link's last 200 frames come and go by about half of this."""
SETTLE = 12.0
"""Home Assistant saves its registries ten seconds late, and then keeps their JSON."""


def install_scale(config_dir: Path) -> None:
    """Put `scale.py` where Home Assistant finds it at its next start."""
    folder = config_dir / "custom_components/scale"
    folder.mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("scale.py"), folder / "__init__.py")
    manifest = {"domain": "scale", "name": "Scale", "version": "1.0.0"}
    (folder / "manifest.json").write_text(json.dumps(manifest), encoding="utf-8")


async def measure_reloads(
    api: Api, pid: int, links: Sequence[Link], reloads: int, record: Record
) -> None:
    """Reload all entries in rounds, and compare the process before and after."""

    async def reload(link: Link) -> None:
        path = f"/api/config/config_entries/entry/{link.entry_id}/reload"
        await api.rest("POST", path)
        await api.wait_for_entry(link.entry_id)

    async def weigh_after(rounds: int) -> dict[str, int]:
        for _ in range(rounds):
            await asyncio.gather(*map(reload, links))
        await asyncio.sleep(SETTLE)
        return {
            "live kB": (await api.query("scale.weigh"))["bytes"] // 1000,
            "resident kB": _resident_kilobytes(pid),
        }

    await api.query("scale.weigh")
    before = await weigh_after(WARM_UP_ROUNDS)
    allowed = _descriptors(pid)
    allowed["ledger.db"] = 1 + MOST_READERS
    after = await weigh_after(rounds := math.ceil(reloads / len(links)))
    record.figures["reloads"] = rounds * len(links)
    if (grown := after["live kB"] - before["live kB"]) > MOST_KILOBYTES:
        record.violate(Violation.LEAK, f"{grown} live kB more")
    if surplus := _descriptors(pid) - allowed:
        record.violate(Violation.LEAK, f"more descriptors: {dict(surplus)}")
    record.figures["descriptors gained by them"] = surplus.total()
    for name in before:
        record.figures[f"{name} gained by them"] = after[name] - before[name]


def _resident_kilobytes(pid: int) -> int:
    status = Path(f"/proc/{pid}/status").read_text(encoding="ascii")
    return int(re.findall(r"VmRSS:\s*(\d+)", status)[0])


def _descriptors(pid: int) -> Counter[str]:
    """Count by kind, but not the recorder's, whose pool opens files at will."""
    names = (each.resolve().name for each in Path(f"/proc/{pid}/fd").iterdir())
    return Counter(
        re.sub(r"\d+", "N", name) for name in names if "home-assistant_v2" not in name
    )
