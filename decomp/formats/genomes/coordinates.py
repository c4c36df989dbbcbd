"""Markers by their coordinates, as inferCARs and ANGES have them.

A line ``>ID`` begins a marker, and a line ``species.chromosome:start-end strand`` follows for
each place where it occurs.
"""

import re
from collections import Counter
from collections.abc import Container

from decomp.formats.cells.source import Source
from decomp.formats.format import Format, Holds
from decomp.formats.genomes.grimm import UNENDED
from decomp.formats.problems import LineError
from decomp.inputs.genomes import Chromosome, Genome
from decomp.inputs.names import Name
from decomp.wording import brief

_PLACE = (
    r"([^.\s:]++)\.(\S+):([0-9]{1,18})-([0-9]{1,18})(?:[ \t]++([-+?0])1?(?:[ \t].*)?|[ \t]++\[.*)?"
)
Places = dict[str, list[tuple[int, int, str, str]]]
"""By chromosome: start, end, signed marker, and the ID of its gene if that is known."""


def coordinates(source: Source) -> list[Genome]:
    """The markers of a chromosome go by where they start; on the minus strand they get a sign."""
    species: dict[str, Places] = {}
    marker, pattern = "", re.compile(_PLACE)
    for line, text in source.content.lines():
        source.content.progress("reading markers", line, None)
        bare = text.partition("#")[0].strip()
        if bare.startswith(">"):
            marker, *_ = bare[1:].split() or [""]
        elif marker and (found := pattern.fullmatch(bare)):
            name, chromosome, start, end, strand = found.groups()
            low, high = sorted([int(start), int(end)])
            place = low, high, f"-{marker}" if strand == "-" else marker, ""
            species.setdefault(name, {}).setdefault(chromosome, []).append(place)
        elif bare:
            expected = "species.chromosome:start-end strand" if marker else ">ID"
            raise LineError(line, f"expected '{expected}', but found {brief(bare)}")
    for name, places in species.items():
        markers = Counter(m.lstrip("-") for found in places.values() for _, _, m, _ in found)
        if 2 * len(markers) <= markers.total() and all("." in label for label in places):
            source.doubt(
                f"{brief(name)} may be several species, since a name ends at its first dot"
            )
    source.notes.append(UNENDED)
    return [genome_at(name, places) for name, places in species.items()]


def genome_at(name: Name, places: Places, circular: Container[str] = ()) -> Genome:
    """Chromosomes go by their labels, with numbers as numbers, and markers by where they start."""
    in_order = sorted(places, key=lambda label: re.sub(r"\d+", lambda n: n[0].zfill(20), label))
    chromosomes = []
    for label in in_order:
        _, _, markers, genes = zip(*sorted(places[label]), strict=True)
        known = genes if any(genes) else None
        chromosomes.append(Chromosome(markers, circular=label in circular, name=label, genes=known))
    return Genome(name, chromosomes)


COORDINATES = Format(
    name="coordinates",
    title="marker coordinates",
    holds=Holds.GENOMES,
    read=coordinates,
    signature=rf"(?:#.*+\s++)*+>.*+\s++(?:[#>].*+\s++)*+{_PLACE}\s",
)
