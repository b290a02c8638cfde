"""Figures of every kind, the awkward ones included."""

import math
from dataclasses import replace

from problemgen.issue.figures import (
    Axis,
    BlockDiagram,
    Circuit,
    Curve,
    Mark,
    MassSpringDamper,
    PoleZeroMap,
    ResponsePlot,
)


def underdamped(zeta, omega_n, gain=1.0, **style):
    sigma, omega_d = zeta * omega_n, omega_n * math.sqrt(1 - zeta**2)
    return Curve(((gain, 0, 0, 0, 0), (-gain, gain * sigma / omega_d, 0, -sigma, omega_d)), **style)


def lag(tau, gain=1.0, **style):
    return Curve(((gain, 0, 0, 0, 0), (-gain, 0, 0, -1 / tau, 0)), **style)


def plot(curves, time, level, **more):
    return ResponsePlot(
        alt="A response.",
        curves=tuple(curves),
        time=Axis(*time, label=r"t\ (\mathrm{s})"),
        level=Axis(*level, label="c(t)"),
        **more,
    )


def marked(zeta, omega_n, gain, time, level):
    curve = underdamped(zeta, omega_n, gain)
    omega_d = omega_n * math.sqrt(1 - zeta**2)
    times = {
        "t_d": (1 + 0.7 * zeta) / omega_n,
        "t_r": (math.pi - math.acos(zeta)) / omega_d,
        "t_p": math.pi / omega_d,
        "t_s": 4 / (zeta * omega_n),
    }
    marks = [Mark(t, curve.at(t), rf"{name} = {t:.3g}\,\mathrm{{s}}") for name, t in times.items()]
    peak = curve.at(times["t_p"])
    marks.append(Mark(times["t_p"], peak, rf"M_p = {100 * (peak / gain - 1):.1f}\%"))
    marks.append(Mark(None, gain, rf"c(\infty) = {gain:g}"))
    return plot([curve], time, level, marks=tuple(marks), band=(0.98 * gain, 1.02 * gain))


def roots(poles, zeros, real, imaginary):
    return PoleZeroMap(alt="Poles and zeros.", poles=poles, zeros=zeros, real=Axis(*real), imaginary=Axis(*imaginary))


PLANT = r"\frac{20}{s^{2} + 6 s + 10}"
LONG = r"\frac{250 \left(s + 2\right) \left(s + 12.5\right)}{s^{5} + 16 s^{4} + 110 s^{3} + 425 s^{2} + 1200 s + 64}"
RAMP = Curve(((1, 0, 1, 0, 0),), "r(t)", dashed=True)
FAMILY = [underdamped(zeta, 2, label=rf"\zeta = {zeta}") for zeta in (0.1, 0.3, 0.5, 0.7, 0.9)]
LETTERED = [underdamped(0.1 + 0.15 * n, 1 + n % 3, label=rf"\text{{({name})}}") for n, name in enumerate("ABCDEF")]

