import csv
import json
import pickle
import re
import tracemalloc
from itertools import permutations
from xml.etree import ElementTree

import numpy as np
import pandas
import polars
import pytest
import scipy.sparse
from scipy.sparse.csgraph import connected_components
from scipy.stats import spearmanr

from decomp import InputError, InputWarning, SetFamily, read_counts, read_tree, seriate
from decomp.pq.seriation.banded import banded_inverse
from tests.formats.reading import file
from tests.support import trials


def by_definition(table):
    """For a connected table: the eigenvalues, and the scores of its rows and its columns."""
    cells = np.sqrt(table) / np.sqrt(table).sum()
    rows, columns = cells.sum(axis=1), cells.sum(axis=0)
    expected = np.outer(rows, columns)
    left, values, right = np.linalg.svd((cells - expected) / np.sqrt(expected))
    return [*values**2, 0][:2], values[0] * left[:, 0] / np.sqrt(rows), right[0] / np.sqrt(columns)


def facts(table):
    return json.loads(seriate(table).to_json())


def gradient(source, height, width, spread):
    places = np.linspace(0, 1, height)[:, None] - np.linspace(0, 1, width)
    return source.poisson(40 * np.exp(-((places / spread) ** 2)))


def test_scores_and_eigenvalues_are_those_of_the_singular_vectors():
    for seed in trials(80):
        source = np.random.default_rng(seed)
        shape = source.integers(2, 60, 2)
        table = source.poisson(source.uniform(0.2, 3), shape) * source.uniform(0.1, 9, shape)
        table[0] += 1
        table[:, 0] += 1
        found, (values, rows, columns) = facts(table), by_definition(table)
        sign = np.sign(rows[found["rows"][-1]])
        assert found["eigenvalues"] == pytest.approx(values, abs=1e-6)
        assert found["row_scores"] == pytest.approx(sign * rows[found["rows"]], abs=1e-7)
        assert found["column_scores"] == pytest.approx(sign * columns[found["columns"]], abs=1e-7)
        assert found["row_scores"] == sorted(found["row_scores"])
        assert found["column_scores"] == sorted(found["column_scores"])


def test_a_long_noisy_gradient_agrees_with_the_definition():
    table = gradient(np.random.default_rng(0), 900, 700, 0.002)
    found, (values, rows, _) = facts(scipy.sparse.csr_array(table)), by_definition(table)
    assert found["eigenvalues"] == pytest.approx(values, abs=1e-9)
    assert np.abs(found["row_scores"]) == pytest.approx(np.abs(rows[found["rows"]]), abs=1e-6)
    assert found["one_gradient"]


def test_the_banded_inverse_inverts():
    rows, columns = np.nonzero(table := np.triu(np.tril(np.ones((150, 140)), 3), -12) / 20)
    vector = np.random.default_rng(0).random(140)
    solved = banded_inverse(rows, columns, table[rows, columns])(vector)
    assert solved - table.T @ (table @ solved) == pytest.approx(vector)


def test_the_tree_admits_just_the_orders_that_keep_each_piece_in_line():
    checked = 0
    for seed in trials(150):
        source = np.random.default_rng(seed)
        table = source.choice([0, 0, 0, 1, 4], (source.integers(1, 6), source.integers(1, 6)))
        labels = connected_components(table @ table.T)[1]
        pieces = [np.flatnonzero(labels == each) for each in np.unique(labels)]
        scores, is_clear = np.zeros(len(table)), True
        for piece in (each for each in pieces if len(each) > 1):
            values, own, _ = by_definition(table[piece][:, table[piece].any(axis=0)])
            scores[piece] = own
            is_clear &= values[0] < 1e-9 or values[0] - values[1] > 1e-6
        found = seriate(table)
        assert found.tree.admits(found.rows)
        for order in permutations(range(len(table))) if is_clear else ():
            places = [np.sort(np.argsort(order)[piece]) for piece in pieces]
            rises = [np.diff(scores[np.array(order)[each]]) for each in places]
            fits = all(np.ptp(each) < len(each) for each in places) and all(
                (each > -1e-7).all() or (each < 1e-7).all() for each in rises
            )
            assert found.tree.admits(order) == fits, table
            checked += 1
    assert checked


def test_pieces_go_by_size_and_what_is_empty_comes_last():
    text = (
        "site,u,a,z,b,c\nnone,0,0,0,0,0\nalone,5,0,0,0,0\nP,0,9,0,1,0\nR,0,0,0,2,7\nQ,0,3,0,8,2\n"
    )
    counts = read_counts(file(text + "Q2,0,6,0,16,4\n"))
    found, said = seriate(counts), facts(counts)
    assert found.rows == ("P", "Q", "Q2", "R", "alone", "none")
    assert found.columns == ("a", "b", "c", "u", "z")
    assert found.tree.count_orders() == 6 * 2 * 2
    assert (said["pieces"], said["ties"]) == ([4, 1], [["Q", "Q2"]])
    assert (said["empty_rows"], said["empty_columns"]) == (["none"], ["z"])
    assert said["row_scores"][-2:] == [0, None]
    assert repr(found) == "<Seriation: 6 rows, 5 columns; 2 pieces that share no column>"
    assert read_tree(file(found.to_json())) == found.tree
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("table", [np.ones((4, 3)), np.outer([1, 2, 3, 4], [5, 1, 2])])
def test_rows_with_the_same_shares_all_tie(table):
    found = seriate(table)
    assert (found.rows, found.tree.count_orders()) == ((0, 1, 2, 3), 24)
    assert "no gradient" in repr(found)


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (2, 2)])
def test_tables_without_entries(shape):
    found = seriate(np.zeros(shape))
    assert (found.rows, found.columns) == tuple(tuple(range(size)) for size in shape)
    assert len(facts(np.zeros(shape))["empty_rows"]) == shape[0]
    ElementTree.fromstring(found.to_svg())


