"""Hand-made parts, and the status that each of many typed answers must get.

The keys are the textbook values of the systems named beside them, worked out apart from the solver.
"""

import math

from problemgen.issue.record import Answer, Part, Tolerance

ONE_PERCENT = Tolerance(relative=0.01)
INFINITE = Answer("infinite", "inf", r"\infty")
UNDEFINED = Answer("undefined", "undefined", r"\text{undefined}")


def part(answer, form="number", *, unit="", tolerance=ONE_PERCENT, ask="x", prompt="Find it.", **more):
    return Part(
        letter="a", ask=ask, prompt=prompt, symbol="", unit=unit, form=form, answer=answer, tolerance=tolerance, **more
    )


def number_answer(value):
    return Answer("number", f"{value:.15g}", f"{value:.4g}", value=value)


def number(value, unit="", **more):
    return part(number_answer(value), unit=unit, **more)


def word(text):
    return part(Answer("word", text, text), "word")


def set_answer(*members):
    text = ", ".join(f"{complex(one).real!r} + {complex(one).imag!r}*j" for one in members) or "none"
    return Answer("set", text, "", members=tuple((complex(one).real, complex(one).imag) for one in members))


def poles(*members, **more):
    return part(set_answer(*members), "set", **more)


def function(text, form="time_function", symbols=None, **more):
    names, values = tuple(symbols or ()), tuple((symbols or {}).values())
    return part(Answer("expression", text, ""), form, symbols=names, symbol_values=values, **more)


def typed(text):
    """Answers, parted by ' | ' or by a line's end."""
    return [answer.strip() for line in text.strip().splitlines() for answer in line.split(" | ")]


PEAK_TIME = number(math.pi / math.sqrt(12), "s")  # of 16/(s^2+4s+16)
PAIR = poles(complex(-2, math.sqrt(12)), complex(-2, -math.sqrt(12)))
RINGING = function("2/3 - exp(-3*t)*((2/3)*cos(sqrt(21)*t) + (2*sqrt(21)/21)*sin(sqrt(21)*t))")  # 20/(s^2+6s+30)

