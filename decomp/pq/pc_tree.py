"""A PC-tree: all circular orders that keep the sets added so far contiguous.

The tree is unrooted. Around a P node the neighbours may stand in any order, and around a C node
in one cyclic order or its mirror. To add a set (Hsu and McConnell, 2003):

1. Call the set's leaves *full*, and likewise each node with all but one neighbour full. A node
   with some full neighbours, but fewer than that, is *partial*.
2. The partial nodes must lie on one path, and each C node on it must have its full neighbours
   together on one side. If not, the set is refused, and nothing has changed yet.
3. Contract the path into one C node, with everything full on one side.

Edge e is the two arcs 2e and 2e + 1, one at each end, and leaf i hangs on edge i. The arcs at a
node form a ring. In a C node's ring `_left` and `_right` are just the two neighbours, in no
particular order, so that a mirror image is free. C nodes merge by union-find (Fink, Pfretzschner
and Rutter, 2021). Every node's `_up` arc leads towards the last leaf, to guide the search for
the path. A path is paid for by its contraction, so an accepted set costs nearly O(|set|),
amortised.
"""

from decomp.primitives.arrays import Ints, blank, checkpoint, field
from decomp.primitives.kinds import LEAF, P, Q
from decomp.primitives.rows import Rows
from decomp.primitives.union_find import UnionFind
from decomp.tree.draft import Draft

_NOT_FULL = -2


