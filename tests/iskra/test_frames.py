"""The Iskra codec against published frames, and against anything at all."""

from contextlib import suppress

from hypothesis import given, settings, strategies as st
import pytest

from custom_components.forecourt.drivers.iskra import codec
from custom_components.forecourt.drivers.iskra.book import Order
from custom_components.forecourt.drivers.iskra.codec import Command, Requests, decode
from custom_components.forecourt.model import InvalidRequestError, NoReplyError
from forecourt_lab.simulators.iskra import frames as device_side

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
FIELD = st.integers(0, 999_999)


def test_the_published_frames(published_frames):
    frames = published_frames("iskra")
    assert len(frames) > 30
    for frame in frames:
        meaning = frame["meaning"]
        request, reply = (
            bytes.fromhex(frame[f"{side}_hex"] or "") for side in ("request", "reply")
        )
        if "invalid" in meaning or meaning.get("dialect") == "wide":
            assert decode(request) == []
        elif meaning["trk"] == "00":
            assert request == codec.GENERAL_STOP
        else:
            query = Requests(int(meaning["trk"], 16)).query(
                Command(meaning["command"]),
                meaning.get("request_price", 0),
                meaning.get("request_volume", 0),
                int(request[17:21], 16),
            )
            assert query.request == request, frame["name"]
            assert query.read(request) is None
        if not reply:
            continue
        (read,) = decode(reply)
        shown = read._asdict() | {
            "trk": read.number,
            "state": f"{read.state:02X}",
            "error": f"{read.error:02X}",
            "dialect": "uzsg" if read.uzsg else None,
        }
        for key in ("trk", "command", "price", "volume", "state", "error"):
            assert shown[key] == meaning.get(key, shown[key]), frame["name"]
        assert shown["dialect"] == meaning.get("dialect")
        if "delivered_ml" in meaning:
            order = Order(stage="started", price=1, dose=meaning.get("of_dose_ml"))
            assert order.delivered(read) == meaning["delivered_ml"]


@pytest.mark.parametrize(
    ("requests", "price"),
    [(Requests(0), 0), (Requests(100, decimal=True), 0), (Requests(1), 1_000_000)],
)
def test_what_does_not_fit_is_never_framed(requests, price):
    with pytest.raises(InvalidRequestError):
        requests.query(Command.RESET, price)


@seeded
@given(
    st.integers(1, 99), st.booleans(), st.sampled_from(Command), FIELD, FIELD, st.data()
)
def test_round_trip(number, decimal, letter, price, volume, data):
    query = Requests(number, decimal).query(letter, price, volume)
    sent = device_side.parse(query.request)
    assert (int(sent.number, 10 if decimal else 16), sent.intact) == (number, True)
    dialect = st.tuples(st.integers(0, 255), st.integers(128, 255))
    status = data.draw(st.just((48, 48)) | dialect)
    reply = device_side.reply(sent, sent.price + sent.volume, "%c%c03" % status)  # noqa: UP031
    stream = data.draw(st.binary(max_size=8)) + query.request + reply
    assert not any(query.read(stream[:end]) for end in range(len(stream)))
    assert query.read(stream).value[1:5] == (letter, price, volume, 3)
    assert Requests(number % 99 + 1, decimal).query(letter).read(reply) is None


POLL = Requests(1).query(Command.POLL)
ODD_REPLIES = st.binary(min_size=4, max_size=4).map(
    lambda status: device_side.reply(
        device_side.parse(POLL.request), "0" * 12, status.decode("latin-1")
    )
)


@seeded
@given(st.lists(st.binary() | ODD_REPLIES))
def test_any_bytes_in_any_chunks_give_a_value_or_our_error(chunks):
    for end in range(len(chunks)):
        with suppress(NoReplyError):
            heard = POLL.read(b"".join(chunks[: end + 1]))
            assert heard is None or isinstance(heard.value.state, codec.State)
