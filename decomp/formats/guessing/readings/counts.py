"""Whether a table holds counts, and which of its columns are something else, such as a depth."""

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.cells.values import number
from decomp.formats.guessing.profile import NUMBERS, Filling, Profile
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import ABOVE_MEASURES
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, Doubt
from decomp.wording import listed

_NARROW = 4  # the greatest value of a measure is at most so many times its least
_FEWEST_ROWS = 3  # that can show a column to be unlike the others
_FEW_CODES = 2  # so many numbers beside 0 and 1 may be codes, one of them for a missing call


def with_counts(view: View) -> Plan:
    """Two or more numbers beside 0 and 1 are counts or shares. One alone may be a code."""
    plan, table = view.plan, view.profile
    if plan.present == "filled":
        columns, unlike = np.flatnonzero(table.filled).tolist(), "remarks and not names"
    else:
        columns, unlike = table.holding(NUMBERS), "measures and not counts"
    columns = [
        each for each in columns if not plan.row_names or view.real(each) != plan.name_column
    ]
    odd = (_remarks if plan.present == "filled" else odd_columns)(table, columns)
    odd = [] if view.given.keep_columns else odd
    if not plan.present and not plan.threshold:
        values = table.values[np.isin(table.rows.columns, np.setdiff1d(columns, odd))]
        known = [0, 1, *(number(str(each)) for each in plan.na_values or ())]
        others = np.setdiff1d(values[~np.isnan(values)], known).tolist()
        codes = len(others) <= _FEW_CODES and all(each.is_integer() for each in others)
        as_missing = codes and plan.missing and plan.na_values is None
        if len(others) < 2 or as_missing or may_be_pairs(view):
            return plan
        counted: Choice = {"present": "positive"}
        code = others[0] if others[0] < 0 else others[-1]
        coded = {"na_values": [f"{code:g}"], "missing": "absent", **counted}
        for cell in np.flatnonzero(table.values == code)[: int(code < 0)]:
            raise table.rows.error(cell, "is negative, and so no count", counted, coded)
        text = "holds counts or shares, so any number above 0 was read as present"
        plan = attrs.evolve(plan, **counted).doubting(Doubt(text, (counted, coded)[: 1 + codes]))
    if not odd:
        return plan
    names = listed([table.name(each) or f"column {view.real(each) + 1}" for each in odd])
    text = f"kept {names}, which may be {unlike} like the other columns"
    return plan.doubting(Doubt(text, ({"skip_columns": view.options(odd)},)))


def may_be_pairs(view: View) -> bool:
    """Whether a few columns, of which the first recurs, may be a set, a member and a score."""
    table = view.profile
    return table.fillings[table.margin] is Filling.RECURRING and table.width <= MOST_EDGE_COLUMNS


@np.errstate(all="ignore")  # a cell may hold 1e999
def odd_columns(table: Profile, columns: list[int]) -> list[int]:
    """Those few of these `columns` of numbers that are unlike the rest.

    A measure shows by its name, by signs or fractions that the rest lacks, or by values that are
    always there, vary little, and lie above all others. Shares of one whole have none among them.
    """
    rows, values = table.rows, np.nan_to_num(table.values)
    among = np.isin(np.arange(table.width), columns)
    totals = np.bincount(rows.owners, values * among[rows.columns])
    are_shares = any(np.allclose(totals, whole, rtol=0.02) for whole in (1, 100))
    if len(rows) < _FEWEST_ROWS or are_shares or not np.ptp(totals):
        return []
    least, most = np.full(table.width, np.inf), np.zeros(table.width)
    np.minimum.at(least, rows.columns[values > 0], values[values > 0])
    np.maximum.at(most, rows.columns, values)
    zeros = table.count(table.values == 0)
    is_usual = 2 * (table.filled - zeros) > len(rows)
    steady = is_usual & (zeros == 0) & (most > 1) & (most / _NARROW <= least)
    named = [bool(ABOVE_MEASURES.search(table.name(each))) for each in range(table.width)]
    odd = _if_rare(steady & (least > most[among & ~steady].max(initial=0)), among)
    odd |= _if_rare(table.count(values < 0) > 0, among) | _if_rare((most > 1) & named, among)
    odd |= _if_rare(table.count(values % 0.5 > 0) > 0, among) & is_usual  # a shared find is a half
    return list(np.flatnonzero(odd).tolist())


def _remarks(table: Profile, columns: list[int]) -> list[int]:
    """Those few of these `columns` of names that hold prose, or words that recur."""
    words = Filling.PROSE, Filling.RECURRING
    stars = table.count(table.rows.cells.among(["*", "-"]))  # which stand for no name
    remarks = [each for each in columns if table.fillings[each] in words and not stars[each]]
    return remarks if 2 * len(remarks) < len(columns) else []


def _if_rare(sign: NDArray[np.bool_], among: NDArray[np.bool_]) -> NDArray[np.bool_]:
    return sign & among & (2 * np.count_nonzero(sign & among) < np.count_nonzero(among))
