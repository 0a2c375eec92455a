"""The card reader against the maker's frames."""

import asyncio

import serialx

from forecourt_lab.simulators import CardReader, PtyEndpoint

CARD = "B3CF6CA313FE8909"
PLAIN, EXTENDED = b"(#RB3CF6CA313FE8909$4D)", b"(#RB3CF6CA313FE890900I$F6)"
WAIT, EXTEND, DONE = b"(%MA$D7)", b"(%ME$DB)", b"(#A$88)"
READ, CLEAR = b"(%R$9B)", b"(%A$8A)"


def test_wait_mode_holds_a_card_until_cleared():
    reader = CardReader()
    assert reader.exchange(WAIT + READ) == DONE
    reader.place(CARD)
    assert reader.exchange(READ + CLEAR + EXTEND + READ) == PLAIN + DONE + EXTENDED
    reader.remove()
    assert reader.exchange(READ + CLEAR + READ) == EXTENDED


def test_standby_ignores_cards():
    reader, heard = CardReader(), []
    reader.listeners.append(heard.append)
    assert reader.exchange(b"(%MS$E9)") == DONE
    reader.tap(CARD)
    assert reader.exchange(b"(%MW$ED)") == DONE
    reader.place(CARD)
    reader.repeat()
    assert heard == [PLAIN, PLAIN]


def test_card_between_request_and_reply():
    reader = CardReader("plain")
    assert reader.exchange(EXTEND + b"(%F$8A)") == b""
    reader.tap_before_reply(CARD)
    assert reader.exchange(b"(%F$8F)") == PLAIN + b"(#F10$EE)"


async def test_replugging_loses_the_mode():
    reader = CardReader()
    async with PtyEndpoint(reader) as endpoint, asyncio.timeout(10):
        reader.exchange(WAIT + EXTEND)
        await endpoint.unplug()
        await endpoint.replug()
        async with serialx.async_serial_for_url(endpoint.url, baudrate=9600) as port:
            reader.tap(CARD)
            assert await port.readexactly(len(PLAIN)) == PLAIN
