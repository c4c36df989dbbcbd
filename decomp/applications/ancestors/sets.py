"""The first stage: sets of ends that lie together in two species on different sides.

This is the method of ANGES (Jones, Rajaraman, Tannier and Chauve, 2012). Two species, cut down to
the markers that both have, give their common adjacencies and their strong common intervals. Each
such set takes in what lies between its members in either whole genome.

So a set is a range of one genome, and what that genome lacks of a range of the other. Equal sets
are told by the sum of a random 64-bit key for each end, and only the first is spelled out.
"""

from collections.abc import Iterator
from itertools import combinations

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.living import Mask, Species
from decomp.applications.clusters.gaps import gap_clusters
from decomp.inputs.limits import check_entries
from decomp.pickles import stored
from decomp.primitives.arrays import IntArray, as_ints
from decomp.primitives.minima import range_minima
from decomp.primitives.rows import Rows

PARTNERS = 4
"""How many species of a smaller side each one is compared with, so that the pairs stay linear."""

_Keys = NDArray[np.uint64]


@stored
@attrs.frozen(eq=False)
class ConservedSets:
    """Distinct sets of ends. Row m is the two ends of the marker m.

    Attributes:
        support: For each set and species, whether a pair with that species has the set.
        at_telomere: Likewise, whether it holds an end of a chromosome in both of that pair.
    """

    rows: Rows
    support: Mask
    at_telomere: Mask

    def weights(self, shares: NDArray[np.float64], *, twins: bool = False) -> NDArray[np.float64]:
        """The sum of the `shares` of each set's species: all, or those with it at a telomere."""
        weights = np.zeros(self.rows.count)
        for column, share in zip(
            (self.at_telomere if twins else self.support).T, shares, strict=True
        ):
            weights[column] += share  # in this order on every machine
        return weights


