"""Every search takes the same options, and its result tells the same things."""

import json
import math
import pickle
import random
from functools import partial
from itertools import count

import networkx as nx
import numpy as np
import pytest

import decomp
from decomp.search import clock
from tests.pq.ordering import definitions as slow
from tests.support import random_family, trials

SETS = random_family(random.Random(1), 14, 16, 0.8)
ORDERS = [[1, 2, 3, 4, 5], [1, 3, 2, 4, 5], [1, 2, 3, 5, 4], [3, 1, 5, 2, 4], [1, 3, 5, 4, 2]]
SEARCHES = {
    "holes": partial(decomp.best_order, SETS),
    "gaps": partial(decomp.best_order, SETS, objective="gaps"),
    "repair": partial(decomp.largest_consecutive_subfamily, SETS),
    "editing": partial(decomp.nearest_cograph, nx.gnp_random_graph(11, 0.4, 1)),
    "ancestor": partial(
        decomp.ancestral_genome, dict(zip("abcde", ORDERS, strict=True)), "(a,b,c,d,e)@;"
    ),
}
EACH = pytest.mark.parametrize("search", SEARCHES.values(), ids=SEARCHES)


@EACH
def test_progress_is_told_of_falling_costs_and_rising_bounds(search, monkeypatch):
    monkeypatch.setattr(clock, "monotonic", count(step=1e-3).__next__)
    told = []
    found = search(seed=3, progress=lambda *standing: told.append(standing))
    costs, bounds = map(list, zip(*told, strict=True))
    assert (costs, bounds) == (sorted(costs, reverse=True), sorted(bounds))
    assert told[0] != told[-1] == (found.cost, found.lower_bound)
    assert (found.optimal, found.interrupted) == (True, False)
    assert found == search(seed=3, progress=False)


@EACH
def test_progress_stops_a_search_without_a_warning(search):
    found, best = search(progress=lambda *_: True), search()
    assert (found.interrupted, found.optimal) == (True, False)
    assert found.lower_bound <= best.cost <= found.cost
    assert pickle.loads(pickle.dumps(found)).interrupted
    fields = {
        name: getattr(found, name) for name in ("cost", "lower_bound", "optimal", "interrupted")
    }
    assert fields.items() <= json.loads(found.to_json()).items()


@EACH
def test_ctrl_c_gives_an_answer_and_a_warning(search):
    def press(*_):
        raise KeyboardInterrupt

    with pytest.warns(RuntimeWarning, match="interrupted") as caught:
        assert search(progress=press).interrupted
    assert caught[0].filename == __file__


@EACH
def test_a_deadline_is_no_interruption(search):
    assert not search(time_limit=np.float32(0)).interrupted
    assert search(time_limit=10**400).optimal


@EACH
def test_an_error_in_progress_is_the_callers(search):
    with pytest.raises(ZeroDivisionError):
        search(progress=lambda *_: 1 / 0)


@EACH
@pytest.mark.parametrize(
    "option", [{"seed": -1}, {"seed": "1"}, {"progress": "bar"}, {"time_limit": math.nan}]
)
def test_bad_options(search, option):
    with pytest.raises(decomp.InputError, match=r"seed|progress|time limit"):
        search(**option)


@pytest.mark.parametrize("objective", ["holes", "gaps", "repair"])
def test_bounds_are_true_beside_huge_weights(objective):
    rng = random.Random(2)
    for _ in trials(80):
        sets = random_family(rng, 5, rng.randint(3, 8), 0.9)
        weights = [rng.choice([0, 10**14]) + rng.randint(1, 3) for _ in sets]
        family = decomp.SetFamily(sets, elements=range(5), weights=weights)
        if objective == "repair":
            found = decomp.largest_consecutive_subfamily(family)
            least = min(
                sum(w for w, each in zip(weights, sets, strict=True) if slow.gaps(each, order))
                for order in slow.permutations(range(5))
            )
        else:
            found, least = (
                decomp.best_order(family, objective=objective),
                slow.least(family, objective),
            )
        assert found.lower_bound <= least <= found.cost <= least * (1 + 1e-9)
        assert found.optimal == (found.lower_bound == found.cost)
