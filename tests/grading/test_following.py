"""Each carried value is worked by hand from the earlier answer."""

import pytest

from tests.making import exam_of, issued, marks_for

STANDARD = "system: 16/(s^2+4s+16)"
LOOP = "system: {forward: 20/(s^2+6s+10)}"
LAG = "system: 10/(s+5)"
OVERDAMPED = "system: 2/((s+1)*(s+2))"
OPENS_TO_REAL_POLES = "system: {forward: 20/(s^2+5s+4)}"
SERVO = "params: {K: 16}, system: {forward: K/(s*(s+4))}, "
IN_K = SERVO + "parts: [{ask: transfer_function, in_terms_of: K}, "


def last_mark(keys, *answers, **settings):
    return marks_for(issued(exam_of("{" + keys + "}", **settings)), *answers)[-1]


@pytest.mark.parametrize(
    ("keys", "answers"),
    [
        (STANDARD + ", parts: [omega_n, zeta]", ("16", "0.125")),
        (STANDARD + ", parts: [omega_d, peak_time]", ("4", "0.785")),
        (STANDARD + ", parts: [{ask: omega_d, unit: Hz}, {ask: peak_time, unit: ms}]", ("1", "500")),
        (STANDARD + ", parts: [omega_n, zeta, omega_d]", ("5", "0.5", "4.33")),
        (STANDARD + ", parts: [omega_n, zeta, omega_d]", ("5", "", "4.58")),
        (STANDARD + ", parts: [omega_n, zeta, poles]", ("5", "0.6", "-3 ± 4j")),
        (STANDARD + ", parts: [poles, peak_time]", ("-2 ± 5j", "0.628")),
        (STANDARD + ", parts: [poles, omega_n]", ("-3 ± 4j", "5")),
        (STANDARD + ", parts: [zeta, settling_time]", ("0.25", "4")),
        (STANDARD + ", parts: [zeta, settling_time]", ("0.25", "3.912")),
        (STANDARD + ", parts: [overshoot, zeta]", ("25.4%", "0.4")),
        (STANDARD + ", parts: [overshoot, peak_value]", ("20", "1.2")),
        (STANDARD + ", parts: [omega_n, zeta, response]", ("5", "0.6", "1 - e^(-3t)(cos 4t + 0.75 sin 4t)")),
        (STANDARD + ", parts: [omega_d, {ask: 2*pi/omega_d, prompt: x}]", ("2", "3.14")),
        (LOOP + ", parts: [characteristic_polynomial, zeta]", ("s^2+6s+25", "0.6")),
        (LOOP + ", parts: [transfer_function, final_value]", ("20/(s^2+6s+10)", "2")),
        (LOOP + ", parts: [transfer_function, poles]", ("20/(s^2+6s+10)", "-3 ± j")),
        (LAG + ", parts: [time_constant, settling_time(5%)]", ("5", "15")),
        (LAG + ", parts: [time_constant, response]", ("0.5", "2 - 2e^(-2t)")),
        (LAG + ", parts: [time_constant, {ask: response(1), input: 3*step}]", ("1", "3.79")),
        (LAG + ", parts: [response, final_value]", ("10 - 10e^(-5t)", "10")),
        (LAG + ", parts: [response, response(0.2)]", ("1 - e^(-5t)", "0.632")),
        (LAG + ", parts: [partial_fractions, response]", ("2/s + 2/(s+5)", "2 + 2e^(-5t)")),
        (LAG + ", parts: [residue(-5), response]", ("2", "2 + 2e^(-5t)")),
        (LAG + ", parts: [output_transform, partial_fractions]", ("5/(s(s+5))", "1/s - 1/(s+5)")),
        (LAG + ", parts: [final_value, steady_state_error]", ("10", "-9")),
        ("system: {forward: 10/(s*(s+2))}, input: ramp, parts: [velocity_constant, steady_state_error]", ("10", "0.1")),
        ("params: {a: 4}, let: {K: a^2}, system: {forward: K/(s*(s+a))}, parts: [K, zeta]", ("25", "0.4")),
        (IN_K + "omega_n]", ("K/(s^2+4s+4K)", "8")),
        (IN_K + "{ask: characteristic_polynomial, in_terms_of: K}]", ("K/(s^2+4s+4K)", "s^2+4s+4K")),
        (OVERDAMPED + ", parts: [residue(-1), residue(-2), response]", ("2", "3", "1 + 2e^(-t) + 3e^(-2t)")),
        (OPENS_TO_REAL_POLES + ", parts: [transfer_function, poles]", ("20/(s^2+5s+4)", "-1, -4")),
        (OPENS_TO_REAL_POLES + ", parts: [transfer_function, omega_n]", ("20/(s^2+5s+4)", "2")),
        (OPENS_TO_REAL_POLES + ", parts: [transfer_function, final_value]", ("20/(s^2+5s+4)", "5")),
        (STANDARD + ", parts: [omega_d, response]", ("4", "1 - 1.155e^(-2t)sin(4t + 1.047)")),
        (STANDARD + ", parts: [omega_d, response]", ("4", "1 - e^(-2t)(cos 4t + 0.577 sin 4t)")),
        (STANDARD + ", parts: [theta, response]", ("0.524", "1 - 1.155e^(-2t)sin(3.46t + 0.524)")),
        (STANDARD + ", parts: [theta, response(0.5)]", ("0.524", "0.671")),
        (LAG + ", parts: [final_value, response]", ("10", "10 - 10e^(-5t)")),
        (STANDARD + ", parts: [final_value, steady_state_error]", ("4", "-3")),
        (LAG + ", parts: [response, {ask: response, input: impulse}]", ("3 - 3e^(-5t)", "15e^(-5t)")),
        (LAG + ", let: {t_1: 2*time_constant}, parts: [t_1, response(t_1)]", ("0.1", "0.787")),
        (LAG + ", parts: [response, {ask: response, input: 5*step}]", ("2 - 3e^(-5t)", "10 - 15e^(-5t)")),
        (LAG + ", parts: [response, {ask: response, input: ramp}]", ("2 - 3e^(-5t)", "2t - 0.6 + 0.6e^(-5t)")),
        (LOOP + ", parts: [position_constant, dc_gain]", ("10", "0.909")),
        (SERVO + "input: 2 + 5*t, parts: [velocity_constant, steady_state_error]", ("40", "0.125")),
        (SERVO + "parts: [{ask: omega_n, in_terms_of: K}, {ask: zeta, in_terms_of: K}]", ("K", "2/K")),
        (SERVO + "parts: [{ask: omega_n, in_terms_of: K}, zeta]", ("2sqrt(K) rad/s", "0.25")),
        (LAG + ", parts: [response, time_constant]", ("2 - 2e^(-2t)", "0.5")),
        (LAG + ", parts: [response, final_value]", ("10e^(-5t)", "0")),
        (LAG + ", tolerance: 20%, parts: [time_constant, {ask: response, tolerance: 1%}]", ("0.23", "2 - 2e^(-4.35t)")),
        # python-control's step_info gives 3.529 s for 16/(s² + 2s + 16).
        (STANDARD + ", parts: [zeta, settling_time]", ("0.25", "3.53")),
    ],
)
def test_one_slip_costs_once(keys, answers):
    mark = last_mark(keys, *answers)
    assert (mark.status, mark.points) == ("carried", 1)


