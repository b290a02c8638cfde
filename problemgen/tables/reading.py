"""Opening a table by what the file holds, whatever its name says."""

from __future__ import annotations

import re
from pathlib import Path

from problemgen.errors import InputError
from problemgen.files import read_bytes
from problemgen.limits import TABLE_BYTES
from problemgen.tables.decoding import decode
from problemgen.tables.delimited import read_delimited
from problemgen.tables.table import Table

_WORKBOOK_STARTS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_OTHER_STARTS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"{\\rtf": "a formatted document",
    b"\x1f\x8b": "a compressed file",
}
_MARKUP = re.compile(r"\s*<(?:!doctype|html|\?xml|table|head|meta|style)\b", re.IGNORECASE)
_BINARY = re.compile(r"[\x01-\x08\x0e-\x19\x1c-\x1f]")
_WANTED = "Give a CSV, TSV or .xlsx file."


def read_table(path: Path) -> Table:
    content = read_bytes(path, TABLE_BYTES)
    if content.startswith(_WORKBOOK_STARTS):
        from problemgen.tables.workbooks import read_workbook

        return read_workbook(content, path)
    for start, kind in _OTHER_STARTS.items():
        if content.startswith(start):
            raise InputError(f"this is {kind}, not a table. {_WANTED}", path)
    decoded = decode(content)
    start_of_text = decoded.text[:4000]
    if len(_BINARY.findall(start_of_text)) > 5 + len(start_of_text) / 50:
        raise InputError(f"this is neither text nor a workbook. {_WANTED}", path)
    if _MARKUP.match(start_of_text):
        raise InputError(
            "this is a web page or an XML file. If a spreadsheet program opens it as a table, save it from there "
            "as .xlsx or 'CSV UTF-8'. If not, download the table again.",
            path,
        )
    rows, delimiter = read_delimited(decoded.text, path)
    if not rows:
        raise InputError("the file is empty.", path)
    return Table(path=path, rows=rows, delimiter=delimiter, encoding=decoded.encoding, encoding_guessed=decoded.guessed)
