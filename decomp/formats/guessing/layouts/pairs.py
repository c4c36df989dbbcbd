"""Which rows of a list of pairs are data, and which two columns hold the pair."""

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.values import is_number
from decomp.formats.guessing.headers import header_doubt, is_header, names_sets
from decomp.formats.guessing.layouts.edge_ends import usual_ends
from decomp.formats.guessing.layouts.lists import listed_vertices, parts_of, with_lists
from decomp.formats.guessing.skipped import direction_doubt, missing_doubts
from decomp.formats.guessing.view import MOST_TITLES, View, counts_rows, is_distinct, is_set_off
from decomp.formats.plan import Plan
from decomp.formats.problems import ColumnsError, Doubt, FileError, LineError
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.formats.source.sample import Sample
from decomp.inputs.names import named_ends
from decomp.wording import counted

_LONE_PAIRS = 0.01  # where more pairs share no name with the rest, the first may be one


def pairs_plan(view: View) -> Plan:
    """With only two columns the set comes first, unless the header says otherwise."""
    plan, header, sample = _find_body(view)
    if not plan.columns:
        first = _first_column(header, sample)
        if view.whole.from_line(plan.top).widths.max() > first + 2 + bool(plan.present):
            raise ColumnsError("has more than two columns, so the two of the pair must be given")
        swapped = header is not None and [*map(names_sets, header[first:])] == [False, True]
        plan = _with_columns(view, plan, (first + 1, first) if swapped else (first, first + 1))
    body = _body(view, plan)
    sets, elements = (body.column(column) for column in plan.pair)
    one_each = is_distinct(sets[:SAMPLE].texts()) and len(sets.distinct()) == len(sets)
    plan = with_lists(plan, elements, one_each=one_each)
    if plan.split and view.plan.header is None and header is None and len(elements) > 1:
        # Above cells that list members, a header is a set of one element that no other has.
        first_list, *others = parts_of(elements[:SAMPLE].texts(), plan.split)
        if len(first_list) == 1 and not any(first_list[0] in parts for parts in others):
            plan = plan.doubting(header_doubt(plan.top))
    return _doubted(view, plan, body, apart=True)


def edges_plan(view: View) -> Plan:
    """The ends are the columns that the header calls so, or else the first two."""
    plan, header, sample = _find_body(view)
    if not plan.columns:
        ends = named_ends(header) or usual_ends(view, header, sample, _first_column(header, sample))
        plan = _with_columns(view, plan, ends)
    body = _body(view, plan)
    arcs = np.flatnonzero(
        body.cells.among(["Directed", "directed"]) & ~np.isin(body.columns, plan.pair)
    )
    if len(arcs) and plan.directed is None:  # as Gephi writes it
        plan = plan.doubting(direction_doubt(body.lines[body.owners[arcs[0]]]))
    if plan.format != "orthologues":
        plan = plan.doubting(*listed_vertices(body.cells[np.isin(body.columns, plan.pair)], plan))
    return _doubted(view, plan, body, apart=False)


