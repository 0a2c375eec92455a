"""The shower manager's codec against the published frames, and against any bytes."""

from hypothesis import given, strategies as st

from custom_components.forecourt.drivers.gdc import codec
from custom_components.forecourt.model import Terms
from forecourt_lab.simulators import ShowerManager
from tests.cards.equipment import cuts, in_chunks, seeded

STATES = ("free", "running", "blocked", "starting")

awkward = st.sampled_from(b"{}&[],\0") | st.integers(0, 255)
cards = st.lists(awkward, min_size=8, max_size=8).map(
    lambda raw: bytes(raw).hex().upper()
)
keys = st.from_regex("[0-9]{6}", fullmatch=True) | cards.filter(
    lambda c: c[:4] != "0000"
)


def wire(row, side):
    if text := row.get(f"{side}_hex"):
        return bytes.fromhex(text)
    return (row.get(side) or "").encode()


def scan(*chunks):
    scanner = codec.scanner()
    return [message for chunk in chunks for message in scanner.feed(chunk)]


def terms_in(meaning):
    return Terms(
        seconds=meaning["minutes"] * 60 + meaning["seconds"],
        shower=meaning["shower"],
        uses=meaning["uses"],
        delay=meaning.get("delay_s"),
    )


def request_for(meaning):
    if "delay_s" in meaning:
        return codec.store(meaning.get("pin") or meaning["tag"], terms_in(meaning))
    if key := meaning.get("cancel_pin") or meaning.get("cancel_tag"):
        return codec.cancel(key)
    if "output" in meaning:
        return codec.switch(meaning["output"], blocked=meaning["action"] == "block")
    fixed = {
        "status": codec.STATUS,
        "list": codec.LIST,
        "erase everything": codec.ERASE,
    }
    return fixed[meaning["action"]]


def test_every_published_frame(published_frames):
    rows = published_frames("gdc")
    assert len(rows) > 30
    for row in rows:
        request, reply, meaning = (
            wire(row, "request"),
            wire(row, "reply"),
            row["meaning"],
        )
        if meaning.get("invalid"):
            assert list(codec.FRAMING.find(request or reply)) == []
            continue
        if request:
            assert request_for(meaning) == request.removesuffix(b"\0")
            assert scan(request) == []
        if not reply:
            continue
        (message,) = scan(reply)
        if "outputs" in meaning:
            assert [
                {
                    "state": STATES.index(output.status),
                    "ms": output.milliseconds,
                    "uses": output.uses,
                    "code": output.key or "0",
                }
                for output in message.outputs
            ] == meaning["outputs"]
        elif "result" in meaning:
            assert message.done == (meaning["result"] == "T")
            assert message.command == chr(reply[1]) + str(meaning.get("output", ""))
        else:
            assert message == codec.Entry(meaning["pin"], terms_in(meaning))


@given(
    st.sampled_from(["text", "raw6", "raw8"]),
    keys,
    st.integers(1, 255 * 60),
    st.integers(0, 255),
    st.integers(1, 8),
    cuts,
)
@seeded
def test_any_key_round_trips_in_any_chunking(profile, key, seconds, uses, shower, at):
    device = ShowerManager(profile)
    device.clock.freeze()
    terms = Terms(seconds=seconds, uses=uses, shower=shower)
    received = device.exchange(codec.store(key, terms) + codec.LIST)
    assert device.enter(shower, key)
    received += device.exchange(codec.STATUS)

    stored, entry, end, status = scan(*in_chunks(received, at))
    assert stored.done
    assert end.done
    assert entry == codec.Entry(key, terms)
    output = status.outputs[shower - 1]
    assert (output.status, output.milliseconds) == ("running", seconds * 1000)
    assert output.key == key

    hidden = "000000" if len(key) == 6 else "F" * 12 + key[12:]
    _, entry, _, status = scan(codec.mask_secrets(received))
    assert entry.key == status.outputs[shower - 1].key == hidden
    assert codec.mask_secrets(codec.cancel(key)) == codec.cancel(hidden)
    assert codec.mask_secrets(codec.store(key, terms)) == codec.store(hidden, terms)


def test_no_piece_of_a_frame_survives_masking():
    frame = codec.store("123456", Terms(seconds=60))
    for cut in range(1, len(frame)):
        assert set(
            codec.mask_secrets(frame[:cut]) + codec.mask_secrets(frame[cut:])
        ) == {42}


@given(
    st.lists(st.binary() | st.sampled_from([b"{X[1,5,1,", b"{IR", b"][0,0,0,0", b"&"]))
)
@seeded
def test_any_bytes_are_survived_in_bounded_memory(chunks):
    scanner = codec.scanner()
    for chunk in chunks:
        scanner.feed(chunk * 40)
        assert len(scanner.pending) <= codec.FRAMING.longest
        assert len(codec.mask_secrets(chunk)) == len(chunk)
    assert scanner.feed(b"{KT&C5}")[-1] == codec.Outcome("K", done=True)
