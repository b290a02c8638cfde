"""Hand-made marks for a record, for tests that must not depend on the grader."""

from problemgen.grading.marks import PartMark, StudentMarks

SHARES = {"correct": 1, "carried": 1, "partial": 0.5, "wrong": 0, "blank": 0, "unclear": 0}


def marked(record, place, **parts):
    """Full marks on the nth sheet, but for the parts given as, say, `_1b={"status": "wrong"}`."""
    sheet = record.sheets[place]
    marks = []
    for label, part, points in record.parts(sheet):
        problem = record.variants[sheet.questions[int(label[:-1]) - 1].variant].problem
        fields = {"given": part.typed_answer, "read_as": part.typed_answer, "status": "correct"}
        fields |= parts.get(f"_{label}", {})
        earned = points * SHARES[fields["status"]]
        where = {"label": label, "problem": problem, "part": part.letter, "code": sheet.code}
        marks.append(PartMark(**where, **fields, points=earned, out_of=points))
    return StudentMarks(student=sheet.student, name=sheet.name, parts=tuple(marks))
