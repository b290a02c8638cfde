"""The shipped Jinja templates, and an exam's overrides of them, which may come from a stranger."""

from __future__ import annotations

import difflib
import traceback
from functools import cache
from pathlib import Path, PurePosixPath

import jinja2
from jinja2.exceptions import SecurityError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from problemgen import limits
from problemgen.errors import InputError, suggestion
from problemgen.files import inside, read_bytes
from problemgen.resources import TEMPLATES

_PRINTING_FOLDERS = ("latex", "typst", "html")
_PICTURES = (".png", ".jpg", ".jpeg", ".svg", ".pdf")
_MOST_FILES = 200
_ORIGINAL = "default/"
# LaTeX, Typst and Markdown with math are full of braces, so they take the brackets that banks use.
_ANGLED_SUFFIXES = (".tex", ".typ", ".md")
_ANGLED = ("<%", "%>", "<<", ">>", "<#", "#>")


class Templates:
    """Templates by their names below templates/, such as latex/sheet.tex."""

    def __init__(self, folder: Path | None = None) -> None:
        self.overrides: dict[str, Path] = {}
        self.pictures: dict[str, Path] = {}
        self.warnings: list[str] = []
        self._others: dict[str, Path] = {}
        self._environments: dict[bool, jinja2.Environment] = {}
        if folder is not None:
            self._survey(folder)

    def render(self, template: str, /, **variables: object) -> str:
        try:
            return self._environment(template.endswith(_ANGLED_SUFFIXES)).get_template(template).render(variables)
        except InputError:
            raise
        except Exception as error:  # an author's template can raise anything
            if not self.overrides:
                raise
            raise InputError(_cause(error, variables), self._place(error) or template) from None

    def overridden(self, suffix: str) -> list[str]:
        return [name for name in self.overrides if name.endswith(suffix)]

    def sources(self, suffix: str) -> dict[Path, str]:
        """The text of each of the author's files of one kind."""
        return {path: _text(path) for name, path in (self.overrides | self._others).items() if name.endswith(suffix)}

    def origin(self, line: str, suffix: str) -> str | None:
        """The file and line of the override that most likely became a line that an engine refused."""
        places = {
            text.strip(): f"{path}, line {number}"
            for path, source in self.sources(suffix).items()
            for number, text in enumerate(source.splitlines(), 1)
        }
        nearest = difflib.get_close_matches(line.strip()[:300], places, n=1, cutoff=0.5) if line.strip() else []
        return places[nearest[0]] if nearest else None

    def _survey(self, folder: Path) -> None:
        for name, path in _files(folder).items():
            if name in _shipped():
                if _shipped()[name] in self.overrides:
                    raise InputError(f"{self.overrides[_shipped()[name]]} overrides the same template. Keep one.", path)
                self.overrides[_shipped()[name]] = path
            elif name.lower().endswith(_PICTURES):
                self.pictures[path.name] = path
            else:
                self._others[name] = path
        text = "".join(source for suffix in (*_ANGLED_SUFFIXES, ".html") for source in self.sources(suffix).values())
        for name, path in self._others.items():
            if name in text or path.stem.lower() in ("readme", "license"):
                continue
            if hint := suggestion(name, (known for known in _shipped() if known.endswith(path.suffix.lower()))):
                raise InputError(f"no template has this name, so it would have no effect.{hint}", path)
            self.warnings.append(
                f"{path}: no template has this name, so it is not used. The names for printing are "
                f"{', '.join(known for known in _shipped() if '/' not in known)}."
            )

    def _environment(self, angled: bool) -> jinja2.Environment:
        if angled not in self._environments:
            # The sandbox checks every attribute, which costs time that our own templates need not pay.
            kind = ImmutableSandboxedEnvironment if self.overrides else jinja2.Environment
            environment = kind(
                loader=jinja2.FunctionLoader(self._load),
                autoescape=not angled,
                undefined=jinja2.StrictUndefined,
                trim_blocks=True,
                lstrip_blocks=True,
                keep_trailing_newline=True,
                auto_reload=False,
            )
            self._environments[angled] = environment.overlay(*_ANGLED) if angled else environment
        return self._environments[angled]

    def _load(self, name: str) -> tuple[str, str, None] | None:
        known = _shipped().get(name.removeprefix(_ORIGINAL))
        if known is None:
            path = self._others.get(name)
        else:
            path = TEMPLATES / known if name.startswith(_ORIGINAL) else self.overrides.get(known, TEMPLATES / known)
        return None if path is None else (_text(path), str(path), None)

    def _place(self, error: Exception) -> str | None:
        if isinstance(error, jinja2.TemplateSyntaxError):
            return f"{error.filename}, line {error.lineno}"
        own = {str(path) for path in (self.overrides | self._others).values()}
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in own]
        return f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else None


@cache
def _shipped() -> dict[str, str]:
    """Each template's full name, by that name and, for those that print, by its file's name alone."""
    full = [path.relative_to(TEMPLATES).as_posix() for path in sorted(TEMPLATES.rglob("[!.]*.*"))]
    short = {PurePosixPath(name).name: name for name in full if name.startswith(_PRINTING_FOLDERS)}
    return {name: name for name in full if not name.startswith("starter/")} | short


def _files(folder: Path) -> dict[str, Path]:
    if not folder.is_dir():
        raise InputError("there is no such folder of templates.", folder)
    files: dict[str, Path] = {}
    for path in sorted((*folder.glob("*"), *folder.glob("*/*"))):
        name = path.relative_to(folder).as_posix()
        if name.startswith(".") or "/." in name or name.endswith(("~", "Thumbs.db", "desktop.ini")):
            continue
        if inside(folder, name) is None:
            raise InputError("this link leads out of the folder of templates. Put a copy of the file there.", path)
        if path.is_file():
            files[name] = path
    if len(files) > _MOST_FILES:
        raise InputError(
            f"a folder of templates may hold {_MOST_FILES} files. Give them a folder of their own.", folder
        )
    return files


def _text(path: Path) -> str:
    try:
        return read_bytes(path, limits.YAML_BYTES).decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("a template must be saved as UTF-8 text.", path) from None


def _cause(error: Exception, variables: dict[str, object]) -> str:
    if isinstance(error, SecurityError):
        return f"a template may not do this: {error}."
    if isinstance(error, jinja2.TemplateNotFound):
        return (
            f"there is no template '{error.name}' in the folder of templates.{suggestion(str(error.name), _shipped())}"
        )
    if isinstance(error, jinja2.UndefinedError):
        name = str(error).split("'")[-2] if str(error).count("'") > 1 else ""
        return f"the template has no value called '{name}'.{suggestion(name, variables)} See docs/printing.md."
    if isinstance(error, RecursionError):
        return f"the template includes or extends itself. The shipped one is called '{_ORIGINAL}' and then its name."
    return f"the template has a fault: {str(error).rstrip('.')}."
