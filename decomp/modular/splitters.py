"""What neighbours in a factorizing permutation drag into any module that holds both.

A *splitter* of two vertices is a third that tells them apart. A module that holds the two holds
their splitters and, along such a permutation, the smallest one holds all between them too
(Capelle, Habib and de Montgolfier, 2002).
"""

from decomp.primitives.arrays import Ints, blank, checkpoint, field, filled
from decomp.primitives.cache import prefetch
from decomp.primitives.rows import Rows

_AHEAD = 6


def widen_to_splitters(graph: Rows, order: Ints, low: Ints, high: Ints) -> Ints:
    """Widen each gap's interval to the places that only one of its two rows holds. O(n + m).

    Returns, for each gap, 1 if the row after it holds the vertex before it, and 0 if not.
    """
    vertices = filled(2 * len(order), -1)
    place_of = field(vertices, 0, 2)
    held_by = field(vertices, 1, 2)  # the last place whose row holds the vertex
    for place in range(len(order)):
        place_of[order[place]] = place
    starts, members = graph.starts, graph.members
    for entry in range(starts[order[0]], starts[order[0] + 1]):
        held_by[members[entry]] = 0
    looks_back = blank(len(low))
    for gap in range(len(low)):
        if gap % 1024 == 1023:
            checkpoint()
        if gap + 2 * _AHEAD < len(low) and len(members) > 0:
            prefetch(starts, order[gap + 2 * _AHEAD])
            prefetch(members, min(starts[order[gap + _AHEAD]], len(members) - 1))
        least, most, one, other = low[gap], high[gap], order[gap], order[gap + 1]
        for entry in range(starts[other], starts[other + 1]):
            place = place_of[members[entry]]
            splitter = place if held_by[members[entry]] != gap else gap
            least, most = min(least, splitter), max(most, splitter)
            held_by[members[entry]] = gap + 1
        for entry in range(starts[one], starts[one + 1]):
            place = place_of[members[entry]]
            splitter = place if held_by[members[entry]] == gap else gap
            least, most = min(least, splitter), max(most, splitter)
        low[gap], high[gap] = least, most
        looks_back[gap] = 1 if held_by[one] == gap + 1 else 0
    return looks_back
