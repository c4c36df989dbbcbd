import io
import json
import pickle
import random
import xml.etree.ElementTree as ET
from itertools import pairwise
from types import SimpleNamespace

import dendropy
import pytest
from Bio import Phylo

import decomp
from decomp import Chromosome, InputError, InputWarning, ancestral_genome
from decomp.applications.ancestors.notations import as_cars, as_grimm
from decomp.applications.ancestors.result import species_account
from tests.applications.ancestors.definitions import SIDES, TREE, conserved, doubled, lineage
from tests.benchmarks import evolve
from tests.support import trials

THREE = "((a,b)@,c);"


def runs(found):
    return [list(each.markers) for each in found.genome.chromosomes]


def ends_of(conserved_set):
    flanks = doubled(conserved_set.flanks)
    return frozenset(doubled(conserved_set.markers) + flanks[1:3])


def circles(*orders):
    return [Chromosome(order, circular=True) for order in orders]


def test_an_answer_keeps_its_promises():
    rng, dropped = random.Random(3), 0
    for _ in trials(120):
        genomes = lineage(rng, rng.randint(2, 12), events=3)
        found, sets = ancestral_genome(genomes, TREE, duplicates="skip"), conserved(genomes, SIDES)
        order = [marker for run in runs(found) for marker in run]
        everything = {abs(m) for genome in genomes.values() for part in genome for m in part}
        assert sorted([*map(abs, order), *found.left_out]) == sorted(everything)
        assert found.tree.admits(map(abs, order))
        for run in runs(found):  # no order of the tree parts a run
            other = found.tree.sample(seed=0)
            assert all(
                abs(other.index(abs(a)) - other.index(abs(b))) == 1 for a, b in pairwise(run)
            )
        place = {end: at for at, end in enumerate(doubled(order))}
        for members in sets.keys() - set(map(ends_of, found.dropped)):
            assert max(map(place.get, members)) - min(map(place.get, members)) == len(members) - 1
        markers = [doubled([abs(marker)]) for marker in order]
        for each in found.dropped:
            dropped += 1
            assert set(each.species) == sets[ends_of(each)]
            others = list(map(ends_of, each.conflicts))
            assert not decomp.consecutive_ones([*markers, *others, ends_of(each)])
            assert decomp.consecutive_ones([*markers, *others[1:], ends_of(each)])
        share = {row["name"]: row["share"] for row in species_account(found)}
        weights = [
            999 if sorted(members) in markers else sum(map(share.get, names))
            for members, names in sets.items()
        ]
        best = decomp.largest_consecutive_subfamily(decomp.SetFamily(list(sets), weights=weights))
        assert found.optimal
        assert found.lower_bound == found.dropped_weight == pytest.approx(best.dropped_weight)
        assert pickle.loads(pickle.dumps(found)) == found
        assert found == ancestral_genome(genomes, TREE, duplicates="skip")
    assert dropped > 10


@pytest.mark.parametrize(
    ("case", "precision", "least"),
    [("mild", 98.4, 98.9), ("lossy", 95.8, 92.8), ("scrambled", 95.3, 70.5)],
)
@pytest.mark.skipif(not decomp.COMPILED, reason="a thousand genes take minutes uncompiled")
def test_simulated_ancestors_are_found_as_well_as_by_the_best_peer(case, precision, least):
    living, truth = evolve.simulate(**evolve.CASES[case] | {"seed": 77})
    score = evolve.score(runs(ancestral_genome(living, evolve.NEWICK)), truth, living)
    assert score[0] >= precision
    assert score[2] >= least


def test_ends_that_face_through_an_inversion_are_joined():
    """Only a has 2 beside 3. In b they are the two outer ends of an inversion's breaks."""
    genomes = {"a": [1, 2, 3, 4, 5, 6], "b": [1, 2, -4, -3, 5, 6], "c": [[1, 2], [3, 4, 5, 6]]}
    assert runs(ancestral_genome(genomes, THREE)) == [[1, 2, 3, 4, 5, 6]]


def test_telomeres_need_two_sides():
    genomes = {"a": [[1, 2], [3, -4]], "b": [[1, 2, 3, -4], [5]], "c": [[3, -4], [1, 2, 5]]}
    found = ancestral_genome(genomes, THREE)
    assert runs(found) == [[1, 2], [3, -4], [5]]
    assert found.telomeres == ((True, False), (True, True), (False, True))
    assert (
        as_cars(found)
        == ">ancestor\n#CAR1\n_Q T 1 2 Q_ \n#CAR2\n_Q T 3 -4 T Q_ \n#CAR3\n_Q 5 T Q_ \n"
    )


