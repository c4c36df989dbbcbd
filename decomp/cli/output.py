"""Where answers go: standard output, or a file that is replaced whole or not at all."""

import os
import stat
import sys
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

from decomp import InputError
from decomp.cli.signals import held_back, unwinding

_ANY_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_EXTENSIONS = {
    "txt": "text",
    "nwk": "newick",
    "tre": "newick",
    "gv": "dot",
    "pqtree": "car",
    "pqrtree": "car",
}


def choose_format(asked: str | None, path: str | None, offered: Sequence[str]) -> str:
    """The format `asked` for; else the one that the extension of `path` names; else text."""
    if asked or path in (None, "-"):
        return asked or "text"
    extension = Path(path).suffix.lower().lstrip(".")
    form = _EXTENSIONS.get(extension, extension)
    if form not in offered:
        raise InputError(
            f"the name {path} gives no format that this command writes; "
            f"add --to with one of {', '.join(offered)}"
        )
    return form


def check_destinations(paths: Sequence[str | None], sources: Sequence[str]) -> None:
    """Refuse, before the work starts, files that cannot or should not be written."""
    if paths.count("-") > 1:
        raise InputError("only one answer can go to standard output; give the others a file")
    taken = set()
    for path in paths:
        if path is None:
            continue
        if path == "-":
            if sys.stdout is None or sys.stdout.closed:
                raise InputError("standard output is closed; name a file with -o")
        elif path.lower().endswith((".gz", ".bgz", ".bz2", ".xz")):
            raise InputError(
                f"cannot write {path}: answers are not packed; pack the file afterwards"
            )
        elif not _is_stream(path):
            target = Path(os.path.realpath(path))
            with _blaming(path), unwinding():
                if fault := "it is named twice" if target in taken else _fault(target, sources):
                    raise InputError(f"cannot write {path}: {fault}")
                with _draft_of(target):  # only trying shows whether the folder takes a file
                    taken.add(target)


def write(answers: Mapping[str, Iterable[str]]) -> None:
    """Write each answer as UTF-8 to its path. The files appear once all are complete, or never."""
    with unwinding(), ExitStack() as drafts:
        finished = []
        for path, pieces in answers.items():
            with _blaming(path):
                if _is_stream(path):
                    with suppress(BrokenPipeError), open(path, "ab") as stream:
                        stream.writelines(_encoded(pieces))
                elif path != "-":
                    target = Path(os.path.realpath(path))
                    draft = drafts.enter_context(_draft_of(target))
                    draft.writelines(_encoded(pieces))
                    draft.flush()
                    os.fsync(draft.fileno())
                    draft.close()
                    finished.append((path, draft.name, target))
        with held_back():
            for path, name, target in finished:
                with _blaming(path):
                    os.replace(name, target)
    if "-" in answers:
        sys.stdout.buffer.writelines(_encoded(answers["-"]))
        sys.stdout.flush()


def _encoded(pieces: Iterable[str]) -> Iterator[bytes]:
    return (piece.encode("utf-8", "backslashreplace") for piece in pieces)


def _is_stream(path: str) -> bool:
    """A device or a pipe, which must be written to and not replaced."""
    special = os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)
    return path != "-" and (special or path in ("/dev/stdout", "/dev/stderr"))


def _fault(target: Path, sources: Sequence[str]) -> str | None:
    if target.is_dir() or not target.parent.is_dir():
        return "it is a folder, or its folder does not exist"
    if not target.exists():
        return None
    for source in sources:
        with suppress(OSError, ValueError, AttributeError):  # one that is missing or is no file
            read = os.fstat(sys.stdin.fileno()) if source == "-" else os.stat(source)
            if os.path.samestat(read, target.stat()):
                return "it is the input; choose another name"
    if not os.access(target, os.W_OK) or not target.stat().st_mode & _ANY_WRITE:
        return "it is read-only"
    return None


@contextmanager
def _draft_of(target: Path) -> Iterator[BinaryIO]:
    """A hidden file beside `target`, with its mode from the start, and removed at the end."""
    path = target.with_name(f".decomp-{uuid.uuid4().hex}.part")
    mode = stat.S_IMODE(target.stat().st_mode) if target.exists() else None
    try:
        with open(
            path, "xb", opener=partial(os.open, mode=0o666 if mode is None else mode)
        ) as draft:
            if mode is not None:
                path.chmod(mode)  # in spite of the umask
            yield draft
    finally:
        with suppress(OSError):
            path.unlink()


@contextmanager
def _blaming(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
