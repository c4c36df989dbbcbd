"""Strands for genomes that have no signs, chosen so that neighbours meet at the same ends."""

from itertools import groupby, pairwise

import numpy as np

from decomp.applications.ancestors.genes.table import Genes, Mask
from decomp.primitives.arrays import IntArray


def guessed_strands(genes: Genes, marker_of: IntArray) -> Mask:
    """Whether each gene runs backwards.

    A marker turns to each neighbour the end that it turned to it in an earlier genome.
    """
    facing: dict[tuple[int, int], int] = {}  # 0 or 1: which end of the first faces the second
    backwards, markers = np.zeros(len(genes), np.bool_), marker_of.tolist()
    for _, places in groupby(np.flatnonzero(marker_of >= 0).tolist(), genes.chromosome.item):
        pairs = list(pairwise(places))
        votes = dict.fromkeys((place for pair in pairs for place in pair), 0)
        for left, right in pairs:
            if (end := facing.get((markers[left], markers[right]))) is not None:
                votes[left] += 1 - 2 * end
                votes[right] += 2 * facing[markers[right], markers[left]] - 1
        backwards[list(votes)] = [vote > 0 for vote in votes.values()]
        for left, right in pairs:
            facing.setdefault((markers[left], markers[right]), int(votes[left] <= 0))
            facing.setdefault((markers[right], markers[left]), int(votes[right] > 0))
    return backwards
