"""Ancestors: how true they are, and their time beside edgeHOG's."""

import bz2
import random
import re
import subprocess
import sys
import tempfile
import warnings
from functools import partial
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import decomp
from decomp.applications.ancestors.result import species_account
from tests.benchmarks import evolve, histories
from tests.benchmarks.measure import apart, clock, resident

# AGORA's precision, and the best F of ANGES, AGORA 3.1 and edgeHOG 0.1.10, on the same inputs.
PEERS = {
    "mild": (99.9, 98.9),
    "lossy": (97.3, 92.8),
    "scrambled": (96.8, 70.5),
    "large": (98.9, 98.1),
    "zombi": (100, 99.9),
}
# The F of AGORA 3.1, which was given the true groups of every node.
AGORA = {"copies": 98.7, "doubled": 98.1, "doubled_below": 96.3, "magsimus": 97.9}
OTHER_SEEDS = range(201, 221)
ALL_SEVEN = """
import decomp
genomes = decomp.read_gene_orders("groups.txt", {name: f"gff/{name}.gff" for name in "abcdefgh"})
for name in "ab abc de def abcdef gh abcdefgh".split():
    print(decomp.ancestral_genome(genomes, "tree.nwk", ancestor=name).genome)
"""


def ancestors(board, options):
    columns = (
        "precision",
        "recall",
        "F",
        "AGORA's precision",
        "best F of a peer",
        "chimeras",
        "time",
    )
    board.table("Ancestors", "Case", *columns, "worst of 5 other seeds")
    for name, case in evolve.CASES.items():
        others = [_simulated(case | {"seed": seed})[0] for seed in range(101, 106)]
        worst = " / ".join(f"{min(each):.1f}" for each in zip(*others, strict=True))
        _accuracy(board, name, *_simulated(case), worst)
    if (options.data / "lineages").is_dir():
        _accuracy(board, "zombi", *_zombi(options.data / "lineages" / "zombi"), "")
        _agreement(board, options.data / "lineages" / "agora_example")
    with warnings.catch_warnings(action="ignore", category=decomp.InputWarning):
        _with_copies(board, options.data / "lineages")
    _beside_edgehog(board, options)
    _growth(board)


def _with_copies(board, folder):
    columns = "F", "AGORA's F", "chimeras", "regions for nine tenths", "time"
    others = f"{len(OTHER_SEEDS)} other seeds: worst F", "chimeras in all"
    board.table("Ancestors with copies and moves", "Case", *columns, *others)

    def row(name, genomes, tree, truth, *more):
        seconds, found = clock(partial(decomp.ancestral_genome, genomes, tree))
        *_, score, chimeras, regions = histories.judge(found, truth)
        board.require(score >= histories.LEAST_F.get(name, 0), f"the F of {name}")
        board.require(regions <= histories.MOST_REGIONS.get(name, regions), f"regions of {name}")
        board.require(not chimeras, f"the chimeras of {name}")
        score = score if name in histories.LEAST_F else ""
        board.row(name, score, AGORA.get(name, ""), chimeras, regions, f"{seconds:.1f} s", *more)

    for name, case in histories.CASES.items():
        others = [
            histories.judge(decomp.ancestral_genome(living, evolve.NEWICK), truth)
            for living, truth in (histories.simulate(seed, **case) for seed in OTHER_SEEDS)
        ]
        living, truth = histories.simulate(**case)
        worst, chimeras = min(each[2] for each in others), sum(each[3] for each in others)
        row(name, living, evolve.NEWICK, truth, worst, chimeras)
    for name in ("magsimus", "ygob", "grasses") if folder.is_dir() else ():
        row(name, *histories.public(folder / name), "", "")


def _accuracy(board, name, score, chimeras, seconds, more):
    precision, best = PEERS[name]
    board.require(score[0] >= precision - 1.5 and score[2] >= best - 0.1 * (name == "zombi"), name)
    figures = (f"{each:.1f}" for each in (*score, precision, best))
    board.require(not chimeras, f"the chimeras of {name}")
    board.row(name, *figures, chimeras, f"{seconds:.1f} s", more)


def _simulated(case):
    living, truth = evolve.simulate(**case)
    seconds, found = clock(partial(decomp.ancestral_genome, living, evolve.NEWICK))
    return evolve.score(_runs(found), truth, living), histories.judge(found, truth)[3], seconds


def _runs(found):
    """A circle names its first marker again."""
    runs = (each.markers + each.markers[: each.circular] for each in found.genome.chromosomes)
    return [list(map(int, run)) for run in runs]


def _zombi(folder):
    read = decomp.read_genomes(folder / "markers.txt.xz")
    living = {each.name: [list(map(int, each.chromosomes[0].markers))] for each in read}
    circles = {name: decomp.Chromosome(order, circular=True) for name, (order,) in living.items()}
    seconds, found = clock(partial(decomp.ancestral_genome, circles, folder / "tree.nwk"))
    truth = [list(map(int, re.findall(r"(?<!\w)\d+", (folder / "true_ancestor.txt").read_text())))]
    rows = species_account(found)
    sides = [[row["name"] for row in rows if row["side"] == side] for side in range(3)]
    return evolve.score(_runs(found), truth, living, sides, circular=True), "", seconds


