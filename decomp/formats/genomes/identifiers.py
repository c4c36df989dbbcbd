"""One rule by which the IDs in groups meet those in the positions, whatever the formats.

An ID that is not there as it is gets shorter step by step, and so does each name in the positions::

    cow|transcript:AT1G01.1.p   transcript_AT1G01.1.p   AT1G01.1.p   AT1G01.1   AT1G01

The longest form that both have is the match.
"""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from decomp.formats.genomes.places import Gene, Positions

_REWRITTEN = str.maketrans(":,;()", "_____")  # as OrthoFinder does
_STEPS = [
    (re.compile(pattern), rest)
    for pattern, rest in (
        (r"^(?i:gene|transcript|m?rna|cds|protein)[-_](?=.)", ""),  # the type of the feature
        (r"(?<=.)(?:[-_.](?i:p|pep|protein|cds)|[-.]p[0-9])$", ""),  # a protein's suffix
        (r"-P(?=[A-Z]{1,2}$)", "-R"),  # a protein for its transcript, as in FlyBase
        (r"([-_])P(?=[0-9]{1,3}$)", r"\1T"),  # and as in maize
        (r"(?<=.)(?:-R[A-Z]{1,2}|[-_.][Tt][0-9]{1,3}|-mRNA-[0-9]++)$", ""),  # a transcript's suffix
        (r"(?<=.)\.[0-9]{1,2}$", ""),  # a version
    )
]


class Match(NamedTuple):
    """Several `genes` are copies if the match is `sure`, and otherwise only candidates."""

    genes: list[Gene]
    sure: bool


class Finder:
    """Looks IDs up among the genes of one species."""

    def __init__(self, positions: Positions) -> None:
        self.positions = positions

    def exactly(self, name: str) -> Match | None:
        """By an ID, or else by a nickname."""
        if genes := self.positions.with_id(name):
            return Match(genes, sure=True)
        genes = self.positions.with_nickname(name)
        return Match(genes, sure=len(genes) == 1) if genes else None

    def loosely(self, name: str) -> Match | None:
        """By a shorter form. It is sure if the names that have this form all mean the same."""
        for form in _forms(name):
            if form in self._by_form:
                matches = [*filter(None, map(self.exactly, self._by_form[form][1]))]
                genes = [*dict.fromkeys(gene for each in matches for gene in each.genes)]
                return Match(
                    genes, any(each.sure and len(each.genes) == len(genes) for each in matches)
                )
        return None

    @cached_property
    def _by_form(self) -> dict[str, tuple[int, list[str]]]:
        """The names that reach each form in the fewest steps."""
        found: dict[str, tuple[int, list[str]]] = {}
        for name in self.positions.names():
            rest = name.partition("|")[2]  # after a species or a database
            for steps, form in enumerate(chain(_forms(name), _forms(rest) if rest else ())):
                if form not in found or steps < found[form][0]:
                    found[form] = steps, [name]
                elif steps == found[form][0]:
                    found[form][1].append(name)
        return found


def _forms(name: str) -> Iterator[str]:
    yield (name := name.translate(_REWRITTEN))
    for pattern, rest in _STEPS:
        if pattern.search(name):
            yield (name := pattern.sub(rest, name, count=1))
