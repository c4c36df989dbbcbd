"""GRIMM and UniMoG: ``>name``, then markers, with a sign that ends each chromosome."""

import re

from decomp.errors import InputError
from decomp.formats.cells.source import Source
from decomp.formats.cells.values import (
    is_number,
)
from decomp.formats.format import Format, Holds
from decomp.formats.problems import LineError
from decomp.inputs.genomes import Chromosome, Genome
from decomp.inputs.names import Name
from decomp.wording import brief, option

UNENDED = "no end signs, so chromosomes are linear"
"""The note on a file that does not say whether its chromosomes are circles."""

_IS_CIRCULAR = {"$": False, ";": False, "|": False, "@": True, ")": True}
# An end may touch the marker before it; | and ) within a word belong to a name, as in trnL(uur).
_END = re.compile(r"(\w\(\w++\))|[$@;]|[|)](?!\S)|(?<!\S)[|)]")
_FAULTS = {
    re.compile(r"^[+-]$"): "a strand sign stands alone; write it next to its marker",
    re.compile(r"[+-]$"): "{} ends with a strand sign; write the sign before the marker",
    re.compile(r":$"): "{} looks like a label; remove it, or end its line with $ or @",
    re.compile(r"^[(\[{]|\([^)]*$"): (
        "{} opens a bracket, but brackets do not say whether a chromosome is linear; "
        "remove them, and end a linear one with $ and a circular one with @"
    ),
}
_Lines = list[tuple[int, str]]


def grimm(source: Source) -> list[Genome]:
    """Markers stay text, with their strand signs. A chromosome may run over several lines."""
    sections: list[tuple[int, str, _Lines]] = []
    for number, line in source.content.lines():
        source.content.progress("reading markers", number, None)
        if line.lstrip().startswith(">"):
            sections.append((number, line.lstrip()[1:].strip(), []))
        elif markers := line.partition("#")[0].strip():
            if not sections:
                raise LineError(number, "expected '>name', which begins a genome, before markers")
            sections[-1][2].append((number, markers))
    if not sections:
        raise InputError("holds no genome; each begins with a line '>name'")
    ended = any(text[-1] in _IS_CIRCULAR for _, _, lines in sections for _, text in lines)
    genomes = [_genome(source, *section, ended) for section in sections]
    _doubt_counts(source, genomes)
    if not ended:
        source.notes.append(UNENDED)
    return genomes


def _genome(source: Source, number: int, name: str, lines: _Lines, ended: bool) -> Genome:
    """Where other chromosomes are `ended` by a sign, one without it may have been cut short."""
    words = [word for line, text in lines for word in marker_words(line, text)]
    genome = genome_of(number, name, words)
    if words[-1] not in _IS_CIRCULAR and (ended or len(lines) > 1):
        source.doubt(
            f"the markers up to line {lines[-1][0]} end with none of $ ; | @ ), "
            "so they were read as one linear chromosome; for circles, end them with @ or use "
            + option("circular=True", "--circular")
        )
    elif words[-1] not in _IS_CIRCULAR and not {"$", "|", "@", ")"}.isdisjoint(words):
        source.doubt(
            f"the last chromosome on line {lines[-1][0]} has no end; it was read as linear"
        )
    return genome


def genome_of(line: int, name: str, words: list[str]) -> Genome:
    """The genome that `words` spell. Markers after the last end are a linear chromosome."""
    chromosomes = []
    markers: list[Name] = []
    for word in [*words, "$"]:
        if word not in _IS_CIRCULAR:
            markers.append(word)
        elif markers:
            chromosomes.append(Chromosome(markers, circular=_IS_CIRCULAR[word]))
            markers = []
    if not chromosomes:
        raise LineError(line, f"the genome {brief(name)} has no markers")
    return Genome(name, chromosomes)


def _doubt_counts(source: Source, genomes: list[Genome]) -> None:
    """Some programs write a number before the markers. Among words, it stands out."""
    orders = [each.markers for genome in genomes for each in genome.chromosomes]
    if all(len(markers) > 1 and markers[0].isdecimal() for markers in orders) and not any(
        is_number(marker) for markers in orders for marker in markers[1:]
    ):
        source.doubt(
            f"every chromosome begins with a number, such as {orders[0][0]}, and holds no other; "
            "these were read as markers, so remove them if they are counts"
        )


def marker_words(line: int, text: str) -> list[str]:
    """The markers and the ends of chromosomes on one line."""
    if re.fullmatch(r"[A-Za-z*-]{30,}", text):
        raise LineError(line, "this is a sequence, as in FASTA, and not an order of markers")
    text = text.replace("\N{MINUS SIGN}", "-").replace("\N{EN DASH}", "-").replace(",", " ")
    if text[-1] in _IS_CIRCULAR:
        text = re.sub(r"^[^\s:]++:\s", "", text)  # the label of a whole chromosome
    words = _END.sub(lambda found: found[1] or f" {found[0]} ", text).split()
    for fault, advice in _FAULTS.items():
        for word in filter(fault.search, words):
            raise LineError(line, advice.format(brief(word)))
    return words


GRIMM = Format(
    name="grimm",
    title="GRIMM or UniMoG",
    holds=Holds.GENOMES,
    read=grimm,
    signature=r"(?:#.*+\s++)*+>(?!>)[^\t,\n]*+\n",
)
