"""Turning an exact value into the tree that a textbook would print."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

import sympy
from sympy import Expr

from problemgen import limits
from problemgen.expressions.precise import (
    CACHED,
    Packed,
    approximate,
    is_constant,
    is_real,
    is_zero,
    mp,
    precise,
    sign,
    size,
)
from problemgen.expressions.printing import text_latex, to_latex, to_text
from problemgen.expressions.tree import (
    ZERO,
    Call,
    Name,
    Node,
    Number,
    Operation,
    is_operation,
    negative,
    product,
    quotient,
    split_sign,
    total,
    walk,
    whole,
)
from problemgen.expressions.values import IMPULSE, Roots, S, Shaped, Style, T, Value, is_function, is_infinite

FRACTIONS = Style(decimal_digits=0, exact_size=limits.VALUE_SIZE, figures=15)
"""For programs."""
AS_GIVEN = Style(decimal_digits=limits.NUMBER_DIGITS, exact_size=limits.VALUE_SIZE, figures=12)
"""For a sheet: what is printed is what is solved."""
READABLE = Style(decimal_digits=6, exact_size=10, figures=4)
"""For an answer on a key."""
BRIEF = Style(decimal_digits=6, exact_size=3, figures=4)
"""For working."""


def rounded_to(figures: int) -> Style:
    return Style(decimal_digits=figures, exact_size=0, figures=figures)


_ATOMS = {
    sympy.pi: Name("pi"),
    sympy.E: Name("e"),
    sympy.I: Name("j"),
    sympy.oo: Name("inf"),
    -sympy.oo: negative(Name("inf")),
    IMPULSE: Call("delta", (Name("t"),)),
}
_FUNCTION_NAMES = {"log": "ln", "Abs": "abs"}


class Rounded(Number):
    """A number that stands for a longer one."""

    __slots__ = ()


def significant(number: float, figures: int) -> str:
    """Digits with their trailing zeros, in scientific form only where plain ones would be hard to count."""
    if number == 0:
        return "0"
    scientific = f"{number:.{figures - 1}e}"
    return f"{Decimal(scientific):f}" if -5 <= int(scientific.partition("e")[2]) < max(7, figures) else scientific


def float_tree(number: float, figures: int) -> Node:
    text = significant(abs(number), figures)
    return negative(Rounded(Fraction(text), text)) if number < 0 else Rounded(Fraction(text), text)


def float_latex(number: float, figures: int) -> str:
    return to_latex(float_tree(number, figures))


def tree_of(value: Expr | Shaped, style: Style) -> Node:
    return value.tree(style) if isinstance(value, Shaped) else _tree(value, style)


@lru_cache(maxsize=CACHED)
def _tree(value: Expr, style: Style) -> Node:
    if value.is_Rational:
        return _rational(value, style)
    if is_infinite(value):
        return _ATOMS[value]
    if is_constant(value) and size(value) > style.exact_size:
        return _rounded(value, style)
    if isinstance(value, Packed):
        return tree_of(value.content, style)
    if value.is_Atom:
        return _ATOMS.get(value) or Name(value.name)
    if value.is_Add:
        return _sum(value, style)
    if value.is_Mul or (value.is_Pow and _is_below(value)):
        return _product(value, style)
    if value.is_Pow:
        base = tree_of(value.base, style)
        if value.exp is sympy.S.Half:
            return Call("sqrt", (base,))
        return Operation("^", (base, tree_of(value.exp, FRACTIONS)))
    name = value.func.__name__
    return Call(_FUNCTION_NAMES.get(name, name), tuple(tree_of(operand, style) for operand in value.args))


def _rounded(value: Expr, style: Style) -> Node:
    number = precise(value)
    if not is_real(value):
        imaginary = product(float_tree(float(number.imag), style.figures), Name("j"))
        return total(float_tree(float(number.real), style.figures) if number.real else ZERO, imaginary)
    if number and not 1e-300 < abs(number) < 1e300:
        text = mp.nstr(abs(number.real), style.figures)
        return product(whole(1) if number.real > 0 else negative(whole(1)), Rounded(Fraction(0), text))
    return float_tree(float(number.real), style.figures) if number else ZERO


def _decimal(value: Expr, most_digits: int) -> Node | None:
    """The fraction as a decimal, if that ends soon enough."""
    top, bottom = abs(int(value.p)), int(value.q)
    places = bottom.bit_length()
    if 10**places % bottom:
        return None
    digits = str(top * 10**places // bottom)
    if len(digits.strip("0")) > most_digits:
        return None
    text = f"{Decimal(f'{digits}e-{places}'):f}".rstrip("0").rstrip(".")
    if text.startswith("0.000000"):
        text = f"{Decimal(text):e}"
    number = Number(Fraction(top, bottom), text)
    return negative(number) if value.p < 0 else number


def _rational(value: Expr, style: Style) -> Node:
    if value.q == 1 and (abs(value.p) < 10**9 or size(value) <= style.exact_size):
        return whole(value.p) if value.p >= 0 else negative(whole(-value.p))
    if value.q > 1 and (decimal := _decimal(value, style.decimal_digits)) is not None:
        return decimal
    if size(value) > style.exact_size:
        return _rounded(value, style)
    return quotient(_rational(sympy.Integer(value.p), style), whole(int(value.q)))


def _sum(value: Expr, style: Style) -> Node:
    terms = list(value.args)
    constants = [term for term in terms if is_constant(term)]
    if len(constants) == len(terms):
        denominators = {term.as_coeff_Mul()[0].q for term in terms if term.as_coeff_Mul()[0].is_Rational}
        if len(denominators) == 1 and (shared := denominators.pop()) > 1:
            return quotient(tree_of(value * shared, style), whole(shared))
    elif len(constants) > 1:
        terms = [term for term in terms if term not in constants] + [sympy.Add(*constants)]
    ranked = [(_term_rank(term), tree_of(term, style)) for term in terms]
    ranked.sort(key=lambda pair: (pair[0][:2], split_sign(pair[1])[0], pair[0][2], to_text(pair[1])))
    return total(*(tree for _, tree in ranked))


def _term_rank(term: Expr) -> tuple[float, float, int]:
    """Powers of s descend, powers of t ascend and precede exponentials, and K + 10 has its symbol first."""
    kind = 1 if term.is_Rational else 2 if is_constant(term) else 0
    if term.has(IMPULSE):
        return -1000, 0, kind
    powers = term.as_powers_dict()
    if term.has(T):
        decays = sum(atom.args[0].coeff(T) for atom in term.atoms(sympy.exp))
        rate = abs(approximate(decays)) if isinstance(decays, Expr) and not is_function(decays) else 0.0
        return rate + 1e-9 * bool(term.atoms(sympy.Function)), _whole_power(powers.get(T, 0)), kind
    degree = sum(_whole_power(exponent) for base, exponent in powers.items() if base.has(S))
    return 0, -degree, kind


def _whole_power(exponent: Expr | int) -> int:
    return int(exponent) if isinstance(exponent, int) or exponent.is_Integer else 0


def _is_below(factor: Expr) -> bool:
    return bool(factor.is_Pow and factor.exp.is_Rational and factor.exp.p < 0)


def _product(value: Expr, style: Style) -> Node:
    factors = sympy.Mul.make_args(value)
    varying = sorted((factor for factor in factors if is_function(factor)), key=_factor_rank)
    symbols = [factor for factor in factors if not is_constant(factor) and factor not in varying]
    constant = sympy.Mul(*(factor for factor in factors if is_constant(factor)))
    above, below = _split_constant(constant, style, decimal=bool(varying))
    symbols.sort(key=lambda factor: (not factor.as_base_exp()[0].is_Symbol, _symbol_rank(factor)))
    over_variable = any(map(_is_below, varying))
    # (2/3) e^(-t) and (1/3) s keep their coefficient in front; t/3 and s/T do not.
    in_front = varying and not over_variable and varying != [T] and not (symbols and varying == [S])
    for factor in symbols + ([] if in_front else varying):
        (below if _is_below(factor) else above).append(tree_of(1 / factor if _is_below(factor) else factor, style))
    fraction = quotient(product(*above), product(*below))
    return product(fraction, *(tree_of(factor, style) for factor in varying)) if in_front else fraction


def _symbol_rank(factor: Expr) -> tuple[bool, str]:
    name = str(factor.as_base_exp()[0])
    return "omega" in name, name  # 2ζωn


def _split_constant(constant: Expr, style: Style, *, decimal: bool) -> tuple[list[Node], list[Node]]:
    """The factors that go above and below the line."""
    if constant.is_Rational and decimal and (tree := _decimal(constant, style.decimal_digits)) is not None:
        return [tree], []
    if not constant.is_Integer and size(constant) > style.exact_size:
        return [tree_of(constant, style)], []
    coefficient, rest = constant.as_coeff_mul()
    above = [_rational(sympy.Integer(coefficient.p), style)]
    below: list[Node] = [whole(coefficient.q)]
    for factor in sorted(rest, key=lambda factor: (not factor.is_Pow, size(factor), approximate(factor))):
        negated, tree = split_sign(tree_of(1 / factor if _is_below(factor) else factor, style))
        top, bottom = tree.operands if isinstance(tree, Operation) and is_operation(tree, "/") else (tree, whole(1))
        top, bottom = (bottom, top) if _is_below(factor) else (top, bottom)
        above.append(negative(top) if negated else top)
        below.append(bottom)
    return above, below


def _factor_rank(factor: Expr) -> tuple[int, int, float]:
    """s(s + 1)(s + 2)(s^2 + s + 1), and t e^(-t) cos t."""
    base = factor.base if factor.is_Pow else factor
    if base.is_Symbol:
        return 0, 0, 0.0
    if base.is_Add:
        degree = max(abs(_term_rank(term)[1]) for term in base.args)
        constant = sum((term for term in base.args if not is_function(term)), sympy.S.Zero)
        return 3 if base.has(T) else 1, int(degree), approximate(constant)
    return (1 if isinstance(base, sympy.exp) else 2), 0, 0.0


@lru_cache(maxsize=CACHED, typed=True)
def latex_of(value: Value, style: Style) -> str:
    if isinstance(value, Roots):
        members = []
        for real, plus_minus, imaginary in _root_trees(value, style):
            head = "" if real == ZERO and plus_minus else to_latex(real)
            size_ = to_latex(product(Name("j"), imaginary)).replace(r"j \cdot ", "j")
            members.append(f"{head} {plus_minus.replace('±', chr(92) + 'pm')} {size_}".strip() if plus_minus else head)
        return r",\ ".join(members) or text_latex("none")
    if isinstance(value, str | bool):
        return text_latex(text_of(value, style))
    return to_latex(tree_of(value, style))


def text_of(value: Value, style: Style) -> str:
    if isinstance(value, Roots):
        members = []
        for real, plus_minus, imaginary in _root_trees(value, style):
            head = "" if real == ZERO and plus_minus else to_text(real)
            members.append(
                f"{head} {plus_minus} {to_text(product(imaginary, Name('j')))}".strip() if plus_minus else head
            )
        return ", ".join(members) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else to_text(tree_of(value, style))


def _root_trees(roots: Roots, style: Style) -> list[tuple[Node, str, Node]]:
    """Each real root or conjugate pair: its real part, the sign before its imaginary part, and that part's size."""
    trees: list[tuple[Node, str, Node]] = []
    for (real, height), group in groupby(roots.members, key=lambda member: (member[0], member[1] * sign(member[1]))):
        signs = [sign(imaginary) for _, imaginary in group]
        pairs = min(signs.count(1), signs.count(-1))
        marks = ["±"] * pairs + ["+"] * (signs.count(1) - pairs) + ["-"] * (signs.count(-1) - pairs)
        for mark in [""] * len(signs) if is_zero(height) else marks:
            trees.append((tree_of(real, style), mark, tree_of(height, style)))
    return trees


@lru_cache(maxsize=CACHED, typed=True)
def is_exact(value: Value, style: Style) -> bool:
    """Whether this style prints the value with nothing rounded."""
    if isinstance(value, str | bool):
        return True
    parts = [part for member in value.members for part in member] if isinstance(value, Roots) else [value]
    return not any(isinstance(node, Rounded) for part in parts for node in walk(tree_of(part, style)))
