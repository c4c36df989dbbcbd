"""What kind of cell each column holds, in time linear in the first rows of a file."""

import enum
import re
from functools import cached_property
from itertools import groupby

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.values import Kind, kinds_of, number
from decomp.formats.guessing.headers import record_header
from decomp.formats.guessing.layouts.lists import SEPARATORS, list_separator
from decomp.formats.guessing.prose import is_prose
from decomp.formats.guessing.view import View, is_distinct
from decomp.formats.options import Column
from decomp.formats.source.grid import Grid
from decomp.wording import clipped, word

_MOST_CELLS, _FEWEST_ROWS = 2**17, 8  # of a very wide table, fewer rows are profiled
_MOST_BY_NAME = 3


class Filling(enum.StrEnum):
    """What a column holds, as messages say it. Most of its cells decide."""

    BLANK = "blank"
    BINARY = "0/1"
    COUNTS = "counts"
    MEASUREMENTS = "measurements"
    UNIQUE = "unique names"
    RECURRING = "recurring names"
    LISTS = "lists of names"
    PROSE = "prose"


NUMBERS = {Filling.BINARY, Filling.COUNTS, Filling.MEASUREMENTS}
NAMES = {Filling.UNIQUE, Filling.RECURRING}
WORDS = {*NAMES, Filling.LISTS, Filling.PROSE}


def _first_rows(rows: Grid) -> Grid:
    return rows.rows(0, max(_FEWEST_ROWS, int(np.searchsorted(rows.starts, _MOST_CELLS))))


@attrs.frozen(eq=False)
class Profile:
    """The columns of a `view`, counted from 0, in some rows of its `body`.

    >>> from decomp.formats.plan import Plan
    >>> from decomp.formats.source.content import Content
    >>> from decomp.formats.source.sample import Dialect
    >>> text = b"site depth pot era\\nA 1.5 0 old\\nB 2 1 old\\n"
    >>> Profile.of(View(Content("", text), Plan(dialect=Dialect()))).summary()
    ['1 site: unique names', '2 depth: measurements', '3 pot: 0/1', '4 era: recurring names']
    """

    view: View
    header: list[str] | None
    body: Grid = attrs.field(converter=_first_rows)

    @classmethod
    def of(cls, view: View) -> "Profile":
        """Below the row that heads the records, if one does."""
        rows = view.first
        row = None if view.plan.header is False else record_header(rows)
        if row is None:
            return cls(view, None, rows)
        header = rows.row(row)
        body = rows.rows(row + 1).without_rows_like(header)
        if not len(body) or (not view.plan.header and body.cells.among(header[1:9]).any()):
            return cls(view, None, rows)
        return cls(view, ["", *header] if (body.widths == len(header) + 1).all() else header, body)

    @cached_property
    def width(self) -> int:
        """The number of columns."""
        return max(len(self.header or ()), int(self.body.widths.max(initial=0)))

    @cached_property
    def values(self) -> NDArray[np.float64]:
        """The number in each cell, or NaN."""
        codes, texts = self.body.numbered
        return np.array([*map(number, texts.values)], np.float64)[codes]

    @cached_property
    def filled(self) -> NDArray[np.intp]:
        """How many cells each column has."""
        return np.bincount(self.body.columns, minlength=self.width)

    @cached_property
    def distinct(self) -> NDArray[np.intp]:
        """How many different cells each column has."""
        codes, texts = self.body.numbered
        pairs = np.sort(self.body.columns.astype(np.int64) * len(texts) + codes)
        firsts = pairs[np.diff(pairs, prepend=-1) > 0]
        return np.bincount(firsts // max(1, len(texts)), minlength=self.width)

    @cached_property
    def fillings(self) -> list[Filling]:
        """That of each column."""
        codes, texts = self.body.numbered
        kinds = kinds_of(texts.as_tuple)[codes]
        with np.errstate(invalid="ignore"):
            measured = (self.values < 0) | (self.values % 1 > 0)
        worded = 2 * self.count(kinds == Kind.TEXT) > self.count(kinds != Kind.UNKNOWN)
        tests = [self.filled == 0, self.count(measured) > 0, self.count(kinds == Kind.NUMBER) > 0]
        usual = [Filling.BLANK, Filling.MEASUREMENTS, Filling.COUNTS, Filling.BINARY]
        found = [usual[each] for each in np.select(tests, range(len(tests)), len(tests)).tolist()]
        for column, words in self.body.only(worded[self.body.columns]).by_column().items():
            found[column] = _of_words(words)
        return found

    def count(self, cells: NDArray[np.bool_]) -> NDArray[np.intp]:
        """How many of these cells each column has."""
        return np.bincount(self.body.columns[cells], minlength=self.width)

    def holding(self, fillings: set[Filling]) -> list[int]:
        """The columns with any of these."""
        return [column for column, own in enumerate(self.fillings) if own in fillings]

    def name(self, column: int) -> str:
        """What the header calls it, or ""."""
        return "".join((self.header or [])[column : column + 1])

    def options(self, columns: list[int]) -> list[Column]:
        """As an option would give them: a few by their names, if those are plain; else from 1."""

        def is_plain(name: str) -> bool:
            unique = (self.header or []).count(name) == 1
            return unique and name.isprintable() and bool(re.fullmatch(r'[^\W\d][^,"]*', name))

        by_name = len(columns) <= _MOST_BY_NAME
        return [
            name if by_name and is_plain(name := self.name(each)) else self.view.real(each) + 1
            for each in columns
        ]

    def summary(self) -> list[str]:
        """For people. Like columns in a row are one item."""
        items = []
        for filling, run in groupby(range(self.width), self.fillings.__getitem__):
            first, *later = run
            numbers = "-".join(str(self.view.real(each) + 1) for each in (first, *later[-1:]))
            name = (
                "" if later or not self.name(first) else f" {clipped(word(self.name(first)), 24)}"
            )
            items.append(f"{numbers}{name}: {filling}")
        return items


def _of_words(texts: list[str]) -> Filling:
    if re.search(f"[{SEPARATORS}]", "".join(texts)) and list_separator(texts):
        return Filling.LISTS
    if 2 * sum(" " in text and is_prose(text) for text in texts) > len(texts):
        return Filling.PROSE
    return Filling.UNIQUE if is_distinct(texts) else Filling.RECURRING
