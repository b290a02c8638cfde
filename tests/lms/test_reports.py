import pytest

from problemgen.errors import InputError
from problemgen.lms.reports import read_report
from tests.lms.made_up import canvas_rows, moodle_header, moodle_row, regraded, statuses, table_of
from tests.lms.samples import LAG, flat, record_of, right_entries


def test_right_answers_to_built_in_problems_come_back_right_from_moodle(built_in_export):
    built_in, questions = built_in_export("moodle")
    drawn = {question.pool: question for question in questions}.values()
    row = moodle_row(1, [(question, flat(right_entries(question, built_in))) for question in drawn])
    grades = regraded([moodle_header(len(drawn)), row], built_in)
    assert [(part.problem, part.given) for part in grades.students[0].parts if part.status != "correct"] == []
    assert grades.students[0].points == pytest.approx(built_in.sheets[0].points)
    assert grades.notices == ()


def test_right_answers_to_built_in_problems_come_back_right_from_canvas(built_in_export):
    built_in, questions = built_in_export("canvas")
    drawn = {question.pool: place for place, question in enumerate(questions)}.values()
    entries = {place: right_entries(questions[place], built_in)[0][0] for place in drawn}
    rows = canvas_rows(questions, [("Sample Student 1,41,s1,A,7,,2027-03-03 09:00:00 UTC,1", entries)])
    (student,) = regraded(rows, built_in).students
    assert set(statuses(student)) == {"correct"}
    assert student.points == pytest.approx(built_in.sheets[0].points)


def test_another_kind_of_report_is_not_marked_as_a_plain_table():
    record = record_of(LAG)
    rows = [[f"s{place}", f"Lag (code {sheet.code}-1a). Find it.", "0.5"] for place, sheet in enumerate(record.sheets)]
    with pytest.raises(InputError, match="not a report that can be marked again"):
        read_report(table_of([["Username", "Question", "Answer"], *rows]), record)


@pytest.mark.parametrize(
    "header",
    [
        "student,name,code,1a,1b",
        "code,Question 1a,Question 1b",
        "student,Question 1,Question 2",
        "student,code,Part 1 a,Part 1 b",
        "Timestamp,Email Address,Score,1: Find the time constant,2: Find the gain",
        "student,label,answer",
    ],
)
def test_a_plain_table_is_not_claimed(header):
    record = record_of(LAG)
    cells = [record.sheets[0].code, f"code {record.sheets[0].code}", "0.5", "1", "2"]
    assert read_report(table_of([header.split(","), cells[: header.count(",") + 1]]), record) is None
