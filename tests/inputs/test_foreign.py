"""Other libraries' objects give the right answer, a refusal or a warning."""

from types import SimpleNamespace

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import rustworkx as rx
import xarray as xr
from scipy import sparse

import decomp
from decomp import Graph, InputError, InputWarning, SetFamily

TABLE = pd.DataFrame([[1, 1, 0], [0, 1, 1]], index=["A", "B"], columns=["a", "b", "c"])
FAMILY = SetFamily({"A": "ab", "B": "bc"})
COLUMNS = TABLE.reset_index(names="site").to_dict("list")
ARCS = [("a", "b"), ("b", "c")]
FRAMES = [pd.DataFrame, pl.DataFrame, pl.LazyFrame, pa.table, pa.record_batch]


class SageLike:
    """What decomp uses of a SageMath graph, which iterates its vertices."""

    def __iter__(self):
        return self.vertex_iterator()

    def vertex_iterator(self):
        return iter([(0, 0), (0, 1), (1, 1), (5, 5)])

    def edge_iterator(self, labels=True):
        edges = [((0, 0), (0, 1)), ((0, 1), (1, 1))]
        return iter([(*edge, None) for edge in edges] if labels else edges)

    def is_directed(self):
        return False


class PydataLike:
    """What decomp uses of pydata's sparse arrays, whose own install needs a JIT compiler."""

    ndim, fill_value, shape = 2, 0, (2, 3)
    coords, data = np.array([[0, 0, 1, 1], [0, 1, 1, 2]]), np.ones(4)

    def asformat(self, _):
        return self


@pytest.mark.parametrize(
    "table",
    [
        *(make(COLUMNS) for make in FRAMES[1:]),
        TABLE.to_records(),
        xr.DataArray(TABLE),
        xr.DataArray(TABLE.T).T,
    ],
    ids=lambda table: type(table).__name__,
)
def test_tables_keep_their_labels(table):
    assert SetFamily(table) == FAMILY


def test_tables_without_names_of_rows():
    plain = SetFamily(["ab", "bc"])
    assert SetFamily(pa.table(TABLE.to_dict("list"))) == plain
    assert SetFamily(TABLE.reset_index(drop=True).to_records()) == plain
    assert SetFamily(TABLE.to_records(index=False)) == plain
    assert SetFamily(PydataLike(), elements="abc") == plain
    assert SetFamily(pa.array([["a", "b"], ["b", "c"]])) == plain
    assert SetFamily([pa.array(["a", "b"]), pl.Series(["b", "c"])]) == plain


@pytest.mark.parametrize("make", FRAMES)
def test_frames_of_edges(make):
    for columns in (
        {"u": ["a", "b"], "v": ["b", "c"]},
        {"target": ["b", "c"], "source": ["a", "b"]},
        {"weight": [0.5, 2.0], "To": ["b", "c"], "From": ["a", "b"]},
    ):
        assert list(Graph(make(columns), directed=True).edges()) == ARCS
    with pytest.raises(InputError, match=r"lacks an end|a missing value"):
        Graph(make({"u": [1, 2], "v": [2, None]}))


@pytest.mark.parametrize("make", FRAMES[1:])
def test_an_adjacency_table_without_an_index(make):
    columns = {"name": ["c", "a", "b"], "a": [0, 0, 0], "b": [0, 1, 0], "c": [0, 0, 1]}
    assert list(Graph(make(columns)).edges()) == ARCS


def test_coordinates_name_the_vertices():
    cells = xr.DataArray([[0, 0, 1], [0, 1, 0], [0, 0, 0]], [("u", [*"bac"]), ("v", [*"abc"])])
    assert list(Graph(cells).edges()) == ARCS


@pytest.mark.parametrize("directed", [False, True])
def test_graphs_of_other_libraries(directed):
    expected = Graph(ARCS, vertices="abcd", directed=directed)
    theirs = igraph.Graph(4, [(0, 1), (1, 2)], directed=directed)
    assert Graph(theirs) == Graph([(0, 1), (1, 2)], vertices=range(4), directed=directed)
    theirs.vs["name"] = list("abcd")
    assert Graph(theirs) == expected

    theirs = rx.PyDiGraph() if directed else rx.PyGraph()
    theirs.add_nodes_from(list("xabcd"))
    theirs.remove_node(0)
    theirs.add_edges_from_no_data([(1, 2), (2, 3)])
    assert Graph(theirs) == expected
    theirs[4] = "a"
    assert Graph(theirs).vertices == (1, 2, 3, 4)


def test_vertices_that_are_pairs_are_not_taken_for_edges():
    graph = Graph(SageLike())
    assert (len(graph.vertices), next(graph.edges())) == (4, ((0, 0), (0, 1)))
    assert decomp.modular_decomposition(SageLike()) == decomp.modular_decomposition(graph)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_a_view_of_edges_is_its_pairs(kind):
    assert list(SetFamily(kind(ARCS).edges)) == list(Graph(kind(ARCS).edges).edges()) == ARCS


@pytest.mark.parametrize(
    ("tails", "heads"), [([0, 1, 2], [1, 2, 3]), ([0, 0, 1, 2], [1, 2, 2, 1]), ([1, 2], [2, 3])]
)
def test_a_cross_tabulation_needs_the_same_labels_on_both_sides(tails, heads):
    table = pd.crosstab(pd.Series(tails), pd.Series(heads))
    with pytest.raises(InputError, match="same labels"):
        decomp.modular_decomposition(table)
    labels = sorted({*tails, *heads})
    square = table.reindex(index=labels, columns=labels, fill_value=0)
    assert set(Graph(square, directed=True).edges()) == set(zip(tails, heads, strict=True))


