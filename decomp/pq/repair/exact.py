"""The exact search for the least weight to drop. Overlap classes do not constrain each other."""

from collections import deque
from collections.abc import Generator, Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from decomp.overlap.engine import overlap_forest
from decomp.pq.reductions import Excerpt, cut_open
from decomp.pq.repair.one_class import ClassSearch, Solvers
from decomp.primitives.arrays import IntArray
from decomp.primitives.rows import Rows

_STEPS_A_TURN = 64


class ExactSearch:
    """Improves on the sets that a greedy pass `dropped`. It can be read between any two steps."""

    def __init__(
        self, family: Rows, weights: NDArray[np.float64], dropped: IntArray, *, circular: bool
    ) -> None:
        self._family, self._weights, self._circular = family, weights, circular
        self._dropped = np.zeros(family.count, np.bool_)  # for waiting classes, it may lag behind
        self._dropped[dropped] = True
        # Floats are whole multiples of one small power of two, so they add up exactly as ints.
        self._unit = 1 << max(0, 53 - int(np.frexp(weights)[1].min(initial=0)))
        self._settled = 0  # the weight dropped from the classes that are proved
        self._waiting: deque[tuple[ClassSearch, Generator[bool, None, None]]] = deque()

    def steps(self, solvers: Solvers) -> Generator[None, None, None]:
        """Work until every class is proved, pausing after each short step.

        Most classes are proved in their first turn. The others then take turns.
        """
        try:
            for search in self._open_classes():
                self._waiting.appendleft((search, search.steps(solvers)))
                yield from self._take_turn()
            while self._waiting:
                yield from self._take_turn()
        finally:
            for _, steps in self._waiting:
                steps.close()  # which stops its solver

    def dropped(self) -> IntArray:
        """The best answer so far. None of these sets fits beside the others."""
        for search, _ in self._waiting:
            search.mark(self._dropped)
        return np.flatnonzero(self._dropped).astype(np.int32)

    def lower_bound(self) -> float:
        """A weight that every answer must drop."""
        return self._lower() / self._unit

    def is_proved(self, dropped: IntArray) -> bool:
        """Whether the bound has reached the weight of the sets `dropped`."""
        ratios = map(float.as_integer_ratio, self._weights[dropped].tolist())
        return self._lower() >= sum(top * (self._unit // bottom) for top, bottom in ratios)

    def _lower(self) -> int:
        return self._settled + sum(search.lower for search, _ in self._waiting)

    def _take_turn(self) -> Iterator[None]:
        search, steps = self._waiting[0]
        for proved in islice(steps, _STEPS_A_TURN):
            if proved:  # in this order, so that Ctrl-C at any point leaves the bound true
                search.mark(self._dropped)
                self._waiting.popleft()
                self._settled += search.lower
                steps.close()
            yield
            if proved:
                return
        self._waiting.rotate(-1)

    def _open_classes(self) -> Iterator[ClassSearch]:
        """The classes that have no order are those from which the greedy pass dropped a set."""
        greedy = self._dropped.copy()
        if not greedy.any():
            return
        rows = cut_open(self._family)[0] if self._circular else self._family
        forest = overlap_forest(rows)
        classes = forest.members()
        for label in np.unique(forest.labels[greedy]).tolist():
            excerpt = Excerpt.of(rows, classes.row(label))
            yield ClassSearch(
                excerpt, self._weights[excerpt.sets], self._unit, greedy[excerpt.sets]
            )
