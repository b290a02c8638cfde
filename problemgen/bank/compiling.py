"""From a problem's keys to a `Problem`."""

from __future__ import annotations

import re
import string
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from problemgen import limits
from problemgen.bank.disclosure import with_disclosure
from problemgen.bank.documents import Place
from problemgen.bank.params import Space, grid_of
from problemgen.bank.problem import AuthorsMistake, Problem, ProblemCurve, ProblemFigure, ProblemPart
from problemgen.bank.schema import CurveSpec, FigureSpec, PartSpec, ProblemSpec, SystemSpec
from problemgen.bank.text import Text, braced_names
from problemgen.bank.validation import validated
from problemgen.errors import InputError, suggestion
from problemgen.expressions.parser import parse
from problemgen.expressions.tokens import plain_spelling
from problemgen.expressions.tree import ONE, RESERVED, Call, ExpressionError, Name, Node, Word, names_in
from problemgen.solver.model import Definition, Model, Note, read_expression
from problemgen.solver.quantities.catalogue import PUBLIC_NAMES

Read = TypeVar("Read")

_STANDARD_SYSTEMS = {
    ("transfer_function",): "transfer_function",
    ("zeta", "omega_n"): "{gain}omega_n^2/(s^2 + 2*zeta*omega_n*s + omega_n^2)",
    ("time_constant",): "{gain}1/(time_constant*s + 1)",
}
_FIGURE_LABELS = {
    "block_diagram": ("plant", "forward", "controller", "feedback", "rate_feedback", "input", "output"),
    "rc_circuit": ("resistor", "capacitor", "input", "output"),
    "rlc_circuit": ("resistor", "inductor", "capacitor", "input", "output"),
    "mass_spring_damper": ("mass", "spring", "damper", "input", "output"),
    "response": ("time", "output"),
}


def compile_problem(source: dict[str, Any], place: Place) -> Problem:
    return _Compiler(validated(ProblemSpec, source, place), place.alone()).problem(source)


def _respelled(spec: ProblemSpec, place: Place) -> tuple[ProblemSpec, Place]:
    """With every name as expressions read it, so that ζ and zeta are one name from here on."""
    groups = {
        group: {plain_spelling(name): value for name, value in getattr(spec, group).items()}
        for group in ("params", "setup", "let", "symbols")
    }
    parts = [part.model_copy(update={"in_terms_of": [*map(plain_spelling, part.in_terms_of)]}) for part in spec.parts]
    lines = {
        tuple(plain_spelling(step) if isinstance(step, str) else step for step in route): line
        for route, line in place.lines.items()
    }
    return spec.model_copy(update={**groups, "parts": parts}), replace(place, lines={**lines, **place.lines})


