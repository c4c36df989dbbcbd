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
_ACCESSION = re.compile(r"[A-Z][A-Z0-9_]*[0-9]{5}")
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
    """Several `genes` are copies if the match is `sure`, and otherwise only candidates.

    It is `renumbered` if both names lost a number that may count genes, as in F56.1 and F56.2.
    """

    genes: list[Gene]
    sure: bool
    renumbered: bool = False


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
        """By a shorter form. It is sure if the names that have this form mean one gene."""
        for form in filter(self._by_form.__contains__, _forms(name)):
            names = self._by_form[form][1]
            matches = [*filter(None, map(self.exactly, names))]
            genes = [*dict.fromkeys(gene for each in matches for gene in each.genes)]
            if all(_overlap(genes[0], other) for other in genes):  # isoforms, each on a line
                return Match(genes[:1], sure=True, renumbered=_is_renumbered(form, name, names[0]))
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


def _overlap(one: Gene, other: Gene) -> bool:
    shared = min(one.end, other.end) - max(one.start, other.start)
    return one is other or (one.chromosome == other.chromosome and shared > 0)


def _is_renumbered(form: str, *names: str) -> bool:
    numbered = all(re.fullmatch(rf"{re.escape(form)}\.[0-9]++", name) for name in names)
    return numbered and not _ACCESSION.fullmatch(form)


def _forms(name: str) -> Iterator[str]:
    yield (name := name.translate(_REWRITTEN))
    for pattern, rest in _STEPS:
        if pattern.search(name):
            yield (name := pattern.sub(rest, name, count=1))
