"""Solving one part of one variant, into all that the record holds of it."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from sympy import Expr

from problemgen.bank.draws import Draws
from problemgen.bank.problem import Problem, ProblemPart
from problemgen.bank.schema import ToleranceSpec
from problemgen.expressions.display import AS_GIVEN, tree_of
from problemgen.expressions.precise import approximate, inexact, precise, size
from problemgen.expressions.tree import ExpressionError, Name, Node, Operation, Word, walk
from problemgen.expressions.values import Roots, Undefined, is_infinite
from problemgen.issue import tolerances
from problemgen.issue.answers import Units, answer_of, form_of
from problemgen.issue.eyeballing import Eyeballing
from problemgen.issue.mistakes import Wrong, sifted, typical_mistakes
from problemgen.issue.options import Choosing, function_options, number_options, set_options, word_options
from problemgen.issue.record import Alternative, Answer, Form, Mistake, Option, Part, Step, Tolerance
from problemgen.issue.wording import prompt, with_symbols
from problemgen.solver.graph import Graph
from problemgen.solver.hand import hand_error
from problemgen.solver.notation import quantity_of, symbol_of
from problemgen.solver.quantities.catalogue import QUANTITIES
from problemgen.solver.replay import is_plain
from problemgen.solver.rules import SYSTEM, Formula, Working, chain
from problemgen.solver.working import WorkedSolution, conclusion, unit_suffix, with_unit

_OPTIONS_IN_RESERVE = 4


class Doubt(NamedTuple):
    """Something about a part that could make a mark unfair."""

    letter: str
    kind: str
    details: str = ""


@dataclass
class Shared:
    """What the parts of one variant have in common."""

    problem: Problem
    params: Mapping[str, str]
    seed: str
    tolerance: ToleranceSpec | None
    """The exam's."""
    eyeballing: Eyeballing
    solution: WorkedSolution
    doubts: list[Doubt] = field(default_factory=list)


def stated_tolerance(problem: Problem, part: ProblemPart, exams: ToleranceSpec | None) -> ToleranceSpec | None:
    return part.spec.tolerance or problem.spec.tolerance or exams


def units_of(graph: Graph, part: ProblemPart) -> Units:
    key = graph.key_of(part.ask)
    quantity, unit = quantity_of(key), part.spec.unit
    if unit is None and quantity is None and key is not None and key.name in graph.model.definitions:
        unit = graph.model.definitions[key.name].unit
    return Units.of(quantity, unit)


def also_right(graph: Graph, ask: Node) -> tuple[tuple[Node, str], ...]:
    key = graph.key_of(ask)
    rule = graph.finding(key).rule if key else None
    return rule.also_right if isinstance(rule, Formula) else ()


