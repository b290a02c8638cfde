"""Letters beyond ASCII in a LaTeX document: which TeX can set them, and in which font."""

from __future__ import annotations

import re
import unicodedata

from problemgen.render.fonts import system_family

# What LaTeX's T1 and TS1 encodings hold, and then what Latin Modern's OpenType fonts add.
_PDFLATEX = "\0-\x7f\xa0-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017eȘșȚț–—‘’‚“”„†‡•…‰‹›€™"
_LATIN_MODERN = _PDFLATEX + "ĦħĿŀƠơƯư\u1ea0-\u1ef9ḌḍḤḥḶḷṂṃṄṅṆṇṚṛṢṣṬṭẀẁẂẃẄẅ"
_BEYOND_PDFLATEX = re.compile(f"[^{_PDFLATEX}]")
_OTHER = f"[^{_LATIN_MODERN}]"
# An accent takes its letter along, and spaces stay within a run so that right-to-left words keep their order.
_RUN = re.compile(f"(?:[^\\W\\d_](?=[\u0300-\u036f]))?{_OTHER}+(?: +{_OTHER}+)*")
_SCRIPTS = frozenset(
    """Arabic Armenian Bengali Devanagari Ethiopic Gujarati Gurmukhi Hebrew Kannada Khmer Lao Malayalam Myanmar Oriya
    Sinhala Syriac Tamil Telugu Thaana Thai Tibetan""".split()  # noqa: SIM905
)


def needs_unicode_tex(source: str) -> bool:
    return not source.isascii() and bool(_BEYOND_PDFLATEX.search(source))


def fontless(source: str) -> list[str]:
    """The runs of letters that no font on this computer has."""
    return [run for run in _RUN.findall(source) if system_family(run) is None] if needs_unicode_tex(source) else []


def with_fonts(source: str) -> str:
    """With a font named for each run of letters that Latin Modern lacks."""
    return _RUN.sub(_in_its_font, source) if needs_unicode_tex(source) else source


def _in_its_font(run: re.Match[str]) -> str:
    family = system_family(run[0])
    if family is None:
        return run[0]
    script = unicodedata.name(run[0][0], "").partition(" ")[0].title()
    options = f"Script={script}" if script in _SCRIPTS else ""
    text = rf"\righttoleft{{{run[0]}}}" if unicodedata.bidirectional(run[0][0]) in ("R", "AL") else run[0]
    return rf"\otherfont{{{family}}}{{{options}}}{{{text}}}"
