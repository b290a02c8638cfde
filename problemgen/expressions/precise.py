"""Sixty-digit values of exact numbers, which settle signs and equalities that algebra would be slow to prove."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

import mpmath
import sympy
from sympy import Expr, Rational

from problemgen import limits

mp = mpmath.mp.clone()
mp.dps = 60
NEGLIGIBLE = mp.mpf("1e-40")
"""What is left of a sum, as a share of its largest term, when the sum is really zero."""

CACHED = 4096
"""Results that each cache keeps. Variants share many of their numbers, and each number is looked at many times."""

_SMALL_SIZE = 12
_FUNCTIONS = {
    getattr(sympy, name): getattr(mp, name)
    for name in ("exp", "log", "sin", "cos", "tan", "sinh", "cosh", "asin", "acos", "atan", "atan2", "re", "im")
} | {sympy.Abs: abs, sympy.cot: mp.cot, sympy.sign: mp.sign}
_CONSTANTS = {sympy.pi: +mp.pi, sympy.E: +mp.e, sympy.I: mp.j, sympy.oo: mp.inf, -sympy.oo: -mp.inf}


class Packed(sympy.Dummy):  # type: ignore[misc]
    """A long exact number behind one symbol, so that algebra on it stays quick and small."""

    __slots__ = ("content", "number", "size")
    content: Expr
    number: Any
    size: int


class Unknown(sympy.Dummy):  # type: ignore[misc]
    """A name that stays a symbol. Its sample value decides cases, such as whether a system is underdamped."""

    __slots__ = ("number",)
    number: Any


def unknown(name: str, sample: Expr) -> Unknown:
    # A nudge that differs by name keeps two symbols from being equal, or cancelling, by accident.
    nudge = mp.sqrt(2 + sum(index * ord(letter) for index, letter in enumerate(name, 1))) * mp.e / 10**10
    number = precise(sample) * (1 + nudge) or nudge
    symbol = Unknown(name, positive=True) if number > 0 else Unknown(name, negative=True)
    symbol.number = number
    return symbol


def precise(value: Expr) -> Any:
    """The value as an mpmath number, exactly zero where its terms cancel."""
    if value.is_Rational:
        return mp.mpf(value.p) / value.q
    if isinstance(value, Packed | Unknown):
        return value.number
    return _compound(value)


@lru_cache(maxsize=CACHED)
def _compound(value: Expr) -> Any:
    if value.is_Float:
        return mp.mpf(value._mpf_)
    if value in _CONSTANTS:
        return _CONSTANTS[value]
    operands = [precise(operand) for operand in value.args]
    if value.is_Add:
        total = mp.fsum(operands)
        return total if abs(total) > NEGLIGIBLE * max(map(abs, operands)) else mp.zero
    if value.is_Mul:
        return mp.fprod(operands)
    if value.is_Pow:
        return operands[0] ** (int(value.exp) if value.exp.is_Integer else operands[1])
    if value.func in _FUNCTIONS:
        return _FUNCTIONS[value.func](*operands)
    return mp.convert(value.evalf(mp.dps))


def approximate(value: Expr) -> float:
    if value.is_Rational and int(value.p).bit_length() < 1000:
        return float(value.p / value.q)
    return _approximate(value)


@lru_cache(maxsize=CACHED)
def _approximate(value: Expr) -> float:
    return float(precise(value).real)


def sign(value: Expr) -> int:
    number = value.p if value.is_Rational else precise(value).real
    return int(number > 0) - int(number < 0)


def is_zero(value: Expr) -> bool:
    return bool(value.p == 0 if value.is_Rational else precise(value) == 0)


def is_real(value: Expr) -> bool:
    if value.is_Rational or not (number := precise(value)).imag:
        return True
    return bool(abs(number.imag) <= NEGLIGIBLE * abs(number))


def inexact(number: Any) -> Expr:
    """An mpmath number that has no closed form, as a SymPy one."""
    return sympy.Float(number, mp.dps) if number else sympy.S.Zero


def is_constant(value: Expr) -> bool:
    if value.is_Atom:
        return not value.is_Symbol or isinstance(value, Packed)
    return all(map(is_constant, value.args))


@lru_cache(maxsize=CACHED)
def size(value: Expr) -> int:
    """Roughly how many things there are to read in a value. One with no closed form is past every limit."""
    if value.is_Rational:
        is_short_decimal = 10**9 % value.q == 0 and len(str(abs(value.p) % 10**30 * 10**9 // value.q).strip("0")) <= 6
        return 1 if is_short_decimal else 1 + 3 * int(max(int(value.p).bit_length(), int(value.q).bit_length()) // 11)
    if isinstance(value, Packed):
        return value.size
    if value.is_Float:
        return limits.VALUE_SIZE + 1
    if value.is_Pow and value.exp.is_Rational:
        is_long = bool(value.base.is_Integer and value.base.p >= 1000)
        return size(value.base) + int(value.exp != -1) + 3 * is_long
    inner = sum(size(operand) for operand in value.args if not (value.is_Mul and operand == -1))
    return inner + (not (value.is_Add or value.is_Mul))


@lru_cache(maxsize=CACHED)
def operations(value: Expr) -> int:
    """With every shared part written out each time."""
    return 1 + sum(map(operations, value.args)) if value.args else 0


def tidy(value: Expr) -> Expr:
    """A number, or an expression in unknowns, in a form that is short and cheap to go on with."""
    return value if value.is_Atom else _tidy(value)


@lru_cache(maxsize=CACHED)
def _tidy(value: Expr) -> Expr:
    if not is_constant(value):
        return _tidy_symbolic(value)
    if _is_radical(value) or isinstance(value.as_coeff_Mul()[1], Packed):
        return value
    if not is_real(value):
        real, imaginary = value.as_real_imag()
        return tidy(real) + sympy.I * tidy(imaginary)
    number = precise(value).real
    # 1 - exp(-200) is not 1, however many digits agree.
    if not _has_speck(value) and (simple := _recognised(number)) is not None:
        return simple
    if value.has(sympy.Float):
        return inexact(number)
    if size(value) <= 4 * _SMALL_SIZE and _is_algebraic(value):
        value = min(sympy.expand(sympy.radsimp(value)), value, key=size)
        if size(value) <= _SMALL_SIZE:
            return value
    return _packed(value)


@lru_cache(maxsize=CACHED)
def square_root(value: Expr) -> Expr:
    """Of a positive value."""
    return tidy(sympy.sqrt(value))


def _has_speck(value: Expr) -> bool:
    total = abs(precise(value))
    return bool(value.is_Add and any(abs(precise(term)) < 1e-30 * total for term in value.args))


def _is_radical(value: Expr) -> bool:
    """Whether it is a product of a fraction, roots of whole numbers and powers of π."""
    bases = (
        factor.base if factor.is_Pow and factor.exp.is_Rational else factor for factor in sympy.Mul.make_args(value)
    )
    return all(base.is_Rational or base is sympy.pi for base in bases)


def _is_algebraic(value: Expr) -> bool:
    if value.is_Pow:
        return bool(value.exp.is_Rational and value.exp.q <= 2 and _is_algebraic(value.base))
    return bool(value.is_Rational or ((value.is_Add or value.is_Mul) and all(map(_is_algebraic, value.args))))


def _recognised(number: Any) -> Expr | None:
    """The number as a fraction, its root, or its multiple of π, if it is one."""
    if not number:
        return sympy.S.Zero
    if not 1e-9 < abs(number) < 1e9:
        return None
    if (ratio := _fraction(number)) is not None:
        return ratio
    if (ratio := _fraction(number * number)) is not None:
        return square_root(ratio) * (1 if number > 0 else -1)
    if (ratio := _fraction(number / mp.pi)) is not None:
        return ratio * sympy.pi
    return None


def _fraction(number: Any) -> Expr | None:
    """By continued fractions in floating point, and then held to all the digits."""
    rough = rest = float(number)
    (top, bottom), earlier = (1, 0), (0, 1)
    while bottom < 10**6:
        whole = math.floor(rest + 1e-7)
        (top, bottom), earlier = (whole * top + earlier[0], whole * bottom + earlier[1]), (top, bottom)
        if abs(top / bottom - rough) <= 1e-15 * abs(rough):
            return Rational(top, bottom) if abs(number * bottom - top) < NEGLIGIBLE * abs(top) else None
        if rest - whole <= 0:
            return None
        rest = 1 / (rest - whole)
    return None


def _packed(value: Expr) -> Expr:
    coefficient, content = value.as_coeff_Mul()
    if content.is_Atom:
        return value
    number = precise(content).real
    symbol = Packed("n", positive=True) if number > 0 else Packed("n", negative=True)
    symbol.content, symbol.number, symbol.size = content, number, min(size(content), limits.VALUE_SIZE + 1)
    return coefficient * symbol


def _tidy_symbolic(value: Expr) -> Expr:
    if size(value) > 20 * _SMALL_SIZE or not value.has(sympy.Add):
        return value
    # Plain symbols make the cache serve every variant.
    plain = {
        symbol: sympy.Symbol(symbol.name, positive=symbol.is_positive, real=True) for symbol in value.atoms(Unknown)
    }
    return _shortest(value.xreplace(plain)).xreplace({new: old for old, new in plain.items()})


@lru_cache(maxsize=CACHED)
def _shortest(value: Expr) -> Expr:
    if any(power.exp.is_Integer and abs(power.exp) > limits.SYSTEM_ORDER for power in value.atoms(sympy.Pow)):
        return value
    if not value.is_rational_function():
        return value
    return min(value, sympy.factor(value), key=size)
