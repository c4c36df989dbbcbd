"""Strands for genomes that have no signs, chosen so that neighbours meet at the same ends."""

from itertools import groupby, pairwise

import numpy as np

from decomp.primitives.arrays import IntArray


def guess_strands(firsts: list[IntArray], chromosomes: list[IntArray]) -> list[IntArray]:
    """For each genome the first end of each marker, given these as if all ran forwards.

    A marker turns to each neighbour the end that it turned to it in an earlier genome.
    """
    facing: dict[tuple[int, int], int] = {}  # 0 or 1: which end of the first faces the second
    guessed = []
    for order, labels in zip(firsts, chromosomes, strict=True):
        turned = np.zeros_like(order)
        markers = order.tolist()
        for _, places in groupby(range(len(order)), labels.tolist().__getitem__):
            pairs = list(pairwise(places))
            votes = dict.fromkeys((place for pair in pairs for place in pair), 0)
            for left, right in pairs:
                if (end := facing.get((markers[left], markers[right]))) is not None:
                    votes[left] += 1 - 2 * end
                    votes[right] += 2 * facing[markers[right], markers[left]] - 1
            turned[list(votes)] = [vote > 0 for vote in votes.values()]
            for left, right in pairs:
                facing.setdefault((markers[left], markers[right]), int(votes[left] <= 0))
                facing.setdefault((markers[right], markers[left]), int(votes[right] > 0))
        guessed.append(order + turned)
    return guessed
