"""The options that settle what a file leaves open, and how messages spell them."""

import math
import numbers
import shlex
from collections.abc import Callable, Iterable
from itertools import chain, groupby
from typing import Any, Literal, TypeAlias

import attrs

from decomp.errors import InputError
from decomp.formats.problems import Choice
from decomp.wording import brief, option, visible

Column: TypeAlias = int | str
Columns: TypeAlias = tuple[Column, Column]
Missing: TypeAlias = Literal["absent", "present"]
Present: TypeAlias = Literal["positive", "filled"]

SPACES = " "
"""As a delimiter: any run of spaces and tabs."""

UNSPLIT = ""
"""As `split`: a cell is one name."""

_LISTED = 4  # more columns in a row are written as a range

CHARACTER_NAMES = {"\t": "tab", ";": "semicolon", ",": "comma", SPACES: "space", UNSPLIT: "none"}


def spell(name: str) -> str:
    """The name of an option, as the caller would write it."""
    return option(name, f"--{name.replace('_', '-')}")


def spelled(choice: Choice) -> str:
    """Likewise some options with their values."""
    return option(as_keywords(choice), as_flags(choice))


def as_keywords(choice: Choice) -> str:
    """Options as Python callers write them."""
    return ", ".join(
        f"{name}={_as_list(value) if name == 'skip_columns' else repr(value)}"
        for name, value in choice.items()
    )


def _as_list(columns: Iterable[Column]) -> str:
    items = (
        [f"*range({run[0]}, {int(run[-1]) + 1})"] if len(run) > _LISTED else map(repr, run)
        for run in _runs(columns)
    )
    return f"[{', '.join(chain.from_iterable(items))}]"


def as_flags(choice: Choice) -> str:
    """Options as they are typed in a shell.

    >>> as_flags({"row_names": False, "skip_columns": ["a b", 2, 3, 4], "split": "|"})
    "--no-row-names --skip-columns 'a b,2-4' --split '|'"
    """
    return " ".join(_flag(name.replace("_", "-"), value) for name, value in choice.items())


def _flag(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return f"--{'' if value else 'no-'}{name}"
    if name in ("delimiter", "split"):
        value = CHARACTER_NAMES.get(value, value)
    elif isinstance(value, tuple | list):
        value = ",".join(map(_span, _runs(value)) if name == "skip-columns" else map(_item, value))
    word = visible(shlex.quote(str(value)))
    return f"--{name}{'=' if word.startswith('-') else ' '}{word}"


def _runs(columns: Iterable[Column]) -> list[list[Column]]:
    def run_of(placed: tuple[int, Column]) -> object:
        return placed[1] - placed[0] if isinstance(placed[1], int) else placed

    return [[column for _, column in run] for _, run in groupby(enumerate(columns), run_of)]


def _span(run: list[Column]) -> str:
    return f"{run[0]}-{run[-1]}" if len(run) > 1 else _item(run[0])


def _item(value: object) -> str:
    text = str(value)
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text


def _must_be(expected: str, allows: Callable[[Any], bool]) -> Callable[..., None]:
    def check(_: object, field: "attrs.Attribute[Any]", value: object) -> None:
        if value is not None and not allows(value):
            raise InputError(f"{spell(field.name)} must be {expected}, but is {brief(value)}")

    return check


def _one_of(*words: str) -> Callable[..., None]:
    return _must_be(" or ".join(map(repr, words)), lambda v: isinstance(v, str) and v in words)


def _as_tuple(value: Any) -> tuple[Any, ...] | None:
    if value is None:
        return None
    return tuple(value) if isinstance(value, Iterable) and not isinstance(value, str) else (value,)


def _is_positive(value: Any) -> bool:
    return isinstance(value, numbers.Real) and 0 < float(value) < math.inf


def _is_column(value: Any) -> bool:
    whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    return (isinstance(value, str) and value != "") or (whole and 0 < value < 2**31)


def _are_columns(value: Any) -> bool:
    return isinstance(value, tuple | list) and len(value) == 2 and all(map(_is_column, value))


def _is_delimiter(value: Any) -> bool:
    return isinstance(value, str) and len(value) == 1 and value.isascii() and value not in '"\r\n\0'


def _is_encoding(value: Any) -> bool:
    try:
        "".encode(value)
    except (LookupError, TypeError, ValueError):
        return False
    return True


_CHARACTER = "one ASCII character other than a quote"
_NAME = _must_be("a name", lambda value: isinstance(value, str))
_SWITCH = _must_be("True or False", lambda value: isinstance(value, bool))
_ENCODING = _must_be("a text encoding, such as cp1251", _is_encoding)
_DELIMITER = _must_be(_CHARACTER, _is_delimiter)
_SPLIT = _must_be(_CHARACTER, lambda value: value == UNSPLIT or _is_delimiter(value))
_COLUMN = _must_be("the name of a column, or its number from 1", _is_column)
_PAIR = _must_be("two column names, or numbers from 1", _are_columns)
_COLUMNS = _must_be("column names, or numbers from 1", lambda value: all(map(_is_column, value)))
_SOME_COLUMNS = _must_be("one or more columns", lambda value: value and all(map(_is_column, value)))
_THRESHOLD = _must_be("a number above 0", _is_positive)
_TEXTS = _must_be("texts or numbers", lambda v: all(isinstance(n, str | numbers.Real) for n in v))


@attrs.frozen(kw_only=True)
class Options:
    """What the caller said about a file; None leaves the matter to its name and content."""

    format: str | None = attrs.field(default=None, validator=_NAME)
    encoding: str | None = attrs.field(default=None, validator=_ENCODING)
    sheet: str | None = attrs.field(default=None, validator=_NAME)
    delimiter: str | None = attrs.field(default=None, validator=_DELIMITER)
    header: bool | None = attrs.field(default=None, validator=_SWITCH)
    row_names: bool | None = attrs.field(default=None, validator=_SWITCH)
    columns: Columns | None = attrs.field(default=None, validator=_PAIR)
    skip_columns: tuple[Column, ...] | None = attrs.field(
        default=None, converter=_as_tuple, validator=_COLUMNS
    )
    keep_columns: tuple[Column, ...] | None = attrs.field(
        default=None, converter=_as_tuple, validator=_SOME_COLUMNS
    )
    weights: Column | None = attrs.field(default=None, validator=_COLUMN)
    split: str | None = attrs.field(default=None, validator=_SPLIT)
    present: Present | None = attrs.field(default=None, validator=_one_of("positive", "filled"))
    threshold: float | None = attrs.field(default=None, validator=_THRESHOLD)
    na_values: tuple[str | float, ...] | None = attrs.field(
        default=None, converter=_as_tuple, validator=_TEXTS
    )
    missing: Missing | None = attrs.field(default=None, validator=_one_of("absent", "present"))
    directed: bool | None = attrs.field(default=None, validator=_SWITCH)
    telomeres: bool | None = None
    labels: str | None = attrs.field(default=None, validator=_NAME)

    def __attrs_post_init__(self) -> None:
        if self.present and self.threshold:
            raise InputError(
                f"{spell('present')} and {spell('threshold')} both say what is present; give one"
            )

    @property
    def named_columns(self) -> list[Column]:
        """Every column that an option speaks of."""
        lists = self.columns, self.skip_columns, self.keep_columns, self.weights and [self.weights]
        return [column for each in lists for column in each or ()]

    @property
    def given(self) -> dict[str, Any]:
        """The options that are set."""
        values = {name: getattr(self, name) for name in attrs.fields_dict(Options)}
        return {name: value for name, value in values.items() if value is not None}
