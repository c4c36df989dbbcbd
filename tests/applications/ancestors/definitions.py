"""The first stage as it is defined, and small lineages to try it on."""

from collections import defaultdict
from fractions import Fraction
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
    found, group = [], {marker: {marker} for marker in known}
    for pair in ((a, b) for one, other in combinations(sides, 2) for a in one for b in other):
        both = set.intersection(*({end for part in ends[name] for end in part} for name in pair))
        cut = [[[end for end in part if end in both] for part in ends[name]] for name in pair]
        common = intervals(cut[0]) & intervals(cut[1])
        for members in common:
            overlaps = any(members & o and not members <= o and not o <= members for o in common)
            if len(members) == 2 or not overlaps:
                found.append((members, pair))
                linked = set().union(*(group[(end + 1) // 2] for end in members))
                group |= dict.fromkeys(linked, linked)
    support = defaultdict(set)
    for members, pair in found:
        whole = span(members, ends[pair[0]]) | span(members, ends[pair[1]])
        own = whole & set(doubled(group[(min(members) + 1) // 2]))
        if len(own) > 2 or own == whole:
            support[frozenset(own)].update(pair)
    for marker in known:
        holders = {name for name, genome in ends.items() if any(2 * marker in p for p in genome)}
        support[frozenset(doubled([marker]))] = holders
    return dict(support)


def neighbourhood(chromosome, place):
    weights = defaultdict(int)
    for other, family in enumerate(chromosome):
        if 0 < (distance := abs(other - place)) <= 10:
            weights[family] = max(weights[family], 1 + Fraction(1, distance))
    return weights


def likeness(one, other):
    return sum(min(one[family], other[family]) for family in one.keys() & other.keys())


def vote(order, gap, genome):
    """Of a species on the gap before ``order[gap]``. No chromosome is a small scaffold."""
    genome = [kept for part in genome if (kept := [abs(m) for m in part if abs(m) in order])]
    hands = order[max(0, gap - 10) : gap][::-1], order[gap : gap + 10]
    spans, flat = [], [m for part in genome for m in part]
    for part in genome:
        left, right = ([m for m in hand if m in part] for hand in hands)
        if len(left) > 1 and len(right) > 1:
            spans.append(abs(part.index(left[0]) - part.index(right[0])) <= 20)
    if spans:
        return int(any(spans))
    if any(len({*hand} & {*flat}) < 3 for hand in hands):
        return 0
    lasts = {part[end] for part in genome for end in (0, -1)}
    return -1.5 if all(lasts & {*hand[:3]} for hand in hands) else -1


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


def wandering(rng, size):
    """Likewise with several chromosomes, between which single genes move."""
    start = [list(range(first, first + size)) for first in (1, size + 1, 2 * size + 1)]
    genomes = {}
    for name in "abcde":
        genome = [list(part) for part in start]
        for _ in range(2):
            source, target = rng.sample(genome, 2)
            target.insert(rng.randint(0, len(target)), source.pop(rng.randrange(len(source))))
        genomes[name] = [*mutated(rng, genome, 1, 0.3), [-99]]
    return genomes


TREE, SIDES = "(((a:1,b:2):1,c:3)@:1,(d:1,e:2):2);", ("ab", "c", "de")
