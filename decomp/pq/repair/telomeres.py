"""Sets that must lie at an end of their region, as a telomere does on a chromosome.

A region is a group of elements that the kept sets connect, so it is contiguous. A contiguous set
then lies at one of its ends exactly when the rest of the region is contiguous too. So a telomere
row becomes an ordinary one, and has the same proofs.
"""

import attrs
import numpy as np

from decomp.drawing import car
from decomp.inputs.family import SetFamily, named_family
from decomp.inputs.names import Name, Names
from decomp.pq.obstruction.conflicts import ConflictFinder
from decomp.pq.reductions import connected_parts, rests
from decomp.pq.regions import region_tops
from decomp.pq.repair.subfamily import ConsecutiveSubfamily
from decomp.pq.tree import PQTree
from decomp.primitives.arrays import IntArray, as_ints
from decomp.primitives.rows import stacked


@attrs.frozen(eq=False)
class Telomeres:
    """The `plain` sets; and for each telomere row its name, its weight and its twin among those."""

    plain: SetFamily
    _names: list[Name]
    _weights: list[float]
    _twins: IntArray

    @classmethod
    def of(cls, family: SetFamily, mark: Name) -> "Telomeres":
        """Telomere rows hold the element `mark`. One that has no plain twin is given one."""
        rows = list(zip(family.names, map(frozenset, family), family.weights.tolist(), strict=True))
        plain = [row for row in rows if mark not in row[1]]
        marked = [(name, own - {mark}, weight) for name, own, weight in rows if own > {mark}]
        place_of = {members: place for place, (_, members, _) in enumerate(plain)}
        for name, members, weight in marked:
            if place_of.setdefault(members, len(plain)) == len(plain):
                plain.append((f"{name}-plain", members, weight))
        elements = [each for each in family.elements if each != mark]
        names, sets, weights = zip(*plain, strict=True)
        return cls(
            SetFamily(named_family(names, sets, weights), elements=elements),
            [name for name, _, _ in marked],
            [weight for _, _, weight in marked],
            np.array([place_of[members] for _, members, _ in marked], np.int32),
        )

    def family(self, dropped: IntArray | None = None) -> SetFamily:
        """The plain sets, and then for each telomere the rest of its region.

        If its twin is `dropped`, it stands for that twin, and so does not fit either.
        """
        rows, size = self.plain._rows, len(self.plain)
        kept = np.delete(np.arange(size), [] if dropped is None else dropped)
        hopeful = np.isin(self._twins, kept)
        regions = connected_parts(rows.take(as_ints(kept)))[0]
        rows = stacked([rows, rests(regions, rows.take(as_ints(self._twins[hopeful])))])
        chosen = np.where(hopeful, size + hopeful.cumsum() - 1, self._twins)
        return SetFamily._of(
            rows.take(as_ints(np.append(np.arange(size), chosen))),
            Names((*self.plain.names, *self._names)),
            self.plain._elements,
            np.append(self.plain._true_weights, self._weights),
        )

    def after(self, best: ConsecutiveSubfamily) -> ConsecutiveSubfamily:
        """A repair of the plain sets, with each telomere that still fits, the heaviest first."""
        family = self.family(best._dropped)
        offered = len(self.plain) + np.argsort(np.negative(self._weights), kind="stable")
        refused = ConflictFinder(family._rows).refused(np.append(best._kept, offered))
        dropped = np.union1d(best._dropped, refused).astype(np.int32)
        optimal = best.optimal and not len(refused)
        return ConsecutiveSubfamily(
            family, dropped, False, optimal, best.lower_bound, best.interrupted
        )

    def to_car(self, tree: PQTree, dropped: list[int], title: str) -> str:
        """With a T at each end where a telomere row that is not `dropped` lies."""
        kept = ~np.isin(len(self.plain) + np.arange(len(self._twins)), dropped)
        rows = self.plain._rows.take(as_ints(self._twins[kept]))
        shortest = np.full(rows.width, rows.width + 1)  # of the rows that hold each element
        sizes = np.asarray(rows.sizes())
        np.minimum.at(shortest, np.asarray(rows.members), np.repeat(sizes, sizes))
        regions = []
        for layout, top in region_tops(tree._layout, tree._regions):
            size = len(layout.leaves(top))
            first, last = shortest[layout.leaves(top)[[0, -1]]].tolist()
            marks = first < size or first == last == size, last < size  # a whole CAR is one T
            regions.append(car.Region(layout, top, marks if tree._order else (False, False)))
        return car.render(regions, tree._names, title)
