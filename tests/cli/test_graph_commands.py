import json

import networkx as nx
import pytest

import decomp
from tests.support import ROOT

ORTHOLOGS = ROOT / "docs" / "examples" / "orthologs.tsv"
PROTEINORTHO = "# file_a\tfile_b\n# a\tb\tevalue_ab\n"
PROTEINORTHO += "# x.faa\ty.faa\nx1\ty1\t1e-50\nx2\ty2\t1e-50\n# y.faa\tx.faa\ny1\tx2\t1e-50\n"


def edits(run, *args):
    answer = json.loads(run("modules", *args, "--repair", "--to", "json")[1])
    assert answer["optimal"]
    return {
        sign + "-".join(pair)
        for sign, key in (("+", "added"), ("-", "removed"))
        for pair in answer[key]
    }


def test_the_mended_graph_and_its_edits(run, tmp_path):
    graph = decomp.read_graph(ORTHOLOGS)
    found = decomp.nearest_cograph(graph, groups={name: name[:3] for name in graph.vertices})
    args = ["modules", ORTHOLOGS, "--repair", "--groups-from-names"]
    assert run(*args, "--to", "json")[1] == found.to_json() + "\n"
    assert run(*args, "--check", "-o", tmp_path / "m.tsv", "--edits", tmp_path / "e.tsv")[0] == 1
    assert decomp.read_graph(tmp_path / "m.tsv") == found.graph
    assert (tmp_path / "e.tsv").read_text().count("\n") == 1 + len(found.added + found.removed)
    assert run("modules", tmp_path / "m.tsv", "--repair", "--check")[0] == 0


@pytest.mark.parametrize(
    "text",
    ["gene,species\r\na,x\r\nb,x\r\nc,y\r\n", "a\tx y\nb\tx y\nc\tz\nd\tz\n", "a  x\nb x\nc y\n"],
)
def test_species_from_a_file(run, tmp_path, text):
    (graph := tmp_path / "g.tsv").write_text("a\tb\nb\tc\na\tc\n")
    (groups := tmp_path / "groups").write_text(text)
    assert (edits(run, graph), edits(run, graph, "--groups", groups)) == (set(), {"-a-b"})


def test_species_from_the_comments_of_proteinortho(run, tmp_path):
    (path := tmp_path / "run.proteinortho-graph").write_text(PROTEINORTHO)
    assert "took 2 species from the comments" in run("modules", path, "--repair")[2]
    assert "took" not in run("modules", path, "--repair", "--no-groups")[2]
    assert not edits(run, path) & {"+x1-x2", "+y1-y2"}
    path.write_text(PROTEINORTHO + "x1\ty2\t1e-50\n")
    assert "line 8: 'x1' is a gene of both" in run("modules", path, "--repair")[2]


@pytest.mark.parametrize(
    "start",
    ["# my run\n" + PROTEINORTHO, PROTEINORTHO.split("\n", 2)[2], PROTEINORTHO.replace("\t", " ")],
)
def test_proteinortho_with_another_beginning(run, tmp_path, start):
    (path := tmp_path / "run.proteinortho-graph").write_text(start)
    assert "took 2 species" in run("modules", path, "--repair")[2]


def test_unknown_species_and_a_single_one(run, tmp_path):
    (graph := tmp_path / "g.tsv").write_text("s|a\ts|b\ns|b\ts|c\ns|a\ts|c\n")
    (groups := tmp_path / "groups").write_text("s|a\tNA\ns|b\tNA\ns|c\t\n")
    assert edits(run, graph, "--groups", groups) == set()
    assert "no edge can stay" in run("modules", graph, "--repair", "--groups-from-names")[2]


@pytest.mark.parametrize("form", ["tsv", "csv"])
def test_awkward_names_come_back_from_the_edge_list(run, tmp_path, form):
    (path := tmp_path / "g.tsv").write_text('source\ttarget\n"#x"\t"p,1"\n"% y"\t"p,1"\n')
    run("modules", path, "--repair", "-o", mended := tmp_path / f"mended.{form}")
    assert decomp.read_graph(mended) == decomp.read_graph(path)


def test_a_header_that_names_a_vertex_draws_a_warning(run, tmp_path):
    (path := tmp_path / "g.tsv").write_text("source\ttarget\nsource\tp\np\tq\n")
    assert "may be a header" in run("modules", path)[2]


def test_a_vertex_that_an_edge_list_cannot_hold_is_named(run, tmp_path):
    (path := tmp_path / "g.tsv").write_text("x|1\tx|2\nx|1\ty|1\n")
    assert "lacks x|2" in run("modules", path, "--repair", "--groups-from-names", "--to", "tsv")[2]


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["--seed", "0"], "--seed goes with --repair"),
        (["--repair", "--groups-from-names", ":"], "no species for cat|1"),
        (["--repair", "--groups", ORTHOLOGS], "already"),
        (["--repair", "--directed"], "--no-directed"),
        (["--repair", "--edits", "-"], "standard output"),
    ],
)
def test_bad_options(run, args, message):
    code, out, err = run("modules", ORTHOLOGS, *args)
    assert (code, out) == (2, "")
    assert message in err


def test_the_orthologs_of_five_fungi(run, data):
    path = data / "editing" / "fungi.proteinortho-graph.xz"
    assert (len(edits(run, path)), len(edits(run, path, "--no-groups"))) == (110, 106)


def test_classify_gives_a_tally_and_every_proof(run, tmp_path):
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) == 5]
    (path := tmp_path / "five.g6").write_bytes(
        b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs)
    )
    tally = "34 graphs: of those, 24 cograph 27 chordal 27 interval 33 comparability 33 permutation"
    assert run("classify", path)[1].split() == tally.split()
    answers = json.loads(run("classify", path, "--to", "json")[1])["graphs"]
    for answer, graph in zip(answers, decomp.read_graphs(path), strict=True):
        assert answer["permutation"] == json.loads(decomp.permutation_model(graph).to_json())
        assert ("chordal" in answer["classes"]) == (answer["chordal"]["obstruction"] is None)
