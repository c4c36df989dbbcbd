"""The one judge of the first rows: which are titles, and how sure it is that the next is a header.

Each layout asks for as much as its mistakes would cost. A list of edges drops a line only if it is
sure to be a header, and warns if it is likely; advice names columns by any that is possible.
"""

import enum
import re
from collections import Counter
from collections.abc import Sequence
from statistics import median_high

import attrs
import numpy as np

from decomp.formats.cells.values import CellKind, is_number, kind_of
from decomp.formats.guessing.profile import MOST_TITLES, NEARLY_ALL, Profile
from decomp.formats.guessing.words import ABOVE_NAMES, is_distinct, is_heading, is_prose, twin_of
from decomp.formats.plan import Plan
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.inputs.names import named_ends

_ROWS_JUDGED, _COLUMNS_JUDGED = 100, 20
_SET_BY_CHANCE = 0.0025  # the odds that a first set shares no member with the rest
_PAIR_BY_CHANCE = 0.1  # likewise for a first pair, which is more often a header
_LONE_PAIRS = 0.01  # where more pairs share no name with the rest, the first may be one


class Sign(enum.IntEnum):
    """How much speaks for a row, or a column, being names."""

    NONE = 0
    POSSIBLE = 1  # words that do not recur below
    LIKELY = 2  # and hardly by chance; or numbers that may be names as well as counts
    SURE = 3  # said by the caller, made of the words of headers, or words above numbers


@attrs.frozen(eq=False)
class Head:
    """The `rows` below any titles, and the `sign` that the first is their header."""

    rows: Grid
    sign: Sign

    @property
    def line(self) -> int:
        """That of the first row."""
        return int(self.rows.lines[0])

    @property
    def is_short(self) -> bool:
        """Whether the first row is one cell short, as R leaves it above the names of the rows."""
        width = len(self.rows.row(0)) + 1
        often = 2 * int(np.count_nonzero(self.rows.widths == width)) >= len(self.rows) - 1 > 0
        return often or _usual_width(self.rows) == width

    def profile(self) -> Profile:
        """Of the rows below whatever may be a header, with its names if it has one for each."""
        if not self.sign or not len(body := self.rows.below_header()):
            return Profile(self.rows)
        spans = body.widths.max() <= self.rows.widths[0] + 1
        return Profile(body, [""] * self.is_short + self.rows.row(0) if spans else [])


def find_head(rows: Grid, plan: Plan, *, of_values: bool = False) -> Head:
    """Where the `plan` leaves it open. In a table `of_values`, any words are names."""
    last = 0 if plan.top else min(MOST_TITLES, len(rows))
    top, found = 0, None
    while top < last - 1 and _is_title(rows, top, of_values):
        top += 1
    for row in range(top, 0 if plan.header is False else last):
        # Whatever lies above a header is dropped, so it must differ in size or be set off.
        is_apart = is_set_off(rows, row) or rows.sizes[row] not in rows.sizes[top:row]
        is_apart = is_apart or (of_values and found is None)
        has_gaps = row > top and not of_values and rows.sizes[row] + 1 < rows.widths[row]
        if found is not None and (not of_values or rows.row(row) == rows.row(found)):
            break
        if is_apart and not has_gaps and _is_sure(rows.rows(row), of_values):
            found = row
        elif of_values and _is_data(rows, row):
            break
    if found is not None:
        return Head(rows.rows(found), Sign.SURE)
    rows = rows.rows(top)
    if plan.header is not None:
        return Head(rows, Sign.SURE if plan.header else Sign.NONE)
    return Head(rows, _judge_values(rows) if of_values else judge(rows))


def _is_title(rows: Grid, row: int, of_values: bool) -> bool:
    """One cell above longer rows; or before an empty line, prose or too few words for a table."""
    cells = rows.row(row)
    if rows.sizes[row] == 1 < rows.sizes[row + 1 :].max():
        return is_worded(cells) or not of_values
    too_few = of_values and is_worded(cells) and not _is_full(rows, row)
    is_sentence = " " not in "".join(cells) and is_prose(" ".join(cells))
    return is_set_off(rows, row + 1) and (too_few or is_sentence)


