"""Breaking a chain of equations into lines that fit the page."""

from __future__ import annotations

import re
from collections.abc import Sequence

from problemgen.render.formula.width import LINE, ems

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_OPENING = frozenset(("{", "(", "[", r"\{", r"\left", r"\begin"))
_CLOSING = frozenset(("}", ")", "]", r"\}", r"\right", r"\end"))
_SIGNS = frozenset(("+", "-"))
_RELATIONS = frozenset(("=", r"\approx", r"\Rightarrow", r"\implies"))
_NO_OPERAND = _SIGNS | _RELATIONS | {"", "^", "_", ",", "<", ">", ":", r"\not", r"\pm", r"\times", r"\cdot"}
_WHOLE_GROUP = re.compile(r"\\(over|atop|choose|color|rm|bf|it|cal|[a-z]+style)\b")  # these act past a cut
_LONGEST_HEAD = 6.0  # ems; later lines are aligned under the first sign only when it is this near the margin


def pieces(chain: Sequence[str], room: float = LINE) -> list[str]:
    """The chain's links, with any that is wider than `room` ems cut into its terms."""
    return [piece for link in chain for piece in (_terms(link) if ems(link) > room else [link]) if piece.strip()]


def lines(chain: Sequence[str], room: float = LINE) -> list[str]:
    """The chain as formulas to stand one under another. Only a single term can still be wider than `room`."""
    whole = " ".join(chain)
    if ems(whole) <= room:
        return [whole]
    head = chain[0] if len(chain) > 1 and ems(chain[0]) <= _LONGEST_HEAD else ""
    indent = rf"\phantom{{{head}}}" if head else r"\quad{}"
    first, *others = pieces(chain, room - ems(indent)) or [whole]
    broken, used = [first], ems(first)
    for piece in others:
        if used + ems(piece) <= room or broken[-1] == head:
            broken[-1] += " " + piece
            used += ems(piece)
        else:
            starts_link = _TOKEN.findall(piece.lstrip())[0] in _RELATIONS
            broken.append(f"{indent} {piece}" if starts_link else rf"{indent}\quad{{}} {piece}")
            used = ems(broken[-1])
    return broken


def side_by_side(chains: Sequence[Sequence[str]]) -> list[tuple[str, ...]]:
    """The chains, with short neighbours made into one that fits on a line."""
    packed: list[tuple[str, ...]] = []
    for chain in filter(None, chains):
        beside = (r"\qquad " + " ".join(chain),)
        if packed and ems(" ".join(packed[-1] + beside)) <= LINE and not _WHOLE_GROUP.search(" ".join(packed[-1])):
            packed[-1] += beside
        else:
            packed.append(tuple(chain))
    return packed


def _terms(link: str) -> list[str]:
    """Cut before each outermost sign or relation, and after each outermost comma."""
    if _WHOLE_GROUP.search(link):
        return [link]
    terms = [""]
    depth = 0
    previous = ""
    for token in _TOKEN.findall(link):
        between_terms = token in _SIGNS | _RELATIONS and previous not in _NO_OPERAND
        if depth == 0 and (between_terms or (previous == "," and not token.isspace())):
            terms.append("")
        terms[-1] += token
        if previous not in (r"\left", r"\right"):
            depth += (token in _OPENING) - (token in _CLOSING)
        if not token.isspace():
            previous = token
    return terms if depth == 0 else [link]
