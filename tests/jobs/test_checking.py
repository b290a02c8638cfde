import pytest

from problemgen import check, list_problems, preview


@pytest.fixture
def bank(tmp_path):
    def write(keys):
        (tmp_path / "bank.yaml").write_text("problems:\n  - {id: p, " + keys + "}\n", encoding="utf-8")
        return tmp_path / "bank.yaml"

    return write


def test_it_gives_the_number_of_variants_and_each_answers_range(bank):
    path = bank("params: {a: {from: 2, to: 60}}, require: a <= 50, system: a/(s+a), parts: [time_constant]")
    checked = check(path)
    assert (checked.errors, checked.warnings) == ((), ())
    assert (checked.problems[0].variants, checked.problems[0].ranges) == (49, {"a: time_constant": "0.02 to 0.5 s"})
    assert list_problems(path)[0].variants == 49


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ("params: {a: {from: 1, to: 60}}, parts: [{ask: 1/(a - 37), prompt: x}]", "part (a), with a = 37"),
        ("params: {a: {from: 0, to: 99999}}, parts: [{ask: 1/a, prompt: x}]", "with a = 0"),
        ("params: {a: [1, 2]}, require: a > 2, parts: [a]", "'a > 2'"),
        ("params: {a: 1}, text: '$\\frac{1}{$', parts: [a]", "text"),
    ],
)
def test_it_fails_on_what_would_break_a_sheet(bank, keys, error):
    (found,) = check(bank(keys), sample=64).errors
    assert "problem 'p'" in found
    assert error in found


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        ("params: {a: [2, 3]}, text: <<a>>, parts: [a]", "only 2 variants"),
        ("params: {a: {from: 1, to: 40}}, system: 1/(s+1), parts: [order]", "only 1 different sheet"),
        ("params: {a: {from: 1, to: 70}, b: [1, 2]}, text: <<a>>, parts: [{ask: a*b, prompt: x}]", "They differ in b"),
        ("system: 1/(s^2 + s + 1), parts: [{ask: 2*peak_time, unit: ms, prompt: x}]", "only labels"),
        ("system: 1/(s + 1), parts: [{ask: final_value, unit: mV}]", "only labels"),
        ("system: 1/(s^2 + 1.5594*s + 1), parts: [true_settling_time]", "next to a jump"),
        ("system: 23/(s^2 + 9*s + 23), parts: [overshoot]", "careful student could fail"),
        ("system: 17/(s^2 + 7*s + 17), parts: [{ask: overshoot, tolerance: 1%}]", "careful student could fail"),
        ("system: 100/(s^2 + 2*s + 100), parts: [peak_time]", "mistake would pass (ωn was used for ωd)"),
    ],
)
def test_it_warns_of_what_could_be_unfair(bank, keys, warning):
    checked = check(bank(keys))
    assert not checked.errors
    assert [warning in found for found in checked.warnings] == [True]


def test_a_plainly_fixed_problem_gets_no_warning(bank):
    assert check(bank("params: {a: 2}, system: 1/(s^2 + s + 1), parts: [overshoot]")).warnings == ()


def test_preview_shows_solutions_and_writes_nothing(bank, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = preview(bank("params: {a: [4, 5]}, system: a/(s+a), parts: [time_constant]"))
    assert all(answer in text for answer in ("Answer: 0.25", "Answer: 0.2\N{NO-BREAK SPACE}s"))
    assert [path.name for path in tmp_path.iterdir()] == ["bank.yaml"]
