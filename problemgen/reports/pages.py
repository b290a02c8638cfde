"""The templates of the pages. Whatever is put into them is escaped unless it is marked as our own markup."""

from __future__ import annotations

from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from problemgen.errors import counted
from problemgen.resources import TEMPLATES
from problemgen.tables.cells import printable

GENERATOR = '<meta name="generator" content="problemgen">'
"""Near the top of every page, to tell ours from the instructor's own."""


def points_text(points: float) -> str:
    return f"{points:.2f}".rstrip("0").rstrip(".")


@cache
def template(name: str) -> Template:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES / "reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(points=points_text, printable=printable, counted=counted)
    return environment.get_template(name, globals={"generator": GENERATOR})
