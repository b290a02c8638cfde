"""A part's answer, accepted range and worked steps, as keys, feedback pages and LMS exports show them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from html import escape

from problemgen.issue.record import Answer, Part, Step, Tolerance
from problemgen.render.equations import pieces
from problemgen.render.formula.width import ems
from problemgen.render.markup import MathStyle, formula_html, to_html

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NARROW_SCREEN = 20.0  # ems


def answer_chain(answer: Answer) -> tuple[str, ...]:
    """The exact form, then four figures where that says more."""
    if not answer.rounded:
        return (answer.latex,)
    exact = re.fullmatch(r"-?[\d.]+", answer.rounded) and float(answer.rounded) == answer.value
    return (answer.latex, ("= " if exact else r"\approx ") + answer.rounded)


def points_text(points: float) -> str:
    return f"{points:.2f}".rstrip("0").rstrip(".")


def unit_text(unit: str) -> str:
    """With its signs and raised powers: s^-1 is s⁻¹, and N*s is N·s."""
    unit = re.sub(r"ohms?\b", "Ω", re.sub(r"^deg$", "°", unit)).replace("*", "·")
    return re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_RAISED), unit)


def unit_suffix(part: Part) -> str:
    """What follows the answer: its unit, with a space where one belongs. A word or infinity has none."""
    if not part.unit or part.answer.kind in ("infinite", "undefined", "word"):
        return ""
    unit = unit_text(part.unit)
    return unit if unit in ("%", "°") else "\N{NO-BREAK SPACE}" + unit


def accepted_range(part: Part) -> str:
    """Plain text for someone marking by hand; empty where only the answer itself will do."""
    if part.multiple_choice:
        return ""
    others = (
        f"{_accepted(other.answer, other.tolerance, part) or other.answer.text} ({other.description})"
        for other in part.alternatives
    )
    main = _accepted(part.answer, part.tolerance, part)
    return "; or ".join((main, *others)).removeprefix("; ")


def _accepted(answer: Answer, tolerance: Tolerance, part: Part) -> str:
    if answer.kind == "number" and answer.value is not None:
        return _interval(answer.value, tolerance.margin(answer.value)) + unit_suffix(part)
    within = f"±{tolerance.absolute:.4g}" if tolerance.absolute else f"±{100 * tolerance.relative:.3g}%"
    if answer.kind == "set" and answer.members:
        complex_members = any(imaginary for _, imaginary in answer.members)
        return f"real and imaginary parts {within}" if complex_members else f"each {within}"
    form = "fully expanded" if part.form == "partial_fractions" else "any equal form"
    return f"{form}, coefficients {within}" if answer.kind == "expression" else ""


def _interval(value: float, margin: float) -> str:
    """Rounded inward, so that every number in the printed range is accepted."""
    if not margin:
        return f"exactly {_decimal(Decimal(f'{value:.12g}'))}"
    figures = max(4, Decimal(value).adjusted() - Decimal(margin).adjusted() + 2) if value else 4
    low, high = (
        _decimal(Context(prec=figures, rounding=inward).create_decimal(f"{end:.14g}"))
        for end, inward in ((value - margin, ROUND_CEILING), (value + margin, ROUND_FLOOR))
    )
    return f"{low} to {high}"


def _decimal(number: Decimal) -> str:
    number = number.normalize()
    if -5 <= number.adjusted() <= 8:
        return f"{number:f}".replace("-", "−")
    digits, exponent = f"{number:e}".split("e")
    return digits.replace("-", "−") + "×10" + exponent.lstrip("+").translate(_RAISED)


def answer_html(part: Part, math: MathStyle = "mathml") -> str:
    """Inline XHTML: the exact form, four figures and the unit, or the right option."""
    if part.multiple_choice:
        right = next(option for option in part.options if option.right)
        return f"<strong>{part.right_letter}</strong>: {to_html(right.text, math, inline=True)}"
    return chain_html(answer_chain(part.answer), math) + escape(unit_suffix(part))


def step_html(step: Step, math: MathStyle = "mathml") -> str:
    """XHTML paragraphs: the sentence, then a <p class="equation"> for each chain."""
    return to_html(step.text, math) + "".join(
        f'<p class="equation">{chain_html(chain, math)}</p>' for chain in step.equations
    )


def chain_html(chain: Sequence[str], math: MathStyle = "mathml") -> str:
    """As formulas short enough for a phone, since a browser breaks lines between formulas and not inside them."""
    groups: list[str] = []
    for piece in pieces(chain, _NARROW_SCREEN):
        if groups and ems(groups[-1]) + ems(piece) <= _NARROW_SCREEN:
            groups[-1] += " " + piece
        else:
            groups.append("{}" + piece if groups and piece.startswith(("+", "-")) else piece)
    return " ".join(formula_html(r"\displaystyle " + group, math) for group in groups)
