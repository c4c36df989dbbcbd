"""The phases of the paper, put together for the layers above."""

from typing import Literal

import attrs
import numpy as np

from decomp.errors import InputError
from decomp.overlap.matrix import SortedMatrix
from decomp.overlap.maxima import maxima_by_ancestors, maxima_by_refinement
from decomp.overlap.rooting import RootedForest, rooted
from decomp.overlap.sweep import ClassSweep
from decomp.pickles import stored
from decomp.primitives.arrays import IntArray, Ints, as_ints, identity
from decomp.primitives.rows import Rows, grouped
from decomp.wording import brief

Method = Literal["refinement", "lca"]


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


def overlap_forest(family: Rows, method: Method = "lca") -> Forest:
    """The paper's three phases. No row may repeat a member."""
    matrix = SortedMatrix(family)
    maxima = find_maxima(matrix, method)
    sweep = ClassSweep(matrix, maxima)
    return Forest(np.asarray(sweep.labels), np.asarray(sweep.forest()).reshape(-1, 2))


def find_maxima(matrix: SortedMatrix, method: Method) -> Ints:
    """Max of every row, by Section 3.2 or by Section 3.1."""
    if method not in ("refinement", "lca"):
        raise InputError(f"method must be 'refinement' or 'lca', not {brief(method)}")
    return maxima_by_refinement(matrix) if method == "refinement" else maxima_by_ancestors(matrix)
