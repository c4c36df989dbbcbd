"""The plans for formats with a set, or a vertex's neighbours, on a line or in a column."""

import re

import attrs
import numpy as np

from decomp.formats.cells.values import are_placeholders, spellings
from decomp.formats.guessing.dialects import has_colons, shown_delimiter
from decomp.formats.guessing.headers import (
    header_doubt,
    is_header,
    stands_out,
)
from decomp.formats.guessing.layouts.lists import SEPARATORS, are_bracketed, parts_of, with_lists
from decomp.formats.guessing.skipped import missing_doubts
from decomp.formats.guessing.view import MOST_TITLES, View, is_set_off
from decomp.formats.options import SPACES
from decomp.formats.plan import Plan
from decomp.formats.problems import Doubt
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.formats.source.sample import Sample
from decomp.formats.source.spans import Spans
from decomp.wording import brief

_STRAY_DESCRIPTIONS = 0.02  # the share of true descriptions that happen to be members
_SIF_HEADERS = [("source", "target"), ("participant_a", "participant_b")]


def sets_plan(view: View) -> Plan:
    """Every cell is a member, unless the caller says how to split it."""
    plan = _headed(view)
    body = view.whole.rows(int(bool(plan.header)))
    plan = with_lists(plan, body.cells, one_each=False).doubting(*_ending_doubts(plan, body))
    return _doubt_first_line(view, plan, 0)


def named_plan(view: View) -> Plan:
    """After the name come cells, or one list with a delimiter of its own."""
    given = view.given.delimiter
    if has_colons(view.content):
        dialect = attrs.evolve(view.plan.dialect, colons=True, brackets=False, uncommented=None)
        view = view.having(dialect=dialect, delimiter=None)
    margin = int(view.whole.columns.min())
    plan = attrs.evolve(_headed(view), margin=view.real(margin))
    body = view.whole.rows(int(bool(plan.header)))
    cells, one_each = body.cells[body.columns > margin], bool(body.sizes.max(initial=0) <= 2)
    paired = view.whole.widths.max() == 2 and plan.delimiter != SPACES and not given
    if plan.split is None and (plan.dialect.colons or (paired and margin == 0)):
        texts = cells[:SAMPLE].texts()
        bare = [text[1:-1] for text in texts] if are_bracketed(texts, SPACES) else texts
        split = given or shown_delimiter(bare)
        if bare is not texts or cells.holding(split).any():
            plan = attrs.evolve(plan, split=split)
    plan = with_lists(plan, cells, one_each=one_each).doubting(*_ending_doubts(plan, body))
    return _doubt_first_line(view, plan, margin + 1)


def gmt_plan(view: View) -> Plan:
    """Spaces may separate members too, since a gene has none in its name."""
    plan = _headed(view)
    body = Sample.of(view.content, plan.dialect).whole.from_line(plan.top + bool(plan.header))
    inside = body.columns > 1
    one_each = np.bincount(body.owners[inside]).max(initial=0) == 1
    plan = with_lists(plan, body.cells[inside], one_each=one_each, separators=SEPARATORS + SPACES)
    if not plan.set_aside:
        plan = _doubt_first_line(view, plan, 2)
    if plan.weights or 2 in (plan.skip_columns or ()):
        return plan
    names, descriptions = body.column(0).texts(), body.column(1).texts()
    return _doubt_descriptions(view, plan, names, descriptions, body.cells[inside], "named-sets")


def columns_plan(view: View) -> Plan:
    """The first row names the sets unless the caller says otherwise."""
    rows, plan = view.first, attrs.evolve(view.plan, header=view.plan.header is not False)
    if plan.header and len(rows) > 1 and are_placeholders(rows.row(1)):
        text = f"line {rows.lines[1]} was read as members; if it holds descriptions, remove it"
        return plan.doubting(Doubt(text))
    return plan


