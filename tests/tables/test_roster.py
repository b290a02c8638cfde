from pathlib import Path

import pytest
import xlsxwriter

from problemgen.errors import InputError
from problemgen.tables.roster import Roster, Student, read_roster

EXAMPLE = Path(__file__).parents[1] / "data" / "examples" / "roster.csv"
MAIL = "s@example.edu"


@pytest.fixture
def roster(tmp_path):
    def roster(*lines, encoding="utf-8"):
        (tmp_path / "roster.csv").write_bytes("\r\n".join(lines).encode(encoding))
        return read_roster(tmp_path / "roster.csv")

    return roster


def test_the_example():
    assert read_roster(EXAMPLE) == Roster(
        (
            Student("s001", "Sample Student", ("s001@example.edu",)),
            Student("007", "Nguyễn Thử", ("s007@example.edu",)),
            Student("s003", "O'Test, Zoë & Co_#3", ("s003@example.edu",)),
        )
    )


@pytest.mark.parametrize(
    "lines",
    [
        ("E-Mail,NAME,Student ID", f"{MAIL},Sample Student,007"),
        ("Name:,Quiz 2", "", "student,name,email", f"007,Sample  Student,{MAIL}"),
        ("Student,Name,", "id,name,email", f"007,Sample Student,{MAIL}"),
        ("Student,Student #,Contact", f"Sample Student,007,{MAIL}"),
        ("Surname;Given name;Roll No.;email", f"Student;Sample;007;{MAIL}", "Surname;Given name;Roll No.;email"),
        ("Name;Vorname;Matrikelnummer;E-Mail-Adresse", f"Student;Sample;007;{MAIL}"),
        ("First Name,Last Name,SID,Email,Role", f"Sample,Student,007,{MAIL},Student"),  # Gradescope
        ('\ufeff"First name","Last name","ID number",Institution,"Email address"', f"Sample,Student,007,,{MAIL}"),
    ],
)
def test_headings(roster, lines):
    assert roster(*lines) == Roster((Student("007", "Sample Student", (MAIL,)),))


def test_canvas(roster):
    read = roster(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (55)",
        ",,,,,Manual Posting",
        "    Points Possible,,,,,10.00",
        '"Student, Sample",4101,007,sample1,A,9',
        '"Student, Other",4102,,sample2,A,',
        '"Student, Test",4199,,8f3a9c,A,',
    )
    assert read.students == (
        Student("007", "Student, Sample", ("sample1", "4101")),
        Student("sample2", "Student, Other", ("4102",)),
    )
    assert [notice[:20] for notice in read.notices] == ["row 6: left out, sin", "row 5: 'SIS User ID'"]


def test_blackboard(roster):
    read = roster(
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Quiz [Total Pts: 20 Score] |660463"',
        '"Student"\t"Sample"\t"sample1"\t""\t""',
        '"Teacher_PreviewUser"\t"Sample"\t"t_previewuser"\t""\t""',
        encoding="utf-16",
    )
    assert read.students == (Student("sample1", "Sample Student"),)


def test_brightspace(roster):
    read = roster("OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator", "#007,#sample1,Student,Sample,#")
    assert read == Roster((Student("007", "Sample Student", ("sample1",)),))


def test_moodle_without_id_numbers(roster):
    read = roster("First name,Last name,ID number,Email address", f"Sample,Student,,{MAIL}")
    assert read == Roster((Student(MAIL, "Sample Student"),))


@pytest.mark.parametrize("row", ["t1,Sample Teacher,Instructor", "Total,1,"])
def test_a_row_that_is_no_student_is_left_out_with_a_notice(roster, row):
    read = roster("id,name,role", "s1,Sample Student,Student", row)
    assert [student.id for student in read.students] == ["s1"]
    assert read.notices[0].startswith("row 3: left out")


def test_a_student_who_was_sorted_above_the_header_is_a_notice(roster):
    assert roster("007,Sample A", "id,name", "s1,Sample B").notices[0].startswith("row 1: above the header")


def test_names_serve_as_ids_with_a_notice(roster):
    read = roster("name", "Student, Sample")
    assert read.students == (Student("Student, Sample", "Student, Sample"),)
    assert "names serve as ids" in read.notices[0]


def test_a_guessed_code_page_is_shown(roster):
    (notice,) = roster("id,name", "s1,Zoë", encoding="cp1252").notices
    assert "row 2" in notice and "'Zoë'" in notice


def test_the_sheet_with_the_students_is_found(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        workbook.add_worksheet("Notes").write(0, 0, "Autumn term")
        sheet = workbook.add_worksheet("Class")
        sheet.write_row(0, 0, ["ID", "Name"])
        sheet.write_row(1, 0, [1001, "Sample Student"])
    read = read_roster(tmp_path / "a.xlsx")
    assert read.students == (Student("1001", "Sample Student"),)
    assert "only the sheet 'Class' was read, not 'Notes'" in read.notices[0]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (("id,name", "s1,A", "s2,B", "S1,C"), "the id 's1' is in rows 2 and 4"),
        (("id,name,email", f",A,{MAIL}", "s2,B,", ",C,"), "rows 2 and 4: the id is missing"),
        (("id,name", "s1,Student, Sample"), "row 2: this row has more cells"),
        (("id,name", "2.02612E+11,A"), "row 2: a spreadsheet has rounded this id"),
        (("id,name", "s1," + "n" * 201), "row 2: the id or name is longer"),
        (("s1,Sample Student 1", "s2,Sample Student 2"), "row 1: no header was found"),
        (("id,name",), "no students below the header"),
        (("id", *map(str, range(20_001))), "the limit is 20,000"),
    ],
)
def test_faults(roster, lines, message):
    with pytest.raises(InputError, match=message):
        roster(*lines)
