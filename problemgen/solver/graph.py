"""The quantity graph of one variant: each value is found once, and remembers what it came from."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from sympy import Expr

from problemgen import limits
from problemgen.expressions.exact import evaluate, holds
from problemgen.expressions.precise import operations, tidy
from problemgen.expressions.tree import Call, ExpressionError, Name, Node, Operation, rewritten
from problemgen.expressions.values import Undefined, Value, as_number, is_function
from problemgen.solver.functions import BRANCHES, FUNCTIONS, TEST_INPUTS
from problemgen.solver.model import Model, Note, hidden
from problemgen.solver.quantities.catalogue import PUBLIC_NAMES, QUANTITIES
from problemgen.solver.quantities.from_plot import formula_from_readings, is_read_off, reading
from problemgen.solver.ratio import Ratio
from problemgen.solver.rules import INPUT, SYSTEM, Formula, Key, Result, Rule
from problemgen.solver.signals import Signal
from problemgen.solver.system import Loop, System

_REDEFINABLE = [name for name in PUBLIC_NAMES if 0 in QUANTITIES[name].arities and name != "input"]
_CHANGE_WITH_THE_INPUT = (
    "input_transform",
    "output_transform",
    "partial_fractions",
    "response",
    "initial_value",
    "final_value",
    "peak_value",
    "steady_state_error",
)
_BLOCK_NOUNS = {"transfer_function": "the system", "plant": "the forward path", "feedback": "the feedback path"}


class Circular(ExpressionError):
    """A name that is defined in terms of itself."""


@dataclass(frozen=True, slots=True)
class Finding:
    value: Any
    """A `Value`, one of the solver's own objects, or an `Undefined`."""
    rule: Rule | None = None
    """None for what is given."""
    uses: tuple[Key, ...] = ()
    reach: frozenset[Key] = frozenset()
    """All that it depends on, however indirectly."""


