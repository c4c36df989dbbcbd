"""One R node as a problem of its own.

Elements that lie in the same sets of a class can be moved next to the best placed of them at no
cost, for holes and for gaps. So each child of the node is one wide column, what lies inside it
does not matter here, and the least costs of the nodes add up to that of the family.
"""

from fractions import Fraction
from operator import mul

import numpy as np
from numpy.typing import ArrayLike, NDArray

from decomp.pq.ordering.costs import Extents, Objective
from decomp.pq.placement import Placement
from decomp.primitives.arrays import IntArray, LongArray, as_ints
from decomp.primitives.rows import Rows
from decomp.search.bounds import Incumbent, Units
from decomp.tree.layout import Layout

_MOST_UNITS, _MOST_COST = 2**40, 2**59
_FINENESS = 1024  # parts of a weight, since temperatures and multipliers are whole numbers too


class NodeProblem(Incumbent[IntArray]):
    """The best order so far of the columns of `sets`.

    Costs are in `weights`, which are multiples of `grain`. Searches only propose orders; they are
    costed here, and refused if they break a whole set. To the searches such a set is just heavy,
    and whatever it weighs, their bounds are true.
    """

    def __init__(
        self,
        sets: Rows,
        widths: IntArray,
        weights: NDArray[np.float64],
        whole: NDArray[np.bool_],
        objective: Objective,
    ) -> None:
        """The columns must come in an order that keeps the `whole` sets together."""
        self.sets, self.widths, self.whole, self.objective = sets, widths, whole, objective
        self._given = np.where(whole, 0, weights)
        super().__init__(np.arange(sets.width, dtype=np.int32), 0)
        self._too_lenient = False
        self._weigh()

    @property
    def size(self) -> int:
        """Roughly the work of trying to move each column."""
        return self.sets.width * min(self.sets.width, 256) + 8 * len(self.sets.members)

    @property
    def true_lower(self) -> Fraction:
        """The bound in the weights of the family."""
        return self._units.unit * (self.lower // self.grain)

    def offer(self, order: ArrayLike) -> None:
        """Keep `order` unless it is worse."""
        order = np.array(order, np.int32)
        flaws = self._flaws(order)
        if (cost := int(flaws @ self.weights)) <= self.cost:
            if flaws[self.whole].any():
                self._too_lenient = True
            else:
                self.keep(order, cost)

    def allowed(self, order: IntArray) -> IntArray:
        """An order like this one that keeps the whole sets together."""
        if not self.whole.any():
            return order
        draft = Placement(self.sets.take(as_ints(np.flatnonzero(self.whole)))).draft
        return Layout.of(draft, order).frontier

    def reweigh(self) -> bool:
        """Change the `weights` if they have misled a search, which must then start again."""
        if self._too_lenient:
            self._too_lenient = False
            self.weights[self.whole] = np.minimum(
                4 * self.weights[self.whole], self.cost + self.grain
            )
            return True
        return not self._units.exact and self._sharpen()

    def _sharpen(self) -> bool:
        """Cut down the sets that outweigh the best order, since rounding hides the light ones.

        Such a set can only be contiguous, however much more it weighs.
        """
        ceiling = 2 * sum(map(mul, self._given.tolist(), self._flaws(self.answer).tolist()))
        if self._given.max() <= 16 * ceiling:
            return False
        self._given = np.minimum(self._given, ceiling)
        self._weigh()
        return True

    def _weigh(self) -> None:
        whole, places = self.whole, int(self.widths.sum())
        most = _MOST_COST // (self.sets.count * places * (1 + int(whole.sum()) * places))
        most = max(1, min(most, _MOST_UNITS))
        self.lower = 0  # first, so that Ctrl-C cannot leave it in the wrong units
        self._units = Units.of(self._given, most)
        counts = np.array(self._units.counts, np.int64)
        self.grain = max(1, min(_FINENESS, most // max(1, int(counts.max()))))
        self.weights: LongArray = counts * self.grain
        self._best = self.answer, int(self._flaws(self.answer) @ self.weights)
        self.lower = int(self.weights[~whole].min())  # some set must break
        self.weights[whole] = self.cost + self.grain
        if self.objective == "gaps" and whole.any():  # whose bound is lost among far heavier sets
            held = np.bincount(self.sets.members, counts[np.asarray(self.sets.owners())])
            self.weights[whole] = min(self.cost, int(held.max()) * self.grain) + self.grain

    def _flaws(self, order: IntArray) -> LongArray:
        return Extents.of(self.sets, order, self.widths).flaws(self.objective)
