import numpy as np
import pytest

from decomp import SetFamily, correspondence_order
from decomp.pq.seriation import gradient


def test_against_the_singular_vectors():
    source = np.random.default_rng(1)
    for _ in range(40):
        table = source.random((source.integers(8, 70), source.integers(3, 90))) < 0.3
        table[0], table[:, 0] = True, True
        weights = source.uniform(0.5, 3, len(table))
        cells = table * weights[:, None]
        scaled = cells / np.sqrt(np.outer(cells.sum(axis=1), cells.sum(axis=0)))
        scores = np.linalg.svd(scaled)[2][1] / np.sqrt(cells.sum(axis=0))
        order = correspondence_order(SetFamily(table, weights=weights))
        rises = np.diff(scores[list(order)])
        assert sorted(order) == list(range(table.shape[1]))
        assert (rises > -1e-6).all() or (rises < 1e-6).all()


def test_groups_that_no_set_connects_are_ordered_apart():
    family = SetFamily(
        ["xz", "", "ac", "zy", "cb", "ax"], elements="xyzqabc", weights=[1] * 5 + [0]
    )
    assert "".join(correspondence_order(family)) == "xzyqacb"
    assert correspondence_order([]) == ()
    assert "".join(correspondence_order(["abcd"])) == "abcd"


@pytest.mark.parametrize(("length", "width"), [(300, 2), (10_000, 2), (3_000, 7)])
def test_a_long_band_comes_out_whole(length, width):
    band = np.random.default_rng(2).permutation(length).tolist()
    sets = [band[at : at + width] for at in range(length - width + 1)]
    assert list(correspondence_order(sets)) in (band, band[::-1])


def test_an_order_that_has_not_settled_comes_with_a_warning(monkeypatch):
    monkeypatch.setattr(gradient, "_WORK", 0)
    sets = [range(1000), *(range(at, at + 2) for at in range(999))]  # which is no narrow band
    with pytest.warns(RuntimeWarning, match="only approximate"):
        correspondence_order(sets)
