"""Reading a file from start to end, with the errors and warnings that a user gets."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

import attrs

from decomp.errors import InputError, warn
from decomp.formats.advice import Adviser, Offer, advised
from decomp.formats.attempt import Reading, attempt
from decomp.formats.format import Holds
from decomp.formats.options import Options, spell
from decomp.formats.problems import Doubt, FileError, about
from decomp.formats.source.content import Content
from decomp.formats.source.decoding import is_unicode
from decomp.formats.source.unpacking import File, Progress, file_name, read_bytes, unwatched
from decomp.inputs.limits import expect_work

Amend: TypeAlias = Callable[[Content, Options], Options] | None
"""What gives further options, once the content is known."""


@attrs.frozen
class Refusal:
    """Why a file was not read, and the ways out."""

    error: FileError
    offers: list[Offer]

    def as_error(self) -> FileError:
        """The error with its whole message."""
        error = FileError(advised(self.error, self.offers))
        error.line = self.error.line
        return error


@contextmanager
def opened(
    file: File, holds: Holds, given: Options, progress: Progress = unwatched, amend: Amend = None
) -> Iterator[Reading]:
    """The reading of `file`. Errors within get its name; warnings wait until all went well."""
    with about(name := file_name(file)):
        content = load(file, holds, given, progress)
        given = amend(content, given) if amend else given
        reading = outcome(content, holds, given)
        if isinstance(reading, Refusal):
            raise reading.as_error()
        yield reading
    for message in warnings_of(reading, given):
        warn(f"{name}: {message}")


@contextmanager
def opened_text(
    file: File, encoding: str | None = None
) -> Iterator[tuple[Content, Callable[[str], None]]]:
    """Likewise for a file whose format is known: its text, and where to report doubts.

    One `encoding` is given for several files, so it does not apply to those that are Unicode.
    """
    given = Options(encoding=encoding)
    with about(name := file_name(file)):
        raw = _unpacked(file, unwatched)
        content = _decoded(raw, Holds.GENOMES, Options() if is_unicode(raw.data) else given)
        if content.is_workbook:
            raise InputError("is a workbook or a zip archive; save it as text between tabs")
        doubts = [doubt.text for doubt in content.doubts]
        yield content, doubts.append
    for message in doubts:
        warn(f"{name}: {message}")


def load(file: File, holds: Holds, given: Options, progress: Progress) -> Content:
    """The content of `file`, unpacked and decoded."""
    if given.encoding and isinstance(file, io.TextIOBase):
        raise InputError(f"is open as text, so {spell('encoding')} does not apply")
    return _decoded(_unpacked(file, progress), holds, given)


def _unpacked(file: File, progress: Progress) -> Content:
    doubts: list[Doubt] = []
    data = read_bytes(file, progress, doubts)
    expect_work(len(data) // 10)
    return Content(file_name(file), data, progress, doubts=tuple(doubts))


def _decoded(raw: Content, holds: Holds, given: Options) -> Content:
    try:
        return raw.decoded(given.encoding)
    except FileError as error:
        offers = Adviser(raw, holds, given, decoded=False).on_error(error)
        raise Refusal(error, offers).as_error() from None


def outcome(content: Content, holds: Holds, given: Options) -> Reading | Refusal:
    """The reading, or else why there is none."""
    try:
        return attempt(content, holds, given)
    except FileError as error:
        return Refusal(error, Adviser(content, holds, given, format=error.format).on_error(error))


def warnings_of(reading: Reading, given: Options) -> list[str]:
    """Each doubt about the reading, with the options that would settle it."""
    adviser = Adviser(reading.source.content, reading.format.holds, given)
    doubts = dict.fromkeys(reading.source.doubts)
    return [advised(doubt.text, adviser.on_doubt(doubt)) for doubt in doubts]
