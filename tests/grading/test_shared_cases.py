import pytest
import yaml

from tests.making import DATA, exam_of, issued, marks_for

CASES = yaml.safe_load((DATA / "cases" / "answers.yaml").read_text(encoding="utf-8"))
STATUSES = {status: {status} for status in ("correct", "carried", "partial", "wrong", "blank", "unclear")}
STATUSES["refused"] = {"wrong", "unclear"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["problem"]["parts"][-1]["ask"])
def test_each_answer_gets_its_status(case):
    record = issued(exam_of(case["problem"]))
    found = {
        (answer, expected): marks_for(record, *case.get("earlier", ()), answer)[-1].status
        for expected in STATUSES
        for answer in case.get(expected, ())
    }
    assert found
    assert {key: status for key, status in found.items() if status not in STATUSES[key[1]]} == {}
