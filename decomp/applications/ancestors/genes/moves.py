"""Genes that have moved, alone or with a few others, into a stretch that is otherwise conserved.

Such a *stray* breaks every common interval around its old place and its new one. The *company* of
a gene is the share of its neighbours that are also its neighbours on another side, in the species
where that share is greatest::

    this species     a  b  c  x  d  e  f
    another          a  b  c  d  e  f ... x
    company         .8 .8 .8  0 .8 .8 .8          x is a stray

Where all is rearranged no gene stands out, and none is a stray: there its place is still evidence.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.genes.neighbourhoods import REACH
from decomp.applications.ancestors.genes.table import Genes, Mask
from decomp.primitives.arrays import IntArray, inverse

_LONELY = 0.2  # a stray has at most this company,
_CONTRAST = 0.3  # and this much less than some gene on each hand,
_LONGEST = 5  # within so many places
_AT_HOME = 0.5  # the company that shows where a group belongs


def strays(genes: Genes, group: IntArray, pairs: Iterable[tuple[int, int]]) -> Mask:
    """Those of the groups that are on two sides, by comparing `pairs` of species.

    Strays that moved together are kept if one of them is at home nowhere, since its companions
    are then all that can place it.
    """
    used = genes.on_two_sides(group)
    own, company = genes.by_species(used), np.zeros(len(genes))
    for one, other in pairs:
        both, shares = _company(genes, group, own[one], own[other])
        company[both] = np.maximum(company[both], shares)
    company, chromosome = company[used], genes.chromosome[used]
    left, right = np.zeros((2, len(company)))
    for step in range(1, _LONGEST + 1):
        same = chromosome[step:] == chromosome[:-step]
        left[step:] = np.maximum(left[step:], company[:-step] * same)
        right[:-step] = np.maximum(right[:-step], company[step:] * same)
    stray = (company <= _LONELY) & (np.minimum(left, right) >= company + _CONTRAST)
    has_home = np.isin(group[used], group[used][company >= _AT_HOME])
    run = np.cumsum(~stray)
    found = np.zeros(len(genes), np.bool_)
    found[used] = stray & ~np.isin(run, run[stray & ~has_home & (company > 0)])
    return found


def _company(
    genes: Genes, group: IntArray, ones: NDArray[np.intp], others: NDArray[np.intp]
) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
    """Two rows with the genes of the groups that both species have, and their company."""
    _, here, there = np.intersect1d(group[ones], group[others], True, return_indices=True)
    both = np.stack([ones[here], others[there]])[:, np.argsort(here)]
    chromosomes = genes.chromosome[both]
    places = inverse(np.argsort(both[1])) + (REACH + 1) * chromosomes[1].astype(np.int64)
    kept = np.zeros(len(places), np.int32)
    for step in range(1, REACH + 1):
        near = abs(places[step:] - places[:-step]) <= REACH
        near &= chromosomes[0, step:] == chromosomes[0, :-step]
        kept[step:] += near
        kept[:-step] += near
    neighbours = np.bincount(chromosomes.ravel())[chromosomes] - 1
    return both, kept / np.clip(neighbours, 1, 2 * REACH)
