"""The download of sales."""

import asyncio
from contextlib import closing
import csv
from datetime import timedelta
import io
import socket
import sqlite3

from aiohttp import ClientPayloadError
from homeassistant.components.http.auth import async_sign_path
import pytest

from custom_components.forecourt.books import export
from custom_components.forecourt.model import SaleFlag, StorageError
from custom_components.forecourt.site import DATA_SITE
from custom_components.forecourt.station import spreadsheet
from tests.support import until

URL = "/api/forecourt/sales.csv"
CARD = "B3CF6CCFFF1FD792"


async def table(response, separator=","):
    assert response.status == 200
    text = (await response.read()).decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text), delimiter=separator))


@pytest.mark.parametrize(
    ("language", "heading", "line"),
    [
        (
            "de",
            "Sale,Time,",
            "1,2026-03-04 05:06:07,UTC-03:00,Companytec CBC-06,1,1,,1234.567,,5.899,"
            "7282.70,,,…D792,overrun",
        ),
        (
            "pt",
            "Venda;Data e hora;",
            "1;04/03/2026 05:06:07;UTC-03:00;Companytec CBC-06;1;1;;1234,567;;5,899;"
            "7282,70;;;…D792;excedeu o limite",
        ),
        (
            "ru-RU",
            "Продажа;Дата и время;",
            "1;04.03.2026 05:06:07;UTC-03:00;Companytec CBC-06;1;1;;1234,567;;5,899;"
            "7282,70;;;…D792;перелив",
        ),
    ],
)
async def test_each_locale(cbc, book, hass_client, language, heading, line):
    sale = {"time": "2026-03-04T08:06:07Z", "volume": "1234.567", "amount": "7282.7"}
    await book(cbc, sale | {"customer": CARD, "flags": {SaleFlag.OVERRUN}})
    response = await (await hass_client()).get(URL, params={"language": language})
    lines = (await response.read()).decode().split("\r\n")
    assert lines[0].startswith(f"\ufeff{heading}")
    assert lines[1:] == [line, ""]
    assert response.headers["Content-Disposition"].startswith("attachment")


async def test_formulas_stay_text(hass, cbc, book, hass_client):
    client = await hass_client()
    await cbc.set_options(
        "pumps", {"pumps": ["1"]}, {"fuel_1": "=1+1", "cubic_meters": True}
    )
    await book(cbc, {})
    for name in ("+1", "-1", "@SUM(A1)", '\t=A1,"x"', "＝1"):
        hass.config_entries.async_update_entry(cbc.entry, title=name)
        _, row = await table(await client.get(URL))
        assert (row[3], row[6], row[7], row[8]) == (f"'{name}", "'=1+1", "", "10.000")


async def test_a_signed_path_with_filters(
    hass, cbc, book, hass_client_no_auth, monkeypatch
):
    monkeypatch.setattr(spreadsheet, "PAGE", 2)
    await book(cbc, *[{}, {"nozzle": 2}, {"pump": 2}] * 4)
    client = await hass_client_no_auth()
    assert (await client.get(URL)).status == 401
    devices = f"{cbc.device_id(1, 1)},{cbc.device_id(2)}"
    for query, expected in (
        (f"device_id={devices}&after_id=1&last_id=10", [3, 4, 6, 7, 9, 10]),
        ("end=2020-01-01", []),
    ):
        path = async_sign_path(hass, f"{URL}?{query}", timedelta(minutes=5))
        rows = await table(await client.get(path))
        assert [int(row[0]) for row in rows[1:]] == expected


async def test_errors_are_translated(cbc, hass_client):
    client = await hass_client()
    for query, code in (
        ("start=вчера", "invalid_time"),
        ("device_id=nothing", "unknown_device"),
        ("after_id=-1", "invalid_export_filter"),
        ("strat=2026-01-01", "invalid_export_filter"),
        ("device_id=" + "a," * 501, "invalid_export_filter"),
    ):
        response = await client.get(f"{URL}?language=ru&{query}")
        body = await response.json()
        assert (response.status, body["code"]) == (400, code)
        assert "о" in body["message"]


async def test_a_failing_ledger_never_passes_for_a_whole_file(
    cbc, book, hass_client, monkeypatch
):
    await book(cbc, {}, {})
    monkeypatch.setattr(spreadsheet, "PAGE", 1)
    select, client = spreadsheet.select_sales, await hass_client()

    def fail_later(connection, wanted, limit):
        if wanted.after_id:
            raise StorageError("disk_failed", error="EIO")
        return select(connection, wanted, limit)

    monkeypatch.setattr(spreadsheet, "select_sales", fail_later)
    with pytest.raises(ClientPayloadError):
        await (await client.get(URL)).read()
    assert (await client.get(f"{URL}?after_id=1")).status == 503


@pytest.mark.parametrize("ending", ["disconnect", "stall"])
async def test_clients_that_stop_reading_hold_nothing(
    hass, cbc, book, hass_client, monkeypatch, ending
):
    # Long lines, so that a few sales outgrow the buffers of a socket.
    hass.config_entries.async_update_entry(cbc.entry, title="x" * 50_000)
    await book(cbc, *[{}] * 400)
    monkeypatch.setattr(spreadsheet, "PAGE", 10)
    monkeypatch.setattr(export, "MAX_EXPORTS", 1)
    if ending == "stall":
        monkeypatch.setattr(export, "STALL_TIMEOUT", 0.2)
    client = await hass_client()

    async def status():
        async with client.get(f"{URL}?end=2020-01-01") as response:
            return response.status

    path = async_sign_path(hass, URL, timedelta(minutes=5))
    with socket.socket() as slow:
        slow.setblocking(False)
        await hass.loop.sock_connect(slow, (client.host, client.port))
        await hass.loop.sock_sendall(
            slow, f"GET {path} HTTP/1.1\r\nHost: x\r\n\r\n".encode()
        )
        assert await hass.loop.sock_recv(slow, 12) == b"HTTP/1.1 200"
        if ending == "disconnect":
            assert await status() == 429
            await book(cbc, {})
            assert await asyncio.to_thread(checkpoint, hass.data[DATA_SITE].ledger) == 0
            slow.close()

        async def is_free():
            return await status() == 200

        await until(is_free)


def checkpoint(ledger):
    """Empty the log, and return 1 if a reader prevented that."""
    with closing(sqlite3.connect(ledger.path, timeout=20)) as connection:
        return connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]
