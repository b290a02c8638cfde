"""Judging one typed answer against a frozen part. No text makes these functions raise."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from problemgen.grading.answers import words
from problemgen.grading.answers.choices import chosen, option_text, option_value
from problemgen.grading.answers.comparing import key_value, share
from problemgen.grading.answers.effort import bounded
from problemgen.grading.answers.hints import hint
from problemgen.grading.answers.reader import Readings, read
from problemgen.grading.answers.reading import Reading, reading_of
from problemgen.grading.answers.values import Asked, HedgeError, UnreadableError, Value
from problemgen.grading.marks import Status
from problemgen.issue.record import Answer, DecimalMark, Part, Tolerance, option_letter

__all__ = ["Reading", "Verdict", "agrees", "judge", "preview"]

_MISTAKE_TOLERANCE = 0.01
_MOST_SHOWN = 3
_NO_SUCH_OPTION = "This is not one of the options."


@dataclass(frozen=True, slots=True)
class Verdict:
    status: Status
    share: float = 0.0
    """Of the part's points."""
    read_as: str = ""
    feedback: str = ""
    mistake: bool = False
    """The feedback names a typical mistake."""
    reading: Reading | None = None


def judge(text: str, part: Part, decimal: DecimalMark = "auto", *, as_choice: bool = False) -> Verdict:
    """With `as_choice`, a part that has options in reserve is answered by letter too."""
    readings = read(text, Asked.of(part), decimal)
    if not (readings.values or readings.problem):
        return Verdict("blank")
    try:
        with bounded():
            if _is_choice(part, as_choice):
                return _judge_choice(text, part, decimal)
            if text.strip() == part.answer.text:  # even a key that is longer than a student may type
                return _correct(key_value(part.answer, Asked.of(part)), part)
            return _judge_readings(readings, part)
    except UnreadableError as fault:
        return Verdict("unclear", feedback=str(fault))


def agrees(
    text: str,
    part: Part,
    answer: Answer,
    tolerance: Tolerance,
    decimal: DecimalMark = "auto",
    *,
    as_choice: bool = False,
) -> bool:
    """Whether the text, or the option that it names, is fully right against another answer to the same part."""
    readings = read(text, Asked.of(part), decimal)
    try:
        with bounded():
            if _is_choice(part, as_choice) and (index := chosen(text, part, decimal)) is not None:
                value = option_value(part.options[index], part)
                readings = Readings((value,) if value else ())
            sides = (readings.values, readings.rivals) if readings.rivals else (readings.values,)
            return all(values and _best(values, answer, part, tolerance)[0] == 1 for values in sides)
    except UnreadableError:
        return False


def preview(text: str, part: Part, decimal: DecimalMark = "auto") -> tuple[bool, str]:
    """Whether the text can be read, and how or why not. It tells nothing of the key. A blank gives (False, "")."""
    readings = read(text, Asked.of(part), decimal)
    if not (readings.values or readings.problem):
        return False, ""
    if _is_choice(part, False):
        try:
            with bounded():
                index = chosen(text, part, decimal)
        except UnreadableError as fault:
            return False, str(fault)
        return (False, _NO_SUCH_OPTION) if index is None else (True, _option_shown(index, part))
    if readings.problem:
        return False, readings.problem
    if readings.rivals:
        both = f"{readings.values[0].shown} or {readings.rivals[0].shown}"
        return False, f"This could mean {both}. Write it without the comma."
    if not (sound := [value for value in readings.values if not value.fault]):
        return False, readings.values[0].fault
    return True, " or ".join(value.shown for value in sound[: 1 if part.form == "word" else _MOST_SHOWN])


def _judge_readings(readings: Readings, part: Part) -> Verdict:
    if readings.problem:
        raise UnreadableError(readings.problem)
    verdict = _judge_values(readings.values, part)
    if not readings.rivals:
        return verdict
    rival = _judge_values(readings.rivals, part)
    if (verdict.status == "correct") == (rival.status == "correct"):
        return verdict
    cause = "The comma could mark decimals or thousands, and the answer is right on only one of these readings."
    return Verdict("unclear", read_as=f"{verdict.read_as} or {rival.read_as}", feedback=cause)


