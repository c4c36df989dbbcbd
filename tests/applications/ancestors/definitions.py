"""The first stage as it is defined, and small lineages to try it on."""

from collections import defaultdict
from itertools import combinations

import numpy as np


def doubled(chromosome):
    return [
        end for m in chromosome for end in ((2 * m - 1, 2 * m) if m > 0 else (-2 * m, -2 * m - 1))
    ]


def intervals(genome):
    return {
        frozenset(part[begin:end])
        for part in genome
        for begin, end in combinations(range(len(part) + 1), 2)
        if end - begin > 1
    }


def span(members, genome):
    (part,) = (part for part in genome if members <= set(part))
    places = sorted(map(part.index, members))
    return set(part[places[0] : places[-1] + 1])


def conserved(genomes, sides):
    """The species that support each set of ends. No marker is repeated."""
    seen = [{abs(m) for name in side for part in genomes[name] for m in part} for side in sides]
    known = set().union(*(one & other for one, other in combinations(seen, 2)))
    ends = {
        name: [doubled([m for m in part if abs(m) in known]) for part in genome]
        for name, genome in genomes.items()
    }
    support = defaultdict(set)
    for pair in ((a, b) for one, other in combinations(sides, 2) for a in one for b in other):
        both = set.intersection(*({end for part in ends[name] for end in part} for name in pair))
        cut = [[[end for end in part if end in both] for part in ends[name]] for name in pair]
        common = intervals(cut[0]) & intervals(cut[1])
        for members in common:
            overlaps = any(members & o and not members <= o and not o <= members for o in common)
            if len(members) == 2 or not overlaps:
                whole = span(members, ends[pair[0]]) | span(members, ends[pair[1]])
                support[frozenset(whole)].update(pair)
    for marker in known:
        holders = {name for name, genome in ends.items() if any(2 * marker in p for p in genome)}
        support[frozenset(doubled([marker]))] = holders
    return dict(support)


def currents(parents, lengths, leaves, source):
    """What leaves through each leaf, by Kirchhoff's equations."""
    laplacian = np.zeros((len(parents), len(parents)))
    for node, parent in list(enumerate(parents))[1:]:
        laplacian[np.ix_([node, parent], [node, parent])] += (
            np.array([[1, -1], [-1, 1]]) / lengths[node]
        )
    inner = [node for node in range(len(parents)) if node not in leaves]
    volts = np.zeros(len(parents))
    volts[inner] = np.linalg.solve(laplacian[np.ix_(inner, inner)], np.equal(inner, source))
    return [volts[parents[leaf]] / lengths[leaf] for leaf in leaves]


def mutated(rng, genome, events, loss):
    genome = [list(part) for part in genome]
    for _ in range(events):
        part = rng.choice(genome)
        a, b = sorted(rng.choices(range(len(part) + 1), k=2))
        if rng.random() < 0.7:
            part[a:b] = [-m for m in reversed(part[a:b])]
        else:
            piece, part[a:b] = part[a:b], []
            rng.choice([*genome, *genome, (new := [])]).extend(piece)
            genome.append(new)
    return [kept for part in genome if (kept := [m for m in part if rng.random() >= loss])]


def lineage(rng, size, events=2):
    """Five genomes for TREE."""
    cut, loss = rng.randint(1, size), rng.choice([0, 0.15])
    start = [list(range(1, cut + 1)), list(range(cut + 1, size + 1))]
    return {name: [*mutated(rng, start, events, loss), [-99]] for name in "abcde"}


TREE, SIDES = "(((a:1,b:2):1,c:3)@:1,(d:1,e:2):2);", ("ab", "c", "de")
