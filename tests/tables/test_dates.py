from datetime import datetime

import pytest

from problemgen.tables.dates import is_date, read_times


@pytest.mark.parametrize(
    "cell",
    ["2026-01-02", "2026-01-02 00:00:00", "2-Jan", "Jan-50", "1/2/2026", "01. Mai", "02.01.2026", "1月2日", "02-janv"],
)
def test_dates_are_known(cell):
    assert is_date(cell)


@pytest.mark.parametrize("cell", ["1/2", "1 1/2", "2 sec", "60 deg", "1/2/3", "1-2", "0.9.07", "marginal", "1.5"])
def test_answers_are_not_dates(cell):
    assert not is_date(cell)


@pytest.mark.parametrize(
    "cell",
    [
        "2026-12-21T14:05:00Z",
        "2026-12-21T15:05:00+01:00",
        "2026/12/21 3:05:00 PM GMT+1",
        "2026/12/21 2:05:00 pm EST",
        "12/21/26 14:05:00",
        "21.12.2026 14:05",
        "21 December 2026  2:05 PM",
        "mardi 21 décembre 2026, 14:05",
    ],
)
def test_timestamps(cell):
    assert read_times([cell, "soon"]) == [datetime(2026, 12, 21, 14, 5), None]


@pytest.mark.parametrize("cells", [["01/02/2026", "02/02/2026"], ["02/01/2026", "02/02/2026"]])
def test_day_and_month_are_told_apart_by_the_whole_column(cells):
    assert read_times(cells) == [datetime(2026, 2, 1), datetime(2026, 2, 2)]
