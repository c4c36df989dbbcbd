"""The matrix of a family in the order that was found for it."""

from decomp.drawing.matrix_picture import Marks, matrix_picture
from decomp.inputs.family import SetFamily
from decomp.overlap.engine import overlap_forest
from decomp.pq.builder import GreedyPass
from decomp.pq.tree import PQTree
from decomp.primitives.arrays import IntArray
from decomp.primitives.kinds import Kind
from decomp.search.clock import Clock
from decomp.search.effort import WORK

_MOST_ENTRIES, _MOST_NODES = 500_000, 2000


def ordered_picture(family: SetFamily, tree: PQTree, title: str, marks: Marks) -> str:
    """The elements stand as the leaves of `tree` do."""
    if tree.circular:
        title += " (the right edge joins the left)"
    return _picture(family, tree._layout.frontier, title, marks)


def unordered_picture(family: SetFamily, tree: PQTree, marks: Marks) -> str:
    """For a `tree` with R nodes, a near order: the greedy one if a search would be slow."""
    title = "No order keeps every set together; this one "
    slow = len(family._rows.members) > _MOST_ENTRIES or tree.counts()[Kind.R] > _MOST_NODES
    if slow or tree.circular:
        greedy = GreedyPass.of(family, circular=tree.circular).tree()
        return ordered_picture(family, greedy, title + "is greedy", marks)
    from decomp.pq.ordering.driver import Ordering  # which the test itself need not load

    ordering = Ordering(family, "holes", work=WORK // 10)
    for _ in ordering.steps(Clock.of(None)):
        pass
    return _picture(family, ordering.best()._order, title + "has few holes", marks)


def _picture(family: SetFamily, order: IntArray, title: str, marks: Marks) -> str:
    return matrix_picture(family, overlap_forest(family._rows).labels, order, title, marks)
