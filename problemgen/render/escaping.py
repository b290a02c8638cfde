"""Plain text as it must be written in Typst and in LaTeX to be printed as typed."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from problemgen.render.formula.symbols import ALIASES, COMMAND_FOR

_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\u200b\ufeff\ufffe\uffff]")
_BREAKS = re.compile("[\t-\r\x85\u2028\u2029]+")
_TYPST_SIGNS = re.compile(r"[\\#$*_`<>@\[\]~/=+\-]|\.(?=\.)|(?<=\d)\.(?!\d)")
_QUOTES = re.compile("['\"]")

# Signs that TeX's text fonts lack, and how to set them all the same.
_TEX_SIGNS = {
    **{character: rf"\ensuremath{{{name}}}" for character, name in COMMAND_FOR.items() if character not in "ı…†‡±×÷¬"},
    **{character: rf"\ensuremath{{{ALIASES[character]}}}" for character in "−\N{OHM SIGN}\N{INCREMENT}"},
    **{raised: rf"\textsuperscript{{{sign}}}" for raised, sign in zip("⁰⁴⁵⁶⁷⁸⁹⁺", "0456789+", strict=True)},
    **{lowered: rf"\textsubscript{{{digit}}}" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "⁻": r"\textsuperscript{\ensuremath{-}}",
    "√": r"\ensuremath{\surd}",
    "\N{THIN SPACE}": r"\,",
    "\N{NARROW NO-BREAK SPACE}": r"\,",
}

# PyLaTeX lets these through, and TeX would print other signs for them or join them into ligatures.
_TEX_KEYBOARD = {
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
}
_TEX_FOR = _TEX_SIGNS | _TEX_KEYBOARD
# A whole Greek word is matched first, and so left for a text font.
_TEX_SPECIAL = re.compile(f"[\u0386-\u03ce]{{3,}}|[{''.join(map(re.escape, _TEX_FOR))}]")


def one_line(text: str) -> str:
    """Without line breaks or control characters, and with accents joined to their letters."""
    return unicodedata.normalize("NFC", _BREAKS.sub(" ", _UNPRINTABLE.sub("", text)))


def typst_text(text: str, *, curl_quotes: bool = False) -> str:
    """For Typst's markup mode."""
    escaped = _TYPST_SIGNS.sub(r"\\\g<0>", one_line(text))
    return escaped if curl_quotes else _QUOTES.sub(r"\\\g<0>", escaped)


def typst_string(text: str) -> str:
    """For Typst's code and math modes, with its quotes."""
    return '"' + one_line(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


@lru_cache(maxsize=4096)
def latex_text(text: str, *, curl_quotes: bool = False) -> str:
    from pylatex.utils import escape_latex

    text = one_line(text)
    if curl_quotes:
        text = re.sub(r'(?:^|(?<=[\s(\[]))"(?=\w)', "“", text).replace('"', "”")
        text = re.sub(r"(?<=[\s(\[])'", "‘", text).replace("'", "’")
    escaped = _TEX_SPECIAL.sub(lambda found: _TEX_FOR.get(found[0], found[0]), escape_latex(text)).replace(",,", ",{},")
    # LuaTeX joins hyphens into a dash even across braces; a lone hyphen needs none.
    return escaped.replace("{-}{-}", r"-\kern0pt{-}").replace("{-}", "-").replace("--", r"-\kern0pt-")
