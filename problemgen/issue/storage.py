"""issued.json: reading it whole, whichever version wrote it, and writing it."""

from __future__ import annotations

import json
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from problemgen.errors import InputError
from problemgen.files import read_bytes
from problemgen.issue.record import FORMAT, Record, Sheet, Variant
from problemgen.limits import RECORD_BYTES

RECORD_NAME = "issued.json"

_DAMAGED = "Restore it from a copy, or build again from the same exam, roster and seed into a new folder."


@cache
def _adapter(kind: type) -> TypeAdapter:  # type: ignore[type-arg]
    return TypeAdapter(kind)


def load_record(folder: Path) -> Record:
    path = folder if folder.name == RECORD_NAME else folder / RECORD_NAME
    if not path.is_file():
        found = "there is no such folder" if not folder.exists() else f"there is no {RECORD_NAME} here"
        raise InputError(f"{found}. Give the folder that 'problemgen build' wrote, such as output/quiz.", folder)
    content = read_bytes(path, RECORD_BYTES).removeprefix(b"\xef\xbb\xbf")
    version = re.search(rb'"format":\s*([0-9]{1,9})', content[:200])
    if version and int(version[1]) > FORMAT:
        raise InputError(f"a newer problemgen wrote it, in format {int(version[1])}. Upgrade problemgen.", path)
    try:
        record: Record = _adapter(Record).validate_json(content)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"]))
        raise InputError(f"the record is damaged ({place and place + ': '}{fault['msg']}). {_DAMAGED}", path) from None
    for sheet in record.sheets:
        for question in sheet.questions:
            variant = record.variants.get(question.variant)
            if variant is None or len(variant.parts) != len(question.points) or variant.problem not in record.problems:
                raise InputError(f"the record is damaged (sheet {sheet.code} lacks a problem). {_DAMAGED}", path)
    return record


def save_record(record: Record, folder: Path) -> None:
    """A variant or a sheet to a line, which keeps memory low and lets two records be compared."""
    head = _adapter(Record).dump_python(replace(record, variants={}, sheets=()), mode="json")
    del head["variants"], head["sheets"]
    with (folder / RECORD_NAME).open("wb") as file:
        file.write(json.dumps(head, indent=1, ensure_ascii=False).removesuffix("\n}").encode() + b',\n "variants": {')
        for place, (key, variant) in enumerate(record.variants.items()):
            file.write(b",\n"[place == 0 :] + json.dumps(key).encode() + b": " + _adapter(Variant).dump_json(variant))
        file.write(b'\n },\n "sheets": [')
        for place, sheet in enumerate(record.sheets):
            file.write(b",\n"[place == 0 :] + _adapter(Sheet).dump_json(sheet))
        file.write(b"\n ]\n}\n")