NUMBERS = [
    (
        PEAK_TIME,
        {
            "correct": r"""
                0.907 | .907 | 0.91 | +0.907 | 0,907 | ,907 | 9.07e-1 | 9.07E-01 | 9.07*10^-1 | 9.07×10⁻¹ | 9.07 E -1
                9.07 x 10^(-1) | 9.07x10-1 | 9,07·10^-1 | 0.907s | 0.907 sec | 0.907 seconds | 0.907 Sec. | 907 ms
                907ms | 907 msec | 907 milliseconds | 907 MS | 0.01512 min | 0.907 (s) | 0.907 [s] | tp = 0.907
                t_p ≈ 0.907 s | tₚ=0.907 | ~0.907 | =0.907 | tp: 0.907 | "0.907" | pi/3.464 | π/√12 | pi/(2sqrt(3))
                pi/2sqrt(3) | π/2√3 | PI/SQRT(12) | 3.14/3.46 | 3,14/3,46 | pi/sqrt 12 | pi*12^-0.5 | pi/3.464 s
                $\frac{\pi}{\sqrt{12}}$ | \(t_{p} \approx 0{,}907\,\text{s}\) | \frac{\sqrt{3} \pi}{6}
                \dfrac\pi{3.464}
                \boxed{9.069 \times 10^{-1}\ \mathrm{s}} | tp = pi/3.464 = 0.907 | tp = pi/wd = 0.9069 = 0.91 s
                0.907 s = 907 ms | pi/3.464 = 907 ms | ０.９０７ | ٠٫٩٠٧ | about 0.907 s | The peak time is 0.907 s.
                0.907 s (3 s.f.) | 0.907 (approx.) | 0.907 s (907 ms) | 0.907 s, the first peak | 907 ms or 0.907 s
                wd = 3.464 => tp = 0.907 | wd = 3.464, so tp = 0.907 | 0.907 s (peak time)
                tp 0.907 | (a) 0.907 | 0.907 = tp | 0·907 | (0.907 s) | **0.907** | Π/3.464
            """,
            "wrong": """
                0.93 | 907 | 0.907 ms | -0.907 | 0 | 0 ns | inf | undefined | 0.785 | 0.907 m | 0.907 rad/s | 0.907%
                0.907j | 0.907 (ms) | 0.8-1.0 | 0.907 (m)
            """,
            "unclear": r"""
                0.907 or 0.785 | 0.785 or 0.907 | 0.907 or 0.91 | 0.9 ± 0.1 | 0.907 +/- 0.1 s | 0.785 = 0.907
                0.88 = 0.907 | 0.907, 0.785 | 0.907; 0.785 | 0.907 0.785 | 0.907 s (0.785 s) | tp = 0.785, tp = 0.907
                0.907 s, maybe less | 0.907 or inf | inf = 0.907 | <0.91 | 0.907 (negative)
                not 0.907 | 0.9.07 | 0.907/
                (0.907 | see paper | 1/0 | nan | peak_time | 9^9^9^9 | __import__('os').getpid() | 0.907 furlongs
                1e999 | 1e300*1e300 | \frac{1} | [date] 2026-01-02 | [error] #NAME? | [two answers] 0.907 / 1 | 0.907t
                tp <= 0.907 | tp ≠ 0.907 | 0.88 s = 0.907 s | max(0.907, 0.785) | under 0.91 | 0.9+-0.1
            """,
            "blank": "- | — | ? | ...",
        },
    ),
    (
        number(4, "rad/s"),
        {
            "correct": """
                4 | 4. | 4 rad/s | 4rad/sec | 4 rad s^-1 | 4 rad·s⁻¹ | 4 1/s | 4/s | 4 s^-1 | 4 radians per second
                0.6366 Hz | 2/pi Hz | 38.2 rpm | 229 deg/s | ωn = 4 | sqrt(16) | 16^(1/2) | \\sqrt[3]{64} | |-4| | four
            """,
            "wrong": "16 | 4 Hz | 4 rad | 4 s",
        },
    ),
    (number(2, "Hz"), {"correct": "2 | 2 1/s | 12.57 rad/s | 0.002 kHz", "wrong": "2 rad/s | 12.57"}),
    (
        number(16.3034, "%"),
        {
            "correct": r"""
                16.3 | 16.3% | 16,3 % | 16.3 percent | 0.163 | 16.3\% | %OS = 16.3 | Mp = e^-1.814 = 0.163 = 16.3%
                100e^(-0.5pi/sqrt(0.75)) | e^(-1.814)*100% | 0.163 (16.3%) | exp(-pi/√3)
                16.3% overshoot | %16.3
            """,
            "wrong": "0.163% | 116.3 | 1.163 | 17 | 1630 | 16.3 s",
        },
    ),
    (
        number(math.pi / 3, "rad"),
        {
            "correct": r"""
                1.047 | pi/3 | 60° | 60º | 60 deg | 60 degrees | 1,05 | 60^\circ | 60^{\circ} | acos(0.5) | cos^-1(0.5)
                arctan(√3) | tan⁻¹(1.732) | 180° - 120° | 1.047 rad (60°) | 60° = 1.047 rad | pi/3 or 60° | 1,0472
                acos(0.5) = 60° | atan2(1.732, 1) | 1.047 (60°) | pi/3 (1.047)
            """,
            "wrong": "60 | 60 rad | 1.047° | 2,047",
            "unclear": "1,047 | 1.047 rad or 30°",
        },
    ),
    (
        number(60, "deg"),
        {"correct": "60 | 60° | 1.047 rad | pi/3 | acos(0.5) | 180° - 120°", "wrong": "1.047 | 60 rad"},
    ),
    (
        number(0.0005, "s"),
        {"correct": r"500 µs | 500 μs | 500us | 500\,\mu\text{s} | 0.5 ms | 1/2000 | 5e-4 | ½ ms", "wrong": "0 | 0.5"},
    ),
    (number(907, "ms"), {"correct": "907 | 0.907 s | 907 ms", "wrong": "0.907 | 907 s"}),
    (
        number(4700, "Ω"),
        {"correct": r"4.7 kΩ | 4.7 kohm | 4700 ohms | 4.7\,\mathrm{k}\Omega | 4.7k", "wrong": "4.7 MΩ"},
    ),
    (number(12, "widgets"), {"correct": "12 | 12 widgets | 12 Widget", "wrong": "12 s", "unclear": "12 gadgets"}),
    (
        number(2500),
        {
            "correct": "2500 | 2 500 | 2'500 | 2,500.0 | 2.500,0 | 2.5e3 | 2500 V | 2.5 kV | 2500 1/s | K=2500 | 2.5k",
            "wrong": "2.500 | 2500 mV | 2500%",
            "unclear": "2,500 | 2500/s | 2500s | 2500K",
        },
    ),
    (number(10), {"correct": "20 dB | 10 units | ten", "wrong": "10 dB"}),
    (number(1234567), {"correct": "1,234,567 | 1.234.567 | 1 234 567 | 1.234.567,0"}),
    (number(907, prompt="Give the time in ms."), {"correct": "907 | 907 ms"}),
    (number(0.5, ask="zeta"), {"correct": "ζ = 1/2 | 50% | ½ | cos 60° | cos(60°)", "wrong": "0.5 rad/s | 0.5%"}),
    (
        number(2, ask="order"),
        {"correct": "2 | two | second order | 2nd-order | Type 2 | type II", "wrong": "first order"},
    ),
    (number(1.5, "s"), {"correct": r"1 1/2 | 1½ | 1 ½ s | 1\frac{1}{2} | 3/2 s | ts(5%) = 1.5 | 1.5 s (5% band)"}),
    (
        number(math.log(9) / 5, "s"),
        {"correct": r"ln9/5 | ln 9 / 5 | 0.2ln(9) | \frac{\ln\left(9\right)}{5} | log(9)/5"},
    ),
    (number(2, "s"), {"correct": "2 (2%) | 2 s for 2% | 2%: 2 s | ts(2%) = 4/σ = 4/2 = 2s"}),
    (number(-2), {"correct": "-2 | −2 | –2 | - 2 | -2.01 | minus 2 | c(∞) = -2 | -2 as t → ∞", "wrong": "2"}),
    (number(0.3, tolerance=Tolerance(absolute=0.1)), {"correct": "0.2 | 0.4", "wrong": "0.4001 | 0.1999"}),
    (number(100), {"correct": "99 | 101", "wrong": "98.9999 | 101.0001"}),
    (number(1e-9), {"correct": r"1.005e-9 | 10^{-9}", "wrong": "1e-10 | 0"}),
    (
        number(0, ask="steady_state_error"),
        {
            "correct": "0 | 0.0 | -0.0 | zero | sin(pi) | 0.1+0.2-0.3 | 0% | none | no error | e(∞) = 0 | 1/(1+inf)",
            "wrong": "0.01 | 1 | 1e-20 | sin(3.14) | undefined",
        },
    ),
    (
        part(INFINITE, ask="velocity_constant", unit="1/s"),
        {
            "correct": r"""
                inf | ∞ | +∞ | Infinity | infinite | oo | unbounded | \infty | Kv = ∞ | Kv → ∞ | ∞ 1/s | Kv = 1/0 = inf
                it grows without bound | inf (the system is of a higher type) | goes to infinity
            """,
            "wrong": "-inf | 8 | 1e99 | does not exist | none",
            "unclear": "±inf | inf or 0 | inf or undefined | inf (undefined) | inf, 0 | 1/0",
        },
    ),
    (part(INFINITE, ask="final_value"), {"correct": "inf | does not exist | no final value", "wrong": "-∞ | 0"}),
    (part(Answer("infinite", "-inf", "")), {"correct": "−∞ | minus infinity | unbounded", "wrong": "inf"}),
    (
        part(UNDEFINED, unit="s"),
        {
            "correct": r"""
                Undefined. | does not exist | doesn’t exist | DNE | N/A | none | inf | never settles | no settling time
                \text{does not exist} | ts = undefined | undefined, because the output keeps growing | it is not defined
            """,
            "wrong": "0 | 0.5 | -inf",
            "unclear": "no idea | undefined or 0.5 | undefined (0.5)",
        },
    ),
]

