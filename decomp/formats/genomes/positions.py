"""Where the genes of one species lie: GFF3, BED, or a gene list of AGORA."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, TypeAlias
from urllib.parse import unquote

from decomp.errors import InputError
from decomp.formats.problems import LineError
from decomp.formats.source.content import Content
from decomp.wording import brief

_STRANDS = {"+": 1, "1": 1, "+1": 1, "-": -1, "-1": -1, ".": 0, "?": 0, "0": 0}
_NAMING = re.compile(
    r"(?:^|;) *+(ID|Parent|Name|Alias|locus_tag|(?:gene|transcript|protein)_id)=([^;]*+)"
)
_GENE_TYPES = re.compile(r"(?i).*(?:gene|RNA|transcript)|CDS|polypeptide|protein")
_TYPE_PREFIX = re.compile(r"(?:gene|transcript|mRNA|rna|CDS|cds|protein)[:-]")
_EXPECTED = (
    "expected GFF3, BED (chromosome, start, end, name, score, strand) or a gene list of AGORA "
    "(chromosome, start, end, strand, name)"
)
_MOST_PARENTS = 4
_SKIPPED = re.compile(r"\s*+#|(?:track|browser) [a-z]++[= ]")
_REWRITTEN = str.maketrans(":,()", "____")  # as OrthoFinder does

Gene: TypeAlias = tuple[str, int, int, int, str]
"""Chromosome, start, end, strand and name. The strand is 1, -1, or 0 if it is not known."""


class Positions(NamedTuple):
    """The places of each ID and alias; and which are circles."""

    genes: dict[str, tuple[Gene, ...]]
    circular: set[str]


def read_positions(content: Content) -> Positions:
    """The first row tells the format, and every other must agree."""
    first = next(_rows(content), (0, [""]))[1]
    is_gff = len(first) >= 8 and first[3].isdecimal() and not first[2].isdecimal()
    positions = _gff(content) if is_gff else _columns(list(_rows(content)))
    if not positions.genes:
        raise InputError(f"holds no gene with a name; {_EXPECTED}")
    return positions


def _rows(content: Content) -> Iterator[tuple[int, list[str]]]:
    for line, text in content.lines():
        if not _SKIPPED.match(text):
            cells = text.rstrip().split("\t") if "\t" in text.strip() else text.split()
            is_plain = " " not in text and '"' not in text
            yield line, cells if is_plain else [cell.strip().strip('"') for cell in cells]
        elif text.strip() == "##FASTA":
            return


def _columns(rows: list[tuple[int, list[str]]]) -> Positions:
    if rows and not any(map(str.isdecimal, rows[0][1][1:3])) and "start" in str(rows[0]).lower():
        del rows[0]  # a header
    is_agora = all(len(cells) > 4 and cells[3] in _STRANDS for _, cells in rows[:3])
    is_agora &= not any(cells[5:6] in (["+"], ["-"]) for _, cells in rows[:3])
    no_score = any(cells[4:5] in (["+"], ["-"], ["-1"]) for _, cells in rows)
    genes: dict[str, tuple[Gene, ...]] = {}
    for line, cells in rows:
        if len(cells) < 4 + is_agora or not cells[3 + is_agora]:
            raise LineError(line, f"{_EXPECTED}, but found {brief(' '.join(cells))}")
        chromosome, start, end, *rest = cells
        strand, name = rest[:2] if is_agora else ([*rest, ".", "."][2 - no_score], rest[0])
        gene = _gene(line, chromosome, start, end, strand, name)
        genes[name] = (*genes.get(name, ())[:1], gene)  # two places show that it is repeated
    return Positions(genes, set())


def _gff(content: Content) -> Positions:
    """A transcript or a protein names the gene at the top of its chain of parents."""
    genes: dict[str, tuple[Gene, ...]] = {}
    parents: dict[str, str] = {}
    aliases, circular, tops = [], set(), set[str]()
    is_gene = cache(_GENE_TYPES.fullmatch)
    for line, cells in _rows(content):
        if len(cells) < 8:
            raise LineError(line, f"GFF3 has nine columns between tabs, but this has {len(cells)}")
        notes = cells[8] if len(cells) > 8 else ""
        if "Is_circular=true" in notes:
            circular.add(unquote(cells[0]))
        if not is_gene(cells[2]):
            continue
        if "=" not in notes and re.match(r'\w++ "', notes):
            raise LineError(line, "this is GTF, which is not read; convert it to GFF3 or BED")
        tags = dict(_NAMING.findall(notes))
        parent = unquote(tags.pop("Parent", "").partition(",")[0].strip())
        if names := [unquote(each.strip()) for each in ",".join(tags.values()).split(",") if each]:
            own = unquote(tags.get("ID", "").strip()) or names[0]
            gene = _gene(line, unquote(cells[0]), cells[3], cells[4], cells[6], own)
            if parent not in ("", own) and not cells[2].endswith("gene"):
                parents[own] = parent
                genes.setdefault(parent, (gene,))  # in case the parent has no line of its own
            else:
                elsewhere = own in tops and (cells[2] == "gene" or genes[own][0][0] != gene[0])
                genes[own] = (*genes[own][:elsewhere], gene) if own in tops else (gene,)
                tops.add(own)
            names += [own[prefix.end() :]] if (prefix := _TYPE_PREFIX.match(own)) else []
            names += [own.translate(_REWRITTEN)] if ":" in own or "(" in own else []
            aliases += [(name, own) for name in names if name != own]
    for name, top in parents.items():
        for _ in range(_MOST_PARENTS):
            top = parents.get(top, top)  # noqa: PLW2901
        genes[name] = genes[top]
    others: dict[str, tuple[Gene, ...]] = {}
    for alias, name in aliases:
        if others.setdefault(alias, genes[name]) != genes[name]:
            others[alias] = (others[alias][0], *genes[name])
    return Positions(others | genes, circular)


def _gene(line: int, chromosome: str, start: str, end: str, strand: str, name: str) -> Gene:
    for place in (start, end):
        if not place.isdecimal() or len(place) > 18:
            raise LineError(line, f"{brief(place)} is no position; {_EXPECTED}")
    if strand not in _STRANDS:
        raise LineError(line, f"{brief(strand)} is no strand; {_EXPECTED}")
    low, high = int(start), int(end)
    return chromosome, min(low, high), max(low, high), _STRANDS[strand], name
