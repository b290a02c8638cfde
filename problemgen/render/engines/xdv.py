"""XeTeX's intermediate file. The program that makes a PDF of it will embed any file that a \\special names."""

from __future__ import annotations

import re
from collections.abc import Iterator

_HARMLESS = re.compile(
    rb"""\s*(?:
        (?:color|background|papersize|landscape)\b.*
      | x:\s*(?:scale|bscale|escale|rotate|gsave|grestore|backgroundcolor)\b.*
      | pdf:\s*(?:[be](?:ann|color|content|trans|xobj)|ann|bgcolor|close|code|content|dest|docinfo|docview|literal
                 |m(?:aj|in)orversion|names|obj|outline|pagesize|put|stream|uxobj)\b.*
      | pdf:image\ [\w\ .-]*\((?:\./)?images/[^/\\()$~]+\)
      | dvipdfmx:config\ [Cz]\ \w+
    )\s*""",
    re.VERBOSE | re.DOTALL,
)
_SPECIALS, _FONT_DEFINITIONS = range(239, 243), range(243, 247)
_POSTAMBLE, _NATIVE_FONT, _GLYPHS, _TEXT_AND_GLYPHS = 248, 252, 253, 254
# Bytes that follow each instruction of fixed length. Most come in families of four, with one to four bytes.
_OPERANDS = {132: 8, 137: 8, 139: 44} | {
    first + extra: extra + 1 for first in (128, 133, 143, 148, 153, 157, 162, 167, 235) for extra in range(4)
}
_FLAGS_WITH_A_VALUE = (0x0200, 0x1000, 0x2000, 0x4000)  # colour, extend, slant, embolden


def first_unsafe_special(xdv: bytes) -> str | None:
    """The first that is not known to keep to drawing and to the pictures in images/."""
    return next((text.decode(errors="replace") for text in _specials(xdv) if not _HARMLESS.fullmatch(text)), None)


def _specials(xdv: bytes) -> Iterator[bytes]:
    def number(start: int, size: int) -> int:
        return int.from_bytes(xdv[start : start + size], "big")

    at = 15 + number(14, 1)
    while at < len(xdv) and (code := xdv[at]) != _POSTAMBLE:
        at += 1
        if code in _SPECIALS:
            start = at + code - _SPECIALS.start + 1
            at = start + number(at, start - at)
            yield xdv[start:at]
        elif code in _FONT_DEFINITIONS:
            at += code - _FONT_DEFINITIONS.start + 1 + 12
            at += 2 + number(at, 1) + number(at + 1, 1)
        elif code == _NATIVE_FONT:
            values = sum(bool(number(at + 8, 2) & flag) for flag in _FLAGS_WITH_A_VALUE)
            at += 11 + number(at + 10, 1) + 4 + 4 * values
        elif code in (_GLYPHS, _TEXT_AND_GLYPHS):
            at += 2 + 2 * number(at, 2) if code == _TEXT_AND_GLYPHS else 0
            at += 6 + 10 * number(at + 4, 2)
        else:
            at += _OPERANDS.get(code, 0)
