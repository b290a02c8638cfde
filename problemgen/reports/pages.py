"""What the report and the feedback pages have in common."""

from __future__ import annotations

from functools import cache

from problemgen.errors import counted
from problemgen.render.solutions import points_text
from problemgen.render.templating import Templates
from problemgen.tables.cells import printable

GENERATOR = '<meta name="generator" content="problemgen">'
"""Near the top of every page, to tell ours from the instructor's own."""

_templates = cache(Templates)


def page_html(name: str, **variables: object) -> str:
    """Fill a template. Every value is escaped, unless the template marks it as our own markup."""
    helpers = {"points": points_text, "printable": printable, "counted": counted}
    return _templates().render(f"reports/{name}", generator=GENERATOR, **helpers, **variables)
