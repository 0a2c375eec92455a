"""A real Home Assistant in a process of its own."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import os
from pathlib import Path
import socket
import subprocess
import sys
from typing import Self

from aiohttp import ClientConnectionError

from ..errors import LabError
from ..install import install
from ..ports import LOOPBACK, reserve_port
from ..provision.environments import ensure_demo_environment, ensure_test_environment
from . import auth, config_dir
from .api import Api
from .auth import Login
from .connection import Json
from .waiting import wait_for

NEWEST = "2026.12.2"
OLDEST = "2026.10.4"
OWNER = Login("demo", "forecourt")
TIME_ZONE = "America/Sao_Paulo"

_ENVIRONMENTS = {NEWEST: ensure_demo_environment, OLDEST: ensure_test_environment}
_LAUNCHER = Path(__file__).with_name("launcher.py")
_STATION = {
    "country": "BR",
    "currency": "BRL",
    "location_name": "Forecourt",
    "time_zone": TIME_ZONE,
    "unit_system": "metric",
}
# The first start in a new environment compiles every module it imports.
_START_TIMEOUT = 180.0


class HomeAssistant:
    """An onboarded Home Assistant on loopback, with the integration installed.

    Entering the context starts it in `folder`, which must be new or empty. Address,
    tokens and log carry over restarts; clients do not, so connect again after one.
    """

    def __init__(
        self,
        folder: Path,
        *,
        version: str = NEWEST,
        port: int = 0,
        language: str = "en",
        yaml: str = "",
    ) -> None:
        self.config_dir = folder
        self.version = version
        self.port = port
        self.language = language
        self.yaml = yaml
        """Added to configuration.yaml at each start."""
        self.environment: dict[str, str] = {}
        """Added to the process's environment at each start."""
        self.tokens: Json = {}
        self._log = folder / "output.log"
        self._process: subprocess.Popen[bytes] | None = None
        self._port_holder: socket.socket | None = None

    async def __aenter__(self) -> Self:
        self._port_holder = reserve_port(self.port)
        self.port = self._port_holder.getsockname()[1]
        # Linux lets a server bind a port that is merely held, and meanwhile gives it
        # to nobody who asks for a free one. Elsewhere we have to let go.
        if sys.platform != "linux":
            self._port_holder.close()
        try:
            await asyncio.to_thread(self._prepare)
            await self.start()
        except BaseException:
            await self.__aexit__()
            raise
        return self

    async def __aexit__(self, *_: object) -> None:
        try:
            await self.stop()
        finally:
            if self._port_holder:
                self._port_holder.close()

    @property
    def url(self) -> str:
        """The address of the frontend and the API."""
        return f"http://{LOOPBACK}:{self.port}"

    @property
    def pid(self) -> int:
        """The ID of the latest process."""
        return self._started().pid

    @property
    def running(self) -> bool:
        """Whether the process is alive."""
        return self._process is not None and self._process.poll() is None

    @property
    def log(self) -> str:
        """Everything printed since the first start."""
        return self._log.read_text(encoding="utf-8", errors="replace")

    @property
    def log_tail(self) -> str:
        """The end of the log, for an error message."""
        return "\n".join(self.log.splitlines()[-60:])

    @asynccontextmanager
    async def connect(self, login: Login | None = None) -> AsyncIterator[Api]:
        """Open a client, as the owner unless another login is given."""
        if login:
            tokens = await auth.log_in(self.url, login)
        else:
            tokens = self.tokens = await auth.renew(self.url, self.tokens)
        async with Api.open(self.url, tokens["access_token"]) as api:
            yield api

    async def start(self) -> None:
        """Start the process and wait until every integration is set up."""
        if self.running:
            raise LabError("Home Assistant is already running")
        python = await asyncio.to_thread(_ENVIRONMENTS[self.version])
        # Not in a thread, where a cancelled caller would lose track of the process.
        self._spawn(python)
        try:
            await wait_for(self._listening, "Home Assistant to listen", _START_TIMEOUT)
            if not self.tokens:
                await self._onboard()
            await self._wait_until_started()
        except (ClientConnectionError, ConnectionError, LabError, TimeoutError) as err:
            raise LabError(
                f"Home Assistant did not start: {err}\n{self.log_tail}"
            ) from err

    async def stop(self) -> None:
        """Shut down in good order; kill a process that will not, and raise."""
        if self._process is None:
            return
        self._process.terminate()
        try:
            await wait_for(lambda: not self.running, "Home Assistant to stop")
        finally:
            self._reap()

    async def kill(self) -> None:
        """End the process with SIGKILL. See `wait_until_saved`."""
        # Without our own login on disk there would be no way back in.
        await self._wait_until_stored("auth", [self.tokens["refresh_token"]])
        self._reap()

    async def restart(self) -> None:
        """Stop and start."""
        await self.stop()
        await self.start()

    async def wait_until_exit(self) -> int:
        """Return the exit status once the process ends of its own accord."""
        await wait_for(lambda: not self.running, timeout=float("inf"))
        return self._reap()

    async def wait_until_saved(self) -> None:
        """Wait until entries, devices and entities would outlast a `kill`.

        Home Assistant writes entries after one second and registries after ten.
        """
        async with self.connect() as api:
            for store, rows, key in (
                ("config_entries", await api.command("config_entries/get"), "entry_id"),
                ("device_registry", await api.devices(), "id"),
                ("entity_registry", await api.entities(), "id"),
            ):
                ids = [row[key] for row in rows]
                await self._wait_until_stored(f"core.{store}", ids)

    def _prepare(self) -> None:
        self.config_dir.mkdir(parents=True, exist_ok=True)
        config_dir.listen_on_loopback(self.config_dir, self.port)
        config_dir.skip_online_onboarding(self.config_dir)
        install(self.config_dir)

    def _spawn(self, python: Path) -> None:
        config_dir.write_yaml(self.config_dir, self.yaml)
        with self._log.open("ab") as log:
            self._process = subprocess.Popen(
                [
                    *(python, "-I", "-Wdefault::DeprecationWarning", _LAUNCHER),
                    *("--config", self.config_dir, "--skip-pip", "--log-no-color"),
                ],
                env=os.environ | self.environment,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                # Ctrl-C is for us, so that things stop in the right order.
                start_new_session=True,
            )

    def _started(self) -> subprocess.Popen[bytes]:
        if self._process is None:
            raise LabError("Home Assistant has not been started")
        return self._process

    def _reap(self) -> int:
        with self._started() as process:
            process.kill()
        return process.returncode

    async def _listening(self) -> bool:
        if not self.running:
            raise LabError(f"it exited with status {self._reap()}")
        try:
            _, writer = await asyncio.open_connection(LOOPBACK, self.port)
        except ConnectionError:
            return False
        writer.close()
        return True

    async def _onboard(self) -> None:
        self.tokens = await auth.create_owner(self.url, OWNER, self.language)
        async with self.connect() as api:
            await api.command("config/core/update", language=self.language, **_STATION)
            await api.command(
                "frontend/set_user_data",
                key="language",
                value={"language": self.language},
            )
            # Onboarding furnishes a house: a kitchen, a bedroom and a living room.
            for area in await api.command("config/area_registry/list"):
                await api.command(
                    "config/area_registry/delete", area_id=area["area_id"]
                )

    async def _wait_until_started(self) -> None:
        async with self.connect() as api:

            async def started() -> bool:
                config = await api.command("get_config")
                if config["recovery_mode"]:
                    raise LabError("it is in recovery mode")
                return bool(config["state"] == "RUNNING")

            await wait_for(started, "start-up to finish", _START_TIMEOUT)

    async def _wait_until_stored(self, store: str, texts: list[str]) -> None:
        def stored() -> bool:
            content = config_dir.stored_text(self.config_dir, store)
            return all(text in content for text in texts)

        await wait_for(stored, f"{store} to be saved")
