"""The kernels keep their costs by increments, which must agree with the definitions."""

import random
import runpy
from itertools import combinations, pairwise
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import numpy as np

from decomp import SetFamily
from decomp.pq.ordering.gaps import graphs, lengths, spanning, ties
from decomp.pq.ordering.gaps.tours import Tour
from decomp.pq.ordering.holes.annealing import Annealer
from decomp.pq.ordering.node import NodeProblem
from decomp.primitives.arrays import as_ints, filled
from tests.pq.ordering import definitions as slow
from tests.support import trials


def problem(rng):
    n = rng.randint(4, 25)
    sets = [set(rng.sample(range(n), rng.randint(2, min(n, 6)))) for _ in range(rng.randint(1, 20))]
    weights = np.array([rng.randint(0, 10**10) for _ in sets])
    return n, sets, weights, SetFamily(sets, elements=range(n))._rows


def test_annealing_knows_its_cost():
    rng, source = random.Random(1), np.random.default_rng(1)
    for _ in trials(60):
        n, sets, weights, rows = problem(rng)
        widths, start = source.integers(1, 4, n), source.permutation(n)

        def cost(order, sets=sets, weights=weights, widths=widths):
            wide = np.repeat(order, widths[order]).tolist()
            return int(weights @ [slow.holes(members, wide) for members in sets])

        annealer = Annealer(rows, weights.data, as_ints(widths), as_ints(start))
        for heat in 10**11, 10**10, 0:
            noise, reach = (source.gumbel(size=200) * heat).astype(np.int64), rng.randint(1, n)
            draws, before = as_ints(source.integers(100, size=30)), annealer.cost
            annealer.insert(draws, noise.data, reach)
            annealer.reverse(as_ints(source.integers(n, size=30)), draws, noise.data, reach)
            assert cost(np.asarray(annealer.order)) == cost(start) + annealer.cost
            assert cost(np.asarray(annealer.best)) == cost(start) + annealer.least
            assert heat or annealer.cost <= before


def with_lengths(rng):
    n, sets, weights, rows = problem(rng)
    multipliers = np.array([rng.randint(-(10**10), 10**10) for _ in range(n)])

    def length(*ends):
        return int(multipliers[list(ends)].sum() - weights @ [set(ends) <= each for each in sets])

    return n, rows, lengths.Lengths(rows, weights.data, multipliers.data), length


def test_a_tour_knows_its_gain():
    rng = random.Random(2)
    for _ in trials(60):
        n, rows, edges, length = with_lengths(rng)
        start = np.array(rng.sample(range(n), n), np.int32)
        tour = Tour(edges, as_ints(start))
        tour.look_at(graphs.within_sets(edges, rows, start))
        tour.descend(10**9)
        descended = tour.gain
        tour.try_double_bridges(as_ints([rng.randrange(2**24) for _ in range(30)]), 10**9)
        before, after = (
            sum(length(*pair) for pair in pairwise([*order, order[0]]))
            for order in (start, tour.order)
        )
        assert sorted(tour.order) == list(range(n))
        assert before - after == tour.gain >= descended >= 0


def test_spanning_trees_against_networkx():
    rng = random.Random(3)
    for _ in trials(40):
        n, _, edges, length = with_lengths(rng)
        complete = nx.Graph(
            [(*pair, {"weight": length(*pair)}) for pair in combinations(range(n - 1), 2)]
        )
        least = nx.minimum_spanning_tree(complete)
        tree = spanning.OneTree(edges)
        while tree.left:
            tree.grow(3)
        graph, degrees = SetFamily([complete[one] for one in range(n - 1)])._rows, filled(n, 0)
        shared = edges.all_shared(graph.owners(), graph.members)
        sparse = spanning.sparse_tree(graph, shared, edges.multipliers, degrees)
        assert tree.length == sparse == least.size("weight")
        assert list(degrees)[:-1] == [least.degree[one] for one in range(n - 1)]
        for other in range(1, n - 1):
            longest = max(length(*pair) for pair in pairwise(nx.shortest_path(least, 0, other)))
            assert tree.excess(0)[other] == length(0, other) - longest


def test_no_small_move_keeps_the_gaps_and_lowers_the_holes():
    rng, lowered = random.Random(5), 0
    for _ in trials(60):
        n, sets, _, rows = problem(rng)
        ones = np.ones(len(sets))
        node = NodeProblem(rows, np.ones(n, np.int32), ones, ones < 0, "gaps")

        def costs(order, sets=sets):
            return [sum(flaws(each, order) for each in sets) for flaws in (slow.gaps, slow.holes)]

        before = costs(list(range(n)))
        list(ties.fewer_holes(node, 10**12))
        order = node.answer.tolist()
        gaps, holes = costs(order)
        assert (gaps, holes <= before[1]) == (before[0], True)
        lowered += holes < before[1]
        for start, stop in combinations(range(n + 1), 2):
            turned = costs(order[:start] + order[start:stop][::-1] + order[stop:])
            assert turned[0] != gaps or turned[1] >= holes
    assert lowered


def test_what_a_hub_shares_is_found_without_reading_all_its_sets():
    """The kernel runs as plain Python here, so that its reads can be counted."""
    plain = runpy.run_path(Path(lengths.__file__).with_name("lengths.py"))["Lengths"]

    class Counted(list):
        reads = 0

        def __getitem__(self, at):
            Counted.reads += 1
            return super().__getitem__(at)

    def reads(size):
        star = SetFamily([[0, leaf] for leaf in range(1, size)])._rows
        found, Counted.reads = plain(star, [*range(size)], [0] * size), 0
        holders = found._holders
        found._holders = SimpleNamespace(starts=holders.starts, members=Counted(holders.members))
        assert [found.shared(0, leaf) for leaf in range(1, size)] == [*range(size - 1)]
        return Counted.reads

    assert reads(2000) < 6 * reads(500)
