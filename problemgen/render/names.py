"""File names for students' ids, which may hold anything at all."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

_LONGEST = 60
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d|index)(\..*)?", re.IGNORECASE)  # by Windows, or by our pages


def safe_name(student: str) -> str:
    """A file's stem that is safe on every system. An ordinary id is kept as it is."""
    unaccented = "".join(sign for sign in unicodedata.normalize("NFKD", student) if not unicodedata.combining(sign))
    name = re.sub(r"[^A-Za-z0-9@._-]+|\.{2,}", "_", unaccented)[:_LONGEST].strip("._-")
    if name == student and name and not _RESERVED.fullmatch(name):
        return name
    return _fingerprinted(name.replace(".", "_") or "student", student)


def file_names(ids: Iterable[str]) -> dict[str, str]:
    """A stem for each id. No two are the same, even where upper and lower case are not told apart."""
    names = {student: safe_name(student) for student in ids}
    while True:
        uses = Counter(name.lower() for name in names.values())
        clashing = [student for student, name in names.items() if uses[name.lower()] > 1]
        if not clashing:
            return names
        for student in clashing:
            names[student] = _fingerprinted(names[student], student)


def _fingerprinted(name: str, student: str) -> str:
    return f"{name}-{hashlib.sha256(student.encode(errors='replace')).hexdigest()[:8]}"
