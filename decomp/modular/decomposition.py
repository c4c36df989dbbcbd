"""From a graph to its tree of modules, by way of the overlap engine."""

import numpy as np

from decomp.inputs.graph import GraphLike, as_graph
from decomp.inputs.limits import check_entries
from decomp.modular.levels import Levels
from decomp.modular.refinement import AROUND, Rounds
from decomp.modular.splitters import widen_to_splitters
from decomp.modular.tree import ModularTree
from decomp.overlap.engine import overlap_forest
from decomp.overlap.intervals import GapIntervals
from decomp.primitives.arrays import Ints, as_ints, gather, identity
from decomp.primitives.kinds import LINEAR, PARALLEL, PRIME, SERIES
from decomp.primitives.rows import Rows, stacked
from decomp.tree.draft import Draft
from decomp.tree.layout import Layout

_KIND_BY_ARCS = as_ints([PARALLEL, LINEAR, SERIES])


def modular_decomposition(graph: GraphLike) -> ModularTree:
    """The tree of the strong modules of a graph or digraph, in O(n + m log n).

    A module is a set of vertices that all others see as one; it is strong if it overlaps no
    other module.

    Args:
        graph: A `Graph`, or anything that its constructor takes. A 2 x 2 array is a matrix here.

    >>> print(modular_decomposition([("a", "b"), ("b", "c")]))
    series
      parallel: a c
      b
    >>> modular_decomposition({"z": ["y", "x"], "y": ["x"]}).to_newick()
    '(z,y,x)linear;'
    """
    graph = as_graph(graph)
    draft = Draft(0, 0)
    if graph._vertices:
        sides = [graph._rows, graph._rows.transposed()] if graph.directed else [graph._rows]
        order = _factorizing_permutation(sides)
        modules, kinds = _smallest_modules(sides, order)
        check_entries(modules.total_size, "memberships in modules")
        classes = as_ints(overlap_forest(modules.expand()).labels)
        draft = modules.draft(classes, kinds, PRIME, order, len(order))
    return ModularTree(Layout.of(draft, graph._vertices.ascending), graph._vertices, graph)


def _factorizing_permutation(sides: list[Rows]) -> Ints:
    """An order of the vertices in which every strong module is contiguous."""
    links = sides[0] if len(sides) == 1 else stacked(sides)
    rounds = Rounds(links, AROUND)
    rounds.run_all()
    return rounds.order if len(sides) == 1 else Levels(links).order(rounds.centres, rounds.met)


def _smallest_modules(sides: list[Rows], order: Ints) -> tuple[GapIntervals, Ints]:
    """For each two neighbours in `order`, their smallest module and the kind their arcs suggest.

    Without repeats, these modules hold O(n + m) vertices in all.
    """
    low, high = identity(len(order) - 1), identity(len(order))[1:]
    arcs = [np.asarray(widen_to_splitters(side, order, low, high)) for side in sides]
    return GapIntervals(low, high), gather(_KIND_BY_ARCS, as_ints(arcs[0] + arcs[-1]))
