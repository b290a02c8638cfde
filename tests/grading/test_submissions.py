from dataclasses import replace

import pytest

from problemgen.errors import InputError
from problemgen.grading.submissions import read_submissions
from problemgen.issue.codes import make_code
from problemgen.tables.reading import read_table
from tests.render.samples import closed_loop, first_order, pictured, record_of, sample_record

RECORD = record_of(lambda place: [closed_loop(20 + place)])
RECORD = replace(RECORD, sheets=tuple(replace(s, aliases=(f"m{s.student}@example.edu",)) for s in RECORD.sheets))
FIRST, SECOND, THIRD = (sheet.code for sheet in RECORD.sheets)
COPIES = record_of(lambda place: [closed_loop(20 + place)], [None, None])


@pytest.fixture
def read(tmp_path):
    def read(*lines, record=RECORD):
        (tmp_path / "responses.csv").write_text("\n".join(lines), encoding="utf-8")
        return read_submissions(read_table(tmp_path / "responses.csv"), record)

    return read


def answers(submissions):
    return [
        (attempt.student, *(text for work in attempt.work for text in work.answers.values()))
        for attempt in submissions.attempts
    ]


def sheets(submissions):
    return [(attempt.student, attempt.work[0].code) for attempt in submissions.attempts]


@pytest.mark.parametrize(
    "lines",
    [
        ("student,1a,1b", "007,-3,B"),
        ("Q1 (b),SID,1A) Find the poles", "B,7,-3"),
        ("Quiz 2", "Name:,Sample Teacher", "", "code,1a,1b,", f"{SECOND.lower()},-3,B,", ",,,"),
        ("student,1a,1b", f"{SECOND},-3,B", "student,1a,1b"),
        ("First name,Last name,closed-loop.a,closed-loop.b", "Thu,Nguyen,-3,B"),
        (",1a,1b", "007,-3,B"),
        ("Student,Question 1,", ",a,b", "007,-3,B"),
        ("Student,Answers,", ",1a,1b", "007,-3,B"),
        ("Timestamp,Email Address,Score,1a) Poles,1b) Damping", "12/21/2026 9:56:01,M007@example.edu,0 / 2,-3,B"),
        ("Timestamp,Username,1a,1a [Score],1a [Feedback],1b", "2026/12/21 9:56:01 AM EST,m007@example.edu,-3,1,x,B"),
        ("Zeitstempel,Welcher Code steht oben?,1a,1b", f"21.12.2026 09:56:01,{SECOND},-3,B"),
        (
            "ID,Start time,Completion time,Email,Name,What is your student ID?,1a,Points - 1a,Feedback - 1a,1b",
            "1,12/21/26 9:50:00,12/21/26 9:56:01,anonymous,,007,-3,0,,B",
        ),
        ("student,part,answer", "007,1b,B", "007,Q1 (a),-3"),
        ("Response,Question,Part,Email", "-3,1,a,m007@example.edu", "B,1,(b),m007@example.edu"),
        ("student,problem,part,given", "007,closed-loop,a,-3", "007,closed-loop,b,B"),
        ("student,1a,1b,1a", "007,,B,-3"),
    ],
)
def test_each_layout_gives_the_result_of_the_clean_file(read, lines):
    submissions = read(*lines)
    assert answers(submissions) == [("007", "-3", "B")]
    assert (submissions.notices, submissions.absent, submissions.decimal) == ((), ("s001", "s003"), "auto")


def test_an_attempt_carries_the_sheet_and_the_roster(read):
    (attempt,) = read("student;1a;1b", "", "s001;1,5;A").attempts
    assert (attempt.name, attempt.aliases, attempt.row) == ("Sample Student 1", ("ms001@example.edu",), 3)
    assert (attempt.work[0].number, attempt.work[0].question) == (1, RECORD.sheets[0].questions[0])


def test_semicolons_mean_decimal_commas(read):
    assert read("student;1a;1b", "s001;1,5;A").decimal == "comma"


