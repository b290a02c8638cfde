import re
from datetime import UTC, datetime

import pytest

from problemgen.errors import InputError
from problemgen.issue.storage import load_record
from problemgen.resources import TEMPLATES
from problemgen.web.settings import read_settings


@pytest.fixture
def settings_of(built, tmp_path):
    def read(text):
        (tmp_path / "serve.yaml").write_text(text, encoding="utf-8")
        return read_settings(tmp_path / "serve.yaml", load_record(built))

    return read


def test_the_examples_in_the_first_file_work_once_uncommented(settings_of):
    text = (TEMPLATES / "web" / "serve.yaml").read_text(encoding="utf-8")
    settings = settings_of(re.sub(r"(?m)^# (?= *\w+:)", "", text))
    assert settings.when(settings.terms.deadline) == "Thu 14 Mar 2030, 17:00 CET"
    assert [terms.attempts for terms in settings.extensions.values()] == [2]


@pytest.mark.parametrize(
    ("deadline", "utc"),
    [
        ("2030-07-01 9:30", (2030, 7, 1, 13, 30)),
        ("2030-01-01", (2030, 1, 2, 4, 59, 59)),
        ("2030-01-01T12:00:00+02:00", (2030, 1, 1, 10)),
    ],
)
def test_a_deadline_is_in_the_named_zone_unless_it_has_its_own(settings_of, deadline, utc):
    settings = settings_of(f"timezone: America/New_York\ndeadline: {deadline}")
    assert settings.terms.deadline == datetime(*utc, tzinfo=UTC).timestamp()


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("mode: practise", "Did you mean 'practice'"),
        ("attempt: 2", "Did you mean 'attempts'"),
        ("attempts: 0", "from 1 to 999"),
        ("deadline: 03/04/2030", "Write it as"),
        ("deadline: 2030-02-30 10:00", "Write it as"),
        ("deadline: 2030-02-03 5:00 pm", "24-hour"),
        ("opens: 2030-02-03\ndeadline: 2030-02-02", "not after"),
        ("release: deadline", "needs a 'deadline'"),
        ("timezone: Europe/Berln", "Europe/Berlin"),
        ("url: quiz.example.edu", "whole web address"),
        ("url: https://quiz.example.edu/?a=1", "plain path"),
        ("extensions: {s0001: {attempts: 2}}", "Did you mean 's001'"),
    ],
)
def test_a_fault_names_its_line_and_cause(settings_of, text, reason):
    with pytest.raises(InputError, match=rf"serve.yaml, line {len(text.splitlines())}: .*{reason}"):
        settings_of(text)