class Graph:
    def __init__(self, model: Model, given: Mapping[Key, Any], parent: Graph | None = None) -> None:
        self.model = model
        self._given = given
        self._parent = parent
        self._findings = {key: Finding(value) for key, value in given.items()}
        self._under_way: dict[Key, dict[Key, Finding]] = {}

    @staticmethod
    def of(model: Model, params: Mapping[str, Value]) -> Graph:
        return Graph(model, {Key(name): value for name, value in params.items()})

    def assuming(self, values: Mapping[Key, Any]) -> Graph:
        """The same variant with some values put in place of its own. What they do not touch is shared."""
        return Graph(self.model, values, self)

    def with_input(self, node: Node | None) -> Graph:
        """The same system with another input, for which the problem's own formulas for the output do not hold."""
        if node is None:
            return self
        stale = [name for name in _CHANGE_WITH_THE_INPUT if self.model.blocks and self.defines(name)]
        return (self.recomputing(stale) if stale else self).assuming({INPUT: Signal.test_input(self.evaluate(node))})

    def with_blocks(self, blocks: Mapping[str, Node] | None, *, stated: bool = True, note: Note | None = None) -> Graph:
        """The same params, with another system, from which every built-in quantity then comes."""
        if blocks is None:
            return self
        graph = self.recomputing({*self.redefined(), *self.model.recovered}, blocks)
        return Graph(replace(graph.model, system_stated=stated, system_note=note, from_plot=False), graph._given)

    def redefined(self) -> list[str]:
        """The built-in quantities for which the problem has its own value or formula."""
        return [name for name in _REDEFINABLE if self.defines(name)]

    def recomputing(self, names: Collection[str], blocks: Mapping[str, Node] | None = None) -> Graph:
        """With these of the problem's own names replaced by the built-in quantities of the same name."""
        given = {Key(hidden(key.name)) if key.name in names else key: value for key, value in self._all_given().items()}
        return Graph(self.model.hiding(names, self.model.blocks if blocks is None else blocks), given)

    def _all_given(self) -> dict[Key, Any]:
        return {**(self._parent._all_given() if self._parent else {}), **self._given}

    @property
    def system(self) -> System:
        system: System = self.value(SYSTEM)
        return system

    @property
    def input(self) -> Signal:
        signal: Signal = self.value(INPUT)
        return signal

    def get(self, name: str, *arguments: Expr) -> Any:
        return self.value(Key(name, arguments))

    def value(self, key: Key) -> Any:
        value = self.finding(key).value
        if isinstance(value, Undefined):
            raise type(value)(value.reason)
        return value

    def evaluate(self, node: Node) -> Value:
        value = evaluate(node, self._look_up)
        if not isinstance(value, Expr):
            return value
        if not is_function(value):
            return tidy(value)
        if operations(value) > limits.VALUE_SIZE:
            raise ExpressionError(
                f"written out, a function here has more than the limit of {limits.VALUE_SIZE:,} steps."
            )
        return value

    def holds(self, condition: Node) -> bool:
        return holds(condition, self._look_up)

    def defines(self, name: str) -> bool:
        """Whether the problem has its own value or formula for a name."""
        if name in self.model.definitions:
            return True
        return self._parent.defines(name) if self._parent else Key(name) in self._given

    def key_of(self, node: Node) -> Key | None:
        """The node of the graph that a tree names, if it is just a name or a quantity's call."""
        try:
            return self._key(node)
        except Undefined:  # as in response(peak_time), where there is no peak
            return None

    def _key(self, node: Node) -> Key | None:
        if isinstance(node, Name) and self.defines(node.name):
            return Key(node.name)
        if not isinstance(node, Name | Call) or (quantity := QUANTITIES.get(node.name)) is None:
            return None
        operands = node.operands if isinstance(node, Call) else ()
        arguments = tuple(as_number(self.evaluate(operand), node.name) for operand in operands)
        missing = max(quantity.arities) - len(arguments)
        return Key(node.name, arguments + quantity.defaults[-missing:] if missing else arguments)

    def keys_in(self, node: Node) -> dict[Node, Key]:
        """The parts of a tree that name nodes of the graph."""
        if (key := self.key_of(node)) is not None:
            return {node: key}
        operands = node.operands if isinstance(node, Call | Operation) else ()
        return {part: key for operand in operands for part, key in self.keys_in(operand).items()}

    def reach_of(self, node: Node) -> set[Key]:
        """The nodes that a tree names, and all that they depend on."""
        return {used for key in self.keys_in(node).values() for used in (key, *self.finding(key).reach)}

    def decided(self, node: Node) -> Node:
        """The tree with each if(…) and choose(…) replaced by the branch that this variant takes."""
        return rewritten(node, lambda part: self.decided(self._branch(part)) if _is_branching(part) else None)

    def _branch(self, call: Node) -> Node:
        assert isinstance(call, Call)
        selector, *branches = call.operands
        if call.name == "if":
            return branches[0 if self.holds(selector) else 1]
        try:
            index = as_number(self.evaluate(selector), "choose")
        except Undefined as undefined:
            raise ExpressionError(f"the first argument of choose(…) has no value: {undefined.reason}") from None
        if not index.is_Integer or not 1 <= index <= len(branches):
            raise ExpressionError(f"the first argument of choose(…) must be a whole number from 1 to {len(branches)}.")
        return branches[int(index) - 1]

    def _look_up(self, node: Name | Call) -> Value:
        if (key := self._key(node)) is not None:
            return self.value(key)
        if isinstance(node, Name):
            return TEST_INPUTS[node.name]
        if node.name in BRANCHES:
            return self.evaluate(self._branch(node))
        return FUNCTIONS[node.name][1](*map(self.evaluate, node.operands))

    def finding(self, key: Key) -> Finding:
        if (found := self._known(key)) is None:
            found = self._find(key)
            self._keep(key, found)
        if self._under_way:
            next(reversed(self._under_way.values()))[key] = found
        return found

    def _known(self, key: Key) -> Finding | None:
        if (found := self._findings.get(key)) is None and self._parent is not None:
            found = self._parent._known(key)
            return found if found is not None and found.reach.isdisjoint(self._given) else None
        return found

    def _keep(self, key: Key, found: Finding) -> None:
        if self._parent is not None and found.reach.isdisjoint(self._given):
            self._parent._keep(key, found)
        else:
            self._findings[key] = found

    def _find(self, key: Key) -> Finding:
        if key in self._under_way:
            path = [step.name for step in self._under_way]
            circle = [
                name.strip("_") for name in (*path[path.index(key.name) :], key.name) if name not in ("_a0", "_a1")
            ]
            raise Circular(f"{circle[0]} is defined in terms of itself: {' needs '.join(circle)}.")
        if len(self._under_way) > 2 * limits.DEFINITION_DEPTH:
            raise ExpressionError(f"names depend on each other more than {limits.DEFINITION_DEPTH} deep.")
        used = self._under_way[key] = {}
        rule: Rule | None = None
        try:
            rule = self._rule(key)
            try:
                value = self.evaluate(rule.node) if isinstance(rule, Formula) else rule.value
            except Circular:
                if self.defines(key.name):
                    raise
                rule = Result(self.own().value(key))  # as when the author defines zeta from the built-in sigma
                value = rule.value
        except Undefined as undefined:
            value = undefined
        finally:
            del self._under_way[key]
        if key.name in self.model.definitions and self.model.definitions[key.name].given and not key.arguments:
            rule = None
        return Finding(value, rule, tuple(used), frozenset(used).union(*(found.reach for found in used.values())))

    def own(self) -> Graph:
        """The system and input alone, with none of the problem's own formulas."""
        return Graph(Model(symbols=self.model.symbols), {SYSTEM: self.system, INPUT: self.input})

    def _rule(self, key: Key) -> Rule:
        if key == SYSTEM:
            return Result(self._build_system())
        if key == INPUT:
            return Result(Signal.test_input(self.evaluate(self.model.input)))
        if not key.arguments and (definition := self.model.definitions.get(key.name)) is not None:
            return Formula(self.decided(definition.node), "")
        if self.model.from_plot and INPUT not in self._given and (from_plot := self._plot_rule(key)) is not None:
            return from_plot
        quantity = QUANTITIES[key.name]
        try:
            rule: Rule = quantity.rule(self, *(key.arguments or quantity.defaults))
        except Undefined:
            if key.name not in self.model.recovered:
                raise
            return Result(self.get(hidden(key.name)), after=(), copied=True)
        return rule

    def _plot_rule(self, key: Key) -> Rule | None:
        if self.input.sole_power != 0:
            return None
        if is_read_off(key):
            return reading(key, QUANTITIES[key.name].symbol_for(key.arguments), self.own().value(key))
        return formula_from_readings(key, self.system)

    def _build_system(self) -> System:
        if not self.model.blocks:
            raise ExpressionError("this needs a system, and the problem has no 'system:'.")
        blocks = {}
        for name, node in self.model.blocks.items():
            noun = _BLOCK_NOUNS.get(name, "the " + name.replace("_", " "))
            try:
                blocks[name] = Ratio.of(self.evaluate(node))
            except Circular:
                raise
            except ExpressionError as error:
                raise ExpressionError(f"in {noun}, {error.cause}") from None
            except Undefined as undefined:
                raise ExpressionError(f"{noun} has no value: {undefined.reason}") from None
        return (
            System.of(blocks["transfer_function"]) if "transfer_function" in blocks else System.around(Loop(**blocks))
        )


def _is_branching(node: Node) -> bool:
    return isinstance(node, Call) and node.name in BRANCHES
