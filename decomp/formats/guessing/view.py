"""The cells of a file as a guess sees them: without the columns and lines already set aside."""

import re
from bisect import bisect_right
from functools import cached_property
from itertools import groupby
from typing import Any

import attrs
import numpy as np

from decomp.errors import InputError
from decomp.formats.guessing.headers import Head, find_head
from decomp.formats.guessing.profile import Profile
from decomp.formats.options import Column, Options
from decomp.formats.plan import Plan
from decomp.formats.source.content import Content
from decomp.formats.source.grid import Grid
from decomp.formats.source.sample import Sample
from decomp.wording import clipped, word

_MOST_BY_NAME = 3


@attrs.frozen(eq=False)
class View:
    """The cells of `content` under a `plan` that is not yet complete.

    Skipped columns are closed up, so that they confuse no guess; `real` counts them in again.
    A guess looks at the `first` rows, and at the `whole` only for what they cannot show.
    """

    content: Content
    plan: Plan
    given: Options = attrs.Factory(Options)  # what of the plan the caller said

    @property
    def sample(self) -> Sample:
        """All cells, each in its own column."""
        return Sample.of(self.content, self.plan.dialect)

    @cached_property
    def first(self) -> Grid:
        """The first rows."""
        return self._shown(self.sample.first)

    @cached_property
    def whole(self) -> Grid:
        """Every row."""
        return self._shown(self.sample.whole)

    @cached_property
    def lines(self) -> Grid:
        """Every row but one that is known to be a header."""
        return self.whole.below_header() if self.plan.header else self.whole

    @cached_property
    def head(self) -> Head:
        """The first rows without their titles."""
        return find_head(self.first, self.plan)

    @cached_property
    def profile(self) -> Profile:
        """Of the first rows below whatever may be a header."""
        return self.head.profile()

    @cached_property
    def table_head(self) -> Head:
        """The `head`, if the cells are taken for values."""
        return find_head(self.first, self.plan, of_values=True)

    @cached_property
    def table(self) -> Profile:
        """The `profile`, likewise."""
        own, usual = self.table_head, self.head
        return self.profile if (own.line, own.sign) == (usual.line, usual.sign) else own.profile()

    def having(self, **changes: Any) -> "View":
        """The view under a changed plan."""
        return View(self.content, attrs.evolve(self.plan, **changes), self.given)

    def real(self, column: int) -> int:
        """The number in the file of a column of this view; both count from 0."""
        aside = self._aside
        return column + bisect_right(range(len(aside)), column, key=lambda at: aside[at] - at)

    def options(self, columns: list[int]) -> list[Column]:
        """As an option would give them: a few by their names, if those are plain; else from 1."""

        def by_name(column: int) -> str | None:
            name = self.profile.name(column)
            plain = name.isprintable() and re.fullmatch(r'[^\W\d][^,"]*', name)
            return name if plain and self.profile.names.count(name) == 1 else None

        few = len(columns) <= _MOST_BY_NAME
        return [(few and by_name(each)) or self.real(each) + 1 for each in columns]

    def summary(self) -> list[str]:
        """The profile for people, as ``1 site: unique names`` or ``2-9: counts``."""
        items, profile = [], self.profile
        for filling, run in groupby(range(profile.width), profile.fillings.__getitem__):
            first, *later = run
            name = profile.name(first) and f" {clipped(word(profile.name(first)), 24)}"
            last = f"-{self.real(later[-1]) + 1}" if later else name
            items.append(f"{self.real(first) + 1}{last}: {filling}")
        return items

    @cached_property
    def _aside(self) -> list[int]:
        return [] if self.plan.columns else self.plan.set_aside

    def _shown(self, grid: Grid) -> Grid:
        grid = grid.from_line(self.plan.top).above_line(self.plan.bottom)
        if self.plan.short_header:
            grid = attrs.evolve(grid, columns=grid.columns + (grid.owners == 0).astype(np.int32))
        if self._aside:
            grid = grid.only(~np.isin(grid.columns, self._aside))
            closed_up = grid.columns - np.searchsorted(self._aside, grid.columns).astype(np.int32)
            grid = attrs.evolve(grid, columns=closed_up)
        if not len(grid):
            raise InputError("holds nothing but the columns that were set aside")
        return grid
