"""One spelling for the many ways to type a sign, a digit or a symbol."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from problemgen.expressions.lenient import Vocabulary, vocabulary
from problemgen.expressions.tokens import plain_spelling
from problemgen.grading.answers.latex import without_latex

_SIGNS = str.maketrans(
    {
        **dict.fromkeys("º˚∘", "°"),
        **dict.fromkeys("≈≃≅∼≡≒", "="),
        **dict.fromkeys("→⇒⟹⟶∴", "→"),
        **dict.fromkeys("•✕⨯", "*"),
        **dict.fromkeys("٫،、", ","),
        "ˆ": "^",
        "Π": "π",
        "∈": "=",
        "。": ".",
        "٪": "%",
        "\u00ad": "",
    }
)
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹ᵗ⁽](?:[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ᵗ⁽⁾]|[.·˙](?=[⁰¹²³⁴⁵⁶⁷⁸⁹]))*")
_VULGAR_FRACTION = re.compile("([0-9]* ?)([¼-¾⅐-⅞])")
_RESPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\(\+/?-\)|\+ ?/ ?-|\+ or -|\+_|\bplus(?: or | ?/ ?|[ -])minus\b", "±"),
        (r"\bexp ?\^", "e^"),
        (r"- ?/ ?\+", "∓"),
        (r"[-=]+>", "→"),
        (r"~=|=~|==|:=|~", "="),
        (r"(?<=[0-9])\^o\b", "°"),
        (r"(?<=[0-9])( ?[xX*] ?10)(-[0-9]{1,2})(?= ?[A-Za-z%]*$)", r"\1^\2"),  # a superscript lost in pasting
        (r"\|([^|]+)\|", r" abs(\1)"),
    )
]
_ALSO_WRITTEN = {"omega": ("w",), "zeta": ("z", "xi"), "Omega": ("W",)}


def plain(text: str) -> str:
    """On one line, without LaTeX, and in ASCII but for ± ∓ ° ∠ → ∅ and words in other scripts."""
    text = without_latex(re.sub(r"\s*[\r\n]\s*", "; ", text.strip()))
    if not text.isascii():
        text = _SUPERSCRIPT.sub(_lowered, re.sub(r"(?<![0-9.,])0·(?=[0-9])", "0.", text))
        text = _VULGAR_FRACTION.sub(_spelled_fraction, text).translate(_SIGNS)
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), plain_spelling(text))
    text = " ".join(text.split())
    for pattern, replacement in _RESPELLINGS:
        text = pattern.sub(replacement, text)
    return text.strip()


def _lowered(superscript: re.Match[str]) -> str:
    return f"^({unicodedata.normalize('NFKC', re.sub('[·˙]', '.', superscript[0]))})"


def _spelled_fraction(found: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", found[2])
    return f" ({found[1]} + {fraction})" if found[1].strip() else f" ({fraction})"


@lru_cache(maxsize=256)
def names_for(symbols: tuple[str, ...], variable: str) -> Vocabulary:
    """The names that an answer may use. The other variable is known too, so that using it is wrong, not unreadable."""
    spellings = {name: name for name in (variable, *symbols) if name}
    for symbol in symbols:
        for spelling in _spellings(symbol):
            spellings.setdefault(spelling, symbol)
    other = {"s": "t", "t": "s"}.get(variable)
    if other and other not in map(str.lower, spellings):
        spellings[other] = other
    return vocabulary(spellings)


def _spellings(symbol: str) -> list[str]:
    """omega_n as omegan, w_n and wn; K1 and Kp as K_1 and K_p."""
    stem, _, subscript = symbol.partition("_")
    if not subscript and (found := re.fullmatch(r"([A-Za-z]+)([0-9]+)|([A-Z]|w)([a-z])", symbol)):
        stem, subscript = filter(None, found.groups())
    stems = (stem, *_ALSO_WRITTEN.get(stem, ("omega",) if stem == "w" else ()))
    joints = ("", "_") if subscript else ("",)
    return [head + joint + subscript.replace("_", "") for head in stems for joint in joints]


def with_symbols_joined(text: str, symbols: tuple[str, ...]) -> str:
    """Close up 'omega n', which is also how a name of two words is printed."""
    for symbol in symbols:
        if "_" in symbol and symbol.partition("_")[0] not in symbols:
            text = text.replace(symbol.replace("_", " "), symbol)
    return text
