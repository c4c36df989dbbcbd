import json
import pickle
import random
from collections import Counter
from itertools import product

import numpy as np
import pytest

import decomp
from decomp import Chromosome, InputError, ancestral_genome
from decomp.applications.ancestors.genes.neighbourhoods import CROWD, REACH, Neighbourhoods
from decomp.applications.ancestors.genes.table import Genes
from decomp.applications.ancestors.notations import as_acs, as_cars
from decomp.applications.clusters.markers import as_genomes
from tests.applications.ancestors.definitions import TREE, likeness, mutated, neighbourhood
from tests.benchmarks import evolve, histories
from tests.support import trials

THREE = "((a,b)@,c);"
LARGE = pytest.mark.skipif(not decomp.COMPILED, reason="thousands of genes take minutes uncompiled")


def unsigned_runs(found):
    runs = ([abs(marker) for marker in run.markers] for run in found.genome.chromosomes)
    return sorted(min(run, run[::-1]) for run in runs)


def neighbourhoods(genomes):
    genes = Genes.of(as_genomes(genomes, circular=False), np.arange(len(genomes), dtype=np.int32))
    everything = np.ones(len(genes), np.bool_)
    return genes, [
        Neighbourhoods.of(genes, own, everything) for own in genes.by_species(everything)
    ]


def test_scores_are_those_of_the_definition():
    rng = random.Random(1)
    for _ in trials(60):
        genomes = [[rng.choices(range(12), k=rng.randint(1, 16)) for _ in range(2)] for _ in "ab"]
        genes, (ours, theirs) = neighbourhoods(genomes)
        family, chromosome = genes.family.tolist(), genes.chromosome.tolist()
        around = [
            neighbourhood(
                [each for each, home in zip(family, chromosome, strict=True) if home == own],
                gene - chromosome.index(own),
            )
            for gene, own in enumerate(chromosome)
        ]
        scores = {
            (one, other): likeness(around[one], around[other])
            for one, other in product(
                *(own.tolist() for own in genes.by_species(genes.family >= 0))
            )
            if family[one] == family[other]
        }
        expected = sorted((pair for pair in scores if scores[pair] >= 2), key=lambda p: -scores[p])
        assert list(map(tuple, ours.alike(theirs, 2).tolist())) == expected


@pytest.mark.parametrize("families", [2, 10, 60])
def test_huge_families_meet_a_bounded_number_of_genes(families):
    rng = random.Random(2)
    genes, (ours, theirs) = neighbourhoods([rng.choices(range(families), k=6000) for _ in "ab"])
    met = np.bincount(ours.alike(theirs, 1)[:, 0], minlength=len(genes))
    assert met.max() <= 2 * REACH * CROWD
    assert met.sum() < 30 * len(genes)


def test_copies_are_told_apart_by_their_neighbours():
    ancestor = [[1, 2, 9, 3, 4], [5, 6, -9, 7, 8]]
    genomes = {"a": ancestor, "b": ancestor[::-1], "c": [[1, 2, 9, 3, 4, 9], ancestor[1]]}
    found = ancestral_genome(genomes, THREE)
    assert [list(run.markers) for run in found.genome.chromosomes] == ancestor
    assert found.tree.admits([1, 2, 9, 3, 4, 5, 6, "9~2", 7, 8])
    assert "6 -9~2 7" in as_cars(found)
    assert any(row.endswith("9~2_t 9~2_h") for row in as_acs(found))
    assert unsigned_runs(ancestral_genome(genomes, THREE, duplicates="skip")) == [
        [1, 2, 3, 4],
        [5, 6, 7, 8],
    ]
    with pytest.raises(InputError, match="'resolve' or 'skip', not 'keep'"):
        ancestral_genome(genomes, THREE, duplicates="keep")


def test_a_further_copy_takes_no_name_that_is_in_use():
    genome = [["x", "a", "x~2"], ["b", "x", "c"]]
    found = ancestral_genome(dict.fromkeys("abc", genome), THREE)
    assert sorted(found.tree.root.leaves) == ["a", "b", "c", "x", "x~2", "x~3"]


def test_each_gene_is_a_member_of_the_copy_that_it_descends_from():
    def genome(name, *parts):
        return [
            Chromosome(part, genes=[f"{name}{number}.{at}" for at in range(len(part))])
            for number, part in enumerate(parts)
        ]

    one, other = [1, 2, 9, 3], [5, -9, 6, 7]
    genomes = {
        "a": genome("a", [1, 2, 9, 9, 3], other),  # in tandem
        "b": genome("b", other, one, [1, 2, 9]),  # and in a doubled stretch
        "c": [one, other],
    }
    genes = [run.genes for run in ancestral_genome(genomes, THREE).genome.chromosomes]
    assert genes[0][2] == ("a0.2", "a0.3", "b1.2", "b2.2")
    assert genes[1][1] == ("a1.1", "b0.1")
    assert ancestral_genome({"a": one, "c": one}, "(a,c)@;").genome.chromosomes[0].genes is None


