"""A table as a grid of text, whichever kind of file it came from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from problemgen.errors import InputError
from problemgen.limits import TABLE_CELLS, TABLE_ROWS
from problemgen.tables.cells import quoted


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """As a spreadsheet would number it."""
    cells: tuple[str, ...]
    """Trimmed. Rows of a text file can differ in length."""

    def cell(self, column: int) -> str:
        """The cell's text, which is empty past the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Table:
    path: Path
    rows: tuple[Row, ...]
    """Every row that is not empty, titles and headers included. There is at least one."""
    delimiter: str | None = None
    """None for a workbook."""
    encoding: str | None = None
    """Python's name for it, such as utf-8-sig, utf-16 or cp1252. None for a workbook."""
    encoding_guessed: bool = False
    sheet: str = ""
    """Its tab's name in a workbook."""
    other_sheets: tuple[Table, ...] = ()
    """The workbook's further sheets that are visible and not empty."""

    @property
    def decimal_comma(self) -> bool:
        """Spreadsheets put semicolons between columns where the comma is the decimal mark."""
        return self.delimiter == ";"

    @property
    def sheets(self) -> tuple[Table, ...]:
        return (self, *self.other_sheets)

    def where(self, row: Row) -> str:
        return f"{self.path}, row {row.number}"


def column_letters(column: int) -> str:
    """A spreadsheet's name for the column at this index: A, B, ..., AA."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def row_list(numbers: Sequence[int]) -> str:
    """'row 3', 'rows 3 and 8', or the first few of many."""
    named = [str(number) for number in numbers[:8]] + ([f"{len(numbers) - 8:,} more"] if len(numbers) > 8 else [])
    return f"row {named[0]}" if len(named) == 1 else f"rows {', '.join(named[:-1])} and {named[-1]}"


def check_size(rows: int, cells: int, path: Path) -> None:
    remedy = "Copy the rows and columns that are in use into a new file."
    if rows > TABLE_ROWS:
        raise InputError(f"the table has more than the limit of {TABLE_ROWS:,} rows. {remedy}", path)
    if cells > TABLE_CELLS:
        raise InputError(f"the table spans more than the limit of {TABLE_CELLS:,} cells. {remedy}", path)


def encoding_notices(table: Table) -> list[str]:
    """If the encoding had to be guessed, a notice with a sample to check the guess by."""
    for row in table.rows if table.encoding_guessed else ():
        for cell in row.cells:
            if not cell.isascii():
                return [
                    f"row {row.number}: the file is not UTF-8, so its encoding was guessed, and gives {quoted(cell)}. "
                    "If that is garbled, save the file again as 'CSV UTF-8' or as .xlsx."
                ]
    return []


def sheet_notices(workbook: Table, used: Table) -> list[str]:
    """A notice that names the sheets that were passed over, if any were."""
    others = ", ".join(quoted(sheet.sheet) for sheet in workbook.sheets if sheet is not used)
    if not others:
        return []
    return [f"only the sheet {quoted(used.sheet)} was read, not {others}. Copy their rows into it if they belong."]