@pytest.mark.parametrize(
    ("keys", "answers"),
    [
        (STANDARD + ", parts: [zeta, overshoot]", ("0", "100")),
        (STANDARD + ", parts: [zeta, settling_time]", ("1", "1")),
        (STANDARD + ", parts: [zeta, damping]", ("2", "overdamped")),
        (STANDARD + ", parts: [zeta, overshoot]", ("0.99999", "0")),
        (STANDARD + ", parts: [omega_d, peak_time]", ("inf", "0")),
        (STANDARD + ", parts: [omega_d, peak_time]", ("4", "0.5")),
        (STANDARD + ", parts: [peak_time, overshoot]", ("1 or 2", "13.5")),
        (LOOP + ", parts: [transfer_function, dc_gain]", ("1/(s+1)", "1")),
        (LAG + ", parts: [time_constant, settling_time]", ("-0.2", "-0.8")),
        (LAG + ", parts: [{ask: response, input: 3*step}, final_value]", ("7 - 7e^(-5t)", "7")),
        (OPENS_TO_REAL_POLES + ", parts: [transfer_function, overshoot]", ("20/(s^2+5s+4)", "0")),
        (IN_K + "{ask: omega_n, in_terms_of: K}]", ("16/(s^2+4s+16)", "4")),
        (LAG + ", parts: [output_transform, response]", ("7/s", "7")),
        (LAG + ", parts: [partial_fractions, response]", ("1", "1")),
        (LAG + ", parts: [response, final_value]", ("7", "7")),
        (OVERDAMPED + ", parts: [output_transform, response]", ("1/(s+1)", "e^(-t)")),
    ],
)
def test_what_changes_the_problem_or_does_not_follow_carries_nothing(keys, answers):
    mark = last_mark(keys, *answers)
    assert (mark.status, mark.points) == ("wrong", 0)


