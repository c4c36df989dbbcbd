import contextlib
import io
import json
import random

import numpy as np
import pytest

from decomp import Graph, InputError, SetFamily, consecutive_ones, modular_decomposition, read_tree
from tests.modular.test_decomposition import planted, rebuilt
from tests.support import random_family, trials

# What version 1 stored. These must open, whole, in every later release.
PQ_VERSION_1 = """{"format": "decomp", "version": 1, "type": "pq-tree", "circular": false,
"kinds": ["P", "R", "leaf", "leaf", "leaf", "leaf"], "parents": [-1, 0, 1, 1, 1, 0],
"leaves": ["a", "b", "c", "d"],
"r_nodes": [{"node": 1, "names": ["x", "y", "z"], "sets": [[0, 1], [1, 2], [0, 2]]}]}"""
MODULAR_VERSION_1 = """{"format": "decomp", "version": 1, "type": "modular-tree", "directed": false,
"kinds": ["prime", "parallel", "leaf", "leaf", "leaf", "leaf", "leaf"],
"parents": [-1, 0, 1, 1, 0, 0, 0], "leaves": [1, 2, 3, 4, 5],
"prime_edges": [[1, 4], [4, 5], [5, 6]]}"""


def read(text):
    return read_tree(io.StringIO(text))


def test_version_1():
    tree = read(PQ_VERSION_1)
    family = SetFamily({"x": "ab", "y": "bc", "z": "ac"}, elements="abcd")
    assert tree == consecutive_ones(family).tree
    assert tree.root.children[0].obstruction == consecutive_ones(family).obstruction
    tree = read(MODULAR_VERSION_1)
    assert tree == modular_decomposition([(1, 3), (2, 3), (3, 4), (4, 5)])
    assert tree.induced_path() == (1, 3, 4, 5)


@pytest.mark.parametrize("circular", [False, True])
def test_pq_trees_come_back_whole(circular):
    rng = random.Random(23)
    for trial in trials(200):
        n = trial % 20
        sets = random_family(rng, n, n // 2, 0.3) if n else []
        tree = consecutive_ones(SetFamily(sets, elements=range(n)), circular=circular).tree
        back = read(tree.to_json())
        assert (back, back.to_json(), back.count_orders()) == (
            tree,
            tree.to_json(),
            tree.count_orders(),
        )
        for old, new in zip(tree.nodes(), back.nodes(), strict=True):
            assert (old.sets, old.obstruction is None) == (new.sets, new.obstruction is None)


@pytest.mark.parametrize("directed", [False, True])
def test_modular_trees_come_back_with_their_graph(directed):
    for _, arcs, tree in planted(24, directed, 200, 20):
        back = read(tree.to_json())
        assert (back, back.to_json(), rebuilt(back)) == (tree, tree.to_json(), sorted(arcs))


def test_names_keep_their_type():
    names = ["007", 7, 1.5, None, ("a", (1, ())), "\ud800é", "", 10**30]
    tree = modular_decomposition(Graph([names[:2]], vertices=names))
    assert set(read(tree.to_json()).root.leaves) == set(names)
    assert read(consecutive_ones([[(np.int64(1), 2)]]).tree.to_json()).root.leaves == ((1, 2),)
    for name in (frozenset(), b"a", float("inf"), ("a", 1j)):
        with pytest.raises(InputError, match="JSON cannot hold"):
            consecutive_ones([[name]]).tree.to_json()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "upgrade decomp"),
        ('"decomp"', '"other"', "not written by decomp"),
        ('"pq-tree"', '"overlap-classes"', "not a single tree"),
        ("1, 1, 1, 0]", "1, 0, 1, 0]", "preorder"),
        ('"R"', '"prime"', "kind is unknown"),
        ('"d"', '"a"', "twice"),
        ("[0, 2]]", "[0, 1]]", "not in conflict"),
    ],
)
def test_damage_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        read(PQ_VERSION_1.replace(old, new))


def test_any_damaged_file_is_refused_or_gives_a_working_tree():
    rng = random.Random(25)
    ring = consecutive_ones(["ab", "bc", "cd", "ef"], circular=True).tree.to_json()
    strays = [-1, 0, 1, 2, 3, 5, 2**40, None, True, 1.0, [], [[]], {}, "leaf", "P", "R", "prime"]
    opened = 0
    for _ in trials(3000):
        saved = json.loads(rng.choice([PQ_VERSION_1, MODULAR_VERSION_1, ring]))
        holder, key = saved, rng.choice(list(saved))
        while isinstance(holder[key], list | dict) and holder[key] and rng.random() < 0.9:
            holder = holder[key]
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key] = rng.choice(strays)
        with contextlib.suppress(InputError):
            tree = read(json.dumps(saved))
            assert read(tree.to_json()) == tree
            assert tree.to_svg().endswith("</svg>\n")
            opened += 1
    assert 0 < opened < len(trials(3000)) / 2


def test_circular_says_what_text_cannot_and_must_not_contradict_the_file():
    circle, line = (consecutive_ones(["ab", "cd"], circular=each).tree for each in (True, False))
    for tree in (circle, line):
        for text in (tree.to_newick(), tree.to_json()):
            assert read_tree(io.StringIO(text), circular=tree.circular) == tree
        with pytest.raises(InputError, match="leave out circular"):
            read_tree(io.StringIO(tree.to_json()), circular=not tree.circular)
    for text, circular in (("(a,b,c,d)C;", False), (MODULAR_VERSION_1, True)):
        with pytest.raises(InputError, match="leave out circular"):
            read_tree(io.StringIO(text), circular=circular)
