"""The species of the genes in an orthology graph: from a list, or from Proteinortho's comments."""

import re
from collections.abc import Collection

from decomp.formats.cells.values import MISSING_WORDS
from decomp.formats.problems import LineError
from decomp.formats.source.content import Content, split_line
from decomp.wording import brief

_PROTEINORTHO = re.compile(r"(?:#.*+\s++)*?#\s*+file_a\s++file_b\s")
_EXTENSIONS = re.compile(r"(?i)\.(?:proteinortho|blast|poff)-graph(?:\.\w++)*+$")
_UNKNOWN = ("", "-", *MISSING_WORDS)


def species_in_comments(content: Content) -> dict[str, str] | None:
    """A comment of two file names gives the species of the two columns in the lines below it."""
    if not _PROTEINORTHO.match(content.head) and not _EXTENSIONS.search(content.name):
        return None
    species: dict[str, str] = {}
    files: list[str] = []
    for line, text in content.lines():
        cells = _cells(line, text.removeprefix("#"), "\t")
        if text.startswith("#"):
            files = cells if len(cells) == 2 and cells[0] != "file_a" else files
            continue
        if not files:
            raise LineError(line, "no comment above it names the two species; add --no-groups")
        for gene, own in zip(cells, files, strict=False):
            if species.setdefault(gene, own) != own:
                raise LineError(
                    line,
                    f"{brief(gene)} is a gene of both {brief(species[gene])} and {brief(own)}; "
                    "give each gene a name of its own",
                )
    return species


def species_in_list(content: Content, vertices: Collection[str]) -> dict[str, str | None]:
    """Two columns, the vertex and its group. A header, or a line for no vertex, does no harm."""
    species: dict[str, str | None] = {}
    for line, text in content.lines():
        vertex, group, *more = [*(_cells(line, text, "\t,;") or [""]), ""]
        if vertex in vertices:
            own = None if group in _UNKNOWN else group
            if any(more):
                raise LineError(line, f"expected a vertex and its group, but found {brief(text)}")
            if species.setdefault(vertex, own) != own:
                raise LineError(line, f"{brief(vertex)} is in {brief(species[vertex])} already")
    return species


def _cells(line: int, text: str, delimiters: str) -> list[str]:
    """Those that are not blank, between the first of `delimiters` that occurs or else spaces."""
    delimiter = next((each for each in delimiters if each in text), " ")
    return list(filter(None, split_line(line, text.strip(), delimiter)))