def _is_data(rows: Grid, row: int) -> bool:
    """Whether a row has values that reach across the table, or marks such as x."""
    later = rows.row(row)[rows.columns.min() + 1 :]
    marked = any(kind_of(cell) == CellKind.PRESENT and not is_number(cell) for cell in later)
    return bool(marked or rows.widths[row] >= _usual_width(rows)) and not is_worded(later)


def _is_full(rows: Grid, row: int) -> bool:
    return bool(rows.sizes[row] >= _usual_width(rows) - rows.columns.min() - 1)


def judge(rows: Grid, members: Sequence[int] | int = 0) -> Sign:
    """The first row, above `members`: names from some column on, or a pair of columns."""
    if _is_sure(rows, False):
        return Sign.SURE
    is_pair, cells = not isinstance(members, int), rows.row(0)
    columns = range(members, rows.widths.max()) if isinstance(members, int) else members
    names = [cells[each] for each in columns if each < len(cells) and cells[each]]
    below = rows.below_header()
    if not names or below.cells.among(names[:_COLUMNS_JUDGED]).any():
        return Sign.NONE
    if not len(below := below.only(np.isin(below.columns, columns))):
        return Sign.NONE
    if _are_twins(cells, below):
        return Sign.LIKELY
    if _is_lone_pair(below) if is_pair else _is_lone_set(names, below, rows):
        return Sign.LIKELY
    return Sign.POSSIBLE if is_worded(names) or is_worded(below.row(0)) else Sign.NONE


def _is_sure(rows: Grid, of_values: bool) -> bool:
    cells = rows.row(0)
    if of_values:
        corner, *labels = cells[rows.columns.min() :]
        is_cornered = corner.lower() in ABOVE_NAMES and is_distinct(labels)
        return _is_full(rows, 0) and (is_cornered or is_worded(labels))
    filled, below = [*filter(None, cells)], rows.below_header()
    if len(cells) > 2 and cells == ["", *map(str, range(len(cells) - 1))]:  # as pandas writes it
        return counts_rows(below)
    if len(filled) < 2 or any(map(is_number, filled)):
        return False
    near = below.rows(0, _ROWS_JUDGED)
    columns = Profile(near.only(near.columns < _COLUMNS_JUDGED), cells[:_COLUMNS_JUDGED])
    known = columns.count(columns.kinds != CellKind.UNKNOWN)
    numeric = (known > 0) & (known == columns.count(~np.isnan(columns.values)))
    if below.cells.among(filled[:2]).any():  # as in a table with the same names on both sides
        return len(cells) > 2 and bool(numeric[1:].all())
    texts = columns.rows.numbered[1].values
    headings = named_ends(cells) or all(is_heading(cell, texts) for cell in filled[:2])
    above_numbers = {kind_of(columns.name(each)) for each in np.flatnonzero(numeric).tolist()}
    return bool(headings or CellKind.TEXT in above_numbers or (numeric[0] and not cells[0]))


def _are_twins(cells: list[str], below: Grid) -> bool:
    """As Partner_1 and Partner_2 are. So are BRCA1 and BRCA2, but genes are seldom long words."""
    stems = re.findall("[a-z]{4,}", cells[0]) if twin_of(cells[:2], 0) else []
    return any(stem not in "".join(below.cells[:SAMPLE].texts()) for stem in stems)


def _is_lone_set(names: list[str], below: Grid, rows: Grid) -> bool:
    """A header is as wide as any row, and shares no name with them where most names recur."""
    codes, texts = below.numbered
    alone = np.mean(np.bincount(codes)[codes] == 1)
    spans = rows.sizes[0] == rows.sizes.max() and texts.index.keys().isdisjoint(names)
    return bool(spans and alone ** len(names) < _SET_BY_CHANCE)


