"""Groups of orthologous genes: a table with a column for each species, or a group on each line."""

import re
from collections.abc import Callable, Collection, Iterator
from itertools import chain
from typing import TypeAlias

from decomp.errors import InputError
from decomp.formats.problems import LineError
from decomp.formats.source.content import Content, split_line
from decomp.wording import brief

_FIRST_COLUMNS = ("", "orthogroup", "orthogroups", "hog")
_NO_SPECIES = ("og", "gene tree parent clade")
_BETWEEN = re.compile(r"[^\s,;\"]++")
_NO_GENE = ("*", "-", "NA")


Group: TypeAlias = tuple[int, str, list[tuple[str, str | None]]]
"""Its line, its name, and each gene with the column that it stands in, if there are columns."""


def read_groups(
    content: Content, species: Collection[str], is_gene: Callable[[str], bool]
) -> list[Group]:
    """A header is told by its first cell, or by naming two of the `species`."""
    lines = [(line, text) for line, text in content.lines() if not text.lstrip().startswith("#")]
    if not lines:
        raise InputError("holds no groups")
    delimiter = "\t" if "\t" in lines[0][1] else max(",;", key=lines[0][1].count)
    header = split_line(*lines[0], delimiter)
    if (header[0].lower() in _FIRST_COLUMNS and not any(map(is_gene, header))) or len(
        {*header[1:]} & {*species}
    ) > 1:
        rows = list(_table(lines[1:], header, delimiter))
    else:
        rows = _lines(lines, is_gene)
    first: dict[str, int] = {}
    for line, name, _ in rows:
        if first.setdefault(name, line) != line:
            raise LineError(line, f"the group {brief(name)} is repeated from line {first[name]}")
    return rows


def _table(lines: list[tuple[int, str]], header: list[str], delimiter: str) -> Iterator[Group]:
    for line, text in lines:
        cells = split_line(line, text, delimiter)
        if any(cells[len(header) :]):
            raise LineError(line, f"the row has {len(cells)} cells, but the header {len(header)}")
        genes: list[tuple[str, str | None]] = [
            (gene, column)
            for column, cell in zip(header[1:], cells[1:], strict=False)
            if column.lower() not in _NO_SPECIES and cell not in _NO_GENE
            for gene in _BETWEEN.findall(cell)
        ]
        if genes and cells != header:
            if not cells[0]:
                raise LineError(line, "the group has no name in the first column")
            yield line, cells[0], genes


def _lines(lines: list[tuple[int, str]], is_gene: Callable[[str], bool]) -> list[Group]:
    """A first word is a name if it ends with a colon, or if no first word is a gene."""
    rows = [(line, words) for line, text in lines if (words := _BETWEEN.findall(text))]
    others = chain.from_iterable(words[1:] for _, words in rows)
    named = not any(is_gene(words[0]) for _, words in rows) and any(map(is_gene, others))
    groups: list[Group] = []
    for number, (line, words) in enumerate(rows, 1):
        name = words.pop(0).removesuffix(":") if named or words[0][-1] == ":" else ""
        groups.append((line, name or str(number), [(gene, None) for gene in words]))
    return groups
