"""Text with commas, semicolons or tabs between its cells."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from problemgen.errors import InputError
from problemgen.limits import TABLE_BYTES
from problemgen.tables.cells import tidy
from problemgen.tables.headings import role_of
from problemgen.tables.quoting import are_separate_rows, swallowed_rows
from problemgen.tables.table import Row, check_size

_DELIMITERS = "\t;,|"  # a tie goes to the one less likely to be part of a cell
_DECLARATION = re.compile(r'"?sep=([^\w"\r\n])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_CODE_FENCE = re.compile(r"\s*```\w*(\r?\n.*)```\s*", re.DOTALL)
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_SAMPLE_ROWS = 60
_SAMPLE_LENGTH = 500_000


def read_delimited(text: str, path: Path) -> tuple[tuple[Row, ...], str]:
    """The rows that are not empty, and the delimiter."""
    # The module's own limit is on one cell, and one student's essay must not stop the whole file.
    csv.field_size_limit(max(csv.field_size_limit(), TABLE_BYTES))
    if fenced := _CODE_FENCE.fullmatch(text):
        text = fenced[1]
    if declared := _DECLARATION.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _find_delimiter(text[:_SAMPLE_LENGTH])
    text = _without_empty_end(text, delimiter)
    lines = max(text.count("\n"), text.count("\r"))
    check_size(lines, lines + text.count(delimiter), path)
    return tuple(_rows(text, delimiter, path)), delimiter


def _records(lines: Iterable[str], delimiter: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _find_delimiter(sample: str) -> str:
    lines = _LINE.findall(sample)

    def evidence(delimiter: str) -> tuple[int, int, int]:
        split = [cells for cells in islice(_records(lines, delimiter), _SAMPLE_ROWS) if len(cells) > 1]
        if not split:
            return (0, 0, 0)
        headings = max(sum(role_of(cell) is not None for cell in cells[:50]) for cells in split)
        width, rows_of_that_width = Counter(map(len, split)).most_common(1)[0]
        return (headings, len(split) + rows_of_that_width, width)

    best = max(_DELIMITERS, key=evidence)
    headings, _, width = evidence(best)
    first = lines[0].strip() if lines else ""
    if not width or (headings < 2 and best not in first and role_of(first) == "name"):
        # One column. Its commas, as in "Last, First", belong to the cells.
        return "\t" if "," in sample else ","
    return best


def _without_empty_end(text: str, delimiter: str) -> str:
    """Spreadsheets can save a million rows of bare delimiters."""
    rest_of_line = _LINE.match(text, len(text.rstrip(delimiter + " \r\n\0\x1a")))
    return text[: rest_of_line.end()].rstrip("\x1a") if rest_of_line else text


def _rows(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    consumed: list[str] = []
    of_several_lines: list[tuple[int, int, tuple[str, ...]]] = []
    widest = 0  # of the rows that have a line each

    def lines() -> Iterator[str]:
        for line in _LINE.finditer(text):
            consumed.append(line[0])
            yield line[0]
        consumed.append("\n")  # so that a quotation left open on the last line runs on too
        yield "\n"

    for number, record in enumerate(_records(lines(), delimiter), 1):
        if len(consumed) > 1 and not _well_quoted(consumed, delimiter):
            raise InputError(
                'a quotation mark (") opens a cell here and is not closed, so the rows below would be lost in it. '
                "Remove the mark, or close it.",
                f"{path}, row {number}",
            )
        if len(consumed) > 1:
            of_several_lines.append((number, len(record), tuple(consumed)))
        else:
            widest = max(widest, len(record))
        consumed.clear()
        cells = tuple(cell and tidy(cell) for cell in record)
        if any(cells):
            yield Row(number, cells)
    for number, width, own_lines in of_several_lines:
        # A title above the table says nothing of its width.
        if are_separate_rows(own_lines, delimiter, widest if 2 * widest > width else width):
            raise swallowed_rows(f"{path}, row {number}")


def _well_quoted(lines: list[str], delimiter: str) -> bool:
    try:
        list(_records(lines, delimiter, strict=True))
    except csv.Error:
        return False
    return True
