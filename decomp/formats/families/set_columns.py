"""A set in each column: below its name, or below a name and a description (GMX)."""

import numpy as np

from decomp.errors import InputError
from decomp.formats.cells.matrix import Matrix
from decomp.formats.cells.names import check_flaws, foot_padding, members
from decomp.formats.cells.source import Source
from decomp.formats.format import CELLS, Format, Holds
from decomp.formats.options import SPACES
from decomp.formats.problems import LineError
from decomp.formats.source.grid import Grid
from decomp.formats.source.sample import Dialect
from decomp.inputs.family import SetFamily
from decomp.inputs.names import Names
from decomp.wording import counted


def set_columns(source: Source) -> SetFamily:
    """The first row names the sets, unless the plan has no header."""
    grid = source.grid().from_line(source.plan.top)
    if source.plan.delimiter == SPACES:
        for row in np.flatnonzero(grid.sizes < grid.sizes[0])[:1]:
            raise LineError(
                grid.lines[row],
                "spaces do not show which columns are empty; put tabs or commas between the cells",
            )
    return _family(source, grid, int(bool(source.plan.header)))


def gmx(source: Source) -> SetFamily:
    """Gene sets in columns. The line below the names describes them, and may be blank."""
    grid = source.grid()
    return _family(source, grid, int(np.count_nonzero(grid.lines <= grid.lines[0] + 1)))


def _family(source: Source, grid: Grid, top: int) -> SetFamily:
    body, aside = grid.rows(top), source.plan.set_aside
    if not len(body):
        raise InputError("has names of sets, but no members below them")
    padding = foot_padding(body)
    if padding.any() and source.plan.na_values is None:
        source.doubt(
            f"left out {counted(int(padding.sum()), 'cell')} like NA at the foot of the columns, "
            "as padding; if they are members, move them up",
            {"na_values": sorted(set(body.cells[padding].texts()))},
        )
    elif source.plan.na_values is not None:
        padding[:] = False
    used = np.setdiff1d(grid.columns[: grid.sizes[0]] if top else body.columns, aside)
    names = Names.positions(len(used))
    if top:
        heads = np.flatnonzero(np.isin(grid.columns[: grid.sizes[0]], used))
        check_flaws(source, grid, heads)
        names = Names(tuple(grid.cells[heads].texts()))
    wanted = ~np.isin(body.columns, aside)
    if len(stray := np.flatnonzero(wanted & ~np.isin(body.columns, used))):
        skip = {"skip_columns": (np.unique(body.columns[stray]) + 1).tolist()}
        raise body.error(stray[0], "stands in a column without a name", skip, {"header": False})
    cells, numbers, elements = members(source, body, np.flatnonzero(wanted & ~padding))
    return Matrix.of(np.searchsorted(used, body.columns[cells]), numbers, names, elements).family()


SET_COLUMNS = Format(
    name="set-columns",
    title="a set in each column",
    holds=Holds.FAMILY,
    read=set_columns,
    options=(*CELLS, "split"),
    layout="columns",
)
GMX = Format(
    name="gmx",
    title="GMX",
    holds=Holds.FAMILY,
    read=gmx,
    options=("skip_columns", "keep_columns", "na_values", "missing", "split"),
    extensions=(".gmx",),
    dialect=Dialect(delimiter="\t", quotes=False),
    layout="gmx",
)
