"""A problem, with its expressions read and its names checked."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from problemgen.bank.documents import Place
from problemgen.bank.params import Space, param_value
from problemgen.bank.schema import FigureSpec, MistakeSpec, PartSpec, ProblemSpec
from problemgen.bank.text import Text
from problemgen.errors import InputError
from problemgen.expressions.exact import equal
from problemgen.expressions.precise import unknown
from problemgen.expressions.tree import ExpressionError, Name, Node
from problemgen.expressions.values import Undefined, as_number
from problemgen.solver.graph import Graph
from problemgen.solver.measures import relative_gap
from problemgen.solver.model import Model, Note, hidden
from problemgen.solver.quantities.catalogue import QUANTITIES
from problemgen.solver.rules import Key


@dataclass(frozen=True)
class AuthorsMistake:
    spec: MistakeSpec
    answer: Node
    feedback: Text


@dataclass(frozen=True)
class ProblemPart:
    spec: PartSpec
    letter: str
    place: Place
    ask: Node
    prompt: Text
    symbol: Text | None
    solution: Text
    input: Node | None
    blocks: Mapping[str, Node] | None
    system_note: Note | None
    mistakes: tuple[AuthorsMistake, ...]
    options: tuple[Text, ...]

    def reach(self, graph: Graph) -> set[Key]:
        """All that its answer comes from, on the branches that this variant takes."""
        return graph.reach_of(graph.decided(self.ask))


@dataclass(frozen=True)
class ProblemCurve:
    blocks: Mapping[str, Node] | None
    input: Node | None
    label: Text


@dataclass(frozen=True)
class ProblemFigure:
    spec: FigureSpec
    place: Place
    alt: Text
    labels: Mapping[str, Text]
    curves: tuple[ProblemCurve, ...]
    until: Node | None


@dataclass(frozen=True)
class Problem:
    spec: ProblemSpec
    source: dict[str, Any]
    """As it was written, for the record."""
    place: Place
    space: Space
    model: Model
    """As the student solves it."""
    written_model: Model
    """As the author defined it."""
    require: tuple[Node, ...]
    text: Text
    solution: Text
    figures: tuple[ProblemFigure, ...]
    parts: tuple[ProblemPart, ...]
    printed: frozenset[str] = frozenset()
    """The names whose values the text gives."""
    withheld: frozenset[str] = frozenset()
    """The names that stay symbols wherever the system is shown."""

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def names(self) -> set[str]:
        return {*self.space.grids, *self.written_model.definitions}

    @property
    def asked(self) -> set[str]:
        """The names that a part asks for as they are."""
        return {part.ask.name for part in self.parts if isinstance(part.ask, Name)}

    @property
    def symbols(self) -> set[str]:
        """The names that stay symbols in some part."""
        return {name for part in self.parts for name in part.spec.in_terms_of}

    def place_of(self, name: str) -> Place:
        return self.place.at(
            "params" if name in self.spec.params else "let" if name in self.spec.let else "setup", name
        )

    def has_essential(self, *types: str) -> bool:
        return any(figure.spec.essential and figure.spec.type in types for figure in self.figures)

    def written_graph(self, params: Mapping[str, str]) -> Graph:
        return Graph.of(self.written_model, {name: param_value(text) for name, text in params.items()})

    def graph(self, params: Mapping[str, str]) -> Graph:
        recovered = self.model.recovered
        values = {hidden(name) if name in recovered else name: param_value(text) for name, text in params.items()}
        return Graph.of(self.model, values)

    def part_graph(self, part: ProblemPart, graph: Graph, params: Mapping[str, str]) -> Graph:
        """The graph on which a part is solved: with its own system and input, and its symbols."""
        symbols = frozenset(part.spec.in_terms_of)
        if symbols:
            graph = in_symbols(self.written_graph(params), symbols & self.names)
            if part.blocks is None and (stale := _left_as_numbers(graph) - symbols):
                graph = graph.recomputing(stale)
        shown = not part.prompt or any(
            Name(name) in part.prompt.insertions for name in ("forward", "transfer_function")
        )
        graph = graph.with_blocks(part.blocks, stated=shown, note=part.system_note)
        return in_symbols(graph, symbols - self.names).with_input(part.input)

    def fault(self, cause: str, place: Place, what: str = "", params: Mapping[str, str] | None = None) -> InputError:
        values = ", ".join(f"{name} = {text}" for name, text in (params or {}).items())
        subject = ", ".join(filter(None, (f"problem '{self.id}'", what, values and f"with {values}")))
        return InputError(f"{subject}: {cause}", place)

    @contextmanager
    def blaming(self, place: Place, what: str = "", params: Mapping[str, str] | None = None) -> Iterator[None]:
        """Give a fault in an expression its place, and the values on which it arose."""
        try:
            yield
        except ExpressionError as error:
            raise self.fault(error.cause, place, what, params) from None
        except Undefined as undefined:
            raise self.fault(f"a value does not exist: {undefined.reason}", place, what, params) from None


def in_symbols(graph: Graph, names: frozenset[str]) -> Graph:
    """The graph with these names left as symbols."""
    if not names:
        return graph
    values = {name: as_number(graph.evaluate(Name(name)), f"the symbol {name}") for name in names}
    return graph.assuming(
        {graph.key_of(Name(name)) or Key(name): unknown(name, value) for name, value in values.items()}
    )


def _left_as_numbers(graph: Graph) -> set[str]:
    """The problem's own formulas for built-in quantities that hold for the symbols' sample values, and no others."""
    stale = set()
    for name in graph.redefined() if graph.model.blocks else ():
        try:
            stated, actual = graph.get(name), graph.own().get(name, *QUANTITIES[name].defaults)
            if not equal(stated, actual) and (relative_gap(actual, stated) or 0) < 1e-6:
                stale.add(name)
        except ExpressionError:
            stale.add(name)
        except Undefined:
            continue
    return stale
