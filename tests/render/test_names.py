import re

import pytest

from problemgen.render.names import file_names, safe_name


@pytest.mark.parametrize("student", ["007", "s001", "sample.student@example.edu", "A-1_b"])
def test_an_ordinary_id_is_its_own_file_name(student):
    assert safe_name(student) == student


@pytest.mark.parametrize("student", ["../../x", "/x", "a\\b", "..", "", "CON", "nul.txt", "-rf", "a.", "王", "x" * 999])
def test_an_id_cannot_steer_a_file_name(student):
    assert re.fullmatch(r"[A-Za-z0-9][\w-]{0,60}-[0-9a-f]{8}", safe_name(student), re.ASCII)


def test_names_differ_even_where_case_does_not():
    ids = ["ab", "AB", "a/b", "a?b", "a_b", safe_name("a/b")]
    assert len({name.lower() for name in file_names(ids).values()}) == len(ids)
