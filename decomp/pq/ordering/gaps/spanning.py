"""Least 1-trees, whose length no tour can beat (Held and Karp, 1970).

A 1-tree is a spanning tree of all columns but the last, the empty one, with two edges to that.
"""

from decomp.pq.ordering.gaps.lengths import Lengths
from decomp.primitives.arrays import Ints, Longs, blank, filled, identity, zero_longs
from decomp.primitives.rows import Rows

FAR = 2**62


class OneTree:
    """The least 1-tree among all edges, grown a few columns at a time, in linear memory (Prim).

    Once `left` is 0, `length` leaves out the two edges at the empty column.
    """

    def __init__(self, lengths: Lengths) -> None:
        self._lengths, self._size = lengths, lengths.count - 1
        self._turn = identity(self._size)  # the columns of the tree, parents first, then the rest
        self._parent, self._reach = filled(self._size, -1), zero_longs(self._size)
        self._longest, self._seen = zero_longs(self._size), filled(self._size, -1)
        self._row = zero_longs(lengths.count)
        self.left, self.length = self._size - 1, 0

    def grow(self, columns: int) -> None:
        """Add at most so many columns."""
        turn, reach, row = self._turn, self._reach, self._row
        for _ in range(min(columns, self.left)):
            done = self._size - self.left
            newest, nearest, least = turn[done - 1], done, FAR
            self._lengths.fill(newest, row)
            for index in range(done, self._size):
                column = turn[index]
                if done == 1 or row[column] < reach[column]:
                    reach[column], self._parent[column] = row[column], newest
                if reach[column] < least:
                    nearest, least = index, reach[column]
            turn[done], turn[nearest] = turn[nearest], turn[done]
            self.length += least
            self.left -= 1

    def excess(self, column: int) -> Longs:
        """How much longer the tree must get to hold each edge at `column`. The next call spoils it.

        The edge would replace the longest on the tree's path between its ends (Helsgaun, 2000).
        """
        longest, parent = self._longest, self._parent
        self._lengths.fill(column, self._row)
        other, longest[column], self._seen[column] = column, -FAR, column
        while parent[other] >= 0:
            longest[parent[other]] = max(longest[other], self._reach[other])
            other = parent[other]
            self._seen[other] = column
        for index in range(self._size):
            other = self._turn[index]
            if self._seen[other] != column:
                longest[other] = max(longest[parent[other]], self._reach[other])
        for other in range(self._size):
            longest[other] = self._row[other] - longest[other] if other != column else FAR
        return longest

    def rank(self, column: int, others: Ints) -> None:
        """Fill `others` with the columns of least `excess`; at a tie, with the nearest."""
        excess, row, kept = self.excess(column), self._row, 0
        for other in range(self._size):
            slot = kept
            while slot and (
                excess[other] < excess[others[slot - 1]]
                or (
                    excess[other] == excess[others[slot - 1]] and row[other] < row[others[slot - 1]]
                )
            ):
                if slot < len(others):
                    others[slot] = others[slot - 1]
                slot -= 1
            if slot < len(others):
                others[slot], kept = other, min(kept + 1, len(others))


def sparse_tree(graph: Rows, shared: Longs, multipliers: Longs, degrees: Ints) -> int:
    """The length of a least spanning tree of a connected `graph`. Adds to the `degrees`."""
    count = graph.count
    reach, parent = zero_longs(count), filled(count, -1)
    heap, slot = blank(count), filled(count, -1)  # a column's slot is -2 once it is in the tree
    column = size = length = 0
    for _ in range(count - 1):
        slot[column] = -2
        for entry in range(graph.starts[column], graph.starts[column + 1]):
            other = graph.members[entry]
            edge = multipliers[column] + multipliers[other] - shared[entry]
            if slot[other] == -1 or (slot[other] >= 0 and edge < reach[other]):
                reach[other], parent[other] = edge, column
                at = slot[other] if slot[other] >= 0 else size
                size += at == size
                while at and edge < reach[heap[(at - 1) // 2]]:
                    heap[at] = heap[(at - 1) // 2]
                    slot[heap[at]] = at
                    at = (at - 1) // 2
                heap[at], slot[other] = other, at
        column, at = heap[0], 0
        size -= 1
        other = heap[size]
        while 2 * at + 1 < size:
            child = 2 * at + 1
            child += child + 1 < size and reach[heap[child + 1]] < reach[heap[child]]
            if reach[heap[child]] >= reach[other]:
                break
            heap[at], slot[heap[child]] = heap[child], at
            at = child
        heap[at], slot[other] = other, at
        length += reach[column]
        degrees[column] += 1
        degrees[parent[column]] += 1
    return length
