"""What the text of a cell says: present, absent, a count, or that nobody knows."""

import enum
import math
import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from decomp.formats.source.workbook import ERROR


class CellKind(enum.IntEnum):
    """The kinds of cell. Those up to `PRESENT` are all that a 0/1 table holds."""

    BLANK = 0
    ABSENT = 1
    PRESENT = 2
    NUMBER = 3  # other than 0 and 1
    UNKNOWN = 4
    TEXT = 5


MISSING_WORDS = ("NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "<NA>")
"""What R, pandas, Excel and databases write where a name is missing."""

WORDS = {
    word: kind
    for kind, words in {
        CellKind.BLANK: ["", "-", "."],
        CellKind.ABSENT: ["false", "f", "no", "n", "absent"],
        CellKind.PRESENT: ["true", "t", "yes", "y", "present", "x", "+", "\N{CHECK MARK}"],
        CellKind.UNKNOWN: ["na", "n/a", "#n/a", "nan", "null", "none", "<na>", "?"],
    }.items()
    for word in words
}
_PLACEHOLDER = re.compile(r"(?i)https?://|n/?a$")
_NUMBER = re.compile(r"[+-]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][+-]?\d++| ?%)?")


def number(text: str) -> float:
    """The number that `text` spells, with a decimal point or comma; otherwise NaN. 5% is 5."""
    return float(text.replace(",", ".").rstrip(" %")) if _NUMBER.fullmatch(text) else math.nan


def is_number(text: str) -> bool:
    """Whether `text` spells a number."""
    return _NUMBER.fullmatch(text) is not None


def kind_of(text: str) -> CellKind:
    """The kind of a cell.

    >>> [kind_of(text).name for text in ("1,0", "FALSE", "3", "NA", "MARCH1")]
    ['PRESENT', 'ABSENT', 'NUMBER', 'UNKNOWN', 'TEXT']
    """
    value = number(text)
    if math.isnan(value):
        return (
            CellKind.UNKNOWN if text.startswith(ERROR) else WORDS.get(text.lower(), CellKind.TEXT)
        )
    return CellKind.ABSENT if value == 0 else CellKind.PRESENT if value == 1 else CellKind.NUMBER


def kinds_of(texts: tuple[str, ...]) -> NDArray[np.int8]:
    """The kind of each of `texts`."""
    return np.fromiter(map(kind_of, texts), np.int8, len(texts))


def spellings(texts: Iterable[str], marks: str = "") -> set[tuple[bool, ...]]:
    """Which of digits, capitals, small letters and `marks` each text is made of."""
    tests = str.isdigit, str.isupper, str.islower, marks.__contains__
    return {tuple(any(map(test, text)) for test in tests) for text in texts}


def are_placeholders(descriptions: Iterable[str]) -> bool:
    """Whether all are links or "na", as descriptions often are and members are not."""
    return all(map(_PLACEHOLDER.match, descriptions))