def _find_body(view: View) -> tuple[Plan, list[str] | None, Grid]:
    """The plan with its top; the header, if there is one; and the first rows of data."""
    sample = view.first
    usual = sample.sizes[len(sample) // 2]
    first = 0
    while first < min(MOST_TITLES, len(sample) - 1) and sample.sizes[first] == 1 < usual:
        first += 1
    named = any(isinstance(column, str) for column in view.given.columns or ())
    row = 0 if named else _header_row(view, first)
    if row is None:
        top = int(sample.lines[first])
        return attrs.evolve(view.plan, header=False, top=top), None, sample.rows(first)
    names = sample.row(row)
    body = sample.rows(row + 1).without_rows_like(names)
    if not len(body):
        raise FileError("has a header, but no rows below it", {"header": False})
    short = not named and body.widths.min() == len(names) + 1 and counts_rows(body)  # as R writes
    plan = attrs.evolve(view.plan, header=True, top=int(sample.lines[row]))
    if short:
        return attrs.evolve(plan, short_header=True), ["", *names], body
    return plan, names, body


def _header_row(view: View, first: int) -> int | None:
    """Rows above a header must differ from it in size, or be set off by an empty line."""
    sample = view.first
    if view.plan.header is False:
        return None
    for row in range(first, min(len(sample), MOST_TITLES)):
        set_off = row > first and is_set_off(sample, row)
        differs = set_off or sample.sizes[row] not in sample.sizes[first:row]
        if differs and is_header(sample.row(row), sample.rows(row + 1)):
            _check_titles(sample, first, row)
            return row
    return first if view.plan.header else None


def _check_titles(sample: Grid, first: int, header: int) -> None:
    """Rows above the header are dropped, so they must not look like the rows below it."""
    below = set(sample.rows(header + 1).cells.texts())
    for row in range(first, header):
        cells = sample.row(row)
        weighted = len(cells) == sample.sizes[header] > 2 and is_number(cells[2])
        if weighted or below.issuperset(cells[:2]):
            raise LineError(
                sample.lines[header],
                "this looks like a header, but data stands above it",
                {"header": False},
            )


def _first_column(header: list[str] | None, body: Grid) -> int:
    """The first column of data. One without a name only numbers the rows."""
    if header is None:
        return int(body.columns.min())
    return next(column for column, name in enumerate(header) if name)


def _with_columns(view: View, plan: Plan, pair: tuple[int, int]) -> Plan:
    return attrs.evolve(plan, columns=(view.real(pair[0]) + 1, view.real(pair[1]) + 1))


def _body(view: View, plan: Plan) -> Grid:
    """All rows of data, with every column in its place."""
    return Sample.of(view.content, plan.dialect).whole.from_line(plan.top + bool(plan.header))


def _doubted(view: View, plan: Plan, body: Grid, *, apart: bool) -> Plan:
    """Where the two columns are `apart`, a name in one is not the same name in the other."""
    inside = (body.columns == plan.pair[0]) | (body.columns == plan.pair[1])
    doubts = [*missing_doubts(plan, body.cells[inside]), *_zero_doubts(plan, body, inside)]
    if view.plan.header is None and not plan.header and _may_be_header(body, inside, apart):
        doubts.append(header_doubt(plan.top))
    return plan.doubting(*doubts)


def _may_be_header(body: Grid, inside: NDArray[np.bool_], apart: bool) -> bool:
    """Whether the first pair stands out from the rest, as an unknown header would."""
    if len(body) and [cell.lower() for cell in body.row(0)[:2]] == ["source", "target"]:
        return True
    if len(body) < 3:
        return False
    others = body.sizes[1:]
    if others.min() == others.max() != body.sizes[0] or _gives_sizes(body):
        return True
    first = body.cells[: body.sizes[0]][inside[: body.sizes[0]]].texts()
    rest = body.without_rows_like(body.row(0))
    pairs = rest.only(np.isin(rest.columns, body.columns[: body.sizes[0]][inside[: body.sizes[0]]]))
    if len(first) < 2 or len(pairs) < 2 or pairs.cells.among(first).any():
        return False
    pairs = pairs.only((pairs.sizes == 2)[pairs.owners])
    numbers, names = pairs.numbered
    ends = numbers.reshape(-1, 2) + np.array([0, len(names) * apart])
    once = (np.bincount(ends.ravel()) == 1)[ends]
    if not len(once):
        return False
    shares = (once.sum(axis=0) + 1) / (len(once) + 1)  # counting the first pair
    return bool(once.all(axis=1).mean() < _LONE_PAIRS and shares.prod() < 0.1)


def _gives_sizes(body: Grid) -> bool:
    """Whether the first row holds the number of vertices and the number of rows below it."""
    sizes: list[int] = body.rows(0, 1).cells.integers().tolist()
    if sizes[-1] != len(body) - 1 or not (
        len(sizes) == 2 or (len(sizes) == 3 and sizes[0] == sizes[1])
    ):
        return False
    ends = body.rows(1).cells[body.rows(1).columns < 2].integers()
    return min(sizes) > 0 and max(sizes[:-1]) >= max(1, int(ends.max()))


def _zero_doubts(plan: Plan, body: Grid, inside: NDArray[np.bool_]) -> list[Doubt]:
    """A matrix in long form lists the absent pairs too, with 0 in one more column."""
    others = ~inside & ~np.isin(body.columns, plan.set_aside)
    values = body.cells[others]
    if plan.present or len(values) != len(body) or np.ptp(body.columns[others]):
        return []
    zeros = int(np.count_nonzero(values.among(["0", "0.0", "FALSE", "False"])))
    if not zeros or (others[0] and counts_rows(body)):
        return []
    binary = values.among(["0", "0.0", "FALSE", "False", "1", "1.0", "TRUE", "True"]).all()
    height, width = (len(body.column(column).distinct()) for column in plan.pair)
    complete = len(body) in (height * width, height * (height - 1), height * (height + 1) // 2)
    if not binary and not (complete and len(body) > max(height, width)):
        return []
    column = int(body.columns[others][0]) + 1
    text = f"column {column} was left out, so {counted(zeros, 'pair')} with 0 there counted too"
    return [Doubt(text, ({"present": "positive"}, {"skip_columns": [column]}))]
