import pytest

from problemgen.errors import InputError
from tests.making import exam_of, variant_of, working_of


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("params: {ζ: 0.5}, let: {K: (2/ζ)^2}, system: {forward: K/(s(s+4))}, parts: [K]", r"Take $\zeta = 0.5$."),
        ("params: {overshoot: 20%}, let: {ζ: -ln(overshoot)/3}, parts: [ζ]", r"Take $M_p = 20\%$."),
        ("params: {a: 4}, setup: {ζ: a/8}, system: 4/(s^2 + 4*ζ*s + 4), parts: [ζ]", "Compare the denominator"),
        ("params: {ζ: 0.5}, system: 4/(s^2 + 4*ζ*s + 4), parts: [{ask: poles, in_terms_of: ζ}]", r"4 \zeta s"),
        ("params: {ζ: 0.5}, symbols: {ζ: D}, let: {x: 2*ζ}, parts: [x]", "Take $D = 0.5$."),
    ],
)
def test_a_name_typed_as_a_greek_letter_is_the_name_spelled_out(keys, shown):
    greek, spelled = (variant_of("{" + text + "}") for text in (keys, keys.replace("ζ", "zeta")))
    assert shown in greek.statement + working_of(greek)
    assert (greek.statement, working_of(greek)) == (spelled.statement, working_of(spelled))


def test_both_spellings_of_a_name_cannot_be_defined():
    with pytest.raises(InputError, match="'zeta' is defined twice"):
        exam_of("{params: {zeta: 0.5, ζ: 0.6}, let: {x: 2*zeta}, parts: [x]}")


def test_a_fault_under_a_greek_name_has_its_own_line():
    with pytest.raises(InputError, match="line 5"):
        exam_of("{let: {x: '1', ζ: 2*y}, parts: [x]}")
