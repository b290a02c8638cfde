"""Writing tables in which people's text stays text."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from problemgen.tables.cells import guarded, printable

Cell = str | int | float | None

_LONGEST_WORKBOOK_TEXT = 32_767


@dataclass(frozen=True, slots=True)
class Style:
    number_format: str = "General"
    fill: str | None = None
    bold: bool = False


@dataclass(frozen=True, slots=True)
class Styled:
    value: Cell
    style: Style


@dataclass(frozen=True, slots=True, kw_only=True)
class Worksheet:
    name: str
    header: Sequence[str]
    rows: Iterable[Sequence[Cell | Styled]]
    widths: Sequence[float]
    """For each column, in characters."""
    frozen_columns: int = 0


def write_csv(path: Path, rows: Iterable[Sequence[Cell]], *, delimiter: str = ",", encoding: str | None = None) -> None:
    """Write rows that `read_table` reads back, and of which a spreadsheet runs nothing.

    The default encoding is UTF-8, with a byte-order mark only if Excel would misread the text without one.
    """
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter).writerows([_csv_text(cell) for cell in row] for row in rows)
    text = buffer.getvalue()
    path.write_bytes(text.encode(encoding or ("utf-8" if text.isascii() else "utf-8-sig"), errors="replace"))


def _csv_text(cell: Cell) -> str:
    if cell is None:
        return ""
    return guarded(cell) if isinstance(cell, str) else f"{cell:.15g}"


def write_workbook(path: Path, sheets: Iterable[Worksheet]) -> None:
    """Write an .xlsx file, a row at a time. Text is always stored as text, never as a formula, link or number."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    workbook = Workbook(path, {"constant_memory": True, "tmpdir": path.parent, "nan_inf_to_errors": True})
    for sheet in sheets:
        _write_sheet(workbook, sheet)
    try:
        workbook.close()
    except FileCreateError as error:
        raise error.args[0] from None  # the OSError beneath, which callers know how to explain


def _write_sheet(workbook: Any, sheet: Worksheet) -> None:
    page = workbook.add_worksheet(sheet.name)
    for column, width in enumerate(sheet.widths):
        page.set_column(column, column, width)
    page.freeze_panes(1, sheet.frozen_columns)
    page.set_landscape()
    page.repeat_rows(0)
    heading = workbook.add_format({"bold": True, "bg_color": "#E8ECF1", "bottom": 1, "text_wrap": True})
    for column, text in enumerate(sheet.header):
        page.write_string(0, column, text, heading)
    # The Text format keeps a cell from turning into a formula or a date when someone edits it.
    as_text = workbook.add_format({"num_format": "@"})
    formats: dict[Style, Any] = {}
    row = 0
    for row, cells in enumerate(sheet.rows, 1):
        for column, cell in enumerate(cells):
            value, look = cell, None
            if isinstance(cell, Styled):
                value = cell.value
                look = formats.get(cell.style) or formats.setdefault(cell.style, _format(workbook, cell.style))
            if isinstance(value, str):
                page.write_string(row, column, _workbook_text(value), look or as_text)
            elif value is not None:
                page.write_number(row, column, value, look)
    page.autofilter(0, 0, row, len(sheet.header) - 1)
    page.ignore_errors({"number_stored_as_text": f"A1:XFD{row + 1}"})


def _format(workbook: Any, style: Style) -> Any:
    fill = {"bg_color": style.fill} if style.fill else {}
    return workbook.add_format({"num_format": style.number_format, "bold": style.bold, **fill})


def _workbook_text(text: str) -> str:
    text = printable(text)[: _LONGEST_WORKBOOK_TEXT - 1]
    # The library writes text between <r> and </r> into the file unescaped, as its own markup.
    return text + " " if text.endswith("</r>") else text
