from dataclasses import replace

import pytest

from problemgen.grading.students import StudentIndex
from tests.render.samples import sample_record

PEOPLE = {
    "s001": ("Sample Student", ("first@example.edu", "4101")),
    "007": ("Nguyễn Thử", ("shared@example.edu",)),
    "1001": ("Sample Twin", ("shared@example.edu",)),
    "08": ("Sample Twin", ()),
    "008": ("", ()),
}
RECORD = sample_record([(student, name) for student, (name, _) in PEOPLE.items()])
INDEX = StudentIndex(replace(RECORD, sheets=[replace(s, aliases=PEOPLE[s.student][1]) for s in RECORD.sheets]))


@pytest.mark.parametrize(
    ("text", "student"),
    [
        *((text, "s001") for text in ("S001", "ｓ001", "First@Example.edu", "first", "s001@example.edu", "4101")),
        *((text, "007") for text in ("7", "7.0", "#007", "0007")),
        *((text, "1001") for text in ("1001.0", "1,001", "01001")),
        ("08", "08"),
        *((text, None) for text in ("8", "shared@example.edu", "s1", "", "@example.edu")),
    ],
)
def test_by_identifier(text, student):
    assert getattr(INDEX.by_identifier(text), "student", None) == student


@pytest.mark.parametrize(
    ("text", "student"),
    [("student, sample", "s001"), ("Thu Nguyen", "007"), ("Sample Twin", None), ("Sample", None), ("", None)],
)
def test_by_name(text, student):
    assert getattr(INDEX.by_name(text), "student", None) == student


def test_a_code_is_found_however_it_was_copied():
    code = RECORD.sheets[1].code.lower()
    assert INDEX.by_code(f"{code[:3]}-{code[3:]}").student == "007"
