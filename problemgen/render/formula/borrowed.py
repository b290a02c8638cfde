"""MathML from latex2mathml, for formulas that were written for TeX and that our own parser does not know."""

from __future__ import annotations

from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

_ATTRIBUTES = frozenset(
    """accent accentunder columnalign columnlines depth displaystyle fence form height linethickness lspace mathcolor
    mathvariant maxsize minsize movablelimits notation rowlines rspace scriptlevel stretchy width""".split()  # noqa: SIM905
)


def borrowed_mathml(latex: str) -> str | None:
    """The inside of a <math> element, or None if it would not be faithful."""
    try:
        root = convert_to_element(latex)
    except Exception:  # its errors share no base class
        return None
    # It passes what it does not know through as text.
    if any("\\" in text or text in ("&", "$") for text in root.itertext()):
        return None
    return "".join(map(_serialized, root))


def _serialized(element: Element) -> str:
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.items() if name in _ATTRIBUTES)
    content = escape(unescape(element.text or "")) + "".join(map(_serialized, element))
    return f"<{element.tag}{attributes}>{content}</{element.tag}>"
