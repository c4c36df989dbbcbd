"""Genomes whose markers are orthogroups: each gene of a group is looked up among the positions."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import TypeAlias

from decomp.errors import InputError
from decomp.formats.genomes.coordinates import Places, genome_at
from decomp.formats.genomes.orthogroups import Group, read_groups
from decomp.formats.genomes.positions import Gene, Positions
from decomp.formats.problems import LineError
from decomp.formats.source.content import Content
from decomp.inputs.genomes import Genome, signed
from decomp.inputs.names import Name
from decomp.wording import brief, counted, listed

Species: TypeAlias = dict[Name, Positions]
_Placed: TypeAlias = dict[Gene, str | None]  # the group of each gene; None if it is in several


def gene_orders(content: Content, species: Species, doubt: Callable[[str], None]) -> list[Genome]:
    """Genes that are in no group are left out. All else that is left out goes to `doubt`."""
    groups = read_groups(content, [*map(str, species)], lambda gene: bool(_find(gene, species)))
    columns = _columns(groups, species, doubt)
    placed: dict[Name, _Placed] = {name: {} for name in species}
    unmatched = []
    for line, group, members in groups:
        for member, column in members:
            found = _find(member, columns[column], in_column=column is not None)
            if columns[column] and not found:
                unmatched.append(member)
            if len(found) > 1:
                raise LineError(
                    line,
                    f"{listed([*found])} each have a gene {brief(member)}; write it as "
                    "species|gene, or give a table with a column for each species",
                )
            for name, genes in found.items():
                for gene in genes:
                    if placed[name].setdefault(gene, group) != group:
                        placed[name][gene] = None
    for name in (name for name, genes in placed.items() if not genes):
        raise InputError(
            f"no group has a gene of {brief(name)}, whose positions name "
            f"{listed(sorted(species[name].genes), most=5)}; the IDs that match nothing are "
            f"{listed(unmatched, most=5)}"
        )
    for text in _doubts([each for genes in placed.values() for each in genes.items()], unmatched):
        doubt(text)
    return [_genome(name, genes, species[name].circular) for name, genes in placed.items()]


def _find(gene: str, among: Species, *, in_column: bool = False) -> dict[Name, tuple[Gene, ...]]:
    """Look for an ID as it is, then after its ``species|``, then without its version."""
    if found := _holders(gene, among):
        return found
    if "|" in gene:
        prefix, _, gene = gene.partition("|")
        among = {name: own for name, own in among.items() if in_column or str(name) == prefix}
    return _holders(gene, among) or _holders(re.sub(r"\.[0-9]{1,2}$", "", gene), among)


def _holders(gene: str, among: Species) -> dict[Name, tuple[Gene, ...]]:
    return {name: at for name, (genes, _) in among.items() if (at := genes.get(gene))}


def _columns(
    groups: list[Group], species: Species, doubt: Callable[[str], None]
) -> dict[str | None, Species]:
    """Where to look for the genes of each column. Its name may go on after a dot, as a file's."""
    columns = [
        *dict.fromkeys(each for *_, members in groups for _, each in members if each is not None)
    ]
    found: dict[str | None, Species] = {None: species, **{column: {} for column in columns}}
    for name in species if columns else ():
        own = str(name).replace(" ", "_")
        alike = [each for each in columns if f"{each.replace(' ', '_')}.".startswith(f"{own}.")]
        if len(alike := [str(name)] if str(name) in columns else alike) != 1:
            raise InputError(
                f"has no column with genes for {brief(name)}, but for {listed(columns, most=20)}"
            )
        found[alike[0]] = {name: species[name]}
    if others := [each for each in columns if not found[each]]:
        doubt(f"left out {listed(others, most=20)}, for which no positions were given")
    return found


def _doubts(placed: list[tuple[Gene, str | None]], unmatched: list[str]) -> Iterator[str]:
    if unmatched:
        yield f"left out {counted(len(unmatched), 'gene')} without a position: {listed(unmatched)}"
    if torn := [gene[-1] for gene, group in placed if group is None]:
        yield f"left out {counted(len(torn), 'gene')} in more than one group: {listed(torn)}"
    unknown = [name for (*_, strand, name), _ in placed if not strand]
    if 0 < len(unknown) < len(placed):
        yield f"put {counted(len(unknown), 'gene')} without a strand on plus: {listed(unknown)}"


def _genome(name: Name, genes: _Placed, circular: set[str]) -> Genome:
    places: Places = defaultdict(list)
    for (chromosome, start, end, strand, _), group in genes.items():
        if group is not None:
            places[chromosome].append((start, end, signed(group, strand < 0)))
    return genome_at(name, places, circular)
