"""Finding a student's sheet from what a file calls them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from problemgen.issue.codes import tidy_code
from problemgen.issue.record import Record, Sheet
from problemgen.tables.headings import folded
from problemgen.tables.people import identifier

_GROUPED_DIGITS = re.compile(r"[0-9]{1,3}(?:[,. '][0-9]{3})+")


class StudentIndex:
    """Each lookup gives a sheet only if it is the one sheet that fits."""

    def __init__(self, record: Record) -> None:
        sheets = record.sheets
        self.only_copy = sheets[0] if len(sheets) == 1 and sheets[0].anonymous else None
        """The sheet that the whole class had, if just one unnamed copy was built."""
        self._sheets = {sheet.student: sheet for sheet in sheets}
        self._codes = {sheet.code: sheet for sheet in sheets}
        known_as = [(alias, sheet.student) for sheet in sheets for alias in (sheet.student, *sheet.aliases)]
        self._ids = _grouped((_plain(student), student) for student in self._sheets)
        self._aliases = _grouped((_plain(alias), student) for alias, student in known_as)
        self._id_numbers = _grouped((_number(student), student) for student in self._sheets)
        self._alias_numbers = _grouped((_number(alias), student) for alias, student in known_as)
        self._mailboxes = _grouped((_plain(alias).rpartition("@")[0], student) for alias, student in known_as)
        self._names = _grouped((_name_key(sheet.name), sheet.student) for sheet in sheets)

    def by_identifier(self, text: str) -> Sheet | None:
        """By id, email, username or other alias, in any case, with or without leading zeros."""
        if text in self._sheets:
            return self._sheets[text]
        plain, number = _plain(text), _number(text)
        nobody: set[str] = set()
        return self._only(
            self._ids.get(plain)
            or self._aliases.get(plain, nobody) | self._id_numbers.get(number, nobody)
            or self._alias_numbers.get(number)
            or self._mailboxes.get(plain)
            or self._aliases.get(plain.rpartition("@")[0])
        )

    def by_code(self, text: str) -> Sheet | None:
        return self._codes.get(tidy_code(unicodedata.normalize("NFKC", text)))

    def by_name(self, text: str) -> Sheet | None:
        """Whatever the order of its words, its case and its accents."""
        return self._only(self._names.get(_name_key(text)))

    def _only(self, students: set[str] | None) -> Sheet | None:
        return self._sheets[next(iter(students))] if students and len(students) == 1 else None


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, set[str]]:
    groups: dict[str, set[str]] = {}
    for key, student in pairs:
        if key:
            groups.setdefault(key, set()).add(student)
    return groups


def _plain(text: str) -> str:
    return identifier(unicodedata.normalize("NFKC", text)).casefold().replace(" ", "")


def _number(text: str) -> str:
    """The digits that a spreadsheet keeps of an id that is a number; empty for any other id."""
    digits = folded(text) if _GROUPED_DIGITS.fullmatch(text) else _plain(text)
    return digits.lstrip("0") or "0" if digits.isdecimal() else ""


def _name_key(name: str) -> str:
    return " ".join(sorted(filter(None, map(folded, re.split(r"[\s,-]+", name)))))
