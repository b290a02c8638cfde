"""Numbers and expressions, with the unit that may follow them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from problemgen.expressions.lenient import readings
from problemgen.expressions.printing import to_text
from problemgen.expressions.tokens import plain_spelling
from problemgen.expressions.tree import ExpressionError, Node, Number, product
from problemgen.expressions.units import Unit, conversion, parse_unit, unit_words
from problemgen.grading.answers.arithmetic import value_at
from problemgen.grading.answers.numerals import with_exponent_joined
from problemgen.grading.answers.phrases import without_captions
from problemgen.grading.answers.spelling import names_for
from problemgen.grading.answers.values import Asked, HedgeError, UnreadableError, Value, number_text, with_unit

_PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,20}\.?[0-9]{0,20}|\.[0-9]{1,20})(?:[eE][-+]?[0-9]{1,2})?")
_UNIT_START = re.compile(r"(?<![A-Za-z_])[A-Za-z]|[%°/]|(?<= )1 ?/|[(\[](?=[^()\[\]]+[)\]]$)")
_ANGLE_INSIDE = re.compile(r"[%°]|deg|(?<![ac])(?:sin|cos|tan) ?[0-9.]+ ?$", re.IGNORECASE)
_IN_RADIANS = re.compile(r"pi|°|deg|a(?:rc)?(?:sin|cos|tan)|(?:sin|cos|tan) ?\^", re.IGNORECASE)
_VARIABLE = re.compile(r"/? ?s(?:\^?[0-9])?", re.IGNORECASE)
_LOST_CARET = re.compile(r"e(?=-[0-9.]*t|\(-)")
_UNIT_STEP = re.compile(r"(?<![0-9.])[1H]\(t\)")
_DECIBELS = re.compile(r"([-+]?[0-9]{1,3}(?:\.[0-9]*)?) ?dB", re.IGNORECASE)
_COUNTED = re.compile(r"(?:type|order)[ -]?(\w+)|(\w+?)(?:(?<=[0-9])(?:st|nd|rd|th))?(?:[ -]?order)?", re.IGNORECASE)
_COUNTS = {
    word: str(number)
    for words in (
        "zero one two three four five six seven eight nine ten",
        "zeroth first second third fourth fifth sixth seventh eighth ninth tenth",
    )
    for number, word in enumerate(words.split())
} | {"unity": "1", "half": "0.5"}
_ROMAN = {"I": "1", "II": "2", "III": "3"}
_PURE_NUMBERS = ("zeta", "order", "system_type")
_LARGEST_FRACTION = 3  # a bare 16.3 in a part that asks for percent is never 1630%


def trees_of(text: str, asked: Asked) -> list[Node]:
    try:
        return readings(text, names_for(asked.symbols, asked.variable))
    except ExpressionError as fault:
        cause = fault.cause.partition("\n")[0].replace("the expression", "the answer")
        cause = re.sub("^this ", "a ", cause)
        if asked.symbols and "is not a name" in cause:
            cause += f" It may use {', '.join(asked.symbols)}."
        raise UnreadableError(cause[0].upper() + cause[1:]) from None


def read_number(text: str, asked: Asked) -> list[Value]:
    if not _PLAIN_NUMBER.fullmatch(text):
        text = _respelled(text, asked)
    if _PLAIN_NUMBER.fullmatch(text):
        return _bare(float(text), text, asked)
    if not asked.unit and (decibels := _DECIBELS.fullmatch(text)):
        level = float(decibels[1])
        return [_number(level if "dB" in asked.prompt else 10 ** (level / 20), "")]
    for amount, unit in unit_splits(text, asked):
        if _ANGLE_INSIDE.search(amount):
            break
        try:
            numbers = _numbers(_in_digits(amount), asked)
        except HedgeError:
            raise
        except UnreadableError:
            continue
        return [value for number in numbers for value in _measured(number, unit, asked)]
    return [value for number in _numbers(text, asked) for value in _bare(number, text, asked)]


def _respelled(text: str, asked: Asked) -> str:
    text = without_captions(text)
    text = re.sub(r"^[(\[]([^()\[\]]+)[)\]]$", r"\1", text)
    text = re.sub(r"^% ?([0-9.]+)$", r"\1%", text)
    if asked.unit != "K":
        text = re.sub(r"^([0-9.]+) ?k$", r"\1e3", text)  # as engineers write 4.7k
    return with_exponent_joined(_in_digits(text))


def read_expression(text: str, asked: Asked) -> list[Value]:
    _refuse_two_signs(text)
    if asked.variable == "t" and "H" not in asked.symbols:
        text = _UNIT_STEP.sub("u(t)", text)
    try:
        trees = scaled_trees(text, asked)
    except UnreadableError:
        if not _in_digits(text).isdecimal():
            raise
        trees = trees_of(_in_digits(text), asked)
    if asked.variable == "t" and _LOST_CARET.search(text):  # 1 - e-5t, as pasted from a typeset page
        trees = [*scaled_trees(_LOST_CARET.sub("e^", text), asked), *trees]
    if asked.form == "number" and asked.unit == "%":
        trees += [product(Number(Fraction(100), "100"), tree) for tree in trees]
    return [Value("expression", to_text(tree), trees=(tree,)) for tree in trees]


def scaled_trees(text: str, asked: Asked) -> list[Node]:
    """The readings of an expression, in the part's unit if another follows it."""
    found: list[Node] = []
    for amount, unit in unit_splits(text, asked):
        # Letters that touch an expression, and its own variable, belong to it.
        apart = amount.endswith((" ", ")", "]")) or len(unit) > 2
        if not apart or (asked.variable and _VARIABLE.fullmatch(unit.removeprefix("1"))):
            continue
        try:
            found = [_scaled(tree, factor) for factor in _factors(unit, asked) for tree in trees_of(amount, asked)]
        except UnreadableError:
            continue
        if found:
            break
    try:
        return trees_of(text, asked) + (found if asked.unit else [])
    except UnreadableError:
        if not found:
            raise
        return found


