"""The formats of particular programs, each by its own rules."""

import io
import random

import networkx as nx
import pytest

from decomp import InputError, InputWarning, read_graph, read_graphs
from tests.formats.reading import edges, file
from tests.formats.samples import GML, GRAPHML, KONECT

NAMED = GRAPHML.replace("<graph ", '<key id="d0" for="node" attr.name="name"/><graph ')
for id_ in "abc":
    NAMED = NAMED.replace(f'id="{id_}"/>', f'id="{id_}"><data key="d0">{id_.upper()}</data></node>')
YED = NAMED.replace('d0">', 'd1"><Shape><NodeLabel>').replace(
    "</data>", "</NodeLabel></Shape></data>"
)
THREE = "*Vertices 3\n"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (NAMED, {"labels": "name"}, "A-B C"),
        (YED, {"labels": "label"}, "A-B C"),
        (NAMED, {"labels": "id"}, "a-b c"),
        (GML, {"labels": "id"}, "1-2 3"),
        (THREE + "*Arcs\n2 1 0.5 c Red\n*Edges\n2 3\n", {}, "2>1 2>3 3>2"),
        (THREE + "*Arcslist\n1 2 3\n", {"directed": False}, "1-2 1-3"),
        (THREE + "*Matrix\n0 2 0\n2 0 0\n0 0 0\n", {}, "1-2 3"),
        (THREE + "*Matrix\n0 2 0\n0 0 0\n0 0 0\n", {}, "1>2 3"),
        ("*Vertices 3 1\n*Matrix\n0 1\n", {}, "1-3 2"),
        ('*Vertices 2\n1 "a"\n2 "a"\n*Edges :1 "x"\n1 2\n', {}, "1-2"),
        ("*Network n\n" + THREE + "*Edges\n1 2\n*Partition p\n" + THREE + "1\n1\n2\n", {}, "1-2 3"),
        ("% bip\n7 7 1 1990\n", {}, "L7-R7"),
        (KONECT, {"columns": (1, 2)}, "L1-R1 L1-R2 L2-R2 R3"),
        ("p edge 2 1\nd 2 L2\nv 0.5 0.5\nv 1 1\nx MINLENGTH 3\ne 1 2\n", {}, "1-2"),
        ('a"\tpp\t"b\n"b\tpp\tc"\n', {"name": "x.sif"}, '"b-a" "b-c"'),
        ("3\n0 1 0\n1 0 0\n0 0 0\n", {}, "0-1 2"),
        ("3 1\n2\n1\n\n", {"format": "metis"}, "1-2 3"),
        ("# An undirected graph, not directed\n1 2\n", {}, "1-2"),
        ("a b 0\nb c 1\nc d 1\n", {"present": "positive"}, "b-c c-d"),
    ],
)
def test_what_is_read(text, options, expected):
    assert edges(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (NAMED, {"labels": "nom"}, "no vertex has a 'nom'.*--labels name"),
        (NAMED.replace(">B<", ">A<"), {"labels": "name"}, "'a' and 'b' share the 'name'"),
        (THREE + "*Edges\n1 4\n", {}, "line 3: '4' contradicts the header"),
        (THREE + "*Matrix\n0 1 0\n", {}, "not 3 by 3"),
        (THREE + "*Events\n", {}, "line 2: a section 'events'"),
        (KONECT + "3 1\n", {}, "line 6: '3' contradicts the header"),
        ("3 1\n2\n1\n", {"format": "metis"}, "promises 3 vertices.*has 2"),
        ('<?xml version="1.0"?>\n<gexf><graph/></gexf>', {}, "is GEXF"),
        ('{"nodes": [], "links": [{"source": 1, "target": 2}]}', {}, "a graph in JSON"),
        ("DL n=3\nformat = edgelist1\ndata:\n1 2\n", {}, "UCINET"),
        ("((a,b),c);\n", {}, "Newick"),
        ("##gff-version 3\nc\tx\tgene\t1\t9\n", {}, "is GFF"),
        (b"\x28\xb5\x2f\xfd\0", {}, "zstd"),
    ],
)
def test_what_is_refused(text, options, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        edges(text, **options)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("% asym unweighted\n1 2\n", "calls the graph directed"),
        ("c a directed graph\np edge 2 1\ne 1 2\n", "calls the graph directed"),
        (KONECT[:-4], "promises 3 edges, but has 2"),
        ("a b 0\nb c 1\nc d 1\n", "1 pair with 0.*--present positive"),
        ("7\n1 2\n2 3\n", "as a title, which may be data"),
        ("a,NA\nb,NA\na,b\n", "like NA.*--na-values NA --missing absent"),
        ("1.5 2\n2.0 x\n", "read as two names"),
    ],
)
def test_what_is_warned_of(text, warning):
    with pytest.warns(InputWarning, match=f"(?s){warning}"):
        edges(text)


@pytest.mark.parametrize("size", [0, 1, 2, 4, 7, 8, 16, 28, 60, 64, 70])
@pytest.mark.parametrize("write", [nx.write_graph6, nx.write_sparse6])
def test_codes_without_their_header(write, size):
    for seed in range(12):
        graph = nx.gnp_random_graph(size, seed / 11, seed=seed)
        graph.remove_edges_from(list(graph.edges(size - 1)) if seed % 2 and size else [])
        write(graph, content := io.BytesIO(), header=False)
        read = read_graph(file(content.getvalue()))
        assert (read.vertices, list(read.edges())) == (tuple(graph), sorted(graph.edges))


@pytest.mark.parametrize("size", [1, 3, 5, 20])
def test_digraph6_is_the_matrix_row_by_row(size):
    bits = "".join(random.Random(size).choices("01", k=size * size))
    code = "".join(
        chr(63 + int(bits[at : at + 6].ljust(6, "0"), 2)) for at in range(0, len(bits), 6)
    )
    arcs = [divmod(at, size) for at, bit in enumerate(bits) if bit == "1" and at % (size + 1)]
    assert list(read_graph(file(f"&{chr(63 + size)}{code}\n")).edges()) == arcs


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_pajek_as_networkx_writes_it(kind):
    graph = kind([("a b", "c"), ("c", "d")])
    nx.write_pajek(graph, content := io.BytesIO())
    first, second = read_graphs(file(content.getvalue() * 2))
    assert first == second
    assert (first.directed, list(first.edges())) == (graph.is_directed(), list(graph.edges))
