"""How much of a key one reading of an answer has right."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from problemgen.expressions.parser import parse
from problemgen.expressions.tree import ExpressionError, Name, Node, Number, names_in, product, total
from problemgen.grading.answers import transforms, words
from problemgen.grading.answers.arithmetic import Point, value_at
from problemgen.grading.answers.closeness import Check, checks_of, is_within, passes
from problemgen.grading.answers.exponentials import terms_of
from problemgen.grading.answers.modes import is_same_response
from problemgen.grading.answers.points import points_for
from problemgen.grading.answers.rationals import rational_of
from problemgen.grading.answers.sets import members_text, read_set, share_of
from problemgen.grading.answers.spelling import plain
from problemgen.grading.answers.values import Asked, UnreadableError, Value, number_text, with_unit
from problemgen.issue.record import Answer, Tolerance

_SAMPLES = tuple(0.0137 * 1.31**step for step in range(26))  # up to about 12


@lru_cache(maxsize=4096)
def key_value(answer: Answer, asked: Asked) -> Value:
    if answer.kind == "infinite":
        return words.MINUS_INFINITY if answer.text.startswith("-") else words.INFINITY
    if answer.kind == "undefined":
        return words.UNDEFINED
    if answer.kind == "word":
        return Value("word", words.standard_word(plain(answer.text)))
    if answer.kind == "set" and (answer.members or not asked.symbols):
        members = [complex(*member) for member in answer.members]
        return Value("set", members_text(members), trees=tuple(map(_tree_of, members)))
    if answer.value is not None and not (asked.variable or asked.symbols):
        return Value("number", with_unit(number_text(answer.value), asked.unit), answer.value)
    try:
        if asked.form == "set":
            return (words.read_special(answer.text, asked) or read_set(plain(answer.text), asked))[0]
        return Value("expression", answer.text, trees=(parse(answer.text),))
    except (ExpressionError, UnreadableError):
        return Value("expression", answer.text, fault="The key is too long to compare with.")


def _tree_of(number: complex) -> Node:
    real, imaginary = (Number(Fraction(part), "") for part in (number.real, number.imag))
    return total(real, product(imaginary, Name("j")))


def share(given: Value, key: Value, asked: Asked, symbol_values: tuple[float, ...], tolerance: Tolerance) -> float:
    """From 0 to 1. Only a set can be partly right."""
    if given.fault or key.fault:
        return 0.0
    if key.kind == "undefined":  # a time that never comes is as well called infinite
        return float(given.kind == "undefined" or given is words.INFINITY or (given.kind == "set" and not given.trees))
    if given.kind != key.kind:
        return 0.0
    if key.kind == "infinite":
        return float(given.number == key.number)
    if key.kind == "word":
        return float(words.closed_up(given.shown) == words.closed_up(key.shown))
    if key.kind == "number":
        return float(is_within(given.number, key.number, tolerance))
    least = 1.0
    for point in points_for(key, asked.symbols, symbol_values):
        try:
            least = min(least, _share_at(given, key, asked, point, tolerance))
        except ArithmeticError:
            return 0.0
        if not least:
            break
    return least


def symbols_left_out(given: Value, key: Value) -> bool:
    """Whether this variant's number was put in for a symbol, which can be close enough where the key barely varies."""
    used = {name for tree in given.trees for name in names_in(tree)}
    return any(name not in used for tree in key.trees for name in names_in(tree))


def _share_at(given: Value, key: Value, asked: Asked, point: Point, tolerance: Tolerance) -> float:
    if key.kind == "set":
        mine, theirs = ([value_at(tree, point) for tree in value.trees] for value in (given, key))
        return share_of(mine, theirs, tolerance)
    if asked.symbols and symbols_left_out(given, key):
        tolerance = Tolerance(relative=1e-9)
    return float(_is_same(given.trees[0], key.trees[0], asked, point, tolerance))


def _is_same(given: Node, key: Node, asked: Asked, point: Point, tolerance: Tolerance) -> bool:
    if not asked.variable:
        wanted = value_at(key, point)
        return passes(given, lambda tree: checks_of(value_at(tree, point), wanted, tolerance), tolerance)
    try:
        terms = terms_of(key, point) if asked.variable == "t" else None
        if terms is None:
            rational_of(key, point)
    except ArithmeticError:
        return _has_same_samples(given, key, asked.variable, point, tolerance)
    if terms is not None:
        return is_same_response(given, terms, point, tolerance)
    if asked.form == "polynomial":
        return transforms.is_same_polynomial(given, key, point, tolerance)
    if asked.form == "transform":
        return transforms.is_same_transform(given, key, point, tolerance)
    return transforms.has_same_residues(given, key, point, tolerance) and transforms.is_expanded(given, key, point)


def _has_same_samples(given: Node, key: Node, variable: str, point: Point, tolerance: Tolerance) -> bool:
    """For a key outside the usual families, such as one with a delay."""
    places, wanted = [], []
    for sample in _SAMPLES:
        try:
            wanted.append(value_at(key, place := {**point, variable: sample}))
        except ArithmeticError:
            continue
        places.append(place)

    def measure(tree: Node) -> list[Check]:
        checks = []
        for index, place in enumerate(places):
            nearby = max(map(abs, wanted[max(0, index - 1) : index + 2]))  # a value at a crossing is no guide
            checks += checks_of(
                value_at(tree, place), wanted[index], Tolerance(absolute=tolerance.margin(nearby)), nearby
            )
        return checks

    return bool(places) and passes(given, measure, tolerance)