def test_circles_close_wherever_they_are_written():
    rng = random.Random(4)
    for _ in trials(40):
        rings = [[1, -2, 3, 4, 5], [6, 7], [8]][: rng.randint(1, 3)]
        line = [[9, 10]] * rng.randint(0, 1)
        genomes = {}
        for name in "abc":
            turned = [
                (ring * 2)[(at := rng.randrange(len(ring))) : at + len(ring)] for ring in rings
            ]
            turned = [rng.choice([ring, [-m for m in ring[::-1]]]) for ring in turned]
            genomes[name] = [*circles(*turned), *line]
        found = ancestral_genome(genomes, THREE)
        shapes = {(frozenset(map(abs, c.markers)), c.circular) for c in found.genome.chromosomes}
        assert shapes == {(frozenset(map(abs, p)), p not in line) for p in rings + line}
        assert " ".join(map(str, rings[0])) in " ".join(map(str, runs(found)[0] * 2))
        assert (found.dropped, found.optimal) == ((), True)
        assert found.tree.circular == (len(rings + line) == 1)


def test_a_circle_survives_rearrangements_in_each_species():
    genomes = {
        "a": circles([3, 4, 5, 6, 7, -1, -8, 2]),
        "b": circles([1, 2, -4, -3, 5, 6, 7, 8]),
        "c": circles([-6, 7, 8, 1, 2, 3, 4, 5]),
    }
    (run,) = ancestral_genome(genomes, THREE).genome.chromosomes
    assert run.circular
    assert (run.markers * 2)[run.markers.index(1) :][:8] == (1, 2, 3, 4, 5, 6, 7, 8)


def test_the_tree_admits_the_runs_of_circles():
    rng, open_circles = random.Random(6), 0
    for _ in trials(400):
        genomes = {
            name: circles(*genome[:-1]) + [genome[-1]] * (seed % 2)
            for seed in [rng.randrange(2)]
            for name, genome in lineage(rng, rng.randint(4, 12)).items()
        }
        found = ancestral_genome(genomes, TREE, time_limit=0)
        assert found.tree.admits(abs(marker) for run in runs(found) for marker in run)
        assert as_cars(found).count("_C") == len(found.circular_regions)
        open_circles += len(found.circular_regions) - sum(
            c.circular for c in found.genome.chromosomes
        )
    assert open_circles > 2


def test_skipped_copies():
    genomes = {
        "a": ["x", "y", "y", "-y", "-z", "own"],
        "b": ["x", "y", "-z", "w", "x"],
        "c": ["w", "x", "y", "-z", "w"],
    }
    found = ancestral_genome(genomes, THREE, duplicates="skip")
    assert runs(found) == [["x", "y", "-z"]]
    assert dict(found.left_out) == {
        "own": "found on only one side of the ancestor",
        "w": "repeated in genome c, and single on fewer than two sides",
    }
    account = json.loads(found.to_json())["species"]
    assert [(row["tandem_copies"], row["repeated"]) for row in account] == [
        (2, []),
        (0, ["x"]),
        (0, ["w"]),
    ]
    ring = ancestral_genome({name: circles([1, -2, 3, 1]) for name in "abc"}, THREE)
    assert [row["tandem_copies"] for row in species_account(ring)] == [1, 1, 1]


def test_genomes_without_signs_give_runs_without_signs():
    genomes = {"a": "uvwxyz", "b": "zyxwvu", "c": [list("uvw"), list("zyx")]}
    assert runs(ancestral_genome(genomes, THREE)) == [list("uvwxyz")]
    pairs = Chromosome([(1, 2), (3, 4), (5, 6)])
    genomes = {"a": pairs, "b": Chromosome(pairs.markers[::-1])}
    assert runs(ancestral_genome(genomes, "(a,b)@;")) == [list(pairs.markers)]


def test_the_marker_zero_keeps_its_strand():
    assert runs(ancestral_genome({name: [-1, -2, 0] for name in "abc"}, THREE)) == [[-1, -2, 0]]


@pytest.mark.parametrize(
    ("tree", "ancestor", "name"),
    [
        ("((a,b)@,'c d');", None, "ancestor"),
        ("[note]((a:[&r=1]1,b:1)old_one@:1,c_d:1)", None, "old_one"),
        ("((a,b)old_one,c_d)root;", "old one", "old_one"),
        ("((a,b)100,c_d)@;", ("b", "a"), "ancestor"),
        ("((a,b)7,c_d);", 7, "7"),
        ("((a: [&r=1,s=2] 1,b:[x]1)1e-05: [y] 1,c_d);", ("a", "b"), "ancestor"),
        ("((A,b.pep)80.5/99,C_D.v2);", ("a", "B"), "ancestor"),
    ],
)
def test_ways_to_name_the_ancestor(tmp_path, tree, ancestor, name):
    genomes = {"a": [1, -2], "b": [1, -2], "c d": [[1], [2]]}
    (path := tmp_path / "tree.nwk").write_text(tree, encoding="utf-16")
    for given in (tree, path, str(path), io.StringIO(tree), io.BytesIO(tree.encode("utf-8-sig"))):
        found = ancestral_genome(genomes, given, ancestor=ancestor)
        assert (found.genome.name, runs(found)) == (name, [[1, -2]])


