"""The demo: a simulated station, added to a real Home Assistant as a user would."""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from pathlib import Path
import tempfile
from typing import Any
from zoneinfo import ZoneInfo

from . import demo_station
from .errors import LabError
from .harness import OWNER, TIME_ZONE, Api, HomeAssistant
from .simulators import KINDS, Endpoint, FuelDevice, PtyEndpoint, TcpEndpoint

# What Home Assistant exits with when somebody presses Restart.
_RESTART_STATUS = 100


@dataclass(frozen=True)
class Equipment:
    """One simulated device, and how to add it."""

    kind: str
    menu_option: str
    fields: Mapping[str, Any] = field(default_factory=dict)
    """For the config flow's form, besides the address."""
    fuels: tuple[str, ...] = ()
    """What each pump's nozzles sell, as keys of `demo_station.FUELS`."""
    profile: str | None = None
    pace: float = 1
    """How many times faster than life its customers are."""
    endpoint: Callable[..., Endpoint] = TcpEndpoint

    def build(self) -> Endpoint:
        """Return the simulator, not yet started, with its clock on station time."""
        device = KINDS[self.kind].build(self.profile)
        device.clock.zone = ZoneInfo(TIME_ZONE)
        return self.endpoint(device)

    async def add(self, api: Api, endpoint: Endpoint, language: str = "en") -> str:
        """Go through the config and options flows; return the entry's ID."""
        address: dict[str, Any] = (
            {"host": endpoint.host, "port": endpoint.port}
            if isinstance(endpoint, TcpEndpoint)
            else {"device": endpoint.url}
        )
        entry_id = await api.add_entry(self.menu_option, {**address, **self.fields})
        if isinstance(endpoint.device, FuelDevice):
            pumps = [str(number) for number in endpoint.device.pumps]
            fuels = {
                f"fuel_{nozzle}": demo_station.FUELS[fuel][language]
                for nozzle, fuel in enumerate(self.fuels, 1)
            }
            await api.set_options(entry_id, "pumps", {"pumps": pumps}, fuels)
        return entry_id


STATION = (
    Equipment(
        "cbc",
        "cbc_network",
        {"sales_mode": "follow"},
        ("petrol", "second"),
        "horustech",
    ),
    Equipment("azt", "azt", {"addresses": "1-2"}, ("diesel",), endpoint=PtyEndpoint),
    Equipment(
        "iskra", "iskra", {"addresses": "1-2"}, ("premium",), endpoint=PtyEndpoint
    ),
    Equipment("gdc", "gdc", pace=2),
    Equipment("tcu", "tcu", pace=3, endpoint=PtyEndpoint),
)


async def furnish(
    api: Api, endpoints: Mapping[str, Endpoint], language: str
) -> dict[str, str]:
    """Add the whole station and its dashboard; return each kind's entry ID."""
    entries = {}
    for row in STATION:
        try:
            entries[row.kind] = await row.add(api, endpoints[row.kind], language)
        except (LabError, TimeoutError) as err:
            raise LabError(f"could not add {row.kind}: {err}") from err
    await demo_station.open_for_business(api, entries, language)
    await demo_station.add_dashboard(api)
    return entries


async def run_demo(port: int, language: str) -> None:
    """Run until cancelled, or until Home Assistant is shut down from its own pages."""
    async with AsyncExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="demo-"))
        # Opened first and so closed last: Home Assistant never sees them vanish.
        endpoints = {
            row.kind: await stack.enter_async_context(row.build()) for row in STATION
        }
        home = HomeAssistant(Path(folder), port=port, language=language)
        print(f"Starting Home Assistant {home.version}...", flush=True)
        await stack.enter_async_context(home)

        async with home.connect() as api:
            try:
                entries = await furnish(api, endpoints, language)
            except (LabError, TimeoutError) as err:
                raise LabError(f"{err}\n{home.log_tail}") from err

        devices: dict[str, Any] = {kind: e.device for kind, e in endpoints.items()}
        demo_station.sell_in_the_past(devices["cbc"])
        # Attended, so that a visitor has somebody to serve.
        devices["cbc"].pumps[4].blocked = True
        for row in STATION:
            customers = KINDS[row.kind].customers(devices[row.kind], pace=row.pace)
            await stack.enter_async_context(customers)
        attendant = demo_station.attend(home, entries["iskra"], devices["iskra"])
        stack.callback(asyncio.create_task(attendant).cancel)

        _announce(home, endpoints)
        while (status := await home.wait_until_exit()) == _RESTART_STATUS:
            await home.start()
        if status:
            raise LabError(
                f"Home Assistant ended with status {status}\n{home.log_tail}"
            )


def _announce(home: HomeAssistant, endpoints: Mapping[str, Endpoint]) -> None:
    print("\nThe demo is running.\n")
    print(f"  Address   {home.url}")
    print(f"  Username  {OWNER.username}")
    print(f"  Password  {OWNER.password}")
    print(f"  Folder    {home.config_dir} (removed at the end)\n")
    for kind, endpoint in endpoints.items():
        print(f"  {KINDS[kind].title} at {endpoint.url}")
    print("\nPress Ctrl-C to stop.", flush=True)
