import json

import pytest

from problemgen import solve
from tests.making import DATA

_FILE = json.loads((DATA / "cases" / "solver.json").read_text(encoding="utf-8"))
CASES = next(value for value in _FILE.values() if isinstance(value, list))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_values(case):
    for source, tolerance in (("published", 0.025), ("recomputed", 1e-6)):
        if expected := case[source]:
            solved = solve(case["system"], input=case["input"], ask=list(expected))
            for ask, value in expected.items():
                is_number = isinstance(value, int | float)
                assert solved[ask].value == (pytest.approx(value, rel=tolerance, abs=0) if is_number else value), ask
