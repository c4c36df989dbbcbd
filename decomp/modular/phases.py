"""From a graph to the draft of its tree of modules, by way of the overlap engine."""

from decomp.inputs.limits import check_entries
from decomp.modular.levels import Levels
from decomp.modular.numbering import Renumbered, both_ways
from decomp.modular.refinement import AROUND, Rounds
from decomp.modular.splitters import smallest_modules
from decomp.overlap.sweep import Sweep
from decomp.primitives.arrays import Ints, blank, filled, gather
from decomp.primitives.kinds import PRIME
from decomp.primitives.rows import Rows, rows_of
from decomp.tree.draft import Draft


def draft_of_graph(graph: Rows) -> Draft:
    """For one vertex or more."""
    near = Renumbered(graph)
    rounds = Rounds(near.graph, AROUND)
    rounds.run_all(near.stops)
    return _nested(near.graph, rounds.order, gather(near.vertex_of, rounds.order))


def draft_of_digraph(digraph: Rows) -> Draft:
    """Likewise. The rounds get a copy, since the levels need sorted rows."""
    links = both_ways(digraph)
    copy = blank(len(links.members))
    copy[:] = links.members
    rounds = Rounds(rows_of(links.starts, copy, links.width), AROUND)
    rounds.run_all(filled(1, digraph.count))
    order = Levels(links).order(rounds.centres, rounds.met)
    return _nested(links, order, order)


def _nested(links: Rows, order: Ints, leaves: Ints) -> Draft:
    """From an `order` in which every strong module is contiguous.

    Without repeats, the smallest modules around its gaps hold O(n + m) vertices in all.
    """
    kinds = blank(len(order) - 1)
    modules = smallest_modules(links, order, kinds)
    check_entries(modules.total_size, "memberships in modules")
    return modules.draft(Sweep(modules.expand()).classes(), kinds, PRIME, leaves, len(order))