def _is_choice(part: Part, as_choice: bool) -> bool:
    return bool(part.options) and (part.multiple_choice or as_choice)


def _best(values: Sequence[Value], answer: Answer, part: Part, tolerance: Tolerance) -> tuple[float, Value]:
    """The greatest share that any reading earns, and the most natural reading that earns it."""
    asked = Asked.of(part)
    key = key_value(answer, asked)
    best = 0.0, values[0]
    for value in values:
        # A response that grows for ever has no final value, so saying that is as right as naming its infinity.
        if value.kind == "undefined" and key.kind == "infinite" and asked.quantity == "final_value":
            return 1.0, value
        if (earned := share(value, key, asked, part.symbol_values, tolerance)) == 1:
            return 1.0, value
        if earned > best[0]:
            best = earned, value
    return best


def _correct(value: Value, part: Part, feedback: str = "") -> Verdict:
    return Verdict("correct", 1.0, value.shown, feedback, reading=reading_of(value, Asked.of(part)))


def _judge_values(values: Sequence[Value], part: Part) -> Verdict:
    asked = Asked.of(part)
    earned, value = _best(values, part.answer, part, part.tolerance)
    if earned == 1:
        return _correct(value, part)
    for alternative in part.alternatives:
        other, matched = _best(values, alternative.answer, part, alternative.tolerance)
        if other == 1:
            return _correct(matched, part, f"Accepted as {alternative.description}.")
    tolerance = part.tolerance
    if not tolerance.absolute:
        tolerance = Tolerance(relative=max(tolerance.relative, _MISTAKE_TOLERANCE))
    for mistake in part.mistakes:
        other, matched = _best(values, mistake.answer, part, tolerance)
        if other == 1:
            credit = max(mistake.credit, earned)
            return Verdict(_status(credit), credit, matched.shown, mistake.feedback, True, reading_of(matched, asked))
    return _judge_miss(values, value, earned, part)


def _judge_miss(values: Sequence[Value], value: Value, earned: float, part: Part) -> Verdict:
    """An answer that is neither right nor a typical mistake. `value` is its best reading so far."""
    asked = Asked.of(part)
    key = key_value(part.answer, asked)
    if value.with_or and earned and len(value.trees) > len(key.trees):
        return Verdict("unclear", read_as=value.shown, feedback=str(HedgeError()))
    if key.kind == "word" and key.shown in words.CLASSES:
        if not (named := [one for one in values if one.shown in (*words.CLASSES, f"not {key.shown}")]):
            return Verdict("unclear", read_as=value.shown, feedback="This does not name one class of system.")
        value = named[0]
    if part.unit == "%" and key.kind == "number" and key.number:  # 0.254 is 25.4% beside 16%, but not beside 0.3%
        value = min(values, key=lambda one: abs(math.log(abs(one.number / key.number) or 1)))
    return Verdict(
        _status(earned), earned, value.shown, hint(value, key, part, earned), False, reading_of(value, asked)
    )


def _status(earned: float) -> Status:
    return "correct" if earned >= 1 else "partial" if earned > 0 else "wrong"


def _judge_choice(text: str, part: Part, decimal: DecimalMark) -> Verdict:
    index = chosen(text, part, decimal)
    if index is None:
        verdict = _judge_readings(read(text, Asked.of(part), decimal), part)
        if verdict.status in ("correct", "unclear"):
            return verdict
        return Verdict("wrong", read_as=verdict.read_as, feedback=_NO_SUCH_OPTION, reading=verdict.reading)
    option, shown = part.options[index], _option_shown(index, part)
    if option.right:
        return replace(_correct(key_value(part.answer, Asked.of(part)), part, option.feedback), read_as=shown)
    value = option_value(option, part)
    reading = reading_of(value, Asked.of(part)) if value else None
    return Verdict(_status(option.credit), option.credit, shown, option.feedback, bool(option.feedback), reading)


def _option_shown(index: int, part: Part) -> str:
    option = part.options[index]
    value = None if part.form == "word" else option_value(option, part)
    return f"{option_letter(index)}: {value.shown if value else option_text(option)}"