WORDS = [
    (
        word("critically damped"),
        {
            "correct": r"""
                Critically-Damped | critical | critical damping | The system is critically damped. | critcally damped
                critically damped (ζ = 1) | critically damped, because the poles coincide | \text{critically damped}
                ζ = 1, so it is critically damped | zeta = 1 => critically damped | a critically damped system
                critically damped (not overdamped) | ζ=1 critically damped | critically damped motion
            """,
            "wrong": "overdamped | under damped | undamped | not critically damped",
            "unclear": "critically damped or overdamped | critical, over | damped | undedamped | critical/overdamped",
        },
    ),
    (
        word("stable"),
        {
            "correct": "Stable | asymptotically stable | BIBO stable | it's stable",
            "wrong": "unstable | not stable | marginally stable | un-stable | instable",
            "unclear": """
                stable or unstable | stable, maybe | astable | stable or not | conditionally stable | it isn't stable
                non-stable | unstable = stable | it is not stable at all | not unstable | stable/marginal
            """,
        },
    ),
    (word("marginally stable"), {"correct": "marginal | Marginally Stable (critically stable)", "wrong": "stable"}),
    (word("yes"), {"correct": "Yes. | y | TRUE | yes, it applies here", "wrong": "no | yes or no | yes, no | yes/no"}),
    (word("A"), {"correct": "a | (A)", "wrong": "B"}),
    (word("rise and fall"), {"correct": "Rise and Fall", "wrong": "rise | fall"}),
    (word("stable focus"), {"correct": "Stable focus", "wrong": "stable | stable node"}),
    (word("none"), {"correct": "None", "wrong": "some"}),
]

