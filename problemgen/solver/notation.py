"""A problem's symbols, and the standard wording of its questions."""

from __future__ import annotations

import re

from problemgen.expressions.printing import name_latex
from problemgen.expressions.values import T, is_function
from problemgen.solver.graph import Graph
from problemgen.solver.model import Model
from problemgen.solver.quantities.catalogue import QUANTITIES
from problemgen.solver.rules import Key, Quantity


def in_notation(model: Model, text: str) -> str:
    """Built-in wording, with the problem's own letters for the input, output and transfer function."""
    if "«" not in text:
        return text
    output, input_ = (model.symbols.get(name, default) for name, default in (("output", "c"), ("input", "r")))
    letters = {"c": output, "C": _capital(output), "r": input_, "R": _capital(input_)}
    letters["T"] = model.symbols.get("transfer_function", "T(s)")
    # Braces keep v_o from making a double subscript.
    return re.sub("«(.)»(_?)", lambda found: _before(letters[found[1]], found[2]), text)


def _before(letter: str, subscript: str) -> str:
    return f"{{{letter}}}_" if subscript and "_" in letter else f" {letter} ".strip() + subscript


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
    name = name.removeprefix("_") if name not in QUANTITIES else name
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
        prompt = quantity.prompt or f"Find the {quantity.noun} ${symbol}$."
    elif graph.model.blocks:
        prompt = quantity.prompt(graph, *(key.arguments or quantity.defaults))
    else:
        prompt = f"Find the {quantity.noun}" + (f" ${symbol}$." if symbol else ".")
    if key.name in graph.model.symbols and (usual := quantity.symbol_for(key.arguments)):
        prompt = prompt.replace(f"${usual}$", f"${symbol}$")
    return in_notation(graph.model, prompt)
