"""An undirected graph numbered breadth first, so that neighbours lie near each other in memory."""

from decomp.primitives.arrays import blank, checkpoint, filled
from decomp.primitives.cache import prefetch
from decomp.primitives.rows import Rows, rows_of

_AHEAD = 8


class Renumbered:
    """Vertex v of `graph` is ``vertex_of[v]`` of the given one. Its rows are not sorted.

    Each component is a run of vertices that ends at one of `stops`.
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
