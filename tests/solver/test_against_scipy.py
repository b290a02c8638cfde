"""Seeded random systems, held against SciPy's simulation."""

import random

import numpy as np
import pytest
from scipy import signal

from problemgen import solve
from problemgen.expressions.floats import compiled
from problemgen.expressions.parser import parse


def random_system(seed, *, stable):
    chance = random.Random(seed)
    bottom = np.array([1])
    while len(bottom) <= 1 + seed % 8:
        sign = 1 if stable else chance.choice((1, 1, -1, 0))
        factor = (
            [1, sign * chance.randint(1, 6)]
            if chance.random() < 0.5
            else [1, sign * chance.randint(1, 4), chance.randint(2, 12)]
        )
        for _ in range(chance.choice((1, 1, 2)) if len(bottom) < 7 else 1):
            bottom = np.polymul(bottom, factor)
    if seed % 3 == 0 and (not stable or max(np.roots(np.polyadd(bottom, [1])).real) < -0.1):
        bottom = np.polyadd(bottom, [1])  # so that it no longer factors
    top = [chance.choice((-3, -1, 1, 2, 5)) for _ in range(chance.randint(1, min(len(bottom), 4)))]
    return top, [int(coefficient) for coefficient in bottom]


def text_of(top, bottom):
    sides = (" + ".join(f"({c})*s^{len(side) - 1 - i}" for i, c in enumerate(side)) for side in (top, bottom))
    return "({})/({})".format(*sides)


@pytest.mark.parametrize("seed", range(40))
def test_the_response_is_real_and_matches_simulation(seed):
    top, bottom = random_system(seed, stable=False)
    times = np.linspace(0, 2, 9)
    source = {"step": np.ones(9), "ramp": times, "2 - 3*t": 2 - 3 * times}
    name = list(source)[seed % len(source)] if seed % 2 else "step"
    exact = solve(text_of(top, bottom), input=name, ask=["response"])["response"].exact
    _, simulated, _ = signal.lsim((top, bottom), source[name], times)
    assert "j" not in exact
    response = compiled(parse(exact))
    assert [response({"t": time}).real for time in times] == pytest.approx(simulated, rel=1e-7, abs=1e-9)


@pytest.mark.parametrize("seed", range(100, 130))
def test_specifications_match_a_fine_simulation(seed):
    top, bottom = random_system(seed, stable=True)
    times = np.linspace(0, 30 / -max(np.roots(bottom).real), 12_000)
    share = signal.step((top, bottom), T=times)[1] * bottom[-1] / top[-1]
    asks = ["overshoot", "undershoot", "true_settling_time(5%)", "delay_time"]
    solved = {ask: one.value for ask, one in solve(text_of(top, bottom), ask=asks).items()}
    outside = np.nonzero(abs(share - 1) > 0.05)[0]
    assert solved["overshoot"] == pytest.approx(100 * max(share.max() - 1, 0), rel=2e-3, abs=1e-3)
    assert solved["undershoot"] == pytest.approx(100 * max(-share.min(), 0), rel=2e-3, abs=1e-3)
    assert solved["true_settling_time(5%)"] == pytest.approx(times[outside[-1]] if len(outside) else 0, abs=times[1])
    assert solved["delay_time"] == pytest.approx(times[np.argmax(share >= 0.5)], abs=times[1])


@pytest.mark.parametrize("seed", range(200, 220))
def test_partial_fractions_add_up_to_the_transform(seed):
    top, bottom = random_system(seed, stable=False)
    expansion = compiled(parse(solve(text_of(top, bottom), ask=["partial_fractions"])["partial_fractions"].exact))
    point = 0.7 + 1.3j
    assert expansion({"s": point}) == pytest.approx(
        np.polyval(top, point) / np.polyval(bottom, point) / point, rel=1e-7
    )