SETS = [
    (
        PAIR,
        {
            "correct": r"""
                -2 ± j3.464 | −2±3.46i | -2 +/- 3.46j | -2 +- 2sqrt(3)j | -2+-3.46j | -2-3.464i, -2+2*sqrt(3)*j
                s1 = -2+j3.46 and s2 = -2-j3.46 | {-2+3.46j; -2-3.46j} | -2+3,46j; -2-3,46j | s = -2 ± j2√3 | -2 ± j3,46
                s1,2 = -2 ± 3.46j | s_{1,2} = -2 \pm j\sqrt{12} | s₁,₂ = −2 ± 2√3i | [-2+3.46j, -2-3.46j] | -2 ∓ 3.46J
                (-2+3.46j), (-2-3.46j) | -2+3.46j -2-3.46j | (-4 ± sqrt(-48))/2 | poles at -2 ± 3.46j | -2 ± 3.46j rad/s
                4∠±120° | 2(-1 ± √3 j) | s = (-4 ± j6.93)/2 = -2 ± j3.46 | -2 ± 3.46j (a complex pair) | ±3.46j - 2
                s1=-2+3.46j s2=-2-3.46j | -2+3,46j, -2-3,46j | -2.0000 + 3.4641i, -2.0000 - 3.4641i
                -2 + 3.46j -2 - 3.46j | -2 (+/-) 3.46j | -2 + or - 3.46j | -2 + - 3.46j | (-2+3.46j) (-2-3.46j)
                -2+3,464j; -2-3,464j | s = -2+3.46j s = -2-3.46j
            """,
            "partial": "-2+3.464j | -2+3.464j, -2+3.464j | -2 ± 3.46j, -1",
            "wrong": "2 ± j3.464 | -2 ± j4 | -2 ± 3.464 | -2 | none | inf | -2.05 ± 3.464j",
            "unclear": "-1 = -2 ± 3.46j | -2 ± | left half-plane | -2 ± 3.46j or -2 ± 4j | -2 ± 3,464j",
        },
    ),
    (
        poles(-3, -3),
        {
            "correct": """
                -3, -3 | -3,-3 | -3 (double) | -3 | -3 -3 | -3 twice | -3 (x2) | double pole at s = -3 | s1 = s2 = -3
                -3 (multiplicity 2) | -3, repeated | -3 ± 0j | two poles at -3
            """,
            "partial": "-3, -3, -3 | -3, 5",
            "wrong": "3, 3 | -3 ± 0.01j",
        },
    ),
    (
        poles(0, -1.5, -4),
        {
            "correct": "0, -1.5, -4 | -4,-3/2,0 | -4; -1,5; 0 | s = 0 or s = -1.5 or s = -4 | 0 -1.5 -4 | 0, -1,5, -4",
            "partial": "-1.5, -4 | 0.001, -1.5, -4 | 0, 1.5, 4",
        },
    ),
    (poles(1, 2), {"correct": "1,2 | 1 2 | (2, 1)"}),
    (poles(-1, -1.008), {"correct": "-1.008, -1", "partial": "-1"}),
    (poles(3j, -3j), {"correct": "±3j | ±j3 | 0 ± 3i | 3j, -3j | +-3j", "wrong": "±3 | -0.01 ± 3j"}),
    (poles(), {"correct": "None. | no zeros | no finite zeros | {} | ∅ | DNE | zeros: none", "wrong": "0"}),
    (function("-a/2 + sqrt(a^2/4 - K), -a/2 - sqrt(a^2/4 - K)", "set", {"a": 6, "K": 5}),
     {"correct": "(-a ± sqrt(a^2 - 4K))/2", "partial": "-a/2 + sqrt(a^2/4-K)", "wrong": "-1, -5"}),
]  # fmt: skip

