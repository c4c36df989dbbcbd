"""The paper's intermediate results, each on its own."""

from collections.abc import Callable

import numpy as np

from decomp.inputs.family import FamilyLike, as_family
from decomp.inputs.names import Name
from decomp.overlap.engine import Method, find_maxima
from decomp.overlap.matrix import SortedMatrix
from decomp.overlap.sweep import dahlhaus_edges, subgraph_edges
from decomp.primitives.arrays import IntArray, Ints, as_ints, gather, identity
from decomp.primitives.rows import Rows, grouped, tidy_rows


def column_partition(family: FamilyLike) -> tuple[tuple[Name, ...], ...]:
    """The paper's P_f: the elements, grouped by the sets that hold them.

    The groups are in lexicographic order of their columns when the sets go from largest to
    smallest, ties by position.

    >>> column_partition(["abc", "cd"])
    (('d',), ('a', 'b'), ('c',))
    """
    family = as_family(family)
    width = family._rows.width
    parts = grouped(as_ints(column_ranks(family._rows)), identity(width), width, width)
    return tuple(family._elements.pick(part) for part in parts.lists() if part)


def column_ranks(family: Rows) -> IntArray:
    """For each element, the place of its part in P_f."""
    matrix = SortedMatrix(family)
    ends_part = np.asarray(matrix.parted_by) < family.count
    return np.asarray(gather(as_ints(ends_part.cumsum() - ends_part), matrix.column_of))


def max_overlaps(family: FamilyLike, *, method: Method = "refinement") -> IntArray:
    """For each set X, the position of Max(X), or -1.

    Max(X) is the largest set that overlaps X and is no smaller than X; of equals, the first.
    The methods are the paper's Sections 3.2 and 3.1, and give the same answer.

    >>> max_overlaps(["ab", "bcd", "de"]).tolist()
    [1, -1, 1]
    """
    matrix = SortedMatrix(as_family(family)._rows)
    maxima, position = np.asarray(find_maxima(matrix, method)), np.asarray(matrix.largest_first)
    result = np.empty_like(maxima)
    result[position] = np.where(maxima < 0, -1, position[maxima])
    return result


def dahlhaus_graph(family: FamilyLike) -> IntArray:
    """Dahlhaus's graph: at most |F| pairs of positions, whose components are the classes.

    The two sets of a pair need not overlap. Pairs are distinct and sorted.

    >>> dahlhaus_graph(["ab", "bc", "cd"]).tolist()
    [[0, 1], [1, 2]]
    """
    return _distinct_pairs(family, dahlhaus_edges)


def overlap_subgraph(family: FamilyLike) -> IntArray:
    """Section 4: at most |F| + m pairs of overlapping sets, whose components are the classes.

    Pairs hold positions, and are distinct and sorted.

    >>> overlap_subgraph(["ab", "ab", "bc"]).tolist()
    [[0, 2], [1, 2]]
    """
    return _distinct_pairs(family, subgraph_edges)


def _distinct_pairs(family: FamilyLike, sweep: Callable[[SortedMatrix, Ints], Ints]) -> IntArray:
    matrix = SortedMatrix(as_family(family)._rows)
    ends, count = sweep(matrix, find_maxima(matrix, "refinement")), matrix.rows.count
    del matrix
    first, second = np.asarray(ends).reshape(-1, 2).T
    lower, higher = as_ints(np.minimum(first, second)), as_ints(np.maximum(first, second))
    pairs = tidy_rows(lower, higher, count, count)
    return np.column_stack([pairs.owners(), pairs.members])
