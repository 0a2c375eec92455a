"""A first, read-only look at real equipment, by the config flow's own detection."""

import asyncio
from collections.abc import Mapping
from datetime import datetime
import json
from pathlib import Path
import re
import sys
from typing import Any

from custom_components.forecourt.drivers.registry import DRIVERS
from custom_components.forecourt.flows import FORMS
from custom_components.forecourt.flows.base import tidy_device, tidy_host
from custom_components.forecourt.link import Frame
from custom_components.forecourt.model import ForecourtError, NoReplyError

from .errors import LabError
from .install import integration_version
from .paths import INTEGRATION
from .simulators import KINDS

CHECKS = {
    "cbc": (
        "On a Horustech, turn on the Companytec or CBC emulation.",
        "A port may take one client only. If a till has 2001, try 857 or 1771.",
        "RS-232 is 9600 8N1. Try swapping transmit and receive.",
    ),
    "azt": (
        "Try swapping the A and B wires.",
        "No other master may be on the line.",
        "The line is 4800 7E2; some units run at 9600 (--baudrate 9600).",
        "A gateway must be set to 7E2, or to 8N2 with --line-format 8n2.",
        "The dispenser's control interface must be set to this protocol.",
    ),
    "iskra": (
        "Try --baudrate 4800 and 2400, and swapping transmit and receive.",
        "Some adapters answer only while the dispenser itself is on.",
        "For numbers above 9, try --numbering decimal.",
    ),
    "gdc": (
        "The port is 888. Close the maker's software, which may hold the connection.",
        "Old firmware answers no read-only command. The config flow can add it anyway.",
    ),
    "tcu": (
        "The reader must appear as a serial port, such as /dev/ttyUSB0.",
        "Close any other program that reads it, and plug it in again.",
    ),
}


async def probe(kind: str, url: str, settings: Mapping[str, Any]) -> dict[str, Any]:
    """Return the transcript of one look. It names no address, and masks cards."""
    config = {**settings, **_address(kind, url)}
    for form in FORMS.values():
        if form.kind == kind:
            config |= form.tidy(config)
    driver = DRIVERS[kind]
    link = driver.make_link(config)
    link.keep_all_frames()
    result: dict[str, Any]
    try:
        await link.open()
        found = await driver.detect(link, config, _show_progress)
        identity = found.identity
        result = {"model": identity.model, "firmware": identity.firmware, **found.data}
        # When a line was scanned is the config entry's business, not a finding.
        result.pop("listed_at", None)
    except NoReplyError as error:
        result = {"error": error.key}
        print(_explain(error))
    finally:
        await link.close()
    transcript = {
        "version": integration_version(),
        "kind": kind,
        "settings": settings,
        "result": result,
        "exchanges": _exchanges(link.recent_frames()),
    }
    plain: dict[str, Any] = json.loads(json.dumps(transcript))
    return plain


async def run_probe(
    kind: str, url: str, settings: Mapping[str, Any], output: Path | None
) -> None:
    """Probe, say what was found or what to check, and save the transcript."""
    now = datetime.now().astimezone()
    output = output or Path(f"forecourt-{kind}-{now:%Y%m%d-%H%M%S}.json")
    if not output.absolute().parent.is_dir():
        raise LabError(f"{output.parent} is not a folder")
    print(f"Looking for: {KINDS[kind].title}. This only reads.", flush=True)
    try:
        transcript = await probe(kind, url, settings)
    except ForecourtError as error:
        raise LabError(_explain(error)) from error

    result = transcript["result"]
    if "error" in result:
        print("Things to check:", *(f"  - {check}" for check in CHECKS[kind]), sep="\n")
    else:
        print("Found:", *_outline(result), sep="\n")
    try:
        await asyncio.to_thread(output.write_text, json.dumps(transcript, indent=1))
    except OSError as error:
        raise LabError(f"could not write {output}: {error.strerror}") from error
    print(f"Saved {len(transcript['exchanges'])} exchanges, cards masked, in {output}")
    if "error" in result:
        raise LabError("nothing was recognised")


def _address(kind: str, url: str) -> Mapping[str, Any]:
    port = KINDS[kind].tcp_port
    if port and not url.startswith("/") and re.match(r"(socket://|tcp://)?[^/]+$", url):
        return tidy_host(url, port)
    if KINDS[kind].line is None:
        raise LabError(f"{KINDS[kind].title} is reached as HOST or HOST:PORT")
    return {"device": tidy_device(url)}


def _exchanges(frames: list[Frame]) -> list[dict[str, Any]]:
    """Pair each request with all that came before the next. Bytes are Latin-1 text."""
    exchanges: list[dict[str, Any]] = []
    sent_at = 0.0
    for frame in frames:
        text = frame.data.decode("latin-1")
        if frame.kind == "sent":
            exchanges.append({"request": text, "reply": "", "ms": None})
            sent_at = frame.time
        elif exchanges and text:
            exchanges[-1]["reply"] += text
            exchanges[-1]["ms"] = round((frame.time - sent_at) * 1000)
    return exchanges


def _outline(found: Mapping[str, Any], depth: int = 1) -> list[str]:
    lines = []
    for name, value in found.items():
        label = f"{'  ' * depth}{name.replace('_', ' ')}:"
        if isinstance(value, dict) and depth == 1:
            lines += [label, *_outline(value, depth + 1)]
        elif isinstance(value, dict):
            lines.append(f"{label} {', '.join(f'{k} {v}' for k, v in value.items())}")
        elif value is not None:
            lines.append(f"{label} {value}")
    return lines


def _explain(error: ForecourtError) -> str:
    texts = json.loads((INTEGRATION / "translations" / "en.json").read_bytes())
    return str(texts["config"]["error"][error.key].format_map(error.placeholders))


def _show_progress(done: float) -> None:
    if sys.stderr.isatty():
        print(f"{done:4.0%}", end="\r", file=sys.stderr, flush=True)
