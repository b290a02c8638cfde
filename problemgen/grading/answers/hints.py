"""What can be said of a wrong answer without giving the key away."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from problemgen.expressions.units import unit_words
from problemgen.grading.answers.arithmetic import value_at
from problemgen.grading.answers.closeness import is_within
from problemgen.grading.answers.comparing import share, symbols_left_out
from problemgen.grading.answers.exponentials import terms_of
from problemgen.grading.answers.rationals import rational_of
from problemgen.grading.answers.values import Asked, Value
from problemgen.issue.record import Part


def hint(given: Value, key: Value, part: Part, earned: float) -> str:
    if given.fault:
        return given.fault
    if given.kind == "undefined" and key.kind == "infinite":
        return "'Infinite' and 'does not exist' are different answers here."
    if given.kind != key.kind or key.fault:
        return ""
    if given.kind == "number":
        return _number_hint(given, key, part)
    if part.symbols and symbols_left_out(given, key):
        return f"The answer is asked for in terms of {', '.join(part.symbols)}."
    with suppress(ArithmeticError):
        if given.kind == "set":
            return _set_hint(given, key, earned)
        if given.kind == "expression":
            return _function_hint(given, key, part)
    return ""


def _number_hint(given: Value, key: Value, part: Part) -> str:
    if given.face_value is not None and is_within(given.face_value, key.number, part.tolerance):
        return f"Check the unit: as written, this is {given.shown}."
    if given.number and f"{given.number:.6g}" == f"{float(f'{key.number:.2g}'):.6g}":
        return "This is rounded too far. Give more significant figures."
    if part.unit == "rad" and is_within(given.number / 57.29578, key.number, part.tolerance):
        return f"A number with no unit is taken to be in {unit_words(part.unit)}."
    return ""


def _set_hint(given: Value, key: Value, earned: float) -> str:
    members = [value_at(tree, {}) for tree in given.trees]
    if any(all(abs(other - one.conjugate()) > 0.01 * abs(one) for other in members) for one in members):
        return "A complex value comes with its conjugate, and one is missing here."
    if not earned:
        return ""
    if len(given.trees) == len(key.trees):
        return "Only some of these values are right."
    return "There are more values than these." if len(given.trees) < len(key.trees) else "There are too many values."


def _function_hint(given: Value, key: Value, part: Part) -> str:
    as_transform = replace(Asked.of(part), form="transform")
    if part.form == "partial_fractions" and share(given, key, as_transform, part.symbol_values, part.tolerance):
        return "This equals the function, but is not fully expanded into partial fractions."
    if part.form == "polynomial" and rational_of(given.trees[0], {}).degree(-1):
        return "A polynomial is asked for: clear the fractions."
    if part.form == "time_function":
        mine, theirs = (len(terms_of(value.trees[0], {})) for value in (given, key))
        if mine != theirs:
            return "A term is missing." if mine < theirs else "There is a term too many."
    return ""
