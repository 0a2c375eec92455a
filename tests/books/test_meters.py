"""The comparison of a totaliser with the books, over more sales than a wire allows."""

from decimal import ROUND_DOWN, ROUND_UP, Decimal
import random

import pytest

from custom_components.forecourt.model import MeterReading
from custom_components.forecourt.station.meters import Count, Meter

WRAP = Decimal(1_000_000)


class Hose:
    def __init__(self, counter):
        self.meter, self.counter, self.now = Meter(), Decimal(counter), 0
        self.rest()

    def read(self, after=1):
        self.now += after
        reading = MeterReading(self.counter % WRAP, WRAP)
        if count := self.meter.weigh(reading, self.now, Decimal(1)):
            self.meter.count = count

    def book(self, volume):
        self.meter.count = self.meter.count.with_sale(Decimal(volume))
        self.meter.disturb()

    def rest(self):
        self.read(60)
        self.read(60)
        return self.meter.count.unaccounted

    def restart(self):
        self.meter = Meter(Count.from_json(self.meter.count.to_json()))


@pytest.mark.parametrize("rounding", [ROUND_DOWN, ROUND_UP])
def test_nothing_innocent_is_ever_unaccounted(rounding):
    draw, hose, sold = random.Random(1), Hose(990_000), 0
    for number in range(1, 5001):
        volume = Decimal(draw.randrange(1000, 80_000)).scaleb(-3)
        sold += volume
        if number % 1000 == 0:
            hose.rest()
            hose.counter = Decimal(0 if number % 2000 else 600_000)
        steps = ["count", "book", "read", "read", "restart"]
        draw.shuffle(steps)
        for step in steps:
            if step == "count":
                hose.counter += volume.quantize(Decimal("0.01"), rounding)
            elif step == "book":
                hose.book(volume)
            else:
                getattr(hose, step)()
            assert hose.meter.count.unaccounted == 0
        if number % 1000 == 0 or draw.random() < 0.2:
            assert hose.rest() == 0
    assert hose.meter.count.replacements == 5
    assert abs(hose.meter.count.total - 990_000 - sold) < 50

    hose.counter += Decimal("1.5")
    assert hose.rest() == Decimal("1.5")


def test_a_stuck_counter_is_found_but_one_that_is_always_zero_is_not():
    stuck, absent = Hose(100), Hose(0)
    for hose in (stuck, absent):
        hose.book(30)
    assert (stuck.rest(), absent.rest()) == (-30, 0)


def test_one_reading_too_high_is_taken_back():
    hose = Hose(100)
    hose.counter += 400
    hose.read()
    hose.counter -= 400
    assert hose.rest() == 0
    assert (hose.meter.count.total, hose.meter.count.replacements) == (100, 0)


def test_a_clock_set_back_delays_no_comparison():
    hose = Hose(100)
    hose.counter += 7
    hose.read()
    hose.now -= 86_400
    assert hose.rest() == 7
