import pytest

from problemgen.issue.figures import Axis
from problemgen.render.figures.axes import Scale, tick_texts


@pytest.mark.parametrize(
    ("step", "counts", "texts"),
    [
        (0.1, range(-1, 4), ("-0.1", "0", "0.1", "0.2", "0.3")),
        (0.1 * 3, range(3), ("0", "0.3", "0.6")),
        (0.25, range(3), ("0", "0.25", "0.50")),
        (200.0, range(3), ("0", "200", "400")),
        (0.0005, range(3), ("0", "0.0005", "0.0010")),
        (5e-6, range(3), ("0", r"5{\times}10^{-6}", r"10{\times}10^{-6}")),
        (5e5, range(3), ("0", r"0.5{\times}10^{6}", r"1.0{\times}10^{6}")),
    ],
)
def test_tick_numbers(step, counts, texts):
    assert tick_texts(step, counts) == texts


def test_rounding_does_not_lose_the_last_tick():
    assert Scale(Axis(-0.3, 0.7, 0.1), 0, 100).lines(0.1) == pytest.approx(list(range(0, 101, 10)))


def test_a_grid_too_fine_to_print_is_left_out():
    assert Scale(Axis(0, 1, 0.1), 0, 100).lines(1e-9) == []
