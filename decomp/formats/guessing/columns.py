"""Columns that the caller gave by name, and the header that bears those names."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import attrs

from decomp.errors import InputError
from decomp.formats.guessing.headers import Sign, counts_rows
from decomp.formats.guessing.profile import MOST_TITLES
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import is_distinct
from decomp.formats.options import Column
from decomp.formats.plan import Plan
from decomp.formats.problems import ColumnsError, Doubt
from decomp.wording import brief, counted


def with_numbered_columns(view: View) -> View:
    """With a number for each column, and with the header if a name has shown it.

    `keep_columns` becomes `skip_columns`, but the first column in use may yet name the rows.
    """
    plan, given = view.plan, view.given
    if not given.named_columns:
        return view
    bare = view.having(columns=None, skip_columns=None, keep_columns=None, weights=None)
    if names := [name for name in given.named_columns if isinstance(name, str)]:
        bare = bare.having(header=True, top=_line_with(bare, names))
    head, profile = bare.head, bare.profile
    firsts = profile.rows.column(profile.margin).texts()
    named_rows = is_distinct(firsts) and len(firsts) == len(profile.rows)
    if not plan.columns and head.sign == Sign.SURE and head.is_short and named_rows:
        bare = bare.having(short_header=True, top=head.line)
    elif names and plan.columns:
        bare = with_short_header(bare)
    places: dict[object, list[Any]] = defaultdict(list)
    for place, name in enumerate(bare.first.row(0) if names else (), 1):
        places[name].append(place)

    def numbers(columns: Iterable[Column] | None) -> list[int]:
        return [at for each in columns or () for at in places.get(each, [each])]

    pair, weights = numbers(plan.columns), numbers([plan.weights] if plan.weights else [])
    for name in (*(plan.columns or ()), plan.weights):
        if len(places.get(name, ())) > 1:
            raise _unknown(name)
    skipped, kept = {*numbers(plan.skip_columns)}, {*numbers(plan.keep_columns)}
    if (last := max([0, *skipped, *kept, *weights])) > bare.first.widths.max() or kept:
        width = max(profile.width, *(int(b.widths.max(initial=0)) for b in view.sample.blocks()))
        if last > width:
            raise InputError(f"has {counted(width, 'column')}, so none is {last}")
        if kept:  # not beyond the header, or a row that is too long would go unnoticed
            width = len(bare.first.row(0)) if names else width
            skipped |= {*range(profile.margin + 2, width + 1)} - {*kept, *pair, *weights}
    if len({*pair}) < len(pair) or {*pair} & {*skipped, *weights}:
        raise InputError("the options give one column twice; a pair needs two of its own")
    return bare.having(
        columns=tuple(pair) or None,
        skip_columns=sorted(skipped) or None,
        keep_columns=sorted(kept) or None,
        weights=max(weights, default=None),
    )


def with_short_header(view: View) -> View:
    """Above pairs, R leaves the first column without a name; but so may anyone leave the last."""
    rows, width = view.profile.rows, view.profile.width
    firsts = rows.column(0).texts()
    if not view.head.is_short or not is_distinct(firsts) or rows.widths.min() < width:
        return view
    if counts_rows(rows) or firsts == rows.column(1).texts():
        return view.having(short_header=True)
    text = "the header has one name too few, and the last column was taken for the one without"
    doubt = Doubt(f"{text}; if it is the first, give the columns by number")
    by_name = any(isinstance(each, str) for each in view.given.columns or ())
    return view.having(doubts=(doubt,)) if by_name and width > 3 else view


def without_unkept(plan: Plan, first: int) -> Plan:
    """The plan that skips the `first` column too, counted from 0, unless that is wanted."""
    wanted = *(plan.keep_columns or [first + 1]), *(plan.columns or ()), plan.weights
    if first + 1 in wanted:
        return plan
    return attrs.evolve(plan, skip_columns=sorted({first + 1, *(plan.skip_columns or ())}))


def _line_with(view: View, names: list[str]) -> int:
    holders = defaultdict(set)
    rows = view.first.rows(0, 1 + MOST_TITLES) if len(names) > MOST_TITLES else view.first
    for line, text in zip(rows.lines[rows.owners].tolist(), rows.cells.texts(), strict=True):
        holders[text].add(line)
    shared = set.intersection(*(holders[name] for name in names))
    if view.plan.header is False or not shared:
        raise _unknown(min(names, key=lambda name: len(holders[name])))
    return int(min(shared))


def _unknown(name: object) -> ColumnsError:
    return ColumnsError(f"the header does not name one column {brief(name)}")
