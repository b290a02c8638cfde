"""The numbers that a box accepts, and their digits."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal

FEWEST_FIGURES = 3
MOST_FIGURES = 10


@dataclass(frozen=True, slots=True)
class Window:
    """Both ends count."""

    value: float
    margin: float
    credit: float = 1.0
    feedback: str = ""

    @property
    def low(self) -> float:
        return self.value - self.margin

    @property
    def high(self) -> float:
        return self.value + self.margin

    def holds(self, number: float) -> bool:
        return abs(number - self.value) <= self.margin + 1e-13 * abs(self.value)

    def figures(self) -> int:
        """So many figures, or more, always land inside. Above MOST_FIGURES, no student can."""
        short = (n for n in range(MOST_FIGURES, 0, -1) if not self.holds(float(f"{self.value:.{n}g}")))
        failing = next(short, 0)
        if failing < FEWEST_FIGURES:
            return FEWEST_FIGURES
        return failing + 1

    def digits(self) -> tuple[str, str]:
        """A short centre, and a margin that leaves out nothing of the window, even in floating point."""
        slack = self.margin / 1000
        roundings = (f"{self.value + 0.0:.{figures}g}" for figures in range(4, 13))
        centre = next((text for text in roundings if abs(float(text) - self.value) <= slack), f"{self.value:.12g}")
        if not self.margin:
            return plain(centre), "0"
        reach = self.margin * (1 + 1e-9) + abs(float(centre) - self.value)
        return plain(centre), plain(Context(prec=5, rounding=ROUND_CEILING).create_decimal(repr(reach)))


def plain(number: str | Decimal) -> str:
    """With no exponent and no needless zeros."""
    return f"{Decimal(number).normalize() + 0:f}"


def points_text(points: float) -> str:
    return plain(f"{points:.6f}")
