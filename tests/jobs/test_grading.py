import pytest

from problemgen import InputError, build, grade

BANK = "problems: [{id: p, system: 16/(s^2+4s+16), parts: [{ask: peak_time, unit: ms}, damping, omega_d]}]"


@pytest.fixture
def marks(tmp_path):
    (tmp_path / "bank.yaml").write_text(BANK)
    (tmp_path / "roster.csv").write_text("id,name\ns1,Sample Student 1\ns2,Sample Student 2\n")
    build(tmp_path / "bank.yaml", roster=tmp_path / "roster.csv", to=["latex"], output=tmp_path / "out")
    (tmp_path / "bank.yaml").unlink()

    def mark(rows, adjustments=None, **options):
        (tmp_path / "responses.csv").write_text("student,1a,1b,1c\n" + rows)
        if adjustments:
            (tmp_path / "adjust.yaml").write_text(adjustments)
            options["adjust"] = tmp_path / "adjust.yaml"
        return grade(tmp_path / "out", tmp_path / "responses.csv", **options)

    return mark


def points(grades):
    return [student.points for student in grades.students]


@pytest.mark.parametrize(("attempt", "earned"), [("first", 1), ("last", 0), ("best", 2)])
def test_one_attempt_counts_and_the_rest_become_a_notice(marks, attempt, earned):
    grades = marks("s1,907,\ns1,907,underdamped\ns1,1,overdamped\n", attempt=attempt)
    assert (points(grades), grades.absent) == ([earned], ("s2",))
    assert "submitted 3 times" in grades.notices[-1]


@pytest.mark.parametrize(
    ("adjustments", "earned"),
    [
        ("- {part: p.a, tolerance: 3%}", [1, 0]),
        ("- {part: 1a, tolerance: {absolute: 130}}", [1, 1]),
        ("- {part: p.a, accept: pi/omega_n, credit: 50%}", [0, 0.5]),
        ("- {part: p.b, accept: critically damped}", [1, 0]),
        ("adjustments: [{part: p.b, everyone: true}]", [1, 1]),
        ("- {part: p.a, student: s2, points: 0.75, reason: Right on paper.}", [0, 0.75]),
    ],
)
def test_adjustments_change_marks_and_not_the_record(marks, tmp_path, adjustments, earned):
    rows = "s1,930,critical\ns2,785,\n"
    record = (tmp_path / "out" / "issued.json").read_bytes()
    assert points(marks(rows)) == [0, 0]
    adjusted = marks(rows, adjustments)
    assert points(adjusted) == earned
    assert len(adjusted.changes) == sum(map(bool, earned))
    assert (tmp_path / "out" / "issued.json").read_bytes() == record


@pytest.mark.parametrize(
    ("adjustments", "cause"),
    [
        ("- {part: p.d, everyone: 100%}", "no part 'p.d'"),
        ("- {part: p.a, student: s1, points: 1}", "'reason'"),
        ("- {part: p.a, student: s1, points: 7, reason: x}", "more than the part's 1"),
        ("- {part: p.a, accept: omega}", "not known"),
        ("- {part: p.a, tolerence: 2%}", "Did you mean 'tolerance'"),
    ],
)
def test_a_faulty_adjustment_is_refused_at_its_line(marks, adjustments, cause):
    with pytest.raises(InputError, match=f"line 1: .*{cause}"):
        marks("s1,930,\n", adjustments)


def test_a_ruling_for_someone_without_answers_is_a_notice(marks):
    assert "not applied" in marks("s1,930,\n", "- {part: p.a, student: s9, points: 1, reason: x}").notices[-1]


@pytest.mark.parametrize("change", ["everyone: true", "accept: pi/omega_n", "tolerance: 20%"])
def test_credit_granted_for_one_part_does_not_cost_the_next_its_follow_through(marks, change):
    (student,) = marks("s1,785,,4\n", f"- {{part: p.a, {change}}}").students
    assert [mark.status for mark in student.parts] == ["correct", "blank", "carried"]


def test_a_run_that_marks_nobody_leaves_the_last_results(marks, tmp_path):
    marks("s1,907,\n")
    before = (tmp_path / "out" / "grades" / "marks.csv").read_bytes()
    assert "left as they were" in marks("s9,907,\n").notices[0]
    assert (tmp_path / "out" / "grades" / "marks.csv").read_bytes() == before


def test_forgotten_adjustments_are_a_notice_and_their_copy_is_kept(marks, tmp_path):
    marks("s1,930,\n", "- {part: p.a, tolerance: 3%}")
    assert "no --adjust" in marks("s1,930,\n").notices[-1]
    assert "3%" in (tmp_path / "out" / "grades" / "previous" / "run-001" / "adjustments-used.yaml").read_text()
