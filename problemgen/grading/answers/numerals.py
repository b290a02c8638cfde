"""Decimal commas, thousands separators and mixed numbers."""

from __future__ import annotations

import re

from problemgen.grading.answers.values import UnreadableError
from problemgen.issue.record import DecimalMark

_WITH_COMMAS = re.compile(r"(?<![0-9.])[0-9][0-9.]*(?:,[0-9][0-9.]*)+|(?<![\w).]),[0-9]+")
_SPACED_THOUSANDS = re.compile(r"(?<![0-9.,^/])[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?![0-9])")
_POINTED_THOUSANDS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}(?:\.[0-9]{3}){2,}(?![0-9.,])")
_MIXED_NUMBER = re.compile(r"(?<![\w.,^/])([0-9]{1,9}) ([0-9]{1,3})/([0-9]{1,3})(?![0-9.,^])")
_SPACED_EXPONENT = re.compile(r"^([-+]? ?[0-9.,]+) ?([eE]) ?([-+]?) ?([0-9]+)(?= ?[A-Za-z%/]*$)")

_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?")
_DECIMAL = re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}(?:\.[0-9]{3})+),[0-9]+")


def with_points(text: str, decimal: DecimalMark) -> tuple[str, ...]:
    """The text with its numbers written plainly. If a comma could be either mark: as a decimal, then as thousands."""
    text = _SPACED_THOUSANDS.sub(lambda found: re.sub("[ ']", "", found[0]), text)
    text = _MIXED_NUMBER.sub(_mixed, text)
    if decimal != "point":
        text = _POINTED_THOUSANDS.sub(lambda found: found[0].replace(".", ""), text)
    if "," not in text:
        return (text,)
    numerals = _WITH_COMMAS.findall(text)
    if decimal == "auto" and any(_DECIMAL.fullmatch(one) and not _THOUSANDS.fullmatch(one) for one in numerals):
        decimal = "comma"  # 0,5 elsewhere in the answer settles 1,047
    marks: tuple[DecimalMark, ...] = ("comma", "point") if decimal == "auto" else (decimal,)
    return tuple(dict.fromkeys(_rewritten(text, mark) for mark in marks))


def with_exponent_joined(text: str) -> str:
    """9.07 E -1 as one number."""
    return _SPACED_EXPONENT.sub(r"\1\2\3\4", text)


def _mixed(found: re.Match[str]) -> str:
    return f"({found[1]}+{found[2]}/{found[3]})" if int(found[2]) < int(found[3]) else found[0]


def _rewritten(text: str, mark: DecimalMark) -> str:
    return _WITH_COMMAS.sub(lambda found: _plain_numeral(found[0], mark), text)


def _plain_numeral(numeral: str, mark: DecimalMark) -> str:
    if _DECIMAL.fullmatch(numeral) and mark == "comma":
        return numeral.replace(".", "").replace(",", ".")
    if _THOUSANDS.fullmatch(numeral):
        return numeral.replace(",", "")
    if _DECIMAL.fullmatch(numeral):
        raise UnreadableError(f"'{numeral}' has a comma, but decimals are written with a point here.")
    return numeral
