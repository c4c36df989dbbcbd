"""What stops a reading and what casts doubt on one, each with the options that might settle it.

Such options are only candidates. `decomp.formats.advice` tries them before a user sees any.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeAlias

import attrs

from decomp.errors import InputError

Choice: TypeAlias = Mapping[str, Any]
"""Options to add to those that the caller gave."""


class FileError(InputError):
    """The file cannot be read as things stand."""

    def __init__(self, cause: str, *choices: Choice) -> None:
        super().__init__(cause)
        self.choices = list(choices)
        self.last_resorts: list[Choice] = []  # for when none of those works
        self.line: int | None = None
        self.columns: list[str] = []  # their names, if one must be chosen
        self.kinds: list[str] = []  # what they hold, for when there is no way out
        self.format: str | None = None  # what it was being read as


class LineError(FileError):
    """The fault is on one line."""

    def __init__(self, line: int, cause: str, *choices: Choice) -> None:
        super().__init__(f"line {line}: {cause}", *choices)
        self.line = int(line)


class ColumnsError(FileError):
    """The user must choose among the columns."""


class WrongKindError(FileError):
    """The file is of a known format, which holds something else than was asked for."""


@attrs.frozen
class Doubt:
    """What becomes an `InputWarning`. If it is `grave`, the reading is never offered as advice."""

    text: str
    choices: tuple[Choice, ...] = attrs.field(default=(), eq=False)
    grave: bool = False


def both(option: str) -> tuple[Choice, Choice]:
    """Each setting of a yes-or-no option."""
    return {option: True}, {option: False}


@contextmanager
def about(name: str) -> Iterator[None]:
    """Put the `name` of the file before any error, which leaves as a plain `InputError`."""
    try:
        yield
    except InputError as error:
        on_line = isinstance(error, FileError) and error.line
        raise InputError(f"{name}{',' if on_line else ':'} {error}") from None
