"""Columns that the caller gave by name, and the header that bears those names."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress

import attrs

from decomp.errors import InputError
from decomp.formats.cells.values import is_number
from decomp.formats.guessing.headers import record_header
from decomp.formats.guessing.view import (
    MOST_TITLES,
    View,
    counts_rows,
    find_margin,
    is_distinct,
    is_set_off,
)
from decomp.formats.options import Column
from decomp.formats.plan import Plan
from decomp.formats.problems import ColumnsError, Doubt, FileError
from decomp.formats.source.content import Content
from decomp.formats.source.grid import Grid
from decomp.formats.source.sample import Sample
from decomp.wording import brief, counted


def with_numbered_columns(content: Content, plan: Plan) -> Plan:
    """The plan with a number for each column, and with the header if a name has shown it."""
    wanted = plan.named_columns
    if not wanted:
        return plan
    rows = Sample.of(content, plan.dialect).first
    header: list[str] = []
    if names := [name for name in wanted if isinstance(name, str)]:
        row = _row_with(rows, names, plan)
        header, plan = rows.row(row), attrs.evolve(plan, header=True, top=int(rows.lines[row]))
    if names or not plan.columns:
        plan = _with_short_header(rows.from_line(plan.top), plan)
    header = ["", *header] if plan.short_header else header

    places = defaultdict(list)
    for place, name in enumerate(header, 1):
        places[name].append(place)

    def numbers(column: Column) -> list[int]:
        return places[column] if isinstance(column, str) else [int(column)]

    def only(column: Column) -> int:
        first, *others = numbers(column)
        if others:
            raise _unknown(rows, column)
        return first

    skipped = {each for column in plan.skip_columns or () for each in numbers(column)}
    kept = {each for column in plan.keep_columns or () for each in numbers(column)}
    pair = plan.columns and (only(plan.columns[0]), only(plan.columns[1]))
    weights = plan.weights and only(plan.weights)
    if (last := max([0, *skipped, *kept, weights or 0])) > rows.widths.max() or kept:
        blocks = Sample.of(content, plan.dialect).blocks()
        width = max(len(header), *(int(each.widths.max(initial=0)) for each in blocks))
        if last > width:
            raise InputError(f"has {counted(width, 'column')}, so none is {last}")
        if kept:  # the first column in use waits until it is known whether it names the rows
            first = find_margin(rows.from_line(plan.top)) + 1
            skipped |= {*range(first + 1, width + 1)} - kept - {*(pair or ()), weights}
    plan = attrs.evolve(
        plan,
        columns=pair,
        skip_columns=sorted(skipped) or None,
        keep_columns=sorted(kept) or None,
        weights=weights,
    )
    if plan.columns and (plan.pair[0] == plan.pair[1] or set(plan.pair) & set(plan.set_aside)):
        raise InputError("the options give one column twice; a pair needs two of its own")
    return plan


def without_first_column(view: View, lay_out: Callable[[View], Plan], *, keeps_names: bool) -> Plan:
    """The plan. With `keep_columns`, the first column stays only if kept, or if it has names."""
    plan = view.plan
    if plan.keep_columns:
        first = find_margin(Sample.of(view.content, plan.dialect).first.from_line(plan.top)) + 1
        is_wanted = first in (*plan.keep_columns, *(plan.columns or ()), plan.weights)
        if keeps_names and (found := _with_last_names(view, lay_out)):
            skipped = sorted({*(found.skip_columns or ()), *[first] * (not is_wanted)})
            return attrs.evolve(found, skip_columns=skipped or None, keep_columns=None)
        if not is_wanted and (not keeps_names or lay_out(view).row_names is False):
            skipped = sorted({first, *(plan.skip_columns or ())})
            view = view.having(skip_columns=skipped, row_names=False if keeps_names else None)
    return attrs.evolve(lay_out(view), keep_columns=None)


def _with_last_names(view: View, lay_out: Callable[[View], Plan]) -> Plan | None:
    """The plan with the last column too, if that holds the names of the rows."""
    *others, last = view.plan.skip_columns or [0]
    with suppress(InputError):
        plan = lay_out(view.having(skip_columns=others or None))
        if not view.given.skip_columns and plan.names_at == int(last) - 1:
            return plan
    return None


def _row_with(rows: Grid, names: list[str], plan: Plan) -> int:
    holders = defaultdict(set)
    top = rows.rows(0, 1 + MOST_TITLES) if len(names) > MOST_TITLES else rows
    for row, text in zip(top.owners.tolist(), top.cells.texts(), strict=True):
        holders[text].add(row)
    found = [holders[name] for name in names]
    shared = set.intersection(*found)
    if plan.header is False or not shared:
        raise _unknown(rows, names[min(range(len(names)), key=lambda place: len(found[place]))])
    return int(min(shared))


def _unknown(rows: Grid, name: Column) -> FileError:
    error = ColumnsError(f"the header does not name one column {brief(name)}")
    row = record_header(rows) or 0
    is_short = len(rows) > row + 1 and (rows.widths[row + 1 :] == rows.widths[row] + 1).all()
    error.columns = [""] * int(is_short) + rows.row(row)
    return error


def _with_short_header(rows: Grid, plan: Plan) -> Plan:
    """R writes no name above the names of the rows; but a last column may lack its name too."""
    below = rows.rows(1)
    if plan.header is False or not len(below) or (below.widths != rows.widths[0] + 1).any():
        return plan
    firsts = below.column(0).texts()
    if is_set_off(rows, 1) or not is_distinct(firsts) or len(firsts) < len(below):
        return plan
    if not plan.columns:
        worded = not any(map(is_number, rows.row(0)))
        return attrs.evolve(plan, short_header=bool(worded and rows.widths[0] > 2))
    if counts_rows(below) or firsts == below.column(1).texts():
        return attrs.evolve(plan, short_header=True)
    if rows.widths[0] == 2:
        return plan
    text = "the header has one name too few, and the last column was taken for the one without"
    return plan.doubting(Doubt(f"{text}; if it is the first, give the columns by number"))
