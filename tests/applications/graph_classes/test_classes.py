import json
import pickle
import random
from itertools import combinations, pairwise

import networkx as nx
import pytest

import decomp
from tests.support import trials

TESTS = decomp.elimination_order, decomp.transitive_orientation, decomp.permutation_model


def check_lex_bfs(graph):
    order = decomp.lex_bfs(graph)
    assert sorted(order) == sorted(graph)
    for at, vertex in enumerate(order):
        labels = {other: [graph.has_edge(other, u) for u in order[:at]] for other in order[at:]}
        assert labels[vertex] == max(labels.values())


def check_walk(graph, proof):
    walk, joined = proof.vertices, proof.kind == "odd walk"
    assert joined or proof.kind == "odd walk in the complement"
    assert len(walk) % 2 == 1
    for at, vertex in enumerate(walk):
        assert vertex != walk[at - 1]
        assert graph.has_edge(vertex, walk[at - 1]) == joined
        assert vertex == walk[at - 2] or graph.has_edge(vertex, walk[at - 2]) != joined


def check_clique_tree(graph, found):
    forest = nx.empty_graph(len(found.cliques))
    forest.add_edges_from(found.clique_tree)
    pieces = nx.number_connected_components(graph)
    assert nx.number_connected_components(forest) == pieces
    assert len(found.clique_tree) == len(forest) - pieces
    assert len(forest) == len(found.cliques)
    for vertex in graph:
        holders = [at for at, clique in enumerate(found.cliques) if vertex in clique]
        assert nx.is_connected(forest.subgraph(holders))


def is_chordal(graph):
    found = decomp.elimination_order(graph)
    if found:
        assert sorted(found.order) == sorted(graph)
        for at, vertex in enumerate(found.order):
            later = set(graph[vertex]).intersection(found.order[at:])
            assert all(graph.has_edge(*pair) for pair in combinations(later, 2))
        assert sorted(map(sorted, found.cliques)) == sorted(map(sorted, nx.find_cliques(graph)))
        check_clique_tree(graph, found)
    else:
        cycle = found.obstruction.vertices
        assert graph.subgraph(cycle).number_of_edges() == len(set(cycle)) == len(cycle) > 3
        assert all(graph.has_edge(*pair) for pair in pairwise(cycle + cycle[:1]))
        assert found.order is found.cliques is found.clique_tree is None
    return bool(found)


def is_comparability(graph):
    found = decomp.transitive_orientation(graph)
    if found:
        assert sorted(map(sorted, found.arcs)) == sorted(map(sorted, graph.edges))
        arcs = nx.DiGraph(found.arcs)
        assert all(arcs[b].keys() <= arcs[a].keys() for a, b in found.arcs)
    else:
        assert (found.obstruction.kind, found.arcs) == ("odd walk", None)
        check_walk(graph, found.obstruction)
    return bool(found)


def crossings(top, bottom):
    place = {vertex: at for at, vertex in enumerate(bottom)}
    graph = nx.empty_graph(top)
    graph.add_edges_from((a, b) for a, b in combinations(top, 2) if place[a] > place[b])
    return graph


def is_permutation(graph):
    found = decomp.permutation_model(graph)
    if found:
        assert sorted(found.top) == sorted(found.bottom) == sorted(graph)
        assert nx.utils.edges_equal(crossings(found.top, found.bottom).edges, graph.edges)
    else:
        assert found.top is found.bottom is None
        check_walk(graph, found.obstruction)
    return bool(found)


def test_all_graphs_of_up_to_seven_vertices():
    counts = [0, 0, 0]
    for graph in nx.graph_atlas_g():
        check_lex_bfs(graph)
        for at, check in enumerate((is_chordal, is_comparability, is_permutation)):
            counts[at] += check(graph) and len(graph) == 7
    assert counts == [393, 824, 776]


def test_clique_trees_of_larger_chordal_graphs():
    rng = random.Random(2)
    for seed in trials(60):
        sparse = nx.gnm_random_graph(size := rng.randint(8, 25), rng.randint(4, 2 * size), seed)
        assert is_chordal(nx.complete_to_chordal_graph(sparse)[0])


def test_larger_graphs_in_a_class_and_just_outside_it():
    rng, verdicts = random.Random(1), set()
    for _ in trials(300):
        size = rng.randint(5, 40)
        top = rng.sample(range(size), size)
        rows = [
            sorted(top, key=lambda v: top.index(v) + rng.gauss(0, spread))
            for spread in rng.choices([1, 3, 30], k=2)
        ]
        graph = crossings(top, rows[0])
        assert is_permutation(graph)
        both = nx.intersection(nx.complement(graph), nx.complement(crossings(top, rows[1])))
        assert is_comparability(both)
        for each in (graph, both, nx.complement(both)):
            for _ in range(rng.randint(0, 2)):
                each.add_edge(*rng.sample(top, 2))
            verdicts.add((is_chordal(each), is_comparability(each), is_permutation(each)))
    assert len(verdicts) >= 5


@pytest.mark.parametrize("size", [2000, 2001])
def test_a_long_cycle_has_a_proof_of_linear_length(size):
    cycle = nx.cycle_graph(size)
    assert (is_chordal(cycle), is_comparability(cycle)) == (False, size % 2 == 0)
    assert not is_permutation(cycle)
    assert len(decomp.permutation_model(cycle).obstruction.vertices) < 4 * size


def test_a_deep_tree():
    edges = [(a, b) for b in range(1, 600, 2) for a in range(b)]
    assert is_permutation(nx.Graph(edges))


@pytest.mark.parametrize("test", TESTS)
def test_results_are_values(test):
    for graph in (nx.path_graph("abcd"), nx.cycle_graph("abcde")):
        found = test(graph)
        assert pickle.loads(pickle.dumps(found)) == found
        assert pickle.loads(pickle.dumps(found)).to_json() == found.to_json()
        assert (
            (json.loads(found.to_json())["obstruction"] is None) == bool(found) == (len(graph) == 4)
        )
        assert ("yes" in repr(found)) == bool(found)


@pytest.mark.parametrize("test", [*TESTS, decomp.lex_bfs])
def test_a_directed_graph_is_refused(test):
    with pytest.raises(decomp.InputError, match="directed=False"):
        test(nx.DiGraph([(1, 2)]))