@pytest.mark.parametrize(
    "rows",
    [
        [[1, 1, 0], [0, 1, 1]],
        [[True, False, True]],
        [[3, 0, 0], [0, 5, 1]],
        ["0110", "1100"],
        TABLE.to_dict("list") | {"d": [0, 0]},
        dict(TABLE.iterrows()),
        dict((TABLE * [2, 3, 4]).iterrows()),
        list(TABLE.itertuples()),
        list(TABLE.to_numpy()),
        (TABLE * 2).to_records(),
    ],
)
def test_rows_given_as_sets_stay_sets_with_a_warning(rows):
    with pytest.warns(InputWarning, match="read as the set of its values") as caught:
        family = decomp.consecutive_ones(rows).tree.root.leaves
    assert "a" not in family
    assert caught[0].filename == __file__


def test_sets_of_small_numbers_draw_no_warning():
    assert list(SetFamily([[0, 1], [1, 0], [1]])) == [(0, 1), (0, 1), (1,)]
    assert list(SetFamily([[0, 0, 2], [1, 2]])) == [(0, 2), (1, 2)]
    groups = pd.DataFrame({"k": [*"AABB"], "v": [1, 2, 2, 3]}).groupby("k")["v"]
    assert list(SetFamily(dict(list(groups)))) == [(1, 2), (2, 3)]


def test_none_among_plain_pairs_stays_a_vertex_with_a_warning():
    with pytest.warns(InputWarning, match="None was read as a vertex"):
        assert Graph([(1, None)]).edge_count == 1
    assert Graph([(1, None)], vertices=[1, None]).edge_count == 1


def looking_like(*attributes):
    members = dict.fromkeys(attributes, ()) | {"__iter__": lambda _: iter(["ab", "bc"])}
    return type("Stranger", (), members)()


@pytest.mark.parametrize(
    ("make", "given", "message"),
    [
        (SetFamily, nx.grid_2d_graph(2, 2), "got a graph"),
        (SetFamily, igraph.Graph(2), "got a graph"),
        (decomp.common_intervals, nx.path_graph(2), "got a graph"),
        (decomp.common_intervals, pa.table(COLUMNS), "a data frame"),
        (SetFamily, list(sparse.csr_array(TABLE)), "row of a sparse matrix"),
        (SetFamily, list(sparse.csr_matrix(TABLE)), "row of a sparse matrix"),
        (SetFamily, [pl.Series([True, False])], "a mask"),
        (SetFamily, pa.table({"a": [1, None], "b": [1, 0]}), "holds None"),
        (SetFamily, xr.Dataset({"x": xr.DataArray(TABLE)}), "looks like a table"),
        (SetFamily, looking_like("colnames"), "looks like a table"),
        (Graph, looking_like("nodes", "edges"), "looks like a graph"),
        (Graph, np.array([[1, 2], [2, None]]), "lacks an end"),
    ],
)
def test_what_is_refused(make, given, message):
    with pytest.raises(InputError, match=message):
        make(given)


@pytest.mark.parametrize("form", ["coo", "csr", "csc"])
def test_repeated_entries_of_a_sparse_matrix_add_up(form):
    def matrix(*values):
        cells = np.array(values, float)
        if form == "coo":
            return sparse.coo_array((cells, ([0, 0, 1], [1, 1, 2])), (3, 3))
        parts = ([1, 1, 2], [0, 2, 3, 3]) if form == "csr" else ([0, 0, 1], [0, 0, 2, 3])
        return getattr(sparse, f"{form}_array")((cells, *parts), (3, 3))

    assert list(Graph(matrix(2, -2, 1)).edges()) == [(1, 2)]
    assert list(SetFamily(matrix(1, -1, 1))) == [(), (2,), ()]
    assert (
        list(SetFamily(matrix(0.5, 0.5, 1))) == list(SetFamily(matrix(1, 1, 1))) == [(1,), (2,), ()]
    )
    with pytest.raises(InputError, match=r"holds 2\.5"):
        SetFamily(matrix(1, 1.5, 1))


def test_a_partial_imitation_of_networkx():
    imitation = SimpleNamespace(adj={}, nodes="bac", edges=lambda: ["ab"], is_directed=lambda: True)
    assert decomp.Graph(imitation) == decomp.Graph([("a", "b")], vertices="bac", directed=True)


@pytest.mark.parametrize(
    "index",
    [
        pd.Index([1, 0]),
        pd.Index([1, 0], name="site"),
        pd.Index(["A", "B"]),
        pd.MultiIndex.from_tuples([("A", 1), ("A", 0)]),
        pd.RangeIndex(2),
    ],
)
@pytest.mark.parametrize("make", [pa.Table.from_pandas, pa.RecordBatch.from_pandas])
def test_the_index_of_pandas_stays_one_in_arrow(index, make):
    table = TABLE.set_axis(index)
    assert SetFamily(make(table)) == SetFamily(table)


def test_edges_that_came_to_arrow_with_an_index():
    edges = pd.DataFrame([("x", "y"), *ARCS], columns=["u", "v"]).iloc[[1, 2, 1]]
    weighted = edges.set_axis(["source", "target"], axis=1).assign(weight=2)
    for table in (edges, edges.set_index("u"), weighted.set_index("source")):
        assert Graph(pa.Table.from_pandas(table)) == Graph(ARCS)


def test_integers_too_wide_for_numpy():
    wide = pl.DataFrame(COLUMNS).cast({"a": pl.Int128})
    assert SetFamily(wide) == FAMILY
    edges = pl.DataFrame({"u": pl.Series([2**100], dtype=pl.Int128), "v": [1]})
    assert Graph(edges).vertices == (1, 2**100)
