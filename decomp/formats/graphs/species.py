"""The species of the genes in an orthology graph: from a list, or from Proteinortho's comments."""

import csv
import re
from collections.abc import Collection

from decomp.formats.problems import LineError
from decomp.formats.source.content import Content
from decomp.wording import brief

_PROTEINORTHO = re.compile(r"#\s*+file_a\s++file_b\s")


def species_in_comments(content: Content) -> dict[str, str] | None:
    """A comment of two file names gives the species of the two columns in the lines below it."""
    if not _PROTEINORTHO.match(content.head):
        return None
    species: dict[str, str] = {}
    files: list[str] = []
    for line, text in content.lines():
        cells = [cell.strip() for cell in text.lstrip("#").strip().split("\t")]
        if text.startswith("#"):
            files = cells if len(cells) == 2 and cells[0] != "file_a" else files
        elif not files:
            raise LineError(line, "no comment above it names the two species")
        for gene, own in zip(cells, files, strict=False) if text[0] != "#" else ():
            if species.setdefault(gene, own) != own:
                raise LineError(
                    line,
                    f"{brief(gene)} is a gene of both {brief(species[gene])} and {brief(own)}; "
                    "give each gene a name of its own",
                )
    return species


def species_in_list(content: Content, vertices: Collection[str]) -> dict[str, str]:
    """Two columns, the vertex and its group. A header, or a line for no vertex, does no harm."""
    species: dict[str, str] = {}
    for line, text in content.lines():
        cells = next(
            csv.reader(
                [text.strip()],
                delimiter=next((each for each in "\t,;" if each in text), " "),
                skipinitialspace=True,
            )
        )
        vertex, *groups = filter(None, map(str.strip, cells)) if any(cells) else [""]
        if vertex in vertices:
            if len(groups) != 1:
                raise LineError(line, f"expected a vertex and its group, but found {brief(text)}")
            if species.setdefault(vertex, groups[0]) != groups[0]:
                raise LineError(line, f"{brief(vertex)} is in {brief(species[vertex])} already")
    return species
