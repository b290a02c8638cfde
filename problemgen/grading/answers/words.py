"""Answers in words: classes of system, infinity, and what does not exist."""

from __future__ import annotations

import difflib
import math
import re

from problemgen.grading.answers import phrases
from problemgen.grading.answers.values import Asked, HedgeError, Value

INFINITY = Value("infinite", "∞", math.inf)
MINUS_INFINITY = Value("infinite", "-∞", -math.inf)
UNDEFINED = Value("undefined", "does not exist")
_NO_MEMBERS = Value("set", "none")
_ZERO = Value("number", "0")

_CLASSES = {
    "undamped": "no damping|zero damping|not damped|non damped|without damping",
    "underdamped": "under|under damping|underdamp|lightly damped|subcritical|subcritically damped",
    "critically damped": "critical|critically|critical damping|critical damped|crit damped|crit",
    "overdamped": "over|over damping|overdamp|heavily damped|supercritical|supercritically damped",
    "stable": "asymptotically stable|bibo stable|absolutely stable|strictly stable|exponentially stable",
    "marginally stable": "marginal|marginally|marginal stability|critically stable|neutrally stable|"
    "neutral|limitedly stable",
    "unstable": "instable|bibo unstable|instability",
}
CLASSES = frozenset(_CLASSES)
_SYNONYMS = {
    synonym.replace(" ", ""): word
    for word, synonyms in (_CLASSES | {"yes": "y|true", "no": "n|false"}).items()
    for synonym in (word, *synonyms.split("|"))
}
_NAMED_CLASS = re.compile(
    r"\b(?:(?:un|under|over|critically)[ -]?damped|(?:marginally |critically |neutrally |un[ -]?)?stable"
    r"|marginal|critical|under|over)\b",
    re.IGNORECASE,
)
_DENIED_CLASS = re.compile(r"(?<=.)\b(?:not|nor) " + _NAMED_CLASS.pattern, re.IGNORECASE)
_QUALIFIER = re.compile(r"n't\b|\b(?:no[nrt]?|never|neither|almost|semi|quasi|if|\w+ly)\b|/", re.IGNORECASE)
_FILLER = re.compile(r"^(?:it'?s |an? |the )+|(?: (?:second[ -]order|system|response|case))+$")

_SUBJECT = r"(?:finite |such |a |an )?(?:final|steady[ -]state|settling|peak|rise|delay)?(?: ?(?:value|time|limit))?"
_NOT_EXISTING = re.compile(
    r"undef(?:ined)?|not defined|ill[ -]defined|indeterminate|non[ -]?existent|d\.? ?n\.? ?e|∄|no solution"
    rf"|(?:it |the )?{_SUBJECT} ?(?:(?:does not|doesn'?t|do not|don'?t|not) exists?)"
    r"|(?:it )?(?:never|does not|doesn'?t|will not) (?:settles?|peaks?|converges?)"
    r"|(?:it )?(?:oscillates|keeps oscillating)(?: for ?ever| indefinitely)?"
    rf"|(?:it has )?no (?=.){_SUBJECT}"
)
_NOTHING = re.compile(r"none|nothing|nil|never|n ?/ ?a|n\.? ?a|not applicable")
_NO_AMOUNT = re.compile(r"no (?:overshoot|undershoot|(?:steady[ -]state )?error)")
_EMPTY = re.compile(r"\{ ?\}|\[ ?\]|[∅ø]|empty(?: set)?|(?:it has )?no (?:finite )?(?:zeroe?s?|poles?|roots?)")
_INFINITE = re.compile(
    r"(?P<sign>[-+±]|minus|negative|neg|plus|positive)? ?(?:inf(?:inity|inite|ty)?|oo)(?: ?(?P<unit>.{1,20}))?"
)
_UNBOUNDED = re.compile(
    r"(?:it )?(?:unbounded|diverges|divergent|blows up|(?:grows|increases) (?:without (?:bound|limit)|forever))"
)
_AMOUNTS = ("overshoot", "undershoot", "steady_state_error")


def read_special(text: str, asked: Asked) -> list[Value]:
    """The readings of 'inf', 'does not exist', 'none' and their like; none for any other text."""
    text = text.casefold()
    if (infinite := _INFINITE.fullmatch(text)) and (infinite["unit"] or "") in ("", "s", "sec", asked.unit.casefold()):
        if infinite["sign"] == "±":
            raise HedgeError
        return [MINUS_INFINITY if infinite["sign"] in ("-", "minus", "negative", "neg") else INFINITY]
    if _UNBOUNDED.fullmatch(text):
        return [INFINITY] if "increases" in text else [INFINITY, MINUS_INFINITY]
    if asked.form == "set" and (_EMPTY.fullmatch(text) or _NOTHING.fullmatch(text) or _NOT_EXISTING.fullmatch(text)):
        return [_NO_MEMBERS]
    if asked.quantity in _AMOUNTS and (text in ("none", "nil") or _NO_AMOUNT.fullmatch(text)):
        return [_ZERO, UNDEFINED] if text == "none" else [_ZERO]
    if _NOT_EXISTING.fullmatch(text) or _NOTHING.fullmatch(text) or text == "no overshoot":
        return [UNDEFINED]
    return []


def standard_word(text: str) -> str:
    """A word without its case, quotes and filler, and a class under its usual name."""
    text = phrases.trimmed(text).casefold()
    text = _FILLER.sub("", re.sub(r"^\(([^()]+)\)$", r"\1", text)) or text
    closed = closed_up(text)
    return _SYNONYMS.get(closed) or _misspelt_class(closed) or text


def closed_up(word: str) -> str:
    return re.sub(r" |(?<=[a-z])[-_.](?= ?[a-z])", "", word)


def _misspelt_class(closed: str) -> str:
    """Only where no other class is nearly as close: 'undedamped' could be either of two."""
    if not 9 <= len(closed) <= 20:
        return ""
    likeness = [(difflib.SequenceMatcher(None, closed, word.replace(" ", "")).ratio(), word) for word in _CLASSES]
    (best, word), (second, _) = sorted(likeness, reverse=True)[:2]
    return word if best >= 0.88 and best - second >= 0.07 and closed[0] == word[0] else ""


def read_word(text: str, asked: Asked) -> list[Value]:
    """The whole text, which an author's own word may need, and the word without its label or reason."""
    affirmed = _DENIED_CLASS.sub("", text)
    classes = {standard_word(named) for named in _NAMED_CLASS.findall(affirmed)}
    cores = [text]
    if len(classes) < 2:
        for statement in dict.fromkeys((text, phrases.conclusion(text))):
            for core, remark in ((statement, ""), *phrases.remarks(statement)):
                if _is_reason(remark) and len(phrases.alternatives(core)) == 1:
                    cores += phrases.links(core)[-1:]
    words = [word for word in dict.fromkeys(map(standard_word, cores)) if word] or [text]
    words.sort(key=lambda word: word not in CLASSES)
    if len(classes) == 1 and not (phrases.has_doubt(text) or _QUALIFIER.search(_NAMED_CLASS.sub("", affirmed))):
        words += classes - set(words)  # 'an underdamped oscillation'
    return [Value("word", word) for word in words] + read_special(text, asked)


def _is_reason(remark: str) -> bool:
    """A lone word after a comma may be a second answer; several words or a formula explain the first."""
    return not remark or (bool(re.search(r"[ <>=]", remark)) and not phrases.has_doubt(remark))
