"""Reading YAML as its author meant it: every scalar stays text, and every value remembers its line."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, cast

import yaml

from problemgen import limits
from problemgen.errors import InputError
from problemgen.files import read_bytes
from problemgen.tables.decoding import decode

Route = tuple[str | int, ...]

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_LATEX_ESCAPE = re.compile(r"(?<!\\)(?:\\\\)*\\(?:[abefrtvLPN][A-Za-z]+|n(?:u|e|eq|abla|ot)(?![A-Za-z])[^$]*\$)")
_QUOTE_IT = "Put the whole value in single quotes"
_TOO_DEEP = f"it is nested deeper than the limit of {limits.YAML_DEPTH} levels."
_BACKSLASH = (
    "in double quotes, YAML takes a backslash for an escape, which spoils LaTeX such as \\tau. "
    "Use single quotes, or a block that starts with |."
)


@dataclass(frozen=True)
class Place:
    """Where a value stands in a file."""

    file: str
    lines: Mapping[Route, int] = field(default_factory=dict)
    route: Route = ()

    def at(self, *steps: str | int) -> Place:
        return Place(self.file, self.lines, self.route + steps)

    def alone(self) -> Place:
        """The same place, without the lines of the rest of the file."""
        depth = len(self.route)
        return Place(
            self.file, {route: n for route, n in self.lines.items() if route[:depth] == self.route}, self.route
        )

    def __str__(self) -> str:
        routes = (self.route[:length] for length in range(len(self.route), -1, -1))
        line = next((self.lines[route] for route in routes if route in self.lines), None)
        return f"{self.file}, line {line}" if line else self.file


def read_yaml(path: Path) -> tuple[Any, Place]:
    """Mappings, lists and text. A key with no value is left out, and an empty file gives None."""
    text = _decoded(read_bytes(path, limits.YAML_BYTES), path)
    builder = _Builder(str(path), text.split("\n"))
    try:
        return builder.document(iter(yaml.parse(text, Loader=_LOADER))), Place(str(path), builder.lines)
    except yaml.MarkedYAMLError as error:
        raise _explained(error, builder.text, path) from None


def _decoded(content: bytes, path: Path) -> str:
    if content.startswith((b"PK\x03\x04", b"%PDF", b"{\\rtf", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is not a plain text file. Save it as plain text (UTF-8), with the ending .yaml.", path)
    decoded = decode(content)
    text = decoded.text
    # A wrong guess would be frozen into every sheet, so only the commonest old encoding is taken on trust.
    if (decoded.guessed and decoded.encoding not in ("cp1252", "utf-8", "utf-8-sig")) or "\ufffd" in text:
        line = text.count("\n", 0, next(index for index, letter in enumerate(text) if not letter.isascii())) + 1
        raise InputError(
            "the letters on this line are in an older encoding, and could be misread. Save the file as UTF-8.",
            f"{path}, line {line}",
        )
    text = re.sub("\r+\n|[\r\x85\u2028\u2029]", "\n", text).removesuffix("\x1a")
    text = re.sub("[\ufeff\u200b]", "", re.sub("[\xa0\u202f]", " ", text))
    if stray := re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]", text):
        line = text.count("\n", 0, stray.start()) + 1
        raise InputError("there is an invisible control character. Type the line again.", f"{path}, line {line}")
    return re.sub("(?m)[ \t]+$", "", text) if "\t" in text else text


def _explained(error: yaml.MarkedYAMLError, text: list[str], path: Path) -> InputError:
    problem, context = error.problem or "", error.context or ""
    unclosed = "quoted scalar" in context or "flow" in context or "simple key" in context
    mark = error.context_mark if unclosed and "escape" not in problem else error.problem_mark
    number = min(mark.line if mark else 0, len(text) - 1)
    line = text[number]
    if "nesting" in problem:
        cause = _TOO_DEEP
    elif "escape" in problem or "hexdecimal" in problem or "hexadecimal" in problem:
        cause = _BACKSLASH
    elif "\t" in line[: len(line) - len(line.lstrip())] or "tab" in problem:
        cause = "the line is indented with a tab, and YAML allows only spaces."
    elif re.search("[“‘]", line) and "mapping values" in problem:
        cause = "these quotes are curly, as a word processor makes them. Type straight ones."
    elif "mapping values" in problem and line.count(": ") > 1:
        cause = f"a colon in the text makes YAML expect another key. {_QUOTE_IT}."
    elif "quoted scalar" in context:
        cause = "a quote that opens here is not closed."
    elif "flow" in context:
        cause = f"a bracket that opens here is not closed, or a value inside holds a bracket or colon. {_QUOTE_IT}."
    elif "simple key" in context:
        cause = "a key needs a colon and a space after it. If this line goes on from the one above, indent it."
    elif re.search(r"""(?::|-) +(?:[*&%@`\[{]|["'].*["'].)""", line):
        cause = f"the value starts with a sign that means something to YAML. {_QUOTE_IT}."
    else:
        cause = "YAML cannot read this line. Check that it lines up with its neighbours, and that each key has ': '."
    return InputError(f"{cause}\n    {line.strip()[:120]}", f"{path}, line {number + 1}")


class _Builder:
    def __init__(self, file: str, text: list[str]) -> None:
        self.file = file
        self.text = text
        self.lines: dict[Route, int] = {}
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._values = 0
        self._deepest = 0

    def document(self, events: Iterator[Any]) -> Any:
        documents: list[Any] = []
        for event in events:
            if isinstance(event, yaml.DocumentStartEvent):
                content = self._value(next(events), events, (), in_flow=False)
                if documents and content is not None:
                    raise self._fault(event, "a second document starts here. Remove the '---' line, or split the file.")
                documents += [] if content is None else [content]
        return documents[0] if documents else None

    def _fault(self, event: Any, cause: str) -> InputError:
        return InputError(cause, f"{self.file}, line {event.start_mark.line + 1}")

    def _count(self, event: Any, values: int, depth: int) -> None:
        self._values += values
        self._deepest = max(self._deepest, depth)
        if self._values > limits.YAML_VALUES:
            raise self._fault(
                event, f"with its aliases, the file holds more than the limit of {limits.YAML_VALUES:,} values."
            )
        if depth > limits.YAML_DEPTH:
            raise self._fault(event, _TOO_DEEP)

    def _value(self, event: Any, events: Iterator[Any], route: Route, *, in_flow: bool) -> Any:
        self.lines.setdefault(route, event.start_mark.line + 1)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._fault(
                    event, f"*{event.anchor} names no earlier anchor. If it is text: {_QUOTE_IT.lower()}."
                )
            value, count, depth = self._anchors[event.anchor]
            self._count(event, count, len(route) + depth)
            return value
        if event.tag is not None and event.tag != "tag:yaml.org,2002:str":
            raise self._fault(
                event, f"YAML tags, which start with !, are not allowed. If it is text: {_QUOTE_IT.lower()}."
            )
        before, deepest, self._deepest = self._values, self._deepest, 0
        self._count(event, 1 + len(getattr(event, "value", "")) // 100, len(route))
        if isinstance(event, yaml.ScalarEvent):
            value = self._scalar(event, in_flow=in_flow)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(events), yaml.SequenceEndEvent):
                value.append(self._value(item, events, (*route, len(value)), in_flow=bool(event.flow_style)))
        else:
            value = self._mapping(events, route, in_flow=bool(event.flow_style))
        if event.anchor:
            self._anchors[event.anchor] = (value, self._values - before, self._deepest - len(route))
        self._deepest = max(self._deepest, deepest)
        return value

    def _scalar(self, event: Any, *, in_flow: bool) -> str | None:
        text: str = event.value
        start, end = event.start_mark, event.end_mark
        if event.style == '"':
            lines = self.text[start.line : end.line + 1]
            lines[-1] = lines[-1][: end.column]
            if _LATEX_ESCAPE.search("\n".join(lines)[start.column :]) or re.search(
                "[\0-\x08\x0b-\x1f\ud800-\udfff]", text
            ):
                raise self._fault(event, _BACKSLASH)
        if event.style:
            return text
        after = self.text[end.line][end.column :] if end.line < len(self.text) else ""
        if in_flow and after.lstrip().startswith(",") and text.count("(") > text.count(")"):
            raise self._fault(event, f"inside {{ }} or [ ], YAML splits '{text}, …' at its comma. {_QUOTE_IT}.")
        if re.match(r" #[0-9]", after):
            raise self._fault(event, f"YAML takes '{after.strip()[:20]}' for a comment. {_QUOTE_IT}.")
        return None if text in ("", "~", "null") else text

    def _mapping(self, events: Iterator[Any], route: Route, *, in_flow: bool) -> dict[str, Any]:
        found: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while not isinstance(event := next(events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._fault(event, f"a key must be plain text. If this is a value: {_QUOTE_IT.lower()}.")
            key, start, end = event.value, cast(Any, event.start_mark), cast(Any, event.end_mark)
            if key in found:
                raise self._fault(event, f"the key '{key}' is given twice, first on line {self.lines[*route, key]}.")
            self.lines[*route, key] = start.line + 1
            found[key] = self._value(next(events), events, (*route, key), in_flow=in_flow)
            if found[key] is None and in_flow and not self.text[end.line][end.column :].startswith(":"):
                cause = f"inside {{ }}, YAML split a value at the comma before '{key}'. {_QUOTE_IT}."
                raise self._fault(event, f"'{key}' needs a space after its colon." if ":" in key else cause)
            if key == "<<":
                sources = found.pop(key)
                for source in sources if isinstance(sources, list) else [sources]:
                    if not isinstance(source, dict):
                        raise self._fault(event, "'<<:' merges mappings, as in '<<: *name'.")
                    merged = source | merged
        return {key: value for key, value in (merged | found).items() if value is not None}
