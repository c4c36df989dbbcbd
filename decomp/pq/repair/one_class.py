"""The exact search within one overlap class.

Every answer must drop a set from every conflict, so the lightest way to meet the conflicts known so
far is a lower bound. If the sets that it leaves have an order, it is the answer; if not, they yield
new conflicts. Our own branch and bound does that in moments where conflicts are few. Where they are
not, the solver takes over, and for a small, dense class in the end a solver of satisfiability.

A local search runs beside them to improve the best answer. They take turns by steps and not by the
clock, so a search that finishes always gives the same answer. What a second local search finds
while a solver works in the background is used only if the search does not finish.
"""

from collections.abc import Generator, Iterator
from contextlib import closing

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.pq.obstruction.conflicts import ConflictFinder
from decomp.pq.reductions import Excerpt, first_alike
from decomp.pq.repair.hitting import Conflict, HittingSearch, independent_groups
from decomp.pq.repair.nearby import NearbyConflicts
from decomp.pq.repair.precedence import MAX_CLAUSES, Precedence, clause_count
from decomp.primitives.arrays import IntArray
from decomp.search.bounds import Units, have_met
from decomp.search.solver import EPSILON, Cut, Solver, Values

OWN_NODES = 400
"""Nodes of our own branch and bound, beyond one for each conflict, before the solver is loaded."""

_ENTRIES_A_STEP = 4096  # a pass over this many costs about as much as a step of the proof
_CONFLICTS_A_NODE = 48  # a node over more counts as several
_HEAD_START = 48  # steps, within which most large classes are proved without local search
_MOST_CONFLICTS = 100_000
_MOST_UNITS = 2**40
_MOST_RUNNING = 2
_NEAR = 0.95  # a relaxation that comes this near to the best answer is worth branching on


@attrs.define
class Solvers:
    """What the classes of one search share: solvers take long to load, and much memory to run."""

    allowed: bool = True
    loaded: bool = False
    running: int = 0


@attrs.define
class _Answer:
    dropped: IntArray
    weight: int


