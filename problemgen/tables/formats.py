"""What the workbook library does not tell: how far a sheet reaches, and how its cells are shown.

Without this, 16.3% would be read as 0.163, the id 007 as 7, and a cell that shows #NAME? as empty.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from problemgen.tables.table import check_size

PERCENT = "%"
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_LITERALS = re.compile(r'"[^"]*"|\\.|_.|\[[^\]]*\]')
_ADDRESS = re.compile(r"([A-Z]{1,3})([0-9]+)")

Place = tuple[int, int]
"""Row and column, from 0."""


@dataclass(slots=True)
class SheetFormats:
    cells: int = 0
    """How many the sheet spans, from A1."""
    numbers: dict[Place, str] = field(default_factory=dict)
    """PERCENT, or as many zeros as a whole number is padded to."""
    failed: dict[Place, str] = field(default_factory=dict)
    """For a cell whose formula gave no value: what was typed, or else the error that it shows."""


def read_formats(archive: ZipFile, path: Path) -> dict[str, SheetFormats]:
    """By sheet name. A sheet that reaches too far is refused here, before the library lays it out in memory."""
    scan = _open_document_formats if "content.xml" in archive.namelist() else _excel_formats
    sheets, cells = {}, 0
    for name, formats in scan(archive, path):
        sheets[name], cells = formats, cells + formats.cells
        check_size(0, cells, path)
    return sheets


def _excel_formats(archive: ZipFile, path: Path) -> Iterator[tuple[str, SheetFormats]]:
    styles = _styles(archive)
    targets = {
        link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/")
        for link in _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    }
    for sheet in _elements(archive, "xl/workbook.xml", "sheet"):
        if member := targets.get(_attributes(sheet).get("id")):  # a macro module has none
            yield sheet.get("name", ""), _sheet_formats(archive, member, styles, path)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.items()}


def _elements(archive: ZipFile, member: str, *tags: str) -> Iterator[Element]:
    """Each element with one of these tags, emptied once it has been used."""
    with archive.open(member) as file:
        for _, element in iterparse(file):
            if _local(element.tag) in tags:
                yield element
                element.clear()


def _styles(archive: ZipFile) -> dict[str, str]:
    """The number format of each cell style that has one that matters."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    codes = dict(_BUILT_IN_FORMATS)
    styles = {}
    for group in _elements(archive, "xl/styles.xml", "numFmts", "cellXfs"):
        for index, entry in enumerate(group):
            if _local(entry.tag) == "numFmt":
                codes[entry.get("numFmtId", "")] = entry.get("formatCode", "")
                continue
            code = _LITERALS.sub("", codes.get(entry.get("numFmtId", ""), "")).partition(";")[0]
            if PERCENT in code or re.fullmatch("0{2,30}", code):
                styles[str(index)] = PERCENT if PERCENT in code else code
    return styles


def _sheet_formats(archive: ZipFile, member: str, styles: dict[str, str], path: Path) -> SheetFormats:
    formats = SheetFormats()
    row, column, height, width = 0, -1, 0, 0
    for element in _elements(archive, member, "c", "row"):
        if _local(element.tag) == "row":
            row, column = int(element.get("r", row + 1)), -1
            continue
        address = _ADDRESS.fullmatch(element.get("r", "").upper())
        row, column = (int(address[2]) - 1, _column_index(address[1])) if address else (row, column + 1)
        if not len(element):
            continue
        if row >= height or column >= width:
            height, width = max(height, row + 1), max(width, column + 1)
            formats.cells = height * width
            check_size(height, formats.cells, path)
        if style := styles.get(element.get("s", "")):
            formats.numbers[row, column] = style
        if len(element) > 1 or element.get("t") == "e" or _local(element[0].tag) == "f":
            content = {_local(child.tag): child.text or "" for child in element}
            if element.get("t") == "e" or not (content.get("v") or element.get("t") == "str"):
                formats.failed[row, column] = content.get("f") or content.get("v", "")
    return formats


def _column_index(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _open_document_formats(archive: ZipFile, path: Path) -> Iterator[tuple[str, SheetFormats]]:
    formats, row, width = SheetFormats(), 0, 0
    for element in _elements(archive, "content.xml", "table", "table-row"):
        if _local(element.tag) == "table":
            yield _attributes(element).get("name", ""), formats
            formats, row, width = SheetFormats(), 0, 0
            continue
        rows = range(row, row + int(_attributes(element).get("number-rows-repeated", 1)))
        row, column = rows.stop, 0
        for cell in element:
            attributes = _attributes(cell)
            columns = range(column, column + int(attributes.get("number-columns-repeated", 1)))
            column = columns.stop
            if len(cell) or "value-type" in attributes:
                width = max(width, column)
                formats.cells = row * width
                check_size(row, formats.cells, path)
                if style := _shown_format("".join(cell.itertext()).strip(), attributes):
                    formats.numbers.update({(down, across): style for down in rows for across in columns})


def _shown_format(shown: str, attributes: dict[str, str]) -> str:
    if attributes.get("value-type") == "percentage":
        return PERCENT
    return "0" * len(shown) if re.fullmatch("0[0-9]{1,29}", shown) else ""
