"""Interval graphs: chordal graphs whose maximal cliques have a consecutive order."""

from collections.abc import Mapping
from functools import cached_property

import attrs
import numpy as np

from decomp.applications.graph_classes.chordal import path_avoiding
from decomp.applications.graph_classes.elimination import elimination_order
from decomp.inputs.family import SetFamily
from decomp.inputs.frozen import ByName
from decomp.inputs.graph import Graph, GraphLike, as_undirected
from decomp.inputs.names import Name, Names
from decomp.pickles import stored
from decomp.pq.consecutive import consecutive_ones
from decomp.pq.obstruction.proof import find_tucker
from decomp.primitives.arrays import IntArray, as_ints, inverse
from decomp.primitives.rows import Rows
from decomp.tree.documents import as_json, document, storable
from decomp.wording import listed


@stored
@attrs.frozen(repr=False)
class IntervalObstruction:
    """The proof that a graph is no interval graph. ``str()`` explains it in a sentence.

    Attributes:
        kind: ``"chordless cycle"`` or ``"asteroidal triple"``.
        vertices: The cycle, of four vertices or more, in its order; or the triple.
        paths: For each vertex of a triple, a path between the other two that has no neighbour
            of it. Empty for a cycle.
    """

    kind: str
    vertices: tuple[Name, ...]
    paths: tuple[tuple[Name, ...], ...] = ()

    def __str__(self) -> str:
        if not self.paths:
            return f"{listed(self.vertices)} form a cycle with no chord, which intervals cannot do."
        return (
            f"Any two of {listed(self.vertices)} are joined by a path that stays clear of the "
            "third, so none of the three can be the middle interval."
        )

    def __repr__(self) -> str:
        return f"<IntervalObstruction, {self.kind}: {listed(self.vertices)}>"


@stored
@attrs.frozen(repr=False)
class IntervalModel:
    """The answer of `interval_model`: true for an interval graph.

    Attributes:
        obstruction: The proof that the graph is none; None if it is one.
    """

    _graph: Graph
    _ends: IntArray | None = attrs.field(eq=False)
    obstruction: IntervalObstruction | None

    @cached_property
    def intervals(self) -> Mapping[Name, tuple[int, int]] | None:
        """For each vertex, a closed interval; two meet exactly when their vertices are adjacent."""
        if self._ends is None:
            return None
        spans = zip(*self._ends.tolist(), strict=True)
        return ByName(dict(zip(self._graph.vertices, spans, strict=True)))

    def to_json(self) -> str:
        """The answer as the JSON that ``decomp interval-graph`` writes.

        Raises:
            InputError: A name is none of text, number, bool, None or a tuple of those.
        """
        storable(self._graph.vertices)
        spans, proof = self.intervals, self.obstruction
        fields = document(
            "interval-model",
            interval_graph=bool(self),
            intervals=None if spans is None else [[name, *ends] for name, ends in spans.items()],
            obstruction=proof and {**attrs.asdict(proof), "explanation": str(proof)},
        )
        return as_json(fields)

    def __bool__(self) -> bool:
        return self.obstruction is None

    def __repr__(self) -> str:
        verdict = "yes" if self.obstruction is None else f"no; {self.obstruction.kind}"
        return f"<IntervalModel: {verdict}>"


def interval_model(graph: GraphLike) -> IntervalModel:
    """Intervals that meet as the graph's vertices do, or a proof that there are none. Near-linear.

    Args:
        graph: An undirected `Graph`, or anything that its constructor takes.

    >>> dict(interval_model([("a", "b"), ("b", "c")]).intervals)
    {'a': (0, 0), 'b': (0, 1), 'c': (1, 1)}
    >>> interval_model([(1, 2), (2, 3), (3, 4), (4, 1)]).obstruction.kind
    'chordless cycle'
    """
    graph = as_undirected(graph, "interval graphs")
    chordal, names = elimination_order(graph), graph._vertices
    if cycle := chordal.obstruction:
        return IntervalModel(graph, None, IntervalObstruction(cycle.kind, cycle.vertices))

    cliques = chordal._maximal
    stays = cliques.transposed()  # for each vertex, the cliques that it is in
    result = consecutive_ones(SetFamily._of(stays, names, Names.positions(cliques.count)))
    if not result:
        _, sets = result.tree._sets_at(result.tree._r_nodes()[0]._index)
        return IntervalModel(graph, None, _asteroidal_triple(graph, cliques, stays, sets))
    place_of = inverse(result.tree._layout.frontier)
    left = np.minimum.reduceat(place_of[np.asarray(stays.members)], np.asarray(stays.starts)[:-1])
    return IntervalModel(graph, np.stack([left, left + np.asarray(stays.sizes()) - 1]), None)


def _asteroidal_triple(
    graph: Graph, cliques: Rows, stays: Rows, conflicting: list[int]
) -> IntervalObstruction:
    """Turn the three corner cliques of a Tucker submatrix into vertices.

    The submatrix's vertices outside a corner are connected, and in a chordal graph a connected
    set cannot touch all of a maximal clique that it avoids. An untouched vertex will do.
    """
    rows, tucker = graph._rows, find_tucker(stays, conflicting)
    triple = []
    for corner in tucker.corners:
        clique = set(cliques.row(corner))
        outside = rows.take(as_ints([vertex for vertex in tucker.rows if vertex not in clique]))
        triple.append(min(clique.difference(np.asarray(outside.members).tolist())))
    paths = [path_avoiding(rows, triple[at - 2], triple[at - 1], triple[at]) for at in range(3)]
    pick = graph._vertices.pick
    return IntervalObstruction("asteroidal triple", pick(triple), tuple(map(pick, paths)))
