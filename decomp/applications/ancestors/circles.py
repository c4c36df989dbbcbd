"""Circles, cut open at the same places in all species so that their sets form no rings."""

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.living import Species
from decomp.primitives.arrays import inverse


def cut_at_seams(species: list[Species], shares: NDArray[np.float64], width: int) -> list[Species]:
    """The best-supported adjacency of each circle is a seam, and any circle that has it is cut.

    The second pass sees the uncut genomes, and so can join the seams again.
    """
    if not any(each.circular.any() for each in species):
        return species
    after = [_adjacencies(each, width) for each in species]
    keys, numbers = np.unique(np.concatenate(after), return_inverse=True)
    support = np.bincount(numbers, np.repeat(shares, list(map(len, after))))
    rank_of = inverse(np.argsort(-support.round(9), kind="stable"))
    ranks = [rank_of[np.searchsorted(keys, each)] for each in after]
    is_seam = np.zeros(len(keys) + 1, np.bool_)
    for each, own in zip(species, ranks, strict=True):
        best = np.full(len(each.circular), len(keys))
        np.minimum.at(best, each.chromosomes[1::2], own)
        is_seam[best[each.circular]] = True
    return [_cut(each, is_seam[own]) for each, own in zip(species, ranks, strict=True)]


def _adjacencies(species: Species, width: int) -> NDArray[np.int64]:
    """For each marker in turn, a key for the adjacency that follows it."""
    ends = species.ends[1::2].astype(np.int64)
    others = species.neighbours(width)[ends]
    keys: NDArray[np.int64] = np.minimum(ends, others) * width + np.maximum(ends, others)
    return keys


def _cut(species: Species, before_seam: NDArray[np.bool_]) -> Species:
    """Each piece becomes a chromosome. It stays marked as circular, since it has no telomere."""
    chromosomes = species.chromosomes[1::2]
    before_seam = before_seam & species.circular[chromosomes]
    last_seam = np.full(len(species.circular), len(chromosomes))
    last_seam[chromosomes[before_seam]] = np.flatnonzero(before_seam)
    order = np.lexsort((np.arange(len(chromosomes)) <= last_seam[chromosomes], chromosomes))
    begins = (np.diff(chromosomes, prepend=-1) != 0) | np.roll(before_seam[order], 1)
    return attrs.evolve(
        species,
        ends=species.ends.reshape(-1, 2)[order].ravel(),
        chromosomes=np.repeat(np.cumsum(begins, dtype=np.int32) - 1, 2),
        circular=species.circular[chromosomes[begins]],
    )
