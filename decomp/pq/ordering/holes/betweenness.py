"""A bound on the holes, by cutting planes: of any three columns, one lies between the others.

Each zero cell has a variable, "this column lies within the span of this set". If v lies between b
and c, then any path of sets from b to c that all lack v has a set that spans v. So over three such
paths, one for each of the columns in the middle, the variables add up to 1 or more. These are the
asteroidal triples of Tucker (1972).

The shortest paths for all triples take n^4, so this is for small nodes.
"""

from collections.abc import Iterator

import numpy as np

from decomp.pq.ordering.node import NodeProblem
from decomp.primitives.arrays import IntArray
from decomp.search.solver import Cut, Solver, Values

_MOST_COLUMNS, _MOST_ZEROS = 130, 12_000
_PER_SET = 1e-4  # added to the length of a path, so that cuts are short
_LEAST_VIOLATION = 2e-3
_MOST_TRIED, _MOST_CUTS = 20_000, 1500
_MOST_USES = 3  # of one variable by the cuts of a round
_FAR = np.float32(9)


def may_pay(node: NodeProblem) -> bool:
    """A third on every zero cell violates nothing, so the bound cannot pass a third of them."""
    sets = node.sets
    if sets.width > _MOST_COLUMNS or sets.width * sets.count - len(sets.members) > _MOST_ZEROS:
        return False
    return int(_Zeros(node).costs.sum()) * node.grain > 4 * node.lower


def triple_solver(node: NodeProblem) -> Solver:
    """Its bounds go to the `node`."""
    zeros = _Zeros(node)
    return Solver(
        zeros.costs, zeros.separate, lambda lower: node.bound(lower * node.grain), interior=True
    )


class _Zeros:
    def __init__(self, node: NodeProblem) -> None:
        sets = node.sets
        self._holds = np.zeros((sets.count, sets.width), np.bool_)
        self._holds[np.asarray(sets.owners()), np.asarray(sets.members)] = True
        self._choice = np.cumsum(~self._holds).reshape(self._holds.shape) - 1
        self.costs = np.outer(-(-node.weights // node.grain), node.widths)[~self._holds]

    def separate(self, values: Values) -> Iterator[Cut | None]:
        """The most violated triples that share few variables."""
        count = self._holds.shape[1]
        prices = np.where(self._holds, _FAR, values[self._choice] + _PER_SET).astype(np.float32)
        lengths = np.full((count,) * 3, _FAR)  # for v, b and c: of the shortest path
        via = np.zeros(lengths.shape, np.int32)  # a column on it, or the negated set that it is
        for row, members in enumerate(map(np.flatnonzero, self._holds)):
            pairs = slice(None), members[:, None], members
            price = prices[row, :, None, None]
            via[pairs] = np.where(price < lengths[pairs], ~row, via[pairs])
            lengths[pairs] = np.minimum(price, lengths[pairs])
        for middle in range(count):  # Floyd and Warshall, for all v at once
            through = lengths[:, :, middle, None] + lengths[:, None, middle, :]
            np.copyto(via, middle, where=through < lengths)
            np.minimum(lengths, through, out=lengths)
            yield None
        totals = lengths + lengths.transpose(1, 0, 2) + lengths.transpose(1, 2, 0)
        a, b, c = np.nonzero(totals < 1 - _LEAST_VIOLATION)
        triples = np.stack([a, b, c], 1)[(a < b) & (b < c)]
        triples = triples[np.argsort(totals[tuple(triples.T)], kind="stable")]
        uses, found = [0] * len(values), 0
        for number, (a, b, c) in enumerate(triples[:_MOST_TRIED].tolist()):
            cut = {*self._path(via, a, b, c), *self._path(via, b, a, c), *self._path(via, c, a, b)}
            if max(uses[each] for each in cut) < _MOST_USES:
                for each in cut:
                    uses[each] += 1
                yield Cut(sorted(cut))
                if (found := found + 1) == _MOST_CUTS:
                    return
            elif number % 256 == 0:
                yield None

    def _path(self, via: IntArray, outsider: int, start: int, end: int) -> Iterator[int]:
        parts = [(start, end)]
        for one, other in parts:
            if (middle := via.item(outsider, one, other)) < 0:
                yield self._choice.item(~middle, outsider)
            else:
                parts += (one, middle), (middle, other)
