"""Loading banks and exams."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from problemgen import limits
from problemgen.bank.compiling import compile_problem
from problemgen.bank.documents import Place, read_yaml
from problemgen.bank.problem import Problem
from problemgen.bank.schema import BankSpec, EntrySpec, ExamHead, ExamSpec, ProblemSpec
from problemgen.bank.validation import validated
from problemgen.errors import InputError, counted, suggestion
from problemgen.files import inside, read_bytes
from problemgen.resources import BANKS

_IMAGE_ENDINGS = {b"\x89PNG\r\n\x1a\n": ".png", b"\xff\xd8\xff": ".jpg"}
_ONLY_IN_A_PROBLEM = {"parts", "params", "system", "text", "let"}


@dataclass(frozen=True)
class Listing:
    """A problem in a bank, whose keys are checked and whose expressions are not yet read."""

    spec: ProblemSpec
    source: dict[str, Any]
    place: Place
    folder: Path


@dataclass(frozen=True)
class Pool:
    """One entry of an exam's `problems`."""

    ids: tuple[str, ...]
    pick: int = 1
    points: float | None = None


@dataclass(frozen=True)
class Exam:
    path: Path
    head: ExamHead
    place: Place
    pools: tuple[Pool, ...]
    problems: dict[str, Problem]
    images: dict[str, bytes] = field(default_factory=dict)

    @property
    def templates(self) -> Path | None:
        if self.head.templates is None:
            return None
        folder = inside(self.path.parent, self.head.templates)
        if folder is None or not folder.is_dir():
            cause = "is not a folder" if folder else "lies outside the exam's folder"
            raise InputError(f"'{self.head.templates}' {cause}.", self.place.at("templates"))
        return folder


def built_in_banks() -> list[Path]:
    return sorted(BANKS.glob("*.yaml"))


@cache
def _built_in_listings() -> dict[str, Listing]:
    return _merged(built_in_banks())


def _merged(paths: list[Path]) -> dict[str, Listing]:
    listings: dict[str, Listing] = {}
    for path in dict.fromkeys(paths):
        content, place = read_yaml(path)
        if not _is_bank(content, place):
            raise InputError("this is an exam, and a bank is needed: its problems have no 'parts:'.", place)
        _add_listings(listings, content, place, path.parent)
    return listings


def _add_listings(listings: dict[str, Listing], content: dict[str, Any], place: Place, folder: Path) -> None:
    head = {key: value for key, value in content.items() if key not in ExamHead.model_fields or key == "format"}
    for index, spec in enumerate(validated(BankSpec, head, place).problems):
        where = place.at("problems", index)
        if twin := listings.get(spec.id):
            raise InputError(f"the id '{spec.id}' is used twice. The first is at {twin.place}.", where)
        listings[spec.id] = Listing(spec, content["problems"][index], where, folder)


def _is_bank(content: Any, place: Place) -> bool:
    if not isinstance(content, dict):
        found = "the file is empty" if content is None else "this is not a bank or an exam"
        raise InputError(f"{found}. One starts with 'problems:', and 'problemgen init' writes a sample.", place)
    entries = content.get("problems")
    return isinstance(entries, list) and any(isinstance(e, dict) and e.keys() & _ONLY_IN_A_PROBLEM for e in entries)


def load_exam(path: Path) -> Exam:
    """An exam, or a bank as the exam of all its problems."""
    content, place = read_yaml(path)
    listings: dict[str, Listing] = {}
    if _is_bank(content, place):
        head = validated(ExamHead, {key: value for key, value in content.items() if key != "problems"}, place)
        _add_listings(listings, content, place, path.parent)
        pools = [Pool((name,)) for name in listings]
    else:
        head = spec = validated(ExamSpec, content, place)
        listings = _merged([_bank_path(path, name, place.at("banks", i)) for i, name in enumerate(spec.banks)])
        pools = _pools(spec, listings, place)
    ids = dict.fromkeys(name for pool in pools for name in pool.ids)
    if len(ids) > limits.PROBLEMS_PER_EXAM:
        raise InputError(f"there are {len(ids):,} problems, and the limit is {limits.PROBLEMS_PER_EXAM}.", place)
    images: dict[str, bytes] = {}
    problems = {name: _compiled(listings.get(name) or _built_in_listings()[name], images) for name in ids}
    return Exam(path, head, place, tuple(pools), problems, images)


