"""The smallest cluster around each gap of the first genome.

Number the markers along the first genome. Two neighbours there drag into any cluster all that
lies between them in every other genome, which is a range minimum and a range maximum. Closing
those demands gives the smallest cluster around each gap, and they nest into the tree.
"""

import numpy as np

from decomp.overlap.intervals import GapIntervals, closed_intervals
from decomp.primitives.arrays import IntArray, as_ints, inverse
from decomp.primitives.minima import range_minima


def gap_clusters(orders: list[IntArray], chromosomes: list[IntArray], width: int) -> GapIntervals:
    """All `orders` hold the same markers, at least one and each below `width`."""
    size = len(orders[0])
    place_of = np.empty(width, np.int32)
    place_of[orders[0]] = np.arange(size)
    low, high = np.arange(size - 1, dtype=np.int32), np.arange(1, size, dtype=np.int32)
    parted = np.diff(chromosomes[0]) != 0
    for order, chromosome in zip(orders[1:], chromosomes[1:], strict=True):
        places = place_of[order]
        at = inverse(places)
        first, stop = as_ints(np.minimum(at[:-1], at[1:])), as_ints(np.maximum(at[:-1], at[1:]) + 1)
        np.minimum(low, range_minima(as_ints(places), first, stop), out=low)
        np.maximum(high, np.negative(range_minima(as_ints(-places), first, stop)), out=high)
        parted |= np.diff(chromosome[at]) != 0
    low[parted], high[parted] = 0, size - 1  # no cluster holds both, so they demand everything
    return closed_intervals(as_ints(low), as_ints(high))
