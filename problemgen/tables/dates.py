"""Dates in cells: those that are meant, and those that a spreadsheet made out of an answer such as 1/2."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta

# How each month's name starts in English, German, French, Spanish, Portuguese, Italian and Dutch.
_MONTHS = (
    "jan|jän|ene|gen",
    "feb|fév|fev",
    "mar|mär|mrz|mrt|maa",
    "apr|avr|abr",
    "may|mai|mag|mei",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aoû|ago",
    "sep|set",
    "oct|okt|out|ott",
    "nov",
    "dec|dez|déc|dic",
)
_MONTH = rf"(?:{'|'.join(_MONTHS)})"
_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
_CLOCK = r"(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?"
TIME_OF_DAY = re.compile(_CLOCK)
_DATE = re.compile(
    rf"""(?: \d{{4}}([-/.])\d\d?\1\d\d? | \d\d?([-/.])\d\d?\2(?:19|20)\d\d | {_DAY}([/.]){_DAY}\3\d\d
           | \d\d?[-./ ]+{_MONTH}[a-zt]?\.?(?:[-./ ]+\d{{2,4}})? | {_MONTH}[a-z]?\.?[-/ ]\d{{1,4}}
           | (?:\d{{4}}年)?\d\d?月\d\d?日 | \d\d?:\d\d:\d\d
        ) (?:[ T]{_CLOCK}(?:\ ?[ap]m)?)?""",
    re.IGNORECASE | re.VERBOSE,
)
_TIME = re.compile(_CLOCK + r"\s*(?:([ap])\.?\s?m\b\.?)?\s*(?:(?:gmt|utc)?\s?([+-])(\d\d?):?(\d\d)?)?")
_NAMED_MONTHS = [re.compile(rf"\b(?:{names})") for names in _MONTHS]


def is_date(cell: str) -> bool:
    """Whether a cell holds a date as a spreadsheet shows one: 2026-01-02, 2-Jan, 1/2/2026, 01. Feb."""
    return len(cell) <= 40 and bool(_DATE.fullmatch(cell))


def is_day_count(cell: str) -> bool:
    """Whether a cell could be a date of these years that has lost its format, as 2026-01-02 becomes 46024."""
    return len(cell) == 5 and cell.isdecimal() and 45_000 <= int(cell) <= 55_000


def read_times(cells: Sequence[str]) -> list[datetime | None]:
    """A column of timestamps, with None for each that cannot be read.

    Whether 01/02 is in January or February is settled for the whole column: by the reading that fits more cells,
    and then by the one that puts them closer together, since a class answers within days.
    """

    def strain(times: list[datetime | None]) -> tuple[int, timedelta]:
        known = [time for time in times if time]
        return (-len(known), max(known) - min(known) if known else timedelta())

    return min(([_moment(cell, day_first) for cell in cells] for day_first in (False, True)), key=strain)


def _moment(cell: str, day_first: bool) -> datetime | None:
    text = cell[:80].casefold()
    clock = _TIME.search(text)
    with suppress(ValueError, OverflowError):
        midnight = _day(text[: clock.start()] if clock else text, day_first)
        if not clock:
            return midnight
        hours, minutes, seconds, half, sign, zone_hours, zone_minutes = clock.groups()
        hour = int(hours) % 12 + (12 if half == "p" else 0) if half else int(hours)
        zone = timedelta(hours=int(zone_hours or 0), minutes=int(zone_minutes or 0)) * (-1 if sign == "-" else 1)
        return midnight + timedelta(hours=hour, minutes=int(minutes), seconds=float(seconds or 0)) - zone
    return None


def _day(text: str, day_first: bool) -> datetime:
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    named = [(found.start(), month) for month, names in enumerate(_NAMED_MONTHS, 1) if (found := names.search(text))]
    if named:
        month = max(named)[1]  # the later word, since a weekday such as mardi comes first
        day, year = numbers
    elif numbers and numbers[0] > 31:
        year, month, day = numbers
    elif day_first:
        day, month, year = numbers
    else:
        month, day, year = numbers
    return datetime(year if year > 99 else 2000 + year, month, day)
