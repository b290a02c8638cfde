import csv
import errno

import pytest

from problemgen import InputError, build, grade
from problemgen.issue.storage import load_record
from problemgen.jobs import building
from tests.making import EXAMPLES

BANK = """problems:
  - {id: one, params: {a: {from: 2, to: 90}}, system: a/(s + a), parts: [time_constant, rise_time]}
  - {id: two, params: {b: {from: 2, to: 90}}, system: b/(s + 1), parts: [dc_gain]}
  - {id: few, params: {c: [2, 3]}, system: c/(s + 1), parts: [dc_gain]}
"""


@pytest.fixture
def course(tmp_path):
    (tmp_path / "bank.yaml").write_text(BANK)

    def issue(problems="[one, two]", head="seed: x", ids=("007", "s2"), output="out", **options):
        (tmp_path / "exam.yaml").write_text(f"{head}\nbanks: [bank.yaml]\nproblems: {problems}\n")
        (tmp_path / "roster.csv").write_text("id,name\n" + "".join(f"{id_},Sample Student {id_}\n" for id_ in ids))
        options = {"roster": tmp_path / "roster.csv", "to": ["latex"]} | options
        return build(tmp_path / "exam.yaml", output=tmp_path / output, **options)

    return issue


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def variants_of(built, problem):
    sheets = load_record(built.folder).sheets
    return [
        question.variant for sheet in sheets for question in sheet.questions if question.variant.startswith(problem)
    ]


def test_the_same_inputs_give_the_same_files(course):
    assert contents(course().folder) == contents(course(output="again").folder)


def test_other_problems_leave_a_problems_numbers_alone(course):
    assert variants_of(course(), "two") == variants_of(course("[few, two]", output="other"), "two")


def test_a_code_depends_on_the_sheets_content(course, tmp_path):
    before = load_record(course().folder).sheets[0].code
    (tmp_path / "bank.yaml").write_text(BANK.replace("b/(s + 1)", "b/(s + 2)"))
    assert load_record(course(output="other").folder).sheets[0].code != before


def test_building_again_keeps_every_sheet_and_adds_the_new_student_to_every_format(course):
    before = load_record(course(to=["html"]).folder).sheets
    built = course(ids=("new", "007"))
    after = load_record(built.folder).sheets
    assert (after[:2], after[2].student, built.new_sheets) == (before, "new", 1)
    assert (built.folder / "html" / "sheets" / "new.html").exists()
    assert any("s2" in warning for warning in built.warnings)


def test_a_made_seed_is_reported_and_kept(course):
    first = course(head="")
    assert first.seed in first.notes[0]
    assert course(head="").seed == first.seed != course(head="", output="other").seed


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"head": "seed: y"}, "seed was 'x'"),
        ({"problems": "[one]"}, "'two' was removed"),
        ({"problems": "[two, one]"}, "order"),
    ],
)
def test_a_changed_exam_is_refused_and_nothing_is_touched(course, change, named):
    folder = course().folder
    before = contents(folder)
    with pytest.raises(InputError, match=named):
        course(**change)
    assert contents(folder) == before


def test_an_edited_problem_is_named_but_a_new_title_is_taken(course, tmp_path):
    course()
    assert load_record(course(head="seed: x\ntitle: Mended").folder).settings.title == "Mended"
    (tmp_path / "bank.yaml").write_text(BANK.replace("b/(s + 1)", "b/(s + 2)"))
    with pytest.raises(InputError, match="'two' has changed in: system"):
        course()


def test_force_moves_the_old_record_aside_where_it_still_grades(course):
    folder = course(to=["html"]).folder
    before = contents(folder)
    course(head="seed: y", force=True)
    old = folder / "previous" / "1"
    assert contents(old) == before
    assert not (folder / "html").exists()
    assert [student.points for student in grade(old, old / "answers.csv").students] == [3, 3]


def test_answers_typed_into_the_responses_table_survive_a_build(course):
    path = course().folder / "responses.csv"
    path.write_text(typed := path.read_text().replace(",,", ",0.5,", 1))
    course(ids=("007", "s2", "s3"))
    assert path.read_text() == typed
    assert "s3" in path.with_name("responses-blank.csv").read_text()


@pytest.mark.parametrize(
    ("fault", "raised"), [(OSError(errno.ENOSPC, "full"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)]
)
@pytest.mark.parametrize("force", [False, True])
def test_a_full_disk_or_ctrl_c_leaves_the_last_build_whole(course, monkeypatch, fault, raised, force):
    folder = course().folder
    before = contents(folder)

    def fail(*arguments):
        raise fault

    monkeypatch.setattr(building, "write_format", fail)
    with pytest.raises(raised):
        course(ids=("007", "s2", "s3"), force=force)
    assert contents(folder) == before


def test_too_few_variants_are_reported(course):
    assert "only 2 variants for 5 students" in course("[few]", roster=None, copies=5).warnings[0]


def test_picks_shuffles_and_points(course):
    built = course(
        "[{id: one, points: 10}, {pick: 1, from: [two, few], points: 3}]",
        "seed: x\nshuffle: true",
        roster=None,
        copies=30,
    )
    sheets = load_record(built.folder).sheets
    orders = {tuple(question.variant[:3] for question in sheet.questions) for sheet in sheets}
    assert orders == {("one", "two"), ("two", "one"), ("one", "few"), ("few", "one")}
    assert {student.points for student in grade(built.folder, built.folder / "answers.csv").students} == {13}
    assert all(sheet.student == sheet.code for sheet in sheets)


def test_math_that_only_tex_can_set_is_refused_at_its_line(course, tmp_path):
    (tmp_path / "bank.yaml").write_text(BANK.replace("id: two,", "id: two, text: '$\\mathring{x} \\notacommand$',"))
    with pytest.raises(InputError, match=r"line 3: problem 'two'.*--engine latex"):
        course()


@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_the_worked_examples_print_and_a_courses_own_answers_score_full_marks(tmp_path, engine):
    built = build(EXAMPLES / "worked-examples.yaml", roster=EXAMPLES / "roster.csv", engine=engine, output=tmp_path)
    (student,) = grade(tmp_path, EXAMPLES / "worked-examples-responses.csv").students
    assert student.points == student.out_of == 32
    assert {"sheets.pdf", "keys.pdf", "sheets.tex", "keys.tex"} <= {path.name for path in built.files}


def test_the_quiz_for_300_scores_full_marks(tmp_path):
    build(EXAMPLES / "quiz.yaml", copies=300, to=["latex"], output=tmp_path)
    with (tmp_path / "responses.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.reader(file))[:5] == ["student", "name", "code", "1a", "1b"]
    assert len(load_record(tmp_path).variants) == 1500
    assert [student.points for student in grade(tmp_path, tmp_path / "answers.csv").students] == [27] * 300
