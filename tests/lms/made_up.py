"""Made-up reports, laid out as Moodle and Canvas lay theirs out."""

import csv
import tempfile
from pathlib import Path

from problemgen.grading.class_marks import mark_class
from problemgen.lms.reports import read_report
from problemgen.tables.reading import read_table
from problemgen.workers import no_progress
from tests.lms.importers import moodle_summary, without_tags

ENGLISH = {
    "leading": "Last name,First name,Email address,Status,Started,Completed,Duration,Grade/10.00",
    "columns": ("Question {}", "Response {}", "Right answer {}"),
    "part": "part {}: ",
}
FRENCH = {
    "leading": "Nom,Prénom,Adresse de courriel,État,Commencé,Terminé,Durée,Note/10.00",
    "columns": ("Question {}", "Réponse {}", "Réponse correcte {}"),
    "part": "partie {}\N{NO-BREAK SPACE}: ",
}
UNKNOWN = {
    "leading": "Αα,Ββ,Γγ,Δδ,Εε,Ζζ,Ηη,Θθ/10.00",
    "columns": ("{} Ιι", "{} Κκ", "{} Λλ"),
    "part": "μμ {}: ",
}


def table_of(rows):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "report.csv")
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows(rows)
        return read_table(path)


def regraded(rows, record):
    submissions = read_report(table_of(rows), record)
    return mark_class(record, submissions, decimal="auto", which="last", adjustments=None, progress=no_progress)


def statuses(student):
    return [part.status for part in student.parts]


def _shown(question, entries):
    pairs = zip(question.blanks, entries, strict=True)
    return [without_tags(blank.options[entry]) if isinstance(entry, int) else entry for blank, entry in pairs]


def moodle_header(questions, language=ENGLISH):
    numbered = [heading.format(number) for number in range(1, questions + 1) for heading in language["columns"]]
    return [*language["leading"].split(","), *numbered]


def moodle_row(student, answered, language=ENGLISH, started="3 March 2027  9:00 AM", grade="5.00"):
    """`answered` has each question with its entries, or with the whole cell."""
    row = [f"Student {student}", "Sample", f"s{student}@example.invalid", "?", started, started, "9 mins", grade]
    for question, entries in answered:
        if not isinstance(entries, str):
            labelled = enumerate(_shown(question, entries), 1)
            entries = "; ".join(language["part"].format(number) + entry for number, entry in labelled)
        row += [question if isinstance(question, str) else moodle_summary(question), entries, "part 1: 1"]
    return row


def canvas_rows(questions, attempts, leading="name,id,sis_id,section,section_id,section_sis_id,submitted,attempt"):
    """Each attempt has its leading cells, and an entry for each question that it drew, by its place."""
    header = leading.split(",")
    for place, question in enumerate(questions):
        header += [f"{700 + place}: {without_tags(question.text.replace('</p>', chr(10)))}", question.points]
    rows = [[*header, "n correct", "n incorrect", "score"]]
    for cells, entries in attempts:
        row = cells.split(",")
        for place, question in enumerate(questions):
            row += [*_shown(question, [entries[place]]), "0.0"] if place in entries else ["", ""]
        rows.append([*row, 0, 0, "0.0"])
    return rows
