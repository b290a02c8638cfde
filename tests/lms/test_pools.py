import pytest

from problemgen.lms.pools import groups_of, pools_of
from tests.lms.samples import FAST, LAG, LOOP, record_of

OTHER = LAG.replace("id: lag", "id: other")


def test_overlapping_picks_never_offer_a_problem_twice():
    entries = [
        "loop",
        {"pick": 1, "from": ["lag", "fast"], "points": 3},
        {"pick": 1, "from": ["lag", "fast", "other"], "points": 7},
    ]
    pools = pools_of(record_of(LOOP, LAG, FAST, OTHER, copies=8, entries=entries, shuffle=True))
    assert sorted(problem.name for pool in pools for problem in pool.problems) == ["fast", "lag", "loop", "other"]
    assert [{sum(problem.points) for problem in pool.problems} for pool in pools] == [{5}, {3}, {7}]


def test_unlike_problems_share_the_points_evenly_among_their_groups():
    (pool,) = pools_of(record_of(LOOP, LAG, copies=6, entries=[{"pick": 1, "from": ["loop", "lag"], "points": 5}]))
    groups = groups_of(pool)
    assert [sorted(group.name.split(", ")) for group in groups] == [
        ["lag.a", "loop.a", "loop.c"],
        ["lag.b", "loop.b", "loop.d"],
    ]
    assert [group.points for group in groups] == pytest.approx([2.5, 2.5])
