"""The AZT codec against published frames, and against anything at all."""

from hypothesis import given, settings, strategies as st
import pytest

from custom_components.forecourt.drivers.azt import codec
from custom_components.forecourt.drivers.azt.codec import Requests, State
from custom_components.forecourt.drivers.azt.framing import Short, decode, encode
from custom_components.forecourt.drivers.bus.money import centilitres_for, cost_of
from custom_components.forecourt.model import InvalidRequestError
from forecourt_lab.simulators.azt import frames as device_side

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
SHORTS = {"ACK": Short.DONE, "CAN": Short.NOT_NOW, "NAK": Short.UNKNOWN_COMMAND}
READINGS = {
    "1": Requests.status,
    "4": Requests.live_volume,
    "5": Requests.sale,
    "6": Requests.totals,
    "7": Requests.type_code,
    "N": Requests.parameter_codes,
    "P": Requests.version,
    "X": Requests.preset,
    "Y": Requests.transaction,
    "\\": Requests.fault_code,
}
PLAIN = READINGS | {"2": Requests.authorize, "3": Requests.stop, "U": Requests.top_up}


def query_for(meaning):
    """Return the query that the driver would use, if it sends such a request."""
    ask = Requests(meaning["address"], meaning.get("parity_in_bit7", False))
    letter, data = meaning["command"], meaning["request_data"]
    match letter:
        case _ if not data:
            return PLAIN[letter](ask)
        case "Q":
            return ask.set_price(meaning["price_minor"])
        case "R":
            return ask.set_slow_down(int(data))
        case "S":
            return ask.preset_money(meaning["preset_minor"])
        case "T":
            return ask.preset_volume(
                meaning["preset_cl"],
                fill_up=meaning.get("fill_up", False),
                branch=meaning.get("branch"),
            )
        case "N" if len(data) == 1:
            return ask.parameter(data)
        case "W" if data == "1?":
            return ask.unit_id()
        case "]" if "new_address" in meaning:
            return ask.assign(meaning["unit_id"], meaning["new_address"])
        case "]":
            return ask.look_up(meaning["unit_id"])
    return None


def check_value(meaning, value):
    if "state" in meaning:
        flags = (meaning.get("reason") == "1", meaning.get("fault", False))
        assert value == (State(meaning["state"]), *flags)
    elif "volume_cl" in meaning:
        expected = tuple(
            meaning[k] for k in ("volume_cl", "amount_minor", "price_minor")
        )
        assert codec.layouts_for(value, None) == [tuple(meaning["widths"])]
        assert codec.split_sale(value, codec.Layout(*meaning["widths"])) == expected
    elif "widths" in meaning:
        assert codec.LAYOUT_OF_TYPE[value] == tuple(meaning["widths"])
    elif "total_cl" in meaning:
        assert value[:2] == (meaning["total_cl"], meaning["total_minor"])
    elif "found_address" in meaning:
        assert value == (meaning["found_address"], meaning["hose_mode"])
    elif meaning["reply"] in SHORTS:
        assert value is SHORTS[meaning["reply"]]
    else:
        keys = ("transaction", "preset_cl", "unit_id", "fault_code", "reply_data")
        assert value == next(meaning[key] for key in keys if key in meaning)


def test_the_published_frames(published_frames):
    frames = published_frames("azt")
    assert len(frames) > 60
    ours = {Requests(address).status().request for address in range(1, 226)}
    for frame in frames:
        meaning = frame["meaning"]
        request, reply = (
            bytes.fromhex(frame[f"{side}_hex"] or "") for side in ("request", "reply")
        )
        if "invalid" in meaning:
            assert decode(reply) == []
            assert (request in ours) == (meaning["invalid"] == "reply")
            continue
        parity, query = meaning.get("parity_in_bit7", False), query_for(meaning)
        if request:
            text = meaning["command"] + meaning["request_data"]
            assert encode(meaning["address"], text, parity=parity) == request
            assert query is None or query.request == request, frame["name"]
            assert decode(request, parity=parity) == []
        if reply:
            expected = meaning.get("reply_data") or SHORTS[meaning["reply"]]
            assert decode(reply, parity=parity) == [expected], frame["name"]
            if query:
                check_value(meaning, query.read(reply).value)
        if "gives_cl" in meaning:
            money, price = meaning["preset_minor"], meaning["at_price_minor"]
            assert centilitres_for(money, price) == meaning["gives_cl"]


def test_surplus_digits_never_reach_the_wire():
    with pytest.raises(InvalidRequestError):
        Requests(1).set_price(10_250)


def test_a_damaged_start_byte_is_no_acknowledgement():
    assert decode(bytes.fromhex("7F 06 30 4F 03 03 73")) == []


def test_wrong_parity_spoils_a_reply():
    assert decode(bytes.fromhex("FF 82 B0 CF 03 03 F3"), parity=True) == []


def test_of_joined_replies_the_last_is_ours():
    joined = device_side.data_reply("3") + device_side.data_reply("0")
    read = Requests(1).status().read
    assert read(joined[:10]) is None
    assert (read(joined).value.state, read(joined).alone) == (State.HUNG_UP, False)


DIGITS = st.text("0123456789", min_size=1, max_size=47)


@seeded
@given(
    st.integers(1, 225), st.sampled_from("12345678NOPQRSTUVXY"), DIGITS, st.booleans()
)
def test_round_trip(address, letter, digits, parity):
    request = encode(address, letter + digits, parity=parity)
    assert device_side.parse(request) == (address, letter, digits)
    reply = device_side.data_reply(digits)
    reply = device_side.add_parity(reply) if parity else reply
    stream = request + reply[1:]
    heard = [decode(stream[:end], parity=parity) for end in range(len(stream) + 1)]
    assert heard == [[]] * len(stream) + [[digits]]


@seeded
@given(DIGITS, st.data())
def test_no_flipped_bit_changes_a_reply(digits, data):
    reply = bytearray(device_side.data_reply(digits))
    reply[data.draw(st.integers(0, len(reply) - 1))] ^= 1 << data.draw(
        st.integers(0, 6)
    )
    assert [r for r in decode(bytes(reply)) if isinstance(r, str)] in ([], [digits])


PRINTABLE = st.text(st.characters(min_codepoint=0x21, max_codepoint=0x5E), min_size=1)


@seeded
@given(st.lists(st.binary() | (DIGITS | PRINTABLE).map(device_side.data_reply)))
def test_any_bytes_in_any_chunks_give_a_value_or_nothing(chunks):
    for end in range(len(chunks)):
        received = b"".join(chunks[: end + 1])
        for letter, reading in READINGS.items():
            heard = reading(Requests(1)).read(received)
            assert heard is None or heard.value is not None
            if heard and letter == "5":
                assert codec.layouts_for(heard.value, None)


@seeded
@given(st.integers(1, 999_999), st.integers(1, 999_999))
def test_a_money_preset_buys_all_it_can_and_no_more(money, price):
    volume = centilitres_for(money, price)
    assert cost_of(volume * 10, price) <= money < cost_of(volume * 10 + 10, price)