@pytest.mark.parametrize(
    "strange", ["0", "t - t", "e^-s/s", "1/s^30", "s^3", "t^40", "delta(t)", "1/(s^2 + 1e-30s + 1)", "sin(s)", "j/s"]
)
def test_a_strange_earlier_answer_leaves_later_ones_plainly_wrong(strange):
    for first in ("transfer_function", "output_transform", "partial_fractions", "response"):
        keys = f"{STANDARD}, parts: [{first}, response(1), final_value, true_settling_time, omega_n]"
        marks = marks_for(issued(exam_of("{" + keys + "}")), strange, *["77"] * 4)
        assert [mark.status for mark in marks[1:]] == ["wrong"] * 4


def test_a_fault_in_following_sends_the_answer_to_review(monkeypatch):
    monkeypatch.setattr("problemgen.grading.following.Following.follows", lambda *_, **__: [][0])
    assert last_mark(STANDARD + ", parts: [zeta, overshoot]", "0.4", "25.4").status == "unclear"


def test_the_exam_sets_what_a_carried_answer_earns():
    assert last_mark(STANDARD + ", parts: [zeta, overshoot]", "0.4", "25.4", carried_credit="50%").points == 0.5


@pytest.mark.parametrize(
    ("keys", "answer", "named"),
    [
        (STANDARD + ", parts: [peak_time]", "0.785", "ωn was used for ωd"),
        (STANDARD + ", parts: [omega_n]", "16", "ωn²"),
        (STANDARD + ", parts: [zeta]", "1", "factor 2"),
        (LOOP + ", parts: [omega_n]", "3.16", "left open"),
        (STANDARD + ", parts: [theta]", "60", "degrees"),
        (STANDARD + ", parts: [settling_time(5%)]", "2", "another band"),
        (STANDARD + ", parts: [rise_time]", "0.409", "other definition"),
        (STANDARD + ", parts: [overshoot]", "116.3", "peak value"),
        (STANDARD + ", parts: [overshoot]", "1.163", "peak value"),
        (LAG + ", parts: [final_value]", "1", "DC gain"),
        (LAG + ", parts: [time_constant]", "5", "pole"),
        (LAG + ", parts: [poles]", "5", "sign"),
    ],
)
def test_a_typical_mistake_is_named_and_earns_nothing(keys, answer, named):
    mark = last_mark(keys, answer)
    assert (mark.status, mark.points) == ("wrong", 0)
    assert named in mark.feedback


def test_an_authors_mistake_earns_its_credit_unless_it_is_the_answer():
    part = "parts: [{ask: a, mistakes: [{answer: a^2, feedback: Squared., credit: 25%}]}]"
    slipped, coinciding = (last_mark(f"params: {{a: {a}}}, {part}", str(a * a)) for a in (3, 1))
    assert (slipped.status, slipped.points, slipped.feedback) == ("partial", 0.25, "Squared.")
    assert (coinciding.status, coinciding.feedback) == ("correct", "")
