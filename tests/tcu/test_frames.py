"""The reader's codec against the published frames, and against any bytes."""

from hypothesis import given, strategies as st

from custom_components.forecourt.drivers.tcu import codec
from forecourt_lab.simulators import CardReader
from tests.cards.equipment import cuts, in_chunks, seeded

REQUESTS = {
    "read": codec.READ,
    "read, extended": codec.READ,
    "clear buffer": codec.CLEAR,
    "firmware": codec.FIRMWARE,
    **{f"mode {mode}": request for mode, request in codec.MODES.items()},
}


def test_every_published_frame(published_frames):
    rows = published_frames("tcu")
    assert len(rows) > 10
    for row in rows:
        meaning, expected = row["meaning"], []
        if row["request"]:
            assert REQUESTS[row["name"]] == row["request"].encode()
        if "tag" in meaning:
            expected = [codec.Card(*map(meaning.get, ("tag", "dsfid", "protocol")))]
        elif "firmware" in meaning:
            expected = [codec.Firmware(meaning["firmware"])]
        elif "accepted" in meaning:
            expected = [codec.Accepted()]
        echoed = (row["request"] or "") + (row["reply"] or "")
        assert codec.scanner().feed(echoed.encode()) == expected


@given(st.from_regex("[0-9A-F]{16}", fullmatch=True), st.booleans(), st.binary(), cuts)
@seeded
def test_a_card_after_any_noise_in_any_chunking(card, extended, noise, at):
    reader, scanner, messages = CardReader(), codec.scanner(), []
    reader.extended = extended
    reader.tap_before_reply(card)
    frames = reader.exchange(codec.FIRMWARE)
    for chunk in in_chunks(noise * 3 + frames, at):
        messages += scanner.feed(chunk)
        assert len(scanner.pending) <= codec.FRAMING.longest
    extension = ("00", "I") if extended else ()
    assert messages == [codec.Card(card, *extension), codec.Firmware("1.0")]

    masked, _ = codec.scanner().feed(codec.mask_cards(frames))
    assert masked == codec.Card("0" * 12 + card[12:], *extension)
    assert set(codec.mask_cards(frames[:20]) + codec.mask_cards(frames[1:23])) == {42}
