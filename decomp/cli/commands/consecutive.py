"""``decomp consecutive``."""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path

import attrs

from decomp import (
    ConsecutiveOnes,
    ConsecutiveSubfamily,
    InputError,
    Kind,
    Obstruction,
    SetFamily,
    consecutive_ones,
)
from decomp.cli.arguments import add_all_labels, add_family_options
from decomp.cli.command import TREE_FORMATS, Command, announce
from decomp.cli.commands import repair
from decomp.cli.commands.lines import more_lines, numbering_lines, wrapped
from decomp.cli.commands.paragraphs import order_lines, tree_lines
from decomp.cli.reading import load_family
from decomp.cli.report import Report, Row, tree_drawings
from decomp.pq.repair.subfamily import dropped_positions
from decomp.pq.repair.telomeres import Telomeres
from decomp.wording import counted, listed, visible, word

_SHOWN = 12


def _add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--circular", action="store_true", help="order the elements on a circle")
    parser.add_argument(
        "--picture", choices=["matrix", "tree"], help="what an SVG shows (default: matrix)"
    )
    parser.add_argument(
        "--telomeres",
        action="store_const",
        const=True,
        help="keep each row marked T in an ANGES file at an end of its CAR",
    )
    add_all_labels(parser)
    repair.add_options(parser)
    add_family_options(parser)


def _run(args: argparse.Namespace) -> Report:
    if args.picture and args.to != "svg":
        raise InputError("--picture is for SVG; add --to svg or -o FILE.svg")
    if args.all_labels and args.picture == "tree":
        raise InputError("--all-labels is for the matrix; --to dot has the whole tree")
    if args.telomeres and (args.circular or args.transpose):
        raise InputError("--telomeres goes with neither --circular nor --transpose")
    repair.check_options(args)
    reading = load_family(args)
    family = announce(reading)
    result: ConsecutiveOnes | ConsecutiveSubfamily
    telomeres = Telomeres.of(family, "T") if args.telomeres else None
    dropped: list[int] = []
    if args.repair:
        result, report = repair.run(args, reading, telomeres)
        dropped = dropped_positions(result)
    else:
        family = telomeres.family() if telomeres else family
        result = consecutive_ones(family, circular=args.circular)
        report = _report(result, family)
    drawings: dict[str, Callable[[], str]] = tree_drawings(lambda: result.tree)
    title = Path(args.file).name.split(".")[0]
    drawings["car"] = lambda: (
        telomeres.to_car(result.tree, dropped, title)
        if telomeres
        else result.tree.to_car(title=title)
    )
    drawings["order"] = lambda: "\n".join(map(visible, result.order or ()))
    if args.picture != "tree":
        drawings["svg"] = lambda: result.to_svg(all_labels=args.all_labels)
    return attrs.evolve(report, drawings=drawings)


def _report(result: ConsecutiveOnes, family: SetFamily) -> Report:
    return Report(
        yes=bool(result),
        text=lambda: _text(result, family),
        json=result.to_json,
        table=lambda: _table(result),
    )


def _text(result: ConsecutiveOnes, family: SetFamily) -> Iterator[str]:
    shape = "circular order" if result.tree.circular else "order"
    if result.obstruction is None:
        yield f"Yes: some {shape} keeps every set together."
        yield from order_lines(result)
    else:
        faulty = counted(result.tree.counts()[Kind.R], "overlap class has", "overlap classes have")
        yield f"No: no {shape} keeps every set together."
        yield f"{faulty} no order (R in the tree); --repair exact finds the least to drop."
        if not result.tree.circular:
            yield "decomp order keeps all the sets, and finds the order that suits them best."
        yield from _obstruction_lines(result.obstruction)
        yield from numbering_lines(family)
    yield from tree_lines(result.tree)


def _obstruction_lines(obstruction: Obstruction) -> Iterator[str]:
    yield f"\nWhy (Tucker kind {obstruction.kind}):" if obstruction.kind else "\nWhy:"
    yield from wrapped(str(obstruction))
    for name, members in zip(obstruction.sets[:_SHOWN], obstruction.members, strict=False):
        yield f"  set {word(name)} holds {listed(members)}"
    yield from more_lines(len(obstruction.sets) - _SHOWN, "tsv", "  ")


def _table(result: ConsecutiveOnes) -> Iterator[Row]:
    if result.obstruction is None:
        yield "position", "element"
        yield from enumerate(result.order or (), 1)
    else:
        yield "conflicting_set", "element"
        for name, members in zip(result.obstruction.sets, result.obstruction.members, strict=True):
            yield from ((name, element) for element in members)


COMMAND = Command(
    name="consecutive",
    summary="order the elements so that every set is contiguous, or show why that is impossible",
    example="decomp consecutive graves.csv --transpose --repair exact -o matrix.svg",
    formats=(*TREE_FORMATS, "car", "order"),
    add_options=_add_options,
    run=_run,
    no="there is no order for all the sets",
)
