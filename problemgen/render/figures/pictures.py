"""A figure's Typst markup as a small SVG, PNG or PDF file."""

from __future__ import annotations

import hashlib
import html
import re
import struct
import threading
import zlib
from functools import cache
from typing import TYPE_CHECKING, Literal

from problemgen.errors import InputError
from problemgen.render.escaping import one_line

if TYPE_CHECKING:
    import typst

_PAGE = "#set page(width:auto,height:auto,margin:0pt,fill:white)\n"
_PNG_DENSITY = 2  # device pixels to a CSS pixel
_SIXTEEN_GREYS = bytes(b"0123456789abcdef"[round(grey / 17)] for grey in range(256))
# Neither the compiler nor PDFium may be used from two threads at once.
_LOCK = threading.Lock()


@cache
def _compiler() -> typst.Compiler:
    import typst

    return typst.Compiler(ignore_system_fonts=True)


def _compile(markup: str, kind: Literal["svg", "pdf"]) -> bytes:
    import typst

    try:
        with _LOCK:
            result = _compiler().compile((_PAGE + markup).encode(), format=kind, timestamp=0)
    except typst.TypstError as error:
        raise InputError(f"a figure could not be drawn ({error.message}). Check the math in its labels.") from None
    assert isinstance(result, bytes)  # one page, and no output file
    return result


def pdf(markup: str) -> bytes:
    return _compile(markup, "pdf")


def svg(markup: str, size: tuple[int, int], alt: str) -> str:
    source = _compile(markup, "svg").decode()
    body = source[source.index(">", source.index("<svg")) + 1 :]
    body = re.sub(r' (?:fill-rule="nonzero"|stroke-linecap="butt"|stroke-miterlimit="4"|[xy]="0")', "", body)
    body = re.sub(r' d="([^"]*)"', lambda path: f' d="{_short_path(path[1])}"', body)
    # Ids are shared by a whole page, so each figure gets its own.
    prefix = "f" + hashlib.sha256(markup.encode()).hexdigest()[:7]
    ids = {name: f"{prefix}{index:x}" for index, name in enumerate(re.findall(r' id="([^"]+)"', body))}
    body = re.sub(r'(?<=["#])\w{20,}(?=[")])', lambda name: ids.get(name[0], name[0]), body)
    width, height = size
    title = html.escape(one_line(alt))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width * 0.75:g} {height * 0.75:g}" role="img"><title>{title}</title>'
        + body.replace("xlink:href", "href").strip()
    )


def _short_path(path: str) -> str:
    rounded = re.sub(r"\d+\.\d{3,}", lambda number: f"{round(float(number[0]), 2):g}", path)
    return re.sub(r"(?<=[A-Za-z]) | (?=[-A-Za-z]|$)|(?<![\d.])0(?=\.)", "", rounded)


def png(markup: str, size: tuple[int, int]) -> bytes:
    """Typst's own PNGs are in full colour. Sixteen greys look the same and take a fraction of the bytes."""
    import pypdfium2

    document = pdf(markup)
    width, height = size[0] * _PNG_DENSITY, size[1] * _PNG_DENSITY
    with _LOCK, pypdfium2.PdfDocument(document) as pages:
        bitmap = pages[0].render(scale=_PNG_DENSITY * 96 / 72, grayscale=True)
        digits, stride = bytes(bitmap.buffer).translate(_SIXTEEN_GREYS).decode(), bitmap.stride
        bitmap.close()
    # Each pixel is now a hex digit, and each row starts with a byte that says "no filter".
    rows = bytes.fromhex("".join("00" + digits[row * stride : row * stride + width] for row in range(height)))
    per_metre = round(_PNG_DENSITY * 96 / 0.0254)
    return b"".join(
        (
            b"\x89PNG\r\n\x1a\n",
            _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 4, 0, 0, 0, 0)),
            _chunk(b"pHYs", struct.pack(">IIB", per_metre, per_metre, 1)),
            _chunk(b"IDAT", zlib.compress(rows)),
            _chunk(b"IEND", b""),
        )
    )


def _chunk(name: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + name + content + struct.pack(">I", zlib.crc32(name + content))
