"""A set on each line, which is the reading only of cells against which nothing speaks."""

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from decomp.formats.cells.values import is_number
from decomp.formats.guessing.headers import Sign, gives_sizes, judge
from decomp.formats.guessing.profile import MOSTLY, NUMBERS, WORDS, Filling, Profile
from decomp.formats.guessing.readings import set_columns
from decomp.formats.guessing.readings.lines import MANY_ROWS, firsts_stand_apart
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import is_distinct, is_prose
from decomp.formats.options import SPACES
from decomp.formats.problems import Choice, Doubt, FileError, LineError, both
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.formats.source.workbook import ERROR, flaw
from decomp.wording import brief

_FEW_TITLES = 5  # a phrase is a title if no cell below so many rows is one
_CODE = re.compile(r"(?!0\.)\d++\.\d++")  # such as 250.01 or 1.1, which may be a name


def doubts_or_refusal(view: View) -> list[Doubt]:
    """Raises the first objection, if there is one."""
    if not len(body := view.lines):
        raise FileError("has a header, but no rows below it", {"header": False})
    if set_columns.hang(view):
        raise FileError("its first row may name the lists below it")
    for error in chain(_faults(view, body), map(FileError, _other_meanings(view, body))):
        raise error
    if _are_linked_numbers(body):
        text = "each line was read as a set of two numbers, but may be a pair"
        return [Doubt(text, ({"columns": (1, 2)}, {"format": "sets"}))]
    if view.plan.header is None and len(body) > 1 and body.row(0) == [str(len(body) - 1)]:
        text = f"line {body.lines[0]} was read as a set, but may be the number of sets"
        return [Doubt(text, both("header"))]
    return []


def offers(view: View) -> list[Choice]:
    """With or without something before the members or above them, unless the cells have faults."""
    table, choices = view.profile, list[Choice]()
    if _begin_with_sizes(table.rows):
        choices.append({"format": "sets", "skip_columns": [view.real(0) + 1]})
    if re.match(r"\d+( +\d+){1,4}\s*\n", view.content.head) and not view.plan.header:
        choices += {"format": "hmetis"}, {"format": "sets", "header": True}
    if _hold_delimiters(table.rows):
        other = ";" if view.plan.delimiter == "," else ","
        choices.append({"format": "named-sets", "delimiter": other, "split": view.plan.delimiter})
    later = {*table.fillings[1:]} - {Filling.BLANK}
    are_values = later and later <= {Filling.BINARY, Filling.MEASUREMENTS}
    are_records = (are_values or (later & NUMBERS and later & WORDS)) and not table.rows.is_ragged
    if len(view.lines) and not are_records and not any(_faults(view, view.lines)):
        named = table.distinct[table.margin] >= MOSTLY * len(table.rows)
        choices += [{"format": "named-sets"}] * bool(named) + [{"format": "sets"}]
    return choices


def _other_meanings(view: View, body: Grid) -> Iterator[str]:
    """Why the lines may be sets, but may as well be something else."""
    plan, first, linked = view.plan, f"line {body.lines[0]}", _are_linked_numbers(body)
    if not view.given.delimiter and not plan.split and _hold_delimiters(view.first):
        yield "its lines seem to hold two delimiters"
    if _begin_with_sizes(body) and len(body) > 2 and not body.is_even:
        yield "each line begins with the number of its other cells, which may be no member"
    if plan.header is None:
        if gives_sizes(body) and not (linked and len(body) < MANY_ROWS):
            yield f"{first} may be a set, or may give the sizes of what follows"
        if len(body.below_header()) + 1 < len(body) and judge(body) >= Sign.LIKELY:
            yield f"{first} shares nothing with the others and comes again, like a header"
        tabular = view.content.is_workbook or view.content.suffix in (".csv", ".tsv")
        if len(body) == 1 and tabular and plan.delimiter != SPACES:
            yield "has one row, which may be a header without data"
    if firsts_stand_apart(body) and not linked:
        yield "its first column may hold members or names"
    if body.sizes.max() == 1 and all(re.fullmatch("[01]{2,}", t) for t in body.numbered[1].values):
        yield "may be a table without spaces between its digits"
    if _are_records(body):
        yield "its columns hold different kinds of thing, as those of records do"


