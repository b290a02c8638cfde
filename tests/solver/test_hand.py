import itertools
import math

import pytest

from problemgen.solver.hand import roundings
from tests.making import variant_of


def both_ways(number):
    unit = 10 ** (math.floor(math.log10(number)) - 2)
    return {math.floor(number / unit + 1e-9) * unit, math.ceil(number / unit - 1e-9) * unit}


def test_roundings():
    assert roundings(4.1231) == pytest.approx((4.12, 4.13))
    assert roundings(-0.0012345) == pytest.approx((-0.00124, -0.00123))
    assert roundings(0.1 + 0.2) == pytest.approx((0.3,))


@pytest.mark.parametrize(("a", "b"), [(7, 17), (6, 30), (3, 11), (5, 8), (2, 19), (9, 23)])
def test_the_tolerance_is_the_worst_hand_calculation_between_one_and_five_percent(a, b):
    def overshoot(zeta, pi):
        return math.exp(-zeta * pi / math.sqrt(1 - zeta**2))

    results = [
        result
        for omega, pi in itertools.product(both_ways(math.sqrt(b)), (math.pi, 3.14))
        for zeta in both_ways(a / (2 * omega))
        for result in both_ways(overshoot(zeta, pi))
    ]
    worst = max(abs(result / overshoot(a / (2 * math.sqrt(b)), math.pi) - 1) for result in results)
    tolerance = variant_of(f"{{system: {b}/(s^2+{a}s+{b}), parts: [overshoot]}}").parts[0].tolerance
    assert tolerance.relative == pytest.approx(min(max(worst, 0.01), 0.05), abs=1e-4)


def test_a_function_whose_poles_lie_close_gets_a_wider_tolerance():
    plain, touchy = (
        variant_of(f"{{system: {system}, parts: [response]}}").parts[0] for system in ("2/(s^2+3s+2)", "23/(s^2+9s+23)")
    )
    assert plain.tolerance.relative == 0.01 < touchy.tolerance.relative <= 0.05
