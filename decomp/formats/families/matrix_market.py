"""Matrix Market: the listed cells of a sparse matrix, or all cells, column by column."""

import re

import numpy as np
from numpy.typing import NDArray

from decomp.errors import InputError
from decomp.formats.cells.matrix import Matrix
from decomp.formats.cells.sized import contradiction, from_one, header_sizes
from decomp.formats.cells.source import Source
from decomp.formats.cells.values import (
    number,
)
from decomp.formats.cells.verdicts import Judge, Presence
from decomp.formats.format import VALUES, Format, Holds
from decomp.formats.options import spell
from decomp.formats.problems import FileError, LineError
from decomp.formats.source.grid import Grid
from decomp.formats.source.sample import words
from decomp.primitives.arrays import IntArray

_BANNER = (
    r"(?i)%%?MatrixMarket\s+matrix\s+(coordinate|array)"
    r"\s+(pattern|(?:unsigned-)?integer|real|double)\s+(general|symmetric|skew-symmetric)\s"
)
_Places = NDArray[np.integer]


def market_matrix(source: Source, *, weighted: bool) -> Matrix:
    """Where cells are `weighted`, as in a graph, any number but 0 is present."""
    storage, field, symmetry = _banner(source, weighted)
    grid = source.grid()
    height, width, *_ = header_sizes(grid, 0, 2, "ROWS COLUMNS")
    names = from_one(source, height, "rows"), from_one(source, width, "columns")
    if symmetry != "general" and height != width:
        raise LineError(grid.lines[0], f"a {symmetry} matrix must be square")
    if storage == "array":
        rows, columns = _array_places(grid, height, width, symmetry)
    else:
        rows, columns = _listed_places(grid, field)
    if field != "pattern":
        present = _present(source, grid.rows(1), rows.astype(np.int64) * width + columns, weighted)
        rows, columns = rows[present], columns[present]
    if symmetry != "general":
        rows, columns = np.concatenate([rows, columns]), np.concatenate([columns, rows])
    return Matrix.of(rows, columns, *names)


def _banner(source: Source, weighted: bool) -> list[str]:
    found, plan = re.match(_BANNER, source.content.head), source.plan
    if not found or (found[1].lower(), found[2].lower()) == ("array", "pattern"):
        others = ["edges"] if weighted else ["table", "pairs"]
        raise FileError(
            "does not begin like '%%MatrixMarket matrix coordinate real general', "
            "as a Matrix Market file of real numbers does",
            *({"format": name} for name in others if not source.content.head.startswith("%%")),
        )
    storage, field, symmetry = banner = [word.lower() for word in found.groups()]
    for name in VALUES:
        if field == "pattern" and name in plan.given:
            raise InputError(f"is a pattern without values, so {spell(name)} does not apply")
    if symmetry == "skew-symmetric" and (not weighted or plan.threshold or plan.present):
        raise InputError("is skew-symmetric, which can be read only as a graph, with no threshold")
    source.notes.append(f"{storage} {field} {symmetry}")
    return banner


def _listed_places(grid: Grid, field: str) -> tuple[_Places, _Places]:
    height, width, promised, *_ = header_sizes(grid, 0, 3, "ROWS COLUMNS ENTRIES")
    body = grid.rows(1)
    if len(body) != promised:
        raise contradiction(grid, promised, len(body), "entries")
    if field == "pattern":
        body.check_sizes([2], "a row and a column")
    else:
        body.check_sizes([3], "a row, a column and a value")
    firsts = body.starts[:-1].astype(np.intp)
    rows = body.numbers_from_one(firsts, height, "row")
    return rows, body.numbers_from_one(firsts + 1, width, "column")


def _array_places(grid: Grid, height: int, width: int, symmetry: str) -> tuple[_Places, _Places]:
    """Of a symmetric matrix, only the lower triangle is written; of a skew one, no diagonal."""
    gap = int(symmetry == "skew-symmetric")
    promised = height * width if symmetry == "general" else height * (height + 1 - 2 * gap) // 2
    if len(grid) - 1 != promised:
        raise contradiction(grid, promised, len(grid) - 1, "values")
    grid.rows(1).check_sizes([1], "one value")
    if symmetry == "general":
        columns, rows = np.divmod(np.arange(promised), max(1, height))
    else:
        columns, rows = np.triu_indices(height, gap)
    return rows, columns


def _present(source: Source, body: Grid, cells: _Places, weighted: bool) -> NDArray[np.bool_]:
    """The verdict on each entry. The entries of one cell add up, and the first stands for all."""
    judge = Judge(source, weighted=weighted)
    codes, distinct = body.cells[body.starts[1:] - 1].numbered()
    codes, texts = _summed(codes, list(distinct.values), cells, once=not source.plan.threshold)
    used = np.flatnonzero(np.bincount(codes))
    by_code = np.zeros(len(texts), np.uint8)
    by_code[used] = [judge(texts[code]) for code in used.tolist()]
    verdicts = by_code[codes]
    for row in np.flatnonzero(np.isin(verdicts, (Presence.UNSETTLED, Presence.BLANK)))[:1]:
        raise judge.fault(body.lines[row], "the entry", texts[codes[row]])
    judge.account(int(np.count_nonzero(verdicts == Presence.UNDER)))
    return np.asarray(verdicts == Presence.PRESENT)


def _summed(
    codes: IntArray, texts: list[str], cells: _Places, *, once: bool
) -> tuple[IntArray, list[str]]:
    """With the sum at the first entry of a cell and 0 at the others; a repeated 1 counts `once`."""
    order = np.argsort(cells, kind="stable")
    firsts = np.flatnonzero(np.diff(cells[order], prepend=-1))
    if len(firsts) == len(cells):
        return codes, texts
    values = np.array(list(map(number, texts)))[codes[order]]
    sizes = np.diff(firsts, append=len(cells))
    with np.errstate(all="ignore"):
        sums = np.add.reduceat(values, firsts)
    marks = np.logical_and.reduceat((values == 0) | (values == 1), firsts)
    added = (sizes > 1) & np.isfinite(sums) & ~(marks & once)
    distinct, places = np.unique(sums[added], return_inverse=True)
    codes[order[np.repeat(added, sizes)]] = len(texts)
    codes[order[firsts[added]]] = len(texts) + 1 + places
    return codes, [*texts, "0", *(f"{value:.15g}" for value in distinct.tolist())]


MATRIX_MARKET = Format(
    name="mtx",
    title="Matrix Market",
    holds=Holds.FAMILY,
    read=lambda source: market_matrix(source, weighted=False).family(),
    options=VALUES,
    extensions=(".mtx",),
    signature=r"(?i)%%?MatrixMarket",
    dialect=words("%"),
)
