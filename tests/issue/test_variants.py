import itertools
import math
import re
from collections import Counter
from dataclasses import asdict

import pytest

from problemgen import InputError
from problemgen.bank.exams import load_exam
from tests.making import EXAMPLES, exam_of, issued, marks_for, variant_of, working_of

STANDARD = "system: 16/(s^2+4s+16)"


def test_the_worked_examples_have_the_values_of_the_theory():
    variants = issued(load_exam(EXAMPLES / "worked-examples.yaml")).variants.values()
    found = {(variant.problem[-1], part.ask): part.answer.value for variant in variants for part in variant.parts}
    expected = {
        ("1", "rise_time"): 0.43944,
        ("1", "settling_time(5%)"): 0.6,
        ("3", "theta"): 0.92730,
        ("3", "rise_time"): 0.55357,
        ("3", "overshoot"): 9.4780,
        ("4", "peak_time"): 0.68555,
        ("5", "zeta"): 0.39983,
        ("5", "omega_n"): 1.14250,
        ("5", "T"): 1.09455,
        ("5", "K"): 1.42872,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=2e-5)


def test_a_diagram_does_not_reveal_what_is_asked():
    variant = variant_of(
        "{params: {z: 0.4, w: 3}, let: {T: 1/(2*z*w), K: T*w^2}, system: {forward: K/(s*(T*s + 1))},"
        " text: 'Make $\\zeta = << z >>$ at << w >> rad/s.', figures: [block_diagram], parts: [K]}"
    )
    assert variant.figures[0].plant == r"\frac{K}{s (T s + 1)}"
    assert "3.75" not in str(asdict(variant.figures[0]))


def test_a_plot_that_would_show_the_answer_has_no_scale_on_the_sheet_but_marks_on_the_key():
    variant = variant_of(f"{{{STANDARD}, figures: [response], parts: [peak_time]}}")
    assert not variant.figures[0].time.numbered
    assert not re.search("[0-9]", variant.figures[0].alt)
    assert [mark.time for mark in variant.key_figures[0].marks] == [None, pytest.approx(math.pi / math.sqrt(12))]


def test_an_essential_plot_hides_the_system_and_allows_for_reading_it():
    record = issued(exam_of(f"{{{STANDARD}, figures: [{{type: response, essential: true}}], parts: [peak_time]}}"))
    (variant,) = record.variants.values()
    half_square = variant.figures[0].time.minor / 2
    assert "16" not in variant.statement
    assert 0 < half_square < 0.06
    assert [marks_for(record, f"{0.9069 + miss * half_square}")[0].status for miss in (1, 4)] == ["correct", "wrong"]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("params: {zeta: 0.5}, system: {forward: 4/(s^2 + 4*zeta*s + 4)}, parts: [peak_time]", "key would be wrong"),
        (
            "params: {a: 5}, system: 1/(s^2 + a*s + 1), parts: [peak_time]",
            r"part \(a\), with a = 5: peak_time does not exist",
        ),
        ("params: {a: 0}, parts: [{ask: 1/a, prompt: x}]", "divides by zero"),
        ("parts: [zeta]", "no 'system:'"),
        ("let: {a: 2*zeta}, system: 1/(s^2 + a*s + 1), parts: [zeta]", "in terms of itself"),
        (STANDARD + ", parts: [{ask: peak_time, unit: m}]", "cannot be turned into 'm'"),
        ("parts: [{ask: 3, prompt: x, choices: [a, b]}]", "neither one of the choices"),
        ("params: {K: 9}, system: K/(s^2+s+K), parts: [{ask: damping, in_terms_of: K}]", "is a word"),
        (STANDARD + """, require: ['damping == "under-damped"'], parts: [zeta]""", "Did you mean 'underdamped'"),
        (STANDARD + ", parts: [{ask: dc_gain, unit: dB}]", "for decibels"),
        ("params: {M: 10%}, text: by << M >>%, parts: [M]", r"write << 100\*M >>"),
        (STANDARD + ", require: [5 < overshoot], parts: [zeta]", "Write 5% with"),
    ],
)
def test_what_would_make_a_wrong_key_is_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        variant_of("{" + keys + "}")


def test_a_built_in_name_may_be_given_another_formula():
    variant = variant_of(f"{{{STANDARD}, let: {{zeta: sigma/omega_n}}, parts: [zeta]}}")
    assert (variant.parts[0].answer.value, variant.parts[0].symbol) == (0.5, r"\zeta")


def test_a_unit_converts_a_built_in_and_labels_anything_else():
    parts = "[{ask: peak_time, unit: ms}, {ask: omega_n, unit: Hz}, {ask: theta, unit: deg}, "
    parts += "{ask: 2*peak_time, unit: ms, prompt: x}]"
    values = [part.answer.value for part in variant_of(f"{{{STANDARD}, parts: {parts}}}").parts]
    assert values == pytest.approx([906.9, 2 / math.pi, 60, 1.8138], rel=1e-4)


