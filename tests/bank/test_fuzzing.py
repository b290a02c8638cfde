"""Whatever is in a bank, the outcome is a sheet or a plain message. Set FUZZ_RUNS for a longer run."""

import os
import random
import re

import pytest

from problemgen import InputError, check, solve
from problemgen.bank.exams import load_exam
from problemgen.solver.quantities.catalogue import PUBLIC_NAMES
from tests.making import DATA, EXAMPLES

RUNS = int(os.environ.get("FUZZ_RUNS", "150"))
FIRST = int(os.environ.get("FUZZ_FIRST", "0"))

_NUMBERS = [
    "0",
    "1",
    "2",
    "3",
    "-1",
    "0.5",
    "10",
    "1e-9",
    "1e9",
    "5%",
    "100%",
    "pi",
    "e",
    "inf",
    "j",
    "s",
    "s",
    "t",
    '"a"',
]
_CALLS = ["sqrt", "exp", "ln", "sin", "tan", "acos", "abs", "round", "min", "u", "delta", "expand", "factor", "roots"]
_CALLS += ["derivative", "laplace", "inverse_laplace", "re", "response", "residue", "time_to", "settling_time"]
_SYSTEMS = ["1/(s+1)", "(s-1)/(s^2+s+1)", "1/s", "4/(s^2+4)", "2", "s/(s+1)^2", "1/(s^3+s+1)", "(s+2)/(s-1)"]
_JUNK = [
    "",
    "[]",
    "{}",
    "[[1]]",
    "{a: b}",
    "-1",
    "0",
    "1e400",
    "true",
    "~",
    "'",
    "*x",
    "&x",
    "$",
    "<<",
    "<< s >>",
    "é",
    "99999999999",
]


def expression(chance, depth=3, names=()):
    kind = chance.randrange(10) if depth else chance.randrange(3)
    if kind < 3:
        return chance.choice(_NUMBERS if kind else [*names, *names, *PUBLIC_NAMES])
    a, b = expression(chance, depth - 1, names), expression(chance, depth - 1, names)
    if kind < 5:
        return f"{chance.choice(_CALLS)}({a})"
    if kind == 5:
        return f"{chance.choice(['at', 'atan2', 'max', 'rise_time', 'residue', 'round', 'choose'])}({a}, {b})"
    return f"({a} {chance.choice(['+', '-', '*', '*', '/', '/', '^', '<', '=='])} {b})"


def outcome(job):
    try:
        job()
    except InputError as error:
        assert error.cause
        return "refused"
    return "done"


def test_expressions():
    outcomes = set()
    for seed in range(FIRST, FIRST + 4 * RUNS):
        chance = random.Random(seed)
        system = chance.choice(_SYSTEMS) if seed % 3 else f"{expression(chance, 2)}/(s + {expression(chance, 1)})"
        signal = chance.choice(["step", "step", "ramp", "impulse", expression(chance, 1)])
        ask = expression(chance, seed % 4)
        outcomes.add(outcome(lambda: solve(system, input=signal, ask=[ask], steps=True)))  # noqa: B023
    assert outcomes == {"done", "refused"}


def mutated(text, chance):
    lines = text.splitlines()
    for _ in range(chance.randint(1, 2)):
        at = chance.randrange(len(lines))
        kind = chance.randrange(8)
        words = list(re.finditer(r"(?<=: )[^,{}\[\]\n]+|[\w.%]+", lines[at]))
        if kind == 0:
            lines.insert(chance.randrange(len(lines)), lines[at])
        elif kind == 1 or not words:
            lines[at] = chance.choice([" ", ""]) + lines[at][chance.randrange(3) : chance.randrange(90)]
        else:
            word = chance.choice(words)
            other = chance.choice(_JUNK) if kind == 2 else repr(expression(chance, kind % 3, ["K", "a"]))
            lines[at] = lines[at][: word.start()] + other + lines[at][word.end() :]
    return "\n".join(lines)


@pytest.mark.parametrize(
    "source", [DATA / "format-1" / "bank.yaml", EXAMPLES / "randomized.yaml"], ids=lambda path: path.name
)
def test_banks(source, tmp_path, monkeypatch):
    monkeypatch.setattr("problemgen.bank.variants._PATIENCE_SECONDS", 0.02)
    (tmp_path / "slope.png").write_bytes((DATA / "format-1" / "slope.png").read_bytes())
    problems = re.split(r"(?m)^(?=  - id:)", source.read_text(encoding="utf-8"))[1:]
    passed = set()
    for seed in range(FIRST, FIRST + RUNS):
        chance = random.Random(seed)
        (tmp_path / "bank.yaml").write_text("problems:\n" + mutated(chance.choice(problems), chance), encoding="utf-8")
        passed.add(not check(tmp_path / "bank.yaml", sample=1).errors)
    assert passed == {True, False}


def test_exams(tmp_path):
    (tmp_path / "randomized.yaml").write_bytes((EXAMPLES / "randomized.yaml").read_bytes())
    text = (EXAMPLES / "quiz.yaml").read_text(encoding="utf-8") + "  - {pick: 1, from: [rc-circuit, example-1]}\n"
    outcomes = set()
    for seed in range(FIRST, FIRST + RUNS):
        (tmp_path / "exam.yaml").write_text(mutated(text, random.Random(seed)), encoding="utf-8")
        outcomes.add(outcome(lambda: load_exam(tmp_path / "exam.yaml").templates))
    assert outcomes == {"done", "refused"}
