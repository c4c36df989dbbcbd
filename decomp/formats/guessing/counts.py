"""Whether a table holds counts, and which of its columns are something else, such as a depth."""

import re

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.cells.values import is_number, number
from decomp.formats.guessing.profile import NUMBERS, Filling, Profile
from decomp.formats.guessing.view import View
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, Doubt
from decomp.wording import listed

_MEASURES = re.compile(
    r"(?i)(?<![^\W_])(?:depth|lat(?:itude)?|long?|longitude|(?:east|north)ing|elev(?:ation)?"
    r"|alt(?:itude)?|age|date|year|area|length|width|height|temp(?:erature)?"
    r"|orientation|sex|[ckm]m)(?![^\W_])"
)
_NARROW = 4  # the greatest value of a measure is at most so many times its least
_FEWEST_ROWS = 3  # that can show a column to be unlike the others
_FEW_CODES = 2  # so many numbers beside 0 and 1 may be codes, one of them for a missing call


def with_counts(view: View, plan: Plan) -> Plan:
    """Two or more numbers beside 0 and 1 are counts or shares. One alone may be a code."""
    if plan.present == "filled":
        return plan
    profile = _of_table(View(view.content, plan))
    columns = [each for each in profile.holding(NUMBERS) if _has_values(profile, each)]
    odd = [] if view.given.keep_columns else odd_columns(profile, columns)
    if not plan.present and not plan.threshold:
        values = profile.values[np.isin(profile.body.columns, np.setdiff1d(columns, odd))]
        missing = [number(str(each)) for each in plan.na_values or () if is_number(str(each))]
        others = np.setdiff1d(values[~np.isnan(values)], [0, 1, *missing])
        as_missing = plan.missing and plan.na_values is None and _may_be_codes(others.tolist())
        if len(others) < 2 or others[0] < 0 or as_missing or may_be_pairs(profile):
            return plan
        plan = attrs.evolve(plan, present="positive").doubting(_told(others.tolist()))
    if not odd:
        return plan
    names = [profile.name(each) or f"column {profile.view.real(each) + 1}" for each in odd]
    text = f"kept {listed(names)}, which may be measures and not counts like the other columns"
    return plan.doubting(Doubt(text, ({"skip_columns": profile.options(odd)},)))


@np.errstate(all="ignore")  # a cell may hold 1e999
def odd_columns(profile: Profile, columns: list[int]) -> list[int]:
    """Those few of these `columns` of numbers that are unlike the rest.

    A measure shows by its name, by signs or fractions that the rest lacks, or by values that are
    always there, vary little, and lie above all others.
    """
    body, values = profile.body, np.nan_to_num(profile.values)
    among = np.isin(np.arange(profile.width), columns)
    least, most = np.full(profile.width, np.inf), np.zeros(profile.width)
    np.minimum.at(least, body.columns[values > 0], values[values > 0])
    np.maximum.at(most, body.columns, values)
    zeros = profile.count(profile.values == 0)
    is_usual = 2 * (profile.filled - zeros) > len(body)
    steady = is_usual & (zeros == 0) & (most > 1) & (most / _NARROW <= least)
    totals = np.bincount(body.owners, values * among[body.columns])
    if len(body) < _FEWEST_ROWS or _are_shares(totals):
        return []

    def if_rare(sign: NDArray[np.bool_]) -> NDArray[np.bool_]:
        return sign & among & (2 * np.count_nonzero(sign & among) < len(columns))

    named = [bool(_MEASURES.search(profile.name(each))) for each in range(profile.width)]
    signs = [
        if_rare(steady & (least > most[among & ~steady].max(initial=0))),
        if_rare(profile.count(values < 0) > 0),
        if_rare(profile.count(values % 0.5 > 0) > 0) & is_usual,  # a shared find counts a half
        if_rare((most > 1) & named),
    ]
    return list(np.flatnonzero(np.any(signs, axis=0)).tolist())


def _are_shares(totals: NDArray[np.number]) -> bool:
    """Whether all rows add up alike: to one whole, rounding aside, or else exactly."""
    return any(np.allclose(totals, whole, rtol=0.02) for whole in (1, 100)) or not np.ptp(totals)


def _of_table(view: View) -> Profile:
    rows = view.first
    header = rows.row(0) if view.plan.header else None
    body = rows.rows(1).without_rows_like(header) if header else rows
    height = int(np.searchsorted(body.lines, view.plan.bottom or 2**31))
    return Profile(view, header, body.rows(0, height))


def _has_values(profile: Profile, column: int) -> bool:
    plan = profile.view.plan
    return not plan.row_names or profile.view.real(column) != plan.name_column


def may_be_pairs(profile: Profile) -> bool:
    """Whether a few columns, of which the first recurs, may be a set, a member and a score."""
    first = profile.fillings[int(profile.body.columns.min())]
    return first is Filling.RECURRING and profile.width <= MOST_EDGE_COLUMNS


def _may_be_codes(others: list[float]) -> bool:
    return len(others) <= _FEW_CODES and all(each.is_integer() for each in others)


def _told(others: list[float]) -> Doubt:
    choices: list[Choice] = [{"present": "positive"}]
    if _may_be_codes(others):
        code = {"na_values": [f"{others[-1]:g}"], "missing": "absent"}
        choices.append({**code, "present": "positive"})
    return Doubt("holds counts or shares, so any number above 0 was read as present", (*choices,))
