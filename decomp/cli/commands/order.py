"""``decomp order``."""

import argparse
from collections.abc import Iterator
from itertools import islice
from typing import Any

from decomp import InputError, ScoredOrder, SetFamily, score_order
from decomp.cli.arguments import add_family_options
from decomp.cli.command import BASIC_FORMATS, Command, announce
from decomp.cli.commands.lines import listing_lines, more_lines, numbering_lines
from decomp.cli.commands.searches import add_time_limit, note_ending
from decomp.cli.reading import Loaded, load_family
from decomp.cli.report import Report, Row, as_value
from decomp.formats.cells.rearranged import rearranged
from decomp.pq.ordering.driver import Ordering
from decomp.pq.ordering.result import positions
from decomp.search.clock import Clock
from decomp.search.running import run_attended
from decomp.wording import brief, counted, figure, visible, word

_SHOWN = 10


def _add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--objective",
        choices=["holes", "gaps"],
        default="holes",
        help="holes, the default, counts the outsiders within each set's span, and suits dating; "
        "gaps counts each set's runs less one, and suits diagrams",
    )
    parser.add_argument(
        "--whole",
        action="append",
        default=[],
        metavar="SET",
        help="a set that must be contiguous; give several between commas, or repeat the option",
    )
    add_time_limit(parser)
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for the random choices")
    add_family_options(parser)


def _run(args: argparse.Namespace) -> Report:
    Clock.of(args.time_limit)
    reading = load_family(args)
    family = announce(reading)
    clock = Clock.of(args.time_limit)
    ordering = Ordering(family, args.objective, _names(args.whole, family), args.seed)
    ending = run_attended(ordering, clock, args.objective)
    found = ordering.best()
    note_ending(ending, clock, optimal=found.optimal)
    return Report(
        text=lambda: _text(found, family, args),
        json=found.to_json,
        table=lambda: [("position", "element"), *enumerate(found.order, 1)],
        matrix=lambda: _matrix(found, reading, transposed=args.transpose),
        drawings={"svg": found.to_svg, "order": lambda: "\n".join(map(visible, found.order))},
        hurry=lambda: None,
    )


def _names(given: list[str], family: SetFamily) -> list[Any]:
    names = {str(name): name for name in family.names} if given else {}
    texts = [text for each in given for text in ([each] if each in names else each.split(","))]
    for text in texts:
        if text not in names:
            is_element = text in map(str, family.elements)
            hint = "; it is an element, and --transpose swaps the two" if is_element else ""
            raise InputError(f"--whole: there is no set named {brief(text)}{hint}")
    return [names[text] for text in texts]


def _text(found: ScoredOrder, family: SetFamily, args: argparse.Namespace) -> Iterator[str]:
    elements, sets = counted(len(found.order), "element"), counted(len(family), "set")
    yield f"Ordered {elements} so that {sets} have the fewest {found.objective} found."
    if args.transpose:
        yield "In a table these are the rows, because of --transpose."
    else:
        yield "In a table these are the columns. For the rows, such as graves, add --transpose."
    own = score_order(family, family.elements)
    yield f"\n{'':12}{'holes':>14}{'gaps':>14}"
    for label, scored in ("This order", found), ("As read", own):
        yield f"{label:12}{figure(scored.holes):>14}{figure(scored.gaps):>14}"
    rivals = "order that keeps the whole sets together" if args.whole else "order"
    if found.optimal:
        yield f"This is proved optimal: no {rivals} has fewer {found.objective}."
    else:
        bound = figure(found.lower_bound)
        yield f"This is not proved optimal; no {rivals} costs less than {bound}."
        if args.time_limit is None:
            yield "With --time-limit the search goes on for longer."
    yield "\nOrder:"
    yield from listing_lines(found.order)
    if found.misfits:
        yield "\nWorst misfits:"
        for name, holes in islice(found.misfits.items(), _SHOWN):
            yield f"  {word(name)}: {counted(holes, 'hole')}"
        yield from more_lines(len(found.misfits) - _SHOWN, "json", "  ")
        yield from numbering_lines(family)


def _matrix(found: ScoredOrder, reading: Loaded[SetFamily], *, transposed: bool) -> Iterator[Row]:
    """The same way round as the file: its own cells if it is a table, and otherwise 0 and 1."""
    rows, columns = positions(found)[:: -1 if transposed else 1]
    if reading.table:
        lines = rearranged(reading.table, rows, columns)
        yield next(lines)
        yield from ([name, *map(as_value, cells)] for name, *cells in lines)
        return
    family = reading.value.transposed() if transposed else reading.value
    sets, across = list(map(frozenset, family)), [family.elements[column] for column in columns]
    yield "", *across
    yield from ([family.names[row], *(int(each in sets[row]) for each in across)] for row in rows)


COMMAND = Command(
    name="order",
    summary="find the best order of the elements (a table's columns) when no perfect one exists",
    example="decomp order graves.csv --transpose -o seriation.svg",
    formats=(*BASIC_FORMATS, "svg", "order"),
    add_options=_add_options,
    run=_run,
)