class PartSolver:
    def __init__(self, shared: Shared, part: ProblemPart, graph: Graph) -> None:
        self.shared, self.part, self.graph = shared, part, graph
        self.key = graph.key_of(part.ask)
        self.quantity = quantity_of(self.key)
        self.units = units_of(graph, part)
        self.stated = stated_tolerance(shared.problem, part, shared.tolerance)
        self.value: Any
        try:
            self.value = graph.evaluate(part.ask)
        except Undefined as undefined:
            if not part.spec.allow_undefined:
                raise ExpressionError(
                    f"{part.spec.ask} does not exist: {undefined.reason} "
                    "Rule such values out with 'require:', or give the part 'allow_undefined: true'."
                ) from None
            self.value = undefined
        written = shared.problem.written_graph(shared.params) if part.spec.in_terms_of else graph
        self.symbols = {
            name: approximate((written if written.defines(name) else graph).evaluate(Name(name)))
            for name in part.spec.in_terms_of
        }
        if self.symbols and self.quantity and self.quantity.words:
            raise ExpressionError(f"{part.spec.ask} is a word, so it cannot be given in terms of a symbol.")

    def solved(self) -> Part:
        part, spec = self.part, self.part.spec
        usual = symbol_of(self.graph, self.key) if self.key else ""
        symbol = usual if part.symbol is None else part.symbol.filled(self.graph.evaluate)
        steps = self._steps(symbol)
        common = Part(
            letter=part.letter,
            ask=spec.ask,
            prompt=prompt(self.shared.problem, self.shared.params, part, self.graph, self.units, symbol),
            symbol=symbol,
            unit=self.units.name,
            form="word",
            answer=answer_of(""),
            tolerance=Tolerance(),
            multiple_choice=spec.choices is not None,
            steps=steps,
            space=spec.space if spec.space is not None else _working_space(steps),
        )
        return self._in_words(common) if part.options else self._worked_out(common)

    def _steps(self, symbol: str) -> tuple[Step, ...]:
        part, graph = self.part, self.graph
        workings = self.shared.solution.steps_to(graph, part.ask) if part.spec.steps else []
        if workings and self.key and workings[-1].equations:
            before, (head, *links) = workings[-1].equations[:-1], workings[-1].equations[-1]
            if head == symbol_of(graph, self.key) and links:
                if self.quantity and not self.quantity.unit and self.units.factor == 1 and is_plain(self.value):
                    links[-1] += unit_suffix(self.units.name)
                workings[-1] = Working(workings[-1].text, (*before, (symbol or head, *links)))
        last = conclusion(graph, part.ask, symbol, self.units.name) if part.spec.steps and not part.options else None
        if not (workings or last or part.solution) and self.key and graph.finding(self.key).rule and part.spec.steps:
            last = Working("This was found above.")
        if part.solution:
            words = part.solution.filled(graph.evaluate)
            workings.append(Working(words, last.equations if last else ()))
        elif last:
            workings.append(last)
        if self.units.converted and isinstance(self.value, Expr):
            converted = chain(symbol, *with_unit(self.units.applied(self.value), self.units.name))
            workings.append(Working("Convert the unit.", (converted,)))
        return tuple(
            Step(text, tuple(tuple(map(self._own_symbols, links)) for links in equations))
            for text, equations in workings
        )

    def _own_symbols(self, latex: str) -> str:
        return with_symbols(self.graph, latex, self.part.spec.in_terms_of)

    def _in_words(self, common: Part) -> Part:
        texts = [option.filled(self.graph.evaluate) for option in self.part.options]
        if len(set(texts)) < len(texts):
            raise ExpressionError("two of the choices come out the same.")
        right = self._option_named(self.value)
        mistakes = typical_mistakes(self.graph, self.part, converted=False) if self.part.mistakes else ()
        named = {self._option_named(m.value): m for m, _ in zip(mistakes, self.part.mistakes, strict=False)}
        options = word_options(texts, right, named)
        options = self._draws().shuffled(options) if self.part.spec.shuffle else options
        return replace(common, answer=answer_of(texts[right]), options=tuple(options))

    def _option_named(self, value: Any) -> int:
        written = self.part.spec.choices
        assert isinstance(written, list)
        if isinstance(value, Expr) and value.is_Integer and 1 <= value <= len(written):
            return int(value) - 1
        words = [option.strip().casefold() for option in written]
        spellings = (("no", "false"), ("yes", "true"))[value] if isinstance(value, bool) else (str(value).casefold(),)
        if not isinstance(value, str | bool) or not (found := [word for word in spellings if word in words]):
            shown = "'does not exist'" if isinstance(value, Undefined) else f"'{answer_of(value).text}'"
            raise ExpressionError(f"the answer, {shown}, is neither one of the choices nor the number of one.")
        return words.index(found[0])

    def _draws(self) -> Draws:
        shared = self.shared
        return Draws(shared.seed, shared.problem.id, sorted(shared.params.items()), self.part.letter)

    def _answer(self, value: Any, figures: int = 4) -> Answer:
        answer = answer_of(self.units.applied(value), figures)
        if not self.symbols:
            return answer
        return replace(answer, latex=self._own_symbols(answer.latex), rounded=self._own_symbols(answer.rounded))

    def _fairly(self, node: Node, value: Any) -> tuple[Answer, Tolerance]:
        if self.graph.model.from_plot and is_plain(value) and SYSTEM in self.graph.reach_of(node):
            # An exact form is no use to someone who read a plot.
            value = inexact(precise(value)) if size(value) > 1 else value
        answer = self._answer(value)
        if self.quantity and self.quantity.whole and self.stated is None:
            return answer, Tolerance()
        if answer.kind in ("word", "undefined", "infinite"):
            return answer, tolerances.fair(0) if self.stated is None else tolerances.stated(self.stated, answer)
        in_unit = Operation("*", (node, tree_of(self.units.factor, AS_GIVEN))) if self.units.converted else node
        by_hand = 0.0 if self.symbols else hand_error(self.graph, in_unit)
        by_eye = 0.0 if self.symbols else self.shared.eyeballing.error(self.graph, node, value)
        tolerance = tolerances.fair(by_hand, by_eye) if self.stated is None else tolerances.stated(self.stated, answer)
        needed, allowed = by_hand + by_eye, tolerances.as_share(tolerance, answer)
        if node is self.part.ask and needed > allowed * (1 + 1e-6) and not self.part.spec.choices:
            how = "reading the figure" if by_eye > by_hand else "rounding each step to three figures"
            self._doubt(
                "a careful student could fail",
                f"{how} can cost {100 * needed:.2g}%, and the tolerance is {100 * allowed:.2g}%",
            )
        figures = tolerances.figures_to_pass(tolerance, answer)
        return self._answer(value, figures) if figures > 4 else answer, tolerance

    def _doubt(self, kind: str, details: str = "") -> None:
        self.shared.doubts.append(Doubt(self.part.letter, kind, details))

    def _worked_out(self, common: Part) -> Part:
        answer, tolerance = self._fairly(self.part.ask, self.value)
        right = [(self.value, tolerances.as_share(tolerance, answer))]
        alternatives: list[Alternative] = []
        for node, description in also_right(self.graph, self.part.ask):
            with suppress(Undefined, ExpressionError):
                value = self.graph.evaluate(node)
                other, its_tolerance = self._fairly(node, value)
                if all(other.text != known.answer.text for known in alternatives):
                    alternatives.append(Alternative(other, description, its_tolerance))
                    right.append((value, tolerances.as_share(its_tolerance, other)))
        wrong, passing = sifted(typical_mistakes(self.graph, self.part, converted=self.units.converted), right)
        # What a figure cannot tell apart, the author cannot either.
        for mistake in () if self.part.spec.choices or self.shared.eyeballing.time_slack else passing:
            self._doubt(f"a typical mistake would pass ({mistake.feedback.rstrip('.') or 'one of yours'})")
        if self.symbols and is_plain(self.value) and SYSTEM not in self.graph.reach_of(self.part.ask):
            self._doubt("the answer is a plain number, since its formula uses none of the names under 'in_terms_of'")
        form = form_of(self.value, self.quantity)
        options = self._options(form, wrong, right[0][1], [other.answer.value or 0.0 for other in alternatives])
        return replace(
            common,
            form=form,
            symbols=tuple(self.symbols),
            symbol_values=tuple(self.symbols.values()),
            answer=answer,
            tolerance=tolerance,
            alternatives=tuple(alternatives),
            mistakes=tuple(Mistake(self._answer(_as_float(m.value)), m.feedback, m.credit) for m in wrong),
            options=tuple(
                replace(option, text=self._own_symbols(option.text)) for option in self._draws().shuffled(options)
            ),
        )

    def _options(self, form: Form, wrong: list[Wrong], share: float, others: list[float]) -> list[Option]:
        asked = self.part.spec.choices
        specials = self._specials()
        if not (asked or specials or form != "number" or self.symbols):
            return []
        count = asked if isinstance(asked, int) else _OPTIONS_IN_RESERVE + max(len(specials) - 1, 0)
        wrong = [replace(mistake, value=self.units.applied(mistake.value)) for mistake in wrong]
        value = self.units.applied(self.value)
        draws = Draws(self._draws().below(2**64))
        choosing = Choosing(value, wrong, count, draws, self.units.name, share, others, in_reserve=not asked)
        if form == "word":
            return self._words(wrong, asked if isinstance(asked, int) else None)
        if isinstance(value, Undefined) or is_infinite(value) or (form == "number" and is_plain(value)):
            return number_options(
                choosing, whole_numbers=bool(self.quantity and self.quantity.whole), specials=specials
            )
        try:
            if form == "set":
                roots = value if isinstance(value, Roots) else Roots((value.as_real_imag(),))
                return set_options(replace(choosing, right=roots))
            return function_options(choosing, self.symbols, up_to_a_factor=form == "polynomial")
        except ExpressionError:
            if asked:
                raise
            return []  # an LMS export will then refuse this part by name

    def _specials(self) -> list[str]:
        """The answers other than plain numbers that this part could have on some variant."""
        model = self.graph.model
        trees = [
            self.part.ask,
            *(model.definitions[name].node for name in model.behind([self.part.ask]) if name in model.definitions),
        ]
        named = {node.name for tree in trees for node in walk(tree) if isinstance(node, Name)}
        risky = {name for name in named if name == "inf" or (name in QUANTITIES and QUANTITIES[name].may_be_infinite)}
        if self.part.spec.choices and is_plain(self.value) and risky <= {"final_value", "dc_gain"}:
            risky = set()
        infinite = bool(risky) or is_infinite(self.value)
        return (
            ["inf"] * infinite
            + ["undefined"] * self.part.spec.allow_undefined
            + ["0"] * bool(risky - {"final_value", "dc_gain"})
        )

    def _words(self, wrong: list[Wrong], count: int | None) -> list[Option]:
        def word(value: Any) -> str:
            return "does not exist" if isinstance(value, Undefined) else answer_of(value).text

        known = [
            *(self.quantity.words if self.quantity else ()),
            *(("yes", "no") if isinstance(self.value, bool) else ()),
        ]
        known += ["does not exist"] * self.part.spec.allow_undefined
        known += [node.text for node in walk(self.part.ask) if isinstance(node, Word)] if not known else []
        words = list(
            dict.fromkeys([word(self.value), *map(word, (m.value for m in wrong)), *self._draws().shuffled(known)])
        )
        if len(words) < 2 and count:
            raise ExpressionError("other words cannot be made up. List the choices, as in 'choices: [faster, slower]'.")
        named = {words.index(word(mistake.value)): mistake for mistake in wrong}
        return word_options(words[:count], 0, named) if len(words) > 1 else []


def _as_float(value: Any) -> Any:
    return approximate(value) if is_plain(value) else value


def _working_space(steps: tuple[Step, ...]) -> float:
    """In centimetres. It goes by the length of the working, in few enough sizes to hint at nothing."""
    lines = sum(len(step.equations) for step in steps)
    return 1.2 if lines <= 1 else 2.2 if lines <= 4 else 4.5
