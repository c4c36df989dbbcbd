"""Max(X): the first row of the sorted matrix that overlaps X, if it is at least as large as X.

Both methods rest on one lemma. The first row that holds some of X but not all has a 0 in X's
leftmost column and a 1 in its rightmost: it is the row whose split parted those two columns. If
it is no smaller than X, it overlaps X and is Max(X). Both return -1 where Max is undefined.
"""

from decomp.overlap.matrix import SortedMatrix
from decomp.primitives.arrays import Ints, blank, checkpoint, filled, gather, identity
from decomp.primitives.minima import range_minima
from decomp.primitives.rows import grouped
from decomp.primitives.sorting import counting_sort


def maxima_by_refinement(matrix: SortedMatrix) -> Ints:
    """Section 3.2: replay the splits, and see whose ends each one parts.

    A row waits at its rightmost column, in a list sorted by leftmost column. A split visits
    only the columns that it cuts off, which lie in the splitting row, and pops the rows that
    begin further left. Each row is popped once, so the total is O(n + |F|).
    """
    count, width = matrix.proper, matrix.rows.width  # the others have no two ends to part
    lefts = matrix.leftmost[:count]
    by_left = counting_sort(lefts, identity(count), filled(width + 1, 0))
    waiting = grouped(gather(matrix.rightmost, by_left), by_left, width, count)
    leftmost = gather(matrix.leftmost, waiting.members)
    head = blank(width + 1)
    head[:] = waiting.starts

    parted_by = filled(matrix.rows.count, -1)
    gaps = counting_sort(matrix.parted_by, identity(width), filled(matrix.rows.count + 2, 0))
    for split in range(width):
        if split % 1024 == 1023:
            checkpoint()
        gap = gaps[split]
        row = matrix.parted_by[gap]
        for column in range(gap + 1, width if row < matrix.rows.count else 0):
            entry = head[column]
            while entry < waiting.starts[column + 1] and leftmost[entry] <= gap:
                parted_by[waiting.members[entry]] = row
                entry += 1
            head[column] = entry
            if matrix.parted_by[column] < row:  # the end of the part that was split
                break
    return _unless_smaller(matrix, parted_by)


def maxima_by_ancestors(matrix: SortedMatrix) -> Ints:
    """Section 3.1: look up the lowest common ancestor of X's two ends in Dahlhaus's tree.

    That tree has a node between each two neighbouring columns, at the row that parted them, and
    higher nodes above lower ones. So the ancestor is the least such row between the two ends.
    """
    return _unless_smaller(
        matrix, range_minima(matrix.parted_by, matrix.leftmost, matrix.rightmost)
    )


def _unless_smaller(matrix: SortedMatrix, parted_by: Ints) -> Ints:
    """Strike out each row that parted the ends of a larger one."""
    for row in range(matrix.rows.count):
        parted_by[row] = -1 if parted_by[row] > matrix.last_as_large[row] else parted_by[row]
    return parted_by