@pytest.mark.parametrize(("ratio", "is_one"), [(1, False), (1.05, False), (1.4, True), (9, True)])
def test_two_gradients_of_like_length_are_not_one(ratio, is_one):
    across, down = (np.linspace(0, length, 14) for length in (ratio, 1))
    places = np.array([(x, y) for x in across for y in down])
    table = np.exp(-((places[:, None] - places) ** 2).sum(axis=2) * 8)
    assert facts(table)["one_gradient"] == is_one


def test_a_ring_is_no_gradient():
    assert not facts(SetFamily([(at, (at + 1) % 40) for at in range(40)]))["one_gradient"]


def test_every_kind_of_table_gives_the_same_answer():
    table = gradient(np.random.default_rng(1), 12, 9, 0.3)[[3, 7, 0, 11, 5, 9, 1, 4, 10, 2, 8, 6]]
    found, triples = seriate(table), scipy.sparse.coo_array(table)
    twice = np.tile(triples.data / 2, 2), (np.tile(triples.row, 2), np.tile(triples.col, 2))
    for other in (
        triples.tocsr(),
        scipy.sparse.csc_matrix(table),
        scipy.sparse.coo_array(twice),
        table.astype(object),
        pandas.DataFrame(table),
    ):
        assert seriate(other) == found
    for scale in 1e-300, 1e300:
        assert seriate(table * scale).rows == found.rows
    frame = polars.DataFrame(
        {"site": list("ABCDEFGHIJKL"), **{f"t{n}": table[:, n] for n in range(9)}}
    )
    assert seriate(frame).rows == tuple("ABCDEFGHIJKL"[row] for row in found.rows)
    assert seriate(SetFamily(table > 0)) == seriate(table > 0)


def test_the_weights_of_a_family_multiply_its_rows():
    table, weights = gradient(np.random.default_rng(2), 9, 9, 0.2) > 0, np.arange(9)
    assert seriate(SetFamily(table, weights=weights)).rows == seriate(table * weights[:, None]).rows


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (np.array([[1, -2], [0, 1]]), "row 0, column 1 holds -2, but a count"),
        (np.array([[1, np.inf]]), "holds inf"),
        (np.array([[1, 2j]]), "holds 2j"),
        (scipy.sparse.csr_array([[0, 1], [-1, 3]]), "row 1, column 0 holds -1"),
        (pandas.DataFrame({"pot": [1, None]}, ["A", "B"]), "row 'B', column 'pot' holds nan"),
        (pandas.DataFrame({"site": ["A"], "pot": [1]}), "holds 'A'.*index"),
        ([[3, 0, 1], [0, 2, 5]], "counts or members"),
        ({"A": {"pot": 3}, "B": {"pin": 1}}, "counts or members"),
        (np.array([9, 4, 0]), "two dimensions"),
        ("finds.csv", "use read_counts"),
    ],
)
def test_what_is_no_table_of_counts(table, message):
    with pytest.raises(InputError, match=message):
        seriate(table)


def test_rows_with_one_name_are_told_apart():
    with pytest.warns(InputWarning, match="several rows are named 'A'"):
        found = seriate(pandas.DataFrame([[4, 0], [1, 1], [0, 4]], ["A", "B", "A"]))
    assert found.rows == ("A", "B", "A~2")


def test_memory_follows_the_entries():
    band = scipy.sparse.diags_array([1.0, 2.0, 1.0], offsets=[0, 1, 2], shape=(6000, 6002))
    tracemalloc.start()
    found = seriate(band)
    found.to_svg(all_labels=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found.rows == tuple(range(6000))
    assert peak < 6000 * 6002


def test_a_bar_is_as_wide_as_its_share_of_its_row():
    picture = ElementTree.fromstring(seriate(np.array([[30, 10, 0], [0, 1, 1]])).to_svg())
    bars = [float(each) for each in re.findall(r"h([\d.]+)", picture[-1].get("d"))]
    assert np.array(bars) / sum(bars) * 2 == pytest.approx([0.75, 0.25, 0.5, 0.5])


def test_the_dated_tables_reach_their_targets(data):
    expected = json.loads((data / "dated/expected.json").read_text())
    assert expected
    for name, known in expected.items():
        lines = (data / "dated" / f"{name.split('.')[0]}.truth.csv").read_text().splitlines()
        truth = {site: float(date) for site, date in list(csv.reader(lines))[1:]}
        dates = [
            truth[row] for row in seriate(read_counts(data / "dated" / name)).rows if row in truth
        ]
        assert abs(spearmanr(range(len(dates)), dates)[0]) >= known["target"] - 0.02, name
