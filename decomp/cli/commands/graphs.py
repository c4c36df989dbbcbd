"""``decomp modules`` and ``decomp interval-graph``, on one graph or on a file of many."""

import argparse
from collections.abc import Iterator
from functools import partial

from decomp import (
    InputError,
    IntervalModel,
    ModularTree,
    interval_model,
    modular_decomposition,
)
from decomp.cli.arguments import add_graph_options
from decomp.cli.command import BASIC_FORMATS, TREE_FORMATS, Command, announce
from decomp.cli.commands import editing
from decomp.cli.commands.lines import more_lines
from decomp.cli.commands.paragraphs import tree_lines
from decomp.cli.many import combined, undirected
from decomp.cli.reading import load_graphs
from decomp.cli.report import Report, Row, tree_drawings
from decomp.tree.tree import node_table
from decomp.wording import counted, listed, word

_SHOWN = 30


def _add_module_options(parser: argparse.ArgumentParser) -> None:
    editing.add_options(parser)
    add_graph_options(parser)


def _run_modules(args: argparse.Namespace) -> Report:
    editing.check_options(args)
    reading = load_graphs(args)
    graphs = announce(reading)
    if len(graphs) != 1 and args.to in ("dot", "svg"):
        raise InputError(f"--to {args.to} draws one graph, but the file holds {len(graphs):,}")
    if args.repair:
        if len(graphs) != 1:
            raise InputError(f"--repair mends one graph, but the file holds {len(graphs):,}")
        assert reading.content
        return editing.run(args, undirected(graphs, "cographs")[0], reading.content)
    trees = list(map(modular_decomposition, graphs))
    cographs, primes = sum(t.is_cograph for t in trees), sum(t.is_prime for t in trees)
    summary = f"{counted(cographs, 'cograph')}, {primes:,} prime"
    return combined([_modules_report(tree) for tree in trees], summary)


def _run_interval_graph(args: argparse.Namespace) -> Report:
    models = list(map(interval_model, undirected(announce(load_graphs(args)), "interval graphs")))
    summary = counted(sum(map(bool, models)), "interval graph")
    return combined([_interval_report(model) for model in models], summary)


def _modules_report(tree: ModularTree) -> Report:
    def text() -> Iterator[str]:
        if tree.is_cograph:
            yield "A cograph: no node is prime."
        else:
            proof = "" if tree.directed else f": {listed(tree.induced_path() or ())} induce a path"
            yield f"{'Prime, so not' if tree.is_prime else 'Not'} a cograph{proof}."
        twins = counted(len(tree.twins()), "group")
        yield f"Modular width {tree.modular_width:,}; {twins} of twins."
        yield from tree_lines(tree)

    def table() -> Iterator[Row]:
        yield "node", "parent", "kind", "vertex"
        for node, (parent, kind, name) in enumerate(node_table(tree)):
            yield node, parent if node else "", kind, "" if name is None else name

    summary, drawings = partial(tree.to_json, summary=True), tree_drawings(lambda: tree)
    return Report(yes=tree.is_cograph, text=text, json=summary, table=table, drawings=drawings)


def _interval_report(model: IntervalModel) -> Report:
    intervals, proof = model.intervals or {}, model.obstruction

    def text() -> Iterator[str]:
        if proof is None:
            yield "Yes: an interval graph.\n"
            leftmost_first = sorted(intervals.items(), key=lambda item: item[1])
            for vertex, (left, right) in leftmost_first[:_SHOWN]:
                yield f"{left:>7} to {right:<7} {word(vertex)}"
            yield from more_lines(len(intervals) - _SHOWN, "tsv")
        else:
            yield f"No: not an interval graph ({proof.kind}).\n\n{proof}"
            for vertex, path in zip(proof.vertices, proof.paths, strict=False):
                yield f"  clear of {word(vertex)}: the path through {listed(path)}"

    def table() -> Iterator[Row]:
        yield "vertex", "left", "right", "obstruction"
        yield from ((vertex, *ends, "") for vertex, ends in intervals.items())
        if proof is not None:
            yield from ((vertex, "", "", proof.kind) for vertex in proof.vertices)

    return Report(yes=bool(model), text=text, json=model.to_json, table=table)


MODULES = Command(
    name="modules",
    summary="find the modular decomposition of a graph or digraph",
    example="decomp modules regulation.tsv --directed -o modules.svg",
    formats=TREE_FORMATS,
    add_options=_add_module_options,
    run=_run_modules,
    other_inputs=lambda args: [args.groups] if args.groups else [],
    no="the graph is no cograph",
)

INTERVAL_GRAPH = Command(
    name="interval-graph",
    summary="give each vertex an interval, or show why that is impossible",
    example="decomp interval-graph overlaps.sif --to tsv",
    formats=BASIC_FORMATS,
    add_options=add_graph_options,
    run=_run_interval_graph,
    no="the graph is no interval graph",
)
