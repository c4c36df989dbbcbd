"""An ancestor in the notations of other tools: GRIMM, and the CARs and sets of ANGES."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from decomp.applications.ancestors.result import AncestralGenome
from decomp.drawing import car
from decomp.errors import InputError
from decomp.inputs.names import Name, Names
from decomp.primitives.kinds import LEAF
from decomp.tree.layout import Layout
from decomp.wording import brief, visible

# What its reader would take for a separator, an end, a comment, a sign, a label or a bracket.
_NOT_IN_GRIMM = r"[\s$@;#,\u2212\u2013]|^[>(\[{|)]|[-+:|]$|(?<!\w)\)$|^[^(]*\)$|\([^)]*$"
_INSEPARABLE = 10_000  # the weight that ANGES gives to the two ends of a marker


def as_grimm(found: AncestralGenome) -> str:
    """A line for each run."""
    lines = [f">{visible(found.genome.name)}"]
    for run in found.genome.chromosomes:
        words = _plain(run.markers, _NOT_IN_GRIMM, "GRIMM")
        lines.append(" ".join([*words, "@" if run.circular else "$"]))
    return "\n".join(lines)


def as_cars(found: AncestralGenome) -> str:
    """The tree of each region, with signed markers and a T for each telomere."""
    regions, living = found._regions, found._evidence.living
    ends, frontier = regions.layout, regions.layout.frontier
    gone = (ends.kinds == LEAF) & (ends.leaves_before[:-1] % 2 == 1)  # the second of each marker
    before = np.append(0, np.cumsum(~gone))
    sizes = before[np.arange(len(ends)) + ends.sizes] - before[:-1]
    places = ends.leaves_before[:-1] // 2
    halved = Layout(*(each[~gone].astype(np.int32) for each in (ends.kinds, sizes, places)))
    telomeres = {
        end
        for run in regions.runs
        for end, marked in zip(
            (run.ends.item(0), run.ends.item(-1) ^ 1), run.telomeres, strict=True
        )
        if marked
    }
    cars = [
        car.Region(halved, before.item(top), (first in telomeres, last in telomeres), closed)
        for top, closed in zip(regions.tops, regions.closed, strict=True)
        for first, last in [ends.leaves(top)[[0, -1]].tolist()]
    ]
    markers = _plain(living.spelled(frontier[::2], regions.tree._names), r"^T$", "the #CAR text")
    return car.render(cars, Names(markers), found.genome.name)


def as_acs(found: AncestralGenome) -> Iterator[str]:
    """Every conserved set, kept or not, and its twin marked T if it has one."""
    evidence = found._evidence
    sets, shares = evidence.sets, evidence.witnesses.shares
    species = _plain([each.name for each in evidence.living.species], r"[:;,|]", "ANGES")
    ends = _ends(_plain(found.tree._names.values, r"\s", "ANGES"))
    plain, twins = sets.weights(shares), sets.weights(shares, twins=True)
    plain[: sets.rows.width // 2] = _INSEPARABLE
    number = 0
    for row in range(sets.rows.count):
        members = " ".join(ends[end] for end in sets.rows.row(row))
        for weights, support, mark in ((plain, sets.support, ""), (twins, sets.at_telomere, " T")):
            if names := ",".join(species[each] for each in np.flatnonzero(support[row])):
                yield f"{number}|{weights.item(row)!r};{names}:{members}{mark}"
                number += 1


def _ends(markers: list[str]) -> list[str]:
    """Those of the number m are 2m - 1 and 2m, as in ANGES; those of a name, its tail and head."""
    if all(re.fullmatch(r"[1-9][0-9]{0,17}", each) for each in markers):
        return [str(2 * int(each) - tail) for each in markers for tail in (1, 0)]
    return [f"{each}_{end}" for each in markers for end in "th"]


def _plain(names: Sequence[Name], unfit: str, notation: str) -> list[str]:
    texts = list(map(visible, names))
    for text in texts:
        if not text or re.search(unfit, text):
            raise InputError(
                f"{notation} has no quotes, so it cannot hold the name {brief(text)}; "
                "write TSV or JSON instead"
            )
    return texts
