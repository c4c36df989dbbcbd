"""What an order costs."""

from typing import Literal, TypeAlias

import attrs
import numpy as np

from decomp.primitives.arrays import IntArray, LongArray
from decomp.primitives.rows import Rows

Objective: TypeAlias = Literal["holes", "gaps"]


@attrs.frozen(eq=False)
class Extents:
    """For each set: the places from `begin` to before `end` that it spans, and its flaws there."""

    begin: LongArray
    end: LongArray
    holes: LongArray
    gaps: LongArray

    @classmethod
    def of(cls, sets: Rows, order: IntArray, widths: IntArray | None = None) -> "Extents":
        """A column takes as many places as its width. An empty set lies after them all."""
        widths = np.ones(sets.width, np.int32) if widths is None else widths
        place_of = np.empty(sets.width, np.int64)
        place_of[order] = np.cumsum(widths[order]) - widths[order]
        arranged = sets.transposed().take(np.ascontiguousarray(order, np.int32).data).transposed()
        members, starts = order[np.asarray(arranged.members)], np.asarray(sets.starts)
        begins = place_of[members]
        ends = begins + widths[members]
        filled = starts[:-1] < starts[1:]
        firsts = starts[:-1][filled]
        skips = begins - np.roll(ends, 1)
        skips[firsts] = 0
        begin, end = np.full((2, sets.count), widths.sum(), np.int64)
        holes, gaps = np.zeros((2, sets.count), np.int64)
        begin[filled], end[filled] = begins[firsts], ends[starts[1:][filled] - 1]
        holes[filled] = np.add.reduceat(skips, firsts)
        gaps[filled] = np.add.reduceat(np.sign(skips), firsts)
        return cls(begin, end, holes, gaps)

    def flaws(self, objective: Objective) -> LongArray:
        """The holes or the gaps."""
        return self.holes if objective == "holes" else self.gaps
