import io

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import decomp
from decomp import InputError, InputWarning, read_family, read_graph, read_graphs
from tests.formats.reading import edges, file
from tests.formats.samples import GML, GRAPHML, MARKET


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c\nc b\nc c\n",
        "% note\n# note\n a\tb\nb   c\nb c # again\n",
        "a b 0,5\nb c 1,5\n",
        "a;b;0,5\nb;c;1,5\n",
        "a b {'weight': 1, 'kind': 'x'}\nb c {}\n",
        "a\tb\tbinds; blocks\nb\tc\tbinds; blocks\n",
        "a b NA\nb c 2\n",
        "Name Name Score\na b 1\nb c 2\n",
        "left,right,strength\na,b,1\nb,c,2\n",
        "Gene A\tGene B\na\tb\nb\tc\n",
        "protein1 protein2\na b\nb c\n",
        "id,Target,Source\n1,b,a\n2,c,b\n",
        '"","left","right"\n"1","a","b"\n"2","b","c"\n',
        '"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n',
        "#one\ttwo\na\tb\nb\tc\n",
        "My network\n\nsource target\na b\nb c\n",
        "My network\na,b\nb,c\n",
        "(a, b)\n(b, c)\n",
        "source\tkind\ttarget\na\tbinds\tb\nb\tbinds\tc\n",
        "a pp b\nb pd c\n",
        ",a,b,c\nc,0,2.5,0\na,0,1,0\nb,1,0,2.5\n",
        "a b c\n0 1 0\n1 0 1\n0 1 0\n",
        "a,0,1,0\nb,1,0,1\nc,0,1,0\n",
        "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
        ",a,b,c\na,,x,\nb,x,,x\nc,,x,\n",
    ],
)
def test_one_path_written_in_many_ways(text):
    assert edges(text) == "a-b b-c"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("007 7\nNA 7\n", {}, "007-7 7-NA"),
        ("node1 node2\nnode3 node4\n", {}, "node1-node2 node3-node4"),
        ("1 2\n2 3\n3 1\n", {}, "1-2 1-3 2-3"),
        ("0 1 5\n1 2 3\n2 0 4\n", {}, "0-1 0-2 1-2"),
        ("0 1\n1 2\n", {}, "0-1 1-2"),
        ("0 1 1\n1 2 1\n", {}, "0-1 1-2"),
        ("1 0 1\n2 0 1\n3 1 1\n3 0 1\n2 1 1\n", {}, "0-1 0-2 0-3 1-2 1-3"),
        ("a b\nb a\na c\n", {}, "a-b a-c"),
        ("x 1\n1 2\n2 3\n", {}, "1-2 1-x 2-3"),
        ("b a\n", {"directed": True}, "b>a"),
        ("from to\nto a\n", {}, "a-to from-to"),
        ("from to\na b\n", {"header": False}, "a-b from-to"),
        ("p q\na b\n", {"header": True}, "a-b"),
        ("p,q,r\na,z,b\n", {"columns": ("r", "p"), "directed": True}, "b>a"),
        ("0 1 0\n0 0 1\n0 0 0\n", {}, "0>1 1>2"),
        ("0 1 0\n0 0 1\n0 0 0\n", {"directed": False}, "0-1 1-2"),
        (",a,b\na,0,1\nb,1,0\n", {"directed": True}, "a>b b>a"),
        (",a,b,c\na,1,.9,-.1\nb,.9,1,-.2\nc,-.1,-.2,1\n", {"threshold": 0.5}, "a-b c"),
        ("0 2 0\n2 0 0\n0 0 0\n", {"format": "table"}, "0-1 2"),
        ("a b\tbinds to\tc d\te\n", {"name": "x.SIF", "directed": True}, "a b>c d a b>e"),
        ("source\tkind\ttarget\na\tbinds\tb\n", {"name": "x.sif"}, "a-b"),
        ("p edge 3 1\nn 1 9\ne 1 2 4\ne 2 1 4\n", {}, "1-2 3"),
        ("p sp 2 1\na 2 1 9\n", {}, "2>1"),
        ("p ocr 1 2 1\n1 3\n", {}, "1-3 2"),
        ("p tww 2 0\n", {}, "1 2"),
        ("% note\n3 1\n\n% note\n3\n2\n", {"name": "x.graph"}, "2-3 1"),
        ("3 1 111 2\n9 8 7 2 6\n9 8 7 1 6\n9 8 7\n", {"format": "metis"}, "1-2 3"),
        (">>graph6<<A_\n", {}, "0-1"),
        (GRAPHML.replace('"undirected"', '"directed"'), {}, "a>b c"),
        (
            GRAPHML.replace("</graph>", '<edge source="c" target="a" directed="true"/></graph>'),
            {},
            "a>b b>a c>a",
        ),
        (GML.replace("graph [", "graph [ directed 1"), {}, "a>b c"),
        (GML.replace("edge", "edge [ source 2 target 1 ] edge").replace('c"', 'é"'), {}, "a-b é"),
        (GML.replace('"c"', '"a"'), {}, "1-2 3"),
    ],
)
def test_formats_and_options(text, options, expected):
    assert edges(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a b\nb c\nc\n", {}, "line 3: there is nothing in column 2"),
        ("a b c d\nb c\nc d\n", {}, "lists of neighbours"),
        ("a: b\nb: c\n", {}, "lists of neighbours"),
        ("a binds b\nb blocks c\n", {}, "as in SIF"),
        ("a b\t0.5\nb c\t0.7\n", {}, "column 2 looks like weights"),
        ("0 1 5\n1 0 3\n2 4 0\n", {}, "--format table"),
        ("1 2 5\n2 1 3\n5 3 1\n", {}, "--format table"),
        ("a,b,1\nb,a,1\n\nfrom,to,weight\nc,d,1\nd,e,1\n", {}, "data stands above it"),
        ("site,a,b,c,d\nA,1,0,0,1\nB,0,1,1,1\n", {}, "must be square"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0\n", {}, "the column 'c' has no row"),
        ("source,target\n", {}, "no rows below it"),
        ("a b 1\nb c 2\n", {"threshold": 1}, "does not apply to an edge list"),
        ("a pp b\nc pp\n", {"name": "x.sif"}, "line 2: a line of SIF needs"),
        ('[["a", "b"]]', {}, "looks like JSON"),
        ("digraph g {\na -> b\n}\n", {}, "DOT"),
        ("p edge 3 2\ne 1 2\n", {}, "line 1: the header promises 2 edges, but the file has 1"),
        ("p edge 3 1\ne 1 2\ne 2 3\n", {}, "promises 1 edges, but the file has 2"),
        ("p edge 3 1\ne 1 4\n", {}, "line 2: '4' contradicts the header"),
        ("p edge 3 1\ne 0 1\n", {}, "from 1 to 3"),
        ("p edge 3 1\ne 1\n", {}, "line 2: an edge needs two vertices"),
        ("p edge 3 2\ne 1 2\nq 2 3\n", {}, "line 3: 'q' does not begin an edge"),
        ("p tww 3 1\n1 x\n", {}, "line 2: 'x' is not a vertex"),
        ("p cnf 3 1\n1 2 0\n", {}, "holds no graph"),
        ("e 1 2\n", {"name": "x.col"}, "expected the header"),
        ("p tww 2000000000 0\n", {}, "claims 2,000,000,000 vertices"),
        ("p tww 200000000 0\n", {}, "claims 200,000,000 vertices"),
        ("2000000000 0\n", {"format": "metis"}, "claims"),
        (MARKET.replace("3 3 2", "2000000000 3 2"), {}, "claims"),
        ("3 2\n2\n1 3\n", {"format": "metis"}, "cut short"),
        ("2 1\n2\n1\n1\n", {"format": "metis"}, "promises 2 vertices"),
        ("3 1\n2\n3\n", {"format": "metis"}, "line 2: '2' is a neighbour here"),
        ("2 1 1\n2 5\n1\n", {"format": "metis"}, "line 3: the line lacks a weight"),
        ("2 1\n2\n1\n", {"format": "metis", "directed": True}, "does not apply to METIS"),
        (MARKET.replace("2 3 1\n", ""), {}, "promises 2 entries"),
        (MARKET.replace("2 3 1", "2 3"), {}, "line 5: expected a row, a column and a value"),
        (MARKET.replace("2 3 1", "2 3 nan"), {}, "line 5: the entry holds 'nan'"),
        (MARKET.replace("integer", "complex"), {}, "of real numbers"),
        ("Bg\nBw\n", {}, "more than one graph; use read_graphs"),
        ("Dg\n", {"name": "x.g6"}, "line 1: 5 vertices take 2 characters"),
        (";Fa@x^\n", {"name": "x.g6"}, "incremental sparse6"),
        (GRAPHML[:-20], {}, "the XML is broken"),
        (GRAPHML.replace('target="b"', 'target="d"'), {}, "'d', which is not among"),
        (GRAPHML.replace("<edge", "<hyperedge"), {}, "hyperedge"),
        ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><graphml/>', {}, "entities"),
        ("<graphml/>", {}, "holds no graph"),
        (GML[:-3], {}, "cannot be read as GML"),
    ],
)
def test_what_is_refused(text, options, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        edges(text, **options)


@pytest.mark.parametrize(
    "text", ["left right\na b\nb c\nc a\n", "4 3\n1 2\n2 3\n3 4\n", "My own network\na b\nb c\n"]
)
def test_a_first_line_that_may_be_a_header(text):
    with pytest.warns(InputWarning, match="(?s)line 1 was read as data.*--header: "):
        doubted = edges(text)
    assert edges(text, header=False) == doubted
    assert edges(text, header=True) == edges(text.partition("\n")[2])


@pytest.mark.parametrize("size", [0, 1, 2, 7, 62, 63, 70])
@pytest.mark.parametrize("write", [nx.write_graph6, nx.write_graphml, nx.write_gml])
def test_what_networkx_writes(write, size):
    graph = nx.gnp_random_graph(size, 0.2, seed=size)
    write(graph, content := io.BytesIO())
    read = read_graph(file(content.getvalue()))
    assert list(map(int, read.vertices)) == list(graph)
    assert [(int(tail), int(head)) for tail, head in read.edges()] == sorted(graph.edges)


@pytest.mark.parametrize("storage", [np.asarray, scipy.sparse.coo_array])
@pytest.mark.parametrize("sign", [0, 1, -1])
def test_what_scipy_writes(storage, sign):
    cells = np.random.default_rng(3).choice([0, 0, 1, 2.5], (6, 6))
    cells = cells + sign * cells.T
    scipy.io.mmwrite(content := io.BytesIO(), storage(cells))
    arcs = {(row + 1, column + 1) for row, column in np.argwhere(cells).tolist() if row != column}
    assert set(read_graph(file(content.getvalue()), directed=True).edges()) == arcs
    if sign >= 0:
        with pytest.warns(InputWarning, match="threshold of 2 left out"):
            family = read_family(file(content.getvalue()), threshold=2)
        assert list(family) == [tuple(np.flatnonzero(row >= 2) + 1) for row in cells]


def test_weights_under_a_threshold_are_counted():
    with pytest.warns(InputWarning, match="left out 4 values above 0"):
        assert edges(",a,b,c\na,1,.9,.1\nb,.9,1,.2\nc,.1,.2,1\n", threshold=0.5) == "a-b c"


def test_a_file_gives_the_same_order_of_names_as_python_does():
    for pairs in ([("10", "9"), ("9", "100")], [("b", "a10"), ("a9", "b")]):
        text = "".join(f"{a} {b}\n" for a, b in pairs)
        assert decomp.read_graph(io.StringIO(text), format="edges") == decomp.Graph(pairs)


def test_read_graphs_gives_each_graph_until_a_bad_line():
    graphs = read_graphs(file("Bg\n\nBw\nB\n", "x.g6"))
    assert [next(graphs).edge_count, next(graphs).edge_count] == [2, 3]
    with pytest.raises(InputError, match=r"x\.g6, line 4"):
        next(graphs)
    assert [graph.edge_count for graph in read_graphs(file("a b\n"))] == [1]
