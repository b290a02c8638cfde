import pytest

from problemgen.errors import InputError
from problemgen.issue.issuing import with_new_sheets
from problemgen.tables.roster import Student
from problemgen.workers import no_progress
from tests.lms.made_up import ENGLISH, FRENCH, UNKNOWN, moodle_header, moodle_row, regraded, statuses
from tests.lms.samples import LAG, LOOP, exam_of, exported, flat, record_of, right_entries

# s² + 6s + 25: ωn = 5, ζ = 0.6, poles at -3 ± 4j
FIXED = "{id: p, system: 25/(s^2 + 6*s + 25), parts: [{ask: omega_n}, {ask: zeta}, {ask: poles}]}"
RIGHT = ["5", "0.6", "-3", "4", "-3", "-4"]


@pytest.fixture(scope="module")
def record():
    return record_of(FIXED, students=[Student("1001", "Sample Student 1", ("s1@example.invalid",)), Student("1002")])


@pytest.fixture(scope="module")
def question(record):
    return exported("moodle", record)[0][0]


def marked(record, question, entries, language=ENGLISH):
    return regraded([moodle_header(1, language), moodle_row(1, [(question, entries)], language)], record)


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        (["5 rad/s", "3/5", "-6/2", "sqrt(16)", "-3", "-4j"], "correct correct correct"),
        (["5", "0,6", "-3,0", "-4,0", "−3.000", "j4.000"], "correct correct correct"),
        (["6", "0.5", "3", "", "", ""], "wrong carried wrong"),
        (["", "", "", "", "", ""], "blank blank blank"),
        ("-", "blank blank blank"),
    ],
)
def test_what_moodle_denied_is_given(record, question, entries, expected):
    assert statuses(marked(record, question, entries).students[0]) == expected.split()


@pytest.mark.parametrize("language", [ENGLISH, FRENCH, UNKNOWN], ids=["English", "French", "unknown"])
def test_headings_may_be_in_any_language(record, question, language):
    grades = regraded([moodle_header(1, language), moodle_row(7, [(question, RIGHT)], language)], record)
    (student,) = grades.students
    assert (student.student, student.name, student.points) == ("s7@example.invalid", "Sample Student 7", 3)


def test_a_student_on_the_roster_keeps_their_id(record, question):
    grades = marked(record, question, RIGHT)
    assert ([student.student for student in grades.students], grades.absent) == (["1001"], ("1002",))


def test_moodles_own_words_in_an_answer_are_not_guessed_at(record, question):
    grades = marked(record, question, ["5; part 2: 0.6", "0.7", *RIGHT[2:]])
    assert statuses(grades.students[0]) == ["unclear", "unclear", "correct"]
    assert grades.notices[0].startswith("row 2: an answer to question 1")


def test_each_problem_may_come_from_another_sheet():
    record = record_of(LOOP, LAG)
    loop, _, _, lag = exported("moodle", record)[0]
    row = moodle_row(1, [(question, flat(right_entries(question, record))) for question in (lag, loop)])
    (student,) = regraded([moodle_header(2), row], record).students
    assert (student.code, student.points) == (None, 7)
    assert [part.label for part in student.parts] == ["1a", "1b", "2a", "2b", "2c", "2d"]


def test_the_latest_finished_attempt_counts(record, question):
    rows = [
        moodle_row(1, [(question, "-")], started="5 March 2027  9:00 AM", grade="-"),
        moodle_row(1, [(question, RIGHT)], started="4 March 2027  1:00 PM"),
        moodle_row(1, [(question, ["1"] * 6)], started="4 March 2027  11:00 AM"),
        moodle_row(2, [(question, RIGHT)], grade="-"),
        ["Student 3", "Sample", "s3@example.invalid", *"--------"],
    ]
    grades = regraded([moodle_header(1), *rows], record)
    assert [(student.student, student.points) for student in grades.students] == [
        ("1001", 3),
        ("s2@example.invalid", 3),
    ]
    assert "row 2: the attempt was never submitted, and it was left out." in grades.notices


@pytest.mark.parametrize(("unticked", "box"), [(8, "question text"), (9, "response")])
def test_a_missing_column_names_the_box_to_tick(record, question, unticked, box):
    rows = [moodle_header(1), moodle_row(1, [(question, RIGHT)])]
    with pytest.raises(InputError, match=f"tick '{box}'"):
        regraded([row[:unticked] + row[unticked + 1 :] for row in rows], record)


def test_a_quiz_that_was_not_exported_from_here_is_not_blamed_on_a_box(record):
    with pytest.raises(InputError, match="made with --to moodle"):
        marked(record, "What is 1 + 1?", "2")


def test_a_title_above_and_a_column_of_notes_beside_do_no_harm(record, question):
    rows = [["Quiz 2"], [*moodle_header(1), "Notes"], [*moodle_row(1, [(question, RIGHT)]), "seen"]]
    assert regraded(rows, record).students[0].points == 3


def test_a_question_left_blank_counts_even_if_its_text_was_edited(record):
    grades = marked(record, f"(code {record.sheets[0].code}-1) _____", "-")
    assert statuses(grades.students[0]) == ["blank"] * 3


def test_the_grades_report_is_told_apart(record):
    rows = [[*moodle_header(0), "Q. 1 /10.00"], [*moodle_row(1, []), "5.00"]]
    with pytest.raises(InputError, match="Grades report"):
        regraded(rows, record)


def test_a_report_of_another_build_is_refused(question):
    with pytest.raises(InputError, match="not in this build"):
        marked(record_of(FIXED, seed="another"), question, RIGHT)


def test_the_teachers_own_question_is_passed_over_with_a_notice(record, question):
    grades = regraded([moodle_header(2), moodle_row(1, [("Why?", "Because."), (question, RIGHT)])], record)
    assert grades.students[0].points == 3
    assert grades.notices == ("'Question 1' has no code of this build, so it was not marked.",)


def test_a_bare_code_is_placed_by_its_blanks_its_statement_or_its_column():
    def problem(name, *asks):
        parts = ", ".join(f"{{ask: '{ask}', prompt: Say.}}" for ask in asks)
        return f"{{id: {name}, text: Think of {name}., parts: [{parts}]}}"

    record = record_of(problem("alpha", 1), problem("beta", 2), problem("gamma", 3), problem("pair", 4, 5))
    code = record.sheets[0].code
    answered = [(f"{code} Think of gamma.", "3"), (f"x? {code}", "2"), (f"{code} ?", "part 1: 4; part 2: 5")]
    (student,) = regraded([moodle_header(3), moodle_row(1, answered)], record).students
    assert [part.problem for part in student.parts] == ["gamma", "beta", "pair", "pair"]
    assert student.points == 4


def test_an_export_made_before_late_students_changed_the_blanks_is_still_read():
    problem = (
        "{id: p, params: {b: [8, 9]}, system: 1/((s + 2)*(s^2 + 4.004*s + b)^(b - 8)*(s + 5)), parts: [{ask: poles}]}"
    )
    early = next(
        record
        for record in (record_of(problem, copies=1, seed=str(seed)) for seed in range(20))
        if next(iter(record.variants.values())).params["b"] == "8"
    )
    (question,), _ = exported("moodle", early)
    late = with_new_sheets(early, exam_of(problem), [None], no_progress)
    assert exported("moodle", late)[0][0].blanks[0].options
    assert statuses(marked(late, question, ["-2", "0", "-5", "0"]).students[0]) == ["correct"]
