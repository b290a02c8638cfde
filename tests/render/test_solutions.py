import pytest

from problemgen.issue.record import Answer, Step, Tolerance
from problemgen.render.solutions import accepted_range, answer_html, step_html
from tests.render.samples import closed_loop, first_order, number, part


@pytest.mark.parametrize(
    ("value", "tolerance", "unit", "expected"),
    [
        (0.55357, Tolerance(relative=0.01), "s", "0.5481 to 0.5591\xa0s"),  # 0.548034 and 0.559106, rounded inward
        (-200, Tolerance(relative=0.01), "", "−202 to −198"),
        (9.478, Tolerance(absolute=0.05), "%", "9.428 to 9.528%"),
        (1000, Tolerance(absolute=0.005), "s^-1", "999.995 to 1000.005\xa0s⁻¹"),
        (0, Tolerance(absolute=0.001), "", "−0.001 to 0.001"),
        (2e-9, Tolerance(relative=0.01), "", "1.98×10⁻⁹ to 2.02×10⁻⁹"),
        (2, Tolerance(), "", "exactly 2"),
    ],
)
def test_range_of_a_number(value, tolerance, unit, expected):
    assert accepted_range(part(answer=number(value), tolerance=tolerance, unit=unit)) == expected


def test_range_of_other_answers():
    _, function, settling, undefined = first_order(5).parts
    poles, choice = closed_loop(20).parts
    assert accepted_range(settling) == "0.594 to 0.606\xa0s; or 0.5932 to 0.6051\xa0s (the true settling time)"
    assert accepted_range(function) == "any equal form, coefficients ±1%"
    assert accepted_range(poles) == "real and imaginary parts ±1%"
    assert accepted_range(undefined) == accepted_range(choice) == ""


def test_an_answer_has_its_exact_form_four_figures_and_unit():
    shown = answer_html(part(answer=number(1 / 7, r"\frac{1}{7}"), unit="<s>"), "mathjax")
    assert shown == "\\(\\displaystyle \\frac{1}{7} \\approx 0.1429\\)\xa0&lt;s&gt;"
    assert "= 0.2" in answer_html(part(answer=number(0.2, r"\frac{1}{5}")), "mathjax")


def test_infinity_has_no_unit_and_a_choice_has_its_letter():
    assert answer_html(part(answer=Answer("infinite", "inf", r"\infty")), "mathjax") == r"\(\displaystyle \infty\)"
    assert answer_html(closed_loop(20).parts[1]) == "<strong>B</strong>: underdamped"


def test_a_step_is_a_sentence_and_its_equations():
    assert step_html(Step("Add.", (("x", "= 1"),)), "mathjax") == (
        r'<p>Add.</p><p class="equation">\(\displaystyle x = 1\)</p>'
    )
