"""Filling in the genes that a whole-genome duplication hides from the comparison of two species.

After a duplication each copy of a chromosome loses other genes, and a species that was never
doubled has one gene where its relatives have two. So a gene can be on two sides, and yet have no
common neighbour or no partner of its own::

    ancestor so far     u = v            u'= x = v'
    one side            u  x  v          u'  x   v'        x goes between u and v,
    the outgroup                u  x  v                    which has it in a like place

A gene is filled in if its species has it between two joined markers, another side has its family in
a like place, and the ancestor does not have that family close by.
"""

from collections import defaultdict
from itertools import groupby, pairwise

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.assembly.draft import Assembly
from decomp.applications.ancestors.genes.homology import Homology
from decomp.applications.ancestors.genes.neighbourhoods import REACH, Neighbourhoods
from decomp.applications.ancestors.genes.table import Mask
from decomp.primitives.arrays import IntArray, as_ints, inverse
from decomp.primitives.rows import Rows, grouped, pairs, stacked

_VERY_LIKE = 5.0  # a score of three or four neighbours; a copy may land beside two by chance
_DOUBLED_STRETCH = 0.2  # of its markers have a second marker of their family

_Numbers = NDArray[np.intp]


def filled_in(
    draft: Assembly, homology: Homology, shares: NDArray[np.float64]
) -> tuple[Assembly, Homology]:
    """Both with the genes filled in. A gene that had no marker gets a new one."""
    genes, group = homology.genes, homology.group
    loose, ends = _between_joins(draft, homology)
    vouched = _vouched(draft, homology, loose, ends)
    loose, ends = loose[vouched], ends[vouched]
    keys = np.minimum(ends, draft.mates[ends]).astype(np.int64) << 32 | group[loose]
    claims = np.unique(keys, return_inverse=True)[1]  # one for a group in a join
    weights = np.bincount(claims, shares[genes.species[loose]]).astype(np.float64)[claims]
    chosen = _choose(draft, homology, loose, ends, weights)

    taken = np.array([gene for some in chosen.values() for gene in some], np.intp)
    marker_of = homology.marker_of.copy()
    new = np.isin(claims, claims[np.isin(loose, taken)]) & (marker_of[loose] < 0)
    numbers = np.unique(claims[new], return_inverse=True)[1]
    marker_of[loose[new]] = draft.sets.width // 2 + numbers
    firsts = 2 * marker_of + genes.backwards
    inserts = {end: firsts[some].tolist() for end, some in chosen.items()}
    sets = _inserted(draft, inserts, 2 * int(marker_of.max() + 1))
    return Assembly(sets), attrs.evolve(homology, marker_of=marker_of)


def _is_settled(draft: Assembly, homology: Homology, least: int = 2) -> Mask:
    """Whether each gene has a marker, in a region of at `least` so many."""
    return np.append(draft.region_sizes >= least, False)[homology.marker_of]


def _between_joins(draft: Assembly, homology: Homology) -> tuple[_Numbers, IntArray]:
    """The genes of unsettled groups that lie within a join, and the end before each."""
    genes, group, settled = homology.genes, homology.group, _is_settled(draft, homology)
    anchors, firsts = np.flatnonzero(settled), 2 * homology.marker_of + genes.backwards
    is_stray = np.isin(group, group[homology.marker_of >= 0]) & (homology.marker_of < 0)
    loose = np.flatnonzero(genes.is_shared & ~settled & ~is_stray)
    joined = draft.mates[firsts[anchors[:-1]] ^ 1] == firsts[anchors[1:]]
    joined &= np.diff(genes.chromosome[anchors]) == 0
    after = np.searchsorted(anchors, loose)
    inside = np.pad(joined, 1)[after]
    return loose[inside], firsts[anchors[after[inside] - 1]] ^ 1


def _vouched(draft: Assembly, homology: Homology, loose: _Numbers, ends: IntArray) -> Mask:
    """Whether another side has the family in a like place.

    If the family is settled already, this would be a further copy. Then the gene of the other side
    must be settled for good, and the stretch must be a doubled one.
    """
    genes, settled = homology.genes, _is_settled(draft, homology)
    kin = np.flatnonzero(np.isin(genes.family, genes.family[loose]))
    keys = homology.group.astype(np.int64) << 32 | genes.side
    _, leaders, numbers = np.unique(keys, return_index=True, return_inverse=True)
    theirs = Neighbourhoods.pooled([Neighbourhoods.of(genes, kin)], leaders[numbers])
    ones, others = Neighbourhoods.of(genes, loose, settled).alike(theirs, _VERY_LIKE).T

    order = draft.entered >> 1
    families, in_region = homology.family_of[order], draft.region_sizes[order] > 1
    copies = np.bincount(families, in_region)[families] * in_region
    around = np.convolve(copies > 1, np.ones(2 * REACH + 1))[REACH:-REACH]
    is_doubled = around[inverse(order)[ends >> 1]] >= _DOUBLED_STRETCH * 2 * REACH
    as_copy = _is_settled(draft, homology, REACH)[others] & is_doubled[np.searchsorted(loose, ones)]
    as_first = ~np.isin(genes.family[ones], families[in_region])
    return np.isin(loose, ones[(genes.side[ones] != genes.side[others]) & (as_first | as_copy)])


def _choose(
    draft: Assembly,
    homology: Homology,
    loose: _Numbers,
    ends: IntArray,
    weights: NDArray[np.float64],
) -> dict[int, list[int]]:
    """The genes to put after each end. A join takes them from one species, the weightiest."""
    genes, order = homology.genes, draft.entered >> 1
    stretch_of = (inverse(order) // REACH).tolist()
    stretches = defaultdict(set)  # in which the ancestor has each family
    for marker, family in enumerate(homology.family_of.tolist()):
        if draft.region_sizes[marker] > 1:
            stretches[family].add(stretch_of[marker])
    rows = groupby(range(len(loose)), lambda row: (genes.species[loose[row]], ends[row]))
    offers = sorted(([*some] for _, some in rows), key=lambda some: -weights[some].sum().round(9))
    chosen: dict[int, list[int]] = {}
    placed = set()
    for offer in offers:
        end = ends.item(offer[0])
        if end in chosen or draft.mates[end] in chosen:
            continue
        here = stretch_of[end >> 1]
        for gene in loose[offer].tolist():
            own = stretches[genes.family.item(gene)]
            if homology.group[gene] not in placed and own.isdisjoint(range(here - 2, here + 3)):
                chosen.setdefault(end, []).append(gene)
                placed.add(homology.group[gene])
                own.add(here)
    return chosen


def _inserted(draft: Assembly, inserts: dict[int, list[int]], width: int) -> Rows:
    """A set that holds an end takes in the markers after it, which go by their first ends."""
    hosts, guests, joins = [*range(width)], [*range(width)], []
    for end, firsts in inserts.items():
        chain = [end, *(each ^ turn for each in firsts for turn in (0, 1)), draft.mates.item(end)]
        hosts += [end] * (len(chain) - 2)
        guests += chain[1:-1]
        joins += [(end ^ 1, end), *pairwise(chain)]
    grown = grouped(as_ints(hosts), as_ints(guests), width, width).take(draft.sets.members)
    starts = np.asarray(grown.starts)[np.asarray(draft.sets.starts)]
    return stacked([Rows(as_ints(starts), grown.members, width), pairs(joins, width)]).tidied()