def test_a_question_states_its_definition_and_its_own_input():
    variant = variant_of("{system: 5/(s+5), parts: [rise_time, {ask: settling_time(5%), input: 10*step}]}")
    assert all(level in variant.parts[0].prompt for level in (r"10\%", r"90\%"))
    assert all(given in variant.parts[1].prompt for given in ("10 u(t)", r"5\%"))


def test_a_damping_ratio_behind_an_essential_plot_is_found_from_readings():
    keys = "params: {zeta: 0.3, omega_n: 2}, figures: [{type: response, essential: true}], parts: [zeta, omega_n]"
    variant = variant_of("{" + keys + "}")
    assert [part.answer.value for part in variant.parts] == pytest.approx([0.3, 2])
    assert all(part.tolerance.relative > 0.02 for part in variant.parts)
    assert "Read from the figure" in working_of(variant)


@pytest.mark.parametrize(
    ("keys", "case", "right", "wrong"),
    [
        ("system: K/(s^2+4s+K), parts: [{ask: poles", "underdamped", "-2 ± j sqrt(K-4)", "-2 ± 3.464j"),
        ("system: K/(s^2+4s+K), parts: [{ask: poles", "underdamped", "-2 ± sqrt(4-K)", "-2 ± j sqrt(K)"),
        ("system: (s+K)/(s^2+4s+3), parts: [{ask: zeros", None, "-K", "-16"),
        ("system: K/(s^2+9s+K), parts: [{ask: overshoot", "overdamped", "0", "K"),
        (
            "system: {forward: K/(s(s+3)(s+5))}, input: ramp, parts: [{ask: steady_state_error",
            "stable",
            "15/K",
            "15/16",
        ),
        (
            "system: {forward: K/((s+3)(s+5)), feedback: 1/(s+1)}, parts: [{ask: final_value",
            "stable",
            "K/(15+K)",
            "16/31",
        ),
    ],
)
def test_an_answer_in_symbols_is_marked_in_symbols_for_a_stated_case(keys, case, right, wrong):
    record = issued(exam_of("{params: {K: 16}, " + keys + ", in_terms_of: K}]}"))
    (variant,) = record.variants.values()
    assert variant.parts[0].prompt.partition("Take the system to be ")[2] == (f"{case}." if case else "")
    typed = (right, variant.parts[0].typed_answer, wrong)
    assert [marks_for(record, text)[0].status for text in typed] == ["correct", "correct", "wrong"]


def test_working_with_numerical_roots_shows_no_rounding_noise():
    assert "10^{-" not in working_of(variant_of("{system: 1/(s^3 + 2s^2 + 3s + 1), parts: [response]}"))


def test_a_tight_tolerance_gets_a_key_with_enough_figures():
    assert (
        variant_of("{parts: [{ask: pi, prompt: x, tolerance: {decimals: 6}}]}")
        .parts[0]
        .answer.rounded.startswith("3.141592")
    )


def test_options_are_apart_and_the_key_has_no_favourite_place_or_rank():
    problem = "{params: {b: {from: 10, to: 209}}, system: b/(s^2+4s+b), parts: [{ask: peak_time, choices: 4}]}"
    places, ranks = Counter(), Counter()
    for variant in issued(exam_of(problem), 200).variants.values():
        (part,) = variant.parts
        numbers = [float(re.search("[0-9.]+", option.text)[0]) for option in part.options]
        key, ordered = numbers["ABCD".index(part.right_letter)], sorted(numbers)
        assert key == pytest.approx(part.answer.value, rel=0.005)
        assert all(high > 1.1 * low for low, high in itertools.pairwise(ordered))
        places[part.right_letter] += 1
        ranks[ordered.index(key)] += 1
    assert all(len(counts) == 4 and min(counts.values()) >= 32 for counts in (places, ranks))


@pytest.mark.parametrize(
    "ask", ["response", "poles", "transfer_function", "damping", "order", "steady_state_error", "zeros"]
)
def test_any_kind_of_answer_can_be_a_choice(ask):
    record = issued(exam_of(f"{{system: (s+3)/(s^2+4s+16), parts: [{{ask: {ask}, choices: 4}}]}}"))
    assert sorted(marks_for(record, letter)[0].status for letter in "ABCD") == ["correct", "wrong", "wrong", "wrong"]
    assert len({option.text for variant in record.variants.values() for option in variant.parts[0].options}) == 4


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("system: 5/(s+5), let: {x: {formula: 1 - 0.2, note: Take the rest.}}, parts: [time_to(x)]", "Take the rest."),
        ("parts: [{ask: order, prompt: x, system: {transfer_function: 1/s, note: Use the model.}}]", "Use the model."),
        ("setup: {output_transform: 1/(s^2 + 3s + 2)}, parts: [partial_fractions]", r"\frac{1}{(s + 1) (s + 2)}"),
    ],
)
def test_the_working_skips_no_step(keys, shown):
    assert shown in working_of(variant_of("{" + keys + "}"))
