import json

import jsonschema
import pytest
import yaml

from problemgen import InputError
from problemgen.bank.exams import built_in_banks, load_exam
from problemgen.bank.schema import BankSpec, ExamSpec, json_schema
from tests.making import DATA, EXAMPLES, issued

HEAD = "problems:\n  - id: p\n    system: 5/(s + 5)\n"
PARTS = "    parts: [time_constant]\n"


def load(tmp_path, text, encoding="utf-8"):
    (tmp_path / "bank.yaml").write_bytes(text.encode(encoding))
    return load_exam(tmp_path / "bank.yaml")


@pytest.mark.parametrize(
    ("rest", "line", "cause"),
    [
        ("    system: 1/s\n" + PARTS, 4, "given twice, first on line 3"),
        ('    text: "Find $\\tau$."\n' + PARTS, 4, "backslash"),
        ('    text: "Find $\\zeta$."\n' + PARTS, 4, "backslash"),
        ('    text: "Find $\\nu$."\n' + PARTS, 4, "backslash"),
        ("    parts:\n      - {ask: rise_time(10%, 90%)}\n", 5, "splits 'rise_time(10%, …' at its comma"),
        ("    parts:\n      - {ask: zeta, prompt: Find it, please.}\n", 5, "comma before 'please.'"),
        ("    title: Part one: poles\n" + PARTS, 4, "colon"),
        ("    title: Quiz #2\n" + PARTS, 4, "comment"),
        ("\tparts: [zeta]\n", 4, "tab"),
        ("    text: !!python/object:os.system x\n" + PARTS, 4, "tags"),
        ("    prats: [zeta]\n", 4, "Did you mean 'parts'?"),
        ("    parts:\n      - ask: zeta\n        pionts: 2\n", 6, "Did you mean 'points'?"),
        ("    parts:\n      - ask: zeta\n        points: two\n", 6, "needs a number"),
        ("    parts:\n      - ask: zeta\n        tolerance: 0.01\n", 6, "relative or absolute"),
        ("    parts:\n      - ask: peak_tiem\n", 5, "Did you mean 'peak_time'?"),
        ("    parts:\n      - ask: 2*zeta\n", 5, "needs a 'prompt:'"),
        ("    params: {T: 2}\n    input: Ts\n" + PARTS, 5, "Did you mean 'T*s'?"),
        ("    parts: [steady_state_value]\n", 4, "Did you mean 'final_value'?"),
        ("    params: {K: 2}\n    parts: [Kv]\n", 5, "Did you mean 'velocity_constant'?"),
        ("    parts: [closed loop transfer function]\n", 4, "Did you mean 'transfer_function'?"),
        ("    parts: [ts]\n", 4, "Did you mean 'settling_time'?"),
        ("    parts: [{ask: zeta, question: x}]\n", 4, "Did you mean 'prompt'?"),
        ("    params: {K: 10-50}\n" + PARTS, 4, "{from: 10, to: 50}"),
        ("    params: {K: 0.5..2}\n" + PARTS, 4, "{from: 0.5, to: 2}"),
        ("    params: {R: [1, 2.2k]}\n" + PARTS, 4, "plain number"),
        ("    params: {K: 2}\n    text: A gain of {K}.\n" + PARTS, 5, "write << K >>"),
        ("    params: {K: 2}\n    text: $K = {{K}}$\n" + PARTS, 5, "write << K >>"),
        (f"    parts: [{'zeta, ' * 27}]\n", 4, "27 items, and the limit is 26"),
        ("    params: {e: 2}\n" + PARTS, 4, "part of the expression language"),
        ("    params:\n      z: {from: 0.2, to: 0.8}\n" + PARTS, 5, "smaller 'step'"),
        ("    params:\n      z: {from: 5, to: 1}\n" + PARTS, 5, "never lead"),
        ("    params:\n      z: {form: 1, to: 5}\n" + PARTS, 5, "Did you mean 'from'?"),
        ("    let:\n      a: b\n      b: a + 1\n" + PARTS, 5, "a needs b needs a"),
        ("    figures: [block_diagramm]\n" + PARTS, 4, "Did you mean 'block_diagram'?"),
        ("    figures: [{image: ../x.png, alt: x}]\n" + PARTS, 4, "outside the bank's folder"),
        ("    text: A gain of << K\n" + PARTS, 4, "not closed by >>"),
        (PARTS + "  - id: p\n" + PARTS, 5, "used twice"),
        (PARTS + "format: 2\n", 5, "Upgrade problemgen"),
        ("    title: " + "[" * 50 + "]" * 50 + "\n" + PARTS, 4, "nested deeper"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_fault_is_named_with_its_file_and_line(tmp_path, rest, line, cause):
    with pytest.raises(InputError) as fault:
        load(tmp_path, HEAD + rest)
    assert fault.value.where == f"{tmp_path / 'bank.yaml'}, line {line}"
    assert cause in fault.value.cause


def test_what_yaml_would_misread_is_read_as_typed(tmp_path):
    exam = load(
        tmp_path,
        "seed: 010\ndate: 2026-01-02\n"
        "problems:\n  - id: no\n    params: {a: 1e-3, b: 010}\n    parts: [{ask: a*b, prompt: on}]\n",
    )
    part = next(iter(issued(exam).variants.values())).parts[0]
    assert (exam.head.seed, exam.head.date, list(exam.problems)) == ("010", "2026-01-02", ["no"])
    assert (part.answer.value, part.prompt) == (0.01, "on")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_bank_saved_on_windows_reads_as_the_clean_one(tmp_path, encoding):
    text = HEAD + "    text: |\n      Zoë’s\n      circuit\n" + PARTS
    assert (
        load(tmp_path, text.replace("\n", "\r\n"), encoding).problems["p"].source
        == load(tmp_path, text).problems["p"].source
    )


@pytest.mark.parametrize(("text", "encoding"), [("Переходный процесс", "cp1251"), ("阶跃响应", "gbk")])
def test_a_bank_in_another_old_encoding_is_refused_and_not_misread(tmp_path, text, encoding):
    with pytest.raises(InputError, match=r"line \d+: .*Save the file as UTF-8"):
        load(tmp_path, f"{HEAD}    text: {text}\n{PARTS}", encoding)


def test_anchors_and_merges_share_keys(tmp_path):
    exam = load(tmp_path, "problems:\n  - &one {id: a, system: 1/(s+1), parts: [dc_gain]}\n  - {<<: *one, id: b}\n")
    assert exam.problems["b"].source == {"id": "b", "system": "1/(s+1)", "parts": ["dc_gain"]}


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ("[closed-lop]", "Did you mean 'closed-loop'?"),
        ("[identify, identify]", "twice"),
        ("[{pick: 3, from: [identify, closed-loop]}]", "only 2 problems"),
        ("[{pick: 1, tags: [feedbak]}]", "Did you mean 'feedback'?"),
        ("[{points: 3}]", "an entry is an id"),
    ],
)
def test_faults_in_an_exam(tmp_path, entries, cause):
    with pytest.raises(InputError) as fault:
        load(tmp_path, f"banks: [{json.dumps(str(EXAMPLES / 'randomized.yaml'))}]\nproblems: {entries}\n")
    assert cause in fault.value.cause


def test_a_listed_bank_wins_over_the_built_in_ones_which_are_still_there(tmp_path):
    (tmp_path / "mine.yaml").write_text("problems: [{id: closed-loop, title: Mine, system: 1/s, parts: [order]}]")
    exam = load(tmp_path, "banks: mine.yaml\nproblems: [closed-loop, rc-circuit]")
    assert [problem.spec.title == "Mine" for problem in exam.problems.values()] == [True, False]


def test_the_json_schemas_take_real_files_and_refuse_a_misspelt_key():
    banks = [*built_in_banks(), EXAMPLES / "worked-examples.yaml", DATA / "format-1" / "bank.yaml"]
    for spec, paths in ((BankSpec, banks), (ExamSpec, [EXAMPLES / "quiz.yaml", DATA / "format-1" / "exam.yaml"])):
        validator = jsonschema.Draft202012Validator(json_schema(spec))
        for path in paths:
            content = yaml.safe_load(path.read_text(encoding="utf-8"))
            validator.validate(content)
        assert not validator.is_valid(content | {"titel": "x"})