def _is_lone_pair(below: Grid) -> bool:
    """Whether a pair of two names that occur nowhere else would be a surprise."""
    codes = below.only((below.sizes == 2)[below.owners]).numbered[0]
    once = (np.bincount(codes) == 1)[codes].reshape(-1, 2)
    odds = np.prod((once.sum(axis=0) + 1) / (len(once) + 1))  # counting the first pair
    return bool(odds < _PAIR_BY_CHANCE and once.all(axis=1).mean() < _LONE_PAIRS)


def _judge_values(rows: Grid) -> Sign:
    inner = Profile(rows.rows(1)).inner
    corner, *labels = rows.row(0)[int(rows.columns.min()) :]
    if _is_sure(rows, True) or (not corner and CellKind.ABSENT in inner and is_distinct(labels)):
        return Sign.SURE
    return judge_labels(
        [corner, *labels] if is_number(corner) else labels, CellKind.NUMBER in inner
    )


def judge_labels(cells: list[str], beside_counts: bool) -> Sign:
    """A first row or column of a table. Different numbers are names beside 0 and 1."""
    if is_worded(cells):
        return Sign.SURE
    marks = sum(kind_of(cell) <= CellKind.PRESENT for cell in cells)
    counting = any(cells == [*map(str, range(one, one + len(cells)))] for one in (0, 1))
    recur = len(set(cells)) < NEARLY_ALL * len(cells)
    if marks == len(cells) or recur or (2 * marks > len(cells) and not counting):
        return Sign.NONE
    is_sure = not beside_counts and (counting or len(cells) > 2 or not marks)
    return Sign.SURE if is_sure else Sign.LIKELY


def is_worded(cells: list[str]) -> bool:
    """Whether `cells` are names. A few, such as x, y and NA, may look like values."""
    filled = Counter(filter(None, cells))
    words = sum(uses for cell, uses in filled.items() if kind_of(cell) == CellKind.TEXT)
    ways_to_say_yes = {cell.lower() for cell in filled if kind_of(cell) == CellKind.PRESENT}
    lettered = len(filled) == filled.total() and not any(map(is_number, filled))
    return 2 * words > filled.total() or (lettered and (words > 0 or len(ways_to_say_yes) > 1))


def gives_sizes(rows: Grid) -> bool:
    """Whether the first row counts the rows below it and their members, as many formats do."""
    sizes, below = rows.rows(0, 1).cells.integers().tolist(), rows.rows(1)
    if len(sizes) in (4, 5) and sizes[0] in (0, 1):  # PaToH: first element, elements, sets, entries
        weighted = sizes[4:] in ([1], [2], [3]) and 0 < sizes[2] <= len(below)
        return bool(weighted or sizes[2:4] == [len(below), len(below.cells)])
    if len(below) < 2 or len(sizes) < 2 or len(below) not in sizes or min(sizes[:2]) < 1:
        return False
    if sizes[2:] not in ([], [1], [10], [11], [len(below)]):  # a code of METIS, or the entries
        return False
    sizes.remove(len(below))
    largest, members = below.cells.integers().max(), len(below.numbered[1])
    return any(size in (members, len(below.cells) / 2) or size >= largest > 0 for size in sizes)


def is_set_off(rows: Grid, row: int) -> bool:
    """Whether an empty line lies between `row` and the one above it."""
    return 0 < row < len(rows) and bool(rows.lines[row] > rows.lines[row - 1] + 1)


def counts_rows(body: Grid) -> bool:
    """Whether the first column holds integers that rise."""
    numbers = body.column(0).integers()
    return len(numbers) > 0 and numbers[0] >= 0 and bool((np.diff(numbers) > 0).all())


def _usual_width(rows: Grid) -> int:
    return int(median_high(rows.widths[len(rows) // 2 :].tolist()))
