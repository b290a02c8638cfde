from tests.making import variant_of, working_of


def test_a_response_is_worked_from_the_loop_to_its_inverse_in_order():
    working = working_of(variant_of("{system: {forward: 20/(s^2+6s+10)}, parts: [response, final_value]}"))
    stages = (
        "Close the loop",
        "partial fractions",
        "cover up",
        "match powers",
        "Complete the square",
        "Invert",
        "theorem applies",
    )
    places = [working.index(stage) for stage in stages]
    assert places == sorted(places)
    assert r"A_{2} = -\frac{2}{3}" in working
    assert "A_{3} = -4" in working


def test_a_step_has_formula_numbers_and_result_and_comes_once():
    variant = variant_of("{system: 25/(s^2+6s+25), parts: [peak_time, rise_time]}")
    assert variant.parts[0].steps[-1].equations == (
        ("t_p", r"= \frac{\pi}{\omega_d}", r"= \frac{\pi}{4}", r"\approx 0.7854\,\mathrm{s}"),
    )
    assert working_of(variant).count("Compare the denominator") == 1


def test_the_final_value_theorem_is_not_applied_where_it_fails():
    assert "does not apply" in working_of(variant_of("{system: 1/(s-1), parts: [final_value]}"))


def test_lets_appear_with_their_notes_even_if_nothing_uses_them():
    problem = "{params: {b: 2}, let: {c: b + 5, d: {formula: 2*b, note: Double it., unit: V}}, parts: [d]}"
    working = working_of(variant_of(problem))
    assert "c = b + 5 = 2 + 5 = 7" in working
    assert "Double it." in working


def test_a_drawn_zeta_that_the_sheet_does_not_give_is_found_from_the_system():
    problem = "{params: {zeta: 0.5, omega_n: 4}, system: omega_n^2/(s^2 + 2*zeta*omega_n*s + omega_n^2), parts: [zeta]}"
    variant = variant_of(problem)
    assert "s^{2} + 4 s + 16" in variant.statement
    assert r"\frac{4}{2 \cdot 4}" in working_of(variant)
