"""Telling the copies of a family apart by their neighbours (positional homology).

A *group* is the genes that stand for one gene of the ancestor, at most one in each species. It is
known by one of them.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.genes.neighbourhoods import REACH, Neighbourhoods
from decomp.applications.ancestors.genes.table import Genes, Mask
from decomp.primitives.arrays import IntArray

LIKE = 2.0
"""The score from which two genes lie in like places: one next neighbour, or any two."""

_TWINS = 2.2  # within a species it always takes two, since a large family offers many pairs


def single_copies(genes: Genes) -> IntArray:
    """The group of each gene, if only those count that are alone in their species."""
    return _by_family(genes, genes.is_single)


def positional_groups(genes: Genes, shares: NDArray[np.float64]) -> IntArray:
    """The group of each gene. A family that is single everywhere is one group.

    For the others, the species of each side are matched in turn with the groups so far, those with
    the greatest `shares` first. Then the sides are matched likewise, the outgroup's last.
    """
    repeated = np.isin(genes.family, genes.family[~genes.is_single])
    group, own = _by_family(genes, ~repeated), genes.by_species(repeated & genes.is_shared)

    def pooled(side: int) -> Neighbourhoods:
        species = [each for each in np.argsort(-shares, kind="stable") if genes.sides[each] == side]
        return _matched((Neighbourhoods.of(genes, own[each]) for each in species), group)

    _matched(map(pooled, range(genes.sides.max(), -1, -1)), group)
    return group[group]  # a gene names its group within its side, and that the whole group


def _by_family(genes: Genes, chosen: Mask) -> IntArray:
    """The `chosen` genes of a family are one group, and any other gene is its own."""
    group, leader = np.arange(len(genes), dtype=np.int32), np.zeros(len(genes.families), np.int32)
    np.maximum.at(leader, genes.family[chosen], group[chosen])
    group[chosen] = leader[genes.family[chosen]]
    return group


def _matched(parts: Iterator[Neighbourhoods], group: IntArray) -> Neighbourhoods:
    """Pair the groups of each part with those so far by falling score, and note that in `group`.

    A group that has found a partner before is favoured. The two copies of a young polyploid are
    equally like all other species, and if those chose different ones, both would seem ancestral.
    """
    so_far, confirmed = next(parts), set[int]()
    for new in parts:
        taken = set[int]()
        for one, other in so_far.alike(new, LIKE, confirmed).tolist():
            if one not in taken and other not in taken:
                taken |= {one, other}
                group[other] = one
        confirmed |= taken
        so_far = Neighbourhoods.pooled([so_far, new], group)
    return so_far


def twinned_shares(genes: Genes) -> list[float]:
    """For each species, the share of its genes with a far copy in a like place.

    Such twins are what a whole-genome duplication leaves, and single duplications do not.
    """
    shares = []
    for own in genes.by_species(genes.is_shared):
        around = Neighbourhoods.of(genes, own[~genes.is_single[own]])
        ones, others = around.alike(around, _TWINS).T
        far = abs(np.searchsorted(own, ones) - np.searchsorted(own, others)) > 2 * REACH
        far |= genes.chromosome[ones] != genes.chromosome[others]
        shares.append(len(np.unique(ones[far])) / max(1, len(own)))
    return shares
