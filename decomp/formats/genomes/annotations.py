"""GFF3 and GTF, where a gene has transcripts and those have products: coding sequences or proteins.

A name of any of these stands for the gene, so isoforms are one gene. The exceptions are the
"pathological cases" of the GFF3 specification: an operon is no gene, and the products of a
polycistronic transcript are genes of their own.
"""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from enum import IntEnum
from functools import cache
from urllib.parse import unquote

import attrs

from decomp.formats.genomes.places import Gene, gene_at
from decomp.formats.problems import LineError
from decomp.wording import counted, listed


class _Level(IntEnum):
    """What a feature is."""

    REGION = 0  # such as an operon
    GENE = 1
    TRANSCRIPT = 2
    PRODUCT = 3


_TYPES = {  # by the names and the accessions of the Sequence Ontology
    _Level.REGION: r".*(?:operon|region|contig|cluster)|chromosome|scaffold|SO:0000(?:178|001|340)",
    _Level.GENE: r".*gene|SO:000(?:0704|0336|1217|1263)",
    _Level.TRANSCRIPT: r".*(?:RNA|transcript|gene_segment)|SO:0000(?:234|673|185|655|252|253|516)",
    _Level.PRODUCT: r"CDS|polypeptide|protein|SO:0000(?:316|104)",
}
_IDS = ("ID", "locus_tag", "gene_id", "transcript_id", "protein_id", "protein_source_id")
_GFF_TAG = re.compile(
    rf"(?:^|;) *+({'|'.join(_IDS)}|Name|Alias|Parent|Derives_from)= *+([^;, ][^;]*+)"
)
_GTF_TAG = re.compile(r'(?:^|;) *+(\w++) ++"?([^";]++)')
_TRANSCRIPT = re.compile(r'transcript_id "([^"]++)')
_IS_GTF = re.compile(r'\w++ ++(?:"|[^\s=;]++ *+(?:;|$))')
_BY_PRODIGAL = re.compile(r"[0-9]++(_[0-9]++)")


@attrs.define(eq=False)
class _Feature:
    """All the lines that share an ID. Its `gene` has the place of the first, and its own name."""

    gene: Gene
    level: _Level
    parent: str
    end: int


