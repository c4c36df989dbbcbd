"""``decomp clusters``."""

import argparse
from collections.abc import Iterator

from decomp import CommonIntervals, Kind, common_intervals
from decomp.cli.arguments import add_genome_options, position_files
from decomp.cli.command import TREE_FORMATS, Command, announce
from decomp.cli.commands.lines import left_out_lines
from decomp.cli.commands.paragraphs import tree_lines
from decomp.cli.reading import load_genomes
from decomp.cli.report import Report, Row, tree_drawings
from decomp.cli.streams import note
from decomp.wording import counted, word


def _add_options(parser: argparse.ArgumentParser) -> None:
    shape = parser.add_mutually_exclusive_group()
    shape.add_argument("--circular", action="store_true", help="take every genome for one circle")
    shape.add_argument(
        "--cut-circles", action="store_true", help="cut circular chromosomes where they are written"
    )
    add_genome_options(parser)


def _run(args: argparse.Namespace) -> Report:
    genomes = announce(load_genomes(args))
    if len(genomes) == 1:
        note("warning: there is only one genome, so every run of its markers is a cluster")
    clusters = common_intervals(genomes, circular=args.circular, cut_circles=args.cut_circles)
    return Report(
        text=lambda: _text(clusters),
        json=clusters.to_json,
        table=lambda: _table(clusters),
        drawings=tree_drawings(lambda: clusters.tree),
    )


def _text(clusters: CommonIntervals) -> Iterator[str]:
    markers = counted(clusters.tree.counts()[Kind.LEAF], "shared marker")
    yield f"{counted(clusters.count(), 'common interval')} of {markers}; --to tsv lists them"
    yield from left_out_lines(clusters.left_out)
    yield from tree_lines(clusters.tree)


def _table(clusters: CommonIntervals) -> Iterator[Row]:
    yield "cluster", "size", "markers"
    for number, markers in enumerate(clusters, 1):
        yield number, len(markers), " ".join(map(word, markers))


COMMAND = Command(
    name="clusters",
    summary="find the groups of markers that lie together in every genome",
    example="decomp clusters genomes.txt --to newick",
    formats=TREE_FORMATS,
    add_options=_add_options,
    run=_run,
    other_inputs=lambda args: [*position_files(args).values()],
)
