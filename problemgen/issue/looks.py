"""Variants as students see them. Params that a sheet does not show make variants that look the same."""

from __future__ import annotations

import hashlib
from typing import NamedTuple

from problemgen.issue.record import Variant


class Look(NamedTuple):
    sheet: bytes
    """A digest of all that is printed, apart from the options, which follow from the answers."""
    answers: tuple[str, ...]


def look_of(variant: Variant) -> Look:
    printed = (variant.statement, variant.figures, [(part.prompt, part.symbol) for part in variant.parts])
    answers = tuple(part.answer.text for part in variant.parts)
    return Look(hashlib.sha256(repr(printed).encode()).digest(), answers)


def unanswerable(looks: dict[Look, dict[str, str]]) -> str | None:
    """What to say if two variants, given with their params, print alike and differ in an answer."""
    seen: dict[bytes, dict[str, str]] = {}
    for look, params in looks.items():
        if (other := seen.setdefault(look.sheet, params)) is not params:
            names = ", ".join(name for name in params if params[name] != other[name])
            return (
                f"two sheets look the same and have different answers, so a student cannot know which is meant. "
                f"They differ in {names}: print what is missing in the text with << >>."
            )
    return None
