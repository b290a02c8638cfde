"""Which column of a gradebook to fill. A wrong guess would overwrite other grades, so any doubt is an error."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from problemgen.errors import InputError, suggestion
from problemgen.lms.gradebook_layouts import Column, Gradebook, number_in
from problemgen.tables.cells import quoted
from problemgen.tables.headings import folded

_WITH_POINTS = re.compile(r"(.*?)\s*/\s*([0-9]+(?:[.,][0-9]+)?)", re.DOTALL)
_MOST_LISTED = 12
_NO_COLUMN = {
    "moodle": "Add a grade item, and export the gradebook again with the display type Real.",
    "brightspace": "Add a numeric grade item, and export the gradebook again with 'Points grade' ticked.",
}


def chosen_column(book: Gradebook, named: str | None, title: str, path: Path) -> Column:
    """`named` is a heading or a part of one. It may end in the column's points, as in 'Quiz 2 /10'."""
    if not book.columns:
        remedy = _NO_COLUMN.get(book.system, "Add one in your LMS, and export the gradebook again.")
        raise InputError(f"it has no column that takes points. {remedy}", path)
    column = _obvious(book, title, path) if named is None else _named(book, named.strip(), path)
    if column.fault:
        raise InputError(f"{quoted(column.title)} cannot be filled: {column.fault}. Then export again.", path)
    if column.points == 0:
        raise InputError(f"{quoted(column.title)} is worth 0 points. Give it its points, and export again.", path)
    return column


def is_empty(cell: str) -> bool:
    return cell in ("", "-")


def _named(book: Gradebook, named: str, path: Path) -> Column:
    exact = _exactly(book, named)
    points = None
    if not exact and (stated := _WITH_POINTS.fullmatch(named)):
        named, points = stated[1], number_in(stated[2])
    found = exact or _exactly(book, named) or [one for one in book.columns if _holds(one.title, named)]
    if len(found) == 1:
        return found[0] if points is None else replace(found[0], points=points)
    if found:
        raise InputError(f"{quoted(named)} could be any of {_listed(book, found)}. Give --column in full.", path)
    near = suggestion(named, [column.title for column in book.columns])
    raise InputError(
        f"no column that takes points is called {quoted(named)}.{near} It has {_listed(book, book.columns)}.", path
    )


def _exactly(book: Gradebook, named: str) -> list[Column]:
    whole = [column for column in book.columns if book.header.cell(column.index) == named]
    return whole or [column for column in book.columns if _words(named) in map(_words, _titles(book, column))]


def _titles(book: Gradebook, column: Column) -> list[str]:
    """Moodle puts the kind of activity in front, as in 'Quiz: Time response'."""
    after_kind = column.title.partition(": ")[2] if book.system == "moodle" else ""
    return [column.title, after_kind] if after_kind else [column.title]


def _obvious(book: Gradebook, title: str, path: Path) -> Column:
    """The column that has the exam's title or its first words ('Quiz 2'), or else the only one, if that is empty."""
    same = _exactly(book, title)
    short = _exactly(book, re.split(r"[:(,–—]| - ", title)[0])
    only = book.columns if len(book.columns) == 1 else ()
    unused = [column for column in only if all(is_empty(row.cell(column.index)) for row in book.students)]
    if len(found := same or short or unused) == 1:
        return found[0]
    raise InputError(
        f"it is not clear which column is for {quoted(title)}. Name it with --column. "
        f"The gradebook has {_listed(book, found or book.columns)}.",
        path,
    )


def _words(text: str) -> str:
    return " ".join(filter(None, map(folded, re.findall(r"[^\W\d_]+|\d+", text))))


def _holds(title: str, named: str) -> bool:
    """As whole words, so that 'Quiz 1' is not found in 'Quiz 10'."""
    return bool(_words(named)) and f" {_words(named)} " in f" {_words(title)} "


def _listed(book: Gradebook, columns: Sequence[Column]) -> str:
    headings = [quoted(book.header.cell(column.index)) for column in columns[:_MOST_LISTED]]
    more = f" and {len(columns) - _MOST_LISTED} more" if len(columns) > _MOST_LISTED else ""
    return ", ".join(headings) + more
