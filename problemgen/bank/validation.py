"""Holding a document to its schema, with one plain message for the first fault."""

from __future__ import annotations

import typing
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, WithJsonSchema

from problemgen.bank.documents import Place
from problemgen.errors import InputError, suggestion

Scalar = Annotated[str, WithJsonSchema({"type": ["string", "number", "boolean"]})]
"""Text, which an editor may take for a number."""

_Spec = TypeVar("_Spec", bound="Spec")

_EXPECTED = {
    "string_type": "a single value",
    "list_type": "a list, with '- ' before each item",
    "dict_type": "names with values, as in 'K: 2'",
    "model_type": "keys with values",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
    "int_parsing": "a whole number",
    "int_parsing_size": "a smaller number",
    "int_type": "a whole number",
    "float_parsing": "a number, written with a decimal point",
    "float_type": "a number",
    "finite_number": "a finite number",
    "too_short": "at least one item",
}
_OTHER_WORDS = {
    "prompt": "question text",
    "text": "question statement description prompt",
    "ask": "answer find quantity formula",
    "parts": "questions ask",
    "params": "variables vars values",
    "points": "marks score weight",
    "system": "plant tf transfer_function",
    "require": "where constraints conditions",
    "problems": "questions",
    "from": "min start",
    "to": "max end stop",
}


class Spec(BaseModel):
    """A mapping in a user's file."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, allow_inf_nan=False)


def one_or_more(item: Any) -> BeforeValidator:
    """Lets a list of one be written as its item."""
    return BeforeValidator(lambda value: value if isinstance(value, list) else [value], item | list[item])


def short_for(key: str, long_form: Any) -> BeforeValidator:
    """Lets a mapping with only this key be written as that key's value."""
    return BeforeValidator(lambda value: {key: value} if isinstance(value, str) else value, Scalar | long_form)


def validated(spec: type[_Spec], content: Any, place: Place) -> _Spec:
    try:
        return spec.model_validate(content)
    except ValidationError as error:
        # A misspelt key is also a missing one, and the misspelling is the better clue.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        route = tuple(step for step in fault["loc"] if not str(step).startswith("["))
        raise InputError(_cause(spec, route, dict(fault)), place.at(*route)) from None


def _cause(spec: type[Spec], route: tuple[str | int, ...], fault: dict[str, Any]) -> str:
    key = next((str(step) for step in reversed(route) if isinstance(step, str)), "the file")
    kind, given, context = fault["type"], fault["input"], fault.get("ctx", {})
    if kind == "extra_forbidden":
        known = _keys_at(spec, route[:-1])
        meant = next((name for name in known if key.casefold() in _OTHER_WORDS.get(name, "").split()), key)
        return f"'{key}' is not a key here.{suggestion(meant, known) or ' The keys are: ' + ', '.join(known) + '.'}"
    if kind == "missing":
        return f"'{key}' is missing."
    if kind == "value_error":
        return str(context["error"])
    if kind == "literal_error":
        options = [option.strip("' ") for option in context["expected"].replace(" or ", ",").split(",")]
        return f"'{key}' must be {context['expected']}, not '{given}'.{suggestion(str(given), options)}"
    if kind == "too_long":
        return f"'{key}' has {context['actual_length']} items, and the limit is {context['max_length']}."
    if kind not in _EXPECTED:
        return f"'{key}' {fault['msg'].removeprefix('Input ').removeprefix('List ')}."
    subject = f"an item of '{key}'" if route and isinstance(route[-1], int) else f"'{key}'" if route else key
    found = (
        "nothing"
        if not given
        else f"'{given[:60]}'"
        if isinstance(given, str)
        else "a list"
        if isinstance(given, list)
        else ""
    )
    advice = (
        " If it is text with a colon or a leading bracket, put it in single quotes."
        if kind == "string_type" and given
        else ""
    )
    return f"{subject} needs {_EXPECTED[kind]}{', and has ' + found if found else ''}.{advice}"


def _keys_at(spec: type[Spec], route: tuple[str | int, ...]) -> list[str]:
    for step in route:
        fields = {field.alias or name: field for name, field in spec.model_fields.items()}
        if isinstance(step, str) and step in fields:
            spec = _spec_in(fields[step].annotation) or spec
    return [field.alias or name for name, field in spec.model_fields.items()]


def _spec_in(annotation: Any) -> type[Spec] | None:
    if isinstance(annotation, type) and not typing.get_args(annotation) and issubclass(annotation, Spec):
        return annotation
    return next(filter(None, map(_spec_in, typing.get_args(annotation))), None)
