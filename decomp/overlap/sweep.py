"""Sparse graphs whose components are the overlap classes, from one sweep over the rows.

Dahlhaus's lemma: a set Y that meets X, with |X| <= |Y| <= |Max(X)|, overlaps X or Max(X).
So the sweep goes from small sets to large, and keeps for each column its *anchor*: the set X
seen so far through that column whose Max is largest. The anchor stands for the paper's list
SL, and *catches* every Y no larger than its Max. One look per entry makes O(n + |F|).
"""

from decomp.overlap.matrix import SortedMatrix
from decomp.overlap.maxima import maxima_by_ancestors
from decomp.primitives.arrays import Ints, blank, checkpoint, field, filled
from decomp.primitives.cache import prefetch
from decomp.primitives.rows import Rows
from decomp.primitives.union_find import UnionFind

_AHEAD = 32


class Sweep:
    """One sweep, for one of the three graphs.

    Edges are returned flat, each as the positions of two sets in the family.
    """

    def __init__(self, family: Rows) -> None:
        self.matrix = SortedMatrix(family)
        self._rows = self.matrix.rows
        self._maxima = maxima_by_ancestors(self.matrix)
        columns = filled(4 * self._rows.width, self._rows.count)
        self._reach = field(columns, 0, 4)  # the anchor's Max; at first, beyond the last row
        self._anchor = field(columns, 1, 4)
        self._tree = field(columns, 2, 4)  # at, or near, the leader of the anchor's class
        self._latest = field(columns, 3, 4)  # the last row to mark the column
        self._marked = -1
        self._filled = 0

    def dahlhaus_graph(self) -> Ints:
        """Section 2: join each set caught at a column to the set before it there."""
        rows = self._rows
        self._edges = blank(2 * len(rows.members))
        for row in range(rows.count - 1, -1, -1):
            if row % 1024 == 1023:
                checkpoint()
            for entry in range(rows.starts[row], rows.starts[row + 1]):
                if self._catches(rows.members[entry], row):
                    self._add_edge(self._latest[rows.members[entry]], row)
                self._offer_anchor(rows.members[entry], row)
            self._mark(row)
        return self._by_position()

    def subgraph(self) -> Ints:
        """Section 4: join each set to its Max, and to one it overlaps wherever it is caught."""
        rows = self._rows
        self._edges = blank(2 * (len(rows.members) + rows.count))
        for row in range(rows.count - 1, -1, -1):
            if row % 1024 == 1023:
                checkpoint()
            if self._maxima[row] >= 0:
                self._add_edge(row, self._maxima[row])
            for entry in range(rows.starts[row], rows.starts[row + 1]):
                column = rows.members[entry]
                if self._catches(column, row):
                    self._add_edge(self._overlapped(self._anchor[column], row), row)
                self._offer_anchor(column, row)
        return self._by_position()

    def classes(self) -> Ints:
        """The class of each set: the components of `subgraph`, numbered by their first sets.

        The edges to Max come first and leave few trees. An anchor is in one tree with its Max, so
        which of the two a set overlaps can be left to `forest`.
        """
        rows = self._rows
        self._edges = blank(2 * rows.count)
        tree_of = blank(rows.count)
        classes = UnionFind(self._join_maxima(tree_of))
        self._first_catch = self._filled
        most_ends = 2 * (self.matrix.proper - 1)
        furthest = rows.count  # the largest Max of any anchor
        for row in range(rows.count - 1, -1, -1):
            if self._filled == most_ends:  # all is one class
                break
            reach, as_large = self._maxima[row], self.matrix.last_as_large[row]
            if reach < 0 and furthest > as_large:
                continue  # nothing can catch this row, and it can catch nothing
            if row % 256 == 255:
                checkpoint()
            reach = reach if reach >= 0 else rows.count
            furthest = min(furthest, reach)
            leader = classes.find(tree_of[row])
            for entry in range(rows.starts[row], rows.starts[row + 1]):
                prefetch(self._reach, rows.members[max(entry - _AHEAD, 0)])
                column = rows.members[entry]
                if (self._reach[column] <= as_large) & (self._tree[column] != leader):
                    other = self._tree[column] = classes.find(self._tree[column])
                    if other != leader:
                        leader = classes.merge(other, leader)
                        self._add_edge(self._anchor[column], row)
                takes_over = -1 if reach < self._reach[column] else 0  # a mask, to spare a branch
                self._reach[column] = min(reach, self._reach[column])
                self._anchor[column] += takes_over & row - self._anchor[column]
                self._tree[column] += takes_over & leader - self._tree[column]
        return self._labels(tree_of, classes)

    def forest(self) -> Ints:
        """After `classes`, a spanning forest of `subgraph`."""
        for end in range(self._first_catch, self._filled, 2):
            prefetch(self.matrix.leftmost, self._edges[min(end + _AHEAD, self._filled - 2)])
            self._edges[end] = self._overlapped(self._edges[end], self._edges[end + 1])
        return self._by_position()

    def _join_maxima(self, tree_of: Ints) -> int:
        """Join each row to its Max, number the trees that this makes, and return their count.

        A later row can be Max(X) only if it is as large as X, and then its own Max is X or
        earlier. So one or two steps lead to a row already numbered, or close a cycle of two.
        """
        trees = 0
        for row in range(self._rows.count):
            largest = self._maxima[row]
            earlier = self._maxima[largest] if largest > row else largest
            if 0 <= earlier < row:
                tree_of[row] = tree_of[earlier]
                self._add_edge(row, largest)
            else:
                tree_of[row] = trees
                trees += 1
        return trees

    def _catches(self, column: int, row: int) -> bool:
        return self._reach[column] <= self.matrix.last_as_large[row]

    def _offer_anchor(self, column: int, row: int) -> None:
        if 0 <= self._maxima[row] < self._reach[column]:
            self._reach[column], self._anchor[column] = self._maxima[row], row

    def _mark(self, row: int) -> None:
        if self._marked != row:
            self._marked = row
            for entry in range(self._rows.starts[row], self._rows.starts[row + 1]):
                self._latest[self._rows.members[entry]] = row

    def _overlapped(self, anchor: int, row: int) -> int:
        """Which of `anchor` and its Max the caught `row` is sure to overlap.

        If the row lacks an end of the anchor, it overlaps the anchor. If it has both, it
        overlaps Max, which has only the right one.
        """
        left, right = self.matrix.leftmost[anchor], self.matrix.rightmost[anchor]
        if left < self.matrix.leftmost[row] or right > self.matrix.rightmost[row]:
            return anchor
        self._mark(row)
        if self._latest[left] == row and self._latest[right] == row:
            return self._maxima[anchor]
        return anchor

    def _add_edge(self, first: int, second: int) -> None:
        self._edges[self._filled] = first
        self._edges[self._filled + 1] = second
        self._filled += 2

    def _by_position(self) -> Ints:
        for end in range(self._filled):
            self._edges[end] = self.matrix.largest_first[self._edges[end]]
        return self._edges[: self._filled]

    def _labels(self, tree_of: Ints, classes: UnionFind) -> Ints:
        leader_of = classes.leaders()
        labels = blank(self._rows.count)
        for row in range(self._rows.count):
            labels[self.matrix.largest_first[row]] = leader_of[tree_of[row]]
        number_of = filled(len(leader_of), -1)
        numbered = 0
        for position in range(self._rows.count):
            leader = labels[position]
            if number_of[leader] < 0:
                number_of[leader] = numbered
                numbered += 1
            labels[position] = number_of[leader]
        return labels
