"""Writing a starter course."""

from __future__ import annotations

import json
from os import PathLike
from pathlib import Path

from problemgen.bank.schema import BankSpec, ExamSpec, json_schema
from problemgen.errors import InputError
from problemgen.files import staged
from problemgen.resources import STARTER


def init(folder: str | PathLike[str]) -> list[Path]:
    """Write a commented bank, an exam, a roster, and the schemas from which an editor completes them."""
    folder = Path(folder)
    contents = {path.name: path.read_text(encoding="utf-8") for path in sorted(STARTER.iterdir())}
    if taken := [name for name in contents if (folder / name).exists()]:
        raise InputError(
            f"it already holds {', '.join(taken)}, and nothing is written over. Name a new folder.", folder
        )
    for name, spec in (("bank", BankSpec), ("exam", ExamSpec)):
        contents[f"{name}.schema.json"] = json.dumps(json_schema(spec), indent=1) + "\n"
    with staged(folder) as scratch:
        for name, text in contents.items():
            (scratch / name).write_text(text, encoding="utf-8")
    return [folder / name for name in contents]
