"""Which fonts can set a text. Typst prints a box for a missing letter and says nothing, except under PDF/UA."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from problemgen.errors import counted
from problemgen.issue.record import Sheet
from problemgen.render.escaping import one_line, typst_string

if TYPE_CHECKING:
    import typst

REMEDY = "Install a font that has them, such as the Noto font for that script, and build again"

_ALWAYS_THERE = re.compile("[\0-\u017e−–—‘’“”…]+")
_FAVOURITES = ("Noto Serif", "Noto Naskh", "Source Han Serif", "Times", "DejaVu Serif", "Noto Sans", "Arial", "DejaVu")
_MOST_LISTED = 10
_useful_families: list[str] = []


@cache
def compiler(system: bool) -> typst.Compiler:
    """With the engine's own fonts, and perhaps this computer's, which take a moment to find."""
    import typst

    return typst.Compiler(font_paths=_font_book(system))


@cache
def _font_book(system: bool) -> typst.Fonts:
    import typst

    return typst.Fonts(include_system_fonts=system)


def missing_characters(text: str, *, system: bool) -> str:
    """Those that the embedded engine would print as boxes."""
    return "".join(sign for sign in sorted(set(_ALWAYS_THERE.sub("", text))) if not _has_glyph(sign, system))


@lru_cache(maxsize=4096)
def system_family(text: str) -> str | None:
    """One font on this computer that has all of a text, for TeX, which does not look for one by itself."""
    if missing_characters(text, system=True):
        return None
    for family in (*_useful_families, *_system_families()):
        if _can_set(text, f"font:{typst_string(family)},fallback:false", system=True):
            if family not in _useful_families:
                _useful_families.append(family)
            return family
    return None


def with_printable_names(
    sheets: Sequence[Sheet], printable: Callable[[str], bool], files: str
) -> tuple[list[Sheet], list[str]]:
    """The sheets with a blank for each name or id that would come out as boxes, and a warning that lists them."""
    kept, affected = [], []
    for sheet in sheets:
        name = sheet.name if printable(one_line(sheet.name)) else ""
        student = sheet.student if printable(one_line(sheet.student)) else ""
        if (name, student) != (sheet.name, sheet.student):
            affected.append(one_line(f"{sheet.name} (id {sheet.student}, code {sheet.code})").strip())
        kept.append(replace(sheet, name=name, student=student))
    if not affected:
        return kept, []
    listed = "; ".join(affected[:_MOST_LISTED]) + ("; and others" if len(affected) > _MOST_LISTED else "")
    return kept, [
        f"no font on this computer has all the letters in the name or id of {counted(len(affected), 'student')}, "
        f"so {files} have a line to write it on instead: {listed}. {REMEDY}."
    ]


@cache
def _has_glyph(character: str, system: bool) -> bool:
    return _can_set(character, "", system=False) or (system and _can_set(character, "", system=True))


def _can_set(text: str, font: str, *, system: bool) -> bool:
    import typst

    source = f'#set document(title:"-")\n#set text({font})\n#{typst_string(text)}'
    try:
        compiler(system).compile(source.encode(), pdf_standards=["ua-1"])
    except typst.TypstError:
        return False
    return True


@cache
def _system_families() -> list[str]:
    def rank(family: str) -> tuple[bool, int, str]:
        liked = next((at for at, start in enumerate(_FAVOURITES) if family.startswith(start)), len(_FAVOURITES))
        return bool(re.search("Mono|Math|Emoji", family)), liked, family

    families = {font.family for font in _font_book(True).fonts() if font.path}
    # The name goes into a TeX document; and a "last resort" font is one of boxes.
    return sorted((name for name in families if re.fullmatch(r"(?!Last ?Resort)[A-Za-z0-9 -]+", name)), key=rank)