class Annotation:
    """The `Positions` of a file in GFF3 or GTF."""

    def __init__(self, rows: Iterable[tuple[int, list[str]]], doubt: Callable[[str], None]) -> None:
        self.circular: set[str] = set()
        self._features: dict[str, _Feature] = {}
        self._ids: dict[str, list[_Feature]] = defaultdict(list)
        self._nicknames: dict[str, list[_Feature]] = defaultdict(list)
        self._scattered: dict[str, None] = {}
        self._spanned: set[tuple[str, str]] = set()  # the transcripts of GTF that have a line
        for line, cells in rows:
            if len(cells) < 8:
                raise LineError(
                    line, f"GFF3 has nine columns between tabs, but this has {len(cells)}"
                )
            notes = " ".join(cells[8:])
            if "Is_circular=true" in notes:
                self.circular.add(unquote(cells[0]))
            if _IS_GTF.match(notes):
                self._add_gtf(line, cells, notes)
            elif (level := _level(cells[2])) is not None:
                self._add_gff(line, cells, notes, level)
        for orphan in [each for each in self._features.values() if each.parent]:
            if (name := orphan.parent) not in self._features:  # a parent needs no line
                self._add(name, orphan.gene._replace(name=name), _Level.GENE, "", [name], [])
        self._cistrons = _cistrons(self._features.values())
        if self._scattered:
            doubt(
                f"has {counted(len(self._scattered), 'ID')} on several sequences; lines that share "
                f"an ID are one gene, and it was put on the first: {listed([*self._scattered])}"
            )

    def genes(self) -> Iterable[Gene]:
        """Each goes by its first nickname, if it has one."""
        names = {each: name for name, some in reversed(self._nicknames.items()) for each in some}
        features = [each for each in self._features.values() if each.level is not _Level.REGION]
        tops = dict.fromkeys(map(self._top, features))
        return (each.gene._replace(name=names.get(each, each.gene.name)) for each in tops)

    def names(self) -> Iterable[str]:
        """Every ID and nickname."""
        return *self._ids, *self._nicknames

    def with_id(self, name: str) -> list[Gene]:
        """By ``ID``, ``locus_tag``, ``protein_id`` and their like."""
        return self._genes(self._ids[name]) if name in self._ids else []

    def with_nickname(self, name: str) -> list[Gene]:
        """By ``Name`` or ``Alias``."""
        return self._genes(self._nicknames[name]) if name in self._nicknames else []

    def _add_gff(self, line: int, cells: list[str], notes: str, level: _Level) -> None:
        tags = dict(_GFF_TAG.findall(notes))
        ids, nicknames = _values(tags, _IDS), _values(tags, ("Name", "Alias"))
        chromosome, key = unquote(cells[0]), ids[0] if "ID" in tags else ""
        parent = [*_values(tags, ("Derives_from", "Parent")), ""][0]
        if not (name := [*ids, *nicknames, parent][0]):
            return
        parent *= parent not in (key, chromosome) and level > _Level.GENE
        gene = gene_at(line, chromosome, cells[3], cells[4], cells[6], name)
        if numbered := _BY_PRODIGAL.fullmatch(key):  # whose proteins go by the contig's name
            nicknames.append(key)
            key = ids[0] = chromosome + numbered[1]
        if not key:  # the exons of one product may have a line each, and no ID
            is_one = {"locus_tag", "gene_id", "transcript_id", "Parent"} & tags.keys()
            key = f"\t{chromosome}{level}{tags}" if is_one else f"\t{line}"
        known = self._features.get(key)
        if known and known.level is level is _Level.PRODUCT and known.parent != parent:
            key = f"{key}\t{parent}"  # one protein, made by two genes
        elif known and known.gene.chromosome != chromosome and level and "part=" not in notes:
            self._scattered[key] = None
        self._add(key, gene, level, parent, ids, nicknames)

    def _add_gtf(self, line: int, cells: list[str], notes: str) -> None:
        """Any line may be the first of its gene and transcript, since those need no line."""
        if cells[2] == "exon":  # most lines are, and few of those say anything new
            if (found := _TRANSCRIPT.search(notes)) and (cells[0], found[1]) in self._spanned:
                return
        elif _level(cells[2]) in (None, _Level.REGION):
            return
        tags = {tag: value.strip() for tag, value in _GTF_TAG.findall(notes)}
        names = [tags[tag] for tag in _IDS if tags.get(tag)]
        if not (name := tags.get("gene_id") or tags.get("transcript_id")):
            return
        gene = gene_at(line, cells[0], cells[3], cells[4], cells[6], name)
        nicknames = [tags[tag] for tag in ("gene_name", "gene") if tag in tags]
        self._add(f"{cells[0]}\t{cells[6]}{name}", gene, _Level.GENE, "", names, nicknames)
        if _level(cells[2]) is _Level.TRANSCRIPT:
            self._spanned.add((cells[0], tags.get("transcript_id", "")))

    def _add(
        self, key: str, gene: Gene, level: _Level, parent: str, ids: list[str], nicknames: list[str]
    ) -> None:
        if feature := self._features.get(key):
            if gene.chromosome == feature.gene.chromosome and level == feature.level:
                feature.end = max(feature.end, gene.end)
                if gene.start < feature.gene.start:
                    feature.gene = feature.gene._replace(start=gene.start)
        else:
            feature = self._features[key] = _Feature(gene, level, parent, gene.end)
        for names, index in (ids, self._ids), (nicknames, self._nicknames):
            for name in names if level is not _Level.REGION else ():
                if not (bearers := index[name]) or bearers[-1] is not feature:
                    bearers.append(feature)

    def _genes(self, features: Iterable[_Feature]) -> list[Gene]:
        """Several parts of one gene that share a name stand for all of it."""
        found: dict[_Feature, _Feature] = {}
        for feature in features:
            top = self._top(feature)
            is_alone = found.get(top, feature) is feature
            found[top] = feature if is_alone and feature in self._cistrons else top
        return [each.gene for each in found.values()]

    def _top(self, feature: _Feature) -> _Feature:
        """The gene of a feature."""
        for _ in range(2 * len(_Level)):  # a cycle of parents must end too
            if not feature.parent or self._features[feature.parent].level is _Level.REGION:
                break
            feature = self._features[feature.parent]
        return feature


def _cistrons(features: Iterable[_Feature]) -> set[_Feature]:
    """The products whose parent has others too, none of which reaches their middle."""
    siblings = defaultdict(list)
    for each in features:
        if each.level is _Level.PRODUCT and each.parent:
            siblings[each.parent].append(each)
    found = set()
    for some in (some for some in siblings.values() if len(some) > 1):
        some.sort(key=lambda each: each.gene.start)
        reached, nexts = -1, [*(each.gene.start for each in some[1:]), math.inf]
        for each, following in zip(some, nexts, strict=True):
            if reached < (each.gene.start + each.end) / 2 < following:
                found.add(each)
            reached = max(reached, each.end)
    return found


@cache
def _level(kind: str) -> _Level | None:
    return next((level for level, names in _TYPES.items() if re.fullmatch(names, kind, re.I)), None)


def _values(tags: dict[str, str], keys: tuple[str, ...]) -> list[str]:
    """An attribute may list several, but a comma in an ID is taken as part of it."""
    found = []
    for key in keys:
        if value := tags.get(key):
            if "," in value and keys is not _IDS:
                found += [unquote(each.strip()) for each in value.split(",") if each.strip()]
            else:
                found.append(unquote(value.rstrip()) if "%" in value else value.rstrip())
    return found
