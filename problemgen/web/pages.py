"""What every page needs: the site, the templates, and protection for its forms."""

from __future__ import annotations

import hmac
from functools import cache

from flask import abort, g, request, url_for
from markupsafe import Markup

from problemgen.errors import counted
from problemgen.render.markup import to_html
from problemgen.render.solutions import points_text
from problemgen.render.templating import Templates
from problemgen.tables.cells import printable
from problemgen.web.site import Site

_templates = cache(Templates)


def current_site() -> Site:
    site: Site = g.site
    return site


def page(template: str, /, **variables: object) -> str:
    site = current_site()
    return _templates().render(
        f"web/{template}.html",
        exam=site.record.settings,
        settings=site.settings,
        url_for=url_for,
        points=points_text,
        counted=counted,
        printable=printable,
        **variables,
    )


def message(heading: str, *paragraphs: str, link: tuple[str, str] | None = None) -> str:
    """A page of plain text. `link` is a caption and an address, to open in a new window."""
    return page("message", heading=heading, paragraphs=paragraphs, link=link)


def instructions() -> Markup:
    settings = current_site().record.settings
    standard = _templates().render("instructions.md", multiple_choice=False, decimal=settings.decimal)
    return Markup(to_html(f"{settings.instructions}\n\n{standard}"))


def is_same(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), secret.encode(errors="replace"))


def form_token(holder: str) -> str:
    """For the forms of whoever holds this link or cookie."""
    return hmac.new(current_site().database.secret("forms").encode(), holder.encode(), "sha256").hexdigest()


def refuse_forgery(holder: str) -> None:
    from_here = request.headers.get("Sec-Fetch-Site", "same-origin") in ("same-origin", "none")
    if not (from_here and is_same(request.form.get("csrf", ""), form_token(holder))):
        abort(403, "This form did not come from your own page, so nothing was changed. Reload the page and try again.")
