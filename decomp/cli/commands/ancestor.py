"""``decomp ancestor``."""

import argparse
import re
from collections.abc import Iterator
from itertools import chain, repeat
from pathlib import Path

import attrs

from decomp import AncestralGenome, Genome, InputError, read_gene_orders
from decomp.applications.ancestors.driver import Reconstruction, is_newick
from decomp.applications.ancestors.notations import as_acs, as_cars, as_grimm
from decomp.applications.ancestors.result import ancestor_json, has_strands, species_account
from decomp.applications.ancestors.species import SpeciesTree
from decomp.cli.arguments import add_genome_options
from decomp.cli.command import BASIC_FORMATS, Command, announce
from decomp.cli.commands.lines import left_out_lines, more_lines
from decomp.cli.commands.searches import SECONDS, Conflicts, add_time_limit, note_ending, proof_line
from decomp.cli.reading import load_genomes
from decomp.cli.report import Report, Row, as_value, side_table
from decomp.cli.streams import note
from decomp.formats.attempt import size_of
from decomp.formats.opening import opened_text
from decomp.inputs.genomes import is_reversed, unsigned
from decomp.search.clock import Clock
from decomp.search.running import run_attended
from decomp.wording import brief, counted, figure, listed, visible, word

_SHOWN, _SHOWN_RUNS = 10, 30
_AROUND_SPECIES = r"(?i)^genes\.(?=.+\.)|(?:\.(?:bed|gff3?|list|txt|tsv|gz|bgz|bz2|xz))+$"


def _add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--tree", required=True, metavar="TREE", help="the species tree in Newick, or its file")
    add(
        "--ancestor",
        metavar="NAME",
        help="an inner node, or two species below it as in cow,dog (default: the node marked @)",
    )
    add(
        "--positions",
        nargs="+",
        action="extend",
        default=[],
        metavar="[SPECIES=]FILE",
        help="each species' genes in GFF3, BED or AGORA's lists; FILE then holds orthogroups",
    )
    add("--circular", action="store_true", help="take every chromosome for a circle")
    add("--paint", metavar="SPECIES", help="whose chromosomes colour an SVG (default: the closest)")
    add("--dropped", metavar="FILE", help="write the dropped sets and their conflicts")
    add_time_limit(parser)
    add_genome_options(parser)


def _run(args: argparse.Namespace) -> Report:
    if args.paint and args.to != "svg":
        raise InputError("--paint is for SVG; add --to svg or -o FILE.svg")
    Clock.of(args.time_limit)
    tree, genomes = _tree(args), _genomes(args)
    if args.paint and args.paint not in (names := [genome.name for genome in genomes]):
        raise InputError(f"--paint: there is no genome {brief(args.paint)}; use {listed(names)}")
    clock, reconstruction = Clock.of(args.time_limit), Reconstruction(genomes, tree)
    ending = run_attended(reconstruction.repair, clock, "dropping")
    found = reconstruction.finish()
    note_ending(ending, clock, optimal=found.optimal)
    conflicts = Conflicts(
        lambda: (each.conflicts for each in found.dropped),
        lambda: len(found.dropped),
        SECONDS if args.time_limit is None else args.time_limit,
    )
    return Report(
        text=lambda: _text(found),
        json=lambda: ancestor_json(found, conflicts.in_time()),
        table=lambda: _table(found),
        drawings={
            "svg": lambda: found.to_svg(paint=args.paint),
            "grimm": lambda: as_grimm(found),
            "car": lambda: as_cars(found),
            "acs": lambda: "\n".join(as_acs(found)),
            "newick": found.tree.to_newick,
        },
        side_files={args.dropped: side_table(args.dropped, _dropped(found, conflicts))}
        if args.dropped
        else {},
        hurry=conflicts.hurry,
    )


def _tree(args: argparse.Namespace) -> SpeciesTree:
    def parse(text: str) -> SpeciesTree:
        name = args.ancestor
        is_list = name and "," in name and f"'{name}'" not in text
        return SpeciesTree.parse(text, [*map(str.strip, name.split(","))] if is_list else name)

    if is_newick(args.tree):
        return parse(args.tree)
    with opened_text(args.tree) as (content, _):
        return parse(content.text)


def _genomes(args: argparse.Namespace) -> list[Genome]:
    if not args.positions:
        genomes = announce(load_genomes(args))
    elif args.encoding:
        raise InputError("--encoding does not go with --positions; save the files as UTF-8")
    else:
        genomes = read_gene_orders(args.file, _positions(args))
        note(f"read {args.file} and the positions of its genes: {size_of(genomes)}")
    if not args.circular:
        return genomes
    return [
        Genome(genome.name, [attrs.evolve(each, circular=True) for each in genome.chromosomes])
        for genome in genomes
    ]


