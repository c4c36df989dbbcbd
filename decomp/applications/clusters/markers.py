"""From genomes in any form to orders of the markers that all of them have exactly once."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

import attrs
import numpy as np

from decomp.errors import InputError, warn
from decomp.inputs.foreign import Frame, Network, known_form
from decomp.inputs.genomes import Chromosome, Genome, as_chromosomes, unsigned
from decomp.inputs.limits import check_entries
from decomp.inputs.names import Name, Names, UnusableNameError, as_list, is_file, number_names
from decomp.primitives.arrays import IntArray
from decomp.wording import brief, counted, word


@attrs.frozen(eq=False)
class SharedMarkers:
    """Per genome, the shared markers in its order, and the chromosome of each."""

    names: Names
    orders: list[IntArray]
    chromosomes: list[IntArray]
    left_out: dict[Name, str]


def as_genomes(genomes: Any, *, circular: bool) -> list[Genome]:
    """Genomes from a mapping by name or a list. Bare chromosomes are `circular` or not."""
    if is_file(genomes):
        raise InputError(
            f"expected genomes, but got {brief(genomes)}; for a file, use read_genomes"
        )
    genomes = known_form(genomes)
    if isinstance(genomes, Network):
        raise InputError("expected genomes, but got a graph")
    if isinstance(genomes, Frame):
        raise InputError("a data frame could hold a genome in each row or column; pass lists")
    named = (
        genomes.items() if isinstance(genomes, Mapping) else enumerate(as_list(genomes, "genomes"))
    )
    return [_as_genome(name, genome, circular) for name, genome in named]


def _as_genome(name: Name, genome: Any, circular: bool) -> Genome:
    if isinstance(genome, Genome):
        name, genome = genome.name, genome.chromosomes
    filled = [each for each in as_chromosomes(genome, f"genome {brief(name)}") if each.markers]
    return Genome(name, [attrs.evolve(each, circular=circular or each.circular) for each in filled])


def shared_markers(genomes: list[Genome]) -> SharedMarkers:
    """Keep the markers that occur once in every genome, and warn if hardly any do."""
    lengths = [[len(each.markers) for each in genome.chromosomes] for genome in genomes]
    contents, names = numbered(genomes)
    left_out = _left_out(genomes, contents, len(names))
    shared = np.delete(np.arange(len(names)), list(left_out))
    if left_out and (len(shared) < 2 or len(shared) < len(names) / 10):
        warn(
            f"only {len(shared):,} of {counted(len(names), 'marker')} occur exactly once in every "
            "genome, so the clusters say little; compare fewer genomes, or closer ones"
        )

    renumbered = np.full(len(names), -1, np.int32)
    renumbered[shared] = np.arange(len(shared))
    orders, chromosomes = [], []
    for content, sizes in zip(contents, lengths, strict=True):
        order = renumbered[content]
        orders.append(order[order >= 0])
        chromosomes.append(np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)[order >= 0])
    reasons = {names[marker]: left_out[marker] for marker in sorted(left_out)}
    return SharedMarkers(Names(names.pick(shared)), orders, chromosomes, reasons)


def numbered(genomes: list[Genome]) -> tuple[list[IntArray], Names]:
    """The markers of each genome in turn, without their signs, as numbers; and their names."""
    sizes = [sum(len(each.markers) for each in genome.chromosomes) for genome in genomes]
    ends = np.cumsum(sizes, dtype=np.int64)
    chromosomes_in_turn = chain.from_iterable(genome.chromosomes for genome in genomes)
    entries = list(chain.from_iterable(map(_unsigned_markers, chromosomes_in_turn)))
    check_entries(len(entries), "markers")
    try:
        numbers, names = number_names(entries, None, "markers")
    except UnusableNameError as error:
        genome = genomes[np.searchsorted(ends, error.place, side="right")]
        raise InputError(f"genome {brief(genome.name)} holds {error}") from None
    return np.split(numbers, ends)[:-1], names


def _left_out(genomes: list[Genome], contents: list[IntArray], count: int) -> dict[int, str]:
    """Why each marker is not shared. Blame goes to the genome with the fewest usable markers."""
    censuses = [np.unique(content, return_counts=True) for content in contents]
    left_out: dict[int, str] = {}
    shared = np.arange(count)
    for place in np.argsort([np.sum(copies == 1) for _, copies in censuses], kind="stable"):
        present, copies = censuses[place]
        for fault, markers in (
            ("missing from", np.setdiff1d(shared, present, assume_unique=True)),
            ("repeated in", np.intersect1d(shared, present[copies > 1], assume_unique=True)),
        ):
            reason = f"{fault} genome {word(genomes[place].name)}"
            left_out |= dict.fromkeys(markers.tolist(), reason)
        shared = np.intersect1d(shared, present[copies == 1], assume_unique=True)
    return left_out


def _unsigned_markers(chromosome: Chromosome) -> Iterable[Name]:
    all_ints = set(map(type, chromosome.markers)) == {int}
    return map(abs if all_ints else unsigned, chromosome.markers)
