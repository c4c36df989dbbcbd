"""The first stage: sets of ends that lie together in two species on different sides.

This is the method of ANGES (Jones, Rajaraman, Tannier and Chauve, 2012). Two species, cut down to
the markers that both have, give their common adjacencies and their strong common intervals. Each
such set is then *widened*: it takes in what lies between its members in either whole genome.

Unlike in ANGES, it takes in only markers of its own *linkage group*: those that the sets connect
before any is widened. A gene that has moved would else be taken in at both of its places, and so
tie two chromosomes together. Two ends with such a marker between them are no adjacency. Where a
species is doubled, genes of the twin chromosome lie between most, so one of the pair is enough.

With a genome sorted by linkage group, a set is a range of one genome, and what that genome lacks of
a range of the other. Equal sets are told by the sum of a random 64-bit key for each end, and only
the first is spelled out.
"""

from collections.abc import Iterable

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.genes.table import Mask
from decomp.applications.ancestors.living import Species
from decomp.applications.clusters.gaps import gap_clusters
from decomp.errors import InputError
from decomp.inputs.limits import check_entries
from decomp.pickles import stored
from decomp.primitives.arrays import IntArray, as_ints
from decomp.primitives.minima import range_minima
from decomp.primitives.rows import Rows
from decomp.primitives.union_find import UnionFind

_MOST_MEMBERS, _MOST_FOR_AN_END = 50_000_000, 20  # the first take about a gigabyte to repair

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


def conserved_sets(
    species: list[Species], compared: Iterable[tuple[int, int]], doubled: Mask, width: int
) -> ConservedSets:
    """Those of the `compared` pairs of species, over `width` ends. Some species are `doubled`."""
    groups = UnionFind(width // 2)
    pairs = [*filter(None, (_Pair.of(species, pair, groups, width) for pair in compared))]
    group_of = np.asarray(groups.leaders())
    orders = [each.ends[np.argsort(group_of[each.ends >> 1], kind="stable")] for each in species]
    keys = np.random.default_rng(0).integers(2**64, size=width, dtype=np.uint64)
    known, sizes = _Known(keys[0::2] + keys[1::2]), [np.full(width // 2, 2)]
    credits, firsts = [], []
    for pair in pairs:
        pool, begins, stops = pair.widened(orders, width)
        running, size = np.append(np.uint64(0), np.cumsum(keys[pool])), (stops - begins).sum(axis=1)
        real = np.flatnonzero((size > 2) | (pair.touching >= 2 - doubled[pair.species].any()))
        rows, new = known.number((running[stops] - running[begins]).sum(axis=1)[real])
        credits.append((pair.species, rows, rows[pair.at_telomere[real]]))
        firsts.append(attrs.evolve(pair, bounds=pair.bounds[..., real[new]]))
        sizes.append(size[real[new]])
    starts = np.append(0, np.cumsum(np.concatenate(sizes)))
    _check_size(starts.item(-1), sum(map(len, orders)))
    members = [_spelled_out(*pair.widened(orders, width)) for pair in firsts]
    members.insert(0, np.arange(width, dtype=np.int32))
    support, at_telomere = np.zeros((2, known.count, len(species)), np.bool_)
    for both, rows, twins in credits:
        support[np.ix_(rows, both)] = at_telomere[np.ix_(twins, both)] = True
    for column, each in enumerate(species):
        support[each.ends >> 1, column] = True
    family = Rows(as_ints(starts), as_ints(np.concatenate(members)), width)
    return ConservedSets(family.tidied(), support, at_telomere)


def _check_size(members: int, ends: int) -> None:
    check_entries(members, "members of conserved sets")
    if members > (limit := _MOST_MEMBERS + _MOST_FOR_AN_END * ends):
        raise InputError(
            f"the common intervals of these genomes nest so deeply that they have {members:,} "
            f"members in all, and the limit is {limit:,}; use fewer markers, such as synteny blocks"
        )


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
class _Pair:
    """The sets of two species.

    Attributes:
        bounds: For each of the two, the first end of each set and its last.
        at_telomere: Whether a set holds an end of a chromosome in both.
        touching: In how many of the two its first and last end are neighbours, or one marker.
    """

    species: NDArray[np.intp]
    bounds: IntArray
    at_telomere: Mask
    touching: NDArray[np.int8]

    @classmethod
    def of(
        cls, species: list[Species], pair: tuple[int, int], groups: UnionFind, width: int
    ) -> "_Pair | None":
        """None if they share no marker. The markers of each set are united in `groups`."""
        both = [species[each] for each in pair]
        shared = np.bincount(np.append(both[0].ends, both[1].ends), minlength=width) == 2
        if not shared.any():
            return None
        cuts = [each.among(shared[::2]) for each in both]
        ranges = _ranges(*cuts)
        begun, ended = (np.bincount(each, minlength=len(cuts[0].ends)) for each in ranges[0])
        gaps = np.flatnonzero(np.cumsum(begun - ended)[1::2])  # those within some set
        linked = cuts[0].ends[2 * np.add.outer(gaps, [0, 1])] >> 1
        groups.unite_rows(as_ints(np.arange(0, linked.size + 1, 2)), as_ints(linked.ravel()))
        bounds = np.stack([cut.ends[own] for cut, own in zip(cuts, ranges, strict=True)])
        beyond = np.stack(
            [each.neighbours(width)[own] for each, own in zip(both, bounds, strict=True)]
        )
        touching = (beyond[:, 0] == bounds[:, 1]) | (bounds[:, 0] == bounds[:, 1] ^ 1)
        at_telomere = (beyond[0].min(axis=0) < 0) & (beyond[1].min(axis=0) < 0)
        return cls(np.array(pair), bounds, at_telomere, touching.sum(axis=0, dtype=np.int8))

    def widened(self, orders: list[IntArray], width: int) -> tuple[IntArray, IntArray, IntArray]:
        """A pool of ends, and for each set where its two ranges of that pool begin and stop."""
        first, second = (orders[each] for each in self.species)
        place = np.full(width, -1, np.int32)
        place[first] = np.arange(len(first))
        low, high = place[self.bounds[0]]
        own = place[second] < 0
        place[second] = len(first) + np.cumsum(own)
        other_low, other_high = place[self.bounds[1]]
        begins, stops = np.stack([low, other_low], axis=1), np.stack([high + 1, other_high], axis=1)
        return np.append(first, second[own]), begins, stops


def _ranges(first: Species, second: Species) -> tuple[IntArray, IntArray]:
    """The first and last place of each set in either genome. Both have the same markers."""
    orders, chromosomes = [first.ends, second.ends], [first.chromosomes, second.chromosomes]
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
    return np.stack([low, high])[:, real], np.stack([other_low, other_high])[:, real]


def _spelled_out(pool: IntArray, begins: IntArray, stops: IntArray) -> IntArray:
    """The members of these sets, one after the other."""
    lengths = (stops - begins).ravel()
    shifts = stops.ravel() - np.cumsum(lengths, dtype=np.int32)
    members: IntArray = pool[np.repeat(shifts, lengths) + np.arange(lengths.sum(), dtype=np.int32)]
    return members
