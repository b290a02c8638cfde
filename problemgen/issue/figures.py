"""What a figure shows, as frozen data. `problemgen.render` decides how it looks.

Labels are LaTeX math without dollars. `alt` is plain text and, on a sheet, says only what the picture shows.
"""

from __future__ import annotations

import cmath
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Axis:
    low: float
    high: float
    major: float
    """Distance between numbered ticks."""
    minor: float = 0.0
    """Distance between the lines of a grid to read values from; 0 for no such grid."""
    label: str = ""
    numbered: bool = True
    """False for a sketch with no ticks or grid, where a scale would give an answer away."""


@dataclass(frozen=True, slots=True)
class Curve:
    terms: tuple[tuple[float, float, int, float, float], ...]
    """Each (a, b, k, x, y) stands for the real part of (a + jb) t^k e^((x + jy) t)."""
    label: str = ""
    dashed: bool = False

    def at(self, time: float) -> float:
        return sum((complex(a, b) * time**k * cmath.exp(complex(x, y) * time)).real for a, b, k, x, y in self.terms)


@dataclass(frozen=True, slots=True)
class Mark:
    """A specification marked on a key: a point with guides to the axes, or a level line when `time` is None."""

    time: float | None
    level: float
    label: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class _Figure:
    alt: str
    essential: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class ResponsePlot(_Figure):
    kind: Literal["response"] = "response"
    curves: tuple[Curve, ...]
    time: Axis
    level: Axis
    panels: bool = False
    """Each curve has small axes of its own, headed by its label."""
    marks: tuple[Mark, ...] = ()
    band: tuple[float, float] | None = None
    """The two levels of a settling band."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PoleZeroMap(_Figure):
    kind: Literal["pole_zero"] = "pole_zero"
    poles: tuple[tuple[float, float], ...]
    """(real, imaginary), with conjugates and repeats."""
    zeros: tuple[tuple[float, float], ...]
    real: Axis
    imaginary: Axis


@dataclass(frozen=True, slots=True, kw_only=True)
class BlockDiagram(_Figure):
    kind: Literal["block_diagram"] = "block_diagram"
    plant: str
    controller: str | None = None
    feedback: str | None = None
    """None for no loop; "1" for a plain wire."""
    rate_feedback: str | None = None
    """The block of a minor loop around the plant alone."""
    input: str = "R(s)"
    output: str = "C(s)"


@dataclass(frozen=True, slots=True, kw_only=True)
class Circuit(_Figure):
    """A source in series with a resistor, a capacitor and perhaps an inductor."""

    kind: Literal["circuit"] = "circuit"
    resistor: str
    capacitor: str
    inductor: str | None = None
    across: Literal["R", "L", "C"] = "C"
    input: str = "v_i"
    output: str = "v_o"


@dataclass(frozen=True, slots=True, kw_only=True)
class MassSpringDamper(_Figure):
    kind: Literal["mass_spring_damper"] = "mass_spring_damper"
    mass: str
    spring: str
    damper: str
    input: str = "f(t)"
    output: str = "x(t)"


@dataclass(frozen=True, slots=True, kw_only=True)
class Image(_Figure):
    kind: Literal["image"] = "image"
    name: str
    """Its key in `Record.images`: a hash of the content, then .png or .jpg."""
    width: float = 0.6
    """As a share of the text's width."""


Figure = ResponsePlot | PoleZeroMap | BlockDiagram | Circuit | MassSpringDamper | Image
