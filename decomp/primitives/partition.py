"""Ordered partition refinement: the step that every decomposition here is made of.

The elements 0..n-1 stand in a row, and each part is a range of it::

    order      4 1 | 0 3 2        refine by {1, 3}      4 | 1 | 0 2 | 3
    part        0  |   1          ---------------->     0 | 2 |  1  | 3

A step *tallies* the members of a subset by part, cuts a range of that size off each part that the
subset does not fill, and moves the members there. Only members and those they displace are
touched, so a step costs O(|subset|) however large the parts are.
"""

from decomp.primitives.arrays import Ints, blank, field, filled, identity
from decomp.primitives.cache import prefetch
from decomp.primitives.rows import Rows

_AHEAD = 16
_CACHED = 20_000  # elements, up to which prefetching is a waste


class OrderedPartition:
    """A partition of 0..size-1 into a sequence of parts, at first a single one.

    Element e is in the part ``p = part_of[e]``, which covers the positions ``start[p]`` to
    ``stop[p] - 1``. Parts are numbered as they appear, so the splits of a step are the parts from
    the old `count` on.

    If it is `listed`, e also stands at ``order[position[e]]`` throughout, and ``origin[p]`` is
    the part that p was cut from. Whoever only refines by one row after another can do without.

    Members go to the back of their parts, unless `steer` says otherwise.

    >>> from decomp.primitives.rows import single_row
    >>> partition = OrderedPartition(4, True)
    >>> partition.refine(single_row([0, 2], 4), 0)
    1
    >>> list(partition.order), list(partition.part_of)
    ([3, 1, 2, 0], [1, 0, 1, 0])
    """

    def __init__(self, size: int, listed: bool) -> None:
        self._begin(size, listed)

    def _begin(self, size: int, listed: bool) -> None:
        self._listed = listed
        self.skips_singles = False  # if so, their tally stays above 0 and they are not `touched`
        self.part_of = filled(size, 0)
        if listed:
            self.order, self.position, self.origin = identity(size), identity(size), blank(size + 1)
        parts = blank(4 * (size + 1))
        self.start, self.stop = field(parts, 0, 4), field(parts, 1, 4)
        self.tally = field(parts, 2, 4)  # the members of the current subset
        self._target = field(parts, 3, 4)  # the part that they go to
        self.touched = blank(size + 2)  # the parts that have such members
        self.count = 0
        self._add_part(0, size, -1)
        self.steer(0, 0)

    def steer(self, begin: int, end: int) -> None:
        """From now on, send members to the front of the parts that start in [begin, end)."""
        self._front_begin = begin
        self._front_end = end

    def size(self, part: int) -> int:
        """The number of elements in `part`."""
        return self.stop[part] - self.start[part]

    def refine(self, subsets: Rows, row: int) -> int:
        """Split every part by one of the `subsets`, free of repeats. Return the first new part."""
        return self.divide(subsets, row, self.count_members(subsets, row))

    def count_members(self, subsets: Rows, row: int) -> int:
        """The first half of `refine`: fill `tally` and `touched`, and return how many are."""
        touched, members = 0, len(subsets.members)
        begin, end = subsets.starts[row], subsets.starts[row + 1]
        if not self._listed and len(self.part_of) > _CACHED and end + 2 * _AHEAD < members:
            for entry in range(begin + _AHEAD, end + _AHEAD):
                prefetch(self.part_of, subsets.members[entry + _AHEAD])
                prefetch(self.start, self.part_of[subsets.members[entry]])
        for entry in range(begin, end):
            part = self.touched[touched] = self.part_of[subsets.members[entry]]
            if self._listed:
                self._line_up(subsets.members[entry], part)
            touched += 1 if self.tally[part] == 0 else 0
            self.tally[part] += 1
        return touched

    def divide(self, subsets: Rows, row: int, touched: int) -> int:
        """The second half."""
        first_new = self.count
        for index in range(touched):
            self._cut(self.touched[index])
        if self.count > first_new and not self._listed:
            for entry in range(subsets.starts[row], subsets.starts[row + 1]):
                element = subsets.members[entry]
                self.part_of[element] = self._target[self.part_of[element]]
        return first_new

    def isolate(self, element: int) -> int:
        """`refine` a listed partition by a single element."""
        first_new, part = self.count, self.part_of[element]
        self._line_up(element, part)
        self.tally[part] = 1
        self._cut(part)
        return first_new

    def split_off(self, subsets: Rows, row: int) -> int:
        """`refine` an unlisted partition by a subset within one part. Return the subset's part."""
        begin, end = subsets.starts[row], subsets.starts[row + 1]
        part = self.part_of[subsets.members[begin]]
        self.tally[part] = end - begin
        self._cut(part)
        target = self._target[part]
        for entry in range(begin, end):
            self.part_of[subsets.members[entry]] = target
        return target

    def move_on(self, start: int, stop: int) -> None:
        """Forget all parts, and begin with one over these positions, which no step has touched."""
        self.count, self.start[0], self.stop[0] = 1, start, stop

    def members(self, part: int) -> list[int]:
        """The elements of a listed `part`."""
        return [self.order[position] for position in range(self.start[part], self.stop[part])]

    def settle(self) -> Ints:
        """A position for each element, within its part. This uses up the partition."""
        positions = self.part_of
        for element in range(len(positions)):
            if element + _AHEAD < len(positions):
                prefetch(self.start, positions[element + _AHEAD])
            part = positions[element]
            positions[element] = self.start[part]
            self.start[part] += 1
        return positions

    def _fills_front(self, part: int) -> bool:
        return self._front_begin <= self.start[part] < self._front_end

    def _line_up(self, element: int, part: int) -> None:
        """Swap `element` to the end of its part, next to the members already tallied."""
        tally = self.tally[part]
        target = (
            self.start[part] + tally if self._fills_front(part) else self.stop[part] - 1 - tally
        )
        source, other = self.position[element], self.order[target]
        self.order[source], self.position[other] = other, source
        self.order[target], self.position[element] = element, target

    def _cut(self, part: int) -> None:
        """Make the tallied members of `part` a part of their own, unless they are all of it."""
        start, stop, tally = self.start[part], self.stop[part], self.tally[part]
        self.tally[part] = 1 if self.skips_singles and stop - start == 1 else 0
        self._target[part] = part
        if tally < stop - start:
            if self._fills_front(part):
                self.start[part] = stop = start + tally
            else:
                self.stop[part] = start = stop - tally
            self._target[part] = self._add_part(start, stop, part)

    def _add_part(self, start: int, stop: int, origin: int) -> int:
        part = self.count
        self.count += 1
        self.start[part], self.stop[part], self.tally[part] = start, stop, 0
        if self._listed:
            self.origin[part] = origin
            for position in range(start, stop):
                self.part_of[self.order[position]] = part
        return part