class ClassSearch:
    """One class. Equal sets stand or fall together, so they share a row and add their weights."""

    def __init__(
        self, excerpt: Excerpt, weights: NDArray[np.float64], unit: int, dropped: NDArray[np.bool_]
    ) -> None:
        """Weights are kept as whole multiples of 1 / `unit`."""
        self._rows, self._sets, self._row_of = excerpt.rows, excerpt.sets, first_alike(excerpt.rows)
        self._given, self._unit = weights, unit
        self._weights = [0] * len(weights)
        for row, weight in zip(self._row_of.tolist(), weights.tolist(), strict=True):
            top, bottom = weight.as_integer_ratio()
            self._weights[row] += top * (unit // bottom)
        distinct = np.unique(self._row_of).tolist()
        self._order = np.array(sorted(distinct, key=lambda row: -self._weights[row]), np.int32)
        self._finder = ConflictFinder(excerpt.rows)
        self._conflicts: list[Conflict] = []
        first = np.unique(self._row_of[dropped])
        self._best, self._spare = (_Answer(first, self._weigh(first)) for _ in range(2))
        self._nodes = self.lower = 0

    def steps(self, solvers: Solvers) -> Generator[bool, None, None]:
        """Steps of the proof, with local search between. Each says whether the bounds have met."""
        improving, meanwhile = self._improve(self._best), self._improve(self._spare)
        interval, step = 1 + len(self._rows.members) // _ENTRIES_A_STEP, 0
        head_start = min(_HEAD_START, len(self._rows.members) // 32)
        with closing(self._prove(solvers)) as proof:
            for worked in proof:
                step += worked
                if not worked:
                    next(meanwhile)
                elif step > head_start and step % interval == 0 and self.lower < self._best.weight:
                    next(improving)
                yield worked and self.lower >= self._best.weight

    def mark(self, dropped: NDArray[np.bool_]) -> None:
        """Write the best answer so far into the mask of the whole family."""
        spare_wins = max(self.lower, self._spare.weight) < self._best.weight
        best = self._spare if spare_wins else self._best
        dropped[self._sets] = np.isin(self._row_of, best.dropped)

    def _prove(self, solvers: Solvers) -> Generator[bool, None, None]:
        for _ in self._by_hitting():
            yield True
            own = 0 if solvers.loaded else OWN_NODES + len(self._conflicts)
            if solvers.allowed and self._nodes > own:
                break
        solvers.loaded = True
        units = Units.of(self._given, _MOST_UNITS)
        with closing(self._by_solvers(units, solvers)) as steps:
            for worked, counted in steps:
                bound, upper = units.at_least(counted) * self._unit, self._best.weight
                met = worked and have_met(bound, upper)
                self.lower = max(self.lower, upper if met else int(bound))
                yield worked
        for _ in self._by_hitting():  # for weights too far apart for a solver to tell
            del self._conflicts[:-_MOST_CONFLICTS]
            yield True

    def _by_hitting(self) -> Iterator[None]:
        solved: dict[tuple[Conflict, ...], frozenset[int]] = {}
        while True:
            solved = yield from self._solve(self._conflicts, solved)
            hit = [row for rows in solved.values() for row in rows]
            kept, left_out = self._split(self._order, hit)
            refused = self._try(np.concatenate([kept, left_out]))
            yield
            kept, clashing = self._split(kept, refused)
            nearby = NearbyConflicts(self._rows, kept, circular=False)
            for row in clashing[: max(256, len(self._conflicts))].tolist():  # so the bound rises
                self._conflicts.append(frozenset([row, *nearby.against(row)]))
                yield

    def _by_solvers(
        self, units: Units, solvers: Solvers
    ) -> Generator[tuple[bool, int], None, None]:
        """Whether each step did more than wait, and the bound after it, in `units`."""
        costs = np.zeros(len(self._weights), np.int64)
        np.add.at(costs, self._row_of, units.counts)
        solver = Solver(costs, self._cuts)
        solver.add([Cut(sorted(conflict)) for conflict in self._conflicts])
        yield from _with_bounds(solver, solver.relax())
        weights = {row: costs.item(row) for row in self._order.tolist() if costs[row]}
        near = self.lower / self._best.weight > _NEAR
        while solvers.running == _MOST_RUNNING:
            yield False, 0
        solvers.running += 1
        try:
            if near or clause_count(self._rows, list(weights)) > MAX_CLAUSES:
                yield from _with_bounds(solver, solver.branch())
            else:
                formula = Precedence(self._rows, weights, self._drop)
                yield from _with_bounds(formula, formula.steps())
        finally:
            solvers.running -= 1

    def _drop(self, rows: list[int]) -> None:
        self._try(np.concatenate(self._split(self._order, rows)))

    def _cuts(self, values: Values) -> Iterator[Cut | None]:
        """Offer the sets by rising value: that gives an answer, and conflicts worth under 1."""
        order = self._order[np.argsort(np.round(values[self._order], 6), kind="stable")]
        kept, clashing = self._split(order, self._try(order))
        kept = kept[values[kept] < 1 - EPSILON]
        nearby = NearbyConflicts(self._rows, kept, circular=False)
        for row in clashing[values[clashing] < 1 - EPSILON].tolist():
            conflict = sorted([row, *nearby.against(row)])
            yield Cut(conflict) if values[conflict].sum() < 1 - EPSILON else None

    def _solve(
        self, conflicts: list[Conflict], earlier: dict[tuple[Conflict, ...], frozenset[int]]
    ) -> Generator[None, None, dict[tuple[Conflict, ...], frozenset[int]]]:
        """A lightest answer for each group of conflicts, from `earlier` if it has not changed."""
        solved = {}
        settled, best = 0, set(self._best.dropped.tolist())  # any answer meets every conflict
        for group in sorted(independent_groups(conflicts), key=len):
            if group in earlier:
                solved[group] = earlier[group]
            else:
                known = frozenset(row for conflict in group for row in conflict if row in best)
                search = HittingSearch(group, self._weights, known)
                for bound in search.steps():
                    self.lower = max(self.lower, settled + bound)
                    self._nodes += 1 + len(group) // _CONFLICTS_A_NODE
                    yield
                solved[group] = search.best
            settled += sum(self._weights[row] for row in solved[group])
            self.lower = max(self.lower, settled)
        return solved

    def _improve(self, answer: _Answer) -> Iterator[None]:
        """Force a dropped set in, then offer the kept and the dropped, each roughly by weight."""
        source = np.random.default_rng(0)
        heaviest = self._weights[self._order[0]] or 1
        shares = np.array([weight / heaviest for weight in self._weights])
        while True:
            start = min(answer, self._best, key=lambda each: each.weight).dropped
            priority = shares * source.uniform(0.25, 1, len(shares))
            priority[start] -= 1
            priority[source.choice(start)] = 2
            self._try(self._order[np.argsort(-priority[self._order])], answer)
            yield

    def _try(self, order: IntArray, answer: _Answer | None = None) -> IntArray:
        """Offer all rows in `order`; if those refused weigh no more than the best, they are it."""
        refused, answer = self._finder.refused(order), answer or self._best
        if (weight := self._weigh(refused)) <= answer.weight:
            answer.dropped, answer.weight = refused, weight
        return refused

    def _split(self, order: IntArray, rows: IntArray | list[int]) -> tuple[IntArray, IntArray]:
        """The rows of `order` that are not among `rows`, and those that are."""
        among = np.zeros(len(self._weights), np.bool_)
        among[rows] = True
        return order[~among[order]], order[among[order]]

    def _weigh(self, rows: IntArray) -> int:
        return sum(map(self._weights.__getitem__, rows.tolist()))


def _with_bounds(
    prover: Solver | Precedence, steps: Generator[bool, None, None]
) -> Generator[tuple[bool, int], None, None]:
    with closing(steps):
        yield from ((worked, prover.lower) for worked in steps)
    yield True, prover.lower
