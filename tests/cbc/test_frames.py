"""The codec against the published and recorded frames, and against any bytes."""

from collections import Counter
from datetime import UTC, datetime
from decimal import Decimal
from itertools import accumulate
import re

from hypothesis import given, settings, strategies as st
import pytest

from custom_components.forecourt.drivers.cbc import card_codec, codec, records
from custom_components.forecourt.drivers.cbc.discovery import sides_in
from custom_components.forecourt.drivers.cbc.framing import (
    NOTHING,
    nozzle_code,
    nozzle_place,
    signed,
    tag_or_none,
)
from custom_components.forecourt.drivers.cbc.interpret import infer_time, to_sale
from custom_components.forecourt.drivers.cbc.masking import mask_cards
from custom_components.forecourt.drivers.cbc.records import SaleFormat, SlotFormat
from custom_components.forecourt.model import CardRole, Terms
from forecourt_lab.simulators import Concentrator
from tests.cards.equipment import cuts, in_chunks, seeded

NOW = datetime(2026, 12, 20, tzinfo=UTC)
FIXED = [
    codec.STATUS,
    codec.LIVE_VALUES,
    codec.pointers(),
    codec.SERIAL_NUMBER,
    codec.CLOCK,
    codec.EXTENDED_CLOCK,
    *map(records.oldest_sale, SaleFormat),
]
# Requests that we never send: another protocol, undocumented set-up, or a misspelling.
NOT_OURS = re.compile(
    r">.*|\(\?C.*|\(&CW.*|\(&Z80\)|\(&I6F\)|\(&M04Z31\)|\(&T04L\)|\(&T0|4L2A\)|xx.*"
    r"|\(&I\)\(&A\)"
)
CARD_COMMANDS = re.compile(r"\((\?[AILV]|\?F..[GAL]|&M99|&T..I).*")


def nozzle_query(nozzle, letter):
    if letter in "Uu":
        return codec.prices(nozzle, 3 if letter == "u" else 2)
    if letter == "C":
        return codec.nozzle_setup(nozzle)
    return codec.total(nozzle, codec.Total(letter))


def query_for(request, meaning):
    """Build a request from its meaning, so that the encoder is checked too."""
    for query in FIXED:
        if query.request == request.encode():
            return query
    nozzle = int(meaning.get("nozzle", "0"), 16)
    match request[1:3]:
        case "&L":
            return records.sale_in_slot(SlotFormat(request[1:4]), int(request[4:8]))
        case "&T":
            return nozzle_query(int(request[3:5], 16), request[5])
        case "&M":
            return codec.set_mode(nozzle, codec.Mode(meaning["mode"]))
        case "&U":
            raw = meaning["price_raw"]
            return codec.set_price(nozzle, meaning["level"], int(raw), len(raw))
        case "&P":
            return codec.money_preset(nozzle, int(Decimal(meaning["amount"]) * 100))
        case "?F":
            return codec.identified_preset(
                nozzle,
                meaning["tag"],
                int(meaning["limit_raw"]),
                by_volume=meaning["kind"] == "V",
                customer=meaning["tag_role"] == "1",
                seconds=meaning["lift_within_s"],
            )
        case "&H":
            fields = {name: meaning[name] for name in ("day", "hour", "minute")}
            return codec.set_clock(NOW.replace(**fields))
        case "&K":
            return codec.set_extended_clock(moment_in(meaning))
    pytest.fail(f"no encoder for {request}")


def moment_in(meaning):
    time = meaning.get("time") or "{hour:02}:{minute:02}:{second:02}".format(**meaning)
    date = "20{year:02}-{month:02}-{day:02}".format(**meaning)
    return datetime.fromisoformat(f"{date}T{time}")


def check_sale(record, meaning):
    sale = to_sale(record, None, NOW, NOW)
    assert (sale.amount, sale.volume, sale.price) == tuple(
        Decimal(meaning[name]) for name in ("total", "volume", "price")
    ) or (sale.amount is None and not Decimal(meaning["total"]))
    assert nozzle_code(sale.pump, sale.nozzle) == int(meaning["nozzle"], 16)
    assert (record.duration, record.number) == (
        meaning["duration_s"],
        meaning.get("record"),
    )
    for name in ("year", "month", "day", "hour", "minute", "second"):
        assert getattr(record, name) == meaning.get(name)
    total = meaning.get("totalizer")
    assert sale.total_volume == (total and Decimal(total))
    if opening := meaning.get("totalizer_start"):
        assert record.opening == Decimal(opening) * 100
    assert sale.attendant == tag_or_none(
        meaning.get("attendant_tag", meaning.get("tag"))
    )
    assert sale.customer == tag_or_none(meaning.get("customer_tag"))
    assert ("integrity" in sale.flags) == (meaning.get("integrity", "00") != "00")
    assert ("unscaled" in sale.flags) == meaning.get("unscaled", False)


