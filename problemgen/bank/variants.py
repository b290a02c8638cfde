"""Drawing a problem's variants, and dealing them out."""

from __future__ import annotations

import heapq
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from problemgen.bank.draws import Draws
from problemgen.bank.problem import Problem
from problemgen.errors import InputError

# Running out of patience is always an error and never a different draw, so speed cannot change a sheet.
_PATIENCE_SECONDS = 4.0


def unmet_condition(problem: Problem, params: dict[str, str]) -> int | None:
    """The index of the first `require` that these params break."""
    graph = problem.written_graph(params) if problem.require else None
    for index, condition in enumerate(problem.require):
        with problem.blaming(problem.place.at("require", index), "require", params):
            if graph and not graph.holds(condition):
                return index
    return None


def allowed_variants(problem: Problem, seed: str) -> Iterator[int]:
    """The index of each variant that meets every `require`, once, in the seed's order."""
    refusals: Counter[int] = Counter()
    found, last_found = 0, time.process_time()
    for tried, index in enumerate(Draws(seed, problem.id).every_below(problem.space.size), 1):
        unmet = unmet_condition(problem, problem.space.point(index)) if problem.require else None
        if unmet is None:
            yield index
            found, last_found = found + 1, time.process_time()
            continue
        refusals[unmet] += 1
        if time.process_time() - last_found > _PATIENCE_SECONDS and tried < 0.7 * problem.space.size:
            raise _unmet(problem, refusals, found)
    if not found:
        raise _unmet(problem, refusals, found)


def _unmet(problem: Problem, refusals: Counter[int], found: int) -> InputError:
    index = refusals.most_common(1)[0][0] if found else max(refusals)
    tried, size = refusals.total() + found, problem.space.size
    scope = f"the {size:,} variants" if tried == size else f"{tried:,} variants tried, out of {size:,},"
    others = " together with the conditions before it" if len(refusals) > 1 else ""
    return InputError(
        f"problem '{problem.id}': {f'only {found}' if found else 'none'} of {scope} can meet "
        f"'{problem.spec.require[index]}'{others}. Loosen it, or choose params that meet it more often.",
        problem.place.at("require", index),
    )


def deal(problem: Problem, seed: str, seats: Sequence[int], issued: Counter[int]) -> list[int]:
    """A variant for each seat, which is a student's place in the class. `issued` counts those already held.

    Each seat has a variant of its own while they last, whoever else takes this problem. Then the least used go out.
    """
    order = list(islice(allowed_variants(problem, seed), max(seats) + 1))
    dealt = {seat: order[seat] for seat in seats if seat < len(order) and not issued[order[seat]]}
    uses = issued + Counter(dealt.values())
    queue = sorted((uses[index], place) for place, index in enumerate(order))
    for seat in seats:
        if seat not in dealt:
            count, place = queue[0]
            heapq.heapreplace(queue, (count + 1, place))
            dealt[seat] = order[place]
    return [dealt[seat] for seat in seats]


def count_variants(problem: Problem, most_tried: int) -> tuple[int, bool]:
    """How many variants meet every `require`, and whether that is a count rather than an estimate from a sample."""
    size = problem.space.size
    if not problem.require:
        return size, True
    sample = list(islice(Draws("count", problem.id).every_below(size), most_tried))
    met = sum(unmet_condition(problem, problem.space.point(index)) is None for index in sample)
    return met * size // len(sample), len(sample) == size
