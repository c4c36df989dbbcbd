"""The parts of a graph that can be edited on their own, each with its best answer so far.

Some nearest cograph keeps every module (Hellmuth, Fritz, Wieseke and Stadler), so a piece is the
quotient of a prime node, in which a pair weighs the product of its two sizes. That fails where
groups forbid edges, and a piece is then a whole connected component.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from decomp.modular.tree import ModularTree
from decomp.primitives.arrays import IntArray, LongArray, as_ints, inverse
from decomp.primitives.kinds import PARALLEL
from decomp.primitives.rows import Rows
from decomp.search.bounds import Incumbent


class Piece(Incumbent[LongArray]):
    """Vertex v stands for `weights[v]` leaves of the modular tree, from the place `begins[v]` on.

    A pair is the key ``a * n + b`` with a below b, and an answer is the pairs to edit. The
    `groups` of the vertices are numbered from 1, and 0 is none.
    """

    def __init__(self, graph: Rows, begins: IntArray, weights: IntArray, groups: IntArray) -> None:
        self.graph, self.begins, self.weights, self.groups = graph, begins, weights, groups
        self.edges = np.sort(edge_keys(graph))
        self.size = graph.count + len(self.edges)  # its claim on the work
        super().__init__(self.edges, self._weigh(self.edges), 1)

    def offer(self, edges: LongArray) -> None:
        """Keep the cograph with these `edges` if it is nearer."""
        edits = np.setxor1d(self.edges, edges, assume_unique=True)
        if (cost := self._weigh(edits)) < self.cost:
            self.keep(edits, cost)

    def matrices(self) -> tuple[NDArray[np.bool_], LongArray, NDArray[np.bool_]]:
        """For each pair: whether it is an edge, its weight, and whether it must not be an edge."""
        adjacent = np.zeros((self.graph.count,) * 2, np.bool_)
        adjacent[np.asarray(self.graph.owners()), np.asarray(self.graph.members)] = True
        barred = (self.groups[:, None] == self.groups) & (self.groups > 0)
        return adjacent, np.outer(self.weights.astype(np.int64), self.weights), barred

    def edited_places(self) -> tuple[LongArray, LongArray]:
        """The edits as pairs of leaves."""
        one, other = np.divmod(self.answer, self.graph.count)
        return all_pairs(
            self.begins[one], self.weights[one], self.begins[other], self.weights[other]
        )

    def _weigh(self, pairs: LongArray) -> int:
        one, other = np.divmod(pairs, self.graph.count)
        return int(self.weights[one].astype(np.int64) @ self.weights[other])


def edge_keys(graph: Rows) -> LongArray:
    """Of an undirected graph, in the order of its rows."""
    tails, heads = np.asarray(graph.owners()), np.asarray(graph.members)
    return pair_keys(tails[tails < heads], heads[tails < heads], graph.count)


def pair_keys(ones: IntArray, others: IntArray, count: int) -> LongArray:
    """Of pairs among `count` vertices, whichever end comes first."""
    keys: LongArray = np.minimum(ones, others).astype(np.int64) * count + np.maximum(ones, others)
    return keys


def all_pairs(
    begins: IntArray, sizes: IntArray, other_begins: IntArray, other_sizes: IntArray
) -> tuple[LongArray, LongArray]:
    """Every number of each range with every number of its other range."""
    counts = sizes.astype(np.int64) * other_sizes
    owners = np.repeat(np.arange(len(counts)), counts)
    one, other = np.divmod(
        np.arange(len(owners)) - (counts.cumsum() - counts)[owners], other_sizes[owners]
    )
    return one + begins[owners].astype(np.int64), other + other_begins[owners].astype(np.int64)


def prime_pieces(tree: ModularTree) -> Iterator[Piece]:
    """One for each prime node."""
    layout = tree._layout
    for node in tree._primes.tolist():
        cuts = np.array(layout.cuts(node), np.int32)
        yield Piece(
            tree._quotient(node), cuts[:-1], np.diff(cuts), np.zeros(len(cuts) - 1, np.int32)
        )


def component_pieces(tree: ModularTree, groups: IntArray) -> Iterator[Piece]:
    """One for each component that has a prime node. No edge lies within one of the `groups`."""
    layout, graph = tree._layout, tree._graph._rows
    if tree.is_cograph:
        return
    cuts = np.array(layout.cuts(0) if layout.kinds[0] == PARALLEL else [0, graph.count])
    places = inverse(layout.frontier)
    for part in np.unique(np.searchsorted(cuts, layout.leaves_before[tree._primes], "right")):
        begins = np.arange(cuts[part - 1], cuts[part], dtype=np.int32)
        rows = graph.take(as_ints(layout.frontier[begins]))
        rows = Rows(rows.starts, as_ints(places[np.asarray(rows.members)] - begins[0]), len(begins))
        own = np.unique(np.append(0, groups[layout.frontier[begins]]), return_inverse=True)[1]
        yield Piece(rows, begins, np.ones_like(begins), own[1:].astype(np.int32))
