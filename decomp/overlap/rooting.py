"""Roots for a forest that is given as a list of edges.

Leaves are peeled off until one node of each tree is left. A node keeps only its degree and the
XOR of its neighbours: once the degree is 1, that XOR is the last neighbour, its parent. So no
adjacency lists are built, and the whole costs O(nodes).
"""

from decomp.overlap.matrix import SortedMatrix
from decomp.overlap.maxima import maxima_by_ancestors
from decomp.overlap.sweep import ClassSweep
from decomp.primitives.arrays import Ints, blank, checkpoint, filled, gather
from decomp.primitives.rows import Rows, grouped


class RootedForest:
    """`parent` of each node, -1 at a root, and `top_down`: all nodes, each after its parent.

    >>> from decomp.primitives.arrays import as_ints
    >>> forest = rooted(as_ints([0, 2, 2, 1]), 4)
    >>> list(forest.parent), forest.path(0, 1)
    ([2, 2, -1, -1], [0, 2, 1])
    """

    def _peel(self, ends: Ints, size: int) -> None:
        degree = filled(size, 0)
        parent = filled(size, 0)
        for end in range(len(ends)):
            degree[ends[end]] += 1
            parent[ends[end]] ^= ends[end ^ 1]

        queue = blank(size)  # filled from the back, so that it ends up top-down
        free = size
        for node in range(size):
            if degree[node] <= 1:
                free -= 1
                queue[free] = node
        self._rank = blank(size)
        for rank in range(size - 1, -1, -1):
            if rank % 1024 == 1023:
                checkpoint()
            node = queue[rank]
            self._rank[node] = rank
            if degree[node] == 0:
                parent[node] = -1
                continue
            above = parent[node]
            parent[above] ^= node
            degree[above] -= 1
            if degree[above] == 1:
                free -= 1
                queue[free] = above
        self.parent, self.top_down = parent, queue

    def path(self, start: int, end: int) -> list[int]:
        """The nodes from `start` to `end`, which are in one tree. O(their number)."""
        rising, falling = [start], [end]
        while start != end:
            if self._rank[start] > self._rank[end]:
                start = self.parent[start]
                rising.append(start)
            else:
                end = self.parent[end]
                falling.append(end)
        falling.pop()
        return rising + falling[::-1]


def rooted(ends: Ints, size: int) -> RootedForest:
    """The forest on `size` nodes whose edges are each two of `ends`."""
    forest = RootedForest()
    forest._peel(ends, size)
    return forest


def class_walks(family: Rows) -> Rows:
    """A row for each overlap class, with each set after one that it overlaps.

    The classes go by their largest sets, which puts each after all whose supports hold its own:
    it lies within a single atom of theirs, and so within one of their sets.
    """
    matrix = SortedMatrix(family)
    sweep = ClassSweep(matrix, maxima_by_ancestors(matrix))
    labels, largest_first = sweep.labels, matrix.largest_first
    forest = rooted(sweep.forest(), family.count)
    turn = filled(len(labels), -1)
    classes = 0
    for rank in range(len(labels)):
        label = labels[largest_first[rank]]
        if turn[label] < 0:
            turn[label] = classes
            classes += 1
    turns = gather(turn, gather(labels, forest.top_down))
    return grouped(turns, forest.top_down, classes, len(labels))
