"""Units as people write them: reading, converting and setting them."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from problemgen.expressions.printing import text_latex
from problemgen.expressions.tokens import plain_spelling

_LONGEST = 60


@dataclass(frozen=True, slots=True)
class Unit:
    """`size` × π^`pi_power` of the SI unit."""

    size: Fraction = Fraction(1)
    pi_power: int = 0
    dimension: tuple[int, ...] = (0, 0, 0, 0, 0, 0)
    """Powers of s, m, kg, A, K and °C. The last two stay apart, since no factor turns one into the other."""
    angle: int = 0
    """The power of radians, which come and go freely beside any other dimension: 1/s is rad/s."""

    def times(self, other: Unit, power: int = 1) -> Unit:
        return Unit(
            self.size * other.size**power,
            self.pi_power + other.pi_power * power,
            tuple(mine + theirs * power for mine, theirs in zip(self.dimension, other.dimension, strict=True)),
            self.angle + other.angle * power,
        )


def _si(s: int = 0, m: int = 0, kg: int = 0, a: int = 0, *, size: Fraction | int = 1) -> Unit:
    return Unit(Fraction(size), dimension=(s, m, kg, a, 0, 0))


# Symbol, size, the prefixes it takes, its name and that name's plural, and other spellings.
_TABLE = (
    ("s", _si(1), "munp", "second seconds", "sec secs seg sek"),
    ("min", _si(1, size=60), "", "minute minutes", "mins"),
    ("h", _si(1, size=3600), "", "hour hours", "hr hrs"),
    ("Hz", Unit(Fraction(2), 1, _si(-1).dimension, 1), "kMGm", "hertz hertz", "cps"),
    ("rpm", Unit(Fraction(1, 30), 1, _si(-1).dimension, 1), "k", "rpm rpm", ""),
    ("rad", Unit(angle=1), "kmMu", "radian radians", "rads rd"),
    ("deg", Unit(Fraction(1, 180), 1, angle=1), "", "degree degrees", "° degs"),
    ("rev", Unit(Fraction(2), 1, angle=1), "", "revolution revolutions", "revs cycle cycles"),
    ("%", Unit(Fraction(1, 100)), "", "percent percent", "pct"),
    ("m", _si(m=1), "kcmun", "metre metres", "meter meters"),
    ("g", _si(kg=1, size=Fraction(1, 1000)), "km", "gram grams", ""),
    ("N", _si(-2, 1, 1), "kMm", "newton newtons", ""),
    ("Pa", _si(-2, -1, 1), "kM", "pascal pascals", ""),
    ("J", _si(-2, 2, 1), "kmMu", "joule joules", ""),
    ("W", _si(-3, 2, 1), "kmMu", "watt watts", ""),
    ("A", _si(a=1), "kmun", "ampere amperes", "amp amps"),
    ("V", _si(-3, 2, 1, -1), "kmu", "volt volts", ""),
    ("Omega", _si(-3, 2, 1, -2), "kMm", "ohm ohms", ""),
    ("F", _si(4, -2, -1, 2), "munp", "farad farads", ""),
    ("H", _si(-2, 2, 1, -2), "mun", "henry henries", "henrys"),
    ("K", Unit(dimension=(0, 0, 0, 0, 1, 0)), "", "kelvin kelvins", ""),
    ("degC", Unit(dimension=(0, 0, 0, 0, 0, 1)), "", "°C °C", "celsius"),
)
_PREFIXES = {
    "G": (9, "giga"),
    "M": (6, "mega"),
    "k": (3, "kilo"),
    "c": (-2, "centi"),
    "m": (-3, "milli"),
    "u": (-6, "micro"),
    "n": (-9, "nano"),
    "p": (-12, "pico"),
}
_SIGNS = {"Omega": "Ω", "deg": "°", "degC": "°C"}
_SIGN_LATEX = {"Ω": r"\Omega", "μ": r"\mu", "°": r"{}^{\circ}", "%": r"\%", "*": r"\cdot", " ": r"\,"}
_RESPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?i)(?:°|\bdeg(?:rees?)?) ?(?:c|celsius)\b", "degC"),
        (r"(?i)\bper ?cent\b", "%"),
        (r"(?i)\bper\b", "/"),
        (r"\b(mu|micro|milli|kilo|mega|[kM](?= Omega| [Oo]hm))[ -]", r"\1"),
        (r"\b(N|V|kg)(?=(?:m|s|ms)\b|m2)", r"\1 "),  # Nm, Ns/m, kgm^2
        (r"(?<=N )ms\b(?=/rad|$)", "m s"),
        (r"\brads(?=\^|-1)", "rad s"),
        (r"\br/s\b", "rad/s"),
    )
]
_PIECE = re.compile(
    r"\s*(?:(?P<sign>[/()*.-]|1(?=\s*/))|(?P<name>[A-Za-z]+|[%°])"
    r"(?:\s*\^\s*[({]?\s*(?P<power>[-+]?[0-9])\s*(?:(?<=[({].)[)}]|(?<=[({]..)[)}])?|(?P<bare>-[1-3]|[23]))?)"
)


@dataclass(frozen=True, slots=True)
class _Entry:
    unit: Unit
    sign: str
    singular: str
    plural: str


def _spellings() -> dict[str, _Entry]:
    entries: dict[str, _Entry] = {}
    for symbol, unit, prefixes, names, others in _TABLE:
        singular, plural = names.split()
        spellings = [symbol, singular, plural, *others.split()]
        sign = _SIGNS.get(symbol, symbol)
        entries |= dict.fromkeys(spellings, _Entry(unit, sign, singular, plural))
        for prefix in prefixes:
            exponent, word = _PREFIXES[prefix]
            scaled = replace(unit, size=unit.size * Fraction(10) ** exponent)
            entry = _Entry(scaled, prefix.replace("u", "μ") + sign, word + singular, word + plural)
            for start in (prefix, word, "mu") if prefix == "u" else (prefix, word):
                entries |= {start + spelling: entry for spelling in spellings}
    return entries


_EXACT = _spellings()
_ANY_CASE = {spelling.lower(): entry for spelling, entry in reversed(_EXACT.items())}


@lru_cache(maxsize=1024)
def _factors(text: str) -> tuple[tuple[_Entry, int], ...] | None:
    """Each named unit with its power. All that follows a slash is below it, as in J/kg K."""
    if len(text) > _LONGEST:
        return None
    text = plain_spelling(text).replace("**", "^").strip()
    for pattern, replacement in _RESPELLINGS:
        text = pattern.sub(replacement, text)
    factors, position = [], 0
    sides = [1, 1]  # the side of the line that each open bracket is on, and then the present one
    while position < len(text):
        if not (piece := _PIECE.match(text, position)):
            return None
        position = piece.end()
        if name := piece["name"]:
            if not (entry := _EXACT.get(name) or _ANY_CASE.get(name.lower())):
                return None
            factors.append((entry, sides[-1] * int(piece["power"] or piece["bare"] or 1)))
        elif piece["sign"] == "/":
            sides[-1] = -sides[-2]
        elif piece["sign"] == "(":
            sides.append(sides[-1])
        elif piece["sign"] == ")" and len(sides) > 2:
            sides.pop()
        elif piece["sign"] == ")" or (piece["sign"] == "-" and not factors):
            return None
    finished = len(sides) == 2 and not text.endswith(("/", "*", "-")) and bool(factors) == bool(text)
    return tuple(factors) if finished else None


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit | None:
    """None for a unit that is not known. No text at all is the unit of a plain number."""
    if (factors := _factors(text)) is None:
        return None
    unit = Unit()
    for entry, power in factors:
        unit = unit.times(entry.unit, power)
    return unit


@lru_cache(maxsize=1024)
def conversion(source: str, target: str) -> tuple[Fraction, int] | None:
    """To convert, multiply by the fraction and by π to the power. None if a unit is unknown or they differ in kind."""
    old, new = parse_unit(source), parse_unit(target)
    if old is None or new is None:
        return None
    ratio = old.times(new, -1)
    if any(ratio.dimension) or (ratio.angle and not any(old.dimension)):
        return None
    return ratio.size, ratio.pi_power


@lru_cache(maxsize=256)
def unit_latex(unit: str) -> str:
    """Upright math, in the order that the author wrote it."""
    unit = " ".join(unit.split())
    if _factors(unit) is None:
        return text_latex(unit)
    text = re.sub(r" ?([*/^]) ?", r"\1", plain_spelling(unit).replace("**", "^"))
    pieces = re.findall(r"\^\([^)]*\)|\^\{[^}]*\}|\^[-+]?[0-9]|(?<=[A-Za-z])-?[0-9]|[A-Za-z]+|.", text)
    return "".join(_piece_latex(piece, alone=len(pieces) == 1) for piece in pieces)


def _piece_latex(piece: str, *, alone: bool) -> str:
    if piece != "1" and (power := re.search(r"-?[0-9]", piece)):
        return f"^{{{power[0]}}}"
    if piece in _EXACT and (alone or _EXACT[piece].sign != "°"):
        piece = _EXACT[piece].sign
    signs = {**_SIGN_LATEX, ".": r"\cdot", "-": r"\cdot"}
    return "".join(
        rf"\mathrm{{{run}}}" if run.isascii() and run.isalpha() else _closed(signs.get(run, run))
        for run in re.findall("[A-Za-z]+|.", piece)
    )


def _closed(latex: str) -> str:
    """A command in braces, so that no letter can run into it."""
    return f"{{{latex}}}" if latex[-1].isalpha() else latex


def unit_words(unit: str) -> str:
    """As in "give it in radians per second"; the unit itself where words would be no clearer."""
    factors = _factors(unit)
    if not factors or any(abs(power) != 1 for _, power in factors):
        return unit
    above = [entry for entry, power in factors if power > 0]
    below = [entry.singular for entry, power in factors if power < 0]
    if not above:
        return unit
    return " per ".join(["-".join([*(entry.singular for entry in above[:-1]), above[-1].plural]), *below])
