"""``decomp modules --repair``."""

import argparse
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from decomp import Graph, InputError, NearestCograph, nearest_cograph
from decomp.cli.commands.lines import more_lines
from decomp.cli.commands.paragraphs import tree_lines
from decomp.cli.commands.searches import add_search_options, note_ending, proof_line, search_options
from decomp.cli.report import Quoted, Report, Row, side_table, tree_drawings
from decomp.cli.streams import note
from decomp.formats.graphs.species import species_in_comments, species_in_list
from decomp.formats.opening import opened_text
from decomp.formats.problems import about
from decomp.formats.source.content import Content
from decomp.wording import brief, counted, listed, word

_SHOWN = 20


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add ``--repair`` and the options that go with it."""
    group = parser.add_argument_group("repair")
    group.add_argument(
        "--repair",
        action="store_true",
        help="make it a cograph with the fewest edits; TSV and CSV are then the mended edge list",
    )
    group.add_argument("--edits", metavar="FILE", help="write the edits as TSV or CSV")
    species = group.add_mutually_exclusive_group()
    species.add_argument(
        "--groups",
        metavar="FILE",
        help="a vertex and its species on each line; no edge will lie within a species "
        "(default: those that a Proteinortho file names)",
    )
    species.add_argument(
        "--groups-from-names",
        nargs="?",
        const="|",
        metavar="CHAR",
        help="take the species from names like species|gene, or with another CHAR between",
    )
    species.add_argument("--no-groups", action="store_true", help="pay no heed to species")
    add_search_options(group)


def check_options(args: argparse.Namespace) -> None:
    """Refuse options that would have no effect."""
    for name in ("edits", "groups", "groups_from_names", "no_groups", "time_limit", "seed"):
        if not args.repair and getattr(args, name) is not None and getattr(args, name) is not False:
            raise InputError(f"--{name.replace('_', '-')} goes with --repair")
    search_options(args)


def run(args: argparse.Namespace, graph: Graph, content: Content) -> Report:
    """Mend the graph, and report on it."""
    options = search_options(args)
    found = nearest_cograph(graph, groups=_groups(args, graph, content), **options)
    note_ending(found, options)
    return Report(
        yes=not found.added and not found.removed,
        text=lambda: _text(found),
        json=found.to_json,
        table=lambda: _edge_list(found.graph),
        drawings=tree_drawings(lambda: found.tree),
        side_files={args.edits: side_table(args.edits, _edits(found))} if args.edits else {},
        hurry=lambda: None,
    )


def _groups(args: argparse.Namespace, graph: Graph, content: Content) -> dict[Any, Any] | None:
    species: Mapping[str, str | None]
    names = {str(vertex): vertex for vertex in graph.vertices}
    if args.groups:
        with opened_text(args.groups) as (listing, _):
            species = species_in_list(listing, names)
        origin = args.groups
    elif (sign := args.groups_from_names) is not None:
        species = {name: name.partition(sign)[0] for name in names if sign and sign in name[1:]}
        origin = f"the names, before {brief(sign)}"
    else:
        with about(content.name):
            found = None if args.no_groups else species_in_comments(content)
        if found is None:
            return None
        species, origin = found, "the comments (--no-groups ignores them)"
    if lacking := [name for name in names if name not in species]:
        raise InputError(f"there is no species for {listed(lacking)} in {origin}")
    sizes = Counter(species.values())
    free = (
        f", and none for {counted(sizes.pop(None), 'vertex', 'vertices')}" if None in sizes else ""
    )
    note(f"no edge will lie within a species; took {len(sizes):,} species from {origin}{free}")
    if len(sizes) == 1 and not free:
        note(f"warning: every vertex is of the species {word(*sizes)}, so no edge can stay")
    return {vertex: species[name] for name, vertex in names.items()}


def _text(found: NearestCograph) -> Iterator[str]:
    added, removed = len(found.added), len(found.removed)
    edits = counted(added + removed, "edit")
    yield f"A cograph after {edits}: {added:,} added, {removed:,} removed."
    yield proof_line(found.lower_bound, optimal=found.optimal, verb="needs")
    for sign, pairs in (("+", found.added), ("-", found.removed)):
        yield from (f"  {sign} {word(one)} {word(other)}" for one, other in pairs[:_SHOWN])
        yield from more_lines(len(pairs) - _SHOWN, "json", "  ")
    yield from tree_lines(found.tree)


def _edge_list(graph: Graph) -> Iterator[Row]:
    edges = list(graph.edges())
    ends = {end for edge in edges for end in edge}
    if alone := [vertex for vertex in graph.vertices if vertex not in ends]:
        note(f"the edge list lacks {listed(alone)}, which have no edge; --to json has all")
    yield "source", "target"
    for edge in edges:  # a reader would take these names for a comment, or for padded
        is_plain = all(str(end).strip().lstrip("#%") == str(end) for end in edge)
        yield edge if is_plain else Quoted(edge)


def _edits(found: NearestCograph) -> Iterator[Row]:
    yield "source", "target", "edit"
    yield from ((*pair, "added") for pair in found.added)
    yield from ((*pair, "removed") for pair in found.removed)
