"""``decomp overlap``."""

import argparse
from collections.abc import Iterator

import numpy as np

from decomp import OverlapClasses, SetFamily, overlap_classes
from decomp.cli.arguments import add_all_labels, add_family_options
from decomp.cli.command import BASIC_FORMATS, Command, announce
from decomp.cli.commands.lines import numbering_lines
from decomp.cli.reading import load_family
from decomp.cli.report import Report, Row
from decomp.drawing.graphviz import forest
from decomp.overlap.classes import tree_parents
from decomp.wording import clipped, counted, word

_SHOWN = 10


def _add_options(parser: argparse.ArgumentParser) -> None:
    add_all_labels(parser)
    add_family_options(parser)


def _run(args: argparse.Namespace) -> Report:
    family = announce(load_family(args))
    classes = overlap_classes(family)
    return Report(
        text=lambda: _text(classes, family),
        json=classes.to_json,
        table=lambda: _table(classes, family),
        drawings={
            "svg": lambda: classes.to_svg(all_labels=args.all_labels),
            "dot": lambda: forest(family.names, classes.forest.tolist()),
        },
    )


def _text(classes: OverlapClasses, family: SetFamily) -> Iterator[str]:
    sizes = np.bincount(classes.labels)
    yield f"{counted(len(classes.labels), 'set')} in {counted(len(classes), 'class', 'classes')}"
    larger = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes > 1)].tolist()
    if larger:
        yield f"\n{'class':>7} {'sets':>9} {'elements':>9}  first sets"
    for number in larger[:_SHOWN]:
        group = classes[number]
        first = [clipped(word(name), 32) for name in group.sets[:6]]
        while len(", ".join(first)) > 66:
            first.pop()
        names = ", ".join(first + ["..."] * (len(first) < len(group)))
        yield f"{number:>7} {len(group):>9,} {len(group.support):>9,}  {names}"
    if len(larger) > _SHOWN:
        yield f"... and {len(larger) - _SHOWN:,} more of two sets or more; --to tsv lists all"
    if larger:
        yield from numbering_lines(family)
    if alone := len(classes) - len(larger):
        yield f"\n{counted(alone, 'set overlaps', 'sets overlap')} no other."


def _table(classes: OverlapClasses, family: SetFamily) -> Iterator[Row]:
    yield "set", "class", "class_size", "overlaps"
    names, sizes = family.names, np.bincount(classes.labels).tolist()
    parents = tree_parents(classes)
    for name, label, parent in zip(names, classes.labels.tolist(), parents, strict=True):
        yield name, label, sizes[label], names[parent] if parent >= 0 else ""


COMMAND = Command(
    name="overlap",
    summary="group the sets that are linked by chains of overlaps",
    example="decomp overlap pathways.gmt -o classes.tsv",
    formats=(*BASIC_FORMATS, "dot", "svg"),
    add_options=_add_options,
    run=_run,
)
