"""The cells of a file as a guess sees them: without the columns and lines already set aside."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from decomp.errors import InputError
from decomp.formats.cells.values import Kind, kind_of
from decomp.formats.options import Options
from decomp.formats.plan import Plan
from decomp.formats.source.content import Content
from decomp.formats.source.grid import Grid
from decomp.formats.source.sample import Sample

MOST_TITLES = 20


@attrs.frozen(eq=False)
class View:
    """The cells of `content` under a `plan` that is not yet complete.

    Skipped columns are closed up, so that they confuse no guess; `real` counts them in again.
    A guess looks at the `first` rows, and at the `whole` only for what they cannot show.
    """

    content: Content
    plan: Plan
    given: Options = attrs.Factory(Options)  # what of the plan the caller said

    @cached_property
    def first(self) -> Grid:
        """The first rows."""
        return self._shown(Sample.of(self.content, self.plan.dialect).first)

    @cached_property
    def whole(self) -> Grid:
        """Every row."""
        return self._shown(Sample.of(self.content, self.plan.dialect).whole)

    def real(self, column: int) -> int:
        """The number in the file of a column of this view; both count from 0."""
        aside = self._aside
        return column + bisect_right(range(len(aside)), column, key=lambda at: aside[at] - at)

    def having(self, **changes: Any) -> "View":
        """The view under a changed plan."""
        return View(self.content, attrs.evolve(self.plan, **changes), self.given)

    @cached_property
    def _aside(self) -> list[int]:
        return [] if self.plan.columns else self.plan.set_aside

    def _shown(self, grid: Grid) -> Grid:
        grid = grid.from_line(self.plan.top)
        if self.plan.short_header:
            grid = attrs.evolve(grid, columns=grid.columns + (grid.owners == 0).astype(np.int32))
        if self._aside:
            grid = grid.only(~np.isin(grid.columns, self._aside))
            closed_up = grid.columns - np.searchsorted(self._aside, grid.columns).astype(np.int32)
            grid = attrs.evolve(grid, columns=closed_up)
        if not len(grid):
            raise InputError("holds nothing but the columns that were set aside")
        return grid


def find_margin(grid: Grid) -> int:
    """The first column in use; a title may stand further left."""
    titles = 0
    while titles < min(MOST_TITLES, len(grid) - 1) and grid.sizes[titles] == 1:
        if kind_of(grid.cells.text(titles)) != Kind.TEXT:
            break
        titles += 1
    return int(grid.rows(titles).columns.min())


def is_set_off(rows: Grid, row: int) -> bool:
    """Whether an empty line lies between `row` and the one above it."""
    return 0 < row < len(rows) and bool(rows.lines[row] > rows.lines[row - 1] + 1)


def inner_texts(rows: Grid, margin: int) -> tuple[str, ...]:
    """The distinct texts to the right of column `margin`."""
    return rows.cells[rows.columns > margin].numbered()[1].as_tuple


def counts_rows(body: Grid) -> bool:
    """Whether the first column holds integers that rise."""
    numbers = body.column(0).integers()
    return len(numbers) > 0 and numbers[0] >= 0 and bool((np.diff(numbers) > 0).all())


def is_distinct(texts: Sequence[str]) -> bool:
    """Whether no text occurs twice."""
    return len(set(texts)) == len(texts)
