"""The species tree as the ancestor sees it: on which side each species lies, and its share."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import fmean

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.errors import InputError, warn
from decomp.inputs.genomes import matched_species
from decomp.inputs.names import Name
from decomp.pickles import stored
from decomp.primitives.arrays import IntArray
from decomp.tree.parsing import Nodes, read_newick
from decomp.wording import brief, counted, listed, option

PARTNERS = 4
"""How many species of a smaller side each one is compared with, so that the pairs stay linear."""

_SHORTEST_TIP = 0.01  # of the mean length; a leaf at distance 0 would leave the others no share
_SUPPORT = re.compile(r"(?:-?[\d.]++(?:[eE][-+]?\d++)?%?|/)*+")  # as in 98, 1e-05 or 80.5/99


@stored
@attrs.frozen(eq=False)
class Witnesses:
    """The genomes that the tree has, and the name of the ancestor.

    Attributes:
        genomes: Their positions among those given.
        sides: For each, the ancestor's branch that leads to it, numbered from 0.
        shares: See branches as resistors, ground the leaves, and feed a unit current in at the
            ancestor. A share is what leaves through that species.
    """

    ancestor: str
    genomes: list[int]
    sides: IntArray
    shares: NDArray[np.float64]

    def pairs(self) -> Iterator[tuple[int, int]]:
        """The species to compare: any two on different sides, but no more than `PARTNERS` each."""
        sides = [np.flatnonzero(self.sides == side).tolist() for side in np.unique(self.sides)]
        for few, many in combinations(sorted(sides, key=len), 2):
            turns = min(PARTNERS, len(few))
            for place, one in enumerate(many):
                for turn in range(turns):
                    yield one, few[(place + turn * len(few) // turns) % len(few)]


@attrs.frozen(eq=False)
class SpeciesTree:
    """Nodes in preorder, each with the length of the branch above it, and one the ancestor."""

    parents: list[int]
    lengths: list[float]
    leaves: dict[str, int]
    ancestor: int
    name: str

    @classmethod
    def parse(cls, newick: str, ancestor: object) -> "SpeciesTree":
        """The `ancestor` is a label, two species or more, or None for the node marked ``@``."""
        nodes = Nodes(newick)
        read_newick(nodes, underscore="_")
        nodes.check_closed()
        if len(nodes.parents) < 2:
            raise InputError("expected a species tree in Newick, such as ((a,b)@,c);")
        leaves = {name: node for name, (node, _) in nodes.leaves.items()}
        labels = {node: text.strip("@") for node, (_, text) in nodes.labels.items()}
        if ancestor is None:
            node = _marked(nodes)
        elif isinstance(ancestor, str | int):
            node = _labelled(labels, leaves, str(ancestor))
        else:
            node = _above(nodes.parents, leaves, ancestor)
        name = labels.get(node, "")
        is_support = str(ancestor) != name and _SUPPORT.fullmatch(name)
        lengths = _lengths(nodes, set(leaves.values()))
        return cls(nodes.parents, lengths, leaves, node, "ancestor" if is_support else name)

    def witnesses(self, names: Sequence[Name]) -> Witnesses:
        """Match the `names` of the genomes with the leaves, and warn of those left over."""
        found = _find(self.leaves, names)
        for leaf, times in Counter(found).items():
            if times > 1 and leaf is not None:
                name = names[found.index(leaf)]
                raise InputError(f"{times} genomes are named {brief(name)}; rename or remove one")
        genomes = [place for place, leaf in enumerate(found) if leaf is not None]
        tips = [leaf for leaf in found if leaf is not None]
        strays = _strays(
            [name for name, leaf in zip(names, found, strict=True) if leaf is None],
            sorted(self.leaves.keys() - {*map(self._names.get, tips)}),
        )
        branches, shares = self._currents(tips)
        if len(set(branches)) < 2:
            raise InputError(
                "the ancestor needs genomes on two of its branches, but has them on "
                f"{len(set(branches))}{strays and f'; {strays}'}"
            )
        if strays:
            warn(f"{strays}; these were left out")
        sides = np.unique(branches, return_inverse=True)[1].astype(np.int32)
        return Witnesses(self.name, genomes, sides, np.array(shares))

    @property
    def _names(self) -> dict[int, str]:
        return {node: name for name, node in self.leaves.items()}

    def _currents(self, tips: list[int]) -> tuple[list[int], list[float]]:
        """For each of the `tips`, the ancestor's neighbour on the way there, and its share."""
        outwards, towards, lengths = self._rerooted()
        conductance = [0.0] * len(towards)  # from a node to the ground, away from the ancestor
        through = conductance.copy()  # the same with its branch
        grounded = set(tips)
        for node in reversed(outwards):
            if node in grounded:
                through[node] = 1 / lengths[node]
            elif conductance[node]:
                through[node] = 1 / (lengths[node] + 1 / conductance[node])
            conductance[towards[node]] += through[node]
        current, branch = [1.0] * len(towards), list(range(len(towards)))
        for node in outwards:
            if through[node]:
                current[node] = current[towards[node]] * through[node] / conductance[towards[node]]
            if towards[node] != self.ancestor:
                branch[node] = branch[towards[node]]
        return [branch[tip] for tip in tips], [current[tip] for tip in tips]

    def _rerooted(self) -> tuple[list[int], list[int], list[float]]:
        """The other nodes, nearer ones first; and the next node and the length, back from each."""
        towards, lengths, path = self.parents.copy(), self.lengths.copy(), [self.ancestor]
        while (parent := self.parents[path[-1]]) >= 0:
            towards[parent], lengths[parent] = path[-1], self.lengths[path[-1]]
            path.append(parent)
        return [*path[1:], *sorted({*range(len(towards))} - {*path})], towards, lengths


