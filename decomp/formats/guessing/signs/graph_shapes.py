"""The signs that cells hold a graph as something other than a list of edges."""

import numpy as np

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.cells.values import Kind, is_number, kind_of, number
from decomp.formats.guessing.signs.table_signs import is_sized_table
from decomp.formats.guessing.view import MOST_TITLES, View, find_margin, inner_texts
from decomp.formats.options import SPACES
from decomp.formats.problems import FileError
from decomp.formats.source.grid import SAMPLE, Grid

_SIF_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}


def is_named_table(view: View) -> bool:
    """Whether an option, a line of sizes or the same names on rows and columns show a table."""
    if view.plan.row_names is not None or is_sized_table(view):
        return True
    return _names_its_rows(view.whole, find_margin(view.whole))


def _names_its_rows(grid: Grid, margin: int) -> bool:
    """Whether a row near the top lists the first cells of all the rows below it."""
    for row in range(min(MOST_TITLES, len(grid) - 2)):
        corner, *names = grid.row(row)[margin:] or [""]
        if len(names) == len(grid) - row - 1 and (len(names) > 2 or not corner):
            below = grid.rows(row + 1)
            values = all(kind_of(text) != Kind.TEXT for text in inner_texts(below, margin))
            if (values or not corner) and set(names) == set(below.column(margin).texts()):
                return True
    return False


def is_matrix(view: View) -> bool:
    """Whether the cells are values, in a square or in rows too long for edges."""
    grid, margin = view.whole, find_margin(view.whole)
    sample = grid.rows(0, SAMPLE)
    middle = len(sample) // 2
    width = int(sample.widths[middle]) - margin
    if width < 3:
        return False
    if len(grid) == 1:
        return margin > 0  # the header of a table that has lost its rows
    if Kind.TEXT in map(kind_of, inner_texts(sample.rows(min(MOST_TITLES, middle)), margin)):
        return False
    full_rows = int(np.count_nonzero(grid.sizes == width))
    square, wide = abs(full_rows - width) <= 1, width > MOST_EDGE_COLUMNS
    counts = Kind.NUMBER in map(kind_of, inner_texts(sample.rows(1), margin))
    if wide:
        are_named = not any(map(is_number, sample.column(margin).texts()))
        return square or not counts or are_named or _has_idle_ends(sample, margin)
    if counts and len(grid) == full_rows == width and _may_be_weights(grid):
        cause = "is a square of numbers, which may be a matrix or weighted edges"
        raise FileError(cause, {"format": "table"}, {"format": "edges"})
    return square and not counts


def _has_idle_ends(sample: Grid, margin: int) -> bool:
    """Whether the first two columns after the numbers of the rows are 0 too often for ends."""
    zeros = sample.cells.among(["0"]) & np.isin(sample.columns, [margin + 1, margin + 2])
    in_rows = np.bincount(sample.owners[zeros])
    if not sample.row(0)[0]:  # a blank corner, so the first column is no end
        return 2 * int(np.count_nonzero(in_rows)) > len(sample)
    return 4 * int(np.count_nonzero(in_rows == 2)) > len(sample)


def _may_be_weights(square: Grid) -> bool:
    """Whether a square of numbers is symmetric, or has zeros where edges would have weights."""
    cells = np.reshape([number(text) for text in square.cells.texts()], (len(square), -1))
    return not np.isnan(cells).any() and (np.array_equal(cells, cells.T) or not cells[:, 2:].all())


def is_metis(view: View) -> bool:
    """Whether the first row gives the numbers of vertices and edges of the uneven rows below."""
    grid = view.whole
    sizes: list[int] = grid.rows(0, 1).cells.integers().tolist()
    if len(set(grid.sizes[1:SAMPLE].tolist())) < 2 or len(sizes) < 2 or sizes[0] < len(grid) - 1:
        return False
    vertices, edges, code, weights = (*sizes, *[0, 1][len(sizes) - 2 :])[:4]
    before = code // 100 + code // 10 % 10 * weights  # the numbers before a vertex's neighbours
    return len(grid.cells) - len(sizes) == vertices * before + 2 * edges * (1 + code % 10)


def is_sif(view: View) -> bool:
    """Whether the second column holds only Cytoscape's usual kinds of edge."""
    sample = view.first
    kinds = set(sample.column(1).texts())
    spaced = view.plan.delimiter in ("\t", SPACES)
    return spaced and bool(kinds) and kinds <= _SIF_KINDS and 2 not in sample.sizes
