"""Chance that comes from a hash alone, and so is the same on every machine and in every version."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Sequence
from typing import TypeVar

Item = TypeVar("Item")


class Draws:
    """A stream of draws, fixed by its words."""

    def __init__(self, *words: object) -> None:
        self._seed = json.dumps([str(word) for word in words]).encode()
        self._count = 0

    def below(self, bound: int) -> int:
        self._count += 1
        digest = hashlib.shake_256(self._seed + b"%d" % self._count).digest(bound.bit_length() // 8 + 9)
        return int.from_bytes(digest, "big") % bound

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * self.below(10_000) / 10_000

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        rest = list(items)
        return [rest.pop(self.below(len(rest))) for _ in items]

    def every_below(self, bound: int) -> Iterator[int]:
        """Each number below a bound once, in a drawn order: a Fisher-Yates shuffle, done as far as it is read."""
        moved: dict[int, int] = {}
        for place in range(bound):
            other = place + self.below(bound - place)
            yield moved.get(other, other)
            moved[other] = moved.pop(place, place)
