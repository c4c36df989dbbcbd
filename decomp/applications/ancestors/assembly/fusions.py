"""Cutting a region where the living species have its two halves on different chromosomes.

Each join rests on a few markers, so one that has two places, or a fusion that happened twice, can
tie two chromosomes together. Here the `FLANK` markers on either hand of each gap are looked up in
every species, which then votes. Chromosomes are letters::

    A A A A A | A A A A A     for the gap, if the two beside it are close; else no vote
    A A A A A | A B B B B     against: one marker may have moved, so it takes two on each hand
    A A A A A $ B B B B B     against, the more so where both chromosomes end
    A A A A A | . . . s s     no vote: markers are missing, or on a small scaffold

A species has its share of the one vote of its side, so this is parsimony on linkage. One that is
much rearranged, for the size of the markers, cannot vote against.
"""

import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.assembly.draft import Assembly
from decomp.applications.ancestors.genes.table import Mask
from decomp.applications.ancestors.living import Species
from decomp.applications.ancestors.species import Witnesses
from decomp.primitives.arrays import IntArray, as_ints, inverse

FLANK = 10

_MARGIN = 1 / 3  # of a side's vote, by which a gap must lose
_OFTEN = 0.03  # a species that breaks at more of the gaps would often agree with another by chance
_SCAFFOLD = 0.01  # a sequence with less of its species' markers may be a piece of a chromosome
_AT_TELOMERES = 1.5  # the same two ends fuse again more often than a chromosome breaks at one place
_ENOUGH = 3  # markers on each hand, for a species to vote against


def without_false_fusions(
    draft: Assembly, species: list[Species], witnesses: Witnesses
) -> tuple[Assembly, IntArray]:
    """The sets that lie across no cut, and the two markers beside each cut."""
    entered, order = draft.entered, draft.entered >> 1
    place_of, regions = inverse(order), draft.region_of[order]
    weights = witnesses.shares / np.bincount(witnesses.sides, witnesses.shares)[witnesses.sides]
    gaps = np.arange(FLANK, len(order) - FLANK + 1)  # gap i lies before the marker at place i
    gaps = gaps[regions[gaps - FLANK] == regions[gaps + FLANK - 1]]
    votes = np.zeros(len(gaps))
    for each, weight in zip(species, weights, strict=True):
        own = _votes(each, place_of)[gaps]
        breaks = np.count_nonzero(np.diff(1 * (own < 0), prepend=0) > 0)
        votes += weight * (own.clip(0) if breaks > FLANK + _OFTEN * len(gaps) else own)
    gaps = gaps[votes < -_MARGIN]
    support = sum(
        share * (each.neighbours(draft.sets.width)[entered[gaps - 1] ^ 1] == entered[gaps])
        for each, share in zip(species, witnesses.shares, strict=True)
    )
    stretch = gaps - np.arange(len(gaps))  # of gaps in a row, only the weakest is cut
    weakest_first = np.lexsort((support, stretch))
    cuts = gaps[weakest_first[np.unique(stretch[weakest_first], return_index=True)[1]]]
    piece = np.searchsorted(cuts, place_of, "right")[np.asarray(draft.sets.members) >> 1]
    starts = np.asarray(draft.sets.starts)[:-1]
    whole = np.minimum.reduceat(piece, starts) == np.maximum.reduceat(piece, starts)
    kept = Assembly(draft.sets.take(as_ints(np.flatnonzero(whole)))) if len(cuts) else draft
    return kept, order[np.add.outer(cuts, [-1, 0])]


def _votes(species: Species, place_of: IntArray) -> NDArray[np.float64]:
    """For each gap."""
    places, homes, size = place_of[species.ends[::2] >> 1], species.chromosomes[::2], len(place_of)
    is_telling = np.bincount(homes)[homes] >= _SCAFFOLD * len(homes)
    is_last = (np.diff(homes, prepend=-1) != 0) | (np.diff(homes, append=-1) != 0)
    against = np.where(_on_each_hand(places[is_last], size, _ENOUGH) > 0, _AT_TELOMERES, 1)
    against *= _on_each_hand(places[is_telling], size, FLANK) >= _ENOUGH

    # Four markers of one chromosome that follow each other in the ancestor span the gaps that lie
    # between the middle two, and have all four in their flanks.
    order = np.lexsort((places, homes))
    places, homes = places[order], homes[order]
    first = np.maximum(places[1:-2] + 1, places[3:] - FLANK + 1)
    last = np.minimum(places[2:-1], places[:-3] + FLANK)
    spans = (homes[:-3] == homes[3:]) & (first <= last)
    close = spans & (abs(order[1:-2] - order[2:-1]) <= 2 * FLANK)

    def covered(chosen: Mask) -> Mask:
        begun, ended = (np.bincount(each[chosen], minlength=size + 1) for each in (first, last + 1))
        return np.cumsum(begun - ended) > 0

    return np.where(covered(spans), covered(close), -against)


def _on_each_hand(places: IntArray, size: int, reach: int) -> NDArray[np.intp]:
    """For each gap, how many of the `places` are within `reach` on the hand that has fewer."""
    before = np.pad(np.cumsum(np.bincount(places + 1, minlength=size + 1)), reach, "edge")
    within = before[reach:] - before[:-reach]
    fewer: NDArray[np.intp] = np.minimum(within[:-reach], within[reach:])
    return fewer
