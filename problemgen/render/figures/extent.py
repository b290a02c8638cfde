"""How much room a LaTeX formula takes, estimated from Computer Modern's widths without setting it."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple


class Extent(NamedTuple):
    """In ems; `above` and `below` are from the baseline."""

    width: float
    above: float = 0.72
    below: float = 0.0


MATH_AXIS = 0.25
"""The height of a fraction bar or a minus sign, in ems."""

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
_WIDTHS = {
    token: width
    for width, tokens in {
        -0.17: r"\!",
        0.0: r"\left \right \displaystyle \textstyle \hat \bar \dot \ddot \tilde \vec \big \Big \bigl \bigr",
        0.17: r"\,",
        0.28: r". | \; \: '",
        0.34: r"i l ~",
        0.39: r"( ) [ ] t",
        0.47: r", c e j r s \zeta \epsilon \varepsilon",
        0.5: r"0 1 2 3 4 5 6 7 8 9 / b o \theta \circ \{ \}",
        0.66: r"\omega \sigma \alpha \beta \pi \mu \phi \varphi",
        0.72: r"L T J F \Omega \Theta \cdot",
        0.88: r"m w \% \Delta",
        0.92: r"H K N U V X",
        1.08: r"M W \infty \quad",
        1.22: r"+ - \pm \mp \times",
        1.34: r"= < > \approx \le \leq \ge \geq \ne \neq",
        1.6: r"\sin \cos \tan \exp \max \min \log \to",
    }.items()
    for token in tokens.split()
} | {"\\ ": 0.34}
_DESCENDING = frozenset(_TOKEN.findall(r"()[]|/,fgjpqyQ \{ \} \zeta \beta \mu \phi \varphi \gamma \rho \eta \xi"))
_SIGNS = frozenset([r"+", r"-", r"\pm", r"\mp"])
_FRACTIONS = frozenset([r"\frac", r"\dfrac", r"\tfrac"])
_FONTS = frozenset([r"\text", r"\textrm", r"\mathrm", r"\mathbf", r"\mathit", r"\mathsf", r"\operatorname"])
_SCRIPT_SIZE = 0.8  # seven-point letters are wider than ten-point ones made smaller
_NOTHING = Extent(0.0, 0.0)


@lru_cache(maxsize=2048)
def extent(latex: str) -> Extent:
    """The room for a formula in display style. It is good to a few percent, which layouts allow for."""
    spaced = re.sub(r"\\text\w*\{[^{}]*\}", lambda words: words[0].replace(" ", "~"), latex)
    return _row(_TOKEN.findall(spaced)[::-1])


def _row(tokens: list[str]) -> Extent:
    """Take tokens off the end of the list, up to the brace that closes the group."""
    width = above = below = script = 0.0
    while tokens and tokens[-1] != "}":
        if tokens[-1] in ("^", "_"):
            raised = tokens.pop() == "^"
            item = _item(tokens)
            # A superscript and a subscript share one column.
            column = max(script, _SCRIPT_SIZE * item.width + 0.05)
            width, script = width + column - script, column
            if raised:
                above = max(above, 0.38 + 0.7 * item.above)
            else:
                below = max(below, 0.17 + 0.7 * item.below)
            continue
        unary = width == 0 and tokens[-1] in _SIGNS
        item = _item(tokens)
        width, script = width + (0.78 if unary else item.width), 0.0
        above, below = max(above, item.above), max(below, item.below)
    return Extent(width, above, below)


def _cramped(part: Extent) -> Extent:
    """A fraction inside a fraction is set smaller."""
    return Extent(part.width, 0.7 * part.above, 0.6 * part.below) if part.below > 0.6 else part


def _item(tokens: list[str]) -> Extent:
    if not tokens:
        return _NOTHING
    token = tokens.pop()
    if token == "{":
        group = _row(tokens)
        del tokens[-1:]
        return group
    if token in _FRACTIONS:
        top, bottom = _cramped(_item(tokens)), _cramped(_item(tokens))
        return Extent(
            max(top.width, bottom.width) + 0.24,
            max(0.68, 0.4 + top.below) + top.above,
            max(0.69, bottom.above - 0.1) + bottom.below,
        )
    if token == r"\sqrt":
        inside = _item(tokens)
        return Extent(inside.width + 0.9, inside.above + 0.25, inside.below + 0.1)
    if token in _FONTS:
        return _item(tokens)
    usual = 0.57 if len(token) == 1 and token.islower() else 0.8
    return Extent(_WIDTHS.get(token, usual), below=0.25 if token in _DESCENDING else 0.0)