def doubled_pair():
    """Two copies of a chromosome, each of which has lost every fifth gene."""
    return [[gene for gene in range(1, 41) if gene % 5 != lost] for lost in (1, 3)]


def test_one_gene_of_the_outgroup_vouches_for_both_copies():
    one, other = doubled_pair()
    for lacks in ([[g for g in one if g != 20], other], [one, [g for g in other if g != 20]]):
        found = ancestral_genome(
            {"a": [one, other], "b": lacks, "c": [-g for g in range(-40, 0)]}, THREE
        )
        assert unsigned_runs(found) == sorted([one, other])
        assert [row["doubled"] for row in json.loads(found.to_json())["species"]] == [1, 1, 0]


def test_a_doubling_below_the_ancestor_is_not_put_into_it():
    whole = list(range(1, 41))
    found = ancestral_genome({"a": doubled_pair(), "b": whole, "c": whole}, THREE)
    assert unsigned_runs(found) == [whole]
    assert repr(found).endswith("; 1 species looks doubled>")


@pytest.mark.parametrize("kept", [1, 0.95, 0.8])
@pytest.mark.parametrize("polyploid", "acd")
def test_a_young_polyploid_does_not_double_the_ancestor(polyploid, kept):
    rng, ancestor = random.Random(4), [list(range(first, first + 40)) for first in (1, 41, 81)]
    genomes = {name: mutated(rng, ancestor, 1, 0) for name in "abcde"}
    genomes[polyploid] += mutated(rng, genomes[polyploid], 1, 1 - kept)
    found = ancestral_genome(genomes, TREE)
    assert sorted(marker for run in unsigned_runs(found) for marker in run) == list(range(1, 121))


def test_any_history_with_copies_gives_a_consistent_answer():
    rng, copies = random.Random(3), 0
    for _ in trials(100):
        size = rng.randint(3, 40)
        root = [[rng.choice((1, -1)) * rng.randint(1, 2 * size) for _ in range(size)]]
        doubled = root + mutated(rng, root * 2, 1, 0.3)[: rng.randint(0, 2)]
        genomes = {
            name: mutated(rng, rng.choice([doubled] * 3 + [root]), 2, 0.1) for name in "abcde"
        }
        genomes = {
            name: [Chromosome(part, circular=circular) for part in [*genome, [-99]]]
            for circular in [rng.random() < 0.2]
            for name, genome in genomes.items()
        }
        found = ancestral_genome(genomes, TREE, time_limit=0)
        families = [abs(marker) for run in found.genome.chromosomes for marker in run.markers]
        given = {abs(m) for genome in genomes.values() for part in genome for m in part.markers}
        assert sorted([*{*families}, *found.left_out]) == sorted(given)
        seen, leaves = Counter(), []
        for family in families:
            seen[family] += 1
            leaves.append(f"{family}~{seen[family]}" if seen[family] > 1 else family)
        assert found.tree.admits(leaves)
        for run, shares in zip(found.genome.chromosomes, found.support, strict=True):
            assert len(shares) == len(run.markers) - (not run.circular)
            assert all(0 < share <= 1 for share in shares)
        assert pickle.loads(pickle.dumps(found)).to_json() == found.to_json()
        copies += len(families) - len(seen)
    assert copies > 100


@LARGE
@pytest.mark.filterwarnings("ignore:there is no genome for")
@pytest.mark.parametrize("case", histories.CASES)
def test_simulated_histories(case):
    living, truth = histories.simulate(77, **histories.CASES[case])
    *_, score, chimeras, _ = histories.judge(ancestral_genome(living, evolve.NEWICK), truth)
    assert (score >= histories.LEAST_F[case], chimeras) == (True, 0)


@LARGE
@pytest.mark.filterwarnings("ignore:.*in more than one group")
@pytest.mark.parametrize("name", ["magsimus", "ygob", "grasses"])
def test_public_histories(data, name):
    genomes, tree, truth = histories.public(data / "lineages" / name)
    *_, score, chimeras, regions = histories.judge(ancestral_genome(genomes, tree), truth)
    assert chimeras == 0
    assert (
        regions <= histories.MOST_REGIONS[name]
        if name == "grasses"
        else score >= histories.LEAST_F[name]
    )
