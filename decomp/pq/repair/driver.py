"""The heaviest subfamily that has an order."""

from contextlib import closing
from itertools import islice
from typing import Literal

from decomp.errors import InputError
from decomp.inputs.family import FamilyLike, as_family
from decomp.pq.builder import GreedyPass
from decomp.pq.repair.exact import ExactSearch
from decomp.pq.repair.one_class import Solvers
from decomp.pq.repair.subfamily import ConsecutiveSubfamily
from decomp.search.clock import Clock
from decomp.search.running import Steps, run
from decomp.wording import brief

_STEPS, _FEWEST_STEPS = 4000, 200
_LARGE = 250_000  # entries, at which a step costs twice as much


class Repair:
    """A repair under way: greedy at once, and better with every step taken."""

    def __init__(self, family: FamilyLike, *, circular: bool) -> None:
        self._family, self._circular = as_family(family), bool(circular)
        self._greedy = GreedyPass.of(self._family, circular=self._circular).dropped
        self._search: ExactSearch | None = None

    def steps(self, clock: Clock) -> Steps:
        """Search in short steps until the answer is proved."""
        return self._steps(Solvers())

    def _steps(self, solvers: Solvers) -> Steps:
        rows, weights = self._family._rows, self._family._true_weights
        self._search = ExactSearch(rows, weights, self._greedy, circular=self._circular)
        return self._search.steps(solvers)

    def bounds(self) -> tuple[float, float]:
        """The weight that must be dropped, and that which is."""
        best = self.best()
        return best.lower_bound, best.dropped_weight

    def best(self) -> ConsecutiveSubfamily:
        """The best answer so far. This is safe even after Ctrl-C has cut a step short."""
        search = self._search
        dropped = self._greedy if search is None else search.dropped()
        bound = 0.0 if search is None else search.lower_bound()
        optimal = (
            search.is_proved(dropped) if search else not self._family._true_weights[dropped].any()
        )
        return ConsecutiveSubfamily(self._family, dropped, self._circular, optimal, bound)


class BoundedRepair(Repair):
    """Without a deadline it stops after a fixed number of steps, which depend on no clock."""

    def steps(self, clock: Clock) -> Steps:
        """Solvers run in the background, so they take part only under a deadline."""
        timed = clock.seconds is not None
        count = max(_FEWEST_STEPS, _STEPS * _LARGE // (_LARGE + len(self._family._rows.members)))
        with closing(self._steps(Solvers(allowed=timed))) as steps:
            yield from islice(steps, None if timed else count)


def largest_consecutive_subfamily(
    family: FamilyLike,
    *,
    method: Literal["exact", "greedy"] = "exact",
    circular: bool = False,
    time_limit: float | None = None,
) -> ConsecutiveSubfamily:
    """Drop as little weight as possible so that the remaining sets have an order.

    The problem is NP-hard. Data with few conflicts is solved in moments, but on dense conflicts
    the exact search may never end, so give a `time_limit` for data that you do not know.

    Args:
        family: A `SetFamily`, whose weights default to 1, or anything its constructor takes.
        method: ``"exact"`` searches for the best answer and proves it. ``"greedy"`` keeps each
            set that still fits, by falling weight with ties in input order, in one pass.
        circular: Arrange the elements on a circle and not on a line.
        time_limit: Seconds after which to return the best answer so far, which is never worse
            than the greedy one. The greedy pass itself always runs to its end.

    >>> from decomp import SetFamily
    >>> family = SetFamily({"x": "ab", "y": "bc", "z": "ca"}, weights=[3, 1, 2])
    >>> best = largest_consecutive_subfamily(family)
    >>> best.dropped, best.optimal, best.conflicts["y"], best.order
    (('y',), True, ('x', 'z'), ('b', 'a', 'c'))
    """
    if method not in ("exact", "greedy"):
        raise InputError(f"method must be 'exact' or 'greedy', not {brief(method)}")
    clock = Clock.of(time_limit)
    repair = Repair(family, circular=circular)
    if method == "exact":
        run(repair, clock)
    return repair.best()