@pytest.mark.parametrize(
    ("tree", "ancestor", "message"),
    [
        ("((a,b),c);", None, "does not say which node"),
        ("((a,b)@,c)@;", None, "one inner node"),
        ("((a,b)x,c)x;", "x", "2 inner nodes"),
        ("((a,b)x,c);", "a", "a living species; the names are x"),
        (THREE, ("a", "z"), "no species z"),
        (THREE, ("a", "a"), "two species"),
        (THREE, 1.5, "a name or two species"),
        ("((a:x,b)@,c);", None, "column 4: the branch length 'x'"),
        ("((a,b)@,a);", None, "repeated"),
        ("((a,b)@,c", None, "not closed"),
        (
            "((x,y)@,c);",
            None,
            "has them on 1; the tree lacks a and b, and there is no genome for x",
        ),
        ("no-such-file.nwk", None, "cannot read the tree"),
        (None, None, "expected a tree"),
    ],
)
def test_bad_trees(tree, ancestor, message):
    with pytest.raises(InputError, match=message):
        ancestral_genome({name: [1, -2] for name in "abc"}, tree, ancestor=ancestor)


def test_a_loose_name_must_fit_one_species_only():
    genomes = {name: [1, -2] for name in ("a", "b", "cow")}
    with pytest.warns(InputWarning, match="lacks cow, and there is no genome for cow.1 and cow.2"):
        ancestral_genome(genomes, "((a,b)@,cow.1,cow.2);")
    with pytest.warns(InputWarning, match="lacks cow.old;"):
        ancestral_genome(genomes | {"cow.old": [1]}, "((a,b)@,cow);")


def tree_objects(text):
    yield dendropy.Tree.get(data=text, schema="newick")
    yield dendropy.Tree.get(data=text, schema="newick", preserve_underscores=True).seed_node
    yield Phylo.read(io.StringIO(text), "newick")
    yield Phylo.read(io.StringIO(text), "newick").root


def test_trees_of_other_libraries():
    text, genomes = "((a:1e-9,b_c:2)old:0.5,'d:e':3);", {n: [1, -2] for n in ("a", "b_c", "d:e")}
    expected = ancestral_genome(genomes, text, ancestor="old").to_json()
    for tree in tree_objects(text):
        assert ancestral_genome(genomes, tree, ancestor="old").to_json() == expected
    with pytest.raises(InputError, match="one tree of dendropy"):
        ancestral_genome(genomes, dendropy.TreeList.get(data=text, schema="newick"))


def test_a_tree_like_those_of_ete():
    """ete3 itself does not import on every Python that decomp runs on."""

    def node(name, *children):
        return SimpleNamespace(name=name, children=children, dist=1.0, get_sisters=None)

    tree = node("", node("old", node("a"), node("b")), node("c"))
    genomes = {name: [1, -2] for name in "abc"}
    assert ancestral_genome(genomes, tree, ancestor="old") == ancestral_genome(
        genomes, "((a,b)old@,c);"
    )


def test_strays_are_named():
    with pytest.warns(InputWarning, match="the tree lacks z, and there is no genome for c"):
        assert runs(ancestral_genome({name: [1, -2] for name in "abz"}, THREE)) == [[1, -2]]
    with pytest.raises(InputError, match="same name in every genome"):
        ancestral_genome({"a": [1], "b": [2], "c": []}, THREE)
    with pytest.raises(InputError, match="2 genomes are named 'a'"):
        ancestral_genome([decomp.Genome(name, [[1]]) for name in "aabc"], THREE)


def test_a_deep_tree_of_many_species():
    names = [f"s{number}" for number in range(1500)]
    tree = "(" * 1499 + "s0" + "".join(f",{name})" for name in names[1:]) + "@;"
    assert runs(ancestral_genome(dict.fromkeys(names, (1, -2)), tree)) == [[1, -2]]


def test_what_is_written_reads_back():
    genomes = {name: [["<a>", "-b|1", "trnL(uur)"], *circles(["é", "-d"])] for name in "abc"}
    found = ancestral_genome(genomes, THREE)
    assert decomp.read_genomes(io.StringIO(as_grimm(found))) == [found.genome]
    assert decomp.read_tree(io.StringIO(found.to_json())) == found.tree
    assert "<a>" in ET.fromstring(found.to_svg(paint="c")).itertext()
    with pytest.raises(InputError, match="no species 'z'"):
        found.to_svg(paint="z")
    for name in ("a b", "a$", "a-", "(a)", "a)", "a#"):
        with pytest.raises(InputError, match="GRIMM has no quotes"):
            as_grimm(ancestral_genome({each: [name, "-z"] for each in "abc"}, THREE))
