"""Random systems, expanded by SciPy: rounding at the third figure passes, and a wrong or missing term does not."""

import cmath
import random

import numpy as np
import pytest
from scipy import signal

from problemgen.grading.answers.judge import judge
from problemgen.grading.answers.polynomials import roots
from tests.grading.answers.samples import function

SYSTEMS = 60


def systems():
    """The step response's transform, and its (residue, pole) terms with one of each conjugate pair."""
    chance = random.Random(7)
    for _ in range(SYSTEMS):
        damping = chance.randint(1, 9)
        bottom = [1, damping, damping**2 // 4 + chance.choice((-1, 1, 1)) * chance.randint(1, 3) + 0.5]
        for rate in chance.sample((1.3, 11, 17, 40), chance.randint(0, 2)):
            bottom = np.polymul(bottom, [1, rate])
        top, bottom = [chance.randint(1, 5), chance.randint(50, 70)][chance.randint(0, 1) :], [*bottom, 0]
        residues, poles, _ = signal.residue(top, bottom)
        yield top, bottom, [(complex(r), complex(p)) for r, p in zip(residues, poles, strict=True) if p.imag >= 0]


def three(number):
    return f"({number:.3g})"


def twelve(number):
    return f"({number:.12g})"


def in_time(size, pole, digits):
    decay = f"exp({digits(pole.real)}*t)"
    if not pole.imag:
        return f"{digits(size.real)}*{decay}"
    turn = f"({digits(pole.imag)}*t)"
    return f"{decay}*({digits(2 * size.real)}*cos{turn} + {digits(-2 * size.imag)}*sin{turn})"


def with_phase(size, pole, digits):
    if not pole.imag:
        return in_time(size, pole, digits)
    wave = f"cos({digits(pole.imag)}t + {digits(cmath.phase(size))})"
    return f"{digits(2 * abs(size))}e^({digits(pole.real)}t){wave}"


def as_fraction(size, pole, digits):
    if not pole.imag:
        return f"{digits(size.real)}/(s + {digits(-pole.real)})"
    top = f"{digits(2 * size.real)}*s + {digits(-2 * (size * pole.conjugate()).real)}"
    return f"({top})/(s^2 + {digits(-2 * pole.real)}*s + {digits(abs(pole) ** 2)})"


def as_completed_square(size, pole, digits):
    if not pole.imag:
        return as_fraction(size, pole, digits)
    shifted, turn = f"(s + {digits(-pole.real)})", digits(pole.imag)
    below = f"({shifted}^2 + {turn}^2)"
    return f"{digits(2 * size.real)}{shifted}/{below} + {digits(-2 * size.imag)}{turn}/{below}"


def polynomial(coefficients):
    return " + ".join(f"{twelve(size)}*s^{power}" for power, size in enumerate(reversed(coefficients)))


@pytest.mark.parametrize(
    ("form", "keyed", "typed"),
    [
        ("time_function", in_time, in_time),
        ("time_function", in_time, with_phase),
        ("partial_fractions", as_fraction, as_fraction),
        ("partial_fractions", as_fraction, as_completed_square),
        ("transform", None, as_fraction),
        ("transform", None, as_completed_square),
    ],
)
def test_only_rounding_is_forgiven(form, keyed, typed):
    for top, bottom, terms in systems():
        ratio = f"({polynomial(top)})/({polynomial(bottom)})"
        question = function(" + ".join(keyed(*term, twelve) for term in terms) if keyed else ratio, form)
        smallest = min(terms, key=lambda term: abs(term[0]))
        others = [term for term in terms if term != smallest]
        for chosen, status in (
            (terms, "correct"),
            (others, "wrong"),
            ([*others, (smallest[0] * 1.04, smallest[1])], "wrong"),
        ):
            text = " + ".join(typed(*term, three) for term in chosen)
            assert judge(text, question).status == status, (text, question.answer.text)


@pytest.mark.parametrize(
    "expected",
    [
        [-2] * 10,
        [-1, -1, -1, -1.2, -1.2],
        [-1, -1.001, -1.002],
        [-0.001, -1, -1000, -1e6],
        [-1 + 2j, -1 - 2j] * 3 + [5],
        [3j, -3j, 3j, -3j],
        list(range(-10, 0)),
        [-2, -5, -7, -11, -4.5 + 2j, -4.5 - 2j, -6.5 + 1.3j, -6.5 - 1.3j, -7 + 1.7j, -7 - 1.7j],
    ],
)
def test_roots_with_their_repeats(expected):
    def order(root):
        return round(root.real, 4), round(root.imag, 4)

    found = roots(tuple(map(complex, np.poly(expected))))
    assert sorted(found, key=order) == pytest.approx(sorted(map(complex, expected), key=order), rel=1e-7)
    assert {root.conjugate() for root in found} == set(found)
    assert len(set(found)) == len(set(expected))
