"""How alike the surroundings of two genes of one family are.

The *neighbourhood* of a gene is the families within `REACH` places of it, where one at distance d
weighs 1 + 1/d. Two neighbourhoods score the sum, over their common families, of the lesser weight::

    a b [x] c        a: 1.5, b: 2, c: 2
    b a [x] d        a: 2, b: 1.5, d: 2        the score is 1.5 + 1.5

Genes meet through a sorted index of (own family, neighbouring family). An entry of that index with
more than `CROWD` genes tells none of them apart, and is passed over. So a gene meets a bounded
number of others, however large its family.
"""

from collections.abc import Collection

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.genes.table import Genes, Mask
from decomp.primitives.arrays import IntArray

REACH = 10
CROWD = 12

_UNIT = 2520  # a multiple of every distance
_Longs = NDArray[np.int64]


@attrs.frozen(eq=False)
class Neighbourhoods:
    """Entries of a key for two families, the gene or group that owns it, and its weight.

    They are sorted by key and then by owner. Weights are whole multiples of 1 / `_UNIT`, so that
    scores tie exactly.
    """

    keys: _Longs
    owners: IntArray
    weights: IntArray

    @classmethod
    def of(
        cls, genes: Genes, chosen: NDArray[np.intp], among: Mask | None = None
    ) -> "Neighbourhoods":
        """Those of the `chosen` genes, `among` some others: by default, the shared ones."""
        marks = genes.shared if among is None else np.flatnonzero(among)
        before, after = np.searchsorted(marks, chosen), np.searchsorted(marks, chosen, "right")
        distances = np.arange(1, REACH + 1)
        places = np.hstack([before[:, None] - distances, after[:, None] + distances - 1])
        rows, columns = np.nonzero((places >= 0) & (places < len(marks)))
        owners, others = chosen[rows], marks[places[rows, columns]]
        near = genes.chromosome[owners] == genes.chromosome[others]
        keys = genes.family[owners].astype(np.int64) << 32 | genes.family[others]
        weights = _UNIT + _UNIT // distances[columns % REACH]
        return cls._tidy(keys[near], owners[near], weights[near])

    @classmethod
    def pooled(cls, parts: list["Neighbourhoods"], group: IntArray) -> "Neighbourhoods":
        """Each owner's `group` has every family at the greatest weight that a member gives it."""
        columns = zip(*((each.keys, each.owners, each.weights) for each in parts), strict=True)
        keys, owners, weights = map(np.concatenate, columns)
        return cls._tidy(keys, group[owners], weights)

    @classmethod
    def _tidy(
        cls, keys: _Longs, owners: NDArray[np.integer], weights: IntArray
    ) -> "Neighbourhoods":
        order = np.lexsort((owners, keys))
        keys, owners = keys[order], owners[order]
        firsts = np.flatnonzero(np.diff(keys, prepend=-1) | np.diff(owners, prepend=-1))
        greatest = np.maximum.reduceat(weights[order], firsts)
        return cls(keys[firsts], owners[firsts].astype(np.int32), greatest.astype(np.int32))

    def alike(
        self, other: "Neighbourhoods", least: float, favoured: Collection[int] = ()
    ) -> _Longs:
        """The pairs of an owner here and one there that score `least` or more, the best first.

        In that order, the `favoured` owners here count half as much again.
        """
        begins = np.searchsorted(other.keys, self.keys)
        counts = np.searchsorted(other.keys, self.keys, "right") - begins
        counts[counts > CROWD] = 0
        here = np.repeat(np.arange(len(counts)), counts)
        there = np.arange(len(here)) + (begins + counts - np.cumsum(counts))[here]
        pairs, numbers = np.unique(
            self.owners[here].astype(np.int64) << 32 | other.owners[there], return_inverse=True
        )
        scores = np.bincount(numbers, np.minimum(self.weights[here], other.weights[there]))
        good = np.flatnonzero(scores >= least * _UNIT)
        ranks = scores[good] * (2 + np.isin(pairs[good] >> 32, [*favoured]))
        best_first = good[np.argsort(-ranks, kind="stable")]
        return np.stack(np.divmod(pairs[best_first], 2**32), axis=1)