def unit_splits(text: str, asked: Asked) -> Iterator[tuple[str, str]]:
    """Ways to cut a unit from the end of a text, the longest unit first."""
    for start in _UNIT_START.finditer(text, max(1, len(text) - 40)):
        amount, unit = text[: start.start()], text[start.start() :]
        if unit[0] in "([":
            unit = unit[1:-1].strip()
        if unit and (_is_own_unit(unit, asked) or (parse_unit(unit) and _can_be_unit(amount, unit, asked))):
            yield amount, unit


def _is_own_unit(unit: str, asked: Asked) -> bool:
    """Also true of a label that is no known unit, such as 'widgets'."""
    own = plain_spelling(asked.unit).strip()
    return unit == own or (parse_unit(own) is None and unit.lower().removesuffix("s") == own.lower().removesuffix("s"))


def _can_be_unit(amount: str, unit: str, asked: Asked) -> bool:
    """Where the part names no unit, 5/s is a transform and 2K names a gain."""
    if re.match(r"j\b", unit):
        return False
    if asked.unit:
        return True
    if _VARIABLE.fullmatch(unit):
        return amount.endswith(" ") and unit[0] != "/"
    return len(unit) > 1 or unit in "%°VvAmNFHW"


def _scaled(tree: Node, factor: float) -> Node:
    return tree if factor == 1 else product(Number(Fraction(factor), number_text(factor)), tree)


def _in_digits(text: str) -> str:
    """'zero', 'second order' and 'type II' in digits."""
    text = re.sub(r"(?i)^(?:minus|negative) ", "-", text.strip())
    if not (counted := _COUNTED.fullmatch(text)):
        return text
    count = counted[1] or counted[2]
    return count if count.isdecimal() else _COUNTS.get(count.lower()) or (counted[1] and _ROMAN.get(count)) or text


def _refuse_two_signs(text: str) -> None:
    if "±" in text or "∓" in text:
        raise HedgeError


def _numbers(text: str, asked: Asked) -> list[complex]:
    if _PLAIN_NUMBER.fullmatch(text):
        return [float(text)]
    _refuse_two_signs(text)
    numbers, cause = [], ""
    for tree in trees_of(text, asked):
        try:
            numbers.append(value_at(tree, {}))
        except ZeroDivisionError:
            cause = "The answer divides by zero. For an infinite answer, write inf."
        except ArithmeticError:
            cause = "The answer is too large to work out, or has no value."
    if not numbers:
        raise UnreadableError(cause)
    return list(dict.fromkeys(numbers))


def _number(number: complex, unit: str) -> Value:
    if not math.isfinite(number.real):
        raise UnreadableError("The answer is too large to work out.")
    if number.imag:
        shown = f"{number_text(number.real)} {'-' if number.imag < 0 else '+'} {number_text(abs(number.imag))}j"
        return Value("number", shown, fault="A real number is asked for.")
    return Value("number", with_unit(number_text(number.real), unit), number.real)


def _bare(number: complex, text: str, asked: Asked) -> list[Value]:
    """A number with no unit is in the part's. It may also be a fraction for a percentage, or plainly in radians."""
    values = [_number(number, asked.unit)]
    if asked.unit == "%" and 0 < abs(number) < _LARGEST_FRACTION:
        values.append(_number(number * 100, asked.unit))
    if _IN_RADIANS.search(text) and (ratio := conversion("rad", asked.unit)) and _factor(*ratio) != 1:
        values.insert(0, _number(number * _factor(*ratio), asked.unit))
    return values


def _measured(number: complex, unit: str, asked: Asked) -> list[Value]:
    if factors := _factors(unit, asked):
        face_value = None if factors == [1] else number.real
        return [replace(_number(number * factor, asked.unit), face_value=face_value) for factor in factors]
    wanted = f"The answer is asked for in {unit_words(asked.unit)}." if asked.unit else "The answer has no unit."
    return [replace(_number(number, unit), fault=f"'{unit}' is the wrong kind of unit. {wanted}")]


def _factor(size: Fraction, pi_power: int) -> float:
    return float(size) * math.pi**pi_power if 1e-99 < size < 1e99 and abs(pi_power) < 99 else math.inf


def _factors(unit: str, asked: Asked) -> list[float]:
    """What a number in this unit may be multiplied by to be in the part's. Empty for a unit of the wrong kind."""
    if _is_own_unit(unit, asked):
        return [1]
    typed, own = parse_unit(unit) or Unit(), parse_unit(asked.unit) or Unit()
    if ratio := conversion(unit, asked.unit):
        factors = [_factor(*ratio)]
        if typed.angle != own.angle and abs(ratio[1]) == 1:  # 1/s is also how hertz are written
            factors.append(float(ratio[0] * Fraction(2) ** -ratio[1]))
    elif asked.unit or asked.quantity in _PURE_NUMBERS:
        factors = []
    else:
        factors = _unstated(unit, typed, asked)
    return [factor for factor in dict.fromkeys(factors) if factor < math.inf]


def _unstated(unit: str, typed: Unit, asked: Asked) -> list[float]:
    """The author named no unit, so the key is taken to be in SI, unless the question itself names the one typed."""
    in_si = _factor(typed.size, typed.pi_power)
    named = re.search(rf"\bin (?:{re.escape(unit)}|{re.escape(unit_words(unit))})(?!\w)", plain_spelling(asked.prompt))
    return [1] if named else [in_si, 1] if typed.pi_power else [in_si]
