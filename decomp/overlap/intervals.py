"""The tree of supports for a family of intervals with one interval for each gap.

The modules of a graph, along a factorizing permutation, and the gene clusters of genomes, along
one genome, are both such families. Gap g lies between the places g and g + 1, and its interval,
from ``low[g]`` to ``high[g]``, is the smallest member that holds both::

    places    a   b   c   d        gap 0: a b c    gap 1: b c    gap 2: b c d

The supports of the overlap classes are the inner nodes, here {a, b, c, d} and {b, c}, and a
node's gaps are those between its children. If they all have one interval, the node is *rigid*:
no other run of its children is a member. Otherwise every run is. All steps cost O(places),
except `expand`.
"""

from decomp.primitives.arrays import Ints, blank, checkpoint, filled, identity
from decomp.primitives.kinds import LEAF
from decomp.primitives.rows import Rows, rows_of
from decomp.tree.draft import Draft


class GapIntervals:
    """The interval of each gap, and a number for each that is distinct."""

    low: Ints
    high: Ints

    def _close(self) -> None:
        """Grow each interval leftwards, then rightwards, by whole intervals already grown."""
        low, high = self.low, self.high
        for gap in range(len(low)):
            other = gap - 1
            while other >= low[gap]:
                low[gap], high[gap] = min(low[gap], low[other]), max(high[gap], high[other])
                other = low[other] - 1
        for gap in range(len(low) - 1, -1, -1):
            other = gap + 1
            while other < high[gap]:
                low[gap], high[gap] = min(low[gap], low[other]), max(high[gap], high[other])
                other = high[other]

    def _number(self) -> None:
        """Number the distinct intervals. Of those with one low end, the shorter come first."""
        self.interval_of = blank(len(self.low))
        latest = filled(len(self.low), -1)  # per low end: the last gap with it
        self.count = self.total_size = 0
        for gap in range(len(self.low)):
            other = latest[self.low[gap]]
            latest[self.low[gap]] = gap
            if other >= 0 and self.high[other] == self.high[gap]:
                self.interval_of[gap] = self.interval_of[other]
            else:
                self.interval_of[gap] = self.count
                self.count += 1
                self.total_size += self.high[gap] - self.low[gap] + 1

    def expand(self) -> Rows:
        """The distinct intervals as sets, for the overlap engine. O(`total_size`).

        Two places that make a node of their own are in the same intervals, so one element serves
        for both, and their own set, which overlaps nothing, is left empty. Such twins are the
        commonest nodes by far. The set of all places is left empty too.
        """
        low, high = self.low, self.high
        element = blank(len(low) + 1)
        element[0] = 0
        for gap in range(len(low)):
            element[gap + 1] = element[gap] + (0 if self._joins_twins(gap) else 1)
        starts, members = blank(self.count + 1), blank(self.total_size)
        row = end = starts[0] = 0
        for gap in range(len(low)):
            if gap % 1024 == 1023:
                checkpoint()
            if self.interval_of[gap] == row:
                first, last = element[low[gap]], element[high[gap]]
                is_idle = last == first or high[gap] - low[gap] == len(low)
                for member in range(first, first if is_idle else last + 1):
                    members[end] = member
                    end += 1
                row += 1
                starts[row] = end
        return rows_of(starts, members[:end], element[len(low)] + 1)

    def _joins_twins(self, gap: int) -> bool:
        """Whether the gap's interval is just its two places, and no other ends between them."""
        if self.high[gap] - self.low[gap] > 1 or (gap > 0 and self.high[gap - 1] == gap):
            return False
        return gap + 1 == len(self.low) or self.low[gap + 1] != gap + 1

    def classes_by_ends(self) -> Ints:
        """A class for each distinct interval, for families too large to `expand`.

        An interval overlaps an earlier one exactly when they share the child before its gap.
        """
        classes = identity(self.count)
        for gap in range(len(self.low)):
            before = self.low[gap] - 1
            if before >= 0 and self.high[before] == gap:
                classes[self.interval_of[gap]] = classes[self.interval_of[before]]
        return classes

    def draft(self, classes: Ints, kinds: Ints, rigid: int, leaves: Ints, width: int) -> Draft:
        """Nest the supports of the `classes` of the distinct intervals, over the `leaves`.

        A node is of the kind `rigid`, or else of the kind that `kinds` gives for its first gap.
        The leaves' labels are below `width`.
        """
        first_gap = filled(self.count, -1)  # these four are per class
        kind, last_place, next_inside = blank(self.count), blank(self.count), blank(self.count)
        outermost = filled(len(leaves), -1)  # per place: the largest class that starts there
        for gap in range(len(self.low)):
            node = classes[self.interval_of[gap]]
            if first_gap[node] < 0:
                first_gap[node], kind[node] = gap, kinds[gap]
                next_inside[node], outermost[self.low[gap]] = outermost[self.low[gap]], node
            elif self.interval_of[gap] == self.interval_of[first_gap[node]]:
                kind[node] = rigid
            last_place[node] = self.high[gap]

        draft = Draft(len(leaves) + self.count, width)
        parent = -1
        for place in range(len(leaves)):
            if place % 1024 == 1023:
                checkpoint()
            while parent >= 0 and draft.label[parent] < place:
                parent = draft.parent[parent]
            node = outermost[place]
            while node >= 0:
                parent = draft.add(parent, kind[node], last_place[node])
                node = next_inside[node]
            draft.add(parent, LEAF, leaves[place])
        return draft


def closed_intervals(low: Ints, high: Ints) -> GapIntervals:
    """Start from what each gap demands directly, and close that under the gaps it takes in."""
    intervals = GapIntervals()
    intervals.low, intervals.high = low, high
    intervals._close()
    intervals._number()
    return intervals
