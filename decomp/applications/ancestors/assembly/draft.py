"""An ancestor in the making: sets of ends that have an order, and what follows from them."""

from functools import cached_property

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.inputs.names import Names
from decomp.pq.placement import Placement
from decomp.pq.reductions import cut_open
from decomp.pq.tree import finish
from decomp.primitives.arrays import IntArray, as_ints
from decomp.primitives.rows import Rows
from decomp.primitives.union_find import UnionFind
from decomp.tree.layout import Layout

FREE, TELOMERE = -1, -2


@attrs.frozen(eq=False)
class Assembly:
    """Among the `sets` are the two ends of each marker. Any other set of two ends is a *join*."""

    sets: Rows

    @cached_property
    def mates(self) -> IntArray:
        """For each end, the one that it is joined to, or FREE."""
        twos = self.sets.take(as_ints(np.flatnonzero(np.asarray(self.sets.sizes()) == 2)))
        joins = np.asarray(twos.members).reshape(-1, 2)
        joins = joins[joins[:, 0] != joins[:, 1] ^ 1]
        mates = np.full(self.sets.width, FREE, np.int32)
        mates[joins] = joins[:, ::-1]
        return mates

    @cached_property
    def region_of(self) -> IntArray:
        """For each marker, a number for the group that the sets connect."""
        groups = UnionFind(self.sets.width)
        groups.unite_rows(self.sets.starts, self.sets.members)
        return np.asarray(groups.leaders())[::2]

    @cached_property
    def region_sizes(self) -> NDArray[np.intp]:
        """For each marker, the number of markers in its region."""
        return np.bincount(self.region_of)[self.region_of]

    @cached_property
    def entered(self) -> IntArray:
        """The first end of each marker, in one order that the sets admit: region after region."""
        return layout_of(self.sets, circular=False).frontier[::2]


def layout_of(sets: Rows, *, circular: bool) -> Layout:
    """The PQ-tree of the ends."""
    rows, cut = cut_open(sets) if circular else (sets, -1)
    return finish(
        Placement(rows, cut).draft, Names.positions(sets.width), cut if circular else None
    )
