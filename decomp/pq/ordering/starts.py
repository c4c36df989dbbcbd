"""Orders to start a search from."""

import numpy as np

from decomp.pq.algebra.operations import snapshot
from decomp.pq.ordering.node import NodeProblem
from decomp.pq.pc_tree import PCTree
from decomp.pq.seriation.axis import Axis
from decomp.primitives.arrays import IntArray, as_ints
from decomp.search.effort import Effort
from decomp.search.steps import WORKED, Steps


def offer_starts(node: NodeProblem, effort: Effort) -> Steps:
    """That of correspondence analysis, and for a node with few conflicts a greedy one."""
    weights = np.clip(node.weights, 1, max(1, int(node.weights[~node.whole].max()))).astype(float)
    owners, members = np.asarray(node.sets.owners()), np.asarray(node.sets.members)
    axis = Axis(node.sets, weights[owners] * node.widths[members])
    for _ in axis.steps(effort.work // 4):
        yield WORKED
        if effort.clock.used > 0.25:
            break
    order = np.argsort(axis.scores()[1], kind="stable").astype(np.int32)
    node.offer(node.allowed(order))
    yield WORKED
    node.offer(_greedy(node, order))


def _greedy(node: NodeProblem, ranking: IntArray) -> IntArray:
    orders = PCTree(node.sets.width + 1)
    orders.add_what_fits(node.sets, as_ints(np.argsort(-node.weights, kind="stable")))
    return snapshot(orders, ranking, circular=False).frontier
