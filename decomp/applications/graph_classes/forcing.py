"""The one orientation that prime graphs can have, and the odd walk if it is not transitive.

Two edges x-a and x-b *force* each other if a and b are not adjacent: both point to x or both away.
So from a source, vertex partitioning sorts a prime graph along its orientation (McConnell and
Spinrad, 1999). Each edge is settled when its ends are parted, by the edge from the pivot to one of
them. Traced back to the source, those reasons are the proof of a "no" (Kratsch, McConnell, Mehlhorn
and Spinrad, 2006). None of it builds the complement.
"""

from functools import cached_property
from itertools import groupby

import numpy as np

from decomp.applications.graph_classes.orienting import find_sources
from decomp.modular.refinement import AWAY, TOWARDS, Rounds
from decomp.primitives.arrays import IntArray, inverse
from decomp.primitives.rows import Rows

_Edge = frozenset[int]


class Forcing:
    """`order` has each prime block of `graph`, between two `bounds`, along its orientation."""

    def __init__(self, graph: Rows, bounds: memoryview, *, complement: bool) -> None:
        self._bounds = bounds
        sources, self._put_out_by = find_sources(graph, bounds, complement)
        self._rounds = Rounds(graph, TOWARDS if complement else AWAY)
        self._rounds.run_each(bounds[1:], sources)
        self.order = self._rounds.order
        self.places = inverse(self.order)

    def odd_walk(self, tail: int, middle: int, head: int) -> list[int]:
        """The proof, from two arcs in a row whose outer ends are not adjacent. O(n log n)."""
        ring = [*self._reasons(tail, middle), *reversed(self._reasons(middle, head))]
        ring = [edge for edge, _ in groupby(ring)]
        walk = []
        for before, edge, after in zip(
            ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True
        ):
            walk += [*edge & before, *(edge - after if edge & before == edge & after else ())]
        return _shortened(walk)

    def _reasons(self, one: int, other: int) -> list[_Edge]:
        """Edges that each force the last, from this one back to the first of the source."""
        places, order = self.places, self.order
        source = order[self._bounds[int(np.searchsorted(self._bounds, one, "right")) - 1]]
        edges = [frozenset((one, other))]
        while source not in edges[-1]:
            low, high = sorted(places.item(end) for end in edges[-1])
            pivot = self._rounds.cut_by[self._first_cut(low, high)]
            edges.append(frozenset((pivot, order[high if places[pivot] < low else low])))
        (neighbour,) = edges[-1] - {source}
        while (neighbour := self._put_out_by[neighbour]) >= 0:
            edges.append(frozenset((source, neighbour)))
        return edges

    def _first_cut(self, low: int, high: int) -> int:
        """The gap between two places that was cut first."""
        level = (high - low).bit_length() - 1
        gaps = self._first_cuts[level].item(low), self._first_cuts[level].item(high - (1 << level))
        return int(min(gaps, key=self._rounds.cut_at.__getitem__))

    @cached_property
    def _first_cuts(self) -> list[IntArray]:
        """At level k, the same for the 2^k gaps from each place on."""
        times = np.asarray(self._rounds.cut_at)
        levels = [np.arange(len(times), dtype=np.int32)]
        while (step := 1 << len(levels) - 1) < len(levels[-1]):
            left, right = levels[-1][:-step], levels[-1][step:]
            levels.append(np.where(times[left] < times[right], left, right))
        return levels


def _shortened(walk: list[int]) -> list[int]:
    """The shortest odd stretch between two uses of one edge. A walk may always turn back."""
    best, latest = (0, len(walk)), dict[tuple[int, int, int], int]()
    twice = walk * 2 + walk[:1]
    for at in range(2 * len(walk)):
        tail, head = twice[at : at + 2]
        for step, stop in (((tail, head), at), ((head, tail), at + 1)):
            begin = latest.get((*step, (stop + 1) % 2), -len(walk))
            best = min(best, (begin, stop), key=lambda span: span[1] - span[0])
        latest[tail, head, at % 2] = at
    return twice[best[0] : best[1]]