def check_status(status, meaning):
    sides = {f"{nozzle_code(n, 1):02X}": state for n, state in sides_in(status).items()}
    assert sides == meaning["sides_not_F"]
    assert status.doubtful == meaning.get("positions_33_36", "")
    for name in ("model", "firmware", "monitor", "mains"):
        assert getattr(status, name) == meaning.get(name)
    assert str(status.battery_volts) == meaning.get("battery_v", "None")


def check_reply(value, meaning):
    match value:
        case None:
            assert meaning.keys() & {"invalid", "junk"}
        case records.Record():
            check_sale(value, meaning)
        case codec.Status():
            check_status(value, meaning)
        case codec.Pointers(write, read):
            assert (write, read) == (meaning["write_pointer"], meaning["read_pointer"])
        case codec.NozzleSetup(channel, code, count):
            assert (channel, f"{code:02X}") == (
                meaning["channel"],
                meaning["decimal_code"],
            )
            assert count == int(meaning["nozzles_on_side"])
        case codec.Outcome():
            assert value == meaning.get("error", "")
        case Decimal():
            assert str(value) == meaning.get("volume_total", meaning.get("money_total"))
        case tuple():
            assert value == tuple(
                int(meaning[f"level_{n}_raw"]) for n in range(len(value))
            )
        case dict():
            live = {f"{code:02X}": f"{raw:06}" for code, raw in value.items()}
            assert live == meaning.get("live_raw", {})
        case datetime():
            assert value == moment_in(meaning)
        case str():
            assert value == meaning["raw"]
        case True:
            assert meaning["accepted"]
        case _:
            assert value is NOTHING
            unusable = {"empty", "empty_slot", "simulator_fallback", "malformed"}
            assert meaning.keys() & unusable or "." in meaning["level_0_raw"]


def card_query_for(request, meaning):
    match request[1:3], request[5]:
        case "?A", _:
            return card_codec.OLDEST_UNKNOWN
        case "?V", _:
            return card_codec.LIVE_CARDS
        case "?L", _:
            return card_codec.read_slot(meaning["slot"])
        case "?F", "G":
            shifts, control = (
                meaning["shift_a"] + meaning["shift_b"],
                meaning["control"],
            )
            return card_codec.store(
                card_codec.Content(meaning["tag"], shifts, int(control, 16))
            )
        case "?F", "A":
            content = card_codec.Content(request[6:22], control=int(request[3:5], 16))
            return card_codec.delete(meaning["requested_slot"], content)
        case "&T", _:
            return card_codec.cards_of_sale(int(meaning["nozzle"], 16))
        case "&M", "c":
            return card_codec.CLEAR_BLACKLIST
    return card_codec.blacklist(meaning["tag"], listed=meaning["blacklist"] == "add")


def check_card_exchange(request, reply, meaning):
    if request.encode() in (card_codec.ERASE, card_codec.NEXT_UNKNOWN):
        assert meaning["no_reply"]
        return
    query = card_query_for(request, meaning)
    assert query.request.decode() == request
    if reply is None:
        return
    assert query.read(mask_cards(reply.encode())) is not None or request[5] == "G"
    match value := query.read(reply.encode()):
        case card_codec.Slot(number, count, content):
            assert number == meaning.get("slot", meaning.get("deleted_slot"))
            assert count == meaning.get("count", meaning.get("requested_slot"))
            assert content.tag == meaning.get("tag", meaning.get("tag_in_slot"))
            assert content.shifts == meaning["shift_a"] + meaning["shift_b"]
            assert content.control == int(meaning["control"], 16)
        case card_codec.UnknownCard():
            assert (value.card, f"{value.nozzle:02X}") == (
                meaning["tag"],
                meaning["nozzle"],
            )
            for name in ("day", "hour", "minute", "month", "record"):
                assert getattr(value, name) == meaning[name]
        case dict():
            tags = meaning.get("live_tags", {})
            assert value == {int(code, 16): tag_or_none(tags[code]) for code in tags}
        case _:
            assert value is not None
            check_reply(value, meaning)


def test_every_published_frame(published_frames):
    checked = Counter()
    for row in published_frames("cbc"):
        meaning, reply = row["meaning"], row["reply"]
        request = row["request"] or signed("&T04l").decode()
        if CARD_COMMANDS.fullmatch(request) and row["checksum_ok"] is not False:
            check_card_exchange(request, reply, meaning)
            checked["cards"] += 1
            continue
        if NOT_OURS.fullmatch(request) or (row["checksum_ok"] is False and not reply):
            ours = {query.request for query in FIXED} | {signed(request[1:-3])}
            assert request.encode() not in ours or row["checksum_ok"] is not False
            assert all(query.read((reply or "").encode()) is None for query in FIXED)
            checked["not ours"] += 1
            continue
        # The simulator runs the first of two frames, and allows a line ending.
        request = request[: request.index(")") + 1].replace("&S79", "&S")
        if request == records.ADVANCE.decode():
            assert reply is None
            continue
        query = query_for(request, meaning)
        if "Thursday" not in row.get("note", ""):
            assert query.request.decode() == request
        if reply:
            check_reply(query.read(reply.encode("latin-1")), meaning)
            checked["replies"] += 1
    assert checked["replies"] > 200
    assert checked["not ours"] > 10
    assert checked["cards"] > 45


