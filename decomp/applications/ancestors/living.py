"""Living genomes as orders of the ends of markers: m runs from the end 2m to the end 2m + 1."""

from itertools import chain

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from decomp.applications.ancestors.strands import guess_strands
from decomp.applications.clusters.markers import numbered
from decomp.errors import InputError
from decomp.inputs.genomes import Genome, is_reversed, signed
from decomp.inputs.names import Name, Names
from decomp.pickles import stored
from decomp.primitives.arrays import IntArray
from decomp.wording import word

Mask = NDArray[np.bool_]


@stored
@attrs.frozen(eq=False)
class Species:
    """One genome, cut down to the markers that it can say something about.

    Attributes:
        ends: In their order, chromosome after chromosome.
        chromosomes: The chromosome of each of those.
        circular, labels: For each chromosome.
        tandem: How many genes were merged into a copy beside them.
        repeated: The families that are not used, since they lie in several places.
    """

    name: Name
    ends: IntArray
    chromosomes: IntArray
    circular: Mask
    labels: tuple[Name, ...]
    tandem: int
    repeated: tuple[Name, ...]

    def neighbours(self, width: int) -> IntArray:
        """For each end, the end of the next marker; -1 at a telomere.

        A marker that is missing counts as a circle of its own, so its ends are neighbours.
        """
        beside = np.arange(width, dtype=np.int32) ^ 1
        firsts = np.flatnonzero(np.diff(self.chromosomes, prepend=-1))
        lasts = np.flatnonzero(np.diff(self.chromosomes, append=-1))
        left, right = self.ends[1:-1:2], self.ends[2::2]
        beside[left], beside[right] = right, left
        closed, first, last = (
            self.circular[self.chromosomes[firsts]],
            self.ends[firsts],
            self.ends[lasts],
        )
        beside[first], beside[last] = np.where(closed, last, -1), np.where(closed, first, -1)
        return beside


@stored
@attrs.frozen(eq=False)
class Living:
    """The `markers` that are single in species on two sides. Strands are `signed` or guessed."""

    markers: Names
    species: list[Species]
    signed: bool
    left_out: dict[Name, str]

    @classmethod
    def of(cls, genomes: list[Genome], sides: IntArray) -> "Living":
        """Merge tandem copies, leave out what is repeated or too rare, and double the rest."""
        contents, names = numbered(genomes)
        orders = [_Order.of(*each) for each in zip(genomes, contents, strict=True)]
        stranded = any(map(_has_signs, genomes))
        seen = np.zeros((sides.max() + 1, len(names)), np.bool_)
        for order, side in zip(orders, sides.tolist(), strict=True):
            seen[side, order.markers[order.is_single]] = True
        used = seen.sum(axis=0) > 1
        if not used.any():
            raise InputError(
                "no marker occurs just once in species on two sides of the ancestor; "
                "a gene needs the same name in every genome, such as that of its orthogroup"
            )
        number_of = (np.cumsum(used) - 1).astype(np.int32)
        kept = [order.is_single & used[order.markers] for order in orders]
        firsts = [
            (2 * number_of[order.markers] + order.backwards)[keep]
            for order, keep in zip(orders, kept, strict=True)
        ]
        chromosomes = [order.chromosomes[keep] for order, keep in zip(orders, kept, strict=True)]
        if not stranded:
            firsts = guess_strands(firsts, chromosomes)
        species = [
            Species(
                genome.name,
                np.stack([first, first ^ 1], axis=1).ravel(),
                np.repeat(chromosome, 2),
                np.array([each.circular for each in genome.chromosomes], np.bool_),
                tuple(each.name for each in genome.chromosomes),
                len(content) - len(order.markers),
                names.pick(np.unique(order.markers[~order.is_single])),
            )
            for genome, content, order, first, chromosome in zip(
                genomes, contents, orders, firsts, chromosomes, strict=True
            )
        ]
        left_out = _reasons(names.pick(np.flatnonzero(~used)), species)
        return cls(
            Names(names.pick(np.flatnonzero(used)), in_order=True), species, stranded, left_out
        )

    @property
    def width(self) -> int:
        """The number of ends."""
        return 2 * len(self.markers)

    def spelled(self, entered: ArrayLike) -> tuple[Name, ...]:
        """The markers that are entered at these ends, with their signs if they have any."""
        ends = np.asarray(entered, np.int32)
        backwards = (ends & self.signed).astype(np.bool_).tolist()
        return tuple(map(signed, self.markers.pick(ends >> 1), backwards))


@attrs.frozen(eq=False)
class _Order:
    """A genome in which each run of tandem copies is one marker, on the strand of most."""

    markers: IntArray
    backwards: Mask
    chromosomes: IntArray
    is_single: Mask

    @classmethod
    def of(cls, genome: Genome, markers: IntArray) -> "_Order":
        sizes = np.array([len(each.markers) for each in genome.chromosomes], np.intp)
        chromosomes = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
        genes = chain.from_iterable(each.markers for each in genome.chromosomes)
        strands = 1 - 2 * np.fromiter(map(is_reversed, genes), np.int32, len(markers))
        new = (np.diff(markers, prepend=-1) != 0) | (np.diff(chromosomes, prepend=-1) != 0)
        run = np.cumsum(new) - 1
        for each, end in zip(genome.chromosomes, np.cumsum(sizes).tolist(), strict=True):
            begin = end - len(each.markers)
            if each.circular and markers[begin] == markers[end - 1]:
                run[begin:end][run[begin:end] == run[end - 1]] = run[begin]
        runs, leading = np.unique(run, return_index=True)
        votes = 2 * np.bincount(run, strands)[runs] + strands[leading]
        markers = markers[leading]
        return cls(markers, votes < 0, chromosomes[leading], np.bincount(markers)[markers] == 1)


def _has_signs(genome: Genome) -> bool:
    markers = chain.from_iterable(each.markers for each in genome.chromosomes)
    return any(is_reversed(each) or str(each)[:1] == "+" for each in markers)


def _reasons(markers: tuple[Name, ...], species: list[Species]) -> dict[Name, str]:
    reasons = dict.fromkeys(markers, "found on only one side of the ancestor")
    for each in sorted(species, key=lambda each: len(each.repeated)):
        reason = f"repeated in genome {word(each.name)}, and single on fewer than two sides"
        reasons |= dict.fromkeys(filter(reasons.__contains__, each.repeated), reason)
    return reasons
