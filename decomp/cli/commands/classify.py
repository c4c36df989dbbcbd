"""``decomp classify``."""

import argparse
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from decomp import Graph, elimination_order, modular_decomposition
from decomp.applications.graph_classes.comparability import orientation_from
from decomp.applications.graph_classes.interval import intervals_from
from decomp.applications.graph_classes.permutation import permutation_from
from decomp.applications.graph_classes.quotients import Quotients
from decomp.cli.arguments import add_graph_options
from decomp.cli.command import BASIC_FORMATS, Command, announce
from decomp.cli.many import combined, undirected
from decomp.cli.reading import load_graphs
from decomp.cli.report import Report, Row
from decomp.tree.documents import as_json, document
from decomp.wording import listed, word


class _Answer(NamedTuple):
    """For a "no", the `reason` is the kind of its proof, which has these `vertices`."""

    reason: str
    vertices: tuple[Any, ...]
    json: Callable[[], str]


def _run(args: argparse.Namespace) -> Report:
    answers = list(map(_answers, undirected(announce(load_graphs(args)), "these classes")))
    tally = (
        f"\n{sum(not each[name].reason for each in answers):>9,} {name}" for name in answers[0]
    )
    return combined(list(map(_report, answers)), "of those," + "".join(tally))


def _answers(graph: Graph) -> dict[str, _Answer]:
    tree = modular_decomposition(graph)
    path = tree.induced_path() or ()
    answers = {
        "cograph": _Answer("induced path" * bool(path), path, lambda: tree.to_json(summary=True))
    }
    chordal, primes = elimination_order(graph), Quotients.of(tree)
    for name, found in (
        ("chordal", chordal),
        ("interval", intervals_from(chordal)),
        ("comparability", orientation_from(graph, primes)),
        ("permutation", permutation_from(graph, primes)),
    ):
        proof = found.obstruction
        reason, vertices = (proof.kind, proof.vertices) if proof else ("", ())
        answers[name] = _Answer(reason, vertices, found.to_json)
    return answers


def _report(answers: dict[str, _Answer]) -> Report:
    def text() -> Iterator[str]:
        for name, (reason, vertices, _) in answers.items():
            yield f"{name:<15}" + (
                f"no; {reason}: {listed(vertices, most=10)}" if reason else "yes"
            )

    def table() -> Iterator[Row]:
        yield "class", "member", "reason", "vertices"
        for name, (reason, vertices, _) in answers.items():
            yield name, "no" if reason else "yes", reason, " ".join(map(word, vertices))

    def whole() -> str:
        classes = [name for name, each in answers.items() if not each.reason]
        head = as_json(document("graph-classes", classes=classes)).removesuffix("}")
        parts = (f'"{name}": {each.json()}' for name, each in answers.items())
        return ", ".join([head, *parts]) + "}"  # spliced, since parsing them takes much memory

    return Report(text=text, json=whole, table=table)


COMMAND = Command(
    name="classify",
    summary="say whether a graph is a cograph, or a chordal, interval, comparability or "
    "permutation graph",
    example="decomp classify network.tsv --to json",
    formats=BASIC_FORMATS,
    add_options=add_graph_options,
    run=_run,
)
