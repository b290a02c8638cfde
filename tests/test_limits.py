"""Input past a limit is refused at once. Each case runs in a process whose memory and processor time are capped."""

import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from problemgen import InputError, build
from problemgen.workers import spread
from tests.making import EXAMPLES

resource = pytest.importorskip("resource", reason="needs a system that can cap a process")

PROBLEM = "problems:\n  - id: p\n    parts: [{ask: x, prompt: x}]\n"
LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12))
DOUBLING = "".join(f"      x{n}: x{n + 1}^2 + x{n + 1}\n" for n in range(1, 28))


def _capped():
    resource.setrlimit(resource.RLIMIT_AS, (2_000_000_000,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        pytest.param("#" * 3_000_000, "limit of 2 MB", id="size"),
        pytest.param("problems: " + "[" * 500_000, "nested deeper", id="nesting"),
        pytest.param(LAUGHS, "aliases", id="aliases"),
        pytest.param(PROBLEM + "    let: {x: 9^9^9^9}", "limit", id="exponent"),
        pytest.param(PROBLEM + "    let:\n      x: x1\n      x28: 7\n" + DOUBLING, "digits", id="doubling"),
        pytest.param(PROBLEM + "    let:\n      x: x1\n      x28: s + 1\n" + DOUBLING, "limit", id="doubling-function"),
        pytest.param(PROBLEM + "    let: {x: order}\n    system: 1/((s+1)^100)^100", "limit", id="order"),
        pytest.param(PROBLEM + "    let: {x: expand((t + 1)^100*(t + 2)^100)}", "too large", id="expansion"),
        pytest.param(
            "problems:\n" + "".join(f"  - {{id: p{n}, parts: [order]}}\n" for n in range(501)),
            "limit is 500",
            id="problems",
        ),
    ],
)
def test_a_bank_past_a_limit_is_refused(tmp_path, text, cause):
    (tmp_path / "bank.yaml").write_text(text)
    command = [sys.executable, "-m", "problemgen", "build", tmp_path / "bank.yaml", "-o", tmp_path / "out"]
    result = subprocess.run(command, capture_output=True, text=True, preexec_fn=_capped, check=False)
    assert (result.returncode, "Traceback" in result.stderr) == (1, False)
    assert cause in result.stderr
    assert not (tmp_path / "out").exists()


def test_too_many_students_are_refused(tmp_path):
    with pytest.raises(InputError, match="20,000"):
        build(EXAMPLES / "quiz.yaml", copies=20_001, output=tmp_path)


def test_an_exam_of_500_problems_is_built(tmp_path):
    (tmp_path / "bank.yaml").write_text(
        "problems:\n" + "".join(f"  - {{id: p{n}, system: {n + 1}/s, parts: [order]}}\n" for n in range(500))
    )
    build(tmp_path / "bank.yaml", to=["latex"], output=tmp_path / "out")
    assert (tmp_path / "out" / "answers.csv").read_text().splitlines()[0].endswith(",500a")


def test_a_killed_worker_is_a_plain_error(monkeypatch):
    monkeypatch.setenv("PROBLEMGEN_WORKERS", "2")
    with pytest.raises(InputError, match="worker process was killed"):
        list(spread(lambda _: os.kill(os.getpid(), signal.SIGKILL), range(2), parallel=True))


def test_workers_start_from_a_script_with_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    call = f"problemgen.check({str(EXAMPLES / 'randomized.yaml')!r}, sample=61)"
    script.write_text(f"import problemgen\nprint('started', len({call}.problems))\n")
    environment = os.environ | {"PROBLEMGEN_WORKERS": "2"}
    assert (
        subprocess.run([sys.executable, script], capture_output=True, text=True, env=environment, check=True).stdout
        == "started 5\n"
    )


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 130), (signal.SIGKILL, -9)])
def test_a_stopped_build_leaves_no_worker_no_traceback_and_no_record(tmp_path, number, status):
    command = [sys.executable, "-m", "problemgen", "build", EXAMPLES / "quiz.yaml", "--copies", "900", "-o", tmp_path]
    process = psutil.Popen(
        command,
        stderr=subprocess.PIPE,
        env=os.environ | {"PROBLEMGEN_WORKERS": "2"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not any(sum(child.cpu_times()[:2]) > 0.5 for child in process.children()):
        assert process.poll() is None
        time.sleep(0.05)
    process.send_signal(number)
    errors = process.communicate(timeout=60)[1]  # returns only once every worker has closed the pipe
    assert (process.returncode, b"Traceback" in errors, list(tmp_path.iterdir())) == (status, False, [])
