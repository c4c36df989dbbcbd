import pickle
from collections import deque

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from decomp import Graph, InputError, modular_decomposition

PATH = np.array([[0, 1, 0], [1, 5, 2.5], [0, 2.5, 0]])


def content(graph):
    edges = {edge if graph.directed else frozenset(edge) for edge in graph.edges()}
    assert len(edges) == graph.edge_count
    return set(graph.vertices), edges, graph.directed


@pytest.mark.parametrize(
    "edges",
    [
        [(0, 1), (1, 0), (1, 1), [1, 2]],
        [{0, 1}, frozenset({1, 2})],
        np.array([[0, 1], [2, 1]]),
        np.array([[0, 1], [2, 1], [1, 1]], np.uint8),
        np.array([[0.0, 1.0], [2.0, 1.0]]),
        {0: [1], 1: {0, 2}, 2: (1, 2)},
        PATH,
        PATH > 0,
        sparse.csr_array(PATH),
        sparse.coo_matrix(PATH),
        pd.DataFrame(PATH).iloc[[2, 0, 1]],
        pd.DataFrame({"from": [0, 1], "to": [1, 2]}),
        pd.DataFrame([[0, 1], [1, 2]]),
        nx.path_graph(3),
        nx.path_graph(3).edges,
        nx.path_graph(3).adj,
        nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 2)]),
    ],
)
def test_every_form_of_a_path(edges):
    assert content(Graph(edges)) == ({0, 1, 2}, {frozenset({0, 1}), frozenset({1, 2})}, False)


@pytest.mark.parametrize(
    "edges",
    [
        {0: [1], 1: [2]},
        np.triu(PATH),
        sparse.csc_array(np.triu(PATH)),
        nx.DiGraph([(0, 1), (1, 2)]),
        nx.MultiDiGraph([(0, 1), (0, 1), (1, 2)]),
        Graph(iter([(0, 1), (1, 2)]), directed=True),
    ],
)
def test_every_form_of_a_directed_path(edges):
    assert content(Graph(edges)) == ({0, 1, 2}, {(0, 1), (1, 2)}, True)
    assert content(Graph(edges, directed=False)) == content(Graph(PATH))


def test_a_symmetric_digraph_stays_directed():
    assert Graph(nx.DiGraph([(0, 1), (1, 0)])).edge_count == 2
    assert Graph(PATH, directed=True).edge_count == 4
    assert Graph(nx.path_graph(3), directed=True).edge_count == 4


def test_isolated_vertices_are_kept():
    assert Graph([(2, 1)], vertices=[3, 2, 1]).vertices == (3, 2, 1)
    assert Graph({"a": [], 1: [1]}).vertices == (1, "a")
    assert Graph(nx.empty_graph(["x", 0])).vertices == ("x", 0)
    for graph in (
        nx.DiGraph([(1, 2)]),
        Graph({1: [2]}),
        pd.DataFrame([[0, 1], [0, 0]], [1, 2], [1, 2]),
    ):
        assert Graph(graph, vertices=[3, 2, 1]) == Graph({1: [2]}, vertices=[3, 2, 1])
    assert Graph([("a", "a")]).vertices == ("a",)


@pytest.mark.parametrize(
    ("edges", "options", "message"),
    [
        ([(1, 2), (1, 2, 3)], {}, r"edge 1 is \(1, 2, 3\)"),
        ([1], {}, "edge 0 is 1"),
        (["ab"], {}, "edge 0 is 'ab'"),
        ([(1, [2])], {}, "not hashable"),
        ([(1, float("nan"))], {}, r"the edge \(1, nan\) holds nan"),
        ([(1, 2)], {"vertices": [1]}, r"edge \(1, 2\) holds 2, which is not among the given"),
        (np.array([[1, 2]]), {"vertices": [1]}, "not among the given"),
        ([{1, 2}], {"directed": True}, "a tail and a head"),
        ({"TP53": "MDM2"}, {}, "put them in a list"),
        (np.zeros((2, 3)), {}, "must be square"),
        (sparse.csr_array((3, 2)), {}, "must be square"),
        (np.diag([0, np.nan, 0]), {}, "row 1, column 1 holds nan"),
        (sparse.csr_array(np.diag([0, np.nan])), {}, "row 1, column 1 holds nan"),
        (pd.DataFrame(PATH, index=list("abc"), columns=list("abd")), {}, "column 'd' has no row"),
        ([{"source": 1, "target": 2}], {}, "must be a pair"),
        (deque([{1, 2}]), {"directed": True}, "a tail and a head"),
        ({"a": {"b": 0, "c": 1}}, {}, "a value of 0"),
        (pd.Series([(1, 2)]), {}, "could be edges or neighbours"),
        (pd.DataFrame({"u": [1, 2, 3], "v": [2, 3, 4], "w": [0.5] * 3}), {}, "could be edges"),
        ("graph.sif", {}, "use read_graph"),
    ],
)
def test_bad_input_is_named(edges, options, message):
    with pytest.raises(InputError, match=message):
        Graph(edges, **options)


def test_a_bare_array_of_two_columns_is_not_guessed_at():
    assert modular_decomposition(np.array([[0, 1], [0, 0]])).to_newick() == "(0,1)linear;"
    for form in (np.array, pd.DataFrame, lambda rows: np.array(rows, object)):
        with pytest.raises(InputError, match="two edges or a matrix"):
            modular_decomposition(form([[0, 1], [1, 2]]))
        assert len(modular_decomposition(form([["a", "b"], ["b", "c"]])).root.leaves) == 3
    for dtype in (float, int, bool):
        with pytest.raises(InputError, match="must be square"):
            modular_decomposition(np.ones((3, 2), dtype))


def test_graphs_are_values():
    graph = Graph([("a", "b")], directed=True)
    assert pickle.loads(pickle.dumps(graph)) == graph != Graph([("a", "b")])


@pytest.mark.parametrize("directed", [False, True])
def test_to_networkx_and_back(directed):
    graph = Graph([("b", "a"), ((1, 2), "a")], vertices=["z", (1, 2), "b", "a"], directed=directed)
    assert Graph(graph.to_networkx()) == graph
    with pytest.raises(InputError, match="no vertex named None"):
        Graph([], vertices=[None]).to_networkx()