def _find(nodes: dict[str, int], names: Sequence[Name]) -> list[int | None]:
    values = [*nodes.values()]
    return [None if at is None else values[at] for at in matched_species(names, [*nodes])]


def _how() -> str:
    how = option("ancestor=", "--ancestor")
    return f"write @ after its closing bracket, or name it or two species below it with {how}"


def _marked(nodes: Nodes) -> int:
    texts = [*nodes.labels.items(), *nodes.lengths.items()]
    marked = {node for node, (_, text) in texts if "@" in (text[:1], text[-1:])}
    if not marked:
        raise InputError(f"the tree does not say which node is the ancestor; {_how()}")
    if len(marked) > 1 or marked & {node for node, _ in nodes.leaves.values()}:
        raise InputError("@ must mark one inner node of the tree, and no other node")
    return marked.pop()


def _labelled(labels: dict[int, str], leaves: dict[str, int], name: str) -> int:
    found = [node for node, label in labels.items() if _spaced(label) == _spaced(name)]
    if len(found) > 1:
        raise InputError(f"{len(found)} inner nodes are named {brief(name)}; {_how()}")
    if not found:
        living = ", which is a living species" if _find(leaves, [name]) != [None] else ""
        known = sorted({each for each in labels.values() if not _SUPPORT.fullmatch(each)})
        others = f"; the names are {listed(known)}" * bool(known)
        raise InputError(f"no inner node is named {brief(name)}{living}{others}; {_how()}")
    return found[0]


def _spaced(name: str) -> str:
    return name.replace("_", " ")


def _above(parents: list[int], leaves: dict[str, int], species: object) -> int:
    """The lowest node above all. In preorder, it is the first to be reached from the last."""
    if not isinstance(species, Sequence | set | frozenset):
        raise InputError(f"the ancestor is a name or two species, not {brief(species)}")
    names = list(species)
    found = _find(leaves, names)
    if unknown := [name for name, leaf in zip(names, found, strict=True) if leaf is None]:
        raise InputError(f"the tree has no species {listed(unknown)}; it has {listed([*leaves])}")
    tips = sorted({leaf for leaf in found if leaf is not None})
    if len(tips) < 2:
        raise InputError(f"it takes two species to name an ancestor, not {len(tips)}")
    node = tips[-1]
    while node > tips[0]:
        node = parents[node]
    return node


def _lengths(nodes: Nodes, tips: set[int]) -> list[float]:
    """One that is missing is the mean of the others. Scaled, so that none is above 1."""
    given = {}
    for node, (at, text) in nodes.lengths.items():
        if (number := text.strip("@ ")) and node > 0:
            try:
                given[node] = float(number)
            except ValueError:
                given[node] = math.nan
            if not math.isfinite(given[node]):
                raise nodes.error(at, f"the branch length {brief(text)} is not a finite number")
    if below := sum(length < 0 for length in given.values()):
        warn(f"{counted(below, 'negative branch length')} of the tree counted as 0")
    longest = max([0, *given.values()])
    if not longest:
        return [1.0] * len(nodes.parents)
    scaled = {node: max(0, length / longest) for node, length in given.items()}
    mean = fmean(filter(None, scaled.values()))
    lengths = [scaled.get(node, mean) for node in range(len(nodes.parents))]
    for tip in tips:
        lengths[tip] = lengths[tip] if lengths[tip] > 1e-100 else _SHORTEST_TIP * mean
    return lengths


def _strays(genomes: list[Name], leaves: list[str]) -> str:
    return ", and ".join(
        f"{what} {listed(names, most=20)}"
        for what, names in (("the tree lacks", genomes), ("there is no genome for", leaves))
        if names
    )
