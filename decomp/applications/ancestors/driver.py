"""From genomes and a tree to an ancestor: conserved sets, their repair, and a second pass."""

import json
import math
import os
import re
from pathlib import Path
from typing import Any

from decomp.applications.ancestors.circles import cut_at_seams
from decomp.applications.ancestors.evidence import Evidence
from decomp.applications.ancestors.joining import Joining
from decomp.applications.ancestors.living import Living
from decomp.applications.ancestors.regions import Regions
from decomp.applications.ancestors.result import AncestralGenome
from decomp.applications.ancestors.sets import conserved_sets
from decomp.applications.ancestors.species import SpeciesTree
from decomp.applications.clusters.markers import as_genomes
from decomp.errors import InputError
from decomp.inputs.family import SetFamily
from decomp.inputs.genomes import Genome
from decomp.inputs.names import Names
from decomp.pq.repair.driver import BoundedRepair
from decomp.primitives.arrays import as_ints
from decomp.search.clock import Clock
from decomp.search.running import run_attended
from decomp.wording import brief


class Reconstruction:
    """The first stage is done at once. `repair` can then be run for as long as one likes."""

    def __init__(self, genomes: list[Genome], tree: SpeciesTree) -> None:
        self._witnesses = witnesses = tree.witnesses([genome.name for genome in genomes])
        self._living = living = Living.of(
            [genomes[at] for at in witnesses.genomes], witnesses.sides
        )
        lines = cut_at_seams(living.species, witnesses.shares, living.width)
        self._sets = conserved_sets(lines, witnesses.sides, living.width)
        weights = self._sets.weights(witnesses.shares)
        weights[: len(living.markers)] = math.ceil(weights.sum())  # so no marker is ever parted
        rows, ends = Names.positions(len(weights)), Names.positions(living.width)
        self.repair = BoundedRepair(
            SetFamily._of(self._sets.rows, rows, ends, weights), circular=False
        )

    def finish(self) -> AncestralGenome:
        """The second pass, on the best repair so far."""
        repaired, living = self.repair.best(), self._living
        kept = self._sets.rows.take(as_ints(repaired._kept))
        joining = Joining(kept, living.species, self._witnesses)
        joining.join()
        joining.end_regions()
        evidence = Evidence(living, self._witnesses, self._sets, repaired)
        return AncestralGenome(evidence, Regions.of(joining, living.markers))


def ancestral_genome(
    genomes: Any, tree: Any, *, ancestor: Any = None, time_limit: float | None = None
) -> AncestralGenome:
    """The chromosomes of an extinct species, as far as its living relatives show them.

    What lies together in species on two sides of the ancestor probably did so in the ancestor.
    Of such sets, as little weight as possible is dropped so that the rest has an order. Then
    runs are joined that face each other in the living genomes.

    Args:
        genomes: As for `common_intervals`, named like the leaves of the tree. A marker may be
            missing anywhere. Tandem copies count as one, and a marker that lies in several places
            in a species is not used there.
        tree: The species tree in Newick, as text, a path or an open file.
        ancestor: The name of an inner node, or two species below it. By default, the node that
            has ``@`` after its bracket.
        time_limit: Seconds after which to stop the search for what to drop. With None the work is
            fixed, and so is the answer. A terminal shows progress, and Ctrl-C ends the search.

    Raises:
        InputError: The tree has no such ancestor, or fewer than two of its sides have a genome.

    >>> genomes = {"a": [1, -2, 3, 4], "b": [1, 2, -3, 4], "c": [[1, 2, 3], [4]]}
    >>> ancestral_genome(genomes, "((a,b)@,c);").genome.chromosomes
    (Chromosome(markers=(1, 2, 3, 4), circular=False),)
    """
    clock = Clock.of(time_limit)
    species = SpeciesTree.parse(_newick(tree), ancestor)
    reconstruction = Reconstruction(as_genomes(genomes, circular=False), species)
    run_attended(reconstruction.repair, clock, "dropping")
    return reconstruction.finish()


def is_newick(text: str) -> bool:
    """Whether `text` is a tree itself, and not the name of a file."""
    return bool(re.match(r"[\s\ufeff]*+(?:\[[^]]*+\]\s*+)*+\(", text)) and not os.path.isfile(text)


def _newick(tree: Any) -> str:
    if isinstance(tree, str) and is_newick(tree):
        return tree.lstrip("\ufeff")
    if not isinstance(tree, str | os.PathLike) and not hasattr(tree, "read"):
        raise InputError(f"expected a tree in Newick, as text or a file, but got {brief(tree)}")
    try:
        data = tree.read() if hasattr(tree, "read") else Path(tree).read_bytes()
        text: str = data if isinstance(data, str) else data.decode(json.detect_encoding(data))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", "it is not plain text in Unicode")
        raise InputError(f"cannot read the tree {brief(str(tree))}: {cause}") from None
    return text.lstrip("\ufeff")
