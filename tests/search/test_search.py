import io
import math
import random
import sys
import time
from fractions import Fraction
from itertools import count, product

import numpy as np
import pytest

from decomp.search import clock, maxsat, solver
from decomp.search.background import in_background
from decomp.search.bounds import Units
from decomp.search.running import Controls
from decomp.search.steps import WAITED, WORKED, beside, until
from tests.support import subsets


class Counting:
    def __init__(self, steps, interrupted=False):
        self.most, self.interrupted, self.taken, self.closed = steps, interrupted, 0, False

    def steps(self, clock):
        try:
            while self.taken < self.most:
                self.taken += 1
                yield WORKED
            if self.interrupted:
                raise KeyboardInterrupt
        finally:
            self.closed = True

    def standing(self):
        return 100 - self.taken, 3


@pytest.fixture
def ticking(monkeypatch):
    """A second passes whenever the time is read."""
    ticks = count()
    monkeypatch.setattr(clock, "monotonic", lambda: next(ticks))


@pytest.mark.parametrize(("limit", "taken"), [(None, 50), (math.inf, 50), (10, 9)])
def test_a_search_ends_by_itself_or_at_its_deadline(ticking, limit, taken):
    search = Counting(50)
    assert not Controls.of(limit, 0, False).run(search, "cost")
    assert (search.taken, search.closed) == (taken, True)


def test_ctrl_c_ends_a_search_with_a_warning():
    with pytest.warns(RuntimeWarning, match="interrupted"):
        assert Controls.of(None, 0, None).run(Counting(3, True), "cost")


def test_a_heuristic_gets_its_turns_and_a_proof_is_closed_when_it_is_done():
    search, turns = Counting(50), count(1)
    proof = (step for _ in search.steps(None) for step in (WORKED, WAITED, WAITED))
    steps = [*until(lambda: search.taken == 7, beside(proof, turns, on=WAITED, every=4))]
    assert (len(steps), next(turns), next(proof, None)) == (19, 4, None)


@pytest.mark.parametrize("progress", [None, False])
@pytest.mark.parametrize("terminal", [False, True])
def test_progress_shows_on_a_terminal_alone(ticking, monkeypatch, terminal, progress):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr("tqdm.std.time", count().__next__)
    Controls.of(1000, 0, progress).run(Counting(6), "cost")
    shows = terminal and progress is None
    assert ("cost 94, at least 3" in stream.getvalue()) == bool(stream.getvalue()) == shows


def test_an_abandoned_call_is_stopped():
    events = []

    def call(job):
        events.append("begun")
        while not job.stop:
            time.sleep(0.001)
        events.append("stopped")

    steps = in_background(call)
    while not events:
        assert next(steps) is WAITED
    steps.close()
    assert events == ["begun", "stopped"]


def test_a_call_that_is_abandoned_before_its_thread_runs_is_never_begun(monkeypatch):
    threads, calls = [], []
    monkeypatch.setattr("_thread.start_new_thread", lambda work, _: threads.append(work))
    steps = in_background(calls.append)
    assert next(steps) is WAITED
    steps.close()
    threads[0]()
    assert calls == []


def test_an_error_in_a_call_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(in_background(lambda _: 1 / 0))


@pytest.mark.parametrize(
    ("weights", "counts", "exact"),
    [
        ([0.1, 0.3, 0, 0.2], [1, 3, 0, 2], True),
        ([6e300, 9e300], [2, 3], True),
        ([1, 1 / 3, 1e-9], [1000, 333, 0], False),
        ([0, 0], [0, 0], True),
    ],
)
def test_units_never_overstate_a_weight(weights, counts, exact):
    units = Units.of(weights, 1000)
    assert (units.counts, units.exact) == (counts, exact)
    for weight, whole in zip(weights, counts, strict=True):
        assert 0 <= Fraction(repr(float(weight))) - whole * units.unit < units.unit


@pytest.mark.parametrize("room", [40, solver.MAX_ENTRIES])
@pytest.mark.parametrize("interior", [False, True])
def test_the_solver_against_all_choices(room, interior, monkeypatch):
    monkeypatch.setattr(solver, "MAX_ENTRIES", room)
    rng = random.Random(1)
    for _ in range(25):
        costs = np.array([rng.randint(0, 10 ** rng.choice([1, 9])) for _ in range(9)])
        groups = [rng.sample(range(9), rng.randint(2, 3)) for _ in range(25)]
        answers = [each for each in subsets(range(9)) if all(each & set(g) for g in groups)]
        least = min(costs[list(answer)].sum() for answer in answers)

        def separate(values, groups=groups):
            return [solver.Cut(group) for group in groups if values[group].sum() < 0.999][:3]

        bounds = []
        search = solver.Solver(costs, separate, bounds.append, interior=interior)
        for steps in search.relax(), search.branch():
            assert all(search.lower <= least for _ in steps)
        assert max(bounds) == search.lower <= least
        assert search.lower >= least * (1 - 1e-9) or search._clearances


@pytest.mark.parametrize("conflicts", [1, maxsat._CONFLICTS_A_STEP])
def test_maxsat_against_all_assignments(conflicts, monkeypatch):
    pytest.importorskip("pycryptosat")
    monkeypatch.setattr(maxsat, "_CONFLICTS_A_STEP", conflicts)
    rng, cases = random.Random(2), np.array([*product([False, True], repeat=10)])
    for _ in range(60):
        weights = [rng.randint(1, 10 ** rng.choice([0, 1, 30])) for _ in range(10)]
        clauses = np.array([rng.sample(range(1, 11), 3) for _ in range(rng.randint(1, 90))])
        clauses[:, :2] *= -1
        clauses[:, 2] *= rng.choices([-1, 1], [4, 1], k=len(clauses))
        allowed = (cases[:, abs(clauses) - 1] == (clauses > 0)).any(axis=2).all(axis=1)

        def cost(values, weights=weights):
            return sum(weight for weight, value in zip(weights, values, strict=True) if not value)

        formula, bounds, models = maxsat.MaxSat(10), [0], []
        formula.add(clauses)
        list(formula.minimise(dict(enumerate(weights, 1)), bounds.append, models.append))
        assert bounds == sorted(bounds)
        assert bounds[-1] == cost(models[-1][1:11]) == min(map(cost, cases[allowed]))
