"""A graph laid out for refinement, which waits for memory more than for anything else."""

from decomp.primitives.arrays import blank, checkpoint, filled
from decomp.primitives.cache import prefetch
from decomp.primitives.rows import Rows, rows_of

_AHEAD = 8


class Renumbered:
    """An undirected graph numbered breadth first, so that neighbours lie near each other.

    Vertex v of `graph` is ``vertex_of[v]`` of the given one, and its rows are not sorted. Each
    component is a run of vertices that ends at one of `stops`.
    """

    def __init__(self, given: Rows) -> None:
        self._search(given)

    def _search(self, given: Rows) -> None:
        size = given.count
        starts, members = blank(size + 1), blank(len(given.members))
        queue, stops, number_of = blank(size + 1), blank(size), filled(size, -1)
        found = root = components = end = starts[0] = 0
        for number in range(size):
            if number % 1024 == 1023:
                checkpoint()
            if number == found:
                while number_of[root] >= 0:
                    root += 1
                queue[found], number_of[root] = root, found
                found += 1
                if given.starts[root] + 2 * _AHEAD < len(members):
                    prefetch(given.starts, given.members[given.starts[root] + 2 * _AHEAD])
                    prefetch(number_of, given.members[given.starts[root] + 2 * _AHEAD])
                    prefetch(
                        given.members,
                        min(
                            given.starts[given.members[given.starts[root] + _AHEAD]],
                            len(members) - 1,
                        ),
                    )
            elif number + 2 * _AHEAD < found:
                prefetch(given.starts, queue[number + 2 * _AHEAD])
                prefetch(given.members, min(given.starts[queue[number + _AHEAD]], len(members) - 1))
            for entry in range(given.starts[queue[number]], given.starts[queue[number] + 1]):
                other = queue[found] = given.members[entry]
                if found - number < _AHEAD:  # too few are waiting to look ahead among them
                    prefetch(given.starts, other)
                is_new = 1 if number_of[other] < 0 else 0
                members[end] = number_of[other] = number_of[other] + is_new * (found + 1)
                found += is_new
                end += 1
            starts[number + 1], stops[components] = end, found
            components += 1 if found == number + 1 else 0
        self.graph = rows_of(starts, members, size)
        self.vertex_of, self.stops = queue[:size], stops[:components]


def both_ways(digraph: Rows) -> Rows:
    """Row 2v has the heads of the arcs from v, and row 2v + 1 the tails of those into it."""
    size = digraph.count
    starts, members, free = blank(2 * size + 1), blank(2 * len(digraph.members)), filled(size, 0)
    for entry in range(len(digraph.members)):
        free[digraph.members[entry]] += 1
    starts[0] = 0
    for vertex in range(size):
        starts[2 * vertex + 1] = starts[2 * vertex] + digraph.size(vertex)
        starts[2 * vertex + 2] = starts[2 * vertex + 1] + free[vertex]
        free[vertex] = starts[2 * vertex + 1]
    for vertex in range(size):
        if vertex % 1024 == 1023:
            checkpoint()
        shift = starts[2 * vertex] - digraph.starts[vertex]
        for entry in range(digraph.starts[vertex], digraph.starts[vertex + 1]):
            head = members[entry + shift] = digraph.members[entry]
            members[free[head]] = vertex
            free[head] += 1
    return rows_of(starts, members, size)
