import csv
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problemgen.tables.reading import read_table
from problemgen.tables.writing import Worksheet, write_csv, write_workbook

HARMLESS = ["007", "-2", "-2.5e-3", "+4", "1 - exp(-5*t)", "O'Test, Zoë & Co_#3", "-", 'a "b"\nc']
SIGNED = ["-3 ± 4.58j", "-0.5 + 0.5*exp(-2*t)", "-inf", "-3, -3"]
FORMULAS = ["=1+1", "@SUM(A1)", "+A1", "-2+3+cmd|' /C calc'!A0", '=HYPERLINK("x")', "-Sample", "{=A1}", "<r>a&b</r>"]


def as_written(tmp_path, text):
    write_csv(tmp_path / "a.csv", [["id", "text"], ["s1", text]])
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))[1][1]


@pytest.mark.parametrize("text", HARMLESS)
def test_a_harmless_cell_is_not_altered(tmp_path, text):
    assert as_written(tmp_path, text) == text


@pytest.mark.parametrize("text", SIGNED)
def test_a_signed_answer_gets_only_a_space(tmp_path, text):
    assert as_written(tmp_path, text) == " " + text


@pytest.mark.parametrize("text", FORMULAS[:6])
@pytest.mark.parametrize("padding", ["", "\t", "\r "])
def test_a_formula_is_guarded(tmp_path, text, padding):
    assert as_written(tmp_path, padding + text) == "'" + text


def test_terminal_controls_are_spelt_out(tmp_path):
    assert as_written(tmp_path, "a\x1b[2Jb") == r"a\x1b[2Jb"


@pytest.mark.parametrize(("text", "start"), [("plain", b"plain"), ("∞", b"\xef\xbb\xbf")])
def test_the_byte_order_mark_is_there_when_excel_needs_it(tmp_path, text, start):
    write_csv(tmp_path / "a.csv", [[text]])
    assert (tmp_path / "a.csv").read_bytes().startswith(start)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(st.text("'=+-@\"07e,; \n", max_size=6).map(str.strip), min_size=1, max_size=3))
def test_csv_reads_back(tmp_path_factory, cells):
    path = tmp_path_factory.getbasetemp() / "round.csv"
    write_csv(path, [["id", "name"], ["s1", *cells]])
    assert read_table(path).rows[1].cells == ("s1", *cells)


def test_a_workbook_reads_back_and_holds_no_formula(tmp_path):
    texts = HARMLESS + SIGNED + FORMULAS
    sheet = Worksheet(name="One", header=["text", "n"], rows=[[text, 0.5] for text in texts], widths=[9, 9])
    write_workbook(tmp_path / "a.xlsx", [sheet])
    assert [row.cells for row in read_table(tmp_path / "a.xlsx").rows[1:]] == [(text, "0.5") for text in texts]
    assert b"<f" not in zipfile.ZipFile(tmp_path / "a.xlsx").read("xl/worksheets/sheet1.xml")
    assert [path.name for path in tmp_path.iterdir()] == ["a.xlsx"]
