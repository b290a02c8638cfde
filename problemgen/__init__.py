"""Set and mark randomized control-systems problems.

The names in `__all__` are the whole public API. Every module in the package is private.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from problemgen.errors import InputError
    from problemgen.grading.marks import Grades, PartMark, StudentMarks
    from problemgen.jobs.building import Built, build
    from problemgen.jobs.checking import Checked, CheckedProblem, check
    from problemgen.jobs.demonstrating import demo
    from problemgen.jobs.grading import grade
    from problemgen.jobs.listing import ListedProblem, list_problems
    from problemgen.jobs.previewing import preview
    from problemgen.jobs.serving import serve
    from problemgen.jobs.solving import Solution, solve
    from problemgen.jobs.starting import init

__version__ = "0.1.0"

__all__ = [
    "Built",
    "Checked",
    "CheckedProblem",
    "Grades",
    "InputError",
    "ListedProblem",
    "PartMark",
    "Solution",
    "StudentMarks",
    "build",
    "check",
    "demo",
    "grade",
    "init",
    "list_problems",
    "preview",
    "serve",
    "solve",
]

# Each is loaded on first use, so that --help does not wait for SymPy.
_HOMES = {
    "errors": ("InputError",),
    "grading.marks": ("Grades", "PartMark", "StudentMarks"),
    "jobs.building": ("Built", "build"),
    "jobs.checking": ("Checked", "CheckedProblem", "check"),
    "jobs.demonstrating": ("demo",),
    "jobs.grading": ("grade",),
    "jobs.listing": ("ListedProblem", "list_problems"),
    "jobs.previewing": ("preview",),
    "jobs.serving": ("serve",),
    "jobs.solving": ("Solution", "solve"),
    "jobs.starting": ("init",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"problemgen.{home}"), name)
        raise AttributeError(f"module 'problemgen' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
