"""``decomp ancestor``."""

import argparse
import io
from collections.abc import Iterator
from itertools import chain, repeat, zip_longest

import attrs

from decomp import AncestralGenome, Genome, InputError, ancestral_genome
from decomp.applications.ancestors.newick import is_newick
from decomp.applications.ancestors.notations import as_acs, as_cars, as_grimm
from decomp.applications.ancestors.result import (
    ancestor_json,
    contiguity,
    cuts_of,
    doubled_species,
    has_strands,
    species_account,
)
from decomp.applications.ancestors.species import SpeciesTree
from decomp.cli.arguments import add_genome_options, position_files
from decomp.cli.command import BASIC_FORMATS, Command, announce
from decomp.cli.commands.lines import left_out_lines, more_lines, wrapped
from decomp.cli.commands.searches import (
    SECONDS,
    Conflicts,
    add_search_options,
    note_ending,
    search_options,
)
from decomp.cli.reading import load_genomes
from decomp.cli.report import Report, Row, as_value, side_table
from decomp.formats.opening import opened_text
from decomp.inputs.genomes import is_reversed, matched_species, unsigned
from decomp.wording import brief, counted, figure, listed, visible, word

_SHOWN, _SHOWN_RUNS = 10, 30
_NO_PROOF = "that does not prove the ancestor right"


def _add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--tree", required=True, metavar="TREE", help="the species tree in Newick, or its file")
    add(
        "--ancestor",
        metavar="NAME",
        help="an inner node, or two species below it as in cow,dog (default: the node marked @)",
    )
    add(
        "--duplicates",
        choices=["resolve", "skip"],
        default="resolve",
        help="tell the copies of a family apart by their neighbours (default), or leave them out",
    )
    add("--circular", action="store_true", help="take every chromosome for a circle")
    add("--paint", metavar="SPECIES", help="whose chromosomes colour an SVG (default: the closest)")
    add("--dropped", metavar="FILE", help="write the dropped sets and their conflicts")
    add_search_options(parser)
    add_genome_options(parser)


def _run(args: argparse.Namespace) -> Report:
    if args.paint and args.to != "svg":
        raise InputError("--paint is for SVG; add --to svg or -o FILE.svg")
    options = search_options(args)
    (tree, name), genomes = _tree(args), _genomes(args)
    names = [genome.name for genome in genomes]
    if args.paint and matched_species([args.paint], names) == [None]:
        raise InputError(f"--paint: there is no genome {brief(args.paint)}; use {listed(names)}")
    found = ancestral_genome(genomes, tree, ancestor=name, duplicates=args.duplicates, **options)
    note_ending(found, options)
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


def _tree(args: argparse.Namespace) -> tuple[io.StringIO, str | list[str] | None]:
    """The tree and the ancestor, checked before the genomes are read."""

    def checked(text: str) -> tuple[io.StringIO, str | list[str] | None]:
        name = args.ancestor
        is_list = name and "," in name and f"'{name}'" not in text
        name = [*map(str.strip, name.split(","))] if is_list else name
        SpeciesTree.parse(text, name)
        return io.StringIO(text), name

    if is_newick(args.tree):
        return checked(args.tree)
    with opened_text(args.tree, args.encoding) as (content, _):
        return checked(content.text)


def _genomes(args: argparse.Namespace) -> list[Genome]:
    genomes = announce(load_genomes(args))
    if not args.circular:
        return genomes
    return [
        Genome(genome.name, [attrs.evolve(each, circular=True) for each in genome.chromosomes])
        for genome in genomes
    ]


def _text(found: AncestralGenome) -> Iterator[str]:
    yield from _run_lines(found)
    yield from _conflict_lines(found)
    yield from _species_lines(found)
    yield from left_out_lines(found.left_out)