class PCTree:
    """The circular orders of 0..leaves-1. For linear orders, keep the last leaf out of all sets."""

    def __init__(self, leaves: int) -> None:
        self.leaves = leaves
        # Over the P nodes, the sum of (degree - 2) starts below `leaves` and never rises. Every
        # new C node lowers it, and every P node holds 1 or more of it, so these sizes suffice.
        nodes, arcs = blank(8 * (2 * leaves + 1)), blank(4 * 6 * leaves)
        self._owner = field(arcs, 0, 4)
        self._left = field(arcs, 1, 4)
        self._right = field(arcs, 2, 4)
        self._next_full = field(arcs, 3, 4)  # links a node's arcs that lead to full neighbours
        self._degree = field(nodes, 0, 8)
        self._up = field(nodes, 1, 8)
        self._ring = field(nodes, 2, 8)  # any arc of a P node; -1 for a finished C node
        self._fulls = field(nodes, 3, 8)
        self._first_full = field(nodes, 4, 8)
        self._down = field(nodes, 5, 8)  # the arcs by which the search for the path came up
        self._other_down = field(nodes, 6, 8)
        self._reached = field(nodes, 7, 8)
        self._full_arcs = blank(3 * leaves)
        self._touched = blank(2 * leaves + 1)
        self._path = blank(2 * leaves + 1)
        self._folded = blank(5 * leaves + 5)  # the ends of a run, their inner neighbours, a count
        self.reset()

    def reset(self) -> None:
        """Forget all sets: one P node over all leaves. O(leaves)."""
        self._merged = UnionFind(2 * self.leaves + 1)
        self._node_count, self._edge_count = 0, self.leaves
        self._full_count = self._touched_count = self._folds = 0
        centre = self._new_node()
        for leaf in range(self.leaves):
            self._next_full[2 * leaf] = _NOT_FULL
            self._append(2 * leaf, centre)
        self._up[centre] = 2 * (self.leaves - 1)

    def add(self, members: Ints, begin: int, end: int) -> bool:
        """Keep the distinct ``members[begin:end]`` contiguous, or refuse and change nothing."""
        if end - begin <= 1 or end - begin >= self.leaves - 1:
            return True
        for entry in range(begin, end):
            self._spread(2 * members[entry])
        fits = self._keep_together() >= 0
        self._clear_marks()
        return fits

    def add_blocks(self, arcs: Ints, count: int, fold: bool) -> bool:
        """Like `add`, for all that lies beyond ``arcs[:count]``, at a cost of only their number.

        The set is then beyond one arc, or beyond a run of arcs around a C node. If no later set
        will cut it, `fold` it: the run is closed up until `unfold`, and its two ends, which stand
        for the set from now on, are put into ``arcs[:2]``.
        """
        for index in range(count):
            self._spread(arcs[index])
        arc = self._keep_together()
        if arc >= 0 and fold:
            self._fold(arc, arcs)
        self._clear_marks()
        return arc >= 0

    def unfold(self) -> None:
        """Put back what was folded away, the latest first."""
        while self._folds > 0:
            self._folds -= 5
            first, last = self._folded[self._folds], self._folded[self._folds + 1]
            self._relink(first, last, self._folded[self._folds + 2])
            self._relink(last, first, self._folded[self._folds + 3])
            self._degree[self._node_at(first)] += self._folded[self._folds + 4]

    def add_until_refused(self, sets: Rows, order: Ints) -> int:
        """Add the rows in `order`; return the index in it of the first one refused, or -1."""
        for index in range(len(order)):
            if index % 1024 == 1023:
                checkpoint()
            if not self.add(sets.members, sets.starts[order[index]], sets.starts[order[index] + 1]):
                return index
        return -1

    def add_what_fits(self, sets: Rows, order: Ints) -> Ints:
        """Add the rows in `order`, and return those that were refused."""
        refused = blank(len(order))
        count = 0
        for index in range(len(order)):
            if index % 1024 == 1023:
                checkpoint()
            row = order[index]
            if not self.add(sets.members, sets.starts[row], sets.starts[row + 1]):
                refused[count] = row
                count += 1
        return refused[:count]

    def draft(self, top: int) -> Draft:
        """The tree as it hangs from the leaf `top`, which is left out, with Q for C."""
        capacity = self.leaves + self._node_count
        draft = Draft(capacity, self.leaves)
        entered_by = blank(capacity)
        entered_by[0] = 2 * top
        draft.add(-1, self._kind(2 * top), -1)
        for parent in range(capacity):
            if parent % 1024 == 1023:
                checkpoint()
            if parent < draft.count and draft.kind[parent] != LEAF:
                previous = entered_by[parent]
                arc = self._right[previous]
                for _ in range(self._degree[self._node_at(previous)] - 1):
                    entered_by[draft.count] = arc ^ 1
                    draft.add(parent, self._kind(arc ^ 1), arc >> 1)
                    previous, arc = arc, self._beyond(previous, arc)
        return draft

    def _keep_together(self) -> int:
        """Steps 2 and 3. Returns a full arc at the node where the set now hangs, or -1."""
        apex = self._find_apex()
        length = self._trace_path(apex) if apex >= 0 else -1
        if length < 0 or not self._path_fits(apex, length):
            return -1
        if length > 0:
            return self._contract_path(length)
        return self._gather_full(apex) if self._ring[apex] >= 0 else self._first_full[apex]

    def _fold(self, start: int, ends: Ints) -> None:
        """Find the ends of the run of full arcs around `start`, and take out those between."""
        ends[0] = ends[1] = start
        node = self._node_at(start)
        inner = -1
        for side in range(2 if self._ring[node] < 0 else 0):
            arc, following = start, self._left[start] if side else self._right[start]
            while self._is_full(following):
                arc, following = following, self._beyond(arc, following)
                inner += 1
            ends[side] = self._folded[self._folds + side] = arc
            self._folded[self._folds + 2 + side] = self._beyond(following, arc)
        if inner > 0:
            self._relink(ends[0], self._folded[self._folds + 2], ends[1])
            self._relink(ends[1], self._folded[self._folds + 3], ends[0])
            self._degree[node] -= inner
            self._folded[self._folds + 4] = inner
            self._folds += 5

    # Step 1: full and partial nodes.

    def _spread(self, arc: int) -> None:
        """Note that `arc` leads to something full, and pass that on while nodes fill up."""
        while True:
            node = self._node_at(arc)
            if self._fulls[node] == 0:
                self._touch(node)
            self._mark_full(arc, self._first_full[node])
            self._first_full[node] = arc
            self._fulls[node] += 1
            if self._fulls[node] < self._degree[node] - 1:
                break
            arc = self._up[node]
            following = self._right[arc]
            while self._is_full(arc):
                arc, following = following, self._beyond(arc, following)
            arc ^= 1

    # Step 2: the path through the partial nodes.

    def _find_apex(self) -> int:
        """The top of the subtree that joins the partial nodes; -1 if it has three branches.

        All climb in turn until they have met, so none overshoots by more than the path is long.
        """
        climbers = self._path
        count = 0
        for index in range(self._touched_count):
            if self._is_partial(self._touched[index]):
                climbers[count] = self._touched[index]
                self._reached[climbers[count]] = True
                count += 1
        turn = 0
        while count > 1:
            turn = turn + 1 if turn + 1 < count else 0
            arc = self._up[climbers[turn]] ^ 1
            if self._is_at_leaf(arc):
                continue
            parent = self._node_at(arc)
            if self._other_down[parent] >= 0:
                return -1
            self._down[parent], self._other_down[parent] = arc, self._down[parent]
            if self._reached[parent]:
                count -= 1
                climbers[turn] = climbers[count]
            else:
                self._reached[parent] = True
                climbers[turn] = parent
                if self._fulls[parent] == 0:
                    self._touch(parent)
        apex = climbers[0]
        while not self._is_partial(apex) and self._other_down[apex] < 0:
            apex = self._node_at(self._down[apex] ^ 1)
        return apex

    def _trace_path(self, apex: int) -> int:
        """List the arcs from one end of the path to the other; return their number, or -1."""
        half = self._descend(self._down[apex], 0)
        if half < 0:
            return -1
        for index in range((half + 1) // 2):
            arc, mirror = self._path[index], self._path[half - 1 - index]
            self._path[index], self._path[half - 1 - index] = mirror ^ 1, arc ^ 1
        return self._descend(self._other_down[apex], half)

    def _descend(self, arc: int, length: int) -> int:
        while arc >= 0:
            self._path[length] = arc
            length += 1
            node = self._node_at(arc ^ 1)
            if self._other_down[node] >= 0:
                return -1
            arc = self._down[node]
        return length

    def _path_fits(self, apex: int, length: int) -> bool:
        if length == 0:
            return self._node_fits(apex, -1, -1)
        before = -1
        for index in range(length):
            if not self._node_fits(self._node_at(self._path[index]), before, self._path[index]):
                return False
            before = self._path[index] ^ 1
        return self._node_fits(self._node_at(before), before, -1)

    def _node_fits(self, node: int, before: int, after: int) -> bool:
        """Whether the full arcs are, or can be put, together and between the path's arcs."""
        if self._ring[node] >= 0:
            return True
        if self._fulls[node] == 0:
            return after == self._left[before] or after == self._right[before]
        start = self._first_full[node]
        together = 1
        for side in range(2):
            previous, arc = start, self._left[start] if side else self._right[start]
            while self._is_full(arc):
                together += 1
                previous, arc = arc, self._beyond(previous, arc)
            before = -1 if before == arc else before
            after = -1 if after == arc else after
        return together == self._fulls[node] and before < 0 and after < 0

    # Step 3: the new C node.

    def _contract_path(self, length: int) -> int:
        """Returns a full arc of the new node."""
        centre = self._as_c_node(self._node_at(self._path[0]), -1, self._path[0])
        first_full = self._left[self._path[0]]
        if not self._is_full(first_full):
            first_full = self._right[self._path[0]]
        for index in range(length):
            arc = self._path[index]
            after = self._path[index + 1] if index + 1 < length else -1
            node = self._as_c_node(self._node_at(arc ^ 1), arc ^ 1, after)
            full = self._left[arc] if self._is_full(self._left[arc]) else self._right[arc]
            facing = self._left[arc ^ 1]  # the full side there; if nothing is full, the path on
            if not self._is_full(facing):
                facing = self._right[arc ^ 1] if self._is_full(self._right[arc ^ 1]) else after
            self._splice(self._beyond(full, arc), arc, self._beyond(facing, arc ^ 1))
            self._splice(full, arc, facing)
            degree = self._degree[centre] + self._degree[node] - 2
            up = self._up[node] if self._up[centre] == arc else self._up[centre]
            centre = self._merged.merge(centre, node)
            self._degree[centre], self._up[centre] = degree, up
        return first_full

    def _as_c_node(self, node: int, before: int, after: int) -> int:
        """Replace a P node by a C node around which stand: before, the full, after, the rest."""
        if self._ring[node] < 0:
            return node
        full = self._gather_full(node)
        hub = self._new_node()
        if before >= 0:
            self._move(before, node, hub)
        if full >= 0:
            self._move(full, node, hub)
        if after >= 0:
            self._move(after, node, hub)
        if self._degree[node] == 1:
            self._move(self._ring[node], node, hub)
        elif self._degree[node] > 1:
            self._connect(node, hub)
        self._ring[hub] = -1
        return hub

    def _gather_full(self, node: int) -> int:
        """Put a P node's full neighbours behind one arc, and return it; -1 if there are none."""
        arc = self._first_full[node]
        if self._fulls[node] <= 1:
            return arc
        group = self._new_node()
        while arc >= 0:
            self._move(arc, node, group)
            arc = self._next_full[arc]
        arc = self._connect(node, group)
        self._mark_full(arc, -1)
        return arc

    # Nodes, rings and marks.

    def _new_node(self) -> int:
        node = self._node_count
        self._node_count += 1
        self._degree[node], self._up[node] = 0, -1
        self._unmark(node)
        return node

    def _connect(self, first: int, second: int) -> int:
        """Join two nodes, of which one lacks its way up, and return the arc at `first`."""
        arc = 2 * self._edge_count
        self._edge_count += 1
        self._next_full[arc] = self._next_full[arc + 1] = _NOT_FULL
        self._append(arc, first)
        self._append(arc + 1, second)
        if self._up[first] < 0:
            self._up[first] = arc
        else:
            self._up[second] = arc + 1
        return arc

    def _append(self, arc: int, node: int) -> None:
        if self._degree[node] == 0:
            self._ring[node] = self._left[arc] = arc
        first = self._ring[node]
        last = self._left[first]
        self._right[last], self._left[arc] = arc, last
        self._left[first], self._right[arc] = arc, first
        self._owner[arc] = node
        self._degree[node] += 1

    def _move(self, arc: int, source: int, target: int) -> None:
        left, right = self._left[arc], self._right[arc]
        self._right[left], self._left[right] = right, left
        self._ring[source] = right
        self._degree[source] -= 1
        self._append(arc, target)
        if self._up[source] == arc:
            self._up[source], self._up[target] = -1, arc

    def _splice(self, here: int, arc: int, there: int) -> None:
        """Make neighbours of `here`, which is beside `arc`, and `there`, beside its twin."""
        self._relink(here, arc, there)
        self._relink(there, arc ^ 1, here)

    def _relink(self, arc: int, old: int, new: int) -> None:
        self._left[arc], self._right[arc] = self._beyond(old, arc), new

    def _beyond(self, previous: int, arc: int) -> int:
        """The neighbour of `arc` in its ring that is not `previous`."""
        return self._left[arc] ^ self._right[arc] ^ previous

    def _node_at(self, arc: int) -> int:
        node = self._owner[arc]
        return node if self._ring[node] >= 0 else self._merged.find(node)

    def _is_at_leaf(self, arc: int) -> bool:
        return arc & 1 == 1 and arc < 2 * self.leaves

    def _kind(self, arc: int) -> int:
        if self._is_at_leaf(arc):
            return LEAF
        return P if self._ring[self._owner[arc]] >= 0 else Q

    def _is_full(self, arc: int) -> bool:
        return self._next_full[arc] != _NOT_FULL

    def _is_partial(self, node: int) -> bool:
        return 0 < self._fulls[node] < self._degree[node] - 1

    def _mark_full(self, arc: int, following: int) -> None:
        self._next_full[arc] = following
        self._full_arcs[self._full_count] = arc
        self._full_count += 1

    def _touch(self, node: int) -> None:
        self._touched[self._touched_count] = node
        self._touched_count += 1

    def _unmark(self, node: int) -> None:
        self._fulls[node] = self._reached[node] = 0
        self._first_full[node] = self._down[node] = self._other_down[node] = -1

    def _clear_marks(self) -> None:
        for index in range(self._full_count):
            self._next_full[self._full_arcs[index]] = _NOT_FULL
        for index in range(self._touched_count):
            self._unmark(self._touched[index])
        self._full_count = self._touched_count = 0
