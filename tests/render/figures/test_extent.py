import json

import pytest
import typst

from problemgen.render.figures.extent import extent
from problemgen.render.math import to_typst
from tests.render.figures.samples import LONG, PLANT

FORMULAS = [
    PLANT,
    LONG,
    r"\frac{\omega_n^2}{s^2 + 2\zeta\omega_n s + \omega_n^2}",
    r"\frac{K_m}{\left(L s + R\right)\left(J s + b\right)}",
    r"\frac{\frac{1}{2} s + \sqrt{3}}{s + \frac{7}{3}}",
    r"t_p = 0.686\,\mathrm{s},\;M_p = 25.4\%",
    r"c(\infty) = -2.5",
    r"R = 4.7\,\mathrm{k}\Omega",
    r"\text{final value}",
    r"12{\times}10^{-6}",
]


@pytest.mark.parametrize("latex", FORMULAS)
def test_the_estimate_is_close_to_the_typeset_size(latex):
    source = f"""#set text(10pt, font: "New Computer Modern", top-edge: "bounds", bottom-edge: "bounds")
    #context {{
      let size = measure($ {to_typst(latex)} $)
      [#metadata((size.width.pt(), size.height.pt())) <size>]
    }}"""
    found = typst.Compiler(source.encode(), ignore_system_fonts=True).query("<size>", field="value", one=True)
    width, height = json.loads(found)
    room = extent(latex)
    assert width - 4 < 10 * room.width < 1.15 * width + 2
    assert height - 2.5 < 10 * (room.above + room.below) < 1.5 * height


@pytest.mark.parametrize("latex", [r"\frac{1}{", "x^", r"\sqrt", "a}b"])
def test_broken_math_is_left_for_the_typesetter_to_report(latex):
    assert extent(latex).width > 0
