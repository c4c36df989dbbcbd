"""The phases of the paper, put together for the layers above."""

import attrs
import numpy as np

from decomp.overlap.rooting import RootedForest, rooted
from decomp.overlap.sweep import Sweep
from decomp.pickles import stored
from decomp.primitives.arrays import IntArray, as_ints, identity
from decomp.primitives.rows import Rows, grouped


@stored
@attrs.frozen(eq=False)
class Forest:
    """The overlap classes of some rows, and a spanning tree of true overlaps for each."""

    labels: IntArray
    edges: IntArray

    def __setstate__(self, state: dict[str, IntArray]) -> None:
        """A pickle of 0.1.0 holds one more array."""
        Forest.__init__(self, state["labels"], state["edges"])

    def __getstate__(self) -> dict[str, IntArray]:
        return attrs.asdict(self, recurse=False)

    @property
    def class_count(self) -> int:
        """The number of classes."""
        return len(self.labels) - len(self.edges)

    def members(self) -> Rows:
        """The sets of each class, in rising order."""
        count = len(self.labels)
        return grouped(as_ints(self.labels), identity(count), self.class_count, count)

    def rooted(self) -> RootedForest:
        """The spanning trees, each with a root."""
        return rooted(as_ints(self.edges.ravel()), len(self.labels))


def overlap_forest(family: Rows) -> Forest:
    """Sort the matrix, find every Max, and sweep. No row may repeat a member."""
    sweep = Sweep(family)
    labels, edges = sweep.classes(), sweep.forest()
    return Forest(np.asarray(labels), np.asarray(edges).reshape(-1, 2))