def _agreement(board, folder):
    groups = folder / "orthologyGroups.A0.list.bz2"
    positions = {path.name.split(".")[1]: path for path in sorted(folder.glob("genes.*"))}
    genomes = decomp.read_gene_orders(groups, positions)
    found = decomp.ancestral_genome(genomes, folder / "Species.nwk", ancestor="A0")
    lines = bz2.decompress(groups.read_bytes()).decode().splitlines()
    group_of = {gene: number for number, line in enumerate(lines, 1) for gene in line.split()}
    blocks = {}
    for line in (
        bz2.decompress((folder / "ancGenome.A0.list.bz2").read_bytes()).decode().splitlines()
    ):
        if str(group := group_of[line.split()[5]]) not in found.left_out:
            blocks.setdefault(line.split()[0], []).append(group)
    ours, theirs = (
        {frozenset(map(abs, pair)) for run in runs for pair in pairwise(run)}
        for runs in (_runs(found), blocks.values())
    )
    board.table("AGORA's example", "Neighbouring pairs", "decomp", "AGORA", "both")
    board.row("", *(f"{len(each):,}" for each in (ours, theirs, ours & theirs)))


def _beside_edgehog(board, options):
    board.table("From files, large", "Ancestors", "decomp", "edgeHOG, all seven", "ratio")
    if not options.timeout or not find_spec("edgehog"):
        board.row("", "", "not installed", "")
        return
    with tempfile.TemporaryDirectory() as folder:
        _write_files(Path(folder), evolve.simulate(**evolve.CASES["large"])[0])
        gffs = " ".join(f"gff/{name}.gff" for name in "".join(evolve.SIDES))
        one, seven, theirs = (
            clock(partial(subprocess.run, command, cwd=folder, check=True, capture_output=True))[0]
            for command in (
                [sys.executable, "-m", "decomp", "ancestor", "groups.txt", "--tree", "tree.nwk",
                 "--ancestor", "abcdef", "-o", "answer.tsv", "--positions", *gffs.split()],
                [sys.executable, "-c", ALL_SEVEN],
                [Path(sys.executable).with_name("edgehog"), "--species_tree", "tree.nwk",
                 "--hogs", "hogs.orthoxml", "--gff_directory", "gff"],
            )
        )  # fmt: skip
    for name, ours, most in ("one", one, 0.1), ("all seven", seven, 0.5):
        board.row(name, f"{ours:.1f} s", f"{theirs:.1f} s", board.judge(name, ours / theirs, most))


def _write_files(folder, living):
    """The same genes for both programs, with each family nested as the tree is."""
    tree = "((((a:0.5,b:0.7)ab:0.4,c:1.0)abc:0.5,((d:0.6,e:0.6)de:0.3,f:1.2)def:0.4)abcdef:0.5,"
    (folder / "tree.nwk").write_text(tree + "(g:1.0,h:1.3)gh:0.6)abcdefgh;")
    below = {"abcdefgh": "abcdef gh", "abcdef": "abc def", "abc": "ab c", "def": "de f"}
    (folder / "gff").mkdir()
    xml, holders = ['<orthoXML xmlns="http://orthoXML.org/2011/" version="0.3">'], {}
    for name, genome in living.items():
        genes = [(c, at, gene) for c, part in enumerate(genome) for at, gene in enumerate(part)]
        (folder / "gff" / f"{name}.gff").write_text(
            "".join(
                f"c{c}\t.\tCDS\t{at * 99 + 1}\t{at * 99 + 60}\t.\t{'+-'[gene < 0]}\t0\t"
                f"ID={name}{abs(gene)};protein_id={name}{abs(gene)}\n"
                for c, at, gene in genes
            )
        )
        xml.append(f'<species name="{name}" NCBITaxId="1"><database name="x" version="1"><genes>')
        for *_, gene in genes:
            holders.setdefault(abs(gene), set()).add(name)
            xml.append(f'<gene id="{ord(name)}{abs(gene):06}" protId="{name}{abs(gene)}"/>')
        xml.append("</genes></database></species>")

    def nested(clade, gene):
        if len(clade) == 1:
            return f'<geneRef id="{ord(clade)}{gene:06}"/>' * (clade in holders[gene])
        parts = [nested(each, gene) for each in below.get(clade, " ".join(clade)).split()]
        opening = f'<orthologGroup id="{gene}"><property name="TaxRange" value="{clade}"/>'
        return f"{opening}{''.join(parts)}</orthologGroup>" if all(parts) else "".join(parts)

    families = [gene for gene, names in holders.items() if len(names) > 1]
    xml += "<groups>", *(nested("abcdefgh", gene) for gene in families), "</groups></orthoXML>"
    (folder / "hogs.orthoxml").write_text("\n".join(xml))
    lines = (" ".join(f"{name}{gene}" for name in sorted(holders[gene])) for gene in families)
    (folder / "groups.txt").write_text("\n".join(lines))


def _growth(board):
    board.table("Growth of ancestors", "Species", "genes", "time", "peak memory")
    for species, genes in ((8, 20_000), (8, 200_000), (100, 20_000)):
        seconds, peak = apart(partial(_cost, species, genes), 600)
        most = 1 if (species, genes) == (8, 20_000) else 12
        board.row(
            species, f"{genes:,}", f"{seconds:.1f} s", board.judge("peak", peak, most, " GiB")
        )


def _cost(species, genes):
    living, tree = evolve.simulate(**evolve.CASES["large"] | {"genes": genes})[0], evolve.NEWICK
    rng = random.Random(0)
    while len(living) < species:  # a short twig splits in two
        genome = living.pop(name := rng.choice(sorted(living)))
        living |= {name + end: evolve._evolve(genome, genes // 250, 0.02, rng) for end in "xy"}
        tree = re.sub(rf"\b{name}\b", f"({name}x:0.2,{name}y:0.2)", tree)
    return clock(partial(decomp.ancestral_genome, living, tree))[0], resident("VmHWM") / 2**30
