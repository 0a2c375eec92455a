"""What every measurement works with: its sizes, and a Home Assistant with the probe."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass
from pathlib import Path
import shutil
from tempfile import TemporaryDirectory

from forecourt_lab.errors import LabError
from forecourt_lab.harness import Api, HomeAssistant, complaints

PROBE = "benchmark_probe"


@dataclass(frozen=True, slots=True, kw_only=True)
class Size:
    """How much equipment, and for how long. The defaults are what the limits mean."""

    hoses: int = 16
    absent: int = 4
    blocked_pumps: int = 32
    pumps: int = 48
    controllers: int = 10
    backlog: int = 1000
    sales_a_year: int = 1_000_000
    samples: int = 200
    """For a percentile."""
    repeats: int = 20
    """For a median."""
    window: float = 30.0
    idle_window: float = 65.0
    """Every nozzle's totalisers and prices are read once a minute."""
    settling: float = 12.0
    """Home Assistant writes its registries ten seconds late."""
    restarts: bool = True
    """Whether idling is measured as in everyday running: restarted, with statistics."""


QUICK = Size(
    hoses=2,
    absent=1,
    blocked_pumps=2,
    pumps=2,
    controllers=2,
    backlog=5,
    sales_a_year=2000,
    samples=3,
    repeats=2,
    window=1.0,
    idle_window=1.0,
    settling=0.0,
    restarts=False,
)


@dataclass(frozen=True, slots=True)
class Usage:
    """What the probe saw in one window."""

    seconds: float
    cpu_seconds: float
    writes: int
    lags: list[float]

    @property
    def cpu_percent(self) -> float:
        """The share of one core, over all the threads of the process."""
        return 100 * self.cpu_seconds / self.seconds


@dataclass
class Home:
    """A running Home Assistant, and its owner's client."""

    process: HomeAssistant
    api: Api
    clients: AsyncExitStack

    async def restart(self) -> None:
        """Stop, start and connect again."""
        await self.clients.aclose()
        await self.process.restart()
        self.api = await self.clients.enter_async_context(self.process.connect())

    def resident_mb(self) -> float:
        """Return the memory that the process holds now."""
        status = Path(f"/proc/{self.process.pid}/status").read_text(encoding="utf-8")
        return int(status.partition("VmRSS:")[2].split()[0]) * 1024 / 1e6

    async def watch(self, seconds: float, *, lag: bool = False) -> Usage:
        """Measure from inside. Timing the `lag` itself takes some CPU."""
        return Usage(**await self.api.query(f"{PROBE}.watch", seconds=seconds, lag=lag))


@dataclass(frozen=True)
class Bench:
    """Starts what a measurement asks for."""

    size: Size
    ledgers: Path
    """Where made-up ledgers are kept."""

    @asynccontextmanager
    async def home(self, ledger: Path | None = None) -> AsyncIterator[Home]:
        """Run a new Home Assistant, whose books are empty or else this ledger."""
        with TemporaryDirectory(prefix="benchmark-") as name:
            folder = Path(name)
            shutil.copytree(
                Path(__file__).with_name("probe"), folder / "custom_components" / PROBE
            )
            if ledger:
                (folder / "forecourt").symlink_to(ledger.parent)
            async with (
                HomeAssistant(folder, yaml=f"{PROBE}:") as process,
                AsyncExitStack() as clients,
            ):
                api = await clients.enter_async_context(process.connect())
                yield Home(process, api, clients)
                # A fast figure from a failing integration would mean nothing.
                if found := complaints(process.log):
                    raise LabError("\n\n".join(["The log complains:", *found]))

    async def homes(
        self, stack: AsyncExitStack, ledgers: Sequence[Path | None]
    ) -> list[Home]:
        """Run several side by side, so that the machine's moods hit them alike."""
        async with asyncio.TaskGroup() as group:
            starts = [
                group.create_task(stack.enter_async_context(self.home(ledger)))
                for ledger in ledgers
            ]
        return [start.result() for start in starts]