def _positions(args: argparse.Namespace) -> dict[str, str]:
    files: dict[str, str] = {}
    for given in args.positions:
        species, _, path = given.partition("=")
        if not path or Path(given).exists():
            species, path = re.sub(_AROUND_SPECIES, "", Path(given).name), given
        if files.setdefault(species, path) != path:
            raise InputError(f"two files are for {brief(species)}; write each as SPECIES=FILE")
    return files


def _text(found: AncestralGenome) -> Iterator[str]:
    runs, circles = found.genome.chromosomes, found.circular_regions
    yield (
        f"{visible(found.genome.name)}: {counted(sum(len(run.markers) for run in runs), 'marker')} "
        f"in {counted(len(runs), 'run')}, within {counted(found.regions[-1] + 1, 'region')}.\n"
    )
    for run, region, (before, after) in zip(
        runs[:_SHOWN_RUNS], found.regions, found.telomeres, strict=False
    ):
        markers = _short(" ".join(map(word, run.markers)))
        shape = f"{'| ' * before}{markers}{' |' * after}"
        shape += " (a circle)" if run.circular else " (on a circle)" * (region in circles)
        yield f"CAR{region + 1:<4}{len(run.markers):>7,}  {shape}"
    yield from more_lines(len(runs) - _SHOWN_RUNS, "tsv")
    if any(map(any, found.telomeres[:_SHOWN_RUNS])):
        yield "A bar is the end of a chromosome."
    dropped = counted(len(found.dropped), "conserved set")
    yield f"\nDropped {dropped}, of weight {figure(found.dropped_weight)}."
    yield proof_line(found.lower_bound, optimal=found.optimal, verb="drops")
    for each in found.dropped[:_SHOWN]:
        species = listed(each.species) if len(each.species) < 5 else f"{len(each.species)} species"
        yield f"  {_short(each)} (weight {figure(each.weight)}, in {species})"
        others = ", ".join(map(_short, each.conflicts[:4]))
        yield f"    conflicts with {others}{', ...' * (len(each.conflicts) > 4)}"
    yield from more_lines(len(found.dropped) - _SHOWN, "json", "  ")
    yield "\n side  share  markers  tandem copies  repeated families  species"
    for row in sorted(species_account(found), key=lambda row: row["side"]):
        yield (
            f"{row['side'] + 1:>5}{row['share']:>7.3f}{row['markers']:>9,}"
            f"{row['tandem_copies']:>15,}{len(row['repeated']):>19,}  {visible(row['name'])}"
        )
    yield "Tandem copies were merged. A family that lies in several places was not used there."
    yield from left_out_lines(found.left_out)


def _short(markers: object) -> str:
    words = str(markers).split(" ")
    return " ".join([*words[:4], "...", *words[-2:]] if len(words) > 8 else words)


def _table(found: AncestralGenome) -> Iterator[Row]:
    yield "region", "run", "position", "marker", "strand", "before", "after"
    runs = zip(found.genome.chromosomes, found.regions, found.telomeres, strict=True)
    for number, (run, region, ends) in enumerate(runs, 1):
        before, after = (
            "circle" if run.circular else "telomere" if end else "open" for end in ends
        )
        for place, marker in enumerate(run.markers, 1):
            strand = as_value("-" if is_reversed(marker) else "+" * has_strands(found))
            sides = before * (place == 1), after * (place == len(run.markers))
            yield region + 1, number, place, unsigned(marker), strand, *sides


def _dropped(found: AncestralGenome, conflicts: Conflicts) -> Iterator[Row]:
    yield "set", "weight", "species", "conflicts_with"
    for each, others in zip(found.dropped, chain(conflicts.in_time(), repeat(())), strict=False):
        yield each, each.weight, " ".join(map(word, each.species)), "; ".join(map(str, others))


COMMAND = Command(
    name="ancestor",
    summary="rebuild the chromosomes of an ancestor from genomes and their species tree",
    example="decomp ancestor genomes.txt --tree species.nwk --ancestor cow,dog -o ancestor.svg",
    formats=(*BASIC_FORMATS, "svg", "grimm", "car", "acs", "newick"),
    add_options=_add_options,
    run=_run,
    other_inputs=lambda args: [args.tree, *_positions(args).values()],
)
