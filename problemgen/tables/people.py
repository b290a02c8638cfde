"""Finding the columns that say who each row is about."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from problemgen.tables.cells import one_line, whole_id
from problemgen.tables.headings import Role, folded, role_of, spellings
from problemgen.tables.table import Row

_EMAIL = re.compile(r"[^@\s]+@[^@\s.]+\.[^@\s]+")
_NAME = re.compile(r"\D+[ ,]\D+")
_FORM_TIMES = spellings("start time, completion time, startzeit, heure de début, hora de inicio, begintijd")
_SAMPLE_ROWS = 100


@dataclass(frozen=True, slots=True)
class PersonColumns:
    identifiers: tuple[int, ...]
    """Ids, usernames and emails, the best to know a student by first."""
    names: tuple[tuple[int, ...], ...]
    """For each way in which the table gives a name, the columns to join."""
    codes: tuple[int, ...]
    row_numbers: tuple[int, ...]
    """Headed ID, but only counting a form's rows."""

    @property
    def all(self) -> set[int]:
        return {*self.identifiers, *self.codes, *self.row_numbers, *(column for name in self.names for column in name)}

    def name(self, row: Row) -> str:
        joined = (one_line(" ".join(map(row.cell, columns))) for columns in self.names)
        return next(filter(None, joined), "")


def identifier(cell: str) -> str:
    """An id as the student knows it. Brightspace puts # before each."""
    return whole_id(one_line(cell).removeprefix("#"))


def person_columns(header: Row, body: Sequence[Row], taken: Collection[int] = ()) -> PersonColumns:
    """The columns, other than those `taken`, that are recognised by their heading or by holding email addresses."""
    headings = [folded(cell) for cell in header.cells]
    found: dict[Role | None, list[int]] = {}
    counters = (0,) if headings[0] == "id" and _FORM_TIMES.intersection(headings) else ()
    for column, heading in enumerate(header.cells):
        if column not in taken and column not in counters:
            role = role_of(heading) or ("email" if mostly(_EMAIL.fullmatch, column, body) else None)
            found.setdefault(role, []).append(column)
    for column in found.pop("student", []):
        named = found.keys() & {"name", "first", "last"}
        is_name = not named and ("id" in found or mostly(_NAME.fullmatch, column, body))
        found.setdefault("name" if is_name else "id", []).append(column)
    # A bare ID beside a student number or a Canvas login is the LMS's own number, which no student knows.
    ids = sorted(found.get("id", []), key=lambda column: headings[column] in ("id", "userid", "integrationid"))
    identifiers = [*ids, *found.get("username", []), *found.get("email", [])]
    if "sisloginid" in headings:
        identifiers.sort(key=lambda column: not headings[column].startswith("sis"))
    return PersonColumns(tuple(identifiers), _name_columns(found), tuple(found.get("code", [])), counters)


def mostly(test: Callable[[str], object], column: int, body: Sequence[Row]) -> bool:
    """Whether most of the first cells that are filled in a column pass a test."""
    filled = [cell for row in body[:_SAMPLE_ROWS] if (cell := row.cell(column)[:200])]
    return 2 * sum(bool(test(cell)) for cell in filled) > len(filled)


def _name_columns(found: dict[Role | None, list[int]]) -> tuple[tuple[int, ...], ...]:
    whole, first, last = found.get("name", []), found.get("first", [])[:1], found.get("last", [])[:1]
    # Beside Vorname or Prénom, Name and Nom are the last name; beside Apellido, Nombre is the first.
    if whole and bool(first) != bool(last):
        first, last, whole = first or whole[:1], last or whole[:1], whole[1:]
    in_pieces = [(*first, *found.get("middle", [])[:1], *last)] if first or last else []
    return (*((column,) for column in whole), *in_pieces)
