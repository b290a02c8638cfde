"""The commands that every output knows. Each works under templates/latex/preamble.tex, or is in `ALIASES`."""

from __future__ import annotations

from typing import NamedTuple

from problemgen.render.formula.tree import Font, Kind, Size, Symbol


def _pairs(listing: str) -> dict[str, str]:
    words = listing.split()
    return {f"\\{name}": value for name, value in zip(words[::2], words[1::2], strict=True)}


_BY_KIND: dict[Kind, str] = {
    "letter": """alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
        varkappa ϰ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ
        varphi φ chi χ psi ψ omega ω imath ı jmath ȷ""",
    "ordinary": """Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω infty ∞ partial ∂
        nabla ∇ ell ℓ hbar ℏ Re ℜ Im ℑ aleph ℵ wp ℘ angle ∠ measuredangle ∡ prime ′ emptyset ∅ varnothing ∅ forall ∀
        exists ∃ nexists ∄ neg ¬ lnot ¬ top ⊤ bot ⊥ ldots … dots … dotsc … cdots ⋯ dotsb ⋯ vdots ⋮ ddots ⋱ square □
        Box □ blacksquare ■ triangle △ checkmark ✓ mho ℧ backslash \\ vert | Vert ‖ | ‖ % % $ $ # # & & _ _""",
    "binary": """pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet ∙ oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙
        circledast ⊛ cap ∩ cup ∪ wedge ∧ land ∧ vee ∨ lor ∨ setminus ∖ dagger † ddagger ‡ diamond ⋄""",
    "relation": """le ≤ leq ≤ ge ≥ geq ≥ leqslant ⩽ geqslant ⩾ ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡
        propto ∝ ll ≪ gg ≫ lesssim ≲ gtrsim ≳ lessgtr ≶ gtrless ≷ nless ≮ ngtr ≯ nleq ≰ ngeq ≱ doteq ≐ triangleq ≜
        coloneqq ≔ asymp ≍ prec ≺ succ ≻ preceq ⪯ succeq ⪰ in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇
        perp ⟂ parallel ∥ mid ∣ to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐
        Leftrightarrow ⇔ longrightarrow ⟶ longleftarrow ⟵ longleftrightarrow ⟷ Longrightarrow ⟹ implies ⟹
        Longleftarrow ⟸ impliedby ⟸ Longleftrightarrow ⟺ iff ⟺ mapsto ↦ longmapsto ⟼ uparrow ↑ downarrow ↓ nearrow ↗
        searrow ↘ rightleftharpoons ⇌ therefore ∴ because ∵""",
    "open": "{ { lbrace { lbrack [ langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖",
    "close": "} } rbrace } rbrack ] rangle ⟩ rfloor ⌋ rceil ⌉ rvert | rVert ‖",
    "punctuation": "colon :",
    "large": "sum ∑ prod ∏ int ∫ iint ∬ iiint ∭ oint ∮ bigcup ⋃ bigcap ⋂",
}
_COMMANDS = {name: Symbol(text, kind) for kind, listing in _BY_KIND.items() for name, text in _pairs(listing).items()}
_KEYBOARD: dict[Kind, str] = {
    "binary": "+",
    "relation": "=<>:",
    "open": "([",
    "close": ")]!?",
    "punctuation": ",;",
    "ordinary": './|@"°',
}

COMMAND_FOR = {symbol.text: name for name, symbol in reversed(_COMMANDS.items()) if not symbol.text.isascii()}
"""How TeX writes a character that someone typed or pasted."""

SYMBOLS = {
    **_COMMANDS,
    **{character: _COMMANDS[name] for character, name in COMMAND_FOR.items()},
    **{character: Symbol(character, kind) for kind, characters in _KEYBOARD.items() for character in characters},
    "-": Symbol("−", "binary"),
    "*": Symbol("∗", "binary"),
}

ALIASES = {
    **_pairs(r"lt < gt > degree ° ohm \Omega mathscr \mathcal bm \boldsymbol thinspace \,"),
    "%": r"\%",  # in a formula of one line it can only mean per cent
    "−": "-",
    "–": "-",
    "·": r"\cdot",
    "′": "'",
    "’": "'",
    "\N{MICRO SIGN}": r"\mu",
    "\N{OHM SIGN}": r"\Omega",
    "\N{INCREMENT}": r"\Delta",
    "\N{NO-BREAK SPACE}": "~",
    "\\\n": "\\ ",
    "\\\t": "\\ ",
}
"""What people write for what LaTeX spells otherwise."""

