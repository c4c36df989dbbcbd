import json
import random
from itertools import pairwise

import numpy as np
import pytest

import decomp
from decomp import ancestral_genome
from decomp.applications.ancestors.assembly.fusions import _votes
from decomp.applications.ancestors.result import species_account
from tests.applications.ancestors.definitions import TREE, lineage, mutated, vote
from tests.support import trials

THREE = "((a,b)@,c);"
P, Q = list(range(1, 16)), list(range(21, 36))


def regions(found):
    members = {}
    for region, run in zip(found.regions, found.genome.chromosomes, strict=True):
        members.setdefault(region, []).extend(map(abs, run.markers))
    return sorted(map(sorted, members.values()))


def test_a_moved_gene_joins_no_chromosomes():
    genomes = {
        "a": [[1, 9, 2, 3], [4, 5, 6]],
        "b": [[1, 2, 3], [4, 5, 9, 6]],
        "c": [[1, 2, 3], [4, 5, 6]],
    }
    found = ancestral_genome(genomes, THREE)
    assert regions(found) == [[1, 2, 3], [4, 5, 6]]
    assert dict(found.left_out) == {9: "not in a like place on two sides"}
    assert regions(ancestral_genome(genomes, THREE, duplicates="skip")) == [
        [1, 2, 3],
        [4, 5, 6],
        [9],
    ]


def test_a_stray_does_not_hide_its_place_in_other_species():
    moved = [[g for g in P if g != 7], [*Q[:8], 7, *Q[8:]]]
    found = ancestral_genome({"a": moved, "b": [P, Q], "c": [P, Q]}, THREE)
    assert (regions(found), found.dropped) == ([P, Q], ())
    assert [row["markers"] for row in species_account(found)] == [29, 30, 30]


@pytest.mark.parametrize("duplicates", ["resolve", "skip"])
def test_a_gene_at_the_ends_of_two_chromosomes_is_no_hinge(duplicates):
    after, before = [[*P, -99], Q], [P, [-99, *Q]]
    genomes = {"a": after, "b": before, "c": after, "d": before, "e": before}
    found = ancestral_genome(genomes, TREE, duplicates=duplicates)
    assert regions(found) == [[*P, 99], Q]
    assert [sorted(pair) for pair in json.loads(found.to_json())["cuts"]] == [[21, 99]]


def test_a_fusion_needs_more_than_one_species_on_each_of_two_sides():
    def fused_in(names):
        genomes = {name: [P + Q] if name in names else [P, Q] for name in "abcde"}
        return regions(ancestral_genome(genomes, TREE))

    assert fused_in("ad") == [P, Q]
    assert fused_in("abc") == fused_in("abde") == [P + Q]


def test_scaffolds_and_much_rearranged_species_cut_nothing():
    """Each join is in two species, and on two sides most others break there."""
    whole = list(range(1, 2001))
    scaffolds = [
        *([whole[at : at + 10] for at in range(1000, 1040, 10)]),
        whole[:1000],
        whole[1040:],
    ]
    pieces = [whole[at : at + 25] for at in range(0, 2000, 25)]
    for broken, gap in (scaffolds, 1020), (pieces, 1000):
        genomes = dict.fromkeys("bce", broken) | {"a": [whole], "d": [whole]}
        (run,) = ancestral_genome(genomes, TREE).genome.chromosomes[:1]
        assert {gap, gap + 1} <= {*run.markers}


def test_votes_are_those_of_the_definition():
    rng, seen = random.Random(1), set()
    for _ in trials(40):
        start = [list(range(1, 31)), list(range(31, 61))]
        genomes = {"a": mutated(rng, start, 6, 0.3), "b": start, "c": start}
        living = ancestral_genome(genomes, THREE, duplicates="skip", time_limit=0)._evidence.living
        votes = _votes(living.species[0], np.arange(60, dtype=np.int32)).tolist()
        assert votes == [vote(list(range(1, 61)), gap, genomes["a"]) for gap in range(61)]
        seen.update(votes)
    assert seen == {1, 0, -1, -1.5}


def test_support_is_the_share_of_the_species_that_have_a_join():
    rng, partial = random.Random(2), 0
    for _ in trials(120):
        genomes = lineage(rng, rng.randint(2, 12), events=3)
        found = ancestral_genome(genomes, TREE, duplicates="skip")
        runs = [run.markers for run in found.genome.chromosomes]
        joined = {abs(marker) for run in runs if len(run) > 1 for marker in run}
        has = {
            name: {p for part in genome for p in pairwise(m for m in part if abs(m) in joined)}
            for name, genome in genomes.items()
        }
        for run, shares in zip(runs, found.support, strict=True):
            for (one, other), share in zip(pairwise(run), shares, strict=True):
                rows = species_account(found)
                behind = [
                    r["share"] for r in rows if has[r["name"]] & {(one, other), (-other, -one)}
                ]
                assert share == pytest.approx(sum(behind)) if behind else share > 0
                partial += share < 1
    assert partial > 50


def test_a_circle_has_a_join_after_its_last_marker():
    ring = decomp.Chromosome([1, -2, 3], circular=True)
    assert ancestral_genome({"a": ring, "b": ring}, "(a,b)@;").support == ((1.0, 1.0, 1.0),)
