import json
import re
from functools import partial

import pytest

import decomp
from decomp import (
    COMPILED,
    InputError,
    InputWarning,
    read_anges,
    read_family,
    read_genomes,
    read_graph,
    read_graphs,
)

OPTIONS = {
    "sets/complexes_yeast.txt": {"columns": (2, 1)},
    "matrices/zuni.csv": {"threshold": 1},
    "graphs/trrust_rawdata.human.tsv": {"directed": True},
}


def answers(data, key):
    expected = json.loads((data / "expected.json").read_text())
    found = {name: answer for name, answer in expected.items() if key in answer}
    assert found
    return found.items()


def test_families(data):
    for name, answer in answers(data, "sets"):
        family = read_family(data / name, **OPTIONS.get(name, {}))
        found = len(family), len(family.elements), sum(map(len, family))
        assert found == (answer["sets"], answer["elements"], answer["entries"]), name


@pytest.mark.parametrize("large", [False, True])
def test_graphs(data, large):
    if large and not COMPILED:
        pytest.skip("millions of edges are too slow without the compiled kernels")
    for name, answer in answers(data, "edges"):
        if (answer["edges"] > 200_000) == large:
            graph = read_graph(data / name, **OPTIONS.get(name, {}))
            found = len(graph.vertices), graph.edge_count
            assert found == (answer["vertices"], answer["edges"]), name


def test_lists_of_graphs_and_genomes(data):
    for key, read in ("graphs", read_graphs), ("genomes", read_genomes):
        for name, answer in answers(data, key):
            assert len(list(read(data / name))) == answer[key], name
    plasmids = read_genomes(data / "genomes/pling_plasmids_test5.unimog")
    assert [[one.circular for one in genome.chromosomes] for genome in plasmids] == [[True]] * 2


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("sets/complexes_yeast.txt", "--columns"),
        (
            "matrices/scite_dataNavin.csv",
            r"line \d+: column \d+ holds '3', which is neither 0 nor 1",
        ),
    ],
)
def test_files_that_need_an_option_say_so(data, name, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        read_family(data / name)


def test_without_its_telomere_rows_a_matrix_is_the_plain_one(data):
    with pytest.warns(InputWarning, match="67 telomere rows"):
        matrix = read_anges(data / "ancestors/amniote_with_telomeres.acs")
    assert matrix.to_acs(matrix.family.names) == (data / "ancestors/amniote.acs").read_text()


@pytest.mark.parametrize("folder", ["as_saved", "more_saved"])
def test_files_as_they_were_saved(data, folder):
    for name, answer in json.loads((data / folder / "expected.json").read_text()).items():
        read = partial(getattr(decomp, answer["call"]), data / folder / name)
        if answer["options"] is None:
            with pytest.warns(InputWarning, match="columns are named"):
                found = read(present="positive", skip_columns=["UTM Easting", "UTM Northing"])
        else:
            found = read(**answer["options"])
        if answer["call"] == "read_family":
            sizes = {"sets": len(found), "elements": len(found.elements)}
            sizes["entries"] = sum(map(len, found))
        elif answer["call"] == "read_graph":
            sizes = {"vertices": len(found.vertices), "edges": found.edge_count}
        else:
            markers = [m.lstrip("-") for g in found for c in g.chromosomes for m in c.markers]
            markers = set(markers) if folder == "as_saved" else markers  # as each folder counts
            sizes = {"genomes": len(found), "markers": len(markers)}
        assert sizes.items() <= answer.items(), name


@pytest.mark.parametrize(
    ("name", "offer"),
    [
        ("danube.spe.txt", "--present positive: 25 sets, 94 elements, 788 entries"),
        ("Sample_counts.csv", "--skip-columns Source --present positive: 54 sets, 51 elements"),
        ("dataHou18.csv", "--na-values 3 --missing absent --present positive: 18 sets, 58"),
        ("BingoResults.bgo", "--columns 'GO-ID,Genes in test set': 74 sets, 446 elements"),
        ("GO_enrichment.csv", "--columns ID,geneID: 601 sets"),
    ],
)
def test_the_right_options_are_offered(data, name, offer):
    with pytest.raises((InputError, InputWarning)) as said:
        read_family(data / "as_saved" / name)
    assert offer in re.sub(r" \(.*?\)", "", str(said.value))


def test_the_comments_of_proteinortho_draw_no_warning(data):
    assert len(read_graph(data / "editing/fungi.proteinortho-graph.xz").vertices) == 38_007


@pytest.mark.parametrize(
    "name", ["matrices/zuni.csv", "sets/chess.dat", "noisy/mite.csv", "sets/complexes_yeast.txt"]
)
def test_other_rows_are_not_taken_for_genomes(data, name):
    with pytest.raises(InputError, match="expected '>name'"):
        read_genomes(data / name)
