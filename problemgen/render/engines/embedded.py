"""Typst, which comes with the package."""

from __future__ import annotations

import re

from problemgen.render.engines.job import EngineError, Job, Typeset
from problemgen.render.fonts import compiler

# Typst downloads any package that a document names, and has no switch against it. These words are the only ways there.
_LOADING_WORD = re.compile(r"(?<![a-zA-Z])i(?=(?:mport|nclude)(?![a-zA-Z]))")
_WITHOUT_EVAL = "#let (eval, plugin, std) = (none, none, none);"
_CACHE_AGE = 11  # compilations, after which Typst forgets a result


def typeset(job: Job) -> Typeset:
    import typst

    # Written as an escape, the letter is the same in text and an error in code.
    source = _WITHOUT_EVAL + _LOADING_WORD.sub(r"\\u{69}", job.source) if job.overridden else job.source
    try:
        pdf = compiler(job.system_fonts).compile(source.encode(), root=job.root, pdf_tags=job.tagged)
    except typst.TypstError as error:
        line = re.search(r":(\d+):\d+", error.diagnostic)
        text = job.source.split("\n")[int(line[1]) - 1 :][:1] if line else []
        raise EngineError(f"the built-in engine stopped: {error.message}.", "".join(text)) from None
    assert isinstance(pdf, bytes)
    # Students share almost no layout, so the cache would only take memory: ten jobs' worth.
    for _ in range(_CACHE_AGE):
        compiler(job.system_fonts).compile(b"", format="svg")
    job.output.write_bytes(pdf)
    return Typeset(job.output, job.students)
