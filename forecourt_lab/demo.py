"""The demo: a simulated station, added to a real Home Assistant as a user would."""

from collections.abc import Callable, Mapping
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from pathlib import Path
import tempfile
from typing import Any
from zoneinfo import ZoneInfo

from .errors import LabError
from .harness import OWNER, TIME_ZONE, Answer, Api, HomeAssistant
from .simulators import KINDS, Endpoint, TcpEndpoint

# What Home Assistant exits with when somebody presses Restart.
_RESTART_STATUS = 100


@dataclass(frozen=True)
class Equipment:
    """One simulated device, and how to add it."""

    kind: str
    menu_option: str
    fields: Mapping[str, Any] = field(default_factory=dict)
    """For the config flow's form, besides the address."""
    options: tuple[Answer, ...] = ()
    """Answers to the options flow."""
    endpoint: Callable[..., Endpoint] = TcpEndpoint

    def build(self) -> Endpoint:
        """Return the simulator, not yet started, with its clock on station time."""
        device = KINDS[self.kind].build()
        device.clock.zone = ZoneInfo(TIME_ZONE)
        return self.endpoint(device)

    async def add(self, api: Api, endpoint: Endpoint) -> str:
        """Go through the config and options flows; return the entry's ID."""
        address: dict[str, Any] = (
            {"host": endpoint.host, "port": endpoint.port}
            if isinstance(endpoint, TcpEndpoint)
            else {"device": endpoint.url}
        )
        entry_id = await api.add_entry(self.menu_option, {**address, **self.fields})
        if self.options:
            await api.set_options(entry_id, *self.options)
        return entry_id


# Serial equipment takes `endpoint=PtyEndpoint`.
STATION = (Equipment("cbc", "cbc_network", {"sales_mode": "follow"}),)


async def run_demo(port: int, language: str) -> None:
    """Run until cancelled, or until Home Assistant is shut down from its own pages."""
    async with AsyncExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="demo-"))
        # Opened first and so closed last: Home Assistant never sees them vanish.
        endpoints = [await stack.enter_async_context(row.build()) for row in STATION]
        home = HomeAssistant(Path(folder), port=port, language=language)
        print(f"Starting Home Assistant {home.version}...", flush=True)
        await stack.enter_async_context(home)

        async with home.connect() as api:
            for row, endpoint in zip(STATION, endpoints, strict=True):
                try:
                    await row.add(api, endpoint)
                except (LabError, TimeoutError) as err:
                    raise LabError(
                        f"could not add {row.kind}: {err}\n{home.log_tail}"
                    ) from err
                customers = KINDS[row.kind].customers(endpoint.device)
                await stack.enter_async_context(customers)

        _announce(home, endpoints)
        while (status := await home.wait_until_exit()) == _RESTART_STATUS:
            await home.start()
        if status:
            raise LabError(
                f"Home Assistant ended with status {status}\n{home.log_tail}"
            )


def _announce(home: HomeAssistant, endpoints: list[Endpoint]) -> None:
    print("\nThe demo is running.\n")
    print(f"  Address   {home.url}")
    print(f"  Username  {OWNER.username}")
    print(f"  Password  {OWNER.password}")
    print(f"  Folder    {home.config_dir} (removed at the end)\n")
    for row, endpoint in zip(STATION, endpoints, strict=True):
        print(f"  {KINDS[row.kind].title} at {endpoint.url}")
    print("\nPress Ctrl-C to stop.", flush=True)
