"""From one run of grading to the next: what changed, and keeping what was there."""

from __future__ import annotations

import json
import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from problemgen.grading.marks import Grades, StudentMarks
from problemgen.grading.statistics import part_name
from problemgen.reports.pages import GENERATOR
from problemgen.tables.cells import shortened

UPLOAD_PREFIX = "gradebook-upload"
"""How the name of a filled gradebook starts. It belongs to its run, and must not be taken for a later one's."""

ADJUSTMENTS_USED = "adjustments-used.yaml"

_MARKS = "marks.json"
_PREVIOUS = "previous"
_KEPT = (_MARKS, "marks.csv", "marks.xlsx", "unclear.csv", ADJUSTMENTS_USED)


class _Mark(NamedTuple):
    points: float
    status: str


def write_marks(grades: Grades, folder: Path) -> None:
    """What `grade --json` prints, written a student to a line so that a large class takes little memory."""
    rest = Grades(students=(), notices=grades.notices, absent=grades.absent, changes=grades.changes).as_json()
    del rest["students"]
    with (folder / _MARKS).open("w", encoding="utf-8") as file:
        file.write('{"students": [')
        for place, student in enumerate(grades.students):
            file.write(("," if place else "") + "\n" + json.dumps(student.as_json()))
        file.write("\n]," + json.dumps(rest, indent=1).removeprefix("{") + "\n")


def changes_since(previous_grades_folder: Path, grades: Grades) -> tuple[str, ...]:
    """A line for each mark that differs from the last run's. None on a first run."""
    path = previous_grades_folder / _MARKS
    if not path.exists():
        return ()
    try:
        before = dict(json.loads(path.read_text(encoding="utf-8-sig"), object_hook=_condensed)["students"])
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return (f"the last run's {_MARKS} cannot be read, so its marks were not compared with these.",)
    changes = [line for student in grades.students for line in _changes(student, before.pop(student.student, None))]
    for student, marks in before.items():
        total = round(sum(mark.points for mark in marks.values()), 4)
        changes.append(f"{shortened(student)}: had {total:g}, and is not marked in this run")
    return tuple(changes)


def _condensed(entry: dict[str, Any]) -> object:
    if "problem" in entry:
        return f"{entry['problem']}.{entry['part']}", _Mark(float(entry["points"]), str(entry["status"]))
    return (str(entry["student"]), dict(entry["parts"])) if "parts" in entry else entry


def _changes(student: StudentMarks, before: dict[str, _Mark] | None) -> Iterator[str]:
    who = shortened(student.student)
    if before is None:
        yield f"{who}: newly marked, with {student.points:g} of {student.out_of:g}"
        return
    for mark in student.parts:
        old, new = before.pop(part_name(mark), None), _Mark(mark.points, mark.status)
        if old != new:
            yield f"{who}, {mark.label} ({part_name(mark)}): was {_worded(old)}, now {_worded(new)}"
    for name, old in before.items():
        yield f"{who}, {name}: was {_worded(old)}, now {_worded(None)}"


def _worded(mark: _Mark | None) -> str:
    return f"{round(mark.points, 4):g} ({mark.status})" if mark else "not marked"


def keep_previous(previous_grades_folder: Path, new_folder: Path) -> None:
    """Bring into a finished new folder whatever would be lost with the old one, which is left untouched.

    The last run's tables go to previous/run-N, beside those of earlier runs. The instructor's own files keep their
    places. Our pages are not kept, since each run writes them all.
    """
    if not previous_grades_folder.is_dir():
        return
    earlier = previous_grades_folder / _PREVIOUS
    if earlier.is_dir():
        shutil.copytree(earlier, new_folder / _PREVIOUS, symlinks=True, copy_function=_link_or_copy)
    numbers = [int(found[1]) for run in earlier.glob("run-*") if (found := re.fullmatch(r"run-([0-9]+)", run.name))]
    last_run = new_folder / _PREVIOUS / f"run-{max(numbers, default=0) + 1:03}"
    for path in _files(previous_grades_folder, but=earlier):
        name = path.relative_to(previous_grades_folder)
        if _is_our_page(path, name) or name.name.startswith("~$"):  # the lock that Excel keeps beside an open file
            continue
        of_the_run = str(name) in _KEPT or str(name).startswith(UPLOAD_PREFIX) or (new_folder / name).exists()
        target = (last_run if of_the_run or name == Path(_PREVIOUS) else new_folder) / name
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(path, target, follow_symlinks=False)


def _files(folder: Path, but: Path) -> Iterator[Path]:
    for path in folder.iterdir():
        if path.is_dir() and path == but:
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _files(path, but)
        else:
            yield path


def _is_our_page(path: Path, name: Path) -> bool:
    written_here = name == Path("report.html") or (name.parent == Path("feedback") and name.suffix == ".html")
    if not written_here or not path.is_file():
        return False
    with path.open("rb") as file:
        return GENERATOR.encode() in file.read(300)


def _link_or_copy(source: str, target: str) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)
