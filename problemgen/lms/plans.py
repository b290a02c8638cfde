"""An exam as an LMS will put it, and what it loses there, in sentences that name the parts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from problemgen.issue.record import Part, Record
from problemgen.lms.layouts import Abilities, Layout, layouts_of
from problemgen.lms.pools import Pool, is_even, pools_of, problems_in

_MOST_NAMED = 8


@dataclass(frozen=True, slots=True)
class Export:
    losses: tuple[str, ...]
    """What this exam loses in the LMS."""
    steps: tuple[str, ...]
    """How to import the file."""


@dataclass(frozen=True, slots=True)
class Plan:
    """An exam as one LMS will put it."""

    record: Record
    pools: Sequence[Pool]
    layouts: Mapping[str, tuple[Layout, ...]]
    """By problem."""

    @staticmethod
    def of(record: Record, abilities: Abilities) -> Plan:
        pools = pools_of(record)
        return Plan(record, pools, {problem.name: layouts_of(problem, abilities) for problem in problems_in(pools)})

    def parts_where(self, test: Callable[[Part, Layout], object]) -> list[str]:
        """The names of the parts of which some variant passes the test."""
        return [
            problem.part_name(index)
            for problem in problems_in(self.pools)
            for index, layout in enumerate(self.layouts[problem.name])
            if any(test(item.variant.parts[index], layout) for item in problem.items)
        ]


def listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def naming(sentence: str, names: Sequence[str]) -> list[str]:
    """The sentence and the names, or nothing if there are none."""
    return [f"{sentence}: {listed(names)}."] if names else []


def usual_losses(plan: Plan, follow_through_remedy: str = "") -> Iterator[str]:
    record, problems = plan.record, problems_in(plan.pools)
    if record.settings.carried_credit and any(len(problem.points) > 1 for problem in problems):
        yield f"follow-through credit is lost: each part is held to the key alone.{follow_through_remedy}"
    yield from naming(
        "these parts cannot be checked as typed, or may be infinite, and become multiple choice",
        plan.parts_where(lambda part, layout: layout.kind == "choice" and not part.multiple_choice),
    )
    yield from naming(
        "these parts are asked as real and imaginary parts in a stated order",
        plan.parts_where(lambda _, layout: layout.kind == "split"),
    )
    entries = [entry for entry in record.entries if len(entry.problems) > entry.pick]
    issued = {problem.name for problem in problems}
    yield from naming(
        "no sheet drew these problems, so they are left out (build more copies to have them)",
        list(dict.fromkeys(name for entry in entries for name in entry.problems if name not in issued)),
    )
    for pool in plan.pools:
        if len({round(sum(problem.points), 6) for problem in pool.problems}) > 1:
            names = listed([problem.name for problem in pool.problems])
            yield f"{names} share a place in the quiz but differ in points. Give their 'pick' its own 'points:'."
    if any(entry.pick > 1 for entry in entries):
        yield "the problems of a 'pick' are shared out among its questions, so that nobody draws a problem twice."


def single_answer_losses(plan: Plan) -> Iterator[str]:
    """Of an LMS whose questions have one answer each, which is right or wrong."""
    if any(len(problem.points) > 1 for problem in problems_in(plan.pools)):
        yield "each part is a question of its own, and a student draws each with different numbers."
    yield from naming("partial credit is lost", plan.parts_where(_has_partial_credit))
    for pool in plan.pools:
        if len(pool.problems) > 1:
            names = listed([problem.name for problem in pool.problems])
            shared = "" if is_even(pool) else " Their parts differ, so the questions share the points evenly."
            yield f"a student may draw parts from more than one of {names}.{shared}"


def _has_partial_credit(part: Part, layout: Layout) -> bool:
    credits: Iterable[float] = (wrong.credit for wrong in (part.options if layout.kind == "choice" else part.mistakes))
    return any(credits) or (len(part.answer.members) > 1 and not part.multiple_choice)
