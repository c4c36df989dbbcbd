"""The answer of `ancestral_genome`."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from decomp.applications.ancestors.evidence import ConservedSet, Evidence
from decomp.applications.ancestors.regions import Regions
from decomp.drawing.painting import Bar, painting
from decomp.errors import InputError
from decomp.inputs.frozen import ByName
from decomp.inputs.genomes import Chromosome, Genome
from decomp.inputs.names import Name
from decomp.pickles import stored
from decomp.pq.tree import PQTree
from decomp.tree.documents import as_json, document, storable
from decomp.wording import brief, counted, listed, visible


@stored
@attrs.frozen(eq=False, repr=False)
class AncestralGenome:
    """The answer of `ancestral_genome`. Every marker is in `genome` or in `left_out`."""

    _evidence: Evidence
    _regions: Regions

    @cached_property
    def genome(self) -> Genome:
        """Each chromosome is a signed run in fixed order, region by region, the largest first."""
        spelled = self._evidence.living.spelled
        runs = (Chromosome(spelled(run.ends), circular=run.circular) for run in self._regions.runs)
        return Genome(self._evidence.witnesses.ancestor, runs)

    @property
    def regions(self) -> tuple[int, ...]:
        """For each run its region, counted from 0. The runs of one region share a chromosome."""
        return tuple(run.region for run in self._regions.runs)

    @property
    def circular_regions(self) -> tuple[int, ...]:
        """The regions that are circles. A run is one only if it fills its region."""
        return tuple(np.flatnonzero(self._regions.closed).tolist())

    @property
    def telomeres(self) -> tuple[tuple[bool, bool], ...]:
        """For each run, whether it begins and whether it ends at the end of a chromosome."""
        return tuple(run.telomeres for run in self._regions.runs)

    @property
    def tree(self) -> PQTree:
        """The orders of the unsigned markers that remain open. It is circular for one circle."""
        return self._regions.tree

    @cached_property
    def dropped(self) -> tuple[ConservedSet, ...]:
        """The sets that had to go, the heaviest first."""
        rows = self._evidence.repaired._dropped.tolist()
        return tuple(sorted(map(self._evidence.view, rows), key=lambda each: -each.weight))

    @property
    def dropped_weight(self) -> float:
        """Their total weight."""
        return self._evidence.repaired.dropped_weight

    @property
    def lower_bound(self) -> float:
        """A weight that every answer must drop."""
        return self._evidence.repaired.lower_bound

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no answer drops less weight."""
        return self._evidence.repaired.optimal

    @property
    def left_out(self) -> Mapping[Name, str]:
        """Each marker that could not be placed, and why."""
        return ByName(self._evidence.living.left_out)

    def to_svg(self, *, paint: Name = None) -> str:
        """The regions, painted by the chromosomes of a species: by default the closest.

        Raises:
            InputError: No genome that was used has the name `paint`.
        """
        living, witnesses = self._evidence.living, self._evidence.witnesses
        names = [each.name for each in living.species]
        if paint is not None and paint not in names:
            raise InputError(f"there is no species {brief(paint)} to paint by; use {listed(names)}")
        species = living.species[witnesses.shares.argmax() if paint is None else names.index(paint)]
        homes = np.full(living.width, -1, np.int32)
        homes[species.ends] = species.chromosomes
        bars = [Bar(closed, []) for closed in self._regions.closed]
        for run, shown in zip(self._regions.runs, self.genome.chromosomes, strict=True):
            bars[run.region].add(shown.markers, homes[run.ends], run.telomeres)
        labels = [place if each is None else each for place, each in enumerate(species.labels, 1)]
        title = f"{witnesses.ancestor}, painted by the chromosomes of {visible(species.name)}"
        return painting(bars, labels, title)

    def to_json(self) -> str:
        """The answer as the JSON that ``decomp ancestor`` writes.

        Raises:
            InputError: A name is none of text, number, bool, None or a tuple of those.
        """
        return ancestor_json(self, [each.conflicts for each in self.dropped])

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, AncestralGenome) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.genome)

    def _key(self) -> tuple[object, ...]:
        return self.genome, self.telomeres, self.tree, self.dropped, self.lower_bound, self.left_out

    def __repr__(self) -> str:
        return (
            f"<AncestralGenome: {counted(len(self._evidence.living.markers), 'marker')} in "
            f"{counted(len(self._regions.runs), 'run')} and "
            f"{counted(len(self._regions.tops), 'region')}; "
            f"{counted(len(self._evidence.repaired._dropped), 'set')} dropped>"
        )


def has_strands(found: AncestralGenome) -> bool:
    """Whether the genomes had signs."""
    return found._evidence.living.signed


def species_account(found: AncestralGenome) -> list[dict[str, Any]]:
    """For each species: its side and share, the markers used, and the copies that were not."""
    witnesses = found._evidence.witnesses
    return [
        {
            "name": each.name,
            "side": side,
            "share": share,
            "markers": len(each.ends) // 2,
            "tandem_copies": each.tandem,
            "repeated": each.repeated,
        }
        for each, side, share in zip(
            found._evidence.living.species,
            witnesses.sides.tolist(),
            witnesses.shares.tolist(),
            strict=True,
        )
    ]


def ancestor_json(found: AncestralGenome, conflicts: Sequence[Sequence[ConservedSet]]) -> str:
    """The document, with the `conflicts` of the first dropped sets and null for any others."""
    kept: dict[ConservedSet, int] = {}
    blamed: list[Any] = [[kept.setdefault(each, len(kept)) for each in some] for some in conflicts]
    blamed += [None] * (len(found.dropped) - len(blamed))
    species = species_account(found)
    storable((each["name"], *each["repeated"]) for each in species)
    fields = document(
        "ancestral-genome",
        name=found.genome.name,
        runs=[
            {"markers": run.markers, "circular": run.circular, "region": region, "telomeres": ends}
            for run, region, ends in zip(
                found.genome.chromosomes, found.regions, found.telomeres, strict=True
            )
        ],
        circular_regions=found.circular_regions,
        dropped=[
            each._fields() | {"conflicts": some}
            for each, some in zip(found.dropped, blamed, strict=True)
        ],
        conflicting=[each._fields() for each in kept],
        dropped_weight=found.dropped_weight,
        lower_bound=found.lower_bound,
        optimal=found.optimal,
        left_out=storable(found.left_out.items()),
        species=species,
        tree=found.tree._document(),  # which checks the names of the markers
    )
    return as_json(fields)
