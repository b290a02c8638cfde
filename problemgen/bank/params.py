"""The exact grid of values that a problem's params span."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from sympy import Expr

from problemgen.bank.schema import ParamSpec
from problemgen.expressions.display import AS_GIVEN, text_of
from problemgen.expressions.parser import parse
from problemgen.expressions.tree import ExpressionError, names_in
from problemgen.expressions.values import Undefined, Value
from problemgen.solver.functions import TEST_INPUTS
from problemgen.solver.graph import Graph
from problemgen.solver.model import Model


@lru_cache(maxsize=8192)
def param_value(text: str) -> Value:
    node = parse(text)
    if names := [name for name in names_in(node) if name not in TEST_INPUTS]:
        raise ExpressionError(
            f"a param is a plain value, and cannot use the name '{names[0]}'. "
            "Put a formula under 'let:' or 'setup:'. A word goes in two kinds of quotes, as in '\"fast\"'."
        )
    try:
        return Graph(Model(), {}).evaluate(node)
    except Undefined as undefined:
        raise ExpressionError(f"'{text}' has no value: {undefined.reason}") from None


@dataclass(frozen=True)
class Listed:
    texts: tuple[str, ...]

    @property
    def count(self) -> int:
        return len(self.texts)

    def text(self, index: int) -> str:
        return self.texts[index]


@dataclass(frozen=True)
class Stepped:
    start: Expr
    step: Expr
    count: int

    def text(self, index: int) -> str:
        return text_of(self.start + index * self.step, AS_GIVEN)


def _refuse_shorthand(text: str) -> None:
    number = r"[0-9]+(?:\.[0-9]+)?"
    if span := re.fullmatch(rf"(-?{number}) *(?:[-–:…]|\.\.+|to) *({number})", text):
        raise ExpressionError(f"if '{text}' is a range, write {{from: {span[1]}, to: {span[2]}}}.")
    if re.fullmatch(rf"{number} ?(?:[kMmµun]?(?:[FHVANΩ]|ohms?|Hz|g)|[kMmµun]|[mµu]s)", text):
        raise ExpressionError(f"a param has no unit or prefix. Write '{text}' as a plain number, such as 2200 or 1e-6.")


def grid_of(spec: ParamSpec) -> Listed | Stepped:
    if spec.values is not None:
        distinct: dict[str, str] = {}
        for text in spec.values:
            _refuse_shorthand(text)
            distinct.setdefault(text_of(param_value(text), AS_GIVEN), text)
        return Listed(tuple(distinct.values()))
    start, end, step = (param_value(text) for text in (spec.start, spec.to, spec.step))
    if not all(isinstance(value, Expr) and value.is_Rational for value in (start, end, step)):
        raise ExpressionError("a range needs plain numbers. For anything else, give a list.")
    assert isinstance(start, Expr) and isinstance(end, Expr) and isinstance(step, Expr)
    if step == 0 or (end - start) / step < 0:
        raise ExpressionError(f"steps of {spec.step} never lead from {spec.start} to {spec.to}.")
    if 0 < abs(end - start) < abs(step):
        raise ExpressionError(f"the step, {spec.step}, is longer than the range. Give a smaller 'step'.")
    return Stepped(start, step, int((end - start) / step) + 1)


@dataclass(frozen=True)
class Space:
    grids: Mapping[str, Listed | Stepped]

    @property
    def size(self) -> int:
        """Before any `require`."""
        return math.prod(grid.count for grid in self.grids.values())

    def corners(self) -> list[int]:
        """Variants whose params are all at an end of their range, where faults are likeliest. At most 64."""
        indexes, stride = [0], 1
        for name in sorted(self.grids):
            last = self.grids[name].count - 1
            far = [index + last * stride for index in indexes] if last else []
            indexes = indexes + far if len(indexes) < 64 else indexes[::2] + far[1::2] if far else indexes
            stride *= last + 1
        return indexes

    def point(self, index: int) -> dict[str, str]:
        """The params of one variant, as text. The order in which they were written plays no part."""
        places = {}
        for name in sorted(self.grids):
            index, places[name] = divmod(index, self.grids[name].count)
        return {name: grid.text(places[name]) for name, grid in self.grids.items()}
