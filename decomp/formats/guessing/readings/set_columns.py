"""A set in each column: below its name, or below a name and a description as in GMX."""

import attrs
import numpy as np

from decomp.formats.cells.names import foot_padding
from decomp.formats.cells.values import CellKind, are_placeholders, kind_of
from decomp.formats.guessing.dialects import has_colons
from decomp.formats.guessing.profile import NAMES, NEARLY_ALL, Filling
from decomp.formats.guessing.skipped import description_doubts
from decomp.formats.guessing.view import View
from decomp.formats.options import SPACES
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, Doubt


def is_gmx(view: View) -> bool:
    """Whether the second row holds what stands for a description under every name."""
    rows = view.first
    if view.plan.delimiter != "\t" or len(rows) < 3 or not rows.sizes[0] == rows.sizes[1] > 1:
        return False
    # In capitals, NA is more likely a row of missing calls.
    described = are_placeholders(rows.row(1)) and not any(map(str.isupper, rows.row(1)))
    return described and not are_placeholders(rows.row(2)) and _are_lists(view)


def hang(view: View) -> bool:
    """Whether lists of different lengths hang from a row of names that occur nowhere else."""
    if view.plan.delimiter == SPACES or not _are_lists(view) or has_colons(view.content):
        return False
    rows = view.whole
    kept = ~foot_padding(rows)
    heights = np.bincount(rows.columns[kept], minlength=rows.widths[0])
    lengths = heights[rows.columns[: rows.sizes[0]]]
    unbroken = (rows.owners[kept] < heights[rows.columns[kept]]).all()
    return bool(unbroken and 2 < lengths.min() < lengths.max())


def _are_lists(view: View) -> bool:
    """Whether columns seldom repeat a cell, and hold all words or all integers below names."""
    table, names = view.profile, view.first.row(0)
    if names != table.names or {*map(kind_of, names)} & {CellKind.NUMBER, CellKind.UNKNOWN}:
        return False
    known = table.kinds != CellKind.UNKNOWN
    texts, numbers = table.texts(known), table.texts(~np.isnan(table.values))
    alike = len(numbers) < (1 - NEARLY_ALL) * len(texts) or all(map(str.isdigit, texts))
    return alike and table.distinct.sum() >= NEARLY_ALL * known.sum()


def offers(view: View) -> list[Choice]:
    """The lists may also be equally long, or very short."""
    table = view.profile
    unbroken = (table.rows.owners < table.filled[table.rows.columns]).all()
    kinds = {*table.fillings}
    alike = kinds <= {*NAMES, Filling.PROSE, Filling.BINARY} or kinds == {Filling.COUNTS}
    fits = len(table.rows) > 1 and unbroken and alike and _are_lists(view)
    return [{"format": "set-columns"}] if fits else []


def columns_plan(view: View) -> Plan:
    """The first row names the sets unless the caller says otherwise."""
    rows = view.first
    plan = attrs.evolve(view.plan, header=view.plan.header is not False, top=int(rows.lines[0]))
    if plan.header and len(rows) > 1 and are_placeholders(rows.row(1)):
        text = f"line {rows.lines[1]} was read as members; if it holds descriptions, remove it"
        return plan.doubting(Doubt(text))
    return plan


def gmx_plan(view: View) -> Plan:
    """The line below the names describes the sets."""
    rows = view.whole
    top = int(np.count_nonzero(rows.lines <= rows.lines[0] + 1))
    texts, members = rows.rows(1, top).cells.texts(), rows.rows(top).cells
    return view.plan.doubting(*description_doubts(view, rows.row(0), texts, members, "set-columns"))
