import pytest

from tests.making import variant_of


@pytest.mark.parametrize(
    ("signal", "text", "added"),
    [
        ("10*step", "Take a system.", "the step $r(t) = 10 u(t)$"),
        ("10*step", "Find its step response.", "the step $r(t) = 10 u(t)$"),
        ("A*step", "A step is applied.", "the step $r(t) = 3 u(t)$"),
        ("-2*step", "A step of size 2 is applied.", "the step $r(t) = -2 u(t)$"),
        ("ramp", "An input is applied.", "a unit ramp"),
        ("10*step", "A step of 10 is applied.", None),
        ("A*step", "It is switched onto << A >> volts.", None),
        ("ramp", "A unit ramp is applied.", None),
    ],
)
def test_an_input_that_the_text_leaves_out_is_stated(signal, text, added):
    keys = {"params": {"A": "3"}, "system": "5/(s+5)", "input": signal, "text": text, "parts": ["response"]}
    assert variant_of(keys).statement.partition(" The input is ")[2] == (f"{added}." if added else "")


@pytest.mark.parametrize(
    ("feedback", "text", "added"),
    [
        ("2", "A loop has $G = << forward >>$.", " The negative feedback path is $H(s) = 2$."),
        ("h", "A loop has $G = << forward >>$ and a sensor.", " The negative feedback path is $H(s) = 3$."),
        ("2", "A loop has $G = << forward >>$ and a sensor.", " The negative feedback path is $H(s) = 2$."),
        ("1", "Take $G = << forward >>$.", " The loop has unity negative feedback."),
        ("2", "A loop has $G = << forward >>$ and $H = 2$.", ""),
        ("h", "A loop has $G = << forward >>$ and a sensor of gain << h >>.", ""),
    ],
)
def test_a_feedback_path_that_the_text_leaves_out_is_stated(feedback, text, added):
    keys = {"params": {"h": "3"}, "system": {"forward": "1/s", "feedback": feedback}, "text": text, "parts": ["poles"]}
    assert variant_of(keys).statement.split(".", 1)[1] == added


@pytest.mark.parametrize(
    ("keys", "added"),
    [
        (
            "params: {zeta: 0.5, a: 4}, let: {K: (a/zeta/2)^2}, system: {forward: K/(s(s+a))}, parts: [K]",
            r"$\zeta = 0.5$.",
        ),
        ("params: {R: 2, C: 3}, let: {time_constant: R*C}, parts: [time_constant]", "$R = 2$ and $C = 3$."),
        ("params: {overshoot: 20%}, let: {x: -ln(overshoot)}, parts: [x]", r"$M_p = 20\%$."),
        ("params: {a: 4}, setup: {b: a^2}, system: b/(s+b), parts: [{ask: 2*a, prompt: x}]", ""),
    ],
)
def test_with_no_text_the_values_that_formulas_start_from_are_stated_unless_the_system_hides_them(keys, added):
    assert variant_of("{" + keys + "}").statement.partition("Take ")[2] == added


def test_a_part_in_numbers_is_given_what_other_parts_keep_as_a_symbol():
    keys = "params: {K: 5}, system: K/(s + K), text: 'A step drives $K/(s + K)$.'"
    parts = variant_of(f"{{{keys}, parts: [{{ask: poles, in_terms_of: K}}, time_constant]}}").parts
    assert [part.prompt.startswith("Take $K = 5$.") for part in parts] == [False, True]
