"""The rows of a list of pairs, and the two cells of each."""

import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.names import check_flaws, is_missing
from decomp.formats.cells.source import Source
from decomp.formats.cells.verdicts import Judge, Presence
from decomp.formats.options import spell
from decomp.formats.problems import FileError
from decomp.formats.source.grid import Grid
from decomp.wording import counted

_SKIP = {"missing": "absent"}


def pair_cells(
    source: Source, body: Grid, columns: tuple[int, int]
) -> tuple[Grid, NDArray[np.intp], NDArray[np.intp]]:
    """The rows of `body` that count, and the first and the second cell of each."""
    plan = source.plan
    if plan.na_values or source.content.is_workbook:
        gone = is_missing(source, body.cells) & np.isin(body.columns, columns)
        for cell in np.flatnonzero(gone & (plan.missing != "absent"))[:1]:
            check_flaws(source, body, np.array([cell]))
            raise body.error(cell, "is a missing value, but a pair needs two", _SKIP)
    else:
        gone = np.zeros(len(body.cells), np.bool_)
    if plan.missing == "absent":
        held = np.bincount(body.owners[np.isin(body.columns, columns) & ~gone], None, len(body))
        body = _kept(source, body, held == 2, "incomplete row")
    if plan.present:
        body = _kept(source, body, _are_present(source, body, columns), "absent pair")
    first, second = (body.whole_column(column, "a pair needs two", _SKIP) for column in columns)
    check_flaws(source, body, np.append(first, second))
    return body, first, second


def _kept(source: Source, body: Grid, rows: NDArray[np.bool_], what: str) -> Grid:
    if not rows.any():
        raise FileError("no row holds a pair", {"columns": (1, 2)})
    source.notes.append(f"{counted(int(np.count_nonzero(~rows)), what)} skipped")
    return body.only(rows[body.owners])


def _are_present(source: Source, body: Grid, columns: tuple[int, int]) -> NDArray[np.bool_]:
    """The verdicts on the one column that is neither of the pair nor set aside."""
    plan, judge = source.plan, Judge(source, weighted=False)
    used = np.flatnonzero(np.bincount(body.columns))
    others = np.setdiff1d(used, [*columns, *plan.set_aside]).tolist()
    if len(others) != 1:
        cause = (
            f"{spell('present')} judges the one column beside a pair, but there are {len(others)}"
        )
        skips = ([column + 1 for column in others if column != kept] for kept in others[::-1])
        raise FileError(cause, *({"skip_columns": skip} for skip in skips))
    cells = np.flatnonzero(body.columns == others[0])
    codes, texts = body.cells[cells].numbered()
    verdicts = np.array(list(map(judge, texts.values)))[codes]
    for cell in cells[verdicts == Presence.UNSETTLED][:1]:
        line = body.lines[body.owners[cell]]
        raise judge.fault(line, f"column {others[0] + 1}", body.cells.text(cell))
    judge.account(0)
    return np.isin(np.arange(len(body)), body.owners[cells[verdicts == Presence.PRESENT]])
