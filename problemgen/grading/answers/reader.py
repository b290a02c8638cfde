"""From typed text to the values that it can mean. Nothing here sees the key."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from problemgen import limits
from problemgen.expressions.tree import Name, walk
from problemgen.expressions.units import conversion, parse_unit
from problemgen.grading.answers import phrases, words
from problemgen.grading.answers.comparing import share
from problemgen.grading.answers.effort import bounded
from problemgen.grading.answers.numerals import with_points
from problemgen.grading.answers.quantities import read_expression, read_number
from problemgen.grading.answers.sets import read_set, with_commas_settled
from problemgen.grading.answers.spelling import plain, with_symbols_joined
from problemgen.grading.answers.values import Asked, HedgeError, UnreadableError, Value
from problemgen.issue.record import DecimalMark, Tolerance

_FROM_THE_FILE = {
    "[date]": "A spreadsheet turned this answer into a date, as it does with 1/2. What was typed is not known.",
    "[error]": "A spreadsheet took this answer for a formula and left an error. What was typed is not known.",
    "[two answers]": "The file has two different answers to this part.",
}
_BLANK = re.compile(r"[-_.?\s]*")
_PLUS_MINUS = re.compile(r"\+-|\+ - |-\+")
_NUMERAL = re.compile(r"[-+]? ?[0-9]*\.?[0-9]+")
_AMOUNT = re.compile(_NUMERAL.pattern + r" ?(?![eEx]|pi)[A-Za-z%°/]*")
_PROSE = re.compile(r"(?!.*\b(?:minus|negative|half|twice|times|thousand|million)\b)[^0-9]*[a-z]{3}[^0-9]*", re.I)
_IN_WORKING = Tolerance(relative=0.05)
_RESTATED = Tolerance(relative=0.01)
_MOST_LINKS = 12
_MOST_COMPARED = 3


@dataclass(frozen=True, slots=True)
class Readings:
    """Blank when it has neither values nor a problem."""

    values: tuple[Value, ...] = ()
    """The most natural first."""
    rivals: tuple[Value, ...] = ()
    """What it would mean if its commas marked thousands, where they could."""
    problem: str = ""


@lru_cache(maxsize=512)
@bounded()
def read(text: str, asked: Asked, decimal: DecimalMark) -> Readings:
    try:
        text = prepared(text)
        if not text:
            return Readings()
        text = with_symbols_joined(text, asked.symbols)
        if asked.form == "word":
            return Readings(tuple(words.read_word(text, asked)))
        if not asked.variable:  # in a function, 1/s +-1/(s+5) is a sum
            text = _PLUS_MINUS.sub("±", text)
        if asked.form == "set":
            first, *second = (_distinct(_read_list(texts, asked)) for texts in with_commas_settled(text, decimal))
        else:
            first, *second = (_distinct(_read_statement(variant, asked)) for variant in with_points(text, decimal))
        return Readings(first, second[0] if second else ())
    except UnreadableError as fault:
        return Readings(problem=str(fault))


def prepared(text: str) -> str:
    """In plain spelling and trimmed; empty for a blank."""
    text = text.strip()
    for marker, cause in _FROM_THE_FILE.items():
        if text.startswith(marker):
            raise UnreadableError(cause)
    if len(text) > limits.ANSWER_LENGTH or len(text := plain(text)) > 2 * limits.ANSWER_LENGTH:
        raise UnreadableError(f"The answer is longer than the limit of {limits.ANSWER_LENGTH} characters.")
    return "" if _BLANK.fullmatch(text) else phrases.trimmed(text) or text


def _distinct(values: list[Value]) -> tuple[Value, ...]:
    firsts: dict[tuple[str, float], Value] = {}
    for value in values:
        firsts.setdefault((value.shown, value.number), value)
    return tuple(firsts.values())


def _read_list(texts: list[str], asked: Asked) -> list[Value]:
    values, faults = [], []
    for text in texts:
        try:
            values += _read_members(text, asked)
        except UnreadableError as fault:
            faults.append(fault)
    if not values:
        raise faults[0]
    return values


def _read_members(text: str, asked: Asked) -> list[Value]:
    text = phrases.conclusion(text)
    if special := words.read_special((phrases.links(text) or [""])[-1], asked):
        return special
    try:
        return read_set(text, asked)
    except UnreadableError:
        for core, remark in phrases.remarks(text):
            if _is_comment(remark, asked):
                with suppress(UnreadableError):
                    return words.read_special(core, asked) or read_set(core, asked)
        raise


def _read_statement(text: str, asked: Asked) -> list[Value]:
    """An answer, which may be followed by a comment or by the same value in other words."""
    try:
        whole = _read_alternatives(text, asked)
    except UnreadableError:
        if not (values := _read_before_remark(text, asked)):
            raise
        return values
    could_be_restated = whole[0].kind == "number" and " (" in text  # 1.047 (60°) is also a product
    return _read_before_remark(text, asked) + whole if could_be_restated else whole


def _read_before_remark(text: str, asked: Asked) -> list[Value]:
    for core, remark in phrases.remarks(text):
        with suppress(UnreadableError):
            values = _read_alternatives(core, asked)
            if _is_comment(remark, asked) or _restates(remark, core, values, asked):
                return values
    return []


def _is_comment(remark: str, asked: Asked) -> bool:
    """Words that offer no second value."""
    if phrases.has_doubt(remark) or parse_unit(remark) or not _PROSE.fullmatch(remark):
        return False
    return not _can_be_read(remark, asked)


def _can_be_read(text: str, asked: Asked) -> bool:
    try:
        _read_chain(text, asked)
    except UnreadableError:
        return False
    return True


def _read_alternatives(text: str, asked: Asked) -> list[Value]:
    first, *others = phrases.alternatives(phrases.conclusion(text)) or [""]
    values = _read_chain(first, asked)
    if len(others) > 2 or not all(_restates(other, first, values, asked) for other in others):
        raise HedgeError
    return values


def _restates(other: str, first: str, values: list[Value], asked: Asked) -> bool:
    """True of '60°' after '1.047 rad'. Two different numbers that are written alike are two answers."""
    try:
        others = _read_chain(other, asked)
    except UnreadableError:
        return False
    if values[0].kind == "number" and _digits_blanked(first) == _digits_blanked(other):
        return values[0].number == others[0].number
    return _agree(others, values, asked, _RESTATED)


def _digits_blanked(text: str) -> str:
    return re.sub("[0-9. ]+", "", phrases.links(text)[-1])


def _read_chain(text: str, asked: Asked) -> list[Value]:
    """The last of a chain of equalities. Those before it that can be read must bear it out."""
    links = phrases.links(text)
    if not 0 < len(links) <= _MOST_LINKS:
        raise UnreadableError("No answer could be found in this.")
    if asked.form == "polynomial":
        links = _without_equation(links)
    if len(links) == 2 and links[0][0].isdecimal() and _is_name(links[1], asked):  # 0.907 = tp
        links.pop()
    *working, last = links
    values = _read_link(last, asked)
    for link in working:
        if phrases.is_label(link) and not words.read_special(link, asked):
            continue
        try:
            earlier = [value for value in _read_link(link, asked) if not value.fault]
        except UnreadableError:
            continue
        if earlier and not values[0].fault and not _bears_out(link, last, earlier, values, asked):
            raise HedgeError
    return values


def _is_name(link: str, asked: Asked) -> bool:
    return " " not in link and phrases.is_label(link) and not _can_be_read(link, asked)


def _without_equation(links: list[str]) -> list[str]:
    """A characteristic equation as its polynomial."""
    if len(links) > 1 and _NUMERAL.fullmatch(links[-1]):
        *links, constant = links
        return links if not float(constant.replace(" ", "")) else [f"{links[-1]} - ({constant})"]
    return [link for link in links if link != "0"] or links


def _bears_out(link: str, last: str, earlier: list[Value], values: list[Value], asked: Asked) -> bool:
    rounded = values[0].kind == "number" and all(_AMOUNT.fullmatch(side) for side in (link, last))
    return _agree(earlier, values, asked, Tolerance(max(map(_last_place, (link, last)))) if rounded else _IN_WORKING)


def _last_place(numeral: str) -> float:
    """A unit in the last place of a number, as a share of it."""
    digits = re.sub("[^0-9]", "", numeral).lstrip("0")[:15]
    return min(0.05, max(0.002, 1 / int(digits or 1)))


def _agree(earlier: list[Value], values: list[Value], asked: Asked, tolerance: Tolerance) -> bool:
    if asked.form == "partial_fractions":
        asked = replace(asked, form="transform")
    near_one = (0.6,) * len(asked.symbols)
    return any(
        (one.kind == other.kind == "number" and _are_same_amount(one, other, asked, tolerance))
        or (one.kind == other.kind and share(other, one, asked, near_one, tolerance) == 1)
        for one in earlier[:_MOST_COMPARED]
        for other in values[:_MOST_COMPARED]
    )


def _are_same_amount(one: Value, other: Value, asked: Asked, tolerance: Tolerance) -> bool:
    """Working is often in the unit that ends the chain, or in SI: 180 - 120 = 60°, 1/2000 = 0.5 ms."""
    ratio = conversion(asked.unit, "s") or conversion(asked.unit, "rad") or (1, 0)
    amounts = (other.number, other.face_value, other.number * float(ratio[0]) * 3.14159 ** ratio[1])
    margin = tolerance.margin(one.number)
    return not one.fault and any(amount is not None and abs(amount - one.number) <= margin for amount in amounts)


def _read_link(text: str, asked: Asked) -> list[Value]:
    if special := words.read_special(text, asked):
        return special
    if not (asked.variable or asked.symbols):
        return read_number(text, asked)
    return [_with_right_variable(value, asked) for value in read_expression(text, asked)]


def _with_right_variable(value: Value, asked: Asked) -> Value:
    other = "t" if asked.variable == "s" else "s"
    if asked.variable and Name(other) in walk(value.trees[0]):
        return replace(value, fault=f"A function of {asked.variable} is asked for, but this has {other} in it.")
    return value
