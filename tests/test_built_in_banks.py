"""Every built-in problem, on a seeded few of its variants. `problemgen check` goes through hundreds of each."""

import math
import random
import re
from difflib import SequenceMatcher
from functools import cache

import pytest

from problemgen import check
from problemgen.bank.exams import built_in_banks, load_exam
from problemgen.expressions.floats import compiled
from problemgen.expressions.precise import approximate
from problemgen.expressions.tree import Name, rewritten
from problemgen.grading.answers.judge import judge
from problemgen.grading.marker import Marker
from problemgen.issue.parts import units_of
from problemgen.issue.reopening import reopened
from problemgen.solver.replay import is_plain, program_of
from problemgen.solver.rules import Formula
from tests.making import issued

BANKS = pytest.mark.parametrize("bank", built_in_banks(), ids=lambda path: path.stem)


@cache
def record_of(bank):
    return issued(load_exam(bank), copies=5)


def test_there_are_at_least_forty_problems_each_tagged_by_topic_and_difficulty():
    specs = [problem.spec for bank in built_in_banks() for problem in load_exam(bank).problems.values()]
    assert len({spec.id for spec in specs}) == len(specs) >= 40
    assert [
        spec.id for spec in specs if len({"easy", "medium", "hard"} & set(spec.tags)) != 1 or len(spec.tags) < 2
    ] == []


@BANKS
def test_check_passes_with_no_warning(bank):
    checked = check(bank, sample=8)
    assert (checked.errors, checked.warnings) == ((), ())


@BANKS
def test_the_answers_table_scores_full_marks(bank):
    record = record_of(bank)
    for variant in record.variants.values():
        answers = {part.letter: part.typed_answer for part in variant.parts}
        marks = Marker(record).mark_variant(variant, [1] * len(answers), answers)
        assert {mark.status for mark in marks} == {"correct"}, variant.problem


@BANKS
def test_the_key_as_printed_passes_and_no_typical_mistake_does(bank):
    for variant in record_of(bank).variants.values():
        for part in (part for part in variant.parts if not part.multiple_choice):
            for printed in filter(None, (part.answer.latex, part.answer.rounded)):
                assert judge(printed, part).status == "correct", (variant.problem, printed)
            for mistake in part.mistakes:
                assert judge(mistake.answer.text, part).status != "correct", (variant.problem, mistake)


def cut(number, chance):
    if not number or not math.isfinite(number):
        return number
    unit = 10 ** (math.floor(math.log10(abs(number))) - 2)
    return chance.choice((math.floor, math.ceil))(round(number / unit, 7)) * unit


def by_hand(graph, node, chance, pi, done):
    """The worked solution's formulas again, each cut up or down at its third figure."""
    slots, values = {}, {"pi": pi}
    for index, (part, key) in enumerate(graph.keys_in(node).items()):
        found = graph.finding(key)
        if key not in done:
            exact = approximate(found.value)
            replays = isinstance(found.rule, Formula) and is_arithmetic(graph, found.rule.node)
            kept = found.rule is None or getattr(found.rule, "copied", False)
            done[key] = (
                by_hand(graph, found.rule.node, chance, pi, done) if replays else exact if kept else cut(exact, chance)
            )
        slots[part], values[f"x{index}"] = Name(f"x{index}"), done[key]
    return cut(complex(compiled(rewritten(node, slots.get))(values)).real, chance)


def is_arithmetic(graph, node):
    used = graph.keys_in(node)
    return all(is_plain(graph.finding(key).value) for key in used.values()) and program_of(node, tuple(used))


@BANKS
def test_a_careful_hand_calculation_passes(bank):
    record, chance, tried = record_of(bank), random.Random(1), 0
    for variant in record.variants.values():
        problem = reopened(record, variant.problem)
        for source, part in zip(problem.parts, variant.parts, strict=True):
            graph = problem.part_graph(source, problem.graph(variant.params), variant.params)
            if part.multiple_choice:
                continue
            if part.answer.kind == "number" and is_arithmetic(graph, ask := graph.decided(source.ask)):
                factor = approximate(units_of(graph, source).factor)
                typed = [f"{factor * by_hand(graph, ask, chance, pi, {}):.6g}" for pi in (math.pi, 3.14) * 3]
            else:
                shown = part.answer.rounded or part.answer.latex
                typed = [re.sub(r"[0-9]+\.[0-9]+", lambda digits: f"{cut(float(digits[0]), chance):f}", shown)]
            for text in typed:
                assert judge(text, part).status == "correct", (variant.problem, variant.params, part.letter, text)
                tried += 1
    assert tried


def test_where_an_lms_offers_a_choice_the_key_is_not_the_option_most_like_the_others():
    def centre(options):
        return max(
            options, key=lambda one: sum(SequenceMatcher(None, one.text, other.text).ratio() for other in options)
        )

    parts = (part for bank in built_in_banks() for one in record_of(bank).variants.values() for part in one.parts)
    guesses = [
        centre(part.options).right for part in parts if len(part.options) == 4 and part.form not in ("number", "word")
    ]
    assert len(guesses) > 200
    assert sum(guesses) / len(guesses) < 0.4  # chance is 0.25
