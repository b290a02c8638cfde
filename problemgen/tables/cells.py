"""The text of one cell: tidied on the way in, made harmless on the way out."""

from __future__ import annotations

import re
import unicodedata

_FORMULA_START = "=+\\-@＝＋－＠"
_GUARDED = re.compile(rf"'+[{_FORMULA_START}0-9]")
_FORMULA = re.compile(rf"[{_FORMULA_START}]")
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')  # how other programs keep the zeros of 007
_PLAIN_NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?%?|-+")
# Even if a spreadsheet did evaluate this, it could reach nothing: it has no cell, link or other function.
_ARITHMETIC = re.compile(r"[+-](?:exp|sqrt|sinh?|cosh?|delta|inf|pi|[ejistu](?![a-z0-9])|[0-9 .,;+\-*/^()±])*")
_ROUNDED_ID = re.compile(r"[0-9][.,][0-9]+E\+[0-9]{2}")
_WHOLE_WITH_POINT = re.compile(r"([0-9]+)[.,]0+")

_EDGES = "\0\ufeff\u200b\u200e\u200f\u202a\u202c\u2060"  # unseen characters that come along with pasted text
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_GAP = re.compile(r"[\x00-\x20\x7f-\xa0\u2028\u2029]+")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def tidy(cell: str) -> str:
    """A cell without the padding and guards that programs put around its text."""
    cell = cell.strip().strip(_EDGES).strip()
    if cell.startswith(("'", "=")):
        if _GUARDED.match(cell):
            cell = cell[1:]
        elif formula := _QUOTED_FORMULA.fullmatch(cell):
            cell = formula[1]
    return cell if cell.isascii() else unicodedata.normalize("NFC", cell)


def guarded(text: str) -> str:
    """Text for a CSV cell that no spreadsheet takes for a formula. `tidy` undoes it."""
    text = printable(text).strip().strip(_EDGES).strip()
    if _GUARDED.match(text):
        return "'" + text
    if not _FORMULA.match(text) or _PLAIN_NUMBER.fullmatch(text):
        return text
    # An apostrophe would show in the cell and trip other readers, so a signed answer gets a space.
    return " " + text if _ARITHMETIC.fullmatch(text) else "'" + text


def printable(text: str) -> str:
    """The text with each character that could steer a terminal, or reverse a line, spelt out as an escape."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


def one_line(text: str) -> str:
    """A name or id with single spaces for its line breaks, tabs and control characters."""
    return _GAP.sub(" ", _COLOUR_CODE.sub("", text)).strip()


def shortened(text: str, length: int = 60) -> str:
    """Someone's text, safe and short enough to stand in a message."""
    text = printable(" ".join(text[: 4 * length].split()))
    return text if len(text) <= length else text[: length - 1] + "…"


def quoted(text: str) -> str:
    return f"'{shortened(text)}'"


def whole_id(text: str) -> str:
    """An id without the '.0' that it gains by passing through a column of numbers."""
    whole = _WHOLE_WITH_POINT.fullmatch(text)
    return whole[1] if whole and not text.endswith("000") else text  # 12.000 may be twelve thousand


def is_rounded_id(text: str) -> bool:
    """Whether this is what a spreadsheet leaves of a long id, such as 2.02612E+11."""
    return bool(_ROUNDED_ID.fullmatch(text))
