"""``decomp inspect``."""

import argparse
from collections.abc import Iterator, Sequence
from itertools import islice

from decomp import Genome, Graph, SetFamily
from decomp.cli.arguments import add_all_options, options_in
from decomp.cli.command import Command
from decomp.cli.reading import family_of, genomes_of, graphs_of, progress_bar
from decomp.cli.report import Report
from decomp.formats.advice import advised
from decomp.formats.attempt import Reading
from decomp.formats.format import Holds
from decomp.formats.inspection import inspect
from decomp.formats.opening import Refusal, warnings_of
from decomp.formats.options import as_flags, as_keywords
from decomp.formats.problems import about
from decomp.formats.source.unpacking import file_name
from decomp.wording import NEXT_LINE, clipped, listed, visible, word

_SHOWN = 5
_USES = {
    Holds.FAMILY: ("read_family", "overlap, consecutive, seriate, order"),
    Holds.GRAPH: ("read_graph", "modules, classify, interval-graph"),
    Holds.GENOMES: ("read_genomes", "clusters, ancestor"),
}


def _run(args: argparse.Namespace) -> Report:
    lines: list[str] = []
    with progress_bar() as progress, about(file_name(args.file)):
        outcomes = inspect(args.file, options_in(args), progress)
        for holds, found in outcomes.items():
            lines += "", f"As {holds.value} (for {_USES[holds][1]}):"
            shown = _reading(found, args) if isinstance(found, Reading) else _choices(found)
            lines += (f"  {visible(line)}" for line in shown)
    is_read = isinstance(next(iter(outcomes.values())), Reading)
    return Report(yes=is_read, text=lambda: lines[1:])


def _reading(reading: Reading, args: argparse.Namespace) -> Iterator[str]:
    holds, options, transpose = reading.format.holds, reading.options, args.transpose
    if holds is Holds.FAMILY:
        family = family_of(reading, transpose=transpose)
        description, first = family.description, _sets(family.value)
    elif holds is Holds.GRAPH:
        graphs = graphs_of(reading)
        description, first, transpose = graphs.description, _edges(graphs.value[0]), False
    else:
        genomes = genomes_of(reading)
        description, first = genomes.description, _genomes(genomes.value)
        options = options_in(args).given
    yield description
    for text in warnings_of(reading, options_in(args)):
        yield from f"warning: {text}".split(NEXT_LINE)
    yield f"options: {as_flags(options) or 'none'}{' --transpose' if transpose else ''}"
    call = ", ".join(filter(None, [repr(args.file), as_keywords(options)]))
    yield f"in Python: decomp.{_USES[holds][0]}({call}){'.transposed()' if transpose else ''}"
    yield from (f"  {line}" for line in islice(first, _SHOWN))
    if next(first, None):
        yield "  ..."


def _choices(refusal: Refusal) -> Iterator[str]:
    if not refusal.offers:
        raise refusal.as_error()
    yield from f"not read: {advised(refusal.error, refusal.offers)}".split(NEXT_LINE)


def _sets(family: SetFamily) -> Iterator[str]:
    return (_line(name, members) for name, members in zip(family.names, family, strict=True))


def _edges(graph: Graph) -> Iterator[str]:
    link = "->" if graph.directed else "--"
    return (f"{word(tail)} {link} {word(head)}" for tail, head in graph.edges())


def _genomes(genomes: list[Genome]) -> Iterator[str]:
    for genome in genomes:
        yield _line(genome.name, [each for one in genome.chromosomes for each in one.markers])


def _line(name: object, members: Sequence[object]) -> str:
    return f"{clipped(word(name), 40)}: {listed(members)}"


COMMAND = Command(
    name="inspect",
    summary="show how a file is read and the options for it, or else the choices",
    example="decomp inspect otu_table.txt --skip-columns taxonomy",
    formats=("text",),
    add_options=add_all_options,
    run=_run,
    no="the file is not read without further options",
)
