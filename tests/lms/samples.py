"""Records, their exports, and a student who reads an exported question and answers it."""

import re
import tempfile
from decimal import Decimal
from pathlib import Path

import yaml

from problemgen.bank.exams import load_exam
from problemgen.issue.issuing import empty_record, with_new_sheets
from problemgen.lms.exports import write_export
from problemgen.workers import no_progress
from tests.lms.importers import READERS, without_tags

TARGETS = tuple(READERS)

LOOP = """
id: loop
title: A loop
params: {K: {from: 20, to: 60, step: 5}}
system: {forward: K / (s^2 + 6*s + 10)}
figures: [block_diagram]
parts:
  - ask: omega_n
  - {ask: zeta, points: 2}
  - ask: poles
  - ask: response
"""
LAG = """
id: lag
params: {a: {from: 2, to: 9}}
system: a / (s + a)
parts: [{ask: time_constant}, {ask: dc_gain}]
"""
FAST = """
id: fast
params: {a: [813, 917, 1230]}
system: a / (s + a)
parts: [{ask: time_constant}, {ask: 1/a, prompt: Find the reciprocal of the pole's size.}]
"""

_FIGURES = {"three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8, "nine": 9, "ten": 10}
_PREFIXES = {"milli": 10**3, "micro": 10**6, "nano": 10**9}


def exam_of(*problems, entries=None, **settings):
    bank = [yaml.load(problem, Loader=yaml.BaseLoader) for problem in problems]
    exam = {"title": "Quiz 2: time response", **settings, "problems": entries or [one["id"] for one in bank]}
    with tempfile.TemporaryDirectory() as folder:
        if bank:
            Path(folder, "bank.yaml").write_text(yaml.safe_dump({"problems": bank}, sort_keys=False), "utf-8")
            exam["banks"] = ["bank.yaml"]
        Path(folder, "exam.yaml").write_text(yaml.safe_dump(exam), "utf-8")
        return load_exam(Path(folder, "exam.yaml"))


def record_of(*problems, copies=2, students=None, seed="seed", **settings):
    exam = exam_of(*problems, **settings)
    return with_new_sheets(empty_record(exam, seed), exam, students or [None] * copies, no_progress)


def exported(target, record):
    """The questions as the LMS would have them, and what `write_export` said."""
    with tempfile.TemporaryDirectory() as folder:
        export = write_export(target, record, Path(folder), no_progress)
        return READERS[target](Path(folder)), export


def parts_of(question, record):
    code, number, letter = question.reference
    sheet = next(sheet for sheet in record.sheets if sheet.code == code)
    variant = record.variants[sheet.questions[number - 1].variant]
    return [part for part in variant.parts if letter in ("", part.letter)]


def typed(number, figures):
    return f"{Decimal(f'{number:.{figures}g}'):f}"


def right_entries(question, record):
    """For each part, what goes in its blanks, to just so many figures and in just the unit that the question asks."""
    words = without_tags(question.text)
    figures = _FIGURES[asked[1]] if (asked := re.search(r"to (\w+) significant figures or more", words)) else None
    scale = 1
    if smaller := re.search("converted to (milli|micro|nano)", words):
        scale = _PREFIXES[smaller[1]]
    elif factor := re.search(r"multiplying your answer by ([\d ]+)", words):
        scale = int(factor[1].replace(" ", ""))
    blanks, entries = list(question.blanks), []
    for part in parts_of(question, record):
        members = sorted(part.answer.members, key=lambda member: (round(member[0], 7), member[1]), reverse=True)
        numbers = [number for member in members for number in member]
        if blanks[0].options:
            entries.append([[option.right for option in part.options].index(True)])
        else:
            numbers = [part.answer.value] if not numbers else numbers[:1] if numbers[1:] == [0] else numbers
            entries.append([typed(number * scale, figures) for number in numbers])
        del blanks[: len(entries[-1])]
    assert not blanks
    return entries


def flat(entries):
    return [entry for part in entries for entry in part]
