"""Two passes up a linear PQ-tree, given by the kinds, sizes and labels of its nodes in preorder."""

from decomp.pq.pc_tree import PCTree
from decomp.primitives.arrays import Ints, blank, checkpoint
from decomp.primitives.kinds import LEAF, Q


def add_tree(orders: PCTree, kinds: Ints, sizes: Ints, labels: Ints) -> bool:
    """Keep only the `orders` that the tree admits; False, with `orders` spoilt, if there are none.

    The leaves under a node must be together, and so must those under two neighbouring children
    of a Q node. Listed leaf by leaf, these sets would be quadratic in a deep tree. But no later set
    cuts a finished node, so it is folded to at most two arcs (after Booth, 1975), and the whole is
    near-linear in the nodes. The last leaf of `orders` must not be in the tree.
    """
    ends = blank(2 * len(kinds))  # of the run of arcs that stands for each node
    arcs = blank(2 * len(kinds))
    for node in range(len(kinds) - 1, -1, -1):
        if node % 1024 == 1023:
            checkpoint()
        if kinds[node] == LEAF:
            ends[2 * node] = ends[2 * node + 1] = 2 * labels[node]
            continue
        child, stop = node + 1, node + sizes[node]
        while kinds[node] == Q and child + sizes[child] < stop:
            count = _gather(ends, child + sizes[child], arcs, _gather(ends, child, arcs, 0))
            if not orders.add_blocks(arcs, count, False):
                return False
            child += sizes[child]
        child, count = node + 1, 0
        while child < stop:
            count = _gather(ends, child, arcs, count)
            child += sizes[child]
        if node > 0 and not orders.add_blocks(arcs, count, True):
            return False
        ends[2 * node], ends[2 * node + 1] = arcs[0], arcs[1]
    orders.unfold()
    return True


def _gather(ends: Ints, node: int, arcs: Ints, count: int) -> int:
    arcs[count], arcs[count + 1] = ends[2 * node], ends[2 * node + 1]
    return count + (1 if arcs[count] == arcs[count + 1] else 2)


def best_firsts(kinds: Ints, sizes: Ints, labels: Ints, ranks: Ints) -> Ints:
    """For each node, the least rank that can come first under it. O(nodes)."""
    firsts = blank(len(kinds))
    for node in range(len(kinds) - 1, -1, -1):
        least = ranks[labels[node]] if kinds[node] == LEAF else firsts[node + 1]
        child, stop = node + 1, node + sizes[node]
        while child < stop:
            if kinds[node] != Q or child + sizes[child] == stop:
                least = min(least, firsts[child])
            child += sizes[child]
        firsts[node] = least
    return firsts
