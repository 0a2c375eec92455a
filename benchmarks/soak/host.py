"""Faults of the machine, which only Home Assistant's process meets."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
import math
from pathlib import Path
import resource
import struct
import subprocess
import time

from forecourt_lab.harness import HomeAssistant

_SOURCE = Path(__file__).with_name("clock_shift.c")


class Host:
    """The disk and the calendar clock of one Home Assistant."""

    def __init__(self, home: HomeAssistant, folder: Path) -> None:
        """Give each process that `home` starts from now on a clock that can be set."""
        self.disk_full_until = 0.0
        self._home = home
        self._shift = folder / "clock_shift"
        self._shift.write_bytes(bytes(8))
        library = folder / "clock_shift.so"
        subprocess.run(
            ["cc", "-shared", "-fPIC", "-O2", "-o", library, _SOURCE, "-ldl"],
            check=True,
        )
        home.environment |= {
            "LD_PRELOAD": str(library),
            "CLOCK_SHIFT_FILE": str(self._shift),
        }

    def shift_clock(self, seconds: int) -> None:
        """Put the process's calendar so far ahead of the true one."""
        with self._shift.open("r+b") as file:
            file.write(struct.pack("q", seconds))

    @contextmanager
    def full_disk(self) -> Iterator[None]:
        """Have the kernel refuse the process's every write to a file."""
        pid = self._home.pid
        limits = resource.prlimit(pid, resource.RLIMIT_FSIZE)
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (0, limits[1]))
        self.disk_full_until = math.inf
        try:
            yield
        finally:
            self.disk_full_until = time.monotonic()
            # Once it is reaped, its ID may be somebody else's.
            if self._home.running and self._home.pid == pid:
                with suppress(ProcessLookupError):
                    resource.prlimit(pid, resource.RLIMIT_FSIZE, limits)
