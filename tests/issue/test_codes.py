from problemgen.issue.codes import ALPHABET, make_code, passes_check, tidy_code


def test_the_check_character_catches_any_one_slip_and_any_swap():
    for code in map(make_code, "abcdefgh"):
        slips = {code[:at] + other + code[at + 1 :] for at in range(6) for other in ALPHABET}
        swaps = {code[:at] + code[at + 1] + code[at] + code[at + 2 :] for at in range(5)}
        assert [one for one in slips | swaps if passes_check(one)] == [code]


def test_a_copied_code_is_tidied():
    assert tidy_code(" k7f-2qx ") == "K7F2QX"
