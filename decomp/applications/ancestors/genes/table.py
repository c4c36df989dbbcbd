"""The genes of all the species in one table."""

from functools import cached_property
from itertools import chain

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.applications.clusters.markers import numbered
from decomp.inputs.genomes import Chromosome, Genome, is_reversed
from decomp.inputs.names import Names
from decomp.primitives.arrays import IntArray

Mask = NDArray[np.bool_]


@attrs.frozen(eq=False)
class Genes:
    """Genes in their order, species after species. A run of tandem copies counts as one gene.

    Attributes:
        sides: For each species.
        family, species, chromosome, backwards: For each gene. Chromosomes are numbered
            through all the genomes, and tandem copies lie on the strand of most of them.
        merged_into: For each marker of the `genomes` in turn, its gene.
        signed: Whether any marker had a sign.
    """

    genomes: list[Genome]
    sides: IntArray
    families: Names
    family: IntArray
    species: IntArray
    chromosome: IntArray
    backwards: Mask
    merged_into: IntArray
    signed: bool

    @classmethod
    def of(cls, genomes: list[Genome], sides: IntArray) -> "Genes":
        """The genes of `genomes`, none of whose chromosomes is empty."""
        contents, families = numbered(genomes)
        family = np.concatenate(contents)
        species = np.repeat(np.arange(len(genomes), dtype=np.int32), list(map(len, contents)))
        parts = [each for genome in genomes for each in genome.chromosomes]
        sizes = [len(each.markers) for each in parts]
        chromosome = np.repeat(np.arange(len(parts), dtype=np.int32), sizes)
        markers = list(chain.from_iterable(each.markers for each in parts))
        strands = 1 - 2 * np.fromiter(map(is_reversed, markers), np.int32, len(markers))
        signed = bool((strands < 0).any()) or any(str(each)[:1] == "+" for each in markers)
        _, leading, merged_into = np.unique(
            _tandem_runs(family, chromosome, parts), return_index=True, return_inverse=True
        )
        backwards = 2 * np.bincount(merged_into, strands) + strands[leading] < 0
        family, species, chromosome = family[leading], species[leading], chromosome[leading]
        columns = family, species, chromosome, backwards
        return cls(genomes, sides, families, *columns, merged_into.astype(np.int32), signed)

    def __len__(self) -> int:
        return len(self.family)

    def by_species(self, chosen: Mask) -> list[NDArray[np.intp]]:
        """The `chosen` genes of each species."""
        genes = np.flatnonzero(chosen)
        return np.split(genes, np.searchsorted(self.species[genes], range(1, len(self.genomes))))

    @cached_property
    def is_single(self) -> Mask:
        """Whether each gene is the only one of its family in its species."""
        families = (self.family[own] for own in self.by_species(self.family >= 0))
        return np.concatenate([np.bincount(each)[each] == 1 for each in families])

    @cached_property
    def side(self) -> IntArray:
        """The side of each gene."""
        return self.sides[self.species]

    @cached_property
    def is_shared(self) -> Mask:
        """Whether each gene's family is on another side too."""
        return self.on_two_sides(self.family)

    @cached_property
    def shared(self) -> NDArray[np.intp]:
        """The genes for which it is."""
        return np.flatnonzero(self.is_shared)

    def on_two_sides(self, labels: IntArray, among: Mask | bool = True) -> Mask:
        """The genes `among` these whose label another side has too. Labels are below ``len``."""
        counted = np.broadcast_to(among, len(self))
        one_side, on_two = np.zeros(len(self), np.int32), np.zeros(len(self), np.bool_)
        one_side[labels[counted]] = self.side[counted]
        on_two[labels[counted & (self.side != one_side[labels])]] = True
        found: Mask = on_two[labels] & counted
        return found


def _tandem_runs(family: IntArray, chromosome: IntArray, parts: list[Chromosome]) -> IntArray:
    """A number for each run of one family. On a circle, the last run may go on in the first."""
    begins = (np.diff(family, prepend=-1) != 0) | (np.diff(chromosome, prepend=-1) != 0)
    run, end = np.cumsum(begins, dtype=np.int32), 0
    for each in parts:
        begin, end = end, end + len(each.markers)
        if each.circular and family[begin] == family[end - 1]:
            run[begin:end][run[begin:end] == run[end - 1]] = run[begin]
    return run
