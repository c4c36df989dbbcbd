import lzma
import random
import re
import tracemalloc

import pytest

import decomp
from decomp.applications.ancestors.notations import as_acs
from decomp.applications.ancestors.result import species_account
from tests.applications.ancestors.definitions import (
    SIDES,
    TREE,
    conserved,
    currents,
    lineage,
    wandering,
)
from tests.support import trials


def rows(lines):
    """The weight and the species of each set of an ANGES file."""
    found = (re.fullmatch(r"\d+\|(.*?);(.*):(.*)", line.strip()).groups() for line in lines)
    return {frozenset(ends.split()): (float(w), set(names.split(","))) for w, names, ends in found}


def first_stage(genomes, tree):
    return decomp.ancestral_genome(genomes, tree, duplicates="skip", time_limit=0)


def test_the_sets_are_those_of_the_definition():
    rng = random.Random(1)
    for turn in trials(240):
        genomes = wandering(rng, 4) if turn % 2 else lineage(rng, rng.randint(1, 9))
        found = rows(as_acs(first_stage(genomes, TREE)))
        plain = {
            frozenset(map(int, ends)): row[1] for ends, row in found.items() if "T" not in ends
        }
        assert plain == conserved(genomes, SIDES)


def test_deep_nesting_is_refused_before_the_memory_is_taken():
    """Each interval around the middle is common, and no two overlap."""
    size = 12_000
    turned = [m if m % 2 == 0 else -m for m in range(-size // 2, size // 2 + 1)]
    genomes = {"a": [m + size for m in range(-size // 2, size // 2 + 1)]}
    genomes["b"] = [m + size for m in turned]
    tracemalloc.start()
    try:
        with pytest.raises(decomp.InputError, match=r"nest so deeply.*synteny blocks"):
            decomp.ancestral_genome(genomes, "(a,b)@;")
        assert tracemalloc.get_traced_memory()[1] < 2**25
    finally:
        tracemalloc.stop()


def shares(tree, names, **options):
    found = decomp.ancestral_genome({name: [1, -2] for name in names}, tree, **options)
    return [row["share"] for row in species_account(found)]


def test_shares_are_currents():
    assert shares("(S:2,(B:1,R:1)@:1);", "BRS") == pytest.approx([3 / 7, 3 / 7, 1 / 7])
    rng = random.Random(2)
    for _ in trials(60):
        inner = rng.randint(1, 6)
        parents = [-1, *(rng.randrange(node) for node in range(1, inner))]
        parents += [node for node in range(inner) for _ in range(rng.randint(2, 3))]
        lengths, source = [rng.uniform(0.1, 2) for _ in parents], rng.randrange(inner)
        texts = [f"s{node}" for node in range(len(parents))]
        for node in reversed(range(inner)):
            below = (f"{texts[c]}:{lengths[c]}" for c, up in enumerate(parents) if up == node)
            texts[node] = f"({','.join(below)})n{node}"
        leaves = range(inner, len(parents))
        found = shares(texts[0], [f"s{leaf}" for leaf in leaves], ancestor=f"n{source}")
        assert found == pytest.approx(currents(parents, lengths, leaves, source))


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        ("(a,b,c)@;", [1 / 3] * 3),
        ("(a:0,b:0,c:0)@;", [1 / 3] * 3),
        ("((a:1,b:1):0,c:1)@;", [1 / 3] * 3),
        ("(a:2,b,c:2)@;", [1 / 3] * 3),
        ("(a:0,b:1,c:1)@;", [100 / 102, 1 / 102, 1 / 102]),
        ("((a:1e308,b:1e308):1e308@,c:1e308);", [0.4, 0.4, 0.2]),
    ],
)
def test_no_length_leaves_a_species_without_a_share(tree, expected):
    assert shares(tree, "abc") == pytest.approx(expected)


@pytest.mark.parametrize("name", ["monocots", "boreoeutherian", "amniote"])
def test_the_sets_and_weights_of_anges(data, name):
    folder = data / "lineages" / name
    genomes = decomp.read_genomes(folder / "markers.txt.xz")
    ours = rows(as_acs(first_stage(genomes, folder / "tree.nwk")))
    with lzma.open(folder / "anges.acs.xz", "rt") as lines:
        theirs = rows(lines)
    assert ours == {ends: (pytest.approx(w), names) for ends, (w, names) in theirs.items()}
