import math
import random
from itertools import pairwise

import pytest

from problemgen.issue.figures import Axis, Curve
from problemgen.render.figures.axes import Frame, Scale
from problemgen.render.figures.tracing import trace
from tests.render.figures.samples import underdamped

WIDTH, HEIGHT = 300, 150


def traced(curve, end, low, high):
    return trace(curve, Frame(Scale(Axis(0, end, end), 0, WIDTH), Scale(Axis(low, high, 1), 0, HEIGHT)))


def points(runs):
    for run in runs:
        for before, step in pairwise(run):
            controls = (*before[-2:], *step)
            for u in (n / 8 for n in range(9)):
                weights = ((1 - u) ** 3, 3 * u * (1 - u) ** 2, 3 * u**2 * (1 - u), u**3)
                yield tuple(sum(w * c for w, c in zip(weights, controls[i::2], strict=True)) for i in (0, 1))


@pytest.mark.parametrize("seed", range(40))
def test_the_drawn_curve_is_the_response_to_a_tenth_of_a_point(seed):
    draw = random.Random(seed)
    end = 10 ** draw.uniform(-5, 3)
    terms = []
    for power in draw.choices(range(4), k=draw.randint(1, 4)):
        decay, frequency = 10 ** draw.uniform(0, 3) / end, draw.choice((0, draw.uniform(1, 200) / end))
        size = (decay / 2) ** power
        terms.append((draw.uniform(-1, 1) * size, draw.uniform(-1, 1) * size, power, -decay, frequency))
    curve = Curve(tuple(terms))
    (run,) = traced(curve, end, -6, 6)
    assert (run[0][0], run[-1][-2]) == pytest.approx((0, WIDTH))
    assert max(abs(y - (curve.at(x / WIDTH * end) + 6) / 12 * HEIGHT) for x, y in points([run])) < 0.1


def test_an_ordinary_response_takes_few_pieces():
    (run,) = traced(underdamped(0.4, 5), 3, 0, 1.4)
    assert len(run) < 30


def test_a_curve_that_leaves_the_frame_is_cut_and_comes_back():
    runs = traced(Curve(((0, -2, 0, 0, 1),)), 2 * math.pi, -1, 1)  # 2 sin t
    ends = [point[-2] / WIDTH * 360 for run in runs for point in (run[0], run[-1])]
    assert ends == pytest.approx([0, 30, 150, 210, 330, 360], abs=0.4)
    assert all(-0.5 < y < HEIGHT + 0.5 for _, y in points(runs))


def test_a_stiff_rise_has_no_false_spike():
    runs = traced(Curve(((1, 0, 0, 0, 0), (-1, 0, 0, -1e7, 0))), 100, 0, 2)
    assert max(y for _, y in points(runs)) == pytest.approx(HEIGHT / 2, abs=0.1)


def test_a_true_spike_keeps_its_height():
    runs = traced(Curve(((1e6, 0, 1, -1e6, 0),)), 100, 0, 1)  # its peak is 1/e
    assert max(y for _, y in points(runs)) == pytest.approx(HEIGHT / math.e, abs=0.1)


@pytest.mark.parametrize("term", [(1, 0, 0, 1e6, 0), (1, 0, 2, 50, 40), (1, 0, 0, 0, 1e9)])
def test_wild_responses_stay_small_and_inside(term):
    runs = traced(Curve((term,)), 100, -2, 2)
    assert 0 < sum(map(len, runs)) < 4000
    assert all(-0.5 < y < HEIGHT + 0.5 for _, y in points(runs))


def test_a_curve_along_the_edge_is_drawn():
    assert {y for _, y in points(traced(Curve(()), 1, 0, 1))} == {0}
