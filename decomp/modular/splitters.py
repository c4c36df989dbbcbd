"""What neighbours in a factorizing permutation drag into any module that holds both.

A *splitter* of two vertices is a third that tells them apart. A module that holds the two holds
their splitters and, along such a permutation, the smallest one holds all between them too
(Capelle, Habib and de Montgolfier, 2002).
"""

from decomp.overlap.intervals import GapIntervals, closed_intervals
from decomp.primitives.arrays import Ints, blank, checkpoint, filled
from decomp.primitives.cache import prefetch
from decomp.primitives.kinds import LINEAR, PARALLEL, SERIES
from decomp.primitives.rows import Rows

_AHEAD = 6
_CACHED = 50_000  # vertices, up to which prefetching them is a waste


def smallest_modules(links: Rows, order: Ints, stops: Ints, kinds: Ints) -> GapIntervals:
    """For each gap, the smallest module around it; and in `kinds`, the kind that its arcs suggest.

    `links` has one row for each vertex, or two for a digraph. Gaps between the components, which
    end at `stops`, get the whole graph. O(n + m), and so is the size of the distinct modules.
    """
    size, sides = len(order), links.count // len(order)
    width = 2 * sides  # per vertex: its place, and for each side the last place to hold it
    seen = filled(width * size, -1)
    for place in range(size):
        seen[width * order[place]] = place
    starts, members = links.starts, links.members
    low, high = blank(size - 1), blank(size - 1)
    for gap in range(-1, size - 1):
        if gap % 1024 == 1023:
            checkpoint()
        if gap + 2 * _AHEAD < size and len(members) > 0:
            prefetch(starts, sides * order[gap + 2 * _AHEAD])
            prefetch(members, min(starts[sides * order[gap + _AHEAD]], len(members) - 1))
        if size > _CACHED and gap + 3 < size:
            for entry in range(
                starts[sides * order[gap + 3]], starts[sides * order[gap + 3] + sides]
            ):
                prefetch(seen, width * members[entry])
        least, most, one, other, arcs = gap, gap + 1, order[max(gap, 0)], order[gap + 1], 0
        for side in range(sides):
            for entry in range(starts[sides * other + side], starts[sides * other + side + 1]):
                record = width * members[entry]
                place = seen[record]
                splitter = place if seen[record + 1 + side] != gap else gap
                least, most = min(least, splitter), max(most, splitter)
                seen[record + 1 + side] = gap + 1
            for entry in range(starts[sides * one + side], starts[sides * one + side + 1]):
                record = width * members[entry]
                place = seen[record]
                splitter = place if seen[record + 1 + side] == gap else gap
                least, most = min(least, splitter), max(most, splitter)
            arcs += 1 if seen[width * one + 1 + side] == gap + 1 else 0
        if gap >= 0:  # the turn before that only marks the first row
            low[gap], high[gap] = least, most
            kinds[gap] = SERIES if arcs == sides else LINEAR if arcs > 0 else PARALLEL
    for index in range(len(stops) - 1):
        low[stops[index] - 1], high[stops[index] - 1] = 0, size - 1
    return closed_intervals(low, high)
