"""How an exam differs from the one that was issued."""

from __future__ import annotations

from typing import Any

from problemgen.issue.record import Record

_NOT_ON_A_SHEET = {"tags"}


def differences(issued: Record, wanted: Record) -> list[str]:
    """A phrase for each change that would alter a sheet or its key."""
    found = []
    if issued.seed != wanted.seed:
        found.append(f"the seed was '{issued.seed}' and is now '{wanted.seed}'")
    found += [f"problem '{name}' was removed" for name in issued.problems if name not in wanted.problems]
    found += [f"problem '{name}' was added" for name in wanted.problems if name not in issued.problems]
    for name, old in issued.problems.items():
        if name in wanted.problems and (keys := _changed_keys(old, wanted.problems[name])):
            found.append(f"problem '{name}' has changed in: {', '.join(keys)}")
    if issued.problems.keys() == wanted.problems.keys() and issued.entries != wanted.entries:
        found.append("the order, points or picks of the problems have changed")
    found += [
        f"'{key}' has changed" for key in ("shuffle", "tolerance") if getattr(issued, key) != getattr(wanted, key)
    ]
    return found


def _changed_keys(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    return [key for key in old | new if key not in _NOT_ON_A_SHEET and old.get(key) != new.get(key)]
