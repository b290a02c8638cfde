import pytest

from problemgen.errors import InputError
from problemgen.tables.roster import Student
from tests.lms.made_up import canvas_rows, regraded, statuses
from tests.lms.samples import FAST, exported, record_of

WHO = "Sample Student 1,41,s1,A,7,,2027-03-03 09:00:00 UTC,1"


@pytest.fixture(scope="module")
def record():
    roster = [Student("s1", "Sample Student 1"), Student("41", "Sample Student 2")]
    return record_of(FAST.replace("[813, 917, 1230]", "[500, 800]"), students=roster)


@pytest.fixture(scope="module")
def questions(record):
    """(a) for 500 and for 800, then (b) for each."""
    return sorted(exported("canvas", record)[0], key=lambda question: (question.pool, "800" in question.text))


def test_each_part_is_marked_against_its_own_variant_in_the_unit_that_was_asked(record, questions):
    (student,) = regraded(canvas_rows(questions, [(WHO, {0: "2", 3: "1.25"})]), record).students
    assert (statuses(student), student.code) == (["correct", "correct"], None)
    assert student.parts[0].given == "2 ms"


def test_a_question_that_was_drawn_and_left_is_blank(record, questions):
    (student,) = regraded(canvas_rows(questions, [(WHO, {1: "", 2: "0.002"})]), record).students
    assert (statuses(student), student.out_of) == (["blank", "wrong"], 2)


def test_a_title_a_total_and_a_lost_points_heading_change_no_mark(record, questions):
    header, row = canvas_rows(questions, [(WHO, {0: "2", 2: "2"})])
    header[9] = ""
    (student,) = regraded([["Quiz 2"], header, row, ["Total", *[""] * 8, "1.0"]], record).students
    assert (student.points, student.out_of) == (2, 2)


def test_the_latest_attempt_is_on_top(record, questions):
    later = WHO.replace("09:00", "10:00")[:-1] + "2"
    grades = regraded(canvas_rows(questions, [(later, {0: "2", 2: "2"}), (WHO, {1: "9", 3: "9"})]), record)
    assert [student.points for student in grades.students] == [2]


def test_canvass_own_number_is_not_taken_for_another_students_id(record, questions):
    attempts = [("Sample Student 9,41,A,7,2027-03-03 09:00:00 UTC", {0: "2", 2: "2"})]
    rows = canvas_rows(questions, attempts, leading="Name,ID,Abschnitt,Abschnitts-ID,abgegeben")
    (student,) = regraded(rows, record).students
    assert (student.name, student.points) == ("Sample Student 9", 2)
    assert student.student != "41"


def test_a_report_of_another_build_is_refused(questions):
    with pytest.raises(InputError, match="not in this build"):
        regraded(canvas_rows(questions, [(WHO, {0: "2"})]), record_of(FAST, seed="another"))


def test_an_anonymous_survey_is_refused(record, questions):
    rows = canvas_rows(questions, [("A,7,2027-03-03 09:00:00 UTC", {0: "2"})], leading="section,section_id,submitted")
    with pytest.raises(InputError, match="anonymous"):
        regraded(rows, record)