class _Compiler:
    def __init__(self, spec: ProblemSpec, place: Place) -> None:
        self.spec, self.place = _respelled(spec, place)
        self.names: dict[str, Place] = {}
        for group, names in (("params", spec.params), ("setup", spec.setup), ("let", spec.let)):
            for name in names:
                self._declare(name, place.at(group, name))

    def fault(self, cause: str, place: Place) -> InputError:
        return InputError(f"problem '{self.spec.id}': {cause}", place)

    def _declare(self, written: str, place: Place) -> None:
        name = plain_spelling(written)
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
            raise self.fault(f"'{written}' cannot be a name. Use letters, digits and _, starting with a letter.", place)
        if name in RESERVED:
            raise self.fault(
                f"'{name}' is part of the expression language. Choose another name, such as {name}_0.", place
            )
        if name in self.names:
            raise self.fault(f"'{name}' is defined twice. The first is at {self.names[name]}.", place)
        self.names[name] = place

    def reading(self, read: Callable[[], Read], place: Place) -> Read:
        try:
            return read()
        except ExpressionError as error:
            raise self.fault(error.cause, place) from None

    def node(self, text: str, place: Place) -> Node:
        return self.reading(lambda: read_expression(text, self.names), place)

    def optional(self, text: str | None, place: Place) -> Node | None:
        return None if text is None else self.node(text, place)

    def text(self, source: str, place: Place, *, math: bool = False) -> Text:
        source = source.strip().strip("$") if math else source
        text = self.reading(lambda: Text.of(source, lambda text: read_expression(text, self.names), math=math), place)
        if name := next((name for name in braced_names(source, math=math) if name in self.names), None):
            raise self.fault(f"braces print as they are. To print the value of {name}, write << {name} >>.", place)
        for node, after in zip(text.insertions, text.pieces[1:], strict=True):
            if isinstance(node, Name) and re.match(r" ?\\?%", after) and self._is_a_share(node.name):
                raise self.fault(
                    f"{node.name} prints as a plain fraction. Before %, write << 100*{node.name} >>.", place
                )
        return text

    def _is_a_share(self, name: str) -> bool:
        is_percentage = name in ("overshoot", "undershoot")
        if (param := self.spec.params.get(name)) is None:
            return is_percentage
        last = param.values[-1] if param.values else param.to
        return last.endswith("%") or (is_percentage and last.startswith(("0.", ".")))

    def problem(self, source: dict[str, Any]) -> Problem:
        spec, at = self.spec, self.place.at
        grids = {
            name: self.reading(lambda: grid_of(param), at("params", name))  # noqa: B023
            for name, param in spec.params.items()
        }
        model = self.model()
        problem = Problem(
            spec=spec,
            source=source,
            place=self.place,
            space=Space(grids),
            model=model,
            written_model=model,
            require=tuple(self.node(text, at("require", index)) for index, text in enumerate(spec.require)),
            text=self.text(spec.text, at("text")),
            solution=self.text(spec.solution, at("solution")),
            figures=tuple(self.figure(figure, at("figures", index)) for index, figure in enumerate(spec.figures)),
            parts=tuple(self.part(part, index) for index, part in enumerate(spec.parts)),
        )
        return with_disclosure(problem)

    def model(self) -> Model:
        spec, at = self.spec, self.place.at
        definitions = {
            name: Definition(self.node(text, at("setup", name)), given=True) for name, text in spec.setup.items()
        }
        asked_in = {plain_spelling(part.ask).strip(): part.unit for part in spec.parts if part.unit}
        for name, let in spec.let.items():
            note = self.text(let.note, at("let", name, "note")).filled if let.note else None
            node = self.node(let.formula, at("let", name))
            definitions[name] = Definition(node, note=note, unit=let.unit or asked_in.get(name, ""))
        self._refuse_circles(definitions)
        for name in spec.symbols:
            if name not in (known := [*self.names, *PUBLIC_NAMES, "output"]):
                raise self.fault(
                    f"there is no '{name}' to give a symbol to.{suggestion(name, known)}", at("symbols", name)
                )
        symbols = {name: latex.strip("$ ") for name, latex in spec.symbols.items()}
        if named := re.search(r"(?<![A-Za-z\\_])([A-Z]\(s\)) *= *<< *transfer_function *>>", spec.text):
            symbols.setdefault("transfer_function", named[1])
        implied = next((text for names, text in _STANDARD_SYSTEMS.items() if self.names.keys() >= set(names)), None)
        gains = ("dc_gain", "final_value") if spec.input == "step" else ("dc_gain",)
        implied = implied and implied.format(gain=next((f"{name}*" for name in gains if name in self.names), ""))
        blocks = self.blocks(spec.system, at("system")) or ({"transfer_function": parse(implied)} if implied else {})
        signal = ONE if spec.input == "step" else self.node(spec.input, at("input"))
        return Model(definitions, blocks, signal, symbols, system_note=self.note_of(spec.system, at("system")))

    def note_of(self, system: SystemSpec | None, place: Place) -> Note | None:
        return self.text(system.note, place.at("note")).filled if system and system.note else None

    def _refuse_circles(self, definitions: Mapping[str, Definition]) -> None:
        depths: dict[str, int] = {}

        def depth(path: list[str]) -> int:
            name = path[-1]
            if name in path[:-1]:
                circle = " needs ".join(path[path.index(name) :])
                raise self.fault(f"{name} is defined in terms of itself: {circle}.", self.names[name])
            if name not in depths and len(path) <= limits.DEFINITION_DEPTH:
                used = (other for other in names_in(definitions[name].node) if other in definitions)
                depths[name] = 1 + max((depth([*path, other]) for other in used), default=0)
            if depths.get(name, len(path)) > limits.DEFINITION_DEPTH:
                raise self.fault(
                    f"names depend on each other more than {limits.DEFINITION_DEPTH} deep.", self.names[name]
                )
            return depths[name]

        for name in definitions:
            depth([name])

    def blocks(self, spec: SystemSpec | None, place: Place) -> dict[str, Node] | None:
        if spec is None:
            return None
        given = spec.model_dump(exclude_none=True, exclude={"note"})
        mains = given.keys() & {"transfer_function", "forward", "plant"}
        if len(mains) != 1 or (spec.transfer_function is not None and len(given) > 1):
            raise self.fault("a system is one expression, or a loop with one 'forward:' (or 'plant:').", place)
        return {"plant" if name == "forward" else name: self.node(text, place.at(name)) for name, text in given.items()}

    def part(self, spec: PartSpec, index: int) -> ProblemPart:
        place = self.place.at("parts", index)
        options = spec.choices if isinstance(spec.choices, list) else []
        if len(set(options)) < len(options):
            raise self.fault("two of the choices are the same.", place.at("choices"))

        def answer(text: str, where: Place) -> Node:
            is_option = text in options and text not in self.names and text not in PUBLIC_NAMES
            return Word(text) if is_option else self.node(text, where)

        ask = answer(spec.ask, place.at("ask"))
        if not spec.prompt and not (isinstance(ask, Name | Call) and ask.name in (*self.names, *PUBLIC_NAMES)):
            raise self.fault(f"'{spec.ask}' is not a built-in quantity, so the part needs a 'prompt:'.", place)
        for name in spec.in_terms_of:
            if name not in (known := [*self.names, *PUBLIC_NAMES]):
                raise self.fault(f"the name '{name}' is not known.{suggestion(name, known)}", place.at("in_terms_of"))
        mistakes = tuple(
            AuthorsMistake(
                mistake,
                answer(mistake.answer, place.at("mistakes", number, "answer")),
                self.text(mistake.feedback, place.at("mistakes", number, "feedback")),
            )
            for number, mistake in enumerate(spec.mistakes)
        )
        return ProblemPart(
            spec=spec,
            letter=string.ascii_lowercase[index],
            place=place,
            ask=ask,
            prompt=self.text(spec.prompt, place.at("prompt")),
            symbol=None if spec.symbol is None else self.text(spec.symbol, place.at("symbol"), math=True),
            solution=self.text(spec.solution, place.at("solution")),
            input=self.optional(spec.input, place.at("input")),
            blocks=self.blocks(spec.system, place.at("system")),
            system_note=self.note_of(spec.system, place.at("system")),
            mistakes=mistakes,
            options=tuple(self.text(option, place.at("choices", number)) for number, option in enumerate(options)),
        )

    def figure(self, spec: FigureSpec, place: Place) -> ProblemFigure:
        known = _FIGURE_LABELS.get(spec.type, ())
        for name in spec.labels:
            if name not in known:
                advice = suggestion(name, known) or f" It has: {', '.join(known) or 'none'}."
                raise self.fault(f"a {spec.type} has no label '{name}'.{advice}", place.at("labels", name))
        if spec.type == "image" and not (spec.file and spec.alt):
            raise self.fault(
                "an image needs a 'file:', and an 'alt:' that says what it shows to a screen reader.", place
            )
        curves = tuple(
            ProblemCurve(
                self.blocks(curve.system, place.at("curves", index, "system")),
                self.optional(curve.input or spec.input, place.at("curves", index, "input")),
                self.text(curve.label, place.at("curves", index, "label"), math=True),
            )
            for index, curve in enumerate(spec.curves or [CurveSpec()])
        )
        labels = {
            "plant" if name == "forward" else name: self.text(label, place.at("labels", name), math=True)
            for name, label in spec.labels.items()
        }
        until = self.optional(spec.until, place.at("until"))
        return ProblemFigure(spec, place, self.text(spec.alt, place.at("alt")), labels, curves, until)
