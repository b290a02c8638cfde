"""Sets of poles or zeros: reading them, and the share of one that is right."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from problemgen import limits
from problemgen.expressions.printing import to_text
from problemgen.expressions.tree import Node
from problemgen.grading.answers import phrases
from problemgen.grading.answers.arithmetic import value_at
from problemgen.grading.answers.closeness import is_within
from problemgen.grading.answers.numerals import with_points
from problemgen.grading.answers.quantities import scaled_trees
from problemgen.grading.answers.values import Asked, HedgeError, UnreadableError, Value, number_text
from problemgen.issue.record import DecimalMark, Tolerance

_MOST_READINGS = 8
_SEPARATOR = re.compile(
    r"""[,;&] | \b(?:and|or)\b
      | (?<=[0-9ij)])\ (?=[spz]_?[0-9]*\ ?=)
      | (?<=[0-9][ij])\ (?=-?[0-9.]+\ ?[-+]\ ?[0-9.]+[ij])
      | (?<=[0-9][ij]\))\ (?=\()""",
    re.IGNORECASE | re.VERBOSE,
)
_SUBSCRIPTS = re.compile(r"\b([spzr]|lambda)_?\(?[0-9](?: ?[,/] ?(?:\1_?)?[0-9])+\)? ?=", re.IGNORECASE)
_INTRODUCTION = re.compile(
    r"^(?:(?:an?|the|one|two|both|real|complex|conjugate|poles?|zero(?:e?s)?|roots?) )*at ", re.I
)
_ENCLOSED = re.compile(r"(?:[^=:]*[=:])? ?[({\[](.*)[)}\]]")
_REPEATS = {"double": 2, "twice": 2, "repeated": 2, "both": 2, "triple": 3, "thrice": 3, "quadruple": 4}
_REPEAT = re.compile(
    rf"""\(?\b(?:an?\ )?(?P<word>{"|".join(_REPEATS)})\b(?:\ (?:real\ )?(?:poles?|zero(?:e?s)?|roots?))?\)?
       | \(?\b(?:(?:with|of)\ )?(?:multiplicity|mult\.?|order)\ (?:of\ |=\ )?(?P<order>[1-9])\)?
       | \(\ ?[x*]\ ?(?P<before>[2-9])\ ?\) | \(\ ?(?P<after>[2-9])\ ?(?:[x*]|times)\ ?\) | \ x(?P<bare>[2-9])$""",
    re.IGNORECASE | re.VERBOSE,
)
_COMMA_BEFORE_REPEAT = re.compile(rf", ?(?=(?:{'|'.join(_REPEATS)}|multiplicity [1-9])(?: pole| root)?$)", re.I)
_PLAIN_MEMBER = r"[-+]?(?:[0-9./]+(?:[-+±](?:[0-9.]*[ij]|[ij][0-9.]+))?)"
_SPACED_MEMBERS = re.compile(rf"{_PLAIN_MEMBER}(?: {_PLAIN_MEMBER})+")
_POLAR = re.compile(r"∠(.*)$")


def with_commas_settled(text: str, decimal: DecimalMark) -> list[list[str]]:
    """As `with_points`, but a comma between digits may also part two members, so each text may have that twin."""
    text = _COMMA_BEFORE_REPEAT.sub(" ", _SUBSCRIPTS.sub("s =", text))
    if decimal == "auto" and ";" in text:
        decimal = "comma"
    try:
        pointed = with_points(text, decimal)
    except UnreadableError:
        return [[text]]
    settled = decimal == "comma" or re.search(r",0[0-9]", text)
    return [[variant] if settled or variant == text else [variant, text] for variant in pointed]


def read_set(text: str, asked: Asked) -> list[Value]:
    members = [member for piece in _pieces(text) for member in _members(piece, asked)]
    if not 0 < len(members) <= limits.POLYNOMIAL_DEGREE:
        raise UnreadableError(f"Give a list of up to {limits.POLYNOMIAL_DEGREE} values, such as -1, -2 ± 3j.")
    # A student who leaves out a bracket does so alike in every member.
    values = []
    for choice in range(min(_MOST_READINGS, max(map(len, members)))):
        trees = tuple(member[min(choice, len(member) - 1)] for member in members)
        with suppress(ArithmeticError):
            values.append(Value("set", _shown(trees, asked), trees=trees, with_or=" or " in text.lower()))
    if not values:
        raise UnreadableError("One of the values divides by zero or is too large to work out.")
    return values


def _pieces(text: str) -> list[str]:
    pieces = phrases.split_outside_brackets(text, _SEPARATOR)
    if len(pieces) == 1 and (enclosed := _ENCLOSED.fullmatch(text)):
        inner = _pieces(enclosed[1]) if text.count("(") < limits.EXPRESSION_DEPTH else []
        pieces = inner if len(inner) > 1 else pieces
    if len(pieces) == 1 and _SPACED_MEMBERS.fullmatch(last := pieces[0].rpartition("=")[2].strip()):
        return last.split()
    return pieces


def _members(piece: str, asked: Asked) -> list[list[Node]]:
    """The members that one piece of the list stands for, each with its readings."""
    count = 1
    if repeat := _REPEAT.search(piece):
        word = next(filter(None, repeat.groups())).lower()
        count = _REPEATS.get(word) or int(word)
        piece = (piece[: repeat.start()] + piece[repeat.end() :]).strip()
    *working, last = phrases.links(_INTRODUCTION.sub("", piece)) or [""]
    members = _both_signs(_INTRODUCTION.sub("", last), asked)
    for link in working:
        if not phrases.is_label(link) and not asked.symbols and _disagree(link, members, asked):
            raise HedgeError
    return members * count


def _both_signs(text: str, asked: Asked) -> list[list[Node]]:
    text = _POLAR.sub(r"*exp(j*(\1))", text)
    signed = (text.replace("±", upper).replace("∓", lower) for upper, lower in ("+-", "-+"))
    return [scaled_trees(variant, asked) for variant in dict.fromkeys(signed)]


def _disagree(link: str, members: list[list[Node]], asked: Asked) -> bool:
    try:
        earlier = [value_at(tree, {}) for member in _both_signs(link, asked) for tree in member]
        later = [value_at(tree, {}) for member in members for tree in member]
    except (UnreadableError, ArithmeticError):
        return False
    return not any(abs(one - other) <= 0.05 * abs(one) for one in earlier for other in later)


def _shown(trees: tuple[Node, ...], asked: Asked) -> str:
    return ", ".join(map(to_text, trees)) if asked.symbols else members_text([value_at(tree, {}) for tree in trees])


def members_text(members: Sequence[complex]) -> str:
    """With each conjugate pair as -2 ± 3.46j."""
    waiting, pieces = list(members), []
    while waiting:
        member = waiting.pop(0)
        sign = "-" if member.imag < 0 else "+"
        if member.imag and member.conjugate() in waiting:
            waiting.remove(member.conjugate())
            sign = "±"
        real, imaginary = number_text(member.real), number_text(abs(member.imag)) + "j"
        both = f"{real} {sign} {imaginary}" if member.real else sign.strip("+") + imaginary
        pieces.append(both if member.imag else real)
    return ", ".join(pieces) or "none"


def share_of(given: Sequence[complex], wanted: Sequence[complex], tolerance: Tolerance) -> float:
    """Right members over the larger of the two counts. A repeated member may be given once if none is wrong."""
    if not given or not wanted:
        return float(len(given) == len(wanted))
    pairs = sorted(
        (abs(member - target), index, place)
        for index, member in enumerate(given)
        for place, target in enumerate(wanted)
        if is_within(member.real, target.real, tolerance) and is_within(member.imag, target.imag, tolerance)
    )
    partners: dict[int, int] = {}
    for _, index, place in pairs:
        if index not in partners and place not in partners.values():
            partners[index] = place
    right = len(partners)
    if right == len(given):
        found = Counter(wanted[place] for place in partners.values())
        right = sum(wanted.count(target) if times == 1 else times for target, times in found.items())
    return right / max(len(wanted), len(given))
