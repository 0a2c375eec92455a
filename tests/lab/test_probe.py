"""`forecourt probe`, and replaying what it saved."""

import asyncio
import json
from pathlib import Path
import sys

import pytest

from forecourt_lab.errors import LabError
from forecourt_lab.probe import probe, run_probe
from forecourt_lab.simulators import (
    KINDS,
    CardReader,
    Concentrator,
    PtyEndpoint,
    ShowerManager,
    TcpEndpoint,
)
from forecourt_lab.simulators.replay import Replay

CARD = "B3CF6CA313FE8909"
TRANSCRIPTS = sorted((Path(__file__).parent / "transcripts").glob("*.json"))

pytestmark = pytest.mark.usefixtures("socket_enabled")


async def replayed(transcript):
    async with TcpEndpoint(Replay(transcript["exchanges"])) as endpoint:
        again = await probe(transcript["kind"], endpoint.url, transcript["settings"])
    return again["result"]


@pytest.mark.parametrize("kind", KINDS)
async def test_it_only_reads_and_can_be_replayed(kind, tmp_path, capsys):
    device = KINDS[kind].build()
    settings = {"addresses": "1-2"} if kind in ("azt", "iskra") else {}
    output = tmp_path / "transcript.json"
    async with (PtyEndpoint if KINDS[kind].line else TcpEndpoint)(device) as endpoint:
        await run_probe(kind, endpoint.url, settings, output)
    assert device.writes == []
    transcript = json.loads(output.read_text())
    assert f"model: {transcript['result']['model']}" in capsys.readouterr().out
    assert endpoint.url not in output.read_text()
    assert await replayed(transcript) == transcript["result"]


@pytest.mark.parametrize("path", TRANSCRIPTS, ids=lambda path: path.stem)
async def test_kept_transcripts_still_give_their_result(path):
    transcript = json.loads(path.read_text())
    assert await replayed(transcript) == transcript["result"]


async def test_cards_and_codes_are_masked():
    pumps, showers = Concentrator("horustech", pumps=1), ShowerManager()
    pumps.cards.add(CARD)
    pumps.pumps[1].present_card(CARD)
    pumps.pumps[1].sell(5)
    showers.add_code("488501", 60, uses=2)
    showers.add_code(CARD, 60)
    showers.enter(1, "488501")
    for kind, device in (("cbc", pumps), ("gdc", showers)):
        async with TcpEndpoint(device) as endpoint:
            transcript = await probe(kind, f"127.0.0.1:{endpoint.port}", {})
        sent = b"".join(each.reply for each in endpoint.transcript)
        kept = "".join(each["reply"] for each in transcript["exchanges"]).encode(
            "latin-1"
        )
        secrets = (
            CARD[:12].encode(),
            bytes.fromhex(CARD[:12]),
            b"488501",
            b"\4\x08\x08\5\0\1",
        )
        assert any(secret in sent for secret in secrets)
        assert not any(secret in kept for secret in secrets)


async def test_it_says_what_to_check(tmp_path, capsys):
    output = tmp_path / "transcript.json"
    async with TcpEndpoint(CardReader()) as endpoint:
        with pytest.raises(LabError, match="nothing was recognised"):
            await run_probe("cbc", endpoint.url, {}, output)
        assert "emulation" in capsys.readouterr().out
        assert json.loads(output.read_text())["result"] == {"error": "no_reply"}

        await endpoint.unplug()
        for kind, url, settings, path, message in (
            ("cbc", endpoint.url, {}, output, "refused the connection"),
            ("cbc", endpoint.url, {}, tmp_path / "no" / "file", "not a folder"),
            ("azt", endpoint.url, {"addresses": "300"}, output, "225"),
            ("gdc", "/dev/ttyUSB0", {}, output, "HOST:PORT"),
        ):
            with pytest.raises(LabError, match=message):
                await run_probe(kind, url, settings, path)


async def test_the_command(tmp_path):
    async with PtyEndpoint(KINDS["azt"].build()) as endpoint:
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-m", "forecourt_lab", "probe", "AZT", endpoint.url),
            *("--addresses", "1, 2", "--output", tmp_path / "azt.json"),
            stdout=asyncio.subprocess.PIPE,
        )
        printed, _ = await process.communicate()
    assert process.returncode == 0
    assert b"addresses: 1-2" in printed
