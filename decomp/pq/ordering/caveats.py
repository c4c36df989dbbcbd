"""What a cost does not say about an order: how much is chance, and whether it is a gradient."""

import numpy as np

from decomp.inputs.counts import Counts, as_counts
from decomp.pq.ordering.costs import Extents
from decomp.pq.ordering.result import ScoredOrder
from decomp.pq.placement import Placement
from decomp.pq.seriation.driver import seriation_of
from decomp.primitives.kinds import P
from decomp.search.effort import WORK
from decomp.tree.layout import Layout

_MOST_TRIALS, _FEWEST_TRIALS = 200, 10
_WORK_AN_ENTRY = 100


def open_share(found: ScoredOrder) -> float:
    """About the share of the pairs of elements that can change places at no cost.

    A P node leaves open all pairs from two of its children. An R node hides its ties, so some
    exchanges are tried as well.
    """
    family, order = found._family, found._order
    if len(order) < 3:
        return 0.0
    layout = Layout.of(Placement(family._rows).draft, order)
    before = layout.leaves_before.astype(float)
    leaves = before[np.arange(len(layout)) + layout.sizes] - before[:-1]
    pairs = leaves**2 - np.bincount(layout.parents[1:], leaves[1:] ** 2, len(layout))
    under_p = float(pairs[layout.kinds == P].sum()) / (len(order) * (len(order) - 1))

    flaws, source = found._spans.flaws(found.objective), np.random.default_rng(0)
    affordable = WORK // (_WORK_AN_ENTRY * (len(order) + len(family._rows.members)))
    trials, ties = min(_MOST_TRIALS, max(_FEWEST_TRIALS, affordable)), 0
    for _ in range(trials):
        other, places = order.copy(), source.choice(len(order), 2, replace=False)
        other[places] = order[places[::-1]]
        changes = Extents.of(family._rows, other).flaws(found.objective) - flaws
        is_tie = not changes @ family._true_weights and not changes[flaws == 0].any()
        ties += is_tie and not np.array_equal(other, order[::-1])
    return max(under_p, ties / trials)


def agreement(found: ScoredOrder, counts: Counts | None) -> float | None:
    """The rank correlation, without sign, with the order that `seriate` gives the largest piece.

    `counts` has the numbers behind the family, if there are any. None if there is no gradient.
    """
    seriation = seriation_of(as_counts(counts or found._family)._transposed(), WORK)
    inside = seriation._row_pieces == 0
    if inside.sum() < 3 or not seriation._eigenvalues[0]:
        return None
    _, tie_of, sizes = np.unique(
        seriation._row_scores[inside], return_inverse=True, return_counts=True
    )
    ranks = (np.cumsum(sizes) - sizes / 2)[tie_of]
    places = np.argsort(np.argsort(np.argsort(found._order)[inside]))
    return abs(float(np.corrcoef(ranks, places)[0, 1]))
