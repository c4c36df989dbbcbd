"""``decomp consecutive --repair``."""

import argparse
import math
from collections.abc import Iterator
from itertools import chain, repeat
from typing import Any

from decomp import ConsecutiveSubfamily, InputError, SetFamily, largest_consecutive_subfamily
from decomp.cli.commands.lines import more_lines, numbering_lines
from decomp.cli.commands.paragraphs import order_lines, tree_lines
from decomp.cli.commands.searches import (
    SECONDS,
    Conflicts,
    add_search_options,
    note_ending,
    proof_line,
    search_options,
)
from decomp.cli.reading import Loaded
from decomp.cli.report import Report, Row
from decomp.pq.repair.subfamily import culprits, dropped_positions, repair_json, whole_family
from decomp.pq.repair.telomeres import Telomeres
from decomp.wording import counted, figure, listed, word

_SHOWN = 10


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add ``--repair`` and the options that go with it."""
    group = parser.add_argument_group("repair")
    group.add_argument(
        "--repair", choices=["exact", "greedy"], help="drop sets until the rest has an order"
    )
    add_search_options(group, f"{SECONDS:g}; inf for no limit")
    group.add_argument("--kept", metavar="FILE", help="write the kept rows of an ANGES file")
    group.add_argument("--dropped", metavar="FILE", help="write the dropped rows of an ANGES file")


def check_options(args: argparse.Namespace) -> None:
    """Refuse options that would have no effect."""
    for flag, value in ("--time-limit", args.time_limit), ("--seed", args.seed):
        if value is not None and args.repair != "exact":
            raise InputError(f"{flag} goes with --repair exact")
    if (args.kept or args.dropped) and not args.repair:
        raise InputError("--kept and --dropped go with --repair")
    search_options(args)


def run(
    args: argparse.Namespace, reading: Loaded[SetFamily], telomeres: Telomeres | None
) -> tuple[ConsecutiveSubfamily, Report]:
    """Repair the family, and report on it."""
    if (args.kept or args.dropped) and reading.anges is None:
        raise InputError("--kept and --dropped are for ANGES files; for others, use --to tsv")
    options = search_options(args, SECONDS)
    best = largest_consecutive_subfamily(
        telomeres.plain if telomeres else reading.value,
        method=args.repair,
        circular=args.circular,
        **options,
    )
    if args.repair == "exact":
        note_ending(best, options)
    best = telomeres.after(best) if telomeres else best
    allowed = options["time_limit"] if args.repair == "exact" else math.inf
    conflicts = Conflicts(lambda: culprits(best), lambda: len(best.dropped), allowed)
    files = {args.kept: best.kept, args.dropped: best.dropped}
    anges, family = reading.anges, whole_family(best)
    written = set(reading.value.names if args.kept or args.dropped else ())
    return best, Report(
        yes=not best.dropped,
        text=lambda: _text(best, family),
        json=lambda: repair_json(best, conflicts.in_time()),
        table=lambda: _table(best, family, conflicts.in_time()),
        hurry=conflicts.hurry,
        side_files={
            path: [anges.to_acs(written.intersection(sets))]
            for path, sets in files.items()
            if path and anges
        },
    )


def _text(best: ConsecutiveSubfamily, family: SetFamily) -> Iterator[str]:
    yield (
        f"Kept {len(best.kept):,} of {counted(len(family), 'set')}; "
        f"dropped {len(best.dropped):,}, of weight {figure(best.dropped_weight)}."
    )
    yield proof_line(best.lower_bound, optimal=best.optimal, verb="drops")
    if best.dropped:
        yield "\nDropped:"
    for row, others in zip(dropped_positions(best)[:_SHOWN], culprits(best), strict=False):
        weight = figure(family.weights[row])
        yield f"  {word(family.names[row])} (weight {weight}) conflicts with {listed(others)}"
    yield from more_lines(len(best.dropped) - _SHOWN, "tsv", "  ")
    if best.dropped:
        yield from numbering_lines(family)
    yield from order_lines(best)
    yield from tree_lines(best.tree)


def _table(
    best: ConsecutiveSubfamily, family: SetFamily, conflicts: list[tuple[Any, ...]]
) -> Iterator[Row]:
    yield "set", "weight", "status", "conflicts_with"
    blamed = dict(zip(dropped_positions(best), chain(conflicts, repeat(())), strict=False))
    for row, (name, weight) in enumerate(zip(family.names, family.weights.tolist(), strict=True)):
        others = " ".join(map(word, blamed.get(row, ())))
        yield name, weight, "dropped" if row in blamed else "kept", others
