"""The user's own TeX, kept from the shell and from other files."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from problemgen import limits
from problemgen.errors import InputError
from problemgen.render.engines.job import EngineError, Job, Typeset
from problemgen.render.engines.xdv import first_unsafe_special

END_OF_STUDENT = "\\clearpage\\typeout{problemgen-last-page \\the\\ReadonlyShipoutCounter}\n"

_LAST_PAGE = re.compile(r"^problemgen-last-page (\d+)", re.MULTILINE)
_CONFINED = {"openin_any": "p", "openout_any": "p", "shell_escape": "f", "max_print_line": "2000", "TEXMFOUTPUT": ""}
_OPTIONS = ("-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "-recorder")
_MOST_RUNS = 3
_NO_TEX = "Leave out --engine latex (and 'engine: latex') to use the built-in engine, which needs nothing."


def program_for(*, unicode: bool, overridden: bool) -> str:
    """The fastest TeX on this computer that can do the job."""
    # LuaTeX would let a template run a program of its own.
    able = ["pdflatex"] * (not unicode) + ["xelatex"] + ["lualatex"] * (not overridden)
    if found := next(filter(None, map(shutil.which, able)), None):
        return found
    if unicode and shutil.which("pdflatex"):
        raise InputError(f"some names or texts have letters that pdflatex cannot set. Install xelatex. Or: {_NO_TEX}")
    raise InputError(f"no TeX ({', '.join(able)}) was found. Install TeX Live, MacTeX or MiKTeX. Or: {_NO_TEX}")


def typeset(job: Job) -> Typeset:
    program = program_for(unicode=job.system_fonts, overridden=job.overridden)
    in_two_stages = job.overridden and Path(program).stem == "xelatex"
    with tempfile.TemporaryDirectory(dir=job.output.parent, ignore_cleanup_errors=True) as name:
        folder = Path(name).resolve()
        shutil.copytree(job.root, folder, dirs_exist_ok=True)
        (folder / "exam.tex").write_text(job.source, encoding="utf-8")
        for _ in range(_MOST_RUNS):
            log = _run([program, *_OPTIONS, *["-no-pdf"] * in_two_stages, "exam.tex"], folder, job)
            if "Rerun to get" not in log:
                break
        if in_two_stages and (folder / "exam.xdv").is_file():
            if special := first_unsafe_special((folder / "exam.xdv").read_bytes()):
                raise EngineError(f"a template may not use \\special{{{special[:80]}}}: it could read other files.")
            _run([str(Path(program).with_stem("xdvipdfmx")), "-q", "-E", "exam.xdv"], folder, job)
        if not (folder / "exam.pdf").is_file():
            raise EngineError(f"{Path(program).stem} made no pages.")
        (folder / "exam.pdf").replace(job.output)
    return Typeset(job.output, job.students, tuple(map(int, _LAST_PAGE.findall(log))))


def _run(command: list[str], folder: Path, job: Job) -> str:
    """Returns the log."""
    name = Path(command[0]).stem
    seconds = limits.TEX_SECONDS + len(job.source) // limits.TEX_CHARACTERS_A_SECOND
    try:
        run = subprocess.run(
            command, cwd=folder, env=os.environ | _CONFINED, input=b"", capture_output=True, timeout=seconds
        )
    except subprocess.TimeoutExpired:
        raise EngineError(f"{name} was stopped after {seconds} seconds. A template may hold an endless loop.") from None
    except OSError as error:
        raise InputError(f"it cannot be run: {error.strerror}. {_NO_TEX}", command[0]) from None
    if job.overridden:
        _refuse_outside_files(command[0], folder)
    log_file = folder / "exam.log"
    log = log_file.read_text(encoding="utf-8", errors="replace") if log_file.is_file() else ""
    if run.returncode:
        raise _failure(name, log, run.stderr.decode(errors="replace"), job.source)
    return log


def _refuse_outside_files(program: str, folder: Path) -> None:
    """Some releases of TeX ignore openin_any, so its own list of what it read is checked too."""
    listing = folder / "exam.fls"
    trees = _tex_trees(program)
    if not trees or not listing.is_file():
        return
    for name in re.findall("^INPUT (.*)", listing.read_text(encoding="utf-8", errors="replace"), re.MULTILINE):
        path = Path(os.path.normpath(folder / name))
        if not any(map(path.is_relative_to, (folder, *trees))) and path.name != "texmf.cnf":
            raise EngineError(f"a template reads {name}, which is outside the folder of templates.", name)


@cache
def _tex_trees(program: str) -> tuple[Path, ...]:
    finder = shutil.which("kpsewhich", path=str(Path(program).parent))
    if not finder:
        return ()
    run = subprocess.run([finder, "-expand-braces=$TEXMF"], capture_output=True, text=True, check=False, timeout=30)
    trees = (Path(tree.lstrip("!")) for tree in run.stdout.strip().split(os.pathsep))
    return tuple(tree for tree in trees if tree.is_absolute())


def _failure(name: str, log: str, complaints: str, source: str) -> EngineError:
    error = re.search(r"^! .*(?:\n.*){0,30}", log, re.MULTILINE)
    if not error:
        return EngineError(
            f"{name} stopped:\n  " + "\n  ".join(complaints.strip().splitlines()[-4:] or ["no reason given"])
        )
    first, *rest = error[0].splitlines()
    context = re.search(r"^l\.(\d+) (.*)\n(.*)", error[0], re.MULTILINE)
    shown = [first, *(line for line in rest[:4] if line.startswith(("(", "<argument>")))]
    if context:
        shown.append(f"at: {context[2].strip()} {context[3].strip()}".removesuffix("^^M"))
    if package := re.search(r"File `(.+\.(?:sty|cls))' not found", first):
        shown.append(f"Install the TeX package that has {package[1]}.")
    line = source.split("\n")[int(context[1]) - 1 :][:1] if context else []
    return EngineError(f"{name} stopped:\n  " + "\n  ".join(text.strip()[:200] for text in shown), "".join(line))
