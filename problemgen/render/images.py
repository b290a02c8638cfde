"""Authors' pictures as files beside a document, or inside it."""

from __future__ import annotations

import base64
import re
from collections.abc import Mapping
from pathlib import Path

from problemgen import limits
from problemgen.errors import InputError
from problemgen.files import read_bytes

_FOLDER = "images"


def image_path(name: str) -> str:
    """Where a document finds one of the record's images."""
    if not re.fullmatch(r"[\w-]+\.(png|jpe?g)", name, re.ASCII):
        raise InputError(f"the record is damaged: {name!r} is not the name of an image.")
    return f"{_FOLDER}/{name}"


def embedded_image(name: str, images: Mapping[str, str]) -> str:
    """An address that holds the image itself."""
    return f"data:image/{'png' if name.endswith('.png') else 'jpeg'};base64,{images[name]}"


def write_images(images: Mapping[str, str], pictures: Mapping[str, Path], folder: Path) -> None:
    """The record's images, and the pictures from a folder of templates."""
    if images or pictures:
        (folder / _FOLDER).mkdir(exist_ok=True)
    for name, path in pictures.items():
        (folder / _FOLDER / name).write_bytes(read_bytes(path, limits.IMAGE_BYTES))
    for name, content in images.items():
        (folder / image_path(name)).write_bytes(base64.b64decode(content))
