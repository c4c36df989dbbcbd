"""hMETIS hypergraphs: ``SETS ELEMENTS [CODE]``, and then the elements of a set on each line."""

import numpy as np

from decomp.formats.cells.matrix import Matrix
from decomp.formats.cells.names import weights_in
from decomp.formats.cells.sized import contradiction, from_one, header_sizes
from decomp.formats.cells.source import Source
from decomp.formats.format import Format, Holds
from decomp.formats.problems import LineError
from decomp.formats.source.sample import words
from decomp.inputs.family import SetFamily

_CODES = (0, 1, 10, 11)  # the last digit gives each set a weight, the first each element


def hmetis(source: Source) -> SetFamily:
    """The weights of sets are kept, and those of elements passed over."""
    grid = source.grid()
    count, width, *more = header_sizes(grid, 0, 2, "SETS ELEMENTS", {"format": "sets"})
    code = more[0] if more else 0
    if code not in _CODES or more[1:]:
        raise LineError(grid.lines[0], "after its two sizes, the header may only have 1, 10 or 11")
    if len(grid) - 1 != count + width * (code // 10):
        raise contradiction(grid, count + width * (code // 10), len(grid) - 1, "lines")
    grid.rows(1 + count).check_sizes([1], "the weight of an element")
    body, weighted = grid.rows(1, 1 + count), code % 10
    names, elements = from_one(source, count, "sets"), from_one(source, width, "elements")
    cells = np.flatnonzero(body.columns >= weighted)
    numbers = body.numbers_from_one(cells, width, "vertex")
    weights = weights_in(source, body, 0) if weighted else None
    return Matrix.of(body.owners[cells], numbers, names, elements).family(weights)


HMETIS = Format(
    name="hmetis",
    title="hMETIS",
    holds=Holds.FAMILY,
    read=hmetis,
    extensions=(".hgr",),
    dialect=words("%"),
)
