"""The cells of a delimited text or a sheet, in flat arrays."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.problems import Choice, LineError
from decomp.formats.source.spans import NOT_A_NUMBER, Spans
from decomp.inputs.names import Names
from decomp.primitives.arrays import IntArray
from decomp.wording import brief

SAMPLE = 1000
"""The number of rows from which the layout of a file is judged."""

_GLANCE = 16  # cells that tell most rows apart


@attrs.frozen(eq=False)
class Grid:
    """Only cells that hold something, and only rows that hold such a cell.

    So padding, trailing separators and empty rows are gone before any format sees them.
    Row r has the cells ``starts[r]:starts[r + 1]`` and begins on line ``lines[r]``.

    >>> grid = Grid.of([(1, ["a", "", " b "]), (2, ["", ""]), (3, ["c"])])
    >>> grid.row(0), grid.row(1), grid.lines.tolist()
    (['a', '', 'b'], ['c'], [1, 3])
    """

    cells: Spans
    columns: IntArray
    starts: IntArray
    lines: IntArray
    comments: tuple[tuple[int, str], ...] = ()  # each with its line

    @classmethod
    def gather(cls, cells: Spans, columns: IntArray, lines: IntArray) -> "Grid":
        """A grid from the column and the line of each cell, in reading order."""
        firsts = np.flatnonzero(np.diff(lines, prepend=np.int32(0)))
        return cls(cells, columns, np.append(firsts, len(cells)).astype(np.int32), lines[firsts])

    @classmethod
    def of(cls, rows: Iterable[tuple[int, Sequence[str]]]) -> "Grid":
        """A grid from the line number and the cells of each row."""
        texts: list[str] = []
        lines, sizes = [], []
        for line, row in rows:
            texts.extend(map(str.strip, row))
            lines.append(line)
            sizes.append(len(row))
        cells = Spans.of(texts)
        counts = np.array(sizes, np.int32)
        filled = cells.begins < cells.ends
        owners = np.repeat(np.array(lines, np.int32), counts)
        return cls.gather(cells[filled], places(counts)[filled], owners[filled])

    @classmethod
    def joined(cls, parts: Sequence["Grid"]) -> "Grid":
        """The rows of all `parts`, in turn."""
        before = np.cumsum([0, *(len(part.cells) for part in parts)], dtype=np.int32)
        starts = (part.starts[:-1] + cells for part, cells in zip(parts, before, strict=False))
        return cls(
            Spans.joined([part.cells for part in parts]),
            np.concatenate([part.columns for part in parts]),
            np.concatenate([*starts, before[-1:]]),
            np.concatenate([part.lines for part in parts]),
            tuple(comment for part in parts for comment in part.comments),
        )

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def sizes(self) -> IntArray:
        """The number of cells in each row."""
        return np.diff(self.starts)

    @cached_property
    def widths(self) -> IntArray:
        """The number of columns that each row reaches across."""
        return self.columns[self.starts[1:] - 1] + 1

    @cached_property
    def owners(self) -> IntArray:
        """The row of each cell."""
        return np.repeat(np.arange(len(self), dtype=np.int32), self.sizes)

    @cached_property
    def numbered(self) -> tuple[IntArray, Names]:
        """The number of each cell among the distinct texts, and those texts."""
        return self.cells.numbered()

    @property
    def is_even(self) -> bool:
        """Whether all rows have the same number of cells."""
        return not len(self) or bool(self.sizes.min() == self.sizes.max())

    @property
    def is_ragged(self) -> bool:
        """Whether the rows end in many places, as lists of members do."""
        return len(np.unique(self.widths)) > 2

    @property
    def firsts(self) -> Spans:
        """The first cell of each row."""
        return self.cells[self.starts[:-1]]

    def row(self, row: int) -> list[str]:
        """The texts of one row, with "" for its gaps."""
        cells = slice(self.starts[row], self.starts[row + 1])
        columns = self.columns[cells].tolist()
        texts = [""] * (columns[-1] + 1)
        for column, text in zip(columns, self.cells[cells].texts(), strict=True):
            texts[column] = text
        return texts

    def rows(self, first: int, stop: int | None = None) -> "Grid":
        """The rows from `first` up to `stop`."""
        first, stop, _ = slice(first, stop).indices(len(self))
        starts = self.starts[first : stop + 1]
        kept = slice(starts[0], starts[-1])
        return attrs.evolve(
            self,
            cells=self.cells[kept],
            columns=self.columns[kept],
            starts=starts - starts[0],
            lines=self.lines[first:stop],
        )

    def from_line(self, line: int) -> "Grid":
        """The rows that begin on `line` or later."""
        first = int(np.searchsorted(self.lines, line))
        return self.rows(first) if first else self

    def above_line(self, line: int | None) -> "Grid":
        """The rows that begin before `line`, if there is one."""
        return self.rows(0, int(np.searchsorted(self.lines, line))) if line else self

    def below_header(self) -> "Grid":
        """The rows after the first, without its repeats."""
        return self.rows(1).without_rows_like(self.row(0))

    def only(self, kept: NDArray[np.bool_]) -> "Grid":
        """The cells that are `kept`, and the rows that have one."""
        if kept.all():
            return self
        grid = Grid.gather(self.cells[kept], self.columns[kept], self.lines[self.owners[kept]])
        return attrs.evolve(grid, comments=self.comments)

    def without_rows_like(self, texts: list[str]) -> "Grid":
        """The rows other than those that hold just `texts`."""
        filled = [text for text in texts if text]
        rows = np.flatnonzero(self.sizes == len(filled))
        for place, text in enumerate(filled[:_GLANCE]):
            rows = rows[self.cells[self.starts[rows] + place].among([text])] if len(rows) else rows
        if len(filled) > _GLANCE:
            rows = rows[[[*filter(None, self.row(row))] == filled for row in rows.tolist()]]
        return self.only(~np.isin(self.owners, rows)) if len(rows) else self

    def column(self, column: int) -> Spans:
        """The cells of one column."""
        return self.cells[self.columns == column]

    def by_column(self) -> dict[int, list[str]]:
        """The texts of each column that has any, from left to right."""
        columns: dict[int, list[str]] = defaultdict(list)
        for column, text in zip(self.columns.tolist(), self.cells.texts(), strict=True):
            columns[column].append(text)
        return dict(sorted(columns.items()))

    def whole_column(self, column: int, rule: str, *choices: Choice) -> NDArray[np.intp]:
        """The cell that each row has in `column`; a row without one is an error."""
        cells = np.flatnonzero(self.columns == column)
        if len(cells) < len(self):
            row = np.setdiff1d(np.arange(len(self)), self.owners[cells])[0]
            cause = f"there is nothing in column {column + 1}; {rule}"
            raise LineError(self.lines[row], cause, *choices)
        return cells

    def numbers_from_one(self, cells: NDArray[np.intp], bound: int, what: str) -> IntArray:
        """`cells` that count from 1 to `bound`, as numbers that count from 0."""
        values = self.cells[cells].integers()
        for place in np.flatnonzero((values < 1) | (values > bound))[:1]:
            rule = "is not a" if values[place] == NOT_A_NUMBER else "contradicts the header as a"
            raise self.error(cells[place], f"{rule} {what}, which must be from 1 to {bound:,}")
        return (values - 1).astype(np.int32)

    def check_sizes(self, allowed: Sequence[int], expected: str) -> None:
        """Refuse a row whose number of cells is not `allowed`."""
        for row in np.flatnonzero(~np.isin(self.sizes, allowed))[:1]:
            found = brief(" ".join(self.row(row)))
            raise LineError(self.lines[row], f"expected {expected}, but found {found}")

    def error(self, cell: int, complaint: str, *choices: Choice) -> LineError:
        """An error that quotes `cell`."""
        line = self.lines[self.owners[cell]]
        return LineError(line, f"{brief(self.cells.text(cell))} {complaint}", *choices)


def places(sizes: NDArray[np.integer]) -> IntArray:
    """The place of each item in its run, for runs of `sizes` laid end to end.

    >>> places(np.array([2, 0, 3])).tolist()
    [0, 1, 0, 1, 2]
    """
    firsts = (np.cumsum(sizes) - sizes).astype(np.int32)
    return np.asarray(np.arange(sizes.sum(), dtype=np.int32) - np.repeat(firsts, sizes))
