import re

from tests.lms.importers import cloze_match, without_tags
from tests.lms.samples import LAG, LOOP, exported, record_of


def test_weights_are_whole_and_in_proportion():
    problem = "{id: p, parts: [{ask: '1', prompt: A., points: 0.5}, {ask: '2', prompt: B., points: 1.25}]}"
    for entry in ("p", {"id": "p", "points": 10}):
        (question,), _ = exported("moodle", record_of(problem, entries=[entry]))
        assert [blank.weight for blank in question.blanks] == [2, 5]


def test_a_category_a_problem_under_the_build():
    def categories(seed):
        questions, _ = exported("moodle", record_of(LOOP, LAG, seed=seed, title="Quiz 1/2"))
        return sorted({question.pool for question in questions})

    first, second = categories("one"), categories("two")
    assert [re.sub(r"\(\w+\)", "()", name) for name in first] == [
        "$course$/top/Quiz 1//2 ()/01 loop",
        "$course$/top/Quiz 1//2 ()/02 lag",
    ]
    assert not set(first) & set(second)


def test_the_steps_give_each_questions_mark():
    _, export = exported("moodle", record_of(LOOP, LAG))
    assert "'01 loop': 5; '02 lag': 2" in export.steps[-2]
    assert "'Maximum grade' to 7" in export.steps[-1]


def test_feedback_survives_the_blanks_own_signs():
    feedback = "a} ~ b # <c> & d\\"
    mistake = f"{{answer: '2', feedback: '{feedback}'}}"
    (question,), _ = exported(
        "moodle", record_of(f"{{id: p, parts: [{{ask: '4', prompt: A., mistakes: [{mistake}]}}]}}")
    )
    assert without_tags(cloze_match(question.blanks[0], "2")[1]) == feedback


def test_options_survive_the_blanks_own_signs():
    choices = r"['$\frac{1}{2} < \{x\}$', 'a ~ b & #3', '=c']"
    problem = f"{{id: p, parts: [{{ask: '2', prompt: Choose., shuffle: false, choices: {choices}}}]}}"
    (question,), _ = exported("moodle", record_of(problem))
    shown = [without_tags(option).replace(" ", "") for option in question.blanks[0].options]
    assert shown == [r"A.\(\frac{1}{2}<\{x\}\)", "B.a~b&#3", "C.=c"]
    assert [question.score([place]) for place in range(3)] == [0, 1, 0]


def test_the_width_of_a_box_does_not_show_that_its_key_is_zero():
    problem = "{id: p, params: {b: [8, 12]}, system: b/(s^2 + 6*s + b), parts: [{ask: poles}]}"
    questions, _ = exported("moodle", record_of(problem))
    keys = [text.partition(":")[0] for one in questions for blank in one.blanks for _, text, _ in blank.answers]
    assert len({len(key) for key in keys}) == 1


def test_blanks_stay_outside_math():
    for question in exported("moodle", record_of(LOOP))[0]:
        formulas = re.findall(r"\\\((.*?)\\\)", question.text)
        assert formulas
        assert not any("NUMERICAL" in formula or "MULTICHOICE" in formula for formula in formulas)
