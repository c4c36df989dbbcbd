"""Where the body of a table lies: below titles and a header, and beside the names of the rows."""

import attrs

from decomp.formats.cells.values import CellKind, kind_of, spellings
from decomp.formats.guessing.columns import without_unkept
from decomp.formats.guessing.headers import Sign, is_worded, judge_labels
from decomp.formats.guessing.profile import Filling, Profile
from decomp.formats.guessing.readings.frames import unframed, without_totals
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import ABOVE_NAMES, ABOVE_PLACES, is_distinct
from decomp.formats.plan import Plan
from decomp.formats.problems import Doubt, LineError, both


def table_plan(view: View) -> Plan:
    """Settle what the caller has left open, or refuse to guess."""
    view = unframed(view)
    of_values = (
        view.plan.present != "filled" or CellKind.TEXT not in Profile(view.first.rows(-1)).inner
    )
    head = view.table_head if of_values else view.head
    rows, margin = head.rows, int(head.rows.columns.min())
    if of_values and head.sign == Sign.LIKELY:
        raise LineError(head.line, "these numbers may be a header or counts", *both("header"))
    has_gaps = "" in rows.row(0)[margin + 1 :]
    if not of_values and view.plan.header is None and (has_gaps or not head.sign):
        raise LineError(head.line, "this row may be a header or data", *both("header"))
    names = rows.row(0) if head.sign else []
    table = Profile(rows.below_header() if names else rows, names)
    if of_values and names and len(table.rows) and is_worded(table.rows.row(0)[margin + 1 :]):
        rule = "a table has one header, and below it only 0, 1 or counts"
        raise LineError(
            table.rows.lines[0], f"this row holds words, as line {head.line} does; {rule}"
        )
    plan = attrs.evolve(view.plan, top=head.line, header=bool(names), margin=view.real(margin))
    is_short = bool(names) and head.is_short
    if of_values and (last := _last_names(view, plan)):
        skipped = sorted({*(plan.skip_columns or ())} - {last + 1}) or None
        plan = attrs.evolve(plan, row_names=True, names_at=last, skip_columns=skipped)
    elif plan.row_names is None:
        plan = _with_row_names(plan, table, is_short) if of_values else _beside_names(plan, table)
    if not plan.row_names or plan.names_at:
        plan = without_unkept(plan, plan.margin)
    elif is_short:
        plan = attrs.evolve(plan, short_header=True)
    return without_totals(attrs.evolve(view, plan=plan))


def _with_row_names(plan: Plan, table: Profile, is_short: bool) -> Plan:
    """The first column names the rows if it holds no values, or if the header says so."""
    column, corner = table.rows.column(table.margin).texts(), table.name(table.margin).lower()
    counts = CellKind.NUMBER in table.inner
    sign = judge_labels(column, counts)
    if table.names and sign < Sign.SURE:
        announced = not corner or is_short or corner in ABOVE_NAMES
        no_marks = all(kind_of(cell) > CellKind.PRESENT for cell in column)
        if (announced and (sign or no_marks)) or (
            (announced or corner in ABOVE_PLACES) and is_distinct(column)
        ):
            sign = Sign.SURE
        elif corner in ABOVE_PLACES and (plan.present or counts):
            sign = Sign.LIKELY  # numbered sites, some of them twice
    if sign == Sign.LIKELY:
        cause = "the numbers in the first column may be names or counts"
        raise LineError(table.rows.lines[0], cause, *both("row_names"))
    return attrs.evolve(plan, row_names=sign == Sign.SURE)


def _beside_names(plan: Plan, table: Profile) -> Plan:
    """Where the cells are names themselves, a first column without gaps names the rows."""
    firsts = table.rows.column(table.margin).texts()
    plan = attrs.evolve(plan, row_names=len(firsts) == len(table.rows))
    others = spellings(table.texts(table.rows.columns > table.margin))
    is_like_data = not is_distinct(firsts) or spellings(firsts) <= others
    if plan.row_names and plan.margin > table.margin and is_like_data:  # after skipped columns
        text = f"column {plan.margin + 1} was read as the rows' names, but may be data"
        return plan.doubting(Doubt(text, both("row_names")[::-1]))
    return plan


def _last_names(view: View, plan: Plan) -> int | None:
    """The last column, if it holds a different word on each row and the first holds values."""
    unkept = plan.keep_columns and not view.given.skip_columns
    view = attrs.evolve(view, plan=plan).having(skip_columns=None if unkept else plan.skip_columns)
    table = view.profile
    first, last, height = table.margin, table.width - 1, len(table.rows)
    corner = "".join((table.names or view.first.row(0))[first : first + 1]).lower()
    if plan.row_names is False or last <= first + 1 or not corner or corner in ABOVE_PLACES:
        return None
    words = table.count(table.kinds == CellKind.TEXT)
    are_names = words[last] == height > 1 and table.fillings[last] is Filling.UNIQUE
    return view.real(last) if are_names and not words[first] else None
