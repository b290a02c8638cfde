"""Reading .xlsx, .ods and .xls workbooks."""

from __future__ import annotations

import io
import zlib
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from problemgen.errors import InputError
from problemgen.limits import MEGABYTE, WORKBOOK_UNPACKED_BYTES
from problemgen.tables.cells import tidy
from problemgen.tables.formats import PERCENT, SheetFormats, read_formats
from problemgen.tables.table import Row, Table

_SAVE_AGAIN = "Open it in a spreadsheet program and save it as .xlsx or 'CSV UTF-8'."
_OTHER_ARCHIVES = {
    "word/document.xml": "this is a Word document, not a table. Copy its table into a spreadsheet and save that.",
    "Index/Document.iwa": "this is a Numbers file. In Numbers, choose File > Export To > Excel.",
    "xl/workbook.bin": f"this is a binary workbook (.xlsb). {_SAVE_AGAIN}",
}
_DAMAGE = (CalamineError, BadZipFile, ParseError, zlib.error, LookupError, ValueError, EOFError, OSError, RuntimeError)

Value = int | float | str | bool | time | date | datetime | timedelta


def read_workbook(content: bytes, path: Path) -> Table:
    """The first sheet that is visible and not empty, holding the rest."""
    try:
        sheets = list(_sheets(content, path))
    except BaseException as error:
        # The library reports some damage as a Rust panic, whose class cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        cause = "this cannot be read as a workbook: it may be damaged, protected by a password, or not a workbook."
        raise InputError(f"{cause} {_SAVE_AGAIN}", path) from None
    if not sheets:
        raise InputError("the workbook is empty.", path)
    return replace(sheets[0], other_sheets=tuple(sheets[1:]))


def _sheets(content: bytes, path: Path) -> Iterator[Table]:
    formats = _archive_formats(content, path) if content.startswith(b"PK") else {}
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
        for sheet in workbook.sheets_metadata:
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet:
                cells = workbook.get_sheet_by_name(sheet.name)
                if rows := tuple(_rows(cells, formats.get(sheet.name, SheetFormats()))):
                    yield Table(path=path, rows=rows, sheet=sheet.name)


def _archive_formats(content: bytes, path: Path) -> dict[str, SheetFormats]:
    with ZipFile(io.BytesIO(content)) as archive:
        members = set(archive.namelist())
        if not members & {"xl/workbook.xml", "content.xml"}:
            known = (cause for member, cause in _OTHER_ARCHIVES.items() if member in members)
            raise InputError(next(known, "this is a zip archive. Unpack it, and give the table inside."), path)
        if sum(member.file_size for member in archive.infolist()) > WORKBOOK_UNPACKED_BYTES:
            raise InputError(
                f"the workbook unpacks to more than the limit of {WORKBOOK_UNPACKED_BYTES // MEGABYTE} MB. "
                "Save the one sheet that is needed as 'CSV UTF-8'.",
                path,
            )
        # The library would not stop at the sizes that the archive states, so see that they are true.
        if archive.testzip():
            raise BadZipFile
        return read_formats(archive, path)


def _rows(sheet: CalamineSheet, formats: SheetFormats) -> Iterator[Row]:
    grid = sheet.to_python(skip_empty_area=False)
    for (row, column), typed in formats.failed.items():
        grid += [[] for _ in range(row + 1 - len(grid))]
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = grid[row][column] or typed
    for row, values in enumerate(grid):
        cells = tuple(
            tidy(value) if isinstance(value, str) else _text(value, formats.numbers.get((row, column), ""))
            for column, value in enumerate(values)
        )
        if any(cells):
            yield Row(row + 1, cells)


def _text(value: Value, number_format: str) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, int | float):
        return str(value)
    if number_format == PERCENT:
        return f"{100 * value:.15g}%"
    if abs(value) < 1e16 and value == int(value):
        return str(int(value)).zfill(len(number_format))
    return f"{value:.15g}".upper()  # a spreadsheet keeps 15 figures; more would show its binary noise
