import hashlib
from collections import Counter

import pytest

from problemgen import InputError
from problemgen.bank import variants
from problemgen.bank.draws import Draws
from problemgen.bank.variants import count_variants, deal
from tests.making import exam_of


def problem_with(params, *require):
    return exam_of({"params": params, "require": list(require), "parts": ["a"]}).problems["p"]


def test_draws_come_from_a_hash_alone():
    digest = hashlib.shake_256(b'["seed", "p"]1').digest(10)
    assert Draws("seed", "p").below(1000) == int.from_bytes(digest, "big") % 1000


def test_a_shuffle_has_each_number_once():
    order = list(Draws("x").every_below(500))
    assert order != sorted(order) == list(range(500))


def test_no_two_students_share_a_variant_while_there_are_enough():
    problem = problem_with({"a": {"from": 1, "to": 100}}, "a > 40")
    dealt = deal(problem, "seed", range(60), Counter())
    assert sorted(int(problem.space.point(index)["a"]) for index in dealt) == list(range(41, 101))


def test_too_few_variants_are_spread_evenly_across_builds():
    problem = problem_with({"a": [1, 2, 3, 4, 5, 6, 7]})
    first = deal(problem, "seed", range(10), Counter())
    assert set(Counter(first + deal(problem, "seed", range(10, 24), Counter(first))).values()) == {3, 4}


def test_a_seat_keeps_its_variant_whoever_else_takes_the_problem():
    problem = problem_with({"a": {"from": 1, "to": 100}})
    assert deal(problem, "seed", [3, 8], Counter()) == deal(problem, "seed", range(10), Counter())[3::5]


def test_a_range_is_an_exact_grid_with_both_ends():
    space = problem_with({"a": {"from": 0.1, "to": 0.3, "step": 0.1}}).space
    assert [space.point(index)["a"] for index in range(space.size)] == ["0.1", "0.2", "0.3"]


@pytest.mark.parametrize("last", [9, 10**15])
def test_a_require_that_cannot_be_met_is_named_however_large_the_space(monkeypatch, last):
    monkeypatch.setattr(variants, "_PATIENCE_SECONDS", 0.05)
    with pytest.raises(InputError, match="can meet 'a < 0'"):
        deal(problem_with({"a": {"from": 1, "to": last}}, "a > 2", "a < 0"), "seed", [0], Counter())


def test_variants_are_counted_or_else_estimated():
    problem = problem_with({"a": {"from": 1, "to": 3000}}, "a <= 1000")
    assert count_variants(problem, 3000) == (1000, True)
    assert count_variants(problem, 600) == (pytest.approx(1000, rel=0.15), False)
