"""A cotree in which any subtree can be taken out and put back at its best place.

Leaves are the vertices, and the root is a parallel node that never goes. Below it the kinds
alternate, and every inner node has two children or more::

    parallel                 To put v back at a node t, choose which children of t it is joined
      series                 to. Beyond t it is joined to all that a series node above t joins.
        a
        parallel: b c        The *price* of a node is what joining v to all its leaves costs more
      d                      than joining it to none: their weight, less twice that of v's edges.

Only a node above a neighbour of v can have a price below 0 or be a better place than its parent.
So a move visits just those nodes and, in their components, the members of v's own group.
"""

from decomp.primitives.arrays import Ints, Longs, blank, checkpoint, filled, zero_longs
from decomp.primitives.kinds import LEAF, PARALLEL, SERIES
from decomp.primitives.rows import Rows
from decomp.tree.draft import Draft

_SCALE = 16
_NONE = -1
_MOST_MOVED = 48  # nodes of a subtree


class Cotree:
    """At first it has no edge. A pair costs the product of its `weights` to edit.

    Two vertices with the same `group_of`, from 1 to n, are never joined; 0 is no group.
    """

    def __init__(self, graph: Rows, weights: Ints, group_of: Ints) -> None:
        self._graph, self._group_of, self._has_groups = graph, group_of, any(group_of)
        size = 2 * graph.count + 4
        self._root = graph.count
        self._kind, self._parent = filled(size, LEAF), filled(size, _NONE)
        self._first, self._next, self._previous = filled(size, _NONE), blank(size), blank(size)
        self._weight = zero_longs(size)  # of the leaves below
        self._spare = blank(size)  # a stack of the inner nodes not in use
        self._leaves, self._visited, self._path = blank(size), blank(size), blank(size)
        # For the nodes that a move visits, which bear its number in `_seen`:
        self._seen, self._group_seen = zero_longs(size), zero_longs(graph.count + 1)
        self._linked = zero_longs(size)  # the weight of the edges into them
        self._barred = zero_longs(size)  # the leaves below that must not be joined
        self._above = zero_longs(size)  # the cost of all that series nodes above would join
        self._within = zero_longs(size)  # that of the children which are better joined
        self._joined, self._stack = blank(size), blank(size)
        self._spare_count = self._moves = self.work = 0
        self._plant(weights)

    def _plant(self, weights: Ints) -> None:
        self._kind[self._root] = PARALLEL
        for vertex in range(self._root):
            self._weight[vertex] = weights[vertex]
            self._move(vertex, self._root)
        for node in range(self._root + 1, len(self._kind)):
            self._release(node)

    def shuffle(self, nodes: Ints, draws: Ints, noise: Longs, most_work: int) -> int:
        """Put back each of `nodes` that is in use, until `work` is reached; return how many.

        Every choice is blurred by the `noise` that begins at that move's draw. It is in sixteenths
        of an edit, and its length is a power of two.
        """
        self._noises = noise
        for index in range(len(nodes)):
            if index % 256 == 0:
                checkpoint()
            if self.work >= most_work:
                return index
            if self._parent[nodes[index]] != _NONE and self._list_leaves(nodes[index]):
                self._draw = draws[index]
                self._take_out(nodes[index])
                self._survey()
                self._put_back(nodes[index], self._best_place(self._weight[nodes[index]]))
        return len(nodes)

    def draft(self) -> Draft:
        """The tree as it is."""
        draft, queue = Draft(len(self._kind), self._root), self._visited
        queue[draft.add(_NONE, PARALLEL, _NONE)] = self._root
        for parent in range(len(self._kind)):
            child = self._first[queue[parent]] if parent < draft.count else _NONE
            while child != _NONE:
                queue[draft.add(parent, self._kind[child], child)] = child
                child = self._next[child]
        return draft

    def _list_leaves(self, top: int) -> bool:
        """List and mark them. A subtree that is too large to move is given up."""
        self._moves += 1
        self._leaf_count = 0
        self._path[0], count = top, 1
        for index in range(_MOST_MOVED):
            if index == count:
                return True
            child = self._first[self._path[index]]
            if child == _NONE:
                self._leaves[self._leaf_count] = self._path[index]
                self._seen[self._path[index]] = -self._moves
                self._leaf_count += 1
            while child != _NONE and count <= _MOST_MOVED:
                self._path[count], child = child, self._next[child]
                count += 1
        return False

    def _take_out(self, node: int) -> None:
        parent = self._parent[node]
        self._move(node, _NONE)
        self._add_weight(parent, -self._weight[node])
        self._tidy(parent)

    def _survey(self) -> None:
        """Visit all nodes above a neighbour or a member of the same group, parents first."""
        graph = self._graph
        self._count = 0
        self._visit(self._root)
        for index in range(self._leaf_count):
            vertex = self._leaves[index]
            for entry in range(graph.starts[vertex], graph.starts[vertex + 1]):
                other = graph.members[entry]
                if self._visit(other):
                    self._linked[other] += self._weight[vertex] * self._weight[other]
            self.work += graph.starts[vertex + 1] - graph.starts[vertex]
            self._group_seen[self._group_of[vertex]] = self._moves
        self._group_seen[0] = 0
        for index in range(1, self._count if self._has_groups else 0):
            if self._parent[self._visited[index]] == self._root:
                self._bar(self._visited[index])
        self.work += 8 + 3 * self._count

    def _bar(self, top: int) -> None:
        """Visit the leaves under `top` that share a group with what is being moved."""
        self._stack[0], count = top, 1
        while count > 0:
            count -= 1
            node = self._stack[count]
            if self._kind[node] == LEAF and self._group_seen[self._group_of[node]] == self._moves:
                self._visit(node)
                self._barred[node] = 1
            child = self._first[node]
            while child != _NONE:
                self._stack[count], child = child, self._next[child]
                count += 1
            self.work += 1

    def _visit(self, node: int) -> bool:
        """Enter `node` and what is new above it, unless it is itself being moved."""
        if self._seen[node] == -self._moves:
            return False
        length = 0
        while node != _NONE and self._seen[node] != self._moves:
            self._seen[node] = self._moves
            self._linked[node] = self._barred[node] = self._within[node] = 0
            self._path[length], node = node, self._parent[node]
            length += 1
        for index in range(length):
            self._visited[self._count + index] = self._path[length - 1 - index]
        self._count += length
        return True

    def _best_place(self, weight: int) -> int:
        """Also decides for each visited node whether it would be `_joined`."""
        for index in range(self._count - 1, 0, -1):
            node = self._visited[index]
            parent, price = self._parent[node], self._price(node, weight)
            self._linked[parent] += self._linked[node]
            self._barred[parent] += self._barred[node]
            blur = self._noise() - self._noise()
            self._joined[node] = 1 if self._barred[node] == 0 and price < blur else 0
            self._within[parent] += price * self._joined[node]
        best, least = self._root, self._within[self._root] - self._noise()
        self._above[self._root] = 0
        for index in range(1, self._count):
            node = self._visited[index]
            parent = self._parent[node]
            if self._kind[node] != LEAF:
                self._above[node] = self._above[parent]
                is_barred = self._seen[parent] != self._moves
                if self._kind[parent] == SERIES:
                    self._above[node] += self._price(parent, weight) - self._price(node, weight)
                    is_barred = is_barred or self._barred[parent] > self._barred[node]
                cost = self._above[node] + self._within[node] - self._noise()
                if is_barred:
                    self._seen[node] = 0  # which tells its children
                elif cost < least:
                    best, least = node, cost
        return best

    def _price(self, node: int, weight: int) -> int:
        return _SCALE * (weight * self._weight[node] - 2 * self._linked[node])

    def _noise(self) -> int:
        self._draw = (self._draw + 1) & (len(self._noises) - 1)
        return self._noises[self._draw]

    def _put_back(self, node: int, place: int) -> None:
        """Split the children of `place` into the joined and the others, with `node` between."""
        joined = self._new_node(self._kind[place])
        for index in range(1, self._count):
            child = self._visited[index]
            if self._parent[child] == place and self._joined[child]:
                self._move(child, joined)
                self._weight[joined] += self._weight[child]
        inner, outer = joined, place
        if self._kind[place] == SERIES:
            inner, outer = place, joined
            self._move(joined, self._parent[place])
            self._weight[joined], self._weight[place] = (
                self._weight[place],
                self._weight[place] - self._weight[joined],
            )
        home = self._new_node(SERIES + PARALLEL - self._kind[place])
        self._weight[home] = self._weight[inner]
        self._move(home, outer)
        self._move(inner, home)
        self._move(node, home)
        self._add_weight(home, self._weight[node])
        self._tidy(node)
        self._tidy(inner)
        self._tidy(home)
        self._tidy(outer)

    def _tidy(self, node: int) -> None:
        """Dissolve an inner node that has under two children, or is of its parent's kind."""
        parent = self._parent[node]
        while parent != _NONE and self._kind[node] != LEAF:
            child = self._first[node]
            is_single = child != _NONE and self._next[child] == _NONE
            if child != _NONE and not is_single and self._kind[node] != self._kind[parent]:
                break
            while self._first[node] != _NONE:
                self._move(self._first[node], parent)
                self.work += 1
            self._move(node, _NONE)
            self._release(node)
            node, parent = child, parent if is_single else _NONE

    def _add_weight(self, node: int, weight: int) -> None:
        while node != _NONE:
            self._weight[node] += weight
            node = self._parent[node]

    def _move(self, node: int, parent: int) -> None:
        """Make `node` a child of another `parent`, or of none. Weights stay as they are."""
        if self._parent[node] != _NONE:
            before, after = self._previous[node], self._next[node]
            if before == _NONE:
                self._first[self._parent[node]] = after
            else:
                self._next[before] = after
            if after != _NONE:
                self._previous[after] = before
        self._parent[node] = parent
        if parent != _NONE:
            after = self._first[parent]
            self._previous[node], self._next[node], self._first[parent] = _NONE, after, node
            if after != _NONE:
                self._previous[after] = node

    def _new_node(self, kind: int) -> int:
        self._spare_count -= 1
        node = self._spare[self._spare_count]
        self._kind[node], self._weight[node] = kind, 0
        return node

    def _release(self, node: int) -> None:
        self._spare[self._spare_count] = node
        self._spare_count += 1
