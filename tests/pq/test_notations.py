import io
import pickle
import random

import pytest

from decomp import (
    InputError,
    InputWarning,
    PQTree,
    SetFamily,
    common_intervals,
    consecutive_ones,
    largest_consecutive_subfamily,
    read_tree,
)
from tests.support import random_family, trials

AWKWARD = [
    "a b",
    "it's",
    "x_y",
    "(",
    "];",
    "",
    "山\u3000田",
    "می\u200cرود",
    "👩\u200d🔬",
    ":1",
    "Q",
]


def cars(text):
    """The markers of each CAR."""
    lines = text.splitlines()[2::2]
    return sorted(sorted(word for word in line.split() if "_" not in word) for line in lines)


def connected(sets, elements):
    groups = [{element} for element in elements]
    for members in filter(None, map(set, sets)):
        joined = set().union(*(group for group in groups if group & members))
        groups = [group for group in groups if not group & members] + [joined]
    return sorted(map(sorted, groups))


@pytest.mark.parametrize("circular", [False, True])
def test_cars_are_the_connected_groups_and_every_notation_comes_back(circular):
    rng = random.Random(5)
    for _ in trials(300):
        names = list(map(str, range(n := rng.randint(1, 12))))
        drawn = random_family(rng, n, rng.randint(0, 6), rng.choice([0, 0.3]), circular)
        sets = [[names[one] for one in members] for members in drawn]
        family = SetFamily(sets, elements=rng.sample(names, n))
        tree = consecutive_ones(family, circular=circular).tree
        text = tree.to_car()
        assert cars(text) == connected(sets, names)
        for again in pickle.loads(pickle.dumps(tree)), read_tree(io.StringIO(tree.to_json())):
            assert again.to_car() == text
        if not tree.counts()["R"]:
            assert PQTree.parse(tree.to_newick(), circular=circular) == tree
            parsed = PQTree.parse(text, circular=circular)
            assert (parsed, parsed.to_car()) == (tree, text)
        best = largest_consecutive_subfamily(family, method="greedy", circular=circular)
        assert cars(best.tree.to_car()) == connected([sets[row] for row in best.kept], names)


def test_one_row_over_all_markers_makes_one_car():
    tree = consecutive_ones([[1, 2, 3, 4], [1, 2]]).tree
    assert tree.to_car() == ">ancestor\n#CAR1\n_P _Q 1 2 Q_ 3 4 P_ \n"
    assert len(cars(common_intervals([[1, 2, 3, 4], [2, 4, 1, 3]]).tree.to_car())) == 1


def test_awkward_names_come_back_from_newick():
    tree = consecutive_ones([AWKWARD[:3], AWKWARD[2:]]).tree
    assert "\\" not in tree.to_newick()
    assert read_tree(io.StringIO(tree.to_newick())) == tree
    assert consecutive_ones([["\x1b\u202e"]]).tree.to_newick() == r"'\x1b\u202e';"


@pytest.mark.parametrize(
    "text",
    [
        "[a (b c) d]",
        "17\t[[a] ((b) c) [[d]]]\n",
        "[a, [c, b], d]",
        "[note](a:0.5,\n (b,c):1,d)Q:2;\n",
        "(a,(b,c)P,d)Q",
        ">title\n#CAR1\n_Q a _Q b c Q_ d Q_ \n",
        "_Q a _P b c P_ d Q_",
    ],
)
def test_one_tree_written_in_many_ways(text):
    assert read_tree(io.StringIO(text)) == consecutive_ones(["abc", "bcd"]).tree


def test_a_c_node_makes_a_circle():
    ring = consecutive_ones(["ab", "bc", "cd"], circular=True).tree
    assert PQTree.parse("(c,d,a,b)C;") == PQTree.parse("[b a d c]", circular=True) == ring


def test_telomeres_are_reported():
    with pytest.warns(InputWarning, match="2 telomere marks"):
        assert PQTree.parse("#CAR1\n_Q T a -b c T Q_").root.leaves == ("a", "-b", "c")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[a b\n (c a)]", "line 2, column 5: the leaf 'a' is repeated from line 1, column 2"),
        ("[a (b c) [d", r"line 1, column 10: this \[ is not closed"),
        ("((a,b)P,c;", r"column 1: this \( is not closed"),
        ("[a b)", r"column 5: \) does not close the \["),
        ("(a b))", r"column 6: \) closes nothing"),
        ("(a () b)", "column 4: the brackets are empty"),
        ("1\t[a b]\n2\t[c d]\n", "line 2, column 1: more follows the tree"),
        ("(a,b);(c,d);", "column 7: more follows the tree"),
        ("(a,,b);", "column 4: a leaf has no name"),
        ("(a b,c);", "column 4: a comma is missing"),
        ("(a,'b,c);", "column 4: this ' has no partner"),
        ("(a,b,c)R;", "not an R node"),
        ("(a,b)series;", "not the label 'series'"),
        ("#CAR1\n_Q a b\n#CAR2\n_Q c Q_", "line 2, column 1: this _Q is not closed"),
        ("#CAR1\n_C a b c d C_\n#CAR2\ne", "cannot share a tree"),
        (" ", "holds no tree"),
        (b"(a b)", "expected text"),
    ],
)
def test_what_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        PQTree.parse(text)


@pytest.mark.parametrize(
    "text", ["[a (b c) [d e f]]", "((a,'b')P,c,d)Q;", ">t\n#CAR1\n_Q a b c Q_\n#CAR2\nd"]
)
def test_damaged_text_gives_a_sound_tree_or_an_input_error(text):
    rng, refused = random.Random(text), 0
    pieces = [*"()[],;' \n:#>aC", "_P ", " P_", "_C ", " C_", "", "", ""]
    for _ in trials(1500):
        damaged = text
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(damaged) + 1)
            damaged = damaged[:at] + rng.choice(pieces) + damaged[at + rng.choice([0, 1, 4]) :]
        try:
            tree = PQTree.parse(damaged, circular=rng.random() < 0.3)
        except InputError:
            refused += 1
        else:
            assert read_tree(io.StringIO(tree.to_json())) == tree
    assert 0 < refused < len(trials(1500))


def test_the_trees_of_other_programs(data):
    repeated = 0
    for line in (data / "trees" / "pqfinder_trees.txt").read_text().splitlines():
        names = line.translate(str.maketrans("[]()", "    ")).split()[1:]
        if len(set(names)) < len(names):
            repeated += 1
            with pytest.raises(InputError, match="is repeated"):
                PQTree.parse(line)
        else:
            assert PQTree.parse(line).admits(names)
    assert repeated == 136
    path = data / "lineages" / "burkholderia" / "anges.pqtree"
    assert cars(read_tree(path).to_car()) == cars(path.read_text())


@pytest.mark.parametrize(
    "text",
    [
        "(a,b,[c,d,e])",
        "(a, [c, d, e], b)",
        "[a,b,c]",
        "[a b c]",
        "[a,[b,c,d],e]",
        "[a [b c d] e]",
        "[a,(b,c),d]",
        "(a [b c d])",
        "('x:1' [b c d])",
    ],
)
def test_brackets_may_end_in_a_semicolon(text):
    assert PQTree.parse(f"{text};\n") == PQTree.parse(text)


@pytest.mark.parametrize(
    "text", ["[&R] (a,b);", "[one two] (a,b);", "(a[x,y],b [z]);", "([x]a,b)[y];", "(a:1,b)[z];"]
)
def test_comments_in_newick_are_no_nodes(text):
    assert PQTree.parse(text) == PQTree.parse("(a b)")
