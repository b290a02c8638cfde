import datetime
import zipfile

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from problemgen.errors import InputError
from problemgen.tables import workbooks
from problemgen.tables.reading import read_table

CLEAN = [("id", "name"), ("007", "O'Test, Zoë")]


@pytest.fixture
def read(tmp_path):
    def read(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path)

    return read


def grid(table):
    return [row.cells for row in table.rows]


@pytest.mark.parametrize(
    "text",
    [
        'id,name\n007,"O\'Test, Zoë"\n',
        'id,name\r\n007,"O\'Test, Zoë"',
        'id,name\r007,"O\'Test, Zoë"\r\x1a',
        "id;name\n007;O'Test, Zoë\n",
        "id\tname\n007\tO'Test, Zoë\n",
        "id|name\n007|O'Test, Zoë\n",
        "sep=;\r\nid;name\n007;O'Test, Zoë\n",
        'id, name\n 007 , "O\'Test, Zoë" \n',
        '\n,\nid,name\n   \n007,"O\'Test, Zoe\u0308"\n,\n,\n',
        'id,name\n="007","O\'Test, Zoë"\n',
        "```csv\nid,name\n'007,\"O'Test, Zoë\"\n```\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_each_way_of_saving_gives_the_same_cells(read, text, encoding):
    assert grid(read(text.encode(encoding), "table.xls")) == CLEAN


@pytest.mark.parametrize(
    ("text", "delimiter"),
    [
        ("Quiz 2, autumn\nEE 340, room 1\nstudent;1a\ns1;0,5\ns2;0,7\n", ";"),
        ("student,1a,1b\ns1,-2+3j; -2-3j\ns2,-1; -2,4\n", ","),
        ("wer;1a;1b\ns1;0,5;0,7\n", ";"),
    ],
)
def test_the_delimiter_is_not_taken_from_inside_the_cells(read, text, delimiter):
    table = read(text)
    assert (table.delimiter, table.decimal_comma) == (delimiter, delimiter == ";")


def test_a_single_column_keeps_its_commas(read):
    assert grid(read("name\nStudent, Sample\nStudent, Other\n"))[1] == ("Student, Sample",)


def test_rows_are_numbered_as_a_spreadsheet_would_and_headers_stay_whole(read):
    table = read('id,"two\nlines",1.0,1.0\n\ns1,a,b,c\n')
    assert [(row.number, row.cells) for row in table.rows] == [
        (1, ("id", "two\nlines", "1.0", "1.0")),
        (3, ("s1", "a", "b", "c")),
    ]


def test_a_very_long_cell_is_read(read):
    assert len(read("id,1a\ns1," + "9" * 200_000).rows[1].cell(1)) == 200_000


@pytest.mark.parametrize("rest", ['s1,"0.5\ns2,1\n', 's1,"0.5\ns2,"1"\ns3,2\n', 's1,"0.5,7'])
def test_an_open_quotation_does_not_swallow_what_follows(read, rest):
    with pytest.raises(InputError, match=r"row 2: a quotation mark"):
        read("id,1a\n" + rest)


@pytest.mark.parametrize(
    "text",
    [
        'id,1a,1b\ns1,"about 3,1\ns2,2,2\ns3,5",3\n',
        'id,1a,1b\r\ns1,1,"about 3\r\n\r\ns2,5",2\r\ns3,3,3',
        'id;1a;1b\ns1;"0,5;1\ns2;2;5"\n',
        'name,1a\nAnn Lee,"about 3\nBo,5"\n',
        'name,email,1a,1b,1c\nAnn,a@x.invalid,"3,1,1\n,b@x.invalid,2,2,5"\n',
        'name\n"Ann Lee\nBo Li\nCy Yu"\n',
    ],
)
def test_two_stray_quotation_marks_do_not_swallow_the_rows_between(read, text):
    with pytest.raises(InputError, match=r"row 2: a quotation mark .* another closes it"):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        'id,1a\ns1,"-3 + 4j\n-3 - 4j"\n',
        'id,1a,1b\ns1,"-3, 4\n-3, -4",2\n',
        'id,1a,1b\n1001,"1000\n2000",2\n',
        'time,id,1a\n3/3/2027 9:00,s1,"1, 2,\n3, 4, 5"\n',
        'name,1a,1b,1c,1d\nAnn,1,"first this,\nthen that",3,4\n',
        'id,"1a) Find, in s,\nthe time",1b,1c\n',
    ],
)
def test_a_true_cell_of_several_lines_is_read(read, text):
    assert sum("\n" in cell for row in read(text).rows for cell in row.cells) == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b" \n,,\n", "is empty"),
        (b"%PDF-1.7\n", "a PDF"),
        (b"\x89PNG\r\n", "a picture"),
        (bytes(range(256)) * 4, "neither text nor a workbook"),
        (b"<!DOCTYPE html><table>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"id\n" + b"1\n" * 1_000_001, "limit of 1,000,000 rows"),
        (b"id" + b",1" * 10_000_001, "limit of 10,000,000 cells"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_file_is_named_for_what_it_is(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from([*b'a1,;\t"\r\n =\0\xff\xfe\xe9\x81']), max_size=30).map(bytes))
def test_any_bytes_give_rows_or_a_message(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(content)
    try:
        assert all(any(row.cells) for row in read_table(path).rows)
    except InputError as error:
        assert error.where.startswith(str(path))


def test_workbook_cells_read_as_they_are_shown(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        cells = [
            (1001.0, "General", "1001"),
            (202612345678, "General", "202612345678"),
            (7, "000", "007"),
            (0.163, "0%", "16.3%"),
            (0.07, "0.0%", "7%"),
            (16.3, '0.0"%"', "16.3"),
            (0.1 + 0.2, "0.0", "0.3"),
            (0.5, "# ?/?", "0.5"),
            (datetime.date(2026, 1, 2), "d-mmm", "2026-01-02"),
            (datetime.datetime(2026, 1, 2, 9, 5), "m/d/yy h:mm", "2026-01-02 09:05:00"),
        ]
        for column, (value, number_format, _) in enumerate(cells, 1):
            sheet.write(2, column, value, workbook.add_format({"num_format": number_format}))
    (row,) = read_table(tmp_path / "a.xlsx").rows
    assert (row.number, row.cells) == (3, ("", *(shown for *_, shown in cells)))


def test_an_answer_that_became_a_failed_formula_is_recovered(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_formula("A1", "=1/4", None, 0.25)
        sheet.write_formula("B1", "=-1+EXP(-2*t)", None, "#NAME?")
    assert grid(read_table(tmp_path / "a.xlsx")) == [("0.25", "-1+EXP(-2*t)")]


def test_hidden_and_empty_sheets_are_passed_over(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        for name in ("Empty", "Hidden", "First", "Second"):
            workbook.add_worksheet(name).write(0, 0, "" if name == "Empty" else name)
        workbook.get_worksheet_by_name("Hidden").hide()
    assert [sheet.sheet for sheet in read_table(tmp_path / "a.xlsx").sheets] == ["First", "Second"]


def test_one_far_cell_is_refused_before_the_sheet_is_laid_out(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("A1", "id")
        sheet.write("XFD900000", "x")
    with pytest.raises(InputError, match="limit of 10,000,000 cells"):
        read_table(tmp_path / "a.xlsx")


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(workbooks, "WORKBOOK_UNPACKED_BYTES", 1_000_000)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 1_000_001)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read_table(tmp_path / "a.xlsx")


def open_document(path, rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="One">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def open_cell(kind, value, shown, repeats=1):
    return (
        f'<table:table-cell office:value-type="{kind}" office:value="{value}" '
        f'table:number-columns-repeated="{repeats}"><text:p>{shown}</text:p></table:table-cell>'
    )


def test_open_document_cells_read_as_they_are_shown(tmp_path):
    cells = open_cell("float", 7, "007") + open_cell("percentage", 0.163, "16%", 2) + open_cell("float", 1.5, "1,5")
    table = read_table(open_document(tmp_path / "a.ods", f"<table:table-row>{cells}</table:table-row>"))
    assert grid(table) == [("007", "16.3%", "16.3%", "1.5")]


def test_open_document_repeats_count_toward_the_limit(tmp_path):
    row = f'<table:table-row table:number-rows-repeated="900000">{open_cell("float", 1, "1", 1000)}</table:table-row>'
    with pytest.raises(InputError, match="limit of 10,000,000 cells"):
        read_table(open_document(tmp_path / "a.ods", row))
