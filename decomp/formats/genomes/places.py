"""Genes and their places, as every kind of position file gives them."""

import re
from collections.abc import Iterable
from typing import NamedTuple, Protocol

from decomp.formats.problems import LineError
from decomp.wording import brief

STRANDS = {"+": 1, "1": 1, "+1": 1, "-": -1, "-1": -1, ".": 0, "?": 0, "0": 0, "": 0}
EXPECTED = (
    "expected GFF3, BED (chromosome, start, end, name, score, strand), GTF, a table of BUSCO, "
    "or the genes as MCScanX, WGDI or AGORA list them"
)
_AS_FLOAT = re.compile(r"[0-9]{1,18}(?:\.[0-9]{0,18})?(?:[eE]\+?[01]?[0-9])?")  # as R writes them


class Gene(NamedTuple):
    """The strand is 1, -1, or 0 if it is not known."""

    chromosome: str
    start: int
    end: int
    strand: int
    name: str


class Positions(Protocol):
    """The genes of one species. Each has some IDs, and may have nicknames that others share."""

    circular: set[str]

    def genes(self) -> Iterable[Gene]:
        """All of them."""

    def names(self) -> Iterable[str]:
        """Every ID and nickname."""

    def with_id(self, name: str) -> list[Gene]:
        """Several, if one protein is made at several places."""

    def with_nickname(self, name: str) -> list[Gene]:
        """Several, if the name does not tell which is meant."""


def is_position(cell: str) -> bool:
    """Whether `cell` is a whole number, as in ``250000``, ``250000.0`` or ``2.5e+05``."""
    if cell.isdecimal():
        return len(cell) <= 18
    return bool(_AS_FLOAT.fullmatch(cell)) and float(cell).is_integer()


def gene_at(line: int, chromosome: str, start: str, end: str, strand: str, name: str) -> Gene:
    """From the cells of one line."""
    one, other = _position(line, start), _position(line, end)
    if strand not in STRANDS:
        raise LineError(line, f"{brief(strand)} is no strand; {EXPECTED}")
    if not chromosome:
        raise LineError(line, f"the gene {brief(name)} has no chromosome")
    return Gene(chromosome, min(one, other), max(one, other), STRANDS[strand], name)


def _position(line: int, cell: str) -> int:
    if not is_position(cell):
        raise LineError(line, f"{brief(cell)} is no position; {EXPECTED}")
    return int(cell) if cell.isdecimal() else int(float(cell))
