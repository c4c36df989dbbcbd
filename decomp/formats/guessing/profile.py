"""What kind of cell each column holds, in time linear in the first rows of a file."""

import enum
import re
from functools import cached_property

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.values import CellKind, kinds_of, number
from decomp.formats.guessing.lists import SEPARATORS, list_separator
from decomp.formats.guessing.words import is_distinct, is_prose
from decomp.formats.source.grid import Grid

MOST_TITLES = 20  # rows above a header
NEARLY_ALL = 0.9  # a sign holds despite a few stray cells
MOSTLY = 0.8  # a choice is offered on less evidence than a reading is taken
_MOST_CELLS, _FEWEST_ROWS = 2**17, 8  # of a very wide table, fewer rows are profiled


class Filling(enum.StrEnum):
    """What a column holds, as messages say it. Most of its cells decide."""

    BLANK = "blank"
    MEASUREMENTS = "measurements"
    COUNTS = "counts"
    BINARY = "0/1"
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
    """The cells and the columns of some `rows` of data, perhaps below the `names` of a header.

    >>> rows = Grid.of([(1, ["A", "1.5", "0", "old"]), (2, ["B", "2", "1", "old"])])
    >>> list(map(str, Profile(rows).fillings))
    ['unique names', 'measurements', '0/1', 'recurring names']
    """

    rows: Grid = attrs.field(converter=_first_rows)
    names: list[str] = attrs.Factory(list)

    @cached_property
    def width(self) -> int:
        """The number of columns."""
        return max(len(self.names), int(self.rows.widths.max(initial=0)))

    @cached_property
    def margin(self) -> int:
        """The first column in use."""
        named = next((column for column, name in enumerate(self.names) if name), self.width)
        return int(self.rows.columns.min(initial=named))

    @cached_property
    def kinds(self) -> NDArray[np.int8]:
        """The kind of each cell."""
        codes, texts = self.rows.numbered
        return kinds_of(texts.as_tuple)[codes]

    @cached_property
    def values(self) -> NDArray[np.float64]:
        """The number in each cell, or NaN."""
        codes, texts = self.rows.numbered
        return np.array([*map(number, texts.values)], np.float64)[codes]

    @cached_property
    def inner(self) -> set[CellKind]:
        """The kinds of cell that occur beyond the margin."""
        return set(map(CellKind, np.unique(self.kinds[self.rows.columns > self.margin]).tolist()))

    @cached_property
    def filled(self) -> NDArray[np.intp]:
        """How many cells each column has."""
        return np.bincount(self.rows.columns, minlength=self.width)

    @cached_property
    def distinct(self) -> NDArray[np.intp]:
        """How many different cells each column has."""
        codes, texts = self.rows.numbered
        pairs = np.sort(self.rows.columns.astype(np.int64) * len(texts) + codes)
        firsts = pairs[np.diff(pairs, prepend=-1) > 0]
        return np.bincount(firsts // max(1, len(texts)), minlength=self.width)

    @cached_property
    def fillings(self) -> list[Filling]:
        """That of each column."""
        with np.errstate(invalid="ignore"):
            measured = (self.values < 0) | (self.values % 1 > 0)
        tests = (
            self.filled == 0,
            self.count(measured) > 0,
            self.count(self.kinds == CellKind.NUMBER) > 0,
        )
        found = np.array(list(Filling), object)[np.select(tests, range(3), 3)].tolist()
        worded = 2 * self.count(self.kinds == CellKind.TEXT) > self.count(
            self.kinds != CellKind.UNKNOWN
        )
        for column, words in self.rows.only(worded[self.rows.columns]).by_column().items():
            found[column] = _of_words(words)
        return list(found)

    @cached_property
    def lower(self) -> "Profile":
        """Of the rows that are sure to lie below any header, since that may have gone unseen."""
        rows = self.rows.rows(min(MOST_TITLES, (len(self.rows) - (not self.names)) // 2))
        return Profile(rows, self.names) if len(rows) > 1 else self

    def count(self, cells: NDArray[np.bool_]) -> NDArray[np.intp]:
        """How many of these cells each column has."""
        return np.bincount(self.rows.columns[cells], minlength=self.width)

    def texts(self, cells: NDArray[np.bool_]) -> tuple[str, ...]:
        """The different texts in these cells."""
        codes, texts = self.rows.numbered
        return texts.pick(np.unique(codes[cells]))

    def holding(self, fillings: set[Filling]) -> list[int]:
        """The columns with any of these."""
        return [column for column, own in enumerate(self.fillings) if own in fillings]

    def name(self, column: int) -> str:
        """What the header calls it, or ""."""
        return "".join(self.names[column : column + 1])


def _of_words(texts: list[str]) -> Filling:
    if re.search(f"[{SEPARATORS}]", "".join(texts)) and list_separator(texts):
        return Filling.LISTS
    if 2 * sum(" " in text and is_prose(text) for text in texts) > len(texts):
        return Filling.PROSE
    return Filling.UNIQUE if is_distinct(texts) else Filling.RECURRING
