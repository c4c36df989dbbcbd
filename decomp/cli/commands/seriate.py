"""``decomp seriate``."""

import argparse
from collections.abc import Iterator

from decomp import Seriation, seriate
from decomp.cli.arguments import add_all_labels, add_family_options
from decomp.cli.command import BASIC_FORMATS, Command, announce
from decomp.cli.commands.lines import listing_lines, wrapped
from decomp.cli.reading import load_counts, reordered
from decomp.cli.report import Report
from decomp.cli.streams import note
from decomp.pq.seriation.result import Diagnostics, diagnostics, positions
from decomp.wording import counted, listed


def _add_options(parser: argparse.ArgumentParser) -> None:
    add_all_labels(parser)
    add_family_options(parser)


def _run(args: argparse.Namespace) -> Report:
    reading = load_counts(args)
    found = seriate(announce(reading))
    facts = diagnostics(found)
    for caveat in _caveats(facts) if args.to != "text" else ():
        note(caveat)
    pieces = [number for number, size in enumerate(facts.pieces, 1) for _ in range(size)]
    rows = zip(found.rows, facts.row_scores, pieces + [None] * len(facts.empty_rows), strict=True)
    family = reading.value.to_family()
    return Report(
        text=lambda: _text(found, facts),
        json=found.to_json,
        table=lambda: [
            ("position", "row", "score", "piece"),
            *((n, *r) for n, r in enumerate(rows, 1)),
        ],
        matrix=lambda: reordered(reading.table, family, *positions(found), args.transpose),
        drawings={"svg": lambda: found.to_svg(all_labels=args.all_labels)},
    )


def _text(found: Seriation, facts: Diagnostics) -> Iterator[str]:
    sizes = counted(len(found.rows), "row"), counted(len(found.columns), "column")
    yield f"Ordered {sizes[0]} and {sizes[1]} along the first axis of correspondence analysis."
    which = " of the largest piece" * (len(facts.pieces) > 1)
    first, second = facts.eigenvalues
    if first:
        yield "Which end is the older, or the higher, is for you to say."
        yield f"The first two axes{which} have the eigenvalues {first:.3f} and {second:.3f}."
    for caveat in _caveats(facts):
        yield from wrapped(caveat)
    if tied := sum(len(run) for run in facts.ties):
        yield from wrapped(f"{tied:,} rows tie with a neighbour, such as {listed(facts.ties[0])}.")
    for title, names in ("Rows", found.rows), ("Columns", found.columns):
        yield f"\n{title}:"
        yield from listing_lines(names, "json")


def _caveats(facts: Diagnostics) -> Iterator[str]:
    if len(facts.pieces) > 1:
        yield (
            f"The rows fall into {len(facts.pieces):,} pieces that share no column; the largest "
            f"has {facts.pieces[0]:,}. Each is ordered on its own, and the data say nothing of how "
            "they lie to each other."
        )
    if not facts.eigenvalues[0]:
        where = " in the largest piece" * (len(facts.pieces) > 1)
        yield f"There is no gradient{where}: the rows do not differ in their shares."
    elif not facts.one_gradient:
        yield (
            "The second axis is nearly as strong as the first, so there may be no one gradient. "
            "Check the order against what else you know."
        )
    for noun, names in ("row", facts.empty_rows), ("column", facts.empty_columns):
        if names:
            yield f"{counted(len(names), f'empty {noun}')}, put at the end: {listed(names)}."


COMMAND = Command(
    name="seriate",
    summary="order the rows and columns of a table of counts by date, or along another gradient",
    example="decomp seriate finds.csv -o ford.svg",
    formats=(*BASIC_FORMATS, "svg"),
    add_options=_add_options,
    run=_run,
)
