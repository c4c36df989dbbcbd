"""The loops of transitive orientation: finding a source, and checking the result."""

from decomp.primitives.arrays import Ints, blank, checkpoint, filled, identity
from decomp.primitives.rows import Rows


def find_sources(graph: Rows, bounds: Ints, complement: bool) -> tuple[Ints, Ints]:
    """For each prime block between two `bounds`, a vertex all of whose edges force each other.

    All but the block's first vertex are candidates. Each vertex that is none, in turn, puts out
    the candidates that it is not adjacent to, unless that is all of them, until one is left. A
    neighbour of that source is not adjacent to the vertex that put it out, which is a neighbour
    too, so their edges point the same way. Also returns who put out whom. O(n + m).
    """
    order, place_of = identity(graph.count), identity(graph.count)
    sources, put_out_by = blank(len(bounds) - 1), filled(graph.count, -1)
    for block in range(len(sources)):
        first, stop = bounds[block] + 1, bounds[block + 1]  # the candidates' places
        turn = bounds[block]
        while turn < first < stop - 1:
            if turn % 1024 == 1023:
                checkpoint()
            pivot, moved = order[turn], 0
            for entry in range(graph.starts[pivot], graph.starts[pivot + 1]):
                vertex = graph.members[entry]
                if place_of[vertex] >= first:
                    target = first + moved if complement else stop - 1 - moved
                    other = order[target]
                    order[place_of[vertex]], place_of[other] = other, place_of[vertex]
                    order[target], place_of[vertex] = vertex, target
                    moved += 1
            if 0 < moved < stop - first:
                for _ in range(moved if complement else stop - first - moved):
                    put_out_by[order[first]] = pivot
                    first += 1
            turn += 1
        sources[block] = order[stop - 1]
    return sources, put_out_by


def earlier_neighbours(graph: Rows, places: Ints) -> Ints:
    """How many neighbours of each vertex have a lower place."""
    counts = blank(graph.count)
    for vertex in range(graph.count):
        count = 0
        for entry in range(graph.starts[vertex], graph.starts[vertex + 1]):
            count += 1 if places[graph.members[entry]] < places[vertex] else 0
        counts[vertex] = count
    return counts


def arcs_along(graph: Rows, order: Ints, places: Ints) -> Rows:
    """For each vertex, its later neighbours in their order."""
    starts, members = blank(graph.count + 1), blank(len(graph.members) // 2)
    free = earlier_neighbours(graph, places)
    starts[0] = 0
    for vertex in range(graph.count):
        starts[vertex + 1] = starts[vertex] + graph.size(vertex) - free[vertex]
        free[vertex] = starts[vertex]
    for place in range(graph.count):
        head = order[place]
        for entry in range(graph.starts[head], graph.starts[head + 1]):
            tail = graph.members[entry]
            if places[tail] < place:
                members[free[tail]] = head
                free[tail] += 1
    return Rows(starts, members, graph.count)


def find_shortcut(arcs: Rows) -> tuple[int, int, int]:
    """Arcs a -> b -> c without a -> c; three -1 if there are none. Rows are as `arcs_along` gives.

    If a head of a is also that of an earlier head, then its own heads are among those of that
    one, or else the fault shows there. So only arcs that no path implies cost the scan of a row.
    """
    held_by, implied_for = filled(arcs.count, -1), filled(arcs.count, -1)
    for tail in range(arcs.count):
        for entry in range(arcs.starts[tail], arcs.starts[tail + 1]):
            held_by[arcs.members[entry]] = tail
        if tail % 64 == 0:
            checkpoint()
        for entry in range(arcs.starts[tail], arcs.starts[tail + 1]):
            middle = arcs.members[entry]
            if implied_for[middle] != tail:
                for further in range(arcs.starts[middle], arcs.starts[middle + 1]):
                    head = arcs.members[further]
                    if held_by[head] != tail:
                        return tail, middle, head
                    implied_for[head] = tail
    return -1, -1, -1
