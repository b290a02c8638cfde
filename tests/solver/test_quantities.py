"""Each definition at its edges. The values are worked by hand from the definitions."""

import math

import pytest

from problemgen import InputError, solve
from problemgen.solver.quantities.catalogue import QUANTITIES

PI = math.pi


@pytest.mark.parametrize(
    ("system", "options", "expected"),
    [
        (
            "5/(s+5)",
            {},
            {
                "time_constant": 0.2,
                "rise_time": math.log(9) / 5,
                "delay_time": math.log(2) / 5,
                "settling_time": 0.8,
                "settling_time(5%)": 0.6,
                "settling_time(1%)": math.log(100) / 5,
                "time_to(63.2%)": -math.log(0.368) / 5,
                "peak_time": None,
                "overshoot": 0,
                "peak_value": 1,
                "zeta": None,
                "rise_time(0%, 100%)": None,
                "system_type": 1,
                "velocity_constant": 5,
            },
        ),
        ("5/(s+5)", {"input": "impulse"}, {"initial_value": 5, "final_value": 0, "overshoot": None}),
        ("6/(s+6)", {"input": "8*ramp"}, {"final_value": "inf", "steady_state_error": 8 / 6, "settling_time": None}),
        ("6/(s+6)", {"input": "-t^2"}, {"final_value": "-inf", "steady_state_error": "-inf"}),
        (
            "25/(s^2+6s+25)",
            {},
            {
                "omega_d": 4,
                "sigma": 3,
                "theta": math.acos(0.6),
                "rise_time": (PI - math.acos(0.6)) / 4,
                "overshoot": 100 * math.exp(-0.75 * PI),
                "damping": "underdamped",
                "time_constant": None,
            },
        ),
        (
            "-50/(s^2+6s+25)",
            {"input": "3*step"},
            {"final_value": -6, "peak_time": PI / 4, "undershoot": 0, "peak_value": -6 * (1 + math.exp(-0.75 * PI))},
        ),
        (
            "4/(s^2+4)",
            {},
            {
                "rise_time": PI / 4,
                "peak_time": PI / 2,
                "overshoot": 100,
                "final_value": None,
                "settling_time": None,
                "theta": PI / 2,
                "steady_state_error": None,
            },
        ),
        (
            "9/(s+3)^2",
            {},
            {
                "damping": "critically damped",
                "omega_d": None,
                "residue(-3, 2)": -3,
                "residue(-3)": -1,
                "residue(-3, 3)": None,
                "residue(-1)": None,
                "poles": [[-3, 0], [-3, 0]],
            },
        ),
        ("1/(s^2-s+4)", {}, {"zeta": -0.25, "damping": None, "stability": "unstable", "final_value": None}),
        ("1/(s^2+s-2)", {}, {"omega_n": None, "zeta": None, "final_value": "inf", "dc_gain": -0.5}),
        ("1/s^2", {}, {"stability": "unstable", "dc_gain": "inf"}),
        ("1/(s*(s^2+1))", {}, {"stability": "marginally stable", "final_value": "inf"}),
        ("s/(s+1)^2", {}, {"final_value": 0, "overshoot": None, "zeros": [[0, 0]]}),
        ("(2s+1)/(s+1)^2", {}, {"peak_time": 2, "overshoot": 100 * math.exp(-2)}),
        ("(s+1)/((s+1)(s+2))", {}, {"order": 1, "time_constant": 0.5, "zeros": []}),
        ("3", {}, {"order": 0, "final_value": 3, "rise_time": 0, "true_settling_time": 0, "poles": []}),
        ("1/(s-1)", {"feedback": "(s-1)/(s+2)"}, {"stability": "unstable"}),
        ("(s-1)/(s+2)", {"feedback": "1/(s-1)"}, {"stability": "unstable"}),
        (
            "10/(s*(s+2))",
            {"feedback": "1", "input": "3*t"},
            {
                "system_type": 1,
                "position_constant": "inf",
                "velocity_constant": 5,
                "acceleration_constant": 0,
                "steady_state_error": 0.6,
            },
        ),
        ("5/(s*(s+2))", {"feedback": "1", "input": "ramp"}, {"steady_state_error": 0.4}),
        ("4/(s+1)", {"feedback": "2"}, {"dc_gain": 4 / 9, "position_constant": 0.8, "steady_state_error": 5 / 9}),
        ("pi^2/(s^2+2*pi*s+pi^2)", {}, {"damping": "critically damped", "response(1)": 1 - math.exp(-PI) * (1 + PI)}),
        ("1/((s+sqrt(2))^2*(s+pi))", {"input": "impulse"}, {"residue(-sqrt(2), 2)": 1 / (PI - math.sqrt(2))}),
        ("1/((s+ln(2))^3)", {"input": "impulse"}, {"response(2)": 0.5}),
        ("(s+sqrt(2))/(s^2-2)", {}, {"order": 1}),
        ("1/(s^4+3s^2+1)", {}, {"stability": "marginally stable"}),
        ("1/(s^2+0.000002s+1)", {}, {"true_settling_time/1e6 > 3.91 and true_settling_time/1e6 < 3.913": "yes"}),
        ("1/(s^2+1.9999s+1)", {}, {"overshoot": 0, "peak_time": None}),
        ("1e12/((s+1e-3)*(s+1e9))", {}, {"delay_time": 1000 * math.log(2) + 1e-9}),
        ("1/(s+1)^10", {}, {"delay_time": 9.668714614714, "overshoot": 0, "undershoot": 0}),  # median of Gamma(10)
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_values(system, options, expected):
    solved = solve(system, ask=list(expected), **options)
    for ask, value in expected.items():
        assert solved[ask].value == (pytest.approx(value, rel=1e-10) if isinstance(value, int | float) else value), ask
        assert (solved[ask].reason is None) == (value is not None)


@pytest.mark.parametrize(
    ("system", "options", "ask", "exact"),
    [
        ("20/(s^2+6s+10)", {"feedback": "1"}, "zeta", "sqrt(30)/10"),
        ("20/(s^2+6s+10)", {"feedback": "1"}, "overshoot", "100*exp(-sqrt(21)*pi/7)"),
        ("20/(s^2+6s+10)", {"feedback": "1"}, "poles", "-3 ± sqrt(21)*j"),
        ("1/(s-1)", {"feedback": "(s-1)/(s+2)"}, "characteristic_polynomial", "s^2 + 2*s - 3"),
        ("(s+3)/(s+1)", {"input": "impulse"}, "response", "delta(t) + 2*exp(-t)"),
        ("1/(s+1)", {"input": "5*t^2"}, "input_transform", "10/s^3"),
        ("1/(s^2+1)^2", {"input": "impulse"}, "partial_fractions", "1/(s^2 + 1)^2"),
        ("(1-s)/(s+1)", {}, "delay_time", "ln(4)"),
        ("1/(s^2+s+1)", {}, "delay_time", None),
        ("1/(s^3+2s^2+3s+1)", {}, "poles", None),
    ],
)
def test_exact_forms(system, options, ask, exact):
    assert solve(system, ask=[ask], **options)[ask].exact == exact


@pytest.mark.parametrize(
    ("system", "options", "cause"),
    [
        ("s^2/(s+1)", {}, "improper"),
        ("exp(-2s)/(s+1)", {}, "delay"),
        ("1/(s+1)^11", {}, "limit is 10"),
        ("1/(s+1)^99", {}, "limit on order"),
        ("1/sqrt(s)", {}, "ratio of polynomials"),
        ("0/(s+1)", {}, "is zero"),
        ("1/(s+j)", {}, "real"),
        ("1/(Ts+1)", {}, "'Ts' is not known"),
        ("1", {"feedback": "-1"}, "no transfer function"),
        ("1/(s+1)", {"input": "sin(t)"}, "polynomial in t"),
        ("1/(s+1)", {"input": "1/s"}, "polynomial in t"),
        ("1/(s+1)", {"ask": ["settling_time(5)"]}, "in percent"),
        ("1/(s+1)", {"ask": ["rise_time(90%, 10%)"]}, "lower level"),
        ("1/(s+1)", {"ask": ["overshot"]}, "Did you mean 'overshoot'"),
    ],
)
def test_refusals(system, options, cause):
    with pytest.raises(InputError, match=cause):
        solve(system, **options)


def test_there_are_at_least_twenty_typical_mistakes():
    assert len({slip.feedback for quantity in QUANTITIES.values() for slip in quantity.slips}) >= 20
