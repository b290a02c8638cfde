import random
from dataclasses import replace
from itertools import combinations

import pytest

from problemgen.issue.figures import Mark
from problemgen.render.figures.drawing import PART
from problemgen.render.figures.output import figure_drawing
from tests.render.figures.samples import DIAGRAMS, FIGURES, MAPS, PLOTS, SCHEMATICS, SKETCHES, lag, marked, plot


def collisions(drawing):
    return [
        (one.latex, other.latex)
        for one, other in combinations(drawing.labels, 2)
        if min(one.box.right, other.box.right) > max(one.box.left, other.box.left)
        and min(one.box.top, other.box.top) > max(one.box.bottom, other.box.bottom)
    ]


def labels(figure):
    return {label.latex: label for label in figure_drawing(figure).labels}


@pytest.mark.parametrize("name", FIGURES)
def test_labels_are_apart_and_the_figure_fits_a_page(name):
    drawing = figure_drawing(FIGURES[name])
    assert collisions(drawing) == []
    assert drawing.width <= 15 * 72 / 2.54


@pytest.mark.parametrize("seed", range(40))
def test_marks_are_labelled_clear_of_each_other_and_of_the_curve(seed):
    draw = random.Random(seed)
    zeta, gain = draw.uniform(0.15, 0.8), draw.choice((1, -1))
    figure = marked(zeta, 1, gain, (0, 7 / zeta, 5), (0, 1.8, 0.2) if gain > 0 else (-1.8, 0, 0.2))
    drawing = figure_drawing(figure)
    assert collisions(drawing) == []
    assert all(any(mark.label in label.latex for label in drawing.labels) for mark in figure.marks)

    (curve,) = next(runs for pen, runs in drawing.paths if pen.width > 1)
    (left, zero), right = curve[0], curve[-1][-2]
    per_unit = (curve[-1][-1] - zero) / figure.curves[0].at(figure.time.high)
    for box in (label.box for label in drawing.labels if "=" in label.latex):
        for x in range(int(box.left), int(box.right)):
            y = zero + per_unit * figure.curves[0].at((x - left) / (right - left) * figure.time.high)
            assert not box.bottom < y < box.top


def test_labels_too_long_or_too_many_for_the_frame_go_above_it():
    marks = [Mark(1 + n / 100, 0.6, rf"\text{{{'word ' * 9}}}{n}") for n in range(12)]
    drawing = figure_drawing(plot([lag(1)], (0, 5, 1), (0, 1.2, 0.2), marks=tuple(marks)))
    assert sum("word" in label.latex for label in drawing.labels) == 12
    assert collisions(drawing) == []


def test_a_mark_outside_the_axes_is_left_out():
    figure = PLOTS["stiff"]
    assert figure_drawing(replace(figure, marks=(Mark(60, 1, "t_s"), Mark(None, 3, "c")))).labels[-1].latex == "c(t)"


@pytest.mark.parametrize("name", SKETCHES)
def test_a_sketch_shows_no_scale(name):
    drawing = figure_drawing(SKETCHES[name])
    assert not any(character.isdigit() for label in drawing.labels for character in label.latex)
    # At most the frame and two axes: no ticks and no grid.
    assert sum(len(runs) for pen, runs in drawing.paths if 0 < pen.width < 0.7) <= 3


def test_curves_in_one_frame_all_look_different():
    pens = [pen for pen, runs in figure_drawing(PLOTS["family"]).paths if any(len(run[-1]) == 6 for run in runs)]
    assert len({(pen.width, pen.ink, pen.dash) for pen in pens}) == 5


def test_repeated_and_crowded_roots_are_counted():
    counts = [label.latex for label in figure_drawing(MAPS["repeated"]).labels if label.latex[0] in "(\\"]
    assert sorted(counts) == ["(2)", "(2)", "(3)", r"\sigma", r"\text{2 zeros}"]
    assert r"\text{2 poles}" in labels(MAPS["spread"])


def test_a_pole_is_drawn_over_its_numbers_at_one_scale():
    drawing = figure_drawing(replace(MAPS["pair"], poles=((-4, 3),), zeros=()))
    (x0, y0), (x1, y1) = next(runs for pen, runs in drawing.paths if pen.width > 1)[0]
    across = {label.latex: label.x for label in drawing.labels if label.align == "center"}
    up = {label.latex: (label.box.top + label.box.bottom) / 2 for label in drawing.labels if label.align == "right"}
    assert ((x0 + x1) / 2, (y0 + y1) / 2) == pytest.approx((across["-4"], up["3"]), abs=0.5)
    assert across["0"] - across["-4"] == pytest.approx(up["4"] - up["0"])


@pytest.mark.parametrize("name", DIAGRAMS)
def test_each_block_holds_its_label_and_each_loop_subtracts(name):
    figure = DIAGRAMS[name]
    drawing = figure_drawing(figure)
    blocks = [run for run in dict(drawing.paths)[PART] if len(run[1]) == 2]
    held = [
        label.latex
        for (left, bottom), _, (right, top), *_ in blocks
        for label in drawing.labels
        if left < label.box.left and label.box.right < right and bottom < label.box.bottom and label.box.top < top
    ]
    loops = [path for path in (figure.feedback, figure.rate_feedback) if path]
    assert sorted(held) == sorted(part for part in (figure.plant, figure.controller, *loops) if part not in (None, "1"))
    assert [label.latex for label in drawing.labels].count("-") == len(loops)


@pytest.mark.parametrize("across", "RLC")
def test_the_output_is_across_the_chosen_element(across):
    placed = labels(replace(SCHEMATICS["rc"], inductor="L", across=across))
    assert [name for name in "RLC" if placed[name].y == placed["v_o"].y] == [across]
