"""OrthoFinder's orthologues of two species: on each row a group, and the genes of either."""

import attrs
import numpy as np

from decomp.formats.cells.names import members
from decomp.formats.cells.source import Source
from decomp.formats.graphs.edges import EDGES, edge_cells
from decomp.formats.source.grid import places
from decomp.inputs.graph import Graph
from decomp.inputs.limits import check_entries


def orthologues(source: Source) -> Graph:
    """Each gene of one cell is an orthologue of each gene of the other."""
    body, tails, heads = edge_cells(source)
    listing = attrs.evolve(source, plan=attrs.evolve(source.plan, split=","))
    cells, numbers, vertices = members(listing, body, np.append(tails, heads))
    sizes = np.bincount(cells, minlength=len(body.cells))
    lefts, rights = sizes[tails], sizes[heads]
    check_entries(2 * int(lefts @ rights), "ends of edges")
    firsts = np.cumsum(np.append(lefts, rights)) - np.append(lefts, rights)
    rows = np.repeat(np.arange(len(body)), lefts * rights)
    left, right = np.divmod(places(lefts * rights), rights[rows])
    ends = numbers[firsts[rows] + left], numbers[firsts[len(body) + rows] + right]
    return Graph._of(*ends, vertices, directed=bool(source.plan.directed))


ORTHOLOGUES = attrs.evolve(
    EDGES, name="orthologues", title="OrthoFinder's orthologues", read=orthologues
)
