from dataclasses import replace

from problemgen.grading.marks import Grades
from problemgen.reports.summary import summary
from tests.render.samples import sample_record
from tests.reports.samples import marked

RECORD = sample_record()


def test_a_small_class():
    slip = {"status": "wrong", "feedback": "Mind the sign.", "mistake": True}
    students = (marked(RECORD, 0, _2a=slip), marked(RECORD, 1, _1b={"status": "unclear"}, _2a=slip))
    assert summary(Grades(students=students, absent=("s003",), notices=("row 7",), changes=("s001: up",))) == (
        "Marked 2 students: mean 71.4%, median 71.4%, from 57.1% to 85.7%.\n"
        "  s001  6 of 7 (85.71%)\n"
        "  007   4 of 7 (57.14%)\n"
        "Hardest: closed-loop.a (0% earned), first-order.b (50% earned).\n"
        "Commonest mistake, by 2 students in closed-loop.a: Mind the sign.\n"
        "Absent, and given no mark: s003.\n"
        "To review: 1 unclear answer, with no points for now. See unclear.csv.\n"
        "To check: 1 notice, also listed in report.html.\n"
        "Since the last run, 1 change:\n"
        "  s001: up"
    )


def test_a_large_class_stays_short():
    many = tuple(map(str, range(300)))
    assert len(summary(Grades(students=(marked(RECORD, 0),) * 300, absent=many, changes=many)).splitlines()) < 16


def test_an_id_cannot_steer_the_terminal():
    shown = summary(Grades(students=(replace(marked(RECORD, 0), student="a\x1b[2J\rb"),)))
    assert r"a\x1b[2J b" in shown


def test_nobody():
    assert summary(Grades(students=())) == "No student was marked."