def gmx_plan(view: View) -> Plan:
    """The line below the names describes the sets."""
    rows = view.whole
    top = int(np.count_nonzero(rows.lines <= rows.lines[0] + 1))
    names, descriptions = rows.row(0), rows.rows(1, top).cells.texts()
    return _doubt_descriptions(
        view, view.plan, names, descriptions, rows.rows(top).cells, "set-columns"
    )


def sif_plan(view: View) -> Plan:
    """SIF has no header, but some programs write one."""
    named = tuple(map(str.lower, view.first.row(0)[0:3:2])) in _SIF_HEADERS
    header = named if view.plan.header is None else view.plan.header
    return attrs.evolve(view.plan, header=header, top=int(view.first.lines[0]))


def _headed(view: View) -> Plan:
    """The first line is data unless the caller or a ``#`` says otherwise."""
    rows = Sample.of(view.content, view.plan.dialect).first.from_line(view.plan.top)
    return attrs.evolve(view.plan, header=bool(view.plan.header), top=int(rows.lines[0]))


def _doubt_first_line(view: View, plan: Plan, first_member: int) -> Plan:
    """Between spaces a header is rare, and must show by its words."""
    rows = view.first
    spaced = plan.delimiter == SPACES and not is_header(rows.row(0), rows.rows(1))
    if view.plan.header is not None or plan.dialect.colons:
        return plan
    if [row for row in range(len(rows)) if is_set_off(rows, row)] == [1]:
        alone = len(rows) > 3 and not rows.rows(1).cells.among(rows.row(0)[:MOST_TITLES]).any()
        if alone:
            return plan.doubting(header_doubt(plan.top))
    if spaced:
        return plan
    if plan.split:
        lines = (plan.split.join(rows.row(row)[first_member:]) for row in range(len(rows)))
        parts = (parts_of([line], plan.split)[0] for line in lines)
        split = (rows.row(row)[:first_member] + found for row, found in enumerate(parts))
        lists = bool(rows.sizes.max() <= first_member + 1)
        unsure = stands_out(Grid.of(enumerate(split, 1)), first_member, lists=lists)
    else:
        unsure = stands_out(rows, first_member) and stands_out(view.whole, first_member)
    return plan.doubting(header_doubt(plan.top)) if unsure else plan


def _ending_doubts(plan: Plan, body: Grid) -> list[Doubt]:
    """R and pandas fill up short rows with NA, and people add remarks after a ``#``."""
    lasts = body.cells[body.starts[1:] - 1]
    doubts = missing_doubts(plan, lasts, sure=True) if body.is_even and len(body) > 1 else []
    for cell in np.flatnonzero(body.cells.holding("#"))[:SAMPLE]:
        if re.fullmatch(r"#|# .*|#[A-Z]+:", text := body.cells.text(cell)):
            where = f"line {body.lines[body.owners[cell]]}"
            return [
                *doubts,
                Doubt(f"{where} has a remark after {text[:9]}, which was read as members"),
            ]
    return doubts


def _doubt_descriptions(
    view: View, plan: Plan, names: list[str], texts: list[str], cells: Spans, plain: str
) -> Plan:
    """Where descriptions occur as members, or are spelled as they are, the file may have none."""
    own = {text for text in set(texts).difference(names) if not are_placeholders([text])}
    single = [text for text in sorted(own) if " " not in text]
    if view.given.format or not own:
        return plan
    members = cells.sampled(32 * SAMPLE).distinct()
    shared = sorted(own.intersection(members))
    stems = set(re.sub(r"\d+", "", "\n".join(single)).split("\n"))
    like_genes = all(text.isupper() for text in single) and 2 * len(stems) > len(texts) > 3
    alike = (
        len(single) == len(texts)
        and like_genes
        and spellings(single[:SAMPLE]) <= spellings(members)
    )
    if len(shared) <= _STRAY_DESCRIPTIONS * len(own) and not alike:
        return plan
    how = "also occur as members" if shared else "look like members"
    text = f"descriptions like {brief((shared or single)[0])} were left out, but {how}"
    return plan.doubting(Doubt(text, ({"format": plain},)))
