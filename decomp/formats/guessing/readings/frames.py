"""What may frame a table without being part of it: a line of sizes above, and totals beside."""

import re

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.values import CellKind, number
from decomp.formats.guessing.profile import Profile
from decomp.formats.guessing.view import View
from decomp.formats.plan import Plan
from decomp.formats.problems import Doubt
from decomp.formats.source.grid import Grid
from decomp.wording import brief

_TOTAL = r"(?i:(?:grand )?totals?:?|sum:?|all)"
_TAIL = 2**20


def unframed(view: View) -> View:
    """The view below any sizes, and with a cell for each digit if the rows are like ``0110``."""
    sizes: list[int] = []
    for top in range(0 if view.plan.header else min(3, len(view.first))):
        plan, line = view.plan, int(view.first.lines[top])
        is_open = not (plan.threshold or plan.present or view.content.is_workbook)
        if is_open and has_bits(view.first.rows(top)):
            view = view.having(dialect=attrs.evolve(plan.dialect, digits=line))
        if sizes and _are_counted(Profile(view.first.rows(top)), sizes):
            return view.having(sizes=tuple(sizes), top=line, header=False)
        said = " ".join(view.first.row(top)).partition("#")[0].split()
        if not 0 < len(said) <= 2 - len(sizes) or not all(
            re.fullmatch("[0-9]{1,9}", n) for n in said
        ):
            break
        sizes += map(int, said)
    return view


def _are_counted(table: Profile, sizes: list[int]) -> bool:
    """Two numbers above two columns may be a row themselves, unless all is as they say."""
    words, height = table.count(table.kinds == CellKind.TEXT), len(table.rows)
    named = int(words[0] == height)
    width = int(table.rows.sizes[0]) - named
    if width < 2 or not table.rows.is_even or words[named:].any():
        return False
    exact = sorted(sizes) in (sorted([height, width]), [height]) and max(sizes) > 1
    return exact or width in sizes if width > 2 else exact and not named


def is_sized(view: View) -> bool:
    """Whether zeros and ones stand below a line of sizes."""
    view = unframed(view)
    return bool(view.plan.sizes) and CellKind.NUMBER not in view.profile.kinds


def has_bits(rows: Grid) -> bool:
    """Whether each row is zeros and ones without a gap, equally many, after at most a name."""
    lasts = rows.cells[rows.starts[1:] - 1].texts()
    even = rows.is_even and len(set(map(len, lasts))) == 1
    return even and rows.sizes[0] <= 2 and all(re.fullmatch("[01]{2,}", text) for text in lasts)


def without_totals(view: View) -> Plan:
    """Leave out a last row, and any column, that is called a total and is one."""
    plan, content = view.plan, view.content
    last = content.data[-_TAIL:].rstrip(b' \t\n,;"').rpartition(b"\n")[2]
    may_end_so = content.is_workbook or re.match(rb"\W*+%b" % _TOTAL.encode(), last)
    if plan.row_names and plan.present != "filled" and may_end_so and len(body := view.lines) > 2:
        name = body.firsts.text(-1)
        if re.fullmatch(_TOTAL, name) and _sums_others(_values(body, plan), -1):
            doubt = Doubt(f"left out the row {brief(name)}, which sums the others")
            view = view.having(bottom=int(body.lines[-1]), doubts=(*plan.doubts, doubt))
    plan, table = view.plan, view.profile
    for column, name in enumerate(table.names if table.width > 2 + bool(plan.row_names) else ()):
        if re.fullmatch(_TOTAL, name) and _sums_others(
            _values(table.rows, plan, table.width).T, column
        ):
            text = f"left out the column {brief(name)}, which sums the others"
            skipped = sorted([*(plan.skip_columns or ()), view.real(column) + 1])
            plan = attrs.evolve(plan, skip_columns=skipped)
            return plan.doubting(Doubt(text, ({"skip_columns": [name]},)))
    return plan


def _values(body: Grid, plan: Plan, width: int = 0) -> NDArray[np.float64]:
    """The numbers in `body`, with 0 for names and all else."""
    codes, texts = body.numbered
    numbers = np.nan_to_num([number(text) for text in texts.values], posinf=0, neginf=0)
    values = np.zeros((len(body), max(width, body.widths.max())))
    values[body.owners, body.columns] = numbers[codes]
    values[:, body.columns.min()] *= not plan.row_names
    return values


def _sums_others(values: NDArray[np.float64], row: int) -> bool:
    with np.errstate(all="ignore"):
        return bool(values[row].any()) and np.allclose(values.sum(axis=0), 2 * values[row], 0.005)