RESPONSES = [
    (
        function("1 - exp(-5*t)"),
        {
            "correct": r"""
                1-e^(-5t) | 1 - exp(-5t) | 1-e^-5t | 1-e^-5*t | c(t) = 1 − e^{-5t} | 1-e^(-t/0.2) | 1-e^-t/0.2 | 1-e⁻⁵ᵗ
                (1-e^(-5t))u(t) | u(t) - e^(-5t)u(t) | 1 - e^(-5t), t ≥ 0 | 1-e^(-5t) for t>0 | 1 - 1/e^(5t) | 1-E^(-5T)
                1 - e-5t | 1 - e**(-5*t) | (1 - e^-5t) V | 1 - e^(-5,02t) | 1 - 0.00674^t | 2e^(-2.5t)sinh(2.5t)
                c(t) = 1 - e^(-t/tau) = 1 - e^(-5t) | 1.01 - 0.99e^(-5.05t) | 1+-e^(-5t) | 1-exp^(-5t) | 1-e(-5t)
                (1-e^(-5t))*1(t) | (1-e^(-5t))H(t) | 1-e^(-5t) for t ≥ 0, 0 otherwise
            """,
            "wrong": """
                1-e^(5t) | 1-e^(-5.5t) | 1-e^(-0.2t) | 5e^(-5t) | 1 | 1 - e^(-5t) + 0.0001e^(-100t) | 5/(s(s+5)) | inf
                1.0101 - e^(-5t) | 1 - e^(-5.06t) | 1 - e^(-5t^2) | (1-e^(-5t))u(t-1) | 1 - e^(-5t) + delta(t) | 1/(t-t)
                (1001.5 - 1000.2) - e^(-5t) | (t+1)^99^99 | 1 - e^(-5t)cos(0.001t)
            """,
            "unclear": "1 - e^(-at) | 1 ± e^(-5t) | 1 - e^(-2t) = 1 - e^(-5t) | 1-e^(-5t) or 1-e^(-t/5) | 1 - e^(-5t",
        },
    ),
    (
        RINGING,
        {
            "correct": r"""
                2/3(1 - e^(-3t)(cos(4.58t) + 0.655sin(4.58t))) | 0.667 - 0.797 e^(-3t) sin(4.58t + 0.991)
                (2/3)[1 - e^(-3t)(cos(4.58t) + 0.655 sin(4.58t))] | 0.667(1 - 1.19e^(-3t)sin(4.58t + 0.991))
                0.666(1 - 1.19e^(-3t)sin(4.58t + 0.99)) | 0.667 - 0.797e^-3t sin(4.58t + 56.8°) | 0.667 - 0.797e^-3t cos(4.58t - 0.58)
                0.667 - 0.797e^(-3t)sin(4.58t + 56.8) | 0.667 + 0.797e^(-3t)cos(4.58t + 2.56) | 2/3 - 2/3e^-3tcos4.58t - 0.436e^-3tsin4.583t
                0.667 + (-0.333+0.218j)e^((-3+4.58j)t) + (-0.333-0.218j)e^((-3-4.58j)t) | 2/3 - 2/3 e^-3t (cos √21 t + 3/√21 sin √21 t)
                \frac{2}{3} - e^{-3 t} \left(\frac{2}{3} \cos\left(\sqrt{21} t\right) + \frac{2 \sqrt{21}}{21} \sin\left(\sqrt{21} t\right)\right)
            """,  # noqa: E501
            "wrong": """
                1 - e^(-3t)(cos(4.58t) + 0.655sin(4.58t)) | 2/3(1 - e^(-3t)cos(4.58t)) | 0.667 - 0.797e^(-3t)sin(4.58t)
                2/3(1 - e^(-3t)(cos(5.48t) + 0.655sin(5.48t))) | 0.667 - 0.797e^(-3t)sin(4.58t - 0.991)
                2/3(1 - e^(-3t)(cos(4.58t) + 0.67sin(4.58t))) | 0.667 - 0.797e^(-3t)sin(4.58t + 1.03)
            """,
        },
    ),
    (
        function("8*t - 2/15 + (2/15)*exp(-60*t)"),
        {"correct": "8t - 0.133 + 0.133e^(-60t) | 8(t - 1/60 + 1/60e^-60t)", "wrong": "8t | 8t - 0.133"},
    ),
    (
        function("1 - exp(-0.05*t)*(cos(10*t) + 0.005*sin(10*t))"),
        {"correct": "1 - e^(-0.05t)sin(10t + 1.566)", "wrong": "1 - e^(-0.05t)cos(10t)"},
    ),
    (
        function("1 - exp(-4*t) - 4*t*exp(-4*t)"),
        {
            "correct": "1-e^(-4t)-4te^(-4t) | 1 - e^-4t(1+4t) | 1-(4t+1)exp(-4t)",
            "wrong": "1 - 5e^(-4t) | 1 - 4te^(-4t)",
        },
    ),
    (function("1 - cos(3*t)"), {"correct": "1-cos3t | 1 - cos 3t | 2sin^2(1.5t) | 1 - sin(3t + pi/2)"}),
    (function("exp(-t/2)"), {"correct": "e^-t/2 | e^-0.5t | e^-(1/2)t | e^-1/2t | e^(-1/2)t", "wrong": "e^(-t)/2"}),
    (function("exp(-t)/2"), {"correct": "e^-t/2 | 1/2e^-t", "wrong": "e^(-t/2)"}),
    (function("t^2/2"), {"correct": "t²/2 | 0.5t^2 | 1/2 t^2 | ½t² | t2/2"}),
    (
        function("1 - 1.010310363*exp(-0.1010205144*t) + 0.01031036308*exp(-9.898979486*t)"),  # 1/(s^2+10s+1)
        {"correct": "1 - e^(-5t)(cosh(4.9t) + 1.02sinh(4.9t))", "wrong": "1 - 1.01e^(-0.101t)"},
    ),
    (
        function("2*delta(t) + 3*exp(-t)"),
        {"correct": r"2δ(t) + 3e^-t | 3e^{-t}u(t) + 2\delta(t)", "wrong": "3e^-t | 2 + 3e^-t"},
    ),
    (function("(1 - exp(-(t - 2)))*u(t - 2)"), {"correct": "u(t-2)(1 - 7.389e^-t)", "wrong": "1 - e^(2-t)"}),
]