@pytest.mark.parametrize(
    ("row", "notice"),
    [
        ("s999,,,1,A", "row 3: no sheet was issued to s999"),
        ("2.02612E+11,,,1,A", "a spreadsheet has rewritten this id"),
        (",,,1,A", "row 3: the row has no student or code"),
        (",Nobody,,1,A", "the name 'Nobody' fits no student"),
        (",,K7F2Q,1,A", "the code 'K7F2Q' fails its check character"),
        (f"s003,,{make_code('an older build')},1,A", "is not from this build"),
        (f"s999,,{FIRST},1,A", "It was not marked, since s001 has another row"),
        ("s003,,,0,5,A", "more cells than the header"),
        ("\x1b[2Js9,,,1,A", r"no sheet was issued to [2Js9"),
    ],
)
def test_a_row_that_cannot_be_marked_is_a_notice_and_the_rest_is_read(read, row, notice):
    submissions = read("student,name,code,1a,1b", "s001,,,-3,B", row)
    assert answers(submissions) == [("s001", "-3", "B")]
    (given,) = submissions.notices
    assert given.startswith("row 3: ") and notice in given


@pytest.mark.parametrize(
    ("rows", "marked", "notice"),
    [
        (["s001,K7F2Q"], [("s001", FIRST)], "fails its check character"),
        ([f"s01,{FIRST}"], [("s001", FIRST)], "no sheet was issued to s01, but the code"),
        ([f"s001,{SECOND}", f"007,{FIRST}"], [("s001", SECOND), ("007", FIRST)], "which belongs to 007"),
        ([f"s001,{SECOND}", f"007,{SECOND}"], [("s001", FIRST), ("007", SECOND)], "against the student's own"),
    ],
)
def test_a_doubtful_code_is_marked_with_a_notice(read, rows, marked, notice):
    submissions = read("student,code,1a,1b", *(f"{row},-3,B" for row in rows))
    assert sheets(submissions) == marked
    assert notice in submissions.notices[0]


def test_a_mistyped_id_does_not_displace_a_classmate(read):
    submissions = read("student,email,1a,1b", "s001,,-3,B", "s001,ms003@example.edu,-4,A")
    assert answers(submissions) == [("s001", "-3", "B"), ("s003", "-4", "A")]
    assert "row 3: the row names more than one student (s001, s003)" in submissions.notices[0]


def test_a_row_that_was_sorted_above_the_header_is_a_notice(read):
    assert read("007,-3,B", "student,1a,1b", "s001,-3,B").notices[0].startswith("row 1: above the header")


def test_a_date_that_lost_its_format_is_a_notice(read):
    assert "46024 may be a spreadsheet's count of days" in read("student,1a,1b", "s001,46024,B").notices[0]


def test_attempts_are_ordered_by_their_times(read):
    rows = ("1/10/2026 1:00 PM,s001,last,", "1/9/2026 9:00 PM,s001,first,", "1/10/2026 9:00 AM,s001,second,")
    submissions = read("Timestamp,student,1a,1b", *rows)
    assert [given for _, given, _ in answers(submissions)] == ["first", "second", "last"]


def test_unreadable_times_leave_the_order_of_the_file(read):
    submissions = read("Timestamp,student,1a,1b", "1/10/2026 1:00,s001,1,", "early,s001,2,")
    assert [attempt.row for attempt in submissions.attempts] == [2, 3]
    assert "a lower row is taken to be later" in submissions.notices[0]


def test_a_part_answered_again_starts_an_attempt_that_keeps_the_other_answers(read):
    submissions = read("student,part,answer", "s001,1a,1", "007,1a,7", "s001,1a,2", "s001,1b,B")
    assert answers(submissions) == [("s001", "1", "B"), ("s001", "2", "B"), ("007", "7", "")]


def test_numbered_attempts_stay_apart(read):
    submissions = read("student,attempt,part,answer", "s001,2,1a,2", "s001,1,1a,1", "s001,1,1b,B")
    assert answers(submissions) == [("s001", "1", "B"), ("s001", "2", "")]


def test_an_answer_row_that_names_no_part_is_a_notice(read):
    notices = read("student,part,answer", "s001,1a,1", "s001,bonus,2", "s001,9z,3").notices
    assert "row 3: 'bonus' names no part" in notices[0] and "row 4: the sheet of s001 has no part 9z" in notices[1]


def test_an_unfilled_line_of_the_class_list_is_absent(read):
    submissions = read("student,code,1a,1b", f"s001,{FIRST},-,", f"007,{SECOND},,")
    assert (answers(submissions), submissions.absent) == ([("s001", "-", "")], ("007", "s003"))
    assert submissions.notices[0].startswith("row 3: no answers, so taken as absent")