def test_masking_leaves_no_published_card_and_breaks_no_frame(published_frames):
    cards = 0
    for row in published_frames("cbc"):
        frames = [(row[side] or "").encode("latin-1") for side in ("request", "reply")]
        masked = [mask_cards(frame) for frame in frames]
        for tag in re.findall("'([0-9A-F]{16})'", str(row["meaning"])):
            if tag_or_none(tag):
                cards += 1
                assert not any(tag[:12].encode() in frame for frame in masked), row
        for query in FIXED:
            if query.request == frames[0] and query.read(frames[1]) is not None:
                assert query.read(masked[1]) is not None, row
    assert cards > 40


def test_the_short_sale_has_a_checksum_of_its_own():
    query = records.oldest_sale(SaleFormat.PLAIN)
    body = "00032100028611233A000305200120"
    assert (
        query.read(f"({body}{sum(bytes.fromhex(body)) % 256:02X})".encode()).total
        == 321
    )
    assert query.read(signed(body)) is None


@pytest.mark.parametrize(
    ("clock", "month", "day", "expected"),
    [
        ("2027-01-01", 12, 31, "2026-12-31"),
        ("2026-12-31", 1, 1, "2027-01-01"),
        ("2027-06-01", 8, 15, "2026-08-15"),
        ("2029-01-10", 2, 29, "2028-02-29"),
        ("2027-01-01", None, 31, "2026-12-31"),
        ("2027-03-02", None, 30, "2027-01-30"),
        ("2027-03-02", 13, 1, None),
    ],
)
def test_the_missing_parts_of_a_date(clock, month, day, expected):
    record = records.Record(
        **dict.fromkeys(("total", "volume", "price", "duration", "hour", "minute"), 0),
        decimal_code=0x3A,
        nozzle=4,
        day=day,
        month=month,
    )
    now = datetime.fromisoformat(f"{clock}T12:00Z")
    moment = infer_time(record, now)
    assert (moment and moment.date().isoformat()) == expected
    assert ("time_estimated" in to_sale(record, None, now, now).flags) == (not expected)


def test_a_mechanical_pump_has_no_amount():
    body = "00000000123400003A001C08121640020683000008078900"
    sale = to_sale(
        records.oldest_sale(SaleFormat.PLAIN).read(signed(body)), None, NOW, NOW
    )
    assert (sale.volume, sale.amount, sale.price) == (Decimal("12.34"), None, None)
    assert sale.flags == {"no_amount"}


@given(st.integers(1, 48), st.integers(1, 4))
@settings(derandomize=True, database=None)
def test_nozzle_codes_round_trip(pump, position):
    assert nozzle_place(nozzle_code(pump, position)) == (pump, position)


@given(
    st.from_regex("[0-9A-F]{16}", fullmatch=True),
    st.sampled_from(CardRole),
    st.booleans(),
    st.lists(st.sampled_from(["08:00-12:00", "22:30-06:00"]), unique=True).map(tuple),
    st.binary(max_size=20),
    cuts,
)
@seeded
def test_a_card_round_trips_in_any_chunking(tag, role, releases, shifts, noise, at):
    terms = Terms(role=role, releases_pumps=releases, shifts=shifts)
    query = card_codec.store(card_codec.Content(tag).changed(terms))
    reply = noise + Concentrator().exchange(query.request)
    *early, slot = (query.read(so_far) for so_far in accumulate(in_chunks(reply, at)))
    assert set(early) <= {None, slot}
    assert (slot.content.tag, slot.content.terms) == (tag, terms)


BODIES = st.builds(
    str.__add__,
    st.sampled_from(
        ["", "S", "A", "a2", "LF000000", "TI04", "Tl04", "TP99", "KR1", "M?"]
    ),
    st.sampled_from([0, 1, 8, 10, 14, 18, 30, 32, 40, 48, 70, 117]).flatmap(
        lambda size: st.text("0123456789F", min_size=size, max_size=size)
    ),
)


@given(st.lists(st.binary() | BODIES.map(signed), max_size=4))
@seeded
def test_any_bytes_give_a_value_or_nothing(chunks):
    queries = [
        *FIXED,
        codec.total(4, codec.Total.LONG_VOLUME),
        card_codec.OLDEST_UNKNOWN,
        card_codec.LIVE_CARDS,
        card_codec.CLEAR_BLACKLIST,
        card_codec.read_slot(0),
        card_codec.cards_of_sale(4),
    ]
    # A query keeps nothing between calls, and the link limits what it is given.
    for received in accumulate(chunks):
        assert len(mask_cards(received)) == len(received)
        for query in queries:
            assert query.read(b"\xff)" + received) == query.read(received)
