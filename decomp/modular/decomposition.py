"""Modular decomposition."""

from decomp.inputs.graph import GraphLike, as_graph
from decomp.modular.phases import draft_of_modules
from decomp.modular.tree import ModularTree
from decomp.tree.draft import Draft
from decomp.tree.layout import Layout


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
    rows, vertices = graph._rows, graph._vertices
    draft = draft_of_modules(rows, graph._directed) if rows.count else Draft(0, 0)
    return ModularTree(Layout.of(draft, vertices.ranking()), vertices, graph)
