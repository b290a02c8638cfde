import pytest

from tests.lms.samples import exported, record_of


def kinds(problem, copies=6, target="moodle"):
    """For each variant, a letter a blank: c for a choice and n for a number."""
    questions, _ = exported(target, record_of(problem, copies=copies))
    return ["".join("c" if blank.options else "n" for blank in question.blanks) for question in questions]


def test_one_infinite_variant_makes_a_choice_of_them_all():
    problem = "{id: p, params: {a: [0, 1, 2]}, system: 4/(s + a), parts: [{ask: final_value}]}"
    assert kinds(problem) == ["c"] * 3
    assert kinds(problem.replace("[0, 1, 2]", "[1, 2, 3]")) == ["n"] * 3


@pytest.mark.parametrize("plant", ["10/(s + 2)", "10/(s*(s + 2))"])
def test_the_blanks_of_the_error_constants_do_not_tell_the_type(plant):
    asks = "{ask: position_constant}, {ask: velocity_constant}, {ask: acceleration_constant}, {ask: order}"
    assert kinds(f"{{id: p, system: {{forward: '{plant}'}}, parts: [{asks}]}}") == ["cccn"]


POLES = "{id: p, params: {b: [8, 9, 13]}, system: b/(s^2 + 6*s + b), parts: [{ask: poles}]}"


@pytest.mark.parametrize("target", ["moodle", "qti21"])
def test_real_repeated_and_complex_poles_have_the_same_blanks(target):
    questions, _ = exported(target, record_of(POLES, copies=3))
    answers = [["-2", "0", "-4", "0"], ["-3", "0", "-3", "0"], ["-3", "2", "-3", "-2"]]
    assert sorted([question.score(one) == 1 for one in answers].index(True) for question in questions) == [0, 1, 2]


def test_qti_gives_nothing_for_the_zero_beside_a_wrong_real_pole():
    (question,), _ = exported("qti21", record_of(POLES.replace("[8, 9, 13]", "8")))
    assert [question.score([one, "0", "-7", "0"]) for one in ("-2", "-1")] == [0.5, 0]


@pytest.mark.parametrize("target", ["canvas", "blackboard"])
def test_poles_are_a_choice_where_a_question_has_one_box(target):
    assert kinds(POLES, target=target) == ["c"] * 3
    assert kinds("{id: p, system: 1/(s + 3), parts: [{ask: poles}]}", target=target) == ["n"]


@pytest.mark.parametrize(
    "problem",
    [
        "{id: p, params: {a: [0, 1]}, system: (a*s + 2)/(s^2 + 9*s + 20), parts: [{ask: zeros}]}",
        "{id: p, system: 1/((s + 2.004)*(s^2 + 4*s + 13)), parts: [{ask: poles}]}",
    ],
    ids=["the count differs", "the order is unclear"],
)
def test_a_set_that_boxes_would_not_suit_is_a_choice(problem):
    assert set(kinds(problem)) == {"c"}
