"""The fault campaign in short, and the proof that it can fail."""

import pytest

from benchmarks.soak.__main__ import main, report
from benchmarks.soak.campaign import KILL, Campaign, Settings
from benchmarks.soak.record import Violation
from benchmarks.soak.upsets import FULL_DISK, HALF_OPEN, HOST_CLOCK, REBOOT, UNPLUGGED

# One link of each make, and the concentrators in both sales modes.
LINKS = ("cbc06-follow", "horustech-consume", "azt-v2", "iskra-uzsg", "gdc", "tcu")


@pytest.mark.timeout(400)
async def test_nothing_is_lost_under_faults(tmp_path):
    settings = Settings(sales=200, kills=2, reloads=0, life=2, limit=120, links=LINKS)
    record = await Campaign(settings, tmp_path).run()

    assert not record.violations, "\n".join(report(record))
    for what in (KILL, FULL_DISK, HALF_OPEN, HOST_CLOCK, REBOOT, UNPLUGGED, "starts"):
        assert record.done[what], what


def test_acknowledging_before_storing_loses_sales(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("benchmarks.soak.campaign.STANDSTILL", 2)
    sizes = "--sales 5 --kills 0 --reloads 0 --links horustech-consume"

    assert main([*sizes.split(), "--break-order"]) == 1
    lines = capsys.readouterr().out.splitlines()
    (lost,) = (line for line in lines if line.strip().startswith(Violation.LOST))
    assert int(lost.split()[-1]) > 0
