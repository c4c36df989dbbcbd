"""The operations on layouts without R nodes. A circular tree is a linear one hung from a leaf."""

import numpy as np
from numpy.typing import NDArray

from decomp.pq.algebra.climbs import add_tree, best_firsts
from decomp.pq.pc_tree import PCTree
from decomp.primitives.arrays import IntArray, as_ints, inverse
from decomp.primitives.kinds import LEAF, LINEAR, P, Q
from decomp.tree.draft import Draft
from decomp.tree.layout import Layout


def common_orders(*layouts: Layout) -> PCTree | None:
    """The orders that all admit, if any, as a builder holds them. All have the same labels."""
    size, circular = len(layouts[0].frontier), layouts[0].circular
    orders = PCTree(size + (not circular))
    for layout in layouts if size > 2 else ():
        hung = layout.hung_from(size - 1).hanging() if circular else layout
        if not add_tree(orders, as_ints(hung.kinds), as_ints(hung.sizes), as_ints(hung.labels)):
            return None
    return orders


def snapshot(orders: PCTree, ascending: IntArray, *, circular: bool) -> Layout:
    """The layout of a PC-tree. A line is a circle through one more leaf, the last."""
    if not len(ascending):
        orders = PCTree(1)
    if circular:
        top = int(ascending[0]) if len(ascending) else 0
        return Layout.of_circle(orders.draft(top), top, ascending)
    return Layout.of(orders.draft(len(ascending)), ascending)


def restricted(layout: Layout, kept: IntArray, ascending: IntArray) -> Layout:
    """The tree of the leaves `kept`, which are labelled anew by their places there."""
    if not len(kept):
        return Layout(kept, kept, kept, layout.circular)
    label_of = np.full(len(layout.frontier), -1, np.int32)
    label_of[kept] = np.arange(len(kept))
    hung = layout.hung_from(kept[ascending[0]]).hanging() if layout.circular else layout
    labels = np.where(
        hung.kinds == LEAF, label_of[np.where(hung.kinds == LEAF, hung.labels, 0)], -1
    )
    before = np.append(0, np.cumsum(labels >= 0))
    alive = np.flatnonzero(before[np.arange(len(hung)) + hung.sizes] > before[:-1])
    draft = drafted(_parents_among(hung, alive), hung.kinds[alive], labels[alive], len(kept))
    if layout.circular:
        return Layout.of_circle(draft, int(ascending[0]), ascending)
    return Layout.of(draft, ascending)


def least_order(layout: Layout, reference: IntArray) -> IntArray:
    """The admitted order that comes first if the labels rank as in `reference`.

    Leaves are distinct, so of two arrangements the one with the better first leaf wins.
    """
    if len(reference) <= 2:
        return reference
    ranks = inverse(reference)
    hung = layout.hung_from(reference[0]).hanging() if layout.circular else layout
    arrays = hung.kinds, hung.sizes, hung.labels, ranks
    firsts = np.asarray(best_firsts(*map(as_ints, arrays)))
    nodes, parents = np.arange(len(hung)), hung.parents
    forwards = firsts[parents + 1] == firsts[parents]
    keys = np.where(hung.kinds[parents] == Q, np.where(forwards, nodes, -nodes), firsts)
    order = np.lexsort((keys, parents))  # parents before their children, and siblings in turn
    kinds = np.where(hung.kinds == LEAF, LEAF, LINEAR)[order]
    draft = drafted(_parents_among(hung, order), kinds, hung.labels[order], len(reference))
    hanging = reference[int(layout.circular) :]
    return np.append(reference[: int(layout.circular)], Layout.of(draft, hanging).frontier)


def drafted(
    parents: NDArray[np.integer],
    kinds: NDArray[np.integer],
    labels: NDArray[np.integer],
    width: int,
) -> Draft:
    """A draft of nodes that come parents first. One with two children is a P node."""
    fans = np.bincount(parents[1:], minlength=len(kinds))
    kinds = np.where((kinds == Q) & (fans <= 2), P, kinds)
    draft = Draft(len(kinds), width)
    draft.add_all(as_ints(parents), as_ints(kinds), as_ints(labels))
    return draft


def _parents_among(layout: Layout, nodes: NDArray[np.intp]) -> IntArray:
    place_of = np.full(len(layout) + 1, -1, np.int32)  # the last stands for the root's parent
    place_of[nodes] = np.arange(len(nodes))
    return place_of[layout.parents[nodes]]