TRANSFORMS = [
    (
        function("20/(s^2 + 6*s + 30)", "transform"),
        {
            "correct": r"""
                20/(s^2+6s+30) | T(s) = 20/(s²+6s+30) | 40/(2s^2+12s+60) | 0.667/(0.0333s^2+0.2s+1) | 20/(S^2+6S+30)
                C(s)/R(s) = G/(1+G) = 20/((s+3)^2+21) | 20/((s+3+4.58j)(s+3-4.58j)) | 20(s+1)/((s+1)(s^2+6s+30))
                (20/(s^2+6s+10))/(1+20/(s^2+6s+10)) | (20s+20)/(s^3+7s^2+36s+30) | \frac{20}{s^{2} + 6 s + 30}
                20/(s2+6s+30) | 20(s^2+6s+30)^-1 | 2/3 * 30/(s^2+6s+30)
            """,
            "wrong": """
                20/(s^2+6s+10) | 20/(s^2+6s-10) | 20/s^2+6s+30 | 20.3/(s^2+6s+30) | 20/(s^2+6s+30.4) | 0 | e^-t
                20/(s^2+6s+30) + 0.001/(s+100) | (0.001s+20)/(s^2+6s+30) | (s+1)^99^99 | 20/(s(s^2+6s+30))
            """,
            "unclear": "K/(s^2+6s+30) | G/(1+G)",
        },
    ),
    (
        function("5/(s*(s + 2))", "transform"),
        {"correct": "5/s(s+2) | 5/(s^2+2s) | 2.5/s - 2.5/(s+2) | 5/2s - 5/2(s+2)", "wrong": "5/(s^2+2s+0.001)"},
    ),
    (function("5*(s + 2)/s", "transform"), {"correct": "5/s(s+2) | 5 + 10/s"}),
    (function("1", "transform"), {"correct": "1.0 | R(s) = 1", "wrong": "1/s | s | 1 (1/s)"}),
    (
        function("1/(s^3 + 11*s^2 + 31*s + 21)", "transform"),  # poles at -1, -3 and -7
        {
            "correct": "0.0833/(s+1) - 0.125/(s+3) + 0.0417/(s+7) | 1/(s+1)(s+3)(s+7) | 1/((s+1.01)(s+3.03)(s+7.07))",
            "wrong": "0.0833/(s+1) - 0.125/(s+3) | 1/((s+1)(s+3))",
        },
    ),
    (function("1/(s^4 + 8*s^3 + 24*s^2 + 32*s + 16)", "transform"), {"correct": "1/(s+2.01)^4", "wrong": "1/(s+2)^3"}),
    (function("(s + 1)/((s + 1.004)*(s + 5))", "transform"), {"wrong": "1/(s+5)"}),
    (function("exp(-2*s)/s", "transform"), {"correct": "e^(-2s)/s | (1/s)e^-2s", "wrong": "1/s | e^(-3s)/s"}),
    (
        function("s^2 + 6*s + 30", "polynomial"),
        {
            "correct": """
                s^2+6s+30 | s^2+6s+30=0 | 2s^2+12s+60 = 0 | 0 = s^2+6s+30 | s^2+6s = -30 | Δ(s) = (s+3)^2+21 = 0
                1 + G(s) = 0 => s^2+6s+30 = 0 | s^2+6s+10+20 = s^2+6s+30 = 0 | 0.0333s^2+0.2s+1 | -s^2-6s-30
            """,
            "wrong": "s^2+6s+10 | 0 | s^2+6s+30 = 5 | s(s^2+6s+30) | 1 + 20/(s^2+6s+10) = 0 | 1/(s^2+6s+30)",
        },
    ),
    (function("s^3 + 2", "polynomial"), {"correct": "(s+1.26)(s^2-1.26s+1.59)", "wrong": "s^3 + 0.01s + 2"}),
    (
        function("1/s - 1/(s + 5)", "partial_fractions"),
        {
            "correct": "-1/(s+5) + 1/s | C(s) = 5/(s(s+5)) = 1/s - 1/(s+5) | 1/s - 0.2/(0.2s+1) | 1/s + (-1)/(s+5)",
            "wrong": "5/(s(s+5)) | 5/(s^2+5s) | 1/s + 1/(s+5) | 1/s | 5/(s(s+5)) + 0/s | (s+5-s)/(s(s+5))",
        },
    ),
    (
        function("(2/3)/s - ((2/3)*s + 4)/(s^2 + 6*s + 30)", "partial_fractions"),
        {
            "correct": """
                0.667/s - (0.667s+4)/(s^2+6s+30) | (2/3)(1/s - (s+6)/(s^2+6s+30)) | 2/3s - (2s+12)/3(s^2+6s+30)
                0.667/s - 0.667(s+3)/((s+3)^2+4.58^2) - 0.436*4.58/((s+3)^2+4.58^2)
                0.667/s + (-0.333+0.218j)/(s+3-4.58j) + (-0.333-0.218j)/(s+3+4.58j)
            """,
            "wrong": "20/(s(s^2+6s+30)) | 0.667/s - (0.667s+2)/(s^2+6s+30) | 0.667/s + (-0.333+0.218j)/(s+3-4.58j)",
        },
    ),
    (
        function("1/s - 1/(s + 4) - 4/(s + 4)^2", "partial_fractions"),
        {"correct": "1/s - 4/(s^2+8s+16) - 1/(s+4)", "wrong": "1/s - (s+8)/(s+4)^2"},
    ),
    (function("2 + 3/(s + 1)", "partial_fractions"), {"correct": "3/(s+1) + 2", "wrong": "(2s+5)/(s+1) | 3/(s+1)"}),
]

