"""Whose work a row is, and which sheet it answers, when its ids, code and name may disagree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace

from problemgen.grading.students import StudentIndex
from problemgen.issue.codes import passes_check, tidy_code
from problemgen.issue.record import Sheet
from problemgen.tables.cells import is_rounded_id, quoted, shortened
from problemgen.tables.dates import is_date


@dataclass(frozen=True, slots=True)
class Claim:
    """What a row says about its student."""

    identifiers: tuple[str, ...]
    code: str
    name: str


@dataclass(frozen=True, slots=True)
class Owner:
    student: str
    name: str
    aliases: tuple[str, ...]
    sheet: Sheet
    """The sheet that was answered, which need not be the student's own."""


@dataclass(frozen=True, slots=True)
class Ruling:
    owner: Owner | None
    """None if the row cannot be marked."""
    notice: str = ""
    guesses: tuple[Sheet, ...] = ()
    """In place of an owner, whose it might be, likeliest first. A guess never displaces a row that is sure."""


def find_owners(claims: Iterable[Claim], index: StudentIndex) -> dict[Claim, Ruling]:
    """Rule on a whole file's claims at once, since one row can show that another is mistaken."""
    rulings = {claim: _rule(claim, index) for claim in dict.fromkeys(claims)}
    if index.only_copy and not any(claim.code or ruling.owner for claim, ruling in rulings.items()):
        code = index.only_copy.code
        rulings |= {
            claim: _rule(replace(claim, code=code), index) for claim in rulings if claim.identifiers or claim.name
        }
    sure = [ruling.owner for ruling in rulings.values() if ruling.owner]
    present = {owner.student for owner in sure}
    answered = {owner.sheet.code for owner in sure if owner.student == owner.sheet.student}
    for claim, ruling in rulings.items():
        if ruling.guesses:
            rulings[claim] = _settle_doubt(ruling, present)
        elif ruling.owner and (own := index.by_identifier(ruling.owner.student)) and own is not ruling.owner.sheet:
            rulings[claim] = _settle_swap(ruling.owner, own, answered)
    return _tell_copies_apart(rulings)


def _owner(own: Sheet, answered: Sheet | None = None) -> Owner:
    return Owner(own.student, own.name, own.aliases, answered or own)


def _rule(claim: Claim, index: StudentIndex) -> Ruling:
    code = tidy_code(claim.code)
    typed_codes = (claim.code,) if code else claim.identifiers
    coded = next(filter(None, map(index.by_code, typed_codes)), None)
    ids = [text for text in claim.identifiers if coded is None or tidy_code(text) != coded.code]
    identified = [sheet for sheet in map(index.by_identifier, ids) if sheet]
    named = next(filter(None, map(index.by_name, (claim.name, *ids))), None) or index.by_identifier(claim.name)
    if code and not coded and passes_check(code):
        return Ruling(
            None,
            f"the code {code}{_given_by(claim)} is not from this build: the paper may be from another exam, or from "
            "before the exam was changed. The row was not marked. If the code is only miscopied, correct or clear it.",
        )
    if coded and coded.anonymous and not identified:
        return Ruling(Owner(ids[0] if ids else coded.student, claim.name, tuple(ids[1:]), coded))
    ruling = _by_ids(identified, coded, named) if identified else _without_ids(claim, ids, coded, named)
    if not code or coded:
        return ruling
    fault = f"the code {quoted(claim.code)}{_given_by(claim)} fails its check character, so it was miscopied"
    if ruling.owner:
        return Ruling(
            ruling.owner, f"{fault}. The row was marked against the student's own, {ruling.owner.sheet.code}."
        )
    return replace(ruling, notice=f"{fault}, and {ruling.notice}" if ids else f"{fault}. The row was not marked.")


def _given_by(claim: Claim) -> str:
    who = claim.identifiers[0] if claim.identifiers else claim.name
    return f", given by {shortened(who)}," if who else ""


def _by_ids(identified: list[Sheet], coded: Sheet | None, named: Sheet | None) -> Ruling:
    first = identified[0]
    if all(sheet is first for sheet in identified) and (named is None or named is first or coded is first):
        return Ruling(_owner(first, coded))
    clues = [sheet for sheet in (*identified, coded, named) if sheet]
    votes = Counter(sheet.student for sheet in clues)
    doubt = f"the row names more than one student ({', '.join(map(shortened, votes))})"
    return Ruling(None, doubt, tuple(sorted(clues, key=lambda sheet: -votes[sheet.student])))


def _without_ids(claim: Claim, ids: list[str], coded: Sheet | None, named: Sheet | None) -> Ruling:
    if ids:
        unknown = f"no sheet was issued to {shortened(ids[0])}"
        if is_rounded_id(ids[0]) or is_date(ids[0]):
            unknown += " (a spreadsheet has rewritten this id: format the column as Text, and enter it again)"
        if sheet := coded or named:
            clue = "code" if coded else "name"
            return Ruling(None, f"{unknown}, but the {clue} is that of {shortened(sheet.student)}", (sheet,))
        return Ruling(None, unknown)
    if sheet := named or coded:
        return Ruling(_owner(sheet, coded))
    if claim.name:
        return Ruling(None, f"the name {quoted(claim.name)} fits no student, or more than one. Add the id or code.")
    return Ruling(None, "the row has no student or code, so it was not marked.")


def _settle_doubt(ruling: Ruling, present: set[str]) -> Ruling:
    for sheet in ruling.guesses:
        if sheet.student not in present:
            return Ruling(_owner(sheet), f"{ruling.notice}. It was marked as the work of {shortened(sheet.student)}.")
    student = shortened(ruling.guesses[0].student)
    return Ruling(None, f"{ruling.notice}. It was not marked, since {student} has another row. Correct the id.")


def _settle_swap(owner: Owner, own: Sheet, answered: set[str]) -> Ruling:
    """Papers do get handed to the wrong student. But if its own student answered it too, the code was only copied."""
    holder = "an unnamed copy" if owner.sheet.anonymous else shortened(owner.sheet.student)
    fact = f"{shortened(owner.student)} gave the code {owner.sheet.code}, which belongs to {holder}"
    if owner.sheet.code in answered:
        outcome = f"That sheet has its own row, so this one was marked against the student's own, {own.code}."
        return Ruling(_owner(own), f"{fact}. {outcome}")
    return Ruling(owner, f"{fact}. The row was marked against that sheet; to use their own, clear the code.")


def _tell_copies_apart(rulings: dict[Claim, Ruling]) -> dict[Claim, Ruling]:
    """With unnamed copies the students are those in the file, and several may have had the same copy."""
    owners = {claim: owner for claim, ruling in rulings.items() if (owner := ruling.owner) and owner.sheet.anonymous}
    names = Counter(student for student, _ in {(owner.student, owner.name.casefold()) for owner in owners.values()})
    spelling: dict[str, str] = {}
    for claim, owner in owners.items():
        shared = owner.student == owner.sheet.code and names[owner.student] > 1 and owner.name
        student = owner.name if shared else owner.student
        student = spelling.setdefault(student.casefold(), student)
        rulings[claim] = replace(rulings[claim], owner=replace(owner, student=student))
    return rulings
