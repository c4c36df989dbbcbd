"""Whether a row is a header: by its words, or by how it differs from the rows below."""

import re

import numpy as np

from decomp.formats.cells.values import Kind, is_number, kind_of
from decomp.formats.guessing.view import counts_rows, is_distinct
from decomp.formats.problems import Doubt, both
from decomp.formats.source.grid import Grid
from decomp.inputs.names import named_ends

_SET_NOUNS = "set|(?:ortho)?group|term|pathway|complex|cluster|category"
_NOUNS = (
    "source|target|from|to|src|dst|tail|head|name|id|symbol|weight|score|parent|child|tf|regulator"
    f"|bait|prey|element|member|item|species|sample|genome|taxon|site|go|stable|accession|{_SET_NOUNS}"
)
_NUMBERED_NOUNS = "node|vertex|gene|protein|interactor|id|name"
_SIDES = re.compile(r"(?i:^(?:from|to|source|target|home|away))|[12AB]$|(?<=_)[ab]$")
_UNSHARED_BY_CHANCE = 0.0025  # the odds that a first set shares no member with the rest
_COLUMNS_JUDGED = 20


def twin_of(header: list[str], column: int) -> int | None:
    """A later column with the same name but for its 1 or 2, A or B, from or to, and the like."""
    stems = [_SIDES.sub("", name).lower() if _SIDES.search(name) else None for name in header]
    twins = (each for each in range(column + 1, len(header)) if stems[each] == stems[column])
    return next(twins, None) if column < len(header) and stems[column] is not None else None


def names_sets(heading: str) -> bool:
    """Whether it is like ``pathway``."""
    return re.search(_SET_NOUNS, heading.lower()) is not None


def names_members(heading: str) -> bool:
    """Whether it is like ``gene``."""
    return re.search("gene|protein|member|element|item|symbol", heading.lower()) is not None


def is_header(cells: list[str], below: Grid) -> bool:
    """Whether `cells` are words that headers use, or words above a column of numbers."""
    filled = [cell for cell in cells if cell]
    if cells == ["", *map(str, range(len(cells) - 1))] and len(cells) > 2:  # as pandas writes it
        return counts_rows(below)
    if len(filled) < 2 or any(map(is_number, filled)):
        return False
    below = below.without_rows_like(cells)
    texts = set(below.cells.texts())
    if texts.intersection(filled[:2]):
        return False
    numbered_rows = not cells[0] and _holds_numbers(below, 0)
    stem = filled[0].rstrip("12AB").lower()  # as in Partner_1 and Partner_2
    twins = twin_of(cells, 0) == 1 and len(stem) > 2 and not any(stem in t.lower() for t in texts)
    if (
        numbered_rows
        or twins
        or named_ends(cells)
        or all(is_heading(cell, texts) for cell in filled[:2])
    ):
        return True
    return any(
        kind_of(cell) == Kind.TEXT and _holds_numbers(below, column)
        for column, cell in enumerate(cells[:_COLUMNS_JUDGED])
    )


def is_heading(cell: str, below: set[str]) -> bool:
    """``gene1`` is a heading unless ``gene3`` or the like is among the names `below`."""
    word = re.sub(r"[\W_]", "", cell.lower())
    if numbered := re.fullmatch(rf"({_NUMBERED_NOUNS})[12ab]", word):
        return not any(text.lower().startswith(numbered[1]) for text in below)
    return re.fullmatch(rf"(?:{_NOUNS}|{_NUMBERED_NOUNS}){{1,3}}s?", word) is not None


def _holds_numbers(rows: Grid, column: int) -> bool:
    texts = [text for text in rows.column(column).texts() if kind_of(text) != Kind.UNKNOWN]
    return bool(texts) and all(map(is_number, texts))


def stands_out(grid: Grid, first_member: int = 0, *, lists: bool = False) -> bool:
    """Whether the first row of some sets shares nothing with the others, and not by chance.

    A header is as wide as any row, unless the rows were `lists` in one cell.
    """
    cells = grid.row(0)
    names = [cell for cell in cells[first_member:] if cell]
    below = grid.rows(1).without_rows_like(cells)
    others = below.cells[below.columns >= first_member]
    if not names or not len(others) or below.cells.among(names[:_COLUMNS_JUDGED]).any():
        return False
    numbers, texts = others.numbered()
    if not texts.index.keys().isdisjoint(names):
        return False
    if len(cells) > 1 and all(is_heading(cell, set(texts.values)) for cell in cells[:2]):
        return True
    spans = len(names) == 1 if lists else grid.sizes[0] == grid.sizes.max()
    alone = np.mean(np.bincount(numbers)[numbers] == 1)
    return bool(spans and alone ** len(names) < _UNSHARED_BY_CHANCE)


def header_doubt(line: int) -> Doubt:
    """The doubt about a first line that was taken for data."""
    return Doubt(f"line {line} was read as data, but may be a header", both("header"))


def record_header(rows: Grid) -> int | None:
    """The row that heads the records which make up the rest, below any preamble."""
    widest = np.maximum.accumulate(rows.widths[::-1])[::-1]
    usual = widest[len(rows) // 2]
    spanning = (rows.sizes >= max(2, usual - 1)) & (widest <= rows.widths + 1)
    for row in np.flatnonzero(spanning).tolist():
        fits = rows.widths[row] <= usual or not rows.rows(len(rows) // 2).is_even or row < 2
        if fits and row + 1 < len(rows):
            cells, below = (list(filter(None, rows.row(each))) for each in (row, row + 1))
            above_words = is_distinct(cells) and _are_mostly_words(below)
            return int(row) if _are_mostly_words(cells) or above_words else None
    return None


def _are_mostly_words(cells: list[str]) -> bool:
    return 2 * sum(map(is_number, cells)) < len(cells)