SYMBOLIC = [
    (
        function("K/(T*s^2 + s + K)", "transform", {"K": 2, "T": 3}),
        {
            "correct": "K/(Ts^2+s+K) | (K/T)/(s^2 + s/T + K/T) | k/(ts^2+s+k) | T(s) = K/(s(Ts+1)+K)",
            "wrong": "K/(Ts^2+s) | 2/(3s^2+s+2) | K/(3s^2+s+K) | K/(1.5Ks^2+s+K) + 0T",
            "unclear": "K/(Js^2+s+K) | transfer_function",
        },
    ),
    (
        function("pi/(omega_n*sqrt(1 - zeta^2))", "number", {"omega_n": 4, "zeta": 0.95}, unit="s"),
        {
            "correct": r"""
                pi/(wn sqrt(1-z^2)) | π/ωn√(1−ζ²) | 3.14/(w_n*sqrt(1-zeta^2)) | \frac{\pi}{\omega_{n} \sqrt{1 - \zeta^{2}}}
                tp = pi/sqrt(Wn^2 - (ζωₙ)^2) | pi/(omega n sqrt(1-z^2)) s
            """,  # noqa: E501
            "wrong": "pi/wn | 2.515",
        },
    ),
    (
        function("1/(1 + K_p)", "number", {"K_p": 500}),
        {"correct": "1/(1+Kp) | 1/(kp+1) | 1/(1+K_{p})", "wrong": "1/Kp | 1/501 | 0.002"},
    ),
    (function("K - 2*k", "number", {"K": 5, "k": 1}), {"correct": "K-2k", "wrong": "k-2K"}),
    (function("tau*ln(9)", "number", {"tau": 0.2}), {"correct": "2.2τ | τ ln 9 | 2.2 tau", "wrong": "2tau"}),
    (
        function("1 - exp(-t/(R*C))", "time_function", {"R": 1000, "C": 1e-6}),
        {"correct": "1-e^(-t/RC) | 1-e^-t/RC | 1 - exp(-t/(CR))", "wrong": "1-e^(-RCt) | 1 - e^(-1000t)"},
    ),
    (function("a*sin(b*t)", "time_function", {"a": 2, "b": 3}), {"correct": "asin(bt) | a sin bt"}),
    (
        function("1/(J*s^2 + b*s + K1)", "transform", {"J": 2, "b": 3, "K1": 4}),
        {"correct": "1/(js^2+bs+k1) | 1/(Js²+bs+K_1) | 1/(Js^2+bs+K₁)"},
    ),
    (function("s^2 + s/T + K/T", "polynomial", {"K": 2, "T": 3}), {"correct": "Ts^2+s+K = 0"}),
    (function("1/s - 1/(s + a)", "partial_fractions", {"a": 2}), {"correct": "1/s-1/(a+s)", "wrong": "a/(s(s+a))"}),
]

CASES = [
    (question, text, status)
    for question, statuses in NUMBERS + WORDS + SETS + RESPONSES + TRANSFORMS + SYMBOLIC
    for status, texts in statuses.items()
    for text in typed(texts)
]