def _run_lines(found: AncestralGenome) -> Iterator[str]:
    runs, circles, sizes = found.genome.chromosomes, found.circular_regions, contiguity(found)
    yield (
        f"{visible(found.genome.name)}: {counted(sum(len(run.markers) for run in runs), 'marker')} "
        f"in {counted(len(runs), 'run')}, within {counted(found.regions[-1] + 1, 'region')}."
    )
    yield (
        f"The regions have an N50 of {counted(sizes['n50'], 'marker')}, and nine tenths of the "
        f"markers lie in {sizes['l90']:,} of them.\n"
    )
    yield "region  markers  least support  run"
    for run, region, (before, after), support in zip(
        runs[:_SHOWN_RUNS], found.regions, found.telomeres, found.support, strict=False
    ):
        markers = _short(" ".join(map(word, run.markers)))
        shape = f"{'| ' * before}{markers}{' |' * after}"
        shape += " (a circle)" if run.circular else " (on a circle)" * (region in circles)
        least = f"{min(support):.2f}" if support else ""
        yield f"CAR{region + 1:<5}{len(run.markers):>7,}{least:>15}  {shape}"
    yield from more_lines(len(runs) - _SHOWN_RUNS, "tsv")
    yield "The support of a join is the share of the species that have it."
    if any(map(any, found.telomeres[:_SHOWN_RUNS])):
        yield "A bar is the end of a chromosome."


def _conflict_lines(found: AncestralGenome) -> Iterator[str]:
    if found.dropped:
        dropped = counted(len(found.dropped), "conserved set")
        yield f"\nDropped {dropped}, of weight {figure(found.dropped_weight)}, to settle conflicts."
        bound = f"Any choice drops {figure(found.lower_bound)} or more"
        yield f"{'No choice drops less' if found.optimal else bound}; {_NO_PROOF}."
    else:
        yield f"\nThe conserved sets do not conflict; {_NO_PROOF}."
    for each in found.dropped[:_SHOWN]:
        species = listed(each.species) if len(each.species) < 5 else f"{len(each.species)} species"
        yield f"  {_short(each)} (weight {figure(each.weight)}, in {species})"
        others = ", ".join(map(_short, each.conflicts[:4]))
        yield f"    conflicts with {others}{', ...' * (len(each.conflicts) > 4)}"
    yield from more_lines(len(found.dropped) - _SHOWN, "json", "  ")
    if cuts := [f"{one}/{other}" for one, other in cuts_of(found)]:
        yield from wrapped(
            f"Cut {counted(len(cuts), 'link')} between stretches that most species have on "
            f"different chromosomes: {listed(cuts)}."
        )


def _species_lines(found: AncestralGenome) -> Iterator[str]:
    yield "\n side  share  markers  tandem copies  repeated families  twinned  species"
    for row in sorted(species_account(found), key=lambda row: row["side"]):
        yield (
            f"{row['side'] + 1:>5}{row['share']:>7.3f}{row['markers']:>9,}"
            f"{row['tandem_copies']:>15,}{len(row['repeated']):>19,}{row['twinned']:>9.0%}"
            f"  {visible(row['name'])}"
        )
    yield "A gene is twinned if it has a copy elsewhere among like neighbours."
    if doubled := doubled_species(found):
        yield from wrapped(
            f"{listed(doubled)} look{'s' * (len(doubled) == 1)} doubled, as by a whole-genome "
            "duplication. Copies are then harder to tell apart, so the answer is less sure."
        )


def _short(markers: object) -> str:
    words = str(markers).split(" ")
    return " ".join([*words[:4], "...", *words[-2:]] if len(words) > 8 else words)


def _table(found: AncestralGenome) -> Iterator[Row]:
    yield "region", "run", "position", "marker", "strand", "before", "after", "support", "genes"
    runs = zip(found.genome.chromosomes, found.regions, found.telomeres, found.support, strict=True)
    for number, (run, region, ends, support) in enumerate(runs, 1):
        before, after = (
            "circle" if run.circular else "telomere" if end else "open" for end in ends
        )
        markers = zip_longest(run.markers, support, run.genes or (), fillvalue="")
        for place, (marker, share, genes) in enumerate(markers, 1):
            strand = as_value("-" if is_reversed(marker) else "+" * has_strands(found))
            sides = before * (place == 1), after * (place == len(run.markers))
            evidence = share and round(float(share), 4), " ".join(map(word, genes))
            yield region + 1, number, place, unsigned(marker), strand, *sides, *evidence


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
    other_inputs=lambda args: [args.tree, *position_files(args).values()],
)
