"""What may frame a table without being part of it: a line of sizes above, and totals beside."""

import re

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.values import Kind, kind_of, kinds_of, number
from decomp.formats.guessing.view import View, inner_texts
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, Doubt
from decomp.formats.source.content import Content
from decomp.formats.source.grid import Grid
from decomp.wording import brief

_BITS = re.compile("[01]{2,}")
_TOTAL = r"(?:grand )?totals?:?|sum:?|all"
_TAIL = 2**20


def sizes_above(view: View) -> tuple[tuple[int, ...], int] | None:
    """One or two numbers above even rows of values that they count; and the first line of those."""
    rows = view.first
    sizes: list[int] = []
    for top in range(1, min(3, len(rows))):
        said = " ".join(rows.row(top - 1)).partition("#")[0].split()
        if not 0 < len(said) <= 2 - len(sizes) or not all(
            re.fullmatch("[0-9]{1,9}", n) for n in said
        ):
            return None
        sizes += map(int, said)
        body = rows.rows(top)
        named = all(kind_of(text) == Kind.TEXT for text in body.column(0).texts())
        width = int(body.sizes[0]) - named
        if width < 2 or not body.is_even or Kind.TEXT in kinds_of(inner_texts(body, named - 1)):
            continue
        exact = sorted(sizes) in (sorted([len(body), width]), [len(body)])
        # Two numbers above two columns may be a row themselves, unless all is as they say.
        if (exact and max(sizes) > 1 and (width > 2 or not named)) or (
            width > 2 and width in sizes
        ):
            return tuple(sizes), int(body.lines[0])
    return None


def has_bits(rows: Grid) -> bool:
    """Whether each row is zeros and ones without a gap, equally many, after at most a name."""
    lasts = rows.cells[rows.starts[1:] - 1].texts()
    even = rows.is_even and len(set(map(len, lasts))) == 1
    return even and rows.sizes[0] <= 2 and all(map(_BITS.fullmatch, lasts))


def with_digits_apart(view: View) -> View:
    """The view with a cell for each digit, if the rows below any sizes are like ``0110``."""
    rows, plan = view.first, view.plan
    if plan.header or plan.threshold or plan.present or view.content.is_workbook:
        return view
    for top in range(min(3, len(rows))):
        if has_bits(rows.rows(top)):
            return view.having(dialect=attrs.evolve(plan.dialect, digits=int(rows.lines[top])))
        if not re.fullmatch(r"\d+( +\d+)?", " ".join(rows.row(top))):
            break
    return view


def without_totals(content: Content, plan: Plan) -> Plan:
    """Leave out a last row, and any column, that is called a total and is one."""
    if plan.row_names and plan.present != "filled" and _may_end_with_total(content):
        body = _body(View(content, plan).whole, plan)
        name = next(filter(None, body.row(len(body) - 1))) if len(body) > 2 else ""
        if _is_total(name) and _sums_others(_values(body, plan), -1):
            plan = attrs.evolve(plan, bottom=int(body.lines[-1])).doubting(_left_out("row", name))
    view = View(content, plan)
    header = view.first.row(0) if plan.header else []
    for column, name in enumerate(header):
        if _is_total(name) and len(view.first) > 1:
            values = _values(_body(view.first, plan), plan, len(header))
            if len(header) > 2 + bool(plan.row_names) and _sums_others(values.T, column):
                skipped = sorted([*(plan.skip_columns or ()), view.real(column) + 1])
                doubt = _left_out("column", name, {"skip_columns": [name]})
                return attrs.evolve(plan, skip_columns=skipped).doubting(doubt)
    return plan


def _may_end_with_total(content: Content) -> bool:
    last = content.data[-_TAIL:].rstrip(b' \t\n,;"').rpartition(b"\n")[2]
    return content.is_workbook or bool(re.match(rb"(?i)\W*+(?:%b)" % _TOTAL.encode(), last))


def _is_total(name: str) -> bool:
    return re.fullmatch(_TOTAL, name.lower()) is not None


def _body(rows: Grid, plan: Plan) -> Grid:
    return rows.rows(1).without_rows_like(rows.row(0)) if plan.header else rows


def _values(body: Grid, plan: Plan, width: int = 0) -> NDArray[np.float64]:
    """The numbers in `body`, with 0 for names and all else."""
    codes, texts = body.numbered
    numbers = np.nan_to_num([number(text) for text in texts.values], posinf=0, neginf=0)
    values = np.zeros((len(body), max(width, body.widths.max(initial=0))))
    values[body.owners, body.columns] = numbers[codes]
    if plan.row_names and len(body):
        values[:, body.columns.min()] = 0
    return values


def _sums_others(values: NDArray[np.float64], row: int) -> bool:
    with np.errstate(all="ignore"):
        return bool(values[row].any()) and np.allclose(values.sum(axis=0), 2 * values[row], 0.005)


def _left_out(what: str, name: str, *choices: Choice) -> Doubt:
    return Doubt(f"left out the {what} {brief(name)}, which sums the others", choices)