def _bank_path(exam: Path, name: str, place: Place) -> Path:
    path = exam.parent / name.replace("\\", "/")
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"a bank's name ends in .yaml, and '{name}' does not.", place)
    if not path.is_file():
        near = [entry.name for entry in path.parent.glob("*.y*ml")]
        raise InputError(f"there is no bank at {path}.{suggestion(path.name, near)}", place)
    return path


def _pools(exam: ExamSpec, listed: dict[str, Listing], place: Place) -> list[Pool]:
    fixed = [entry.id for entry in exam.problems if entry.id is not None]
    pools: list[Pool] = []
    for index, entry in enumerate(exam.problems):
        where = place.at("problems", index)
        ids = _ids_of(entry, listed, where)
        if entry.id is not None and any(pool.ids == (entry.id,) for pool in pools):
            raise InputError(f"'{entry.id}' is in the exam twice. For two of a kind, copy it under another id.", where)
        if entry.id is None:
            ids = [name for name in ids if name not in fixed]
            taken = sum(min(pool.pick, len(set(pool.ids) & set(ids))) for pool in pools)
            if len(ids) - taken < (entry.pick or 1):
                left = counted(len(ids) - taken, "problem")
                raise InputError(f"it picks {entry.pick or 1}, and only {left} may be left to pick from.", where)
        pools.append(Pool(tuple(sorted(ids)), entry.pick or 1, entry.points))
    return pools


def _ids_of(entry: EntrySpec, listed: dict[str, Listing], place: Place) -> list[str]:
    if (entry.id is not None) == bool(entry.pool or entry.tags) or (entry.id is not None and entry.pick):
        raise InputError("an entry is an id, or has 'pick' with 'from' or 'tags'.", place)
    ids = [entry.id] if entry.id is not None else list(dict.fromkeys(entry.pool))
    for name in ids:
        if name not in listed and name not in _built_in_listings():
            advice = suggestion(name, [*listed, *_built_in_listings()]) or " 'problemgen list' shows the ids."
            raise InputError(f"no bank has a problem '{name}'.{advice}", place)
    if not entry.tags:
        return ids
    searched = {name: listed.get(name) or _built_in_listings()[name] for name in ids} or listed or _built_in_listings()
    known = {tag for listing in searched.values() for tag in listing.spec.tags}
    for tag in entry.tags:
        if tag not in known:
            raise InputError(f"no problem has the tag '{tag}'.{suggestion(tag, known)}", place.at("tags"))
    return [name for name, listing in searched.items() if set(entry.tags) <= set(listing.spec.tags)]


def _compiled(listing: Listing, images: dict[str, bytes]) -> Problem:
    """The problem with each image named by its content, so that a new picture is a new problem."""
    source = listing.source
    if any(figure.type == "image" for figure in listing.spec.figures):
        figures = list(source["figures"]) if isinstance(source["figures"], list) else [source["figures"]]
        for index, figure in enumerate(listing.spec.figures):
            if figure.type == "image" and figure.file:
                name = _read_image(listing.folder, figure.file, listing.place.at("figures", index), images)
                options = {"alt": figure.alt, "essential": figure.essential, "width": f"{100 * figure.width:g}%"}
                figures[index] = {"type": "image", "file": name, **options}
        source = source | {"figures": figures}
    return compile_problem(source, listing.place)


def _read_image(folder: Path, name: str, place: Place, images: dict[str, bytes]) -> str:
    path = inside(folder, name.replace("\\", "/"))
    if path is None:
        raise InputError(f"the image '{name}' lies outside the bank's folder. Copy it in.", place)
    try:
        content = read_bytes(path, limits.IMAGE_BYTES)
    except InputError as error:
        raise InputError(f"the image '{name}': {error.cause}", place) from None
    ending = next((ending for start, ending in _IMAGE_ENDINGS.items() if content.startswith(start)), None)
    if ending is None:
        raise InputError(f"the image '{name}' is not a PNG or JPEG. Export it as one.", place)
    stored = hashlib.sha256(content).hexdigest()[:16] + ending
    images[stored] = content
    return stored