NEGATED = {"=": "≠", "<": "≮", ">": "≯", "≤": "≰", "≥": "≱", "∈": "∉", "≡": "≢", "≈": "≉", "∼": "≁", "→": "↛"}
DELIMITERS = frozenset("()[]{}|‖⟨⟩⌊⌋⌈⌉/")
INTEGRALS = frozenset("∫∬∭∮")

_FUNCTIONS = "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp ln log lg arg deg dim ker"
_FUNCTIONS_WITH_LIMITS = "lim limsup liminf max min sup inf det gcd Pr"
FUNCTIONS = {f"\\{name}": False for name in _FUNCTIONS.split()} | {
    f"\\{name}": True for name in _FUNCTIONS_WITH_LIMITS.split()
}

SPACES = _pairs(", 0.167 : 0.222 > 0.222 ; 0.278 ! -0.167 enspace 0.5 quad 1 qquad 2") | {"\\ ": "0.333", "~": "0.333"}
DELIMITER_HEIGHTS = {
    f"\\{name}{side}": height
    for name, height in (("big", 1.2), ("Big", 1.8), ("bigg", 2.4), ("Bigg", 3.0))
    for side in ("", "l", "r", "m")
}
SIZES: dict[str, Size] = {r"\displaystyle": "display", r"\textstyle": "text", r"\scriptstyle": "script"}
FRACTIONS: dict[str, Size | None] = {
    r"\frac": None,
    r"\dfrac": "display",
    r"\cfrac": "display",
    r"\tfrac": "text",
    r"\binom": None,
    r"\dbinom": "display",
}
MATH_FONTS: dict[str, Font] = {
    r"\mathrm": "upright",
    r"\mathit": "italic",
    r"\mathbf": "bold",
    r"\boldsymbol": "bold italic",
    r"\mathcal": "script",
    r"\mathbb": "double",
    r"\mathfrak": "fraktur",
    r"\mathsf": "sans",
    r"\mathtt": "mono",
}
FONT_SWITCHES: dict[str, Font] = {r"\rm": "upright", r"\it": "italic", r"\bf": "bold", r"\cal": "script"}
TEXT_FONTS: dict[str, Font] = {
    r"\text": "",
    r"\textrm": "",
    r"\textnormal": "",
    r"\textup": "",
    r"\mbox": "",
    r"\textbf": "bold",
    r"\textit": "italic",
    r"\emph": "italic",
    r"\textsf": "sans",
    r"\texttt": "mono",
}


class Decoration(NamedTuple):
    typst: str
    mark: str
    combining: str
    wide: bool = False
    under: bool = False


DECORATIONS = {
    "dot": Decoration("dot", "˙", "\u0307"),
    "ddot": Decoration("dot.double", "¨", "\u0308"),
    "dddot": Decoration("dot.triple", "⋯", "\u20db"),
    "hat": Decoration("hat", "^", "\u0302"),
    "widehat": Decoration("hat", "^", "\u0302", wide=True),
    "tilde": Decoration("tilde", "~", "\u0303"),
    "widetilde": Decoration("tilde", "~", "\u0303", wide=True),
    "bar": Decoration("macron", "¯", "\u0304"),
    "check": Decoration("caron", "ˇ", "\u030c"),
    "breve": Decoration("breve", "˘", "\u0306"),
    "vec": Decoration("arrow", "→", "\u20d7"),
    "overrightarrow": Decoration("arrow", "→", "\u20d7", wide=True),
    "overline": Decoration("overline", "‾", "\u0305", wide=True),
    "underline": Decoration("underline", "_", "\u0332", wide=True, under=True),
    "overbrace": Decoration("overbrace", "⏞", "", wide=True),
    "underbrace": Decoration("underbrace", "⏟", "", wide=True, under=True),
}


class Environment(NamedTuple):
    columns: str
    """Repeated as often as it takes."""
    left: str = ""
    right: str = ""
    equations: bool = False


ENVIRONMENTS = {
    "matrix": Environment("c"),
    "smallmatrix": Environment("c"),
    "array": Environment("c"),
    "pmatrix": Environment("c", "(", ")"),
    "bmatrix": Environment("c", "[", "]"),
    "Bmatrix": Environment("c", "{", "}"),
    "vmatrix": Environment("c", "|", "|"),
    "Vmatrix": Environment("c", "‖", "‖"),
    "cases": Environment("l", "{"),
    "dcases": Environment("l", "{"),
    "aligned": Environment("rl", equations=True),
    "gathered": Environment("c", equations=True),
}
ENVIRONMENT_ALIASES = {
    **dict.fromkeys(("align", "align*", "split"), "aligned"),
    **dict.fromkeys(("gather", "gather*", "equation", "equation*"), "gathered"),
}
"""LaTeX allows these only outside a formula, but people put them between $$ and $$."""
