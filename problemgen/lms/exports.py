"""Writing a record for one LMS."""

from __future__ import annotations

from pathlib import Path
from typing import Literal

from problemgen.issue.record import Record
from problemgen.lms.blackboard import write_blackboard
from problemgen.lms.canvas import write_canvas
from problemgen.lms.moodle import write_moodle
from problemgen.lms.plans import Export
from problemgen.lms.qti21 import write_qti21
from problemgen.workers import Progress

Target = Literal["moodle", "canvas", "qti21", "blackboard"]

_WRITERS = {"moodle": write_moodle, "canvas": write_canvas, "qti21": write_qti21, "blackboard": write_blackboard}


def write_export(target: Target, record: Record, folder: Path, progress: Progress) -> Export:
    """Raises an InputError that names the part, rather than write a question that cannot be answered right."""
    return _WRITERS[target](record, folder, progress)
