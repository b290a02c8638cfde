from collections import Counter
from dataclasses import replace

import pytest

from problemgen.errors import InputError
from problemgen.lms.exports import write_export
from problemgen.tables.roster import Student
from problemgen.workers import no_progress
from tests.lms.importers import total_points, without_tags
from tests.lms.samples import FAST, LAG, LOOP, TARGETS, exported, flat, parts_of, record_of, right_entries, typed

every_target = pytest.mark.parametrize("target", TARGETS)
SINGLE = ("canvas", "blackboard")


def spoilt(entries, part):
    if isinstance(entries[0], int):
        return [next(at for at, option in enumerate(part.options) if not option.right and option.credit < 1)]
    return [typed(7.3 * float(entry) + 11, 6) for entry in entries]


@every_target
def test_built_in_problems_give_full_marks_to_right_answers_only(built_in_export, target):
    record, questions = built_in_export(target)
    held = {question.variant for sheet in record.sheets for question in sheet.questions}
    assert len(questions) == sum(len(record.variants[key].parts) if target in SINGLE else 1 for key in held)
    for question in questions:
        right, parts = right_entries(question, record), parts_of(question, record)
        assert question.score(flat(right)) == pytest.approx(1), question.text
        code, number, _ = question.reference
        points = next(sheet for sheet in record.sheets if sheet.code == code).questions[number - 1].points
        for place, part in enumerate(parts):
            lost = 1 - question.score(flat([*right[:place], spoilt(right[place], part), *right[place + 1 :]]))
            share = 1 if target in SINGLE else points[place] / sum(points)
            assert lost == pytest.approx(share) or (0 < lost < share and any(o.credit for o in part.options))
        assert target == "blackboard" or "Answer:" in question.solution
        assert all(picture.startswith(b"\x89PNG") for picture in question.pictures.values())


@every_target
@pytest.mark.parametrize("key", [0.55, -3.3333333333, 0.0251, 123456.789])
def test_the_tolerance_is_the_papers(target, key):
    record = record_of(f"{{id: p, parts: [{{ask: '{key}', prompt: Find it., tolerance: 1%}}]}}", copies=1)
    (question,), _ = exported(target, record)
    marks = [question.score([typed(key * factor, 12)]) for factor in (0.985, 0.99, 1, 1.01, 1.015)]
    assert marks == [0, 1, 1, 1, 0]


@every_target
def test_the_same_record_gives_the_same_bytes(target, tmp_path):
    def written(name):
        (tmp_path / name).mkdir()
        write_export(target, record_of(LOOP), tmp_path / name, no_progress)
        return {path.name: path.read_bytes() for path in (tmp_path / name).rglob("*.*")}

    assert written("first") == written("second") != {}


@every_target
def test_nothing_names_a_student_or_the_problems_id(target):
    record = record_of(LAG.replace("id: lag", "id: gain-of-one"), students=[Student("s0451", "Sample Student 1")])
    for question in exported(target, record)[0]:
        assert record.sheets[0].code in question.text
        assert not any(secret in question.text + question.solution for secret in ("s0451", "Sample", "gain-of-one"))


@every_target
def test_a_variant_that_students_share_is_exported_once(target):
    questions, _ = exported(target, record_of(FAST, copies=7))
    assert set(Counter(question.pool for question in questions).values()) == {3}


@pytest.mark.parametrize("target", ["moodle", "canvas", "qti21"])
def test_other_right_settling_times_pass(target):
    record = record_of("{id: p, system: 25/(s^2 + 7*s + 25), parts: [{ask: settling_time(5%)}]}", copies=1)
    (question,), _ = exported(target, record)
    # 3/σ, and the time at which the response of this system last enters the band
    assert [question.score([time]) for time in ("0.857", "0.580", "0.7")] == [1, 1, 0]


@pytest.mark.parametrize(("target", "credit"), [("moodle", 0.5), ("qti21", 0.5), ("canvas", 0), ("blackboard", 0)])
def test_a_typical_mistake_earns_its_credit_or_that_is_reported_lost(target, credit):
    mistake = "{answer: '2', feedback: That is half., credit: 50%}"
    record = record_of(f"{{id: p, parts: [{{ask: '4', prompt: Find it., mistakes: [{mistake}]}}]}}", copies=1)
    (question,), export = exported(target, record)
    assert question.score(["2"]) == credit
    assert ("partial credit is lost: p.a." in export.losses) == (not credit)


@every_target
def test_a_tight_tolerance_asks_for_more_figures(target):
    record = record_of("{id: p, parts: [{ask: 100*pi, prompt: Find it., tolerance: {decimals: 2}}]}", copies=1)
    (question,), _ = exported(target, record)
    assert "five significant figures" in question.text
    assert [question.score([text]) for text in ("314.16", "314.2")] == [1, 0]


@every_target
def test_a_part_that_nobody_could_pass_is_refused_by_name(target):
    record = record_of("{id: p, parts: [{ask: '1', prompt: A.}, {ask: pi, prompt: B., tolerance: {decimals: 12}}]}")
    with pytest.raises(InputError, match=r"^p\.b: its tolerance is so tight"):
        exported(target, record)


@every_target
def test_a_function_with_no_options_is_refused_by_name(target):
    record = record_of(LOOP, copies=1)
    ((key, variant),) = record.variants.items()
    parts = (*variant.parts[:3], replace(variant.parts[3], options=()))
    with pytest.raises(InputError, match=r"^loop\.d: an LMS cannot check"):
        exported(target, replace(record, variants={key: replace(variant, parts=parts)}))


@pytest.mark.parametrize("target", ["canvas", "qti21"])
def test_a_pick_keeps_the_exams_points_and_all_its_variants(target):
    entries = [{"pick": 2, "from": ["loop", "lag", "fast"], "points": 6}]
    record = record_of(LOOP, LAG, FAST, copies=4, entries=entries, shuffle=True)
    questions, _ = exported(target, record)
    assert total_points(questions) == pytest.approx(12)
    assert len({question.reference[:2] for question in questions}) == len(record.variants)


@pytest.mark.parametrize("target", SINGLE)
def test_a_part_that_leans_on_an_earlier_one_shows_it(target):
    parts = "[{ask: '2', prompt: Take the gain to be doubled. Find it.}, {ask: '4', prompt: Now square that.}]"
    (first, second), _ = exported(target, record_of(f"{{id: p, text: A gain is 1., parts: {parts}}}", copies=1))
    assert "square" not in first.text
    assert all(words in without_tags(second.text) for words in ("A gain is 1.", "to be doubled", "Now square that."))


@pytest.mark.parametrize("target", ["moodle", "canvas", "qti21"])
def test_an_authors_text_stays_text(target):
    text = "<script>x</script> ]]> & {1:NUMERICAL:=5} {#1} $a < b$"
    record = record_of(f"{{id: p, title: 'A \"<b>\"', text: '{text}', parts: [{{ask: '1', prompt: Find it.}}]}}")
    (question,), _ = exported(target, replace(record, settings=replace(record.settings, title='a/b <i> & "c"')))
    assert len(question.blanks) == 1
    assert "<script>" not in question.text
    assert "<script>x</script> ]]> & {1:NUMERICAL:=5} {#1}" in without_tags(question.text)
