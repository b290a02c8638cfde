"""Reading the user's files, and writing ours so that they appear whole or not at all."""

from __future__ import annotations

import errno
import os
import shutil
import signal
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from problemgen.errors import InputError, suggestion
from problemgen.limits import MEGABYTE

_UNFINISHED = ".unfinished-"
_A_DAY = 24 * 60 * 60


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        if path.is_dir():
            raise InputError("this is a folder, and a file is needed.", path)
        with path.open("rb") as file:
            content = file.read(min(limit, os.fstat(file.fileno()).st_size or limit) + 1)
    except FileNotFoundError:
        neighbours = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
        raise InputError("there is no such file." + suggestion(path.name, neighbours), path) from None
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}.", path) from None
    if len(content) > limit:
        raise InputError(f"the file is larger than the limit of {limit // MEGABYTE} MB.", path)
    return content


def inside(folder: Path, name: str) -> Path | None:
    """The path `name` below `folder`, or None if it, or a link on the way, leads out."""
    if "\0" in name:
        return None
    return folder / name if (folder / name).resolve().is_relative_to(folder.resolve()) else None


@contextmanager
def staged(folder: Path, retire: Sequence[str] = (), into: Path | None = None) -> Iterator[Path]:
    """A scratch folder whose entries replace their namesakes in `folder` once the block succeeds.

    Just before that, the entries named in `retire` are moved to `into`.
    """
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _remove_abandoned(folder)
        scratch = Path(tempfile.mkdtemp(prefix=_UNFINISHED, dir=folder))
        try:
            (scratch / "new").mkdir()
            (scratch / "old").mkdir()
            yield scratch / "new"
            _flush(scratch / "new")
            with uninterrupted(signal.SIGINT, signal.SIGTERM):
                moves = [(folder / name, into / name) for name in retire] if into else []
                _swap_in(scratch / "new", folder, scratch / "old", moves)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
            if is_new and not any(folder.iterdir()):
                folder.rmdir()
    except OSError as error:
        raise InputError(f"{_why_unwritable(error)} Earlier results are untouched.", folder) from None


def _remove_abandoned(folder: Path) -> None:
    """What a killed run left, unless it was killed while it held the only copy of an earlier file."""
    for scratch in folder.glob(_UNFINISHED + "*"):
        with suppress(OSError):
            if time.time() - scratch.stat().st_mtime > _A_DAY and not any((scratch / "old").iterdir()):
                shutil.rmtree(scratch)


def _why_unwritable(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full."
    if isinstance(error, FileExistsError | NotADirectoryError):
        return "a file stands where this folder should be."
    if isinstance(error, PermissionError):
        return "it cannot be written. If one of its files is open in another program, close it and try again."
    return f"it cannot be written: {error.strerror or error}."


def _flush(folder: Path) -> None:
    for path in folder.iterdir():
        if path.is_file():
            with path.open("r+b") as file:
                os.fsync(file.fileno())


def _swap_in(new: Path, folder: Path, old: Path, first: Sequence[tuple[Path, Path]]) -> None:
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in first:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((target, source))
        for entry in sorted(new.iterdir()):
            target = folder / entry.name
            if target.is_file() and entry.is_file() and _linked(target, old / entry.name):
                entry.replace(target)  # one step, so the name is never missing
                done.append((old / entry.name, target))
                continue
            if target.exists():
                target.replace(old / entry.name)
                done.append((old / entry.name, target))
            entry.replace(target)
            done.append((target, entry))
    except OSError:
        for source, target in reversed(done):
            source.replace(target)
        raise


def _linked(source: Path, link: Path) -> bool:
    try:
        link.hardlink_to(source)
    except OSError:
        return False
    return True


@contextmanager
def uninterrupted(*signals: signal.Signals) -> Iterator[None]:
    """Ignore these signals for a moment, such as that in which old and new files are mixed."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = {number: signal.signal(number, signal.SIG_IGN) for number in signals}
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
