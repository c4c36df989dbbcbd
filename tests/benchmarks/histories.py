"""Genomes whose genes are copied, moved and mislabelled, and the scores of a reconstruction.

Living genomes and the truth name each gene by its family at the root, as orthogroups do.
"""

import lzma
import random
from collections import Counter
from itertools import chain, groupby, pairwise

import decomp
from tests.benchmarks.evolve import _BRANCHES, SIDES, _evolve

CASES = {
    "copies": {"copies": 0.1},
    "doubled": {"doubled": "@"},
    "doubled_below": {"doubled": "abc"},
    "mislabelled": {"mislabelled": 0.05},
    "wandering": {"moves": 0.03, "losses": 0.15, "species": "adgh"},
}
LEAST_F = {
    "copies": 99.0,
    "doubled": 95.5,
    "doubled_below": 95.0,
    "mislabelled": 99.0,
    "wandering": 91.0,
}
LEAST_F |= {"magsimus": 98.0, "ygob": 99.0}
MOST_REGIONS = {"grasses": 50}


def history(seed, genes=2000, copies=0, moves=0.01, losses=0.05, doubled=None):
    """The genome at every node, of signed gene numbers; and the original of each copy."""
    source, origin = random.Random(seed), {}

    def copy(gene):
        origin[genes + len(origin) + 1] = abs(gene)
        return (genes + len(origin)) * (1 if gene > 0 else -1)

    def spot(genome):
        part = source.choices(genome, [len(part) for part in genome])[0]
        return part, source.randrange(len(part))

    order = [gene * source.choice((1, -1)) for gene in source.sample(range(1, genes + 1), genes)]
    genomes = {"root": [order[k * genes // 8 : (k + 1) * genes // 8] for k in range(8)]}
    for parent, child, length in _BRANCHES:
        genome = [list(part) for part in genomes[parent]]
        if child == doubled:  # and six pairs in ten lose one copy
            twins = [[copy(gene) for gene in part] for part in genome]
            pairs = zip(chain(*genome), chain(*twins), strict=True)
            gone = {source.choice(pair) for pair in pairs if source.random() < 0.6}
            genome = [[gene for gene in part if gene not in gone] for part in genome + twins]
        for _ in range(round(copies * genes * length)):  # half of them in tandem
            part, at = spot(genome)
            target, place = (part, at) if source.random() < 0.5 else spot(genome)
            target.insert(place, copy(part[at]))
        for _ in range(round(moves * genes * length)):
            (part, at), (target, place) = spot(genome), spot(genome)
            target.insert(place, part.pop(at))
        genomes[child] = _evolve(genome, round(0.02 * genes * length), losses * length, source)
    return genomes, origin


def forebear(gene, origin, among):
    """The gene of `among` from which this one descends."""
    gene = abs(gene)
    while gene not in among:
        gene = origin[gene]
    return gene


def simulate(seed=1, mislabelled=0, species="abcdefgh", **rates):
    """The living genomes by name; and the true ancestor, less the genes seen on one side."""
    genomes, origin = history(seed, **rates)
    source = random.Random(seed)
    roots, present = ({abs(g) for part in genomes[at] for g in part} for at in ("root", "@"))

    def family(gene):
        return forebear(gene, origin, roots)

    one, two, out = (
        [g for n in side if n in species for p in genomes[n] for g in p] for side in SIDES
    )
    one, two = ({forebear(gene, origin, present) for gene in side} for side in (one, two))
    out = set(map(family, out))

    def known(gene):
        return (abs(gene) in one) + (abs(gene) in two) + (family(gene) in out) > 1

    def label(gene):
        return source.randint(1, len(roots)) if source.random() < mislabelled else family(gene)

    living = {
        n: [[label(g) * (1 if g > 0 else -1) for g in part] for part in genomes[n]] for n in species
    }
    return living, [[family(gene) for gene in part if known(gene)] for part in genomes["@"]]


def _names(parts, kept=None):
    names = ([str(marker).lstrip("+-") for marker in part] for part in parts)
    return [
        [name for name, _ in groupby(n for n in part if kept is None or n in kept)]
        for part in names
    ]


def score(runs, truth):
    """Precision, recall and F in percent, over neighbouring families. Tandem copies are one."""
    truth = _names(truth)

    def count(parts):
        return Counter(frozenset(pair) for part in parts for pair in pairwise(part))

    ours, true = count(_names(runs, {name for part in truth for name in part})), count(truth)
    right = 100 * (ours & true).total()
    return (
        right / max(ours.total(), 1),
        right / true.total(),
        2 * right / (ours.total() + true.total()),
    )


def chimeras(regions, truth):
    """How many regions hold ten markers in a row from each of two true chromosomes."""
    places = [(name, at) for at, part in enumerate(_names(truth)) for name in part]
    copies = Counter(name for name, _ in places)
    home = {name: at for name, at in places if copies[name] == 1}

    def stretches(region):
        return {at for at, row in groupby(map(home.get, region)) if len(list(row)) >= 10}

    return sum(len(stretches(region)) > 1 for region in _names(regions, home))


def judge(found, truth):
    """Precision, recall, F, chimeras, and how many regions hold nine tenths of the markers."""
    runs, regions = [run.markers for run in found.genome.chromosomes], {}
    for region, run in zip(found.regions, runs, strict=True):
        regions.setdefault(region, []).extend(run)
    sizes = sorted(map(len, regions.values()))
    left, most = 0.9 * sum(sizes), 0
    while left > 0:
        left, most = left - sizes.pop(), most + 1
    return *(round(each, 1) for each in score(runs, truth)), chimeras(regions.values(), truth), most


def public(folder):
    """The genomes, the tree and the truth in a folder of public data."""
    positions = {
        path.name.removesuffix(".bed.xz"): path for path in sorted(folder.glob("*.bed.xz"))
    }
    truth = lzma.decompress((folder / "truth.txt.xz").read_bytes()).decode().splitlines()
    genomes = decomp.read_gene_orders(folder / "groups.txt.xz", positions)
    return genomes, folder / "tree.nwk", [line.split() for line in truth]