def _faults(view: View, body: Grid) -> Iterator[FileError]:
    """Why the cells are no members."""
    for cell, text in enumerate(body.cells.texts() if view.content.is_workbook else ()):
        if (cause := flaw(text)) and not (view.plan.missing and text.startswith(ERROR)):
            where = f"column {view.real(body.columns[cell]) + 1}"
            yield LineError(body.lines[body.owners[cell]], f"{where} {cause}")
    gaps = np.flatnonzero(view.whole.sizes < view.whole.widths - view.whole.columns.min())
    if len(gaps) and view.plan.na_values is None:
        yield LineError(view.whole.lines[gaps[0]], "the row has gaps, as a table would")
    table = Profile(body.rows(0, SAMPLE))
    rows = table.rows
    for text in (each for each in rows.cells.texts() if each.count("{") > each.count("}")):
        yield FileError(f"holds {brief(text)}, but only one pair of brackets around a line is read")
    if 2 * sum(text.endswith(":") for text in rows.firsts.texts()) > len(rows):
        rule = "keep each set to one line"
        yield FileError(f"most lines begin with a name and a colon, but not all; {rule}")
    for row in _prose(rows, view.plan.delimiter == SPACES) if np.isnan(table.values).any() else ():
        yield FileError(f"line {rows.lines[row]} reads like prose, not like members")
    for cell in _decimals(table)[:1]:
        where = f"line {rows.lines[rows.owners[cell]]} holds {rows.cells.text(cell)}"
        yield FileError(f"{where}, more like a value than a name")


def _prose(rows: Grid, spaced: bool) -> list[int]:
    """Between tabs or commas a name may be a phrase, so there only sentences and titles count."""
    lines = [(" " if spaced else ", ").join(rows.row(row)[:SAMPLE]) for row in range(len(rows))]
    if not spaced and rows.sizes[0] == 1 and len(lines[0].split()) > 2:
        later = rows.rows(min(_FEW_TITLES, len(rows) - 1))
        if not later.cells.holding(" ").any():
            return [0]
    return [at for at, line in enumerate(lines) if (spaced or line[-1] == ".") and is_prose(line)]


def _decimals(table: Profile) -> list[int]:
    """Decimals are names only if they look like codes, recur, and keep to no column."""
    rows = table.rows
    marked = [bool(re.search(r"[.,%]|\d[eE]-", text)) for text in rows.numbered[1].values]
    cells = np.flatnonzero(np.array(marked)[rows.numbered[0]] & ~np.isnan(table.values))
    found, columns = rows.cells[cells].texts(), rows.columns[cells]
    from_end = rows.widths[rows.owners[cells]] - columns
    confined = len(cells) == len(rows) > 1 and not (np.ptp(columns) and np.ptp(from_end))
    scattered = len(found) > 2 and is_distinct(found) and 2 * len(found) > len(rows.cells)
    return cells.tolist() if confined or scattered or not all(map(_CODE.fullmatch, found)) else []


def _are_records(body: Grid) -> bool:
    """Even rows in which a column of numbers stands beside words or below them."""
    table = Profile(body.rows(1, SAMPLE))
    numbers, height = table.count(~np.isnan(table.values))[table.filled > 0], len(table.rows)
    is_headed = not any(map(is_number, body.row(0)))
    is_mixed = (numbers == height).any() and not numbers.all()
    is_sign = is_mixed or (is_headed and (numbers == height).all())
    return table.rows.is_even and bool(is_sign) and height > (1 if is_mixed and is_headed else 2)


def _begin_with_sizes(rows: Grid) -> bool:
    return bool((rows.firsts.integers() == rows.sizes - 1).all())


def _hold_delimiters(rows: Grid) -> bool:
    return all(re.search("[,;]", text) for text in rows.firsts.texts())


def _are_linked_numbers(body: Grid) -> bool:
    """Whether lines of two integers chain up as neighbours do, and no column groups them."""
    if len(body) < 2 or not (body.sizes == 2).all():
        return False
    firsts, seconds = body.cells.integers().reshape(-1, 2).T
    if min(firsts.min(), seconds.min()) < 0 or (firsts == seconds).any():
        return False
    fewest = min(len(np.unique(firsts)), len(np.unique(seconds)))
    return 3 * fewest > len(body) and 2 * len(np.intersect1d(firsts, seconds)) >= fewest
