"""Chordal graphs: a lexicographic breadth-first order, and what it shows.

In that order, a graph has no chordless cycle exactly when the earlier neighbours of every vertex
are a clique (Rose, Tarjan and Lueker, 1976). It is enough to check them against the latest of
them, the vertex's *parent*. Everything here costs O(n + m).
"""

from decomp.primitives.arrays import Ints, blank, checkpoint, filled, identity
from decomp.primitives.partition import OrderedPartition
from decomp.primitives.rows import Rows, grouped


def lex_bfs_places(graph: Rows) -> Ints:
    """The place of each vertex in the order: visit the first, and move its neighbours forward."""
    parts = OrderedPartition(graph.count)
    parts.steer(0, graph.count)
    for place in range(graph.count):
        if place % 1024 == 1023:
            checkpoint()
        vertex = parts.order[place]
        parts.isolate(vertex)
        parts.refine(graph, vertex)
    return parts.position


def cliques_ending_at(graph: Rows, places: Ints) -> Rows:
    """For each vertex, its earlier neighbours with the parent first, and then itself."""
    starts, members = blank(graph.count + 1), blank(len(graph.members) // 2 + graph.count)
    end = starts[0] = 0
    for vertex in range(graph.count):
        if vertex % 1024 == 1023:
            checkpoint()
        first = end
        for entry in range(graph.starts[vertex], graph.starts[vertex + 1]):
            other = graph.members[entry]
            if places[other] < places[vertex]:
                members[end] = other
                if places[other] > places[members[first]]:
                    members[end], members[first] = members[first], other
                end += 1
        members[end] = vertex
        end += 1
        starts[vertex + 1] = end
    return Rows(starts, members, graph.count)


def find_flaw(cliques: Rows) -> tuple[int, int, int]:
    """A vertex and two earlier neighbours that are not adjacent; three -1 if there is none."""
    count = cliques.count
    parents = blank(count)
    for vertex in range(count):
        parents[vertex] = cliques.members[cliques.starts[vertex]]
    children = grouped(parents, identity(count), count, count)
    held_by = filled(count, -1)
    for parent in range(count):
        if parent % 1024 == 1023:
            checkpoint()
        for entry in range(cliques.starts[parent], cliques.starts[parent + 1]):
            held_by[cliques.members[entry]] = parent
        for index in range(children.starts[parent], children.starts[parent + 1]):
            child = children.members[index]
            for entry in range(cliques.starts[child], cliques.starts[child + 1] - 1):
                if held_by[cliques.members[entry]] != parent:
                    return child, parent, cliques.members[entry]
    return -1, -1, -1


def path_avoiding(graph: Rows, start: int, end: int, shunned: int) -> list[int]:
    """A shortest path whose inner vertices are not `shunned` or beside it. One must exist."""
    leads_to = filled(graph.count, -1)
    for entry in range(graph.starts[shunned], graph.starts[shunned + 1]):
        leads_to[graph.members[entry]] = shunned
    leads_to[shunned], leads_to[start], leads_to[end] = shunned, -1, end
    queue = blank(graph.count)
    queue[0] = end
    found = 1
    for index in range(graph.count):
        if index % 1024 == 1023:
            checkpoint()
        if index == found or leads_to[start] >= 0:
            break
        for entry in range(graph.starts[queue[index]], graph.starts[queue[index] + 1]):
            if leads_to[graph.members[entry]] < 0:
                leads_to[graph.members[entry]] = queue[index]
                queue[found] = graph.members[entry]
                found += 1
    assert leads_to[start] >= 0
    path = [start]
    while start != end:
        start = leads_to[start]
        path.append(start)
    return path
