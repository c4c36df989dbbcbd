"""Where the body of a table lies: below titles and a header, and beside the row names."""

from collections import Counter
from itertools import pairwise
from statistics import median_high

import attrs
import numpy as np

from decomp.formats.cells.values import Kind, is_number, kind_of, kinds_of, spellings
from decomp.formats.guessing.headers import record_header
from decomp.formats.guessing.layouts.frames import sizes_above, with_digits_apart, without_totals
from decomp.formats.guessing.prose import is_prose
from decomp.formats.guessing.view import (
    MOST_TITLES,
    View,
    find_margin,
    inner_texts,
    is_distinct,
    is_set_off,
)
from decomp.formats.plan import Plan
from decomp.formats.problems import Doubt, LineError, both
from decomp.formats.source.grid import Grid

_ABOVE_NAMES = {"id", "name", "set", "row", "index", "site", "sample", "gene", "node"}
_ABOVE_PLACES = _ABOVE_NAMES | {"plot", "station", "grave", "releve", "quadrat", "year", "layer"}


def table_plan(view: View) -> Plan:
    """Settle what the caller has left open, or refuse to guess."""
    view = with_digits_apart(view)
    if view.plan.header is not True and (found := sizes_above(view)):
        sizes, top = found
        view = view.having(sizes=sizes, top=top, header=False)
    view = _below_titles(view)
    margin = find_margin(view.first)
    has_words = Kind.TEXT in map(kind_of, inner_texts(view.first.rows(-1), margin))
    filled = view.plan.present == "filled" and has_words
    plan = (_of_names if filled else _of_values)(view, margin)
    return without_totals(view.content, attrs.evolve(plan, margin=view.real(margin)))


