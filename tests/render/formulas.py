"""LaTeX and Markdown of the kind that instructors write, and a formula for every command in the tables."""

from problemgen.render.formula import symbols

WRITTEN = [
    r"G(s) = \dfrac{1.5}{s^2 + 6s} - e^{-5t}\sin(3t)",
    r"\begin{aligned} a &= \frac{b}{2} \\[4pt] c + d &= d & x &= 1 \\ \end{aligned}",
    r"\begin{align*} a &= 1 \\ b &= 2 \end{align*}",
    r"\text{if $x$ is 5\% <b>} \quad y",
    r"\left. (s + 1)\frac{1}{s} \right|_{s = 0}",
    r"\mathcal{L}^{-1}\left\{ \frac{1}{s} \middle| x \right\} \mathscr{L}",
    r"5\,\mathrm{rad/s}\; \operatorname{Re} x^23 \frac12 1{,}000 \operatorname*{arg\,max}_x",
    r"\lim\limits_{s \to 0} sC(s) \dot x \ddot{y} 30^\circ \big| f''(t) \Bigl( x \Bigr)",
    r"\dot{\mathbf{x}} = \mathbf{A}x + \bm{\alpha} \mathbb{R} {\rm ab} {a \over b}",
    r"\sqrt[3]{x}\,\Omega \sqrt{1 - \zeta^2} .5 1.2.3",
    r"|G(j\omega)| \angle G = -90° ζ ≤ 5% x² 3 µ x^α",
    r"u(t) = \begin{cases} 1, & t \ge 0 \\ 0 & \text{otherwise} \end{cases}",
    r"\begin{bmatrix} 0 & 1 \\ -2 \end{bmatrix} \begin{array}{|c|lr|} \hline s & 1 & 3 \\ \hline \end{array}",
    r"\int_0^\infty f(t) e^{-st}\,dt \sum_{\substack{k = 1 \\ k \ne 2}}^{n} a_k",
    r"\underbrace{a + b}_{x} \boxed{x = \tfrac12} \overset{!}{=} \xrightarrow[a]{\mathcal L} \binom{n}{k}",
    r'{}^{2} {(a + b)}^2 a/b x:y n! [0, 1) a \not= b \hspace{1.5em} \phantom{x}^2 "q" @ a;b -> <= != ...',
]

EVERY_COMMAND = [
    *(f"a {name} b" for name in (*symbols.SYMBOLS, *symbols.FUNCTIONS, *symbols.SPACES, *symbols.SIZES)),
    *(f"a {name} B" for name in (*symbols.FONT_SWITCHES, *symbols.ALIASES)),
    *(f"{name}{{A}}{{B}}" for name in (*symbols.FRACTIONS, *symbols.MATH_FONTS, *symbols.TEXT_FONTS)),
    *(f"\\{name}{{x}}" for name in symbols.DECORATIONS),
    *(f"{name}(" for name in symbols.DELIMITER_HEIGHTS),
    *(
        rf"\begin{{{name}}}{{c}} a \\ b \end{{{name}}}"
        for name in (*symbols.ENVIRONMENTS, *symbols.ENVIRONMENT_ALIASES)
    ),
]

RICH = """# Heading

Some **bold**(text), *stress*, `co#de` and $x^2$.\\
A [link](https://example.org/a?b=1&c=2).

- one
- two $$y = 1$$

3. three

> quoted

| $t$ | value |
|:-:|--:|
| 1 | [2] |

---

```
a  <b>
```
"""