def conserved_sets(species: list[Species], sides: IntArray, width: int) -> ConservedSets:
    """Those of all the pairs of species, over `width` ends."""
    keys = np.random.default_rng(0).integers(2**64, size=width, dtype=np.uint64)
    known = _Known(keys[0::2] + keys[1::2])
    members, sizes = [np.arange(width, dtype=np.int32)], [np.full(width // 2, 2)]
    credits = []
    for pair in _pairs(sides):
        first, second = (
            _Cut.of(species[one], species[other], width) for one, other in (pair, pair[::-1])
        )
        if not len(first.places):
            continue
        ranges = _ranges(first, second)
        sums = first.sums(keys, ranges[0], whole=True) + second.sums(keys, ranges[1], whole=False)
        rows, new = known.number(sums)
        ends, lengths = _spelled_out(first, second, ranges[0][:, new], ranges[1][:, new])
        members.append(ends)
        sizes.append(lengths)
        check_entries(sum(map(len, members)), "members of conserved sets")
        at_end = first.at_telomere(ranges[0]) & second.at_telomere(ranges[1])
        credits.append((np.array(pair), rows, rows[at_end]))
    support, at_telomere = np.zeros((2, known.count, len(species)), np.bool_)
    for both, rows, twins in credits:
        support[np.ix_(rows, both)] = at_telomere[np.ix_(twins, both)] = True
    for column, each in enumerate(species):
        support[each.ends >> 1, column] = True
    starts = np.append(0, np.cumsum(np.concatenate(sizes)))
    family = Rows(as_ints(starts), as_ints(np.concatenate(members)), width)
    return ConservedSets(family.tidied(), support, at_telomere)


def _pairs(sides: IntArray) -> Iterator[tuple[int, int]]:
    groups = [np.flatnonzero(sides == side).tolist() for side in range(sides.max() + 1)]
    for few, many in combinations(sorted(groups, key=len), 2):
        turns = min(PARTNERS, len(few))
        for place, one in enumerate(many):
            for turn in range(turns):
                yield one, few[(place + turn * len(few) // turns) % len(few)]


class _Known:
    """Numbers the sets by their sums, in the order of their coming."""

    def __init__(self, sums: _Keys) -> None:
        self._rows = dict(zip(sums.tolist(), range(len(sums)), strict=True))

    @property
    def count(self) -> int:
        return len(self._rows)

    def number(self, sums: _Keys) -> tuple[IntArray, IntArray]:
        """The row of each, and where each new row first occurs."""
        rows, before = self._rows, self.count
        numbers = np.array([rows.setdefault(each, len(rows)) for each in sums.tolist()], np.int32)
        distinct, firsts = np.unique(numbers, return_index=True)
        return numbers, firsts[distinct >= before].astype(np.int32)


@attrs.frozen(eq=False)
class _Cut:
    """A species, and the `places` in it of the ends that another has too."""

    species: Species
    shared: Mask
    places: IntArray

    @classmethod
    def of(cls, species: Species, other: Species, width: int) -> "_Cut":
        present = np.zeros(width, np.bool_)
        present[other.ends] = True
        shared = present[species.ends]
        return cls(species, shared, np.flatnonzero(shared).astype(np.int32))

    def sums(self, keys: _Keys, ranges: IntArray, *, whole: bool) -> _Keys:
        """Over all the ends in each range, or over those that the other lacks."""
        running = np.zeros(len(self.shared) + 1, np.uint64)
        np.cumsum(keys[self.species.ends] * (whole | ~self.shared), out=running[1:])
        sums: _Keys = running[ranges[1] + 1] - running[ranges[0]]
        return sums

    def at_telomere(self, ranges: IntArray) -> Mask:
        chromosomes = self.species.chromosomes
        padded, own = np.pad(chromosomes, 1, constant_values=-1), chromosomes[ranges[0]]
        at_end: Mask = (padded[ranges[0]] != own) | (padded[ranges[1] + 2] != own)
        at_end &= ~self.species.circular[own]
        return at_end


def _ranges(first: _Cut, second: _Cut) -> tuple[IntArray, IntArray]:
    """The first and last place of each set, in either whole genome."""
    orders = [cut.species.ends[cut.places] for cut in (first, second)]
    chromosomes = [cut.species.chromosomes[cut.places] for cut in (first, second)]
    size, width = len(orders[0]), int(orders[0].max()) + 1
    clusters = gap_clusters(orders, chromosomes, width)
    classes = np.asarray(clusters.classes_by_ends())[np.asarray(clusters.interval_of)]
    low, high = np.full(size, size, np.int32), np.zeros(size, np.int32)
    np.minimum.at(low, classes, np.asarray(clusters.low))
    np.maximum.at(high, classes, np.asarray(clusters.high))
    gaps = np.flatnonzero(np.subtract(clusters.high, clusters.low) == 1)  # a pair is a cluster
    low, high = np.append(low[high > 0], gaps), np.append(high[high > 0], gaps + 1)

    place_of = np.empty(width, np.int32)
    place_of[orders[1]] = np.arange(size)
    there = place_of[orders[0]]
    other_low = np.asarray(range_minima(as_ints(there), as_ints(low), as_ints(high + 1)))
    other_high = other_low + high - low
    real = (chromosomes[0][low] == chromosomes[0][high]) & (
        chromosomes[1][other_low] == chromosomes[1][other_high]
    )  # the root is no cluster if it spans chromosomes
    return first.places[[low[real], high[real]]], second.places[[other_low[real], other_high[real]]]


def _spelled_out(
    first: _Cut, second: _Cut, ranges: IntArray, others: IntArray
) -> tuple[IntArray, NDArray[np.int64]]:
    """The members of these sets, one after the other, and their sizes."""
    own = np.flatnonzero(~second.shared)
    pool = np.append(first.species.ends, second.species.ends[own])
    begins = np.stack([ranges[0], len(first.shared) + np.searchsorted(own, others[0])], axis=1)
    stops = np.stack(
        [ranges[1] + 1, len(first.shared) + np.searchsorted(own, others[1], "right")], axis=1
    )
    lengths = stops - begins
    check_entries(int(lengths.sum()), "members of conserved sets")
    shifts = stops.ravel() - np.cumsum(lengths)
    return pool[np.repeat(shifts, lengths.ravel()) + np.arange(lengths.sum())], lengths.sum(axis=1)
