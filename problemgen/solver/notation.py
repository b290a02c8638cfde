"""A problem's symbols, and the standard wording of its questions."""

from __future__ import annotations

import re

from problemgen.expressions.printing import name_latex
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import T, Undefined, is_function
from problemgen.solver.graph import Graph
from problemgen.solver.model import Model, hidden
from problemgen.solver.quantities.catalogue import QUANTITIES
from problemgen.solver.rules import Key, Quantity


def in_notation(model: Model, text: str) -> str:
    """Built-in wording, with the problem's own letters for the input, output and transfer function."""
    if "«" not in text:
        return text
    output, input_ = (model.symbols.get(name, default) for name, default in (("output", "c"), ("input", "r")))
    letters = {"c": output, "C": _capital(output), "r": input_, "R": _capital(input_)}
    letters["T"] = model.symbols.get("transfer_function", "T(s)")
    return re.sub(r"«(.)»(?:_\{(.*?)\})?", lambda found: _subscripted(letters[found[1]], found[2]), text)


def _subscripted(letter: str, subscript: str | None) -> str:
    """The peak of v_o is v_{o,max}."""
    if subscript is None:
        return letter
    stem, _, own = letter.partition("_")
    return f"{stem}_{{{','.join(filter(None, (own.strip('{}'), subscript)))}}}"


def _capital(letter: str) -> str:
    """The transform of v_o is V_o, and that of ω is Ω."""
    if letter.startswith("\\"):
        capital = letter[0] + letter[1:2].upper() + letter[2:]
        return capital if re.match(r"\\(Omega|Theta|Phi|Psi|Delta|Gamma|Lambda|Sigma)(?![a-z])", capital) else letter
    return letter[:1].upper() + letter[1:]


def quantity_of(key: Key | None) -> Quantity | None:
    return QUANTITIES.get(key.name) if key else None


def name_symbol(model: Model, name: str) -> str:
    """Math for a param, a let or a built-in's bare name."""
    name = name.removeprefix(hidden(""))
    if name in model.symbols and name not in ("input", "output"):
        return model.symbols[name]
    if name in QUANTITIES and 0 in QUANTITIES[name].arities:
        return in_notation(model, QUANTITIES[name].symbol_for(()))
    return name_latex(name)


def symbol_of(graph: Graph, key: Key) -> str:
    quantity = quantity_of(key)
    if quantity and key.arguments and key.name not in graph.model.symbols:
        return in_notation(graph.model, quantity.symbol_for(key.arguments))
    symbol = name_symbol(graph.model, key.name)
    value = graph.finding(key).value
    if quantity is None and is_function(value) and "(" not in symbol:
        return symbol + ("(t)" if getattr(value, "expression", lambda: value)().has(T) else "(s)")
    return symbol


def standard_prompt(graph: Graph, key: Key) -> str:
    """The question for a built-in quantity, or for one of the problem's own names."""
    quantity, symbol = quantity_of(key), symbol_of(graph, key)
    if quantity is None:
        return f"Find ${symbol}$."
    if isinstance(quantity.prompt, str):
        in_loop = (
            "plant" in graph.model.blocks and quantity.changes_with_open_loop and not quantity.name.endswith("time")
        )
        in_loop = in_loop and _is_the_systems(graph, key)
        prompt = quantity.prompt or f"Find the {quantity.noun} ${symbol}${' of the closed loop' * in_loop}."
    else:
        try:
            prompt = quantity.prompt(graph, *(key.arguments or quantity.defaults))
        except ExpressionError:  # its wording goes by the system, and the problem has none
            prompt = f"Find the {quantity.noun}" + (f" ${symbol}$." if symbol else ".")
    if key.name in graph.model.symbols and (usual := quantity.symbol_for(key.arguments)):
        prompt = prompt.replace(f"${usual}$", f"${symbol}$")
    return in_notation(graph.model, prompt)


def _is_the_systems(graph: Graph, key: Key) -> bool:
    """An author's time constant in a loop of second order is the plant's, since the loop has none."""
    is_authors = graph.defines(key.name) or key.name in graph.model.recovered
    return not is_authors or not isinstance(graph.own().finding(key).value, Undefined)