def test_an_empty_submission_is_a_blank_paper(read):
    assert answers(read("timestamp,student,code,1a,1b", f"2026-12-21 09:00,s001,{FIRST},,")) == [("s001", "", "")]


def test_no_column_is_dropped_in_silence(read):
    submissions = read("student,1a,9z,Working,,Score", "s001,-3,1,2,3,4")
    assert answers(submissions) == [("s001", "-3", "")]
    assert [notice.partition(" was not")[0] for notice in submissions.notices] == [
        "column '9z'",
        "column 'Working'",
        "column E (no heading)",
        "the file has no column for 1b, so each such part counts as blank.",
    ]


def test_labels_follow_each_students_own_sheet(read):
    record = record_of(lambda place: [pictured(), closed_loop(20)][:: -1 if place else 1])
    submissions = read("student,1a,1b,2a,2b", "s001,p,stray,x,y", "007,x,y,p,", record=record)
    assert answers(submissions) == [("s001", "p", "x", "y"), ("007", "x", "y", "p")]
    assert submissions.notices == ("row 2: the sheet of s001 has no part 1b, so the answer 'stray' was not marked.",)


def test_a_question_of_one_part_needs_no_letter(read):
    record = record_of(lambda place: [pictured(), first_order(7)])
    assert answers(read("student,Q1,2a", "s001,0.2,3", record=record)) == [("s001", "0.2", "3", "", "", "")]


@pytest.mark.parametrize(
    ("cell", "passed", "cause"),
    [("2-Jan", "[date] 2-Jan", "into the date"), ("#NAME?", "[error] #NAME?", "left #NAME?")],
)
def test_a_cell_spoilt_by_a_spreadsheet_costs_only_itself(read, cell, passed, cause):
    submissions = read("student,1a,1b", f"s001,{cell},B", "007,1/2,A")
    assert answers(submissions) == [("s001", passed, "B"), ("007", "1/2", "A")]
    assert submissions.notices[0].startswith("row 2, column '1a': ") and cause in submissions.notices[0]


def test_two_different_answers_to_one_part_are_not_chosen_between(read):
    submissions = read("student,1a,1b,Q1a", "s001,1,B,2")
    assert answers(submissions) == [("s001", "[two answers] 1 | 2", "B")]
    assert "two columns answer 1a" in submissions.notices[0]


@pytest.mark.parametrize(
    ("header", "rows", "students"),
    [
        ("student,name", [f"{FIRST},Sample A"], [FIRST]),
        ("id,code", [f"a1,{FIRST}", f"a2,{FIRST}", f"A1,{FIRST}"], ["a1", "a1", "a2"]),
        ("name,code", [f"Sample A,{FIRST}", f"Sample B,{FIRST}"], ["Sample A", "Sample B"]),
    ],
)
def test_with_unnamed_copies_the_students_are_those_in_the_file(read, header, rows, students):
    submissions = read(f"{header},1a,1b", *(f"{row},-3,B" for row in rows), record=COPIES)
    assert sheets(submissions) == [(student, FIRST) for student in students]
    assert (submissions.notices, submissions.absent) == ((), (SECOND,))


def test_a_single_unnamed_copy_needs_no_code(read):
    submissions = read("student,1a", "a1,1", "a2,2", record=sample_record([None]))
    assert sheets(submissions) == [("a1", FIRST), ("a2", FIRST)]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (("id,name", "s001,Sample"), "row 1: no column is headed by a part of this exam"),
        (("1a,1b", "1,2"), "no column says whose answers these are"),
        (("student,1a,1b",), "no responses below the header"),
    ],
)
def test_a_file_that_holds_no_responses(read, lines, message):
    with pytest.raises(InputError, match=message):
        read(*lines)


def test_short_rows_are_not_lost_between_two_stray_quotation_marks(read):
    with pytest.raises(InputError, match="row 2: a quotation mark"):
        read("student,1a,1b,notes", f'{FIRST},"about 3', '007,5"')


def test_two_stray_quotation_marks_in_one_row_are_pointed_out(read):
    (notice,) = (one for one in read("student,1a,1b", '007,"about 3,5"').notices if "short of cells" in one)
    assert notice.startswith("row 2, column '1a'")
    assert not read("student,1a,1b", '007,"-3, -4",B').notices
