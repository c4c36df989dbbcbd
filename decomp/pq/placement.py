"""The PQ-tree of a family, from the spanning trees of its overlap classes (McConnell, 2004).

Walk a class so that each set overlaps an earlier one. The elements met so far then form a row
of parts whose order is forced, and the next set has only one place: its members in the end
parts move towards each other, and its new elements go to the end that it touches::

    a | b c | d      and {c, d, e}      a | b | c | d | e

If every set comes out contiguous, the class is a Q node over the parts, and otherwise an R
node. Classes are taken from the top down: each lies within a single part of an earlier one, so
its parent is the node that last took any of its elements. The whole costs O(n + |F|).

One partition serves all classes. The row grows at both ends, so it is kept bent into a ring, with
what the class has not yet taken of its parent part between the ends::

    positions   begin ... right - 1 | untaken | left ... end - 1
                the row's right                 the row's left
"""

from decomp.overlap.rooting import class_walks
from decomp.primitives.arrays import blank, checkpoint
from decomp.primitives.cache import prefetch
from decomp.primitives.kinds import LEAF, P, Q, R
from decomp.primitives.partition import UnlistedPartition
from decomp.primitives.rows import Rows
from decomp.tree.draft import Draft

_AHEAD = 16


class Placement:
    """The `draft` of the PQ-tree of `family`, over all elements but `absent` (-1 for all).

    An R node is labelled with its class's row in `walks`.
    """

    def __init__(self, family: Rows, absent: int = -1) -> None:
        self.walks = class_walks(family)
        self._sets = family.take(self.walks.members)
        self.draft = Draft(1 + family.count + 3 * family.width, family.width)
        self._parts = UnlistedPartition(family.width, skips_singles=False)
        self._node = blank(family.width + 1)  # of each part; for a leaf, its complement
        self._part_at = blank(family.width)  # for the positions at which parts start
        self.fits = True  # until a class does not
        self._add_classes()
        self._add_leaves(absent)

    def _add_classes(self) -> None:
        sets, parts, walks = self._sets, self._parts, self.walks
        self._node[0] = self.draft.add(-1, P, -1)
        for walk in range(walks.count):
            if walk % 1024 == 1023:
                checkpoint()
            first, end, first_new = walks.starts[walk], walks.starts[walk + 1], parts.count
            if end - first > 1:
                home = parts.part_of[sets.members[sets.starts[first]]]
                self._add_class(
                    Q if self._place_all(first, end, home) else R, walk, home, first_new
                )
            elif sets.size(first) > 1:
                parent = self._node[parts.part_of[sets.members[sets.starts[first]]]]
                self._node[parts.split_off(sets, first)] = self.draft.add(parent, P, -1)

    def _place_all(self, first: int, end: int, home: int) -> bool:
        """Place the sets of a class, and say if all fit. Either way the parts end as its atoms."""
        self._begin = self._right = self._parts.start[home]
        self._end = self._left = self._parts.stop[home]
        fits = True
        for row in range(first, end):
            if row % 256 == 255:
                checkpoint()
            fits = self._place(row, home if self._right < self._left else -1) and fits
        return fits

    def _place(self, row: int, untaken: int) -> bool:
        """Refine by a set, and say whether it comes out contiguous."""
        parts, size = self._parts, self._sets.starts[row + 1] - self._sets.starts[row]
        touched = parts.count_members(self._sets, row)
        new = parts.tally[untaken] if untaken >= 0 else 0
        low, high, last, in_last = self._end, -self._end, -1, 0
        for index in range(touched):
            part = parts.touched[index]
            if part != untaken:
                stop = self._unbent(part)
                low = min(low, stop - parts.tally[part])
                if stop > high:
                    high, last, in_last = stop, part, parts.tally[part]

        fills_last = last >= 0 and in_last == parts.stop[last] - parts.start[last]
        if new > 0 and (
            last < 0 or (high == self._right and (fills_last or in_last + new == size))
        ):
            parts.steer(self._right, self._right + 1)
            low, high = min(low, self._right), self._right + new
            self._right += new
        else:
            parts.steer(parts.start[last], parts.start[last] + 1)
            high -= parts.stop[last] - parts.start[last] - in_last
            low = min(low, high - in_last)
            if new > 0:
                self._left -= new
                low = self._left - (self._end - self._begin)
        parts.divide(self._sets, row, touched)
        return high - low == size

    def _unbent(self, part: int) -> int:
        """Where `part` stops, with the row's left laid out before its right."""
        stop = self._parts.stop[part]
        return stop - (self._end - self._begin) if stop > self._right else stop

    def _add_class(self, kind: int, label: int, home: int, first_new: int) -> None:
        """Add the node of the class just placed, with a child for each of its parts."""
        parts = self._parts
        node = self.draft.add(self._node[home], kind, label)
        self.fits = self.fits and kind == Q
        self._part_at[parts.start[home]] = home
        for part in range(first_new, parts.count):
            self._part_at[parts.start[part]] = part
        self._add_atoms(node, self._left, self._end)
        self._add_atoms(node, self._begin, self._right)

    def _add_atoms(self, node: int, position: int, end: int) -> None:
        while position < end:
            part = self._part_at[position]
            if self._parts.stop[part] == position + 1:
                self._node[part] = ~self.draft.add(node, LEAF, -1)
            else:
                self._node[part] = self.draft.add(node, P, -1)
            position = self._parts.stop[part]

    def _add_leaves(self, absent: int) -> None:
        part_of = self._parts.part_of
        for element in range(len(part_of)):
            prefetch(self._node, part_of[min(element + _AHEAD, len(part_of) - 1)])
            node = self._node[part_of[element]]
            if node < 0:
                self.draft.label[~node] = element
            elif element != absent:
                self.draft.add(node, LEAF, element)