PLOTS = {
    "key": marked(0.4, 5, 1, (0, 3, 0.5), (0, 1.4, 0.2)),
    "crowded": marked(0.78, 5, 1, (0, 3, 0.5), (0, 1.2, 0.2)),
    "ringing": marked(0.08, 5, 1, (0, 12, 2), (0, 2, 0.5)),
    "negative": marked(0.3, 800, -2.5, (0, 0.02, 0.005), (-4, 0, 1)),
    "reading": plot([underdamped(0.3, 2)], (0, 8, 1, 0.2), (0, 1.6, 0.2, 0.05)),
    "undershoot": plot(
        [Curve(((1, 0, 0, 0, 0), (-1, 0, 0, -1, 0), (-3, 0, 1, -1, 0)))],
        (0, 10, 2),
        (-1, 1.5, 0.5),
        marks=(Mark(2 / 3, -0.54, r"\text{undershoot}"), Mark(None, 1, "1")),
    ),
    "unstable": plot([underdamped(-0.2, 3)], (0, 10, 2), (-10, 10, 5)),
    "ramp": plot(
        [Curve(((1, 0, 1, 0, 0), (-80, 0, 0, 0, 0), (80, 0, 0, -1 / 80, 0)), "c(t)"), RAMP],
        (0, 500, 100),
        (0, 400, 100),
    ),
    "family": plot(FAMILY, (0, 10, 2), (0, 2, 0.5)),
    "long legend": plot([lag(1, label=LONG), lag(2, label=PLANT, dashed=True)], (0, 10, 2), (0, 1.2, 0.2)),
    "micro": plot([lag(2e-6, 3e6)], (0, 1.2e-5, 2e-6), (0, 3.5e6, 5e5)),
    "stiff": plot([Curve(((1, 0, 0, 0, 0), (-0.5, 0, 0, -1e4, 0), (-0.5, 0, 0, -0.1, 0)))], (0, 50, 10), (0, 1.2, 0.2)),
    "fast": plot([underdamped(0.01, 40)], (0, 10, 2), (0, 2, 0.5)),
    "four panels": plot(LETTERED[:4], (0, 10, 2), (0, 2, 0.5), panels=True),
    "six panels": plot(LETTERED, (0, 10, 1), (0, 2, 0.5), panels=True),
}
MAPS = {
    "pair": roots(((-3, 4), (-3, -4), (0, 0)), ((-5, 0),), (-7, 2, 1), (-5, 5, 1)),
    "repeated": roots(
        ((-2, 0),) * 3 + ((0, 2), (0, -2)) * 2 + ((-4, 0),),
        ((1, 0), (-4, 0), (-4, 0)),
        (-5, 2, 1, 0.5),
        (-3, 3, 1, 0.5),
    ),
    "spread": roots(((-1, 0), (-2, 0), (-100, 0)), (), (-120, 20, 20), (-1, 1, 1)),
}
DIAGRAMS = {
    "chain": BlockDiagram(alt="A chain.", plant=PLANT, controller="K"),
    "unity": BlockDiagram(alt="A loop.", plant=PLANT, feedback="1"),
    "sensor": BlockDiagram(alt="A loop.", plant="G(s)", feedback=PLANT),
    "controller": BlockDiagram(alt="A loop.", plant=PLANT, controller=r"K_p + \frac{K_i}{s}", feedback="H(s)"),
    "rate": BlockDiagram(alt="Two loops.", plant=PLANT, controller="K", feedback="1", rate_feedback="K_t s"),
    "minor only": BlockDiagram(alt="A loop.", plant="G", rate_feedback=PLANT, output=r"\Theta_o(s)"),
    "long": BlockDiagram(alt="Two loops.", plant=LONG, controller=LONG, feedback=LONG, rate_feedback="0.2 s"),
}
SCHEMATICS = {
    "rc": Circuit(alt="A circuit.", resistor="R", capacitor="C"),
    "cr": Circuit(alt="A circuit.", resistor=r"R = 4.7\,\mathrm{k}\Omega", capacitor=r"10\,\mu\mathrm{F}", across="R"),
    "rlc": Circuit(
        alt="A circuit.",
        resistor=r"R = 220\,\Omega",
        inductor=r"L = 50\,\mathrm{mH}",
        capacitor=r"C = 0.47\,\mu\mathrm{F}",
        input="v_i(t)",
        output="v_o(t)",
    ),
    "rcl": Circuit(alt="A circuit.", resistor="R", inductor="L", capacitor=r"\frac{1}{sC}", across="L"),
    "symbols": MassSpringDamper(alt="A mass.", mass="m", spring="k", damper="b"),
    "numbers": MassSpringDamper(
        alt="A mass.",
        mass=r"m = 2.5\,\mathrm{kg}",
        spring=r"k = 1200\,\mathrm{N/m}",
        damper=r"b = 12\,\mathrm{N\,s/m}",
    ),
}
SKETCH = Axis(-6, 6, 2, 0.5, numbered=False)
SKETCHES = {
    "sketched plot": replace(
        PLOTS["reading"],
        time=Axis(0, 8, 1, 0.2, "t", numbered=False),
        level=Axis(0, 1.6, 0.2, 0.05, "c(t)", numbered=False),
    ),
    "sketched map": replace(MAPS["pair"], real=SKETCH, imaginary=SKETCH),
}
FIGURES = PLOTS | MAPS | DIAGRAMS | SCHEMATICS | SKETCHES
