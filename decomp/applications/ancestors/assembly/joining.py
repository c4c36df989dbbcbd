"""The second pass: joining the runs that face each other in the living genomes.

From a free end of a run, step to its neighbour in a species. If that end is joined already, cross
the join and step again, until a free end is reached: the two *face* each other there. ::

    ancestor so far    x | u=v | y        an inversion between two breaks explains both steps,
    a species          x-u ... v-y        so x faces y although they are far apart

Joining them closes a cycle of the breakpoint graph, and so saves that species a rearrangement. Ends
that face each other on two sides of the ancestor are joined, if it takes some species a single step
and the tree of the kept sets has room (compare the adequate subgraphs of Xu and Sankoff, 2008). New
joins make new ends face.
"""

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.assembly.draft import FREE, TELOMERE, Assembly
from decomp.applications.ancestors.genes.table import Mask
from decomp.applications.ancestors.living import Species
from decomp.applications.ancestors.species import Witnesses
from decomp.pq.pc_tree import PCTree
from decomp.pq.reductions import connected_parts
from decomp.primitives.arrays import IntArray, as_ints, identity
from decomp.primitives.rows import pairs, single_row, stacked

_MOST_STEPS = 5  # longer walks meet by chance too often
_LEAST_SCORE = 0.25  # a species gives a join its share, over the root of the steps that it took
_MISSING, _ON_LINE, _ON_CIRCLE = range(3)


class Joining:
    """`mates` has for each end the one that it is joined to, or FREE or TELOMERE.

    It starts from the joins of a `draft`. Neighbours that the tree only implies are not joined,
    since in simulations a quarter of those are wrong. `sets` are the draft's and what is added.
    """

    def __init__(self, draft: Assembly, species: list[Species], witnesses: Witnesses) -> None:
        kept, self.mates = draft.sets, draft.mates.copy()
        self.sets, self._witnesses = kept, witnesses
        self._orders = PCTree(kept.width + 1)
        self._orders.add_what_fits(kept, identity(kept.count))
        self._walkers = [_Walker.of(each, kept.width) for each in species]

    def join(self) -> Assembly:
        """Join runs until no more ends face each other."""
        joined: list[tuple[int, int]] = []
        before = -1
        while len(joined) > before:
            before = len(joined)
            for one, other in self._facing():
                free = one >= 0 and self.mates[one] == self.mates[other] == FREE
                if free and one != other ^ 1 and self._orders.add(as_ints([one, other]), 0, 2):
                    self._link(one, other)
                    joined.append((one, other))
        self.sets = stacked([self.sets, pairs(joined, self.sets.width)])
        return Assembly(self.sets)

    def end_regions(self) -> None:
        """Close circles and mark telomeres, where the tree allows."""
        regions = connected_parts(self.sets)[0]
        region_of = np.asarray(regions.transposed().members)
        rests = [self.sets]

        def pin(end: int) -> bool:
            """An end is outermost in its region when the rest of that is contiguous."""
            members = np.asarray(regions.take(as_ints([region_of[end]])).members)
            rest = single_row(members[members != end].tolist(), regions.width)
            fits = self._orders.add(rest.members, 0, len(rest.members))
            rests.extend([rest] * fits)
            return fits

        for one, other in self._facing(on_circles=True):
            free = self.mates[one] == self.mates[other] == FREE
            if free and region_of[one] == region_of[other] and pin(one) and pin(other):
                self._link(one, other)
        for one, other in self._facing():
            if one < 0 and pin(other):
                self.mates[other] = TELOMERE
        self.sets = stacked(rests)

    def _link(self, one: int, other: int) -> None:
        self.mates[one], self.mates[other] = other, one

    def _facing(self, *, on_circles: bool = False) -> list[tuple[int, int]]:
        """Pairs that face on two sides, the best supported first. A telomere is -1, and first."""
        free, width = np.flatnonzero(self.mates == FREE), len(self.mates)
        keys, sides, scores, direct = [], [], [], []
        for walker, side, share in zip(
            self._walkers, self._witnesses.sides, self._witnesses.shares, strict=True
        ):
            faced, steps, circular = walker.walk(free, self.mates)
            votes = (faced < free) & (steps > 0) & (steps <= np.where(faced < 0, 1, _MOST_STEPS))
            votes &= circular & (faced >= 0) if on_circles else True
            keys.append(faced[votes] * width + free[votes])
            sides.append(np.full(len(keys[-1]), side))
            scores.append(share / np.sqrt(steps[votes]))
            direct.append(steps[votes] == 1)
        seen, numbers = np.unique(np.concatenate(keys), return_inverse=True)
        by_side = np.unique(np.concatenate(sides) * len(seen) + numbers) % max(1, len(seen))
        side_count = np.bincount(by_side, minlength=len(seen))
        score = np.bincount(numbers, np.concatenate(scores), len(seen)).round(9)
        best_first = np.lexsort((-score, -side_count))
        good = (side_count > 1) & (np.bincount(numbers, np.concatenate(direct), len(seen)) > 0)
        good &= (score >= _LEAST_SCORE) | (seen < 0)
        ones, others = np.divmod(seen[best_first[good[best_first]]], width)
        return list(zip(ones.tolist(), others.tolist(), strict=True))


@attrs.frozen(eq=False)
class _Walker:
    """For each end, its neighbour in one species and what it lies on there."""

    beside: IntArray
    ground: NDArray[np.int8]

    @classmethod
    def of(cls, species: Species, width: int) -> "_Walker":
        ground = np.full(width, _MISSING, np.int8)
        ground[species.ends] = np.where(species.circular[species.chromosomes], _ON_CIRCLE, _ON_LINE)
        return cls(species.neighbours(width), ground)

    def walk(
        self, free: NDArray[np.intp], mates: IntArray
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], Mask]:
        """What each end faces, in how many steps, and whether it came by a circle.

        Passing through a marker that the species lacks is no step.
        """
        at, steps = free.astype(np.int64), np.zeros(len(free), np.int64)
        circular = np.zeros(len(free), np.bool_)
        going = np.arange(len(free))
        while len(going):
            ground = self.ground[at[going]]
            steps[going] += ground != _MISSING
            circular[going] |= ground == _ON_CIRCLE
            at[going] = there = self.beside[at[going]]
            going = going[(there >= 0) & (mates[there] >= 0) & (steps[going] <= _MOST_STEPS)]
            at[going] = mates[at[going]]
        return at, steps, circular
