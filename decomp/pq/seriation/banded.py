"""Shift and invert, for a table that is a long and narrow band.

Join each row of the table to its columns, by edges that weigh as the scaled cells do. With A the
matrix of that graph, the inverse of I - A has the same eigenvectors as averaging has, but those
near 1 lie far apart. In breadth-first order every edge of a band is short, so I - A is block
tridiagonal, and elimination takes time linear in its length.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from decomp.primitives.arrays import IntArray, as_ints, inverse
from decomp.primitives.rows import grouped

Floats: TypeAlias = NDArray[np.float64]
Operator: TypeAlias = Callable[[Floats], Floats]

_SHIFT = 1e-13  # since the constant has the eigenvalue 1 exactly
_LEAST_BLOCK = 24
_FREE_CELLS, _CELLS_AN_ENTRY = 2**18, 16  # of the blocks, so that memory follows the entries


def banded_inverse(
    rows: NDArray[np.intp], columns: NDArray[np.intp], cells: Floats
) -> Operator | None:
    """The part of the inverse that acts on the columns; None if the table is no narrow band."""
    width = int(columns.max()) + 1
    places = inverse(_breadth_first(rows + width, columns))
    early, late = np.sort([places[rows + width], places[columns]], axis=0)
    reach = int((late - early).max())
    if len(places) * reach > _FREE_CELLS + _CELLS_AN_ENTRY * len(cells):
        return None
    size = max(reach, _LEAST_BLOCK)
    count = -(-len(places) // size)
    pivots, below = np.zeros((2, count, size, size))
    for blocks, kept in (
        (pivots, late // size == early // size),
        (below, late // size > early // size),
    ):
        blocks[late[kept] // size, late[kept] % size, early[kept] % size] = -cells[kept]
    for at in range(count):  # afterwards each pivot is inverted
        pivot = pivots[at] + pivots[at].T + (1 + _SHIFT) * np.eye(size)
        pivots[at] = np.linalg.inv(pivot - below[at] @ pivots[at - 1] @ below[at].T)

    def solve(vector: Floats) -> Floats:
        parts = np.zeros((count, size))
        parts.ravel()[places[:width]] = vector
        for at in range(count):
            parts[at] = pivots[at] @ (parts[at] - below[at] @ parts[at - 1])
        for at in range(count - 1, 0, -1):
            parts[at - 1] -= pivots[at - 1] @ (parts[at] @ below[at])
        return parts.ravel()[places[:width]]

    return solve


def _breadth_first(tails: NDArray[np.intp], heads: NDArray[np.intp]) -> IntArray:
    count = int(tails.max()) + 1
    graph = grouped(
        as_ints(np.append(tails, heads)), as_ints(np.append(heads, tails)), count, count
    )
    order, seen = [0], {0}
    for vertex in order:
        new = [each for each in graph.row(vertex) if each not in seen]
        order += new
        seen.update(new)
    return np.array(order, np.int32)
