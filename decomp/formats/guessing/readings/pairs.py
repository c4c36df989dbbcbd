"""A pair on each line: which columns hold it, and which rows are data."""

import attrs
import numpy as np

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.cells.values import is_number
from decomp.formats.guessing.columns import with_short_header
from decomp.formats.guessing.headers import Sign, counts_rows, gives_sizes, judge
from decomp.formats.guessing.lists import with_lists
from decomp.formats.guessing.profile import MOSTLY, NAMES, NUMBERS, Filling, Profile
from decomp.formats.guessing.skipped import header_doubts, missing_doubts
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import ABOVE_MEMBERS, ABOVE_SETS, is_distinct
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, ColumnsError, Doubt, FileError, LineError
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.wording import counted

_ZEROS, _ONES = ["0", "0.0", "FALSE", "False"], ["1", "1.0", "TRUE", "True"]


def of_lists(view: View) -> list[Choice]:
    """As in the results of an enrichment: one column names the sets, another lists members."""
    table = view.profile
    lists, height = table.holding({Filling.LISTS}), len(table.rows)
    keys = _named(table, {Filling.UNIQUE, Filling.COUNTS, Filling.PROSE})
    keys = [each for each in keys if table.distinct[each] == height]
    if not keys or table.width < 3 or 2 * len(lists) >= table.width:
        return []
    full = [each for each in lists if table.filled[each] >= MOSTLY * height]
    return [{"columns": (*view.options([keys[0], each]),)} for each in full[:2]]


def offers(view: View) -> list[Choice]:
    """Two columns of names: the only two, those that the header calls so, or the first two."""
    table = view.profile
    names = _named(table, {*NAMES, Filling.COUNTS, Filling.LISTS})
    if len(names) < 2 or of_lists(view) or (not table.names and table.rows.is_ragged):
        return []
    recur = [each for each in names if table.distinct[each] < table.filled[each]]
    sets = [at for at in recur if table.distinct[at] > 1 and ABOVE_SETS.search(table.name(at))]
    members = [at for at in names if ABOVE_MEMBERS.search(table.name(at)) and at not in sets]
    if sets and members:
        member = min(members, key=lambda each: table.fillings[each] is Filling.COUNTS)
        return [{"columns": (*view.options([sets[0], member]),)}]
    pair, second = names[:2], table.fillings[names[1]]
    are_all = table.width == 2 and table.rows.is_even
    groups = are_all or {*pair} & {*recur} or second is Filling.LISTS
    if not groups or (table.width > MOST_EDGE_COLUMNS and second not in NAMES):
        return []
    # A named column of numbers shows a header; and if it is the only other one, 0 is absent.
    scores = [each for each in table.holding(NUMBERS) if each not in pair]
    more: dict[str, object] = {"header": True} if any(map(table.name, scores)) else {}
    if scores and table.width == 3 and table.count(table.values == 0)[scores[0]]:
        more["present"] = "positive"
    orders = [pair] if second is Filling.LISTS else [pair, pair[::-1]]
    return [{"columns": tuple(view.real(each) + 1 for each in order), **more} for order in orders]


def _named(table: Profile, fillings: set[Filling]) -> list[int]:
    """The columns with one of these that are mostly filled, and have a name if any has."""
    full = (each for each in table.holding(fillings) if 2 * table.filled[each] > len(table.rows))
    return [each for each in full if table.name(each) or not table.names]


def pairs_plan(view: View) -> Plan:
    """With only two columns the set comes first, unless the header says otherwise."""
    view = headed(view)
    table, first = view.profile, first_column(view)
    if not view.plan.columns and view.whole.widths.max() > first + 2 + bool(view.plan.present):
        raise ColumnsError("has more than two columns, so the two of the pair must be given")
    swapped = [bool(ABOVE_SETS.search(name)) for name in table.names[first:]] == [False, True]
    plan, body = with_pair(view, (first + 1, first) if swapped else (first, first + 1))
    sets, elements = (body.column(column) for column in plan.pair)
    one_each = is_distinct(sets[:SAMPLE].texts()) and len(sets.distinct()) == len(sets)
    return doubted(view, with_lists(plan, elements, one_each=one_each), body)


def headed(view: View) -> View:
    """The view below any titles. Only what is sure to be a header is one."""
    head, rows = view.head, view.first
    header = head.sign == Sign.SURE
    below = head.rows.below_header()
    if header and not len(below):
        raise FileError("has a header, but no rows below it", {"header": False})
    for cells in map(rows.row, range(len(rows) - len(head.rows))):
        weighted = len(cells) == head.rows.sizes[0] > 2 and is_number(cells[2])
        if weighted or (len(cells) > 1 and below.cells.distinct().issuperset(cells[:2])):
            cause = "this looks like a header, but data stands above it"
            raise LineError(head.line, cause, {"header": False})
    found = view.having(header=header, top=head.line)
    return found if view.plan.top or not header else with_short_header(found)


def first_column(view: View) -> int:
    """The first column of data. One without a name only numbers the rows."""
    return int(view.first.columns[0]) if view.plan.header else view.profile.margin


def with_pair(view: View, pair: tuple[int, int]) -> tuple[Plan, Grid]:
    """The plan with these columns unless it has some, and all rows of data in all their columns."""
    plan = view.plan
    columns = plan.columns or (view.real(pair[0]) + 1, view.real(pair[1]) + 1)
    body = view.sample.whole.from_line(plan.top + bool(plan.header))
    return attrs.evolve(plan, columns=columns), body


def doubted(view: View, plan: Plan, body: Grid) -> Plan:
    """With any doubts about missing names, zeros beside the pairs, and the first row."""
    inside = (body.columns == plan.pair[0]) | (body.columns == plan.pair[1])
    plan = plan.doubting(*missing_doubts(plan, body.cells[inside]), *_zero_doubts(plan, body))
    if plan.header or view.given.header is not None or not len(body):
        return plan
    others = body.sizes[1:]
    is_odd = [cell.lower() for cell in body.row(0)[:2]] == ["source", "target"]
    if len(others) > 1 and not is_odd:
        counts = body.row(0)[-1] == str(len(others))
        sized = counts and gives_sizes(body.only(inside | (body.owners == 0)))
        is_odd = sized or others.min() == others.max() != body.sizes[0]
        is_odd = is_odd or judge(body, plan.pair) >= Sign.LIKELY
    return plan.doubting(*header_doubts(plan, is_odd, body.only(body.columns == plan.pair[1])))


def _zero_doubts(plan: Plan, body: Grid) -> list[Doubt]:
    """A matrix in long form lists the absent pairs too, with 0 in one more column."""
    others = np.setdiff1d(np.flatnonzero(np.bincount(body.columns)), [*plan.pair, *plan.set_aside])
    if plan.present or len(others) != 1 or (others[0] == 0 and counts_rows(body)):
        return []
    column, values = int(others[0]) + 1, body.column(others[0])
    if len(values) < len(body) or not (zeros := int(np.count_nonzero(values.among(_ZEROS)))):
        return []
    height, width = (len(body.column(each).distinct()) for each in plan.pair)
    complete = len(body) in (height * width, height * (height - 1), height * (height + 1) // 2)
    if not values.among(_ZEROS + _ONES).all() and not (complete and len(body) > max(height, width)):
        return []
    text = f"column {column} was left out, so {counted(zeros, 'pair')} with 0 there counted too"
    return [Doubt(text, ({"present": "positive"}, {"skip_columns": [column]}))]
