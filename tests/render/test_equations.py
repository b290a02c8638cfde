from problemgen.render.equations import lines, pieces, side_by_side

TERM = r"12.34e^{-5t}\left(\cos 3t - \sin 3t\right)"


def test_a_short_chain_is_one_line():
    assert lines(("t_p", "= 3/4", "= 0.75")) == ["t_p = 3/4 = 0.75"]


def test_a_long_chain_breaks_at_its_joins_under_the_first_sign():
    link = f"= {TERM} + {TERM}"
    assert lines(("c", link, link)) == [f"c {link}", rf"\phantom{{c}} {link}"]


def test_a_long_link_is_cut_between_terms_and_never_inside_brackets():
    assert pieces([f"= -{TERM} + (a - b) - {TERM}"], room=5) == [f"= -{TERM} ", "+ (a - b) ", f"- {TERM}"]


def test_short_chains_share_a_line():
    long = ("c", f"= {TERM} + {TERM}")
    assert side_by_side([("A", "= 1"), ("B", "= 2"), long]) == [("A", "= 1", r"\qquad B = 2"), long]


def test_a_long_set_is_cut_after_its_commas():
    assert pieces([r"-1 \pm 2j, -3"], room=1) == [r"-1 \pm 2j, ", "-3"]


def test_what_acts_on_a_whole_formula_keeps_it_whole():
    assert pieces([r"a + b \over c + d"], room=1) == [r"a + b \over c + d"]
