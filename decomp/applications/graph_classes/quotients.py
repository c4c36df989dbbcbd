"""The quotients of all prime nodes as one graph, and the leaves' order from orders of children."""

import attrs
import numpy as np

from decomp.inputs.names import Name
from decomp.modular.numbering import Renumbered
from decomp.modular.quotients import sibling_ranks
from decomp.modular.tree import ModularTree
from decomp.primitives.arrays import IntArray, Ints, as_ints, gather
from decomp.primitives.kinds import SERIES
from decomp.primitives.rows import Rows


@attrs.frozen(eq=False)
class Quotients:
    """Vertex v of `graph` is the node ``nodes[v]``. Each quotient lies between two `bounds`."""

    tree: ModularTree
    graph: Rows
    nodes: IntArray
    bounds: Ints

    @classmethod
    def of(cls, tree: ModularTree) -> "Quotients":
        """O(n + m)."""
        children = tree._layout.children.take(as_ints(tree._primes))
        arcs = tree._prime_arcs.take(children.members)
        firsts = np.asarray(children.starts)[np.asarray(children.owners())]
        members = as_ints(np.repeat(firsts, np.asarray(arcs.sizes())) + np.asarray(arcs.members))
        near = Renumbered(Rows(arcs.starts, members, arcs.count))  # each quotient is a component
        nodes = np.asarray(gather(children.members, near.vertex_of))
        return cls(tree, near.graph, nodes, children.starts)

    def names(self, vertices: list[int]) -> tuple[Name, ...]:
        """A leaf for each."""
        layout = self.tree._layout
        return self.tree._names.pick(layout.frontier[layout.leaves_before[self.nodes[vertices]]])

    def leaf_places(self, places: IntArray, *, turn_series: bool = False) -> IntArray:
        """For each vertex of the whole graph, if the children of prime nodes stand at `places`."""
        layout = self.tree._layout
        if len(layout) <= 1:
            return layout.frontier
        nodes, parents = np.arange(1, len(layout)), layout.parents[1:]
        ranks = sibling_ranks(layout)
        ranks[self.nodes] = places - np.repeat(self.bounds[:-1], np.diff(self.bounds))
        turned = (layout.kinds[parents] == SERIES) & turn_series
        ranks = np.where(turned, layout.fans[parents] - 1 - ranks[1:], ranks[1:])
        firsts = np.asarray(layout.children.starts)[parents]
        begins, stops = layout.leaves_before[nodes], layout.leaves_before[nodes + layout.sizes[1:]]
        before = np.zeros(len(layout), np.int64)  # the leaves of all earlier children, of any node
        before[firsts + ranks + 1] = stops - begins
        before = before.cumsum()
        offsets = before[firsts + ranks] - before[firsts]
        size = len(layout.frontier)  # each leaf moves by the offsets of all nodes above it
        steps = np.bincount(begins, offsets, size + 1) - np.bincount(stops, offsets, size + 1)
        found = np.empty(size, np.int32)
        found[layout.frontier] = steps.cumsum()[:-1]
        return found