def _below_titles(view: View) -> View:
    """Words above an empty line are a title, unless there is one of them for each column."""
    rows = view.first
    width = int(rows.widths[len(rows) // 2 :].max())
    for row in range(1, min(MOST_TITLES, len(rows) - 1)):
        above = rows.row(row - 1)
        spans = len(above) - above.count("") >= width - 1 and not is_prose(" ".join(above))
        if spans or not _is_worded(above) or (view.plan.header and view.plan.top > 1):
            break
        if is_set_off(rows, row) and rows.sizes[row] >= width - 1 and is_distinct(rows.row(row)):
            return view.having(top=int(rows.lines[row]))
    return view


def _of_values(view: View, margin: int) -> Plan:
    sample, plan = view.first, view.plan
    head = [sample.row(row)[margin:] for row in range(min(len(sample), MOST_TITLES))]
    width = median_high(sample.widths[len(sample) // 2 :].tolist()) - margin
    first, worded = (0, True) if plan.header and plan.top > 1 else _first_row(head, width, view)
    below = sample.rows(first + 1)
    below = below.without_rows_like(head[first]) if worded else below

    inner = set(map(kind_of, inner_texts(below, margin)))
    counts, zeros = Kind.NUMBER in inner, Kind.ABSENT in inner
    corner, *labels = head[first] or [""]
    header = plan.header
    if header is None:
        cornered = corner.lower() in _ABOVE_NAMES or (zeros and not corner)
        if worded or (cornered and is_distinct(labels)):
            header = True
        else:
            header = _are_names([corner, *labels] if is_number(corner) else labels, counts)
    if header is None:
        cause = "these numbers may be a header or counts"
        raise LineError(sample.lines[first], cause, *both("header"))

    body = below if header else sample.rows(first)
    one_short = header and len(head[first]) == width - 1  # as R writes a header
    row_names = plan.row_names
    if row_names is None:
        column = body.column(margin).texts()
        row_names = _are_names(column, counts)
        announced = header and (not corner or one_short or corner.lower() in _ABOVE_NAMES)
        announced = announced or (
            header and corner.lower() in _ABOVE_PLACES and is_distinct(column)
        )
        marks = any(kind_of(cell) <= Kind.PRESENT for cell in column)
        if announced and (row_names is None or is_distinct(column) or not marks):
            row_names = True
        elif (
            header
            and (plan.present or counts)
            and not row_names
            and corner.lower() in _ABOVE_PLACES
        ):
            row_names = None  # numbered sites, some of them twice
    if plan.row_names is not False and (last := _last_names(body, margin, corner)):
        return attrs.evolve(_laid_out(view, first, header, True, False), names_at=view.real(last))
    if row_names is None:
        cause = "the numbers in the first column may be names or counts"
        raise LineError(body.lines[0], cause, *both("row_names"))
    return _laid_out(view, first, header, row_names, one_short)


def _last_names(body: Grid, margin: int, corner: str) -> int | None:
    """The last column, if it alone holds words, a different one on each row."""
    last = int(body.widths.max(initial=0)) - 1
    names, firsts = body.column(last).texts(), body.column(margin).texts()
    if last <= margin + 1 or len(names) < len(body) or not is_distinct(names) or not corner:
        return None
    worded = {*kinds_of(tuple(names))} == {Kind.TEXT} and not any(map(is_prose, names))
    labelled = Kind.TEXT in kinds_of(tuple(firsts)) or corner.lower() in _ABOVE_PLACES
    return last if worded and not labelled and len(body) > 1 else None


def _of_names(view: View, margin: int) -> Plan:
    """Where the cells are names themselves, only the gaps tell anything."""
    sample, plan = view.first, view.plan
    found = None if plan.header is False else record_header(sample)
    first = int((sample.sizes > 1).argmax()) if found is None else found
    cells, below = sample.row(first), sample.rows(first + 1).without_rows_like(sample.row(first))
    if plan.header is None and ("" in cells[margin + 1 :] or below.cells.among(cells[:9]).any()):
        raise LineError(sample.lines[first], "this row may be a header or data", *both("header"))
    header = plan.header is not False
    named = len(below.column(margin)) == len(below) if plan.row_names is None else plan.row_names
    one_short = header and len(below) > 0 and median_high(below.widths.tolist()) == len(cells) + 1
    plan = _laid_out(view, first, header, named, one_short)
    if named and view.plan.row_names is None and view.real(margin) > margin:
        firsts, others = below.column(margin).texts(), inner_texts(below, margin)
        if not is_distinct(firsts) or spellings(firsts) <= spellings(others):
            text = f"column {view.real(margin) + 1} was read as the rows' names, but may be data"
            return plan.doubting(Doubt(text, both("row_names")[::-1]))
    return plan


def _laid_out(view: View, first: int, header: bool, row_names: bool, one_short: bool) -> Plan:
    return attrs.evolve(
        view.plan,
        top=int(view.first.lines[first]),
        header=header,
        row_names=row_names,
        short_header=view.plan.short_header or bool(one_short and row_names),
    )


def _first_row(head: list[list[str]], width: int, view: View) -> tuple[int, bool]:
    """The first row that is no title, and whether it is a header of words."""
    headers: list[tuple[int, int]] = []
    for row, cells in enumerate(head):
        filled = len(cells) - cells.count("")
        if headers and cells == head[headers[-1][0]]:  # the header again, where files were joined
            break
        if filled >= width - 1 and _is_worded(cells[1:]):
            headers.append((row, filled))
        elif len(cells) >= width and any(cells[1:]) and not _is_worded(cells[1:]):
            break
    if headers and view.plan.header is not False:
        for (upper, above), (lower, below) in pairwise(headers):
            if above == below:
                raise LineError(
                    view.first.lines[lower],
                    f"this row holds words, as line {view.first.lines[upper]} does; "
                    "a table has one header, and below it only 0, 1 or counts",
                )
        return headers[-1][0], True
    titles = (not cells or (len(cells) == 1 < width and _is_worded(cells)) for cells in head)
    return next((row for row, is_title in enumerate(titles) if not is_title), 0), False


def _is_worded(cells: list[str]) -> bool:
    """Whether `cells` are names. A few, such as x, y and NA, may look like values."""
    filled = Counter(filter(None, cells))
    words = sum(uses for cell, uses in filled.items() if kind_of(cell) == Kind.TEXT)
    if 2 * words > filled.total():
        return True
    ways_to_say_yes = {cell.lower() for cell in filled if kind_of(cell) == Kind.PRESENT}
    lettered = len(filled) == filled.total() and not any(map(is_number, filled))
    return lettered and (words > 0 or len(ways_to_say_yes) > 1)


def _are_names(cells: list[str], counts: bool) -> bool | None:
    """Whether a first row or column holds names; None if beside `counts` it could be either."""
    if _is_worded(cells):
        return True
    kinds = kinds_of(tuple(cells))
    marks = int(np.count_nonzero(kinds <= Kind.PRESENT))
    if marks == len(cells) or 10 * len(set(cells)) < 9 * len(cells):
        return False
    counting = any(cells == list(map(str, range(one, one + len(cells)))) for one in (0, 1))
    if not counting and 2 * marks > len(cells):
        return False
    if not counts and (counting or len(cells) > 2 or marks == 0):
        return True
    return None
