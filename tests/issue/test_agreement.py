"""Problems whose own names are those of built-in quantities. Each expected value is worked by hand."""

import pytest

from problemgen import InputError
from tests.making import exam_of, issued, marks_for, variant_of

DRAWN = "params: {zeta: 0.5, omega_n: 4}, "
STANDARD = "system: omega_n^2/(s^2 + 2*zeta*omega_n*s + omega_n^2), "
LOOP = "let: {K: omega_n^2, a: 2*zeta*omega_n}, system: {forward: K/(s(s + a))}, "


@pytest.mark.parametrize(
    ("keys", "value"),
    [
        (DRAWN + "parts: [{ask: zeta, system: 9/(s^2 + s + 9)}]", 1 / 6),
        (DRAWN + STANDARD + "parts: [{ask: zeta, system: 1/(s^2 + zeta*omega_n*s + omega_n^2)}]", 0.25),
        (DRAWN + LOOP + "parts: [{ask: zeta, system: {forward: 4*K/(s(s + a))}}]", 0.25),
        ("params: {time_constant: 2}, parts: [{ask: settling_time, system: {forward: 4/(time_constant*s + 1)}}]", 1.6),
        ("let: {dc_gain: 3}, system: 3/(s+1), parts: [{ask: final_value, system: {forward: 3/(s+1)}}]", 0.75),
        (DRAWN + STANDARD + "let: {final_value: 1}, parts: [{ask: peak_value, input: 3*step}]", 3.48910),
        ("params: {time_constant: 0.5, dc_gain: 3}, parts: [response(0.5)]", 1.89636),
        (DRAWN + "let: {a0: 2*omega_n, a1: zeta*omega_n}, system: 1/(s^2 + 2*a1*s + 2*a0), parts: [omega_d]", 12**0.5),
        ("params: {time_constant: 2}, let: {rise_time: 2.2*time_constant}, parts: [rise_time]", 4.4),
        ("params: {time_constant: 0.5, final_value: 3}, parts: [response(0.5)]", 1.89636),
        ("params: {rise_time: 2, zeta: 0.5}, let: {omega_n: 1.8/rise_time}, parts: [omega_n]", 0.9),
    ],
)
def test_a_quantity_comes_from_the_system_that_the_part_is_about(keys, value):
    assert variant_of("{" + keys + "}").parts[0].answer.value == pytest.approx(value, rel=1e-5)


def test_a_prompt_prints_the_problems_own_number_and_the_parts_system():
    part = "{ask: order, system: 1/(s^2 + s + 9), prompt: '<< zeta >> << transfer_function >>'}"
    assert variant_of(f"{{{DRAWN}parts: [{part}]}}").parts[0].prompt == r"0.5 $\frac{1}{s^{2} + s + 9}$"


@pytest.mark.parametrize(
    "keys",
    [
        "params: {zeta: 0.5, omega_n: 4, sigma: 3}, parts: [poles]",
        DRAWN + "let: {rise_time: 1.8/omega_n}, parts: [rise_time]",
        "params: {zeta: 0.5}, let: {overshoot: 100*exp(-pi*zeta/sqrt(1 - zeta^2))}, parts: [overshoot]",
        "params: {zeta: 0.5}, let: {theta: acos(zeta)*180/pi}, parts: [theta]",
        "params: {time_constant: 0.5, final_value: 3}, input: 2*step, parts: [final_value, response]",
        "let: {transfer_function: 4/(s + 2), time_constant: 3}, parts: [time_constant]",
        "let: {output_transform: 4/(s(s + 2)), final_value: 3}, parts: [final_value]",
    ],
)
def test_names_that_contradict_each_other_are_refused_even_with_no_system(keys):
    with pytest.raises(InputError, match="key would be wrong"):
        variant_of("{" + keys + "}")


@pytest.mark.parametrize(
    ("keys", "right", "number"),
    [
        (DRAWN + LOOP + "parts: [{ask: zeta, in_terms_of: K}]", "2/sqrt(K)", "0.5"),
        (DRAWN + LOOP + "parts: [{ask: peak_time, in_terms_of: K}]", "pi/sqrt(K - 4)", "0.907"),
        (DRAWN + STANDARD + "parts: [{ask: sigma, in_terms_of: zeta}]", "4 zeta", "2"),
        (DRAWN + "parts: [{ask: zeta, system: 1/(s^2 + zeta*s + 1), in_terms_of: zeta}]", "zeta/2", "0.25"),
        (
            "params: {time_constant: 2}, let: {a: 1/time_constant}, system: a/(s + a),"
            " parts: [{ask: settling_time, in_terms_of: a}]",
            "4/a",
            "8",
        ),
    ],
)
def test_a_symbol_reaches_the_quantities_from_which_its_value_was_drawn(keys, right, number):
    record = issued(exam_of("{" + keys + "}"))
    assert [marks_for(record, text)[0].status for text in (right, number)] == ["correct", "wrong"]


def test_a_plants_time_constant_is_not_called_the_closed_loops():
    keys = "params: {time_constant: 2}, system: {forward: 3/(s(time_constant*s + 1))}, parts: [time_constant, zeta]"
    assert ["closed loop" in part.prompt for part in variant_of("{" + keys + "}").parts] == [False, True]
