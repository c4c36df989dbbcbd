"""From a graph to the draft of its tree of modules, by way of the overlap engine."""

from decomp.inputs.limits import check_entries
from decomp.modular.levels import Levels
from decomp.modular.numbering import Renumbered
from decomp.modular.refinement import AROUND, Rounds
from decomp.modular.splitters import widen_to_splitters
from decomp.overlap.intervals import closed_intervals
from decomp.overlap.sweep import Sweep
from decomp.primitives.arrays import Ints, filled, gather, identity
from decomp.primitives.kinds import LINEAR, PARALLEL, PRIME, SERIES
from decomp.primitives.rows import Rows, stacked
from decomp.tree.draft import Draft


def draft_of_modules(graph: Rows, directed: bool) -> Draft:
    """For one vertex or more."""
    if directed:
        heads, tails = graph, graph.transposed()
        leaves = order = _directed_order(heads, tails)
    else:
        near = Renumbered(graph)
        heads = tails = near.graph
        rounds = Rounds(heads, AROUND)
        rounds.run_all(near.stops)
        order, leaves = rounds.order, gather(near.vertex_of, rounds.order)

    # For each two neighbours in that order, their smallest module and the kind their arcs suggest.
    # Without repeats, these modules hold O(n + m) vertices in all.
    low, high = identity(graph.count - 1), identity(graph.count)[1:]
    back = widen_to_splitters(heads, order, low, high)
    kinds = _kinds(back, widen_to_splitters(tails, order, low, high) if directed else back)
    modules = closed_intervals(low, high)
    check_entries(modules.total_size, "memberships in modules")

    classes = Sweep(modules.expand()).classes()
    return modules.draft(classes, kinds, PRIME, leaves, graph.count)


def _directed_order(heads: Rows, tails: Rows) -> Ints:
    rounds = Rounds(stacked([heads, tails]), AROUND)
    rounds.run_all(filled(1, heads.count))
    return Levels(stacked([heads, tails])).order(rounds.centres, rounds.met)


def _kinds(back: Ints, forth: Ints) -> Ints:
    for gap in range(len(back)):
        back[gap] = LINEAR if back[gap] != forth[gap] else SERIES if back[gap] else PARALLEL
    return back
