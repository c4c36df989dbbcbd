import pickle
import random
from itertools import pairwise, product

import pytest
from hypothesis import given, settings

from decomp import InputError, SetFamily, overlap_classes
from decomp.overlap import column_partition, dahlhaus_graph, max_overlaps, overlap_subgraph
from tests.overlap import definitions as slow
from tests.support import families, random_family, subsets, trials

PAPER = {name: name for name in "cdefgh bijkl efgh bcd ab de fg bh jk kl ai".split()}  # noqa: SIM905


def check(n, sets):
    family = SetFamily(sets, elements=range(n))
    labels = slow.labels(sets)
    assert column_partition(family) == slow.column_partition(n, sets)
    assert max_overlaps(family).tolist() == slow.maxima(sets)
    assert max_overlaps(family, method="lca").tolist() == slow.maxima(sets)

    dahlhaus = dahlhaus_graph(family).tolist()
    assert dahlhaus == slow.dahlhaus_graph(n, sets)
    assert slow.components(len(sets), dahlhaus) == labels

    classes, subgraph = overlap_classes(family), overlap_subgraph(family)
    refined = overlap_classes(family, method="refinement")
    assert classes.labels.tolist() == refined.labels.tolist() == labels
    assert classes.forest.tolist() == refined.forest.tolist()
    assert len(subgraph) <= sum(map(len, sets)) + len(sets)
    assert classes.forest.shape == (len(sets) - len(set(labels)), 2)
    for edges in (subgraph.tolist(), classes.forest.tolist()):
        assert all(slow.overlap(sets[a], sets[b]) for a, b in edges)
        assert slow.components(len(sets), edges) == labels
    return classes


def test_the_papers_example():
    assert " ".join(map("".join, column_partition(PAPER))) == "a i l j k b c d h fg e"
    names = list(PAPER)
    for method in ("refinement", "lca"):
        found = enumerate(max_overlaps(PAPER, method=method))
        assert {names[x]: names[y] for x, y in found if y >= 0} == {
            "bcd": "cdefgh",
            "bh": "cdefgh",
            "ab": "bijkl",
            "ai": "bijkl",
            "de": "efgh",
            "jk": "kl",
            "kl": "jk",
        }
    classes = overlap_classes(PAPER)
    assert [group.sets for group in classes[1:]] == [("fg",), ("jk", "kl")]
    assert (len(classes[0]), classes[-1].support) == (8, ("j", "k", "l"))


def test_the_papers_route_needs_no_ancestors(monkeypatch):
    monkeypatch.delattr("decomp.overlap.engine.maxima_by_ancestors")
    labels = overlap_classes(PAPER, method="refinement").labels.tolist()
    for step in (dahlhaus_graph, overlap_subgraph):
        assert slow.components(len(PAPER), step(PAPER).tolist()) == labels
    with pytest.raises(NameError):
        overlap_classes(PAPER, method="lca")


def test_equal_sets_are_not_joined_to_each_other():
    assert overlap_subgraph([{1, 2}, {1, 2}, {0, 2}]).tolist() == [[0, 2], [1, 2]]


@pytest.mark.parametrize(("n", "count"), [(0, 2), (2, 3), (3, 4), (4, 3)])
def test_all_tiny_families(n, count):
    for sets in product(subsets(range(n)), repeat=count):
        check(n, sets)


@settings(max_examples=300)
@given(families())
def test_classes_by_name(case):
    n, sets = case
    classes, labels = check(n, sets), slow.labels(sets)
    for label, group in enumerate(classes):
        assert group.sets == tuple(x for x in range(len(sets)) if labels[x] == label)
        assert group.support == tuple(sorted(set().union(*(sets[x] for x in group.sets))))
        edges = [edge for edge in classes.forest.tolist() if labels[edge[0]] == label]
        assert sorted(map(list, group.spanning_tree)) == sorted(edges)
    for a, b in product(range(len(sets)), repeat=2):
        chain = classes.chain(a, b)
        assert (chain is None) == (labels[a] != labels[b])
        if chain:
            assert (chain[0], chain[-1], len(set(chain))) == (a, b, len(chain))
            assert all(slow.overlap(sets[x], sets[y]) for x, y in pairwise(chain))


def test_larger_families():
    rng = random.Random(1)
    for _ in trials(200):
        n = rng.randint(5, 200)
        check(n, random_family(rng, n, rng.randint(5, 150), noise=rng.choice([0, 0.05, 1])))


def test_a_long_chain_and_its_pickle():
    classes = overlap_classes([(i, i + 1) for i in range(20_000)])
    assert pickle.loads(pickle.dumps(classes)).chain(0, 19_999) == tuple(range(20_000))


def test_mistakes_are_named():
    classes = overlap_classes(PAPER)
    with pytest.raises(InputError, match="no set named 'zz'"):
        classes.chain("ab", "zz")
    with pytest.raises(IndexError, match="no class 3"):
        classes[3]
    for call in (max_overlaps, overlap_classes):
        with pytest.raises(InputError, match="'refinement' or 'lca'"):
            call(PAPER, method="fast")
