"""What speaks against a set on each line.

Any cells can be read that way, so it is the reading only of a file against which nothing speaks.
Each objection gives its reason, or None.
"""

import re
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from decomp.formats.cells.values import is_number
from decomp.formats.guessing.headers import stands_out
from decomp.formats.guessing.prose import is_prose
from decomp.formats.guessing.signs.name_signs import (
    below_header,
    first_column_stands_apart,
    first_gap,
    has_lists_in_columns,
)
from decomp.formats.guessing.view import MOST_TITLES, View, is_distinct
from decomp.formats.options import SPACES
from decomp.formats.problems import Choice, Doubt, FileError, LineError, both
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.formats.source.workbook import ERROR, flaw
from decomp.wording import brief

_Objection = Callable[[View, Grid], str | FileError | None]
_CODE = re.compile(r"(?!0\.)\d++\.\d++")  # such as 250.01 or 1.1, which may be a name


def first(view: View) -> FileError | None:
    """The first objection, if there is any."""
    return next(_raised(view, _OBJECTIONS), None)


def are_none(view: View) -> bool:
    """Whether nothing speaks against it."""
    return first(view) is None


def rule_out_lines(view: View) -> bool:
    """Whether any objection is such that a set on each line is not even a choice."""
    return any(_raised(view, [each for each, decisive in _OBJECTIONS.items() if decisive]))


def _raised(view: View, objections: Iterable[_Objection]) -> Iterator[FileError]:
    body = below_header(view)
    if not len(body):
        yield FileError("has a header, but no rows below it", {"header": False})
        return
    for objection in objections:
        if found := objection(view, body):
            yield FileError(found) if isinstance(found, str) else found


def lesser_doubts(view: View) -> list[Doubt]:
    """What is no reason to refuse the file."""
    body = below_header(view)
    choices: tuple[Choice, ...] = {"columns": (1, 2)}, {"format": "sets"}
    if _are_linked_numbers(body):
        return [Doubt("each line was read as a set of two numbers, but may be a pair", choices)]
    if view.plan.header is None and len(body) > 1 and body.row(0) == [str(len(body) - 1)]:
        text = f"line {body.lines[0]} was read as a set, but may be the number of sets"
        return [Doubt(text, both("header"))]
    return []


def _gaps(view: View, body: Grid) -> LineError | None:
    line = first_gap(view)
    return LineError(line, "the row has gaps, as a table would") if line else None


def _hanging(view: View, body: Grid) -> str | None:
    return "its first row may name the lists below it" if has_lists_in_columns(view) else None


def _flaws(view: View, body: Grid) -> LineError | None:
    """In a sheet, a date or the like could be no member."""
    texts = body.cells.texts() if view.content.is_workbook else []
    for cell, text in enumerate(texts):
        if (cause := flaw(text)) and not (view.plan.missing and text.startswith(ERROR)):
            where = f"column {view.real(body.columns[cell]) + 1}"
            return LineError(body.lines[body.owners[cell]], f"{where} {cause}")
    return None


def _two_delimiters(view: View, body: Grid) -> str | None:
    firsts = view.first.cells[view.first.starts[:-1]].texts()
    if view.given.delimiter or view.plan.split or not all(re.search("[,;]", t) for t in firsts):
        return None
    return "its lines seem to hold two delimiters"


def _notation(view: View, body: Grid) -> str | None:
    """Brackets that span cells, or names with a colon on most lines but not on all."""
    rows = body.rows(0, SAMPLE)
    opening = [text for text in rows.cells.texts() if text.count("{") > text.count("}")]
    if opening:
        return f"holds {brief(opening[0])}, but only one pair of brackets around a line is read"
    labels = sum(text.endswith(":") for text in rows.cells[rows.starts[:-1]].texts())
    if 2 * labels > len(rows):
        return "most lines begin with a name and a colon, but not all; keep each set to one line"
    return None


def _sizes(view: View, body: Grid) -> str | None:
    if view.plan.header is not None or len(body) < 3 or body.sizes[0] not in (2, 3):
        return None
    sizes, below = body.rows(0, 1).cells.integers().tolist(), body.rows(1)
    if min(sizes[:2]) < 1 or min(sizes) < 0 or len(below) not in sizes:
        return None
    if sizes[2:] not in ([], [1], [10], [11], [len(below)]):  # a code of METIS, or the entries
        return None
    sizes.remove(len(below))
    largest, members = below.cells.integers().max(), len(below.numbered[1])
    fits = any(size in (members, len(below.cells) / 2) or size >= largest > 0 for size in sizes)
    if not fits or (_are_linked_numbers(body) and len(body) < MOST_TITLES):  # that has its warning
        return None
    return f"line {body.lines[0]} may be a set, or may give the sizes of what follows"


def _sizes_of_patoh(view: View, body: Grid) -> str | None:
    """The first number of the elements, and then how many elements, sets and entries there are."""
    sizes, below = body.rows(0, 1).cells.integers().tolist(), body.rows(1)
    if view.plan.header is not None or len(sizes) not in (4, 5) or sizes[0] not in (0, 1):
        return None
    weighted = sizes[4:] in ([1], [2], [3])  # then further cells hold the weights
    fits = sizes[2:4] == [len(below), len(below.cells)] or (weighted and 0 < sizes[2] <= len(below))
    return f"line {body.lines[0]} may be a set, or may give sizes as in PaToH" if fits else None


def _counts_in_front(view: View, body: Grid) -> str | None:
    counted_right = (body.cells[body.starts[:-1]].integers() == body.sizes - 1).all()
    if counted_right and len(body) > 2 and not body.is_even:
        return "each line begins with the number of its other cells, which may be no member"
    return None


def _names_in_front(view: View, body: Grid) -> str | None:
    if not first_column_stands_apart(body) or _are_linked_numbers(body):
        return None
    return "its first column may hold members or names"


def _bits(view: View, body: Grid) -> str | None:
    texts = body.numbered[1].values
    if body.sizes.max() == 1 and all(re.fullmatch("[01]{2,}", text) for text in texts):
        return "may be a table without spaces between its digits"
    return None


def _prose(view: View, body: Grid) -> str | None:
    """Between tabs or commas a name may be a phrase, so there only a line of its own counts."""
    rows, spaced = body.rows(0, SAMPLE), view.plan.delimiter == SPACES
    if all(map(is_number, rows.numbered[1].values)):
        return None
    lines = [", ".join(rows.row(row)[:SAMPLE]) for row in range(len(rows))]
    if spaced:
        found = [is_prose(line.replace(", ", " ")) for line in lines]
    else:
        phrases = [" " in line.replace(", ", "") for line in lines]
        lone = (
            phrases[0]
            and rows.sizes[0] == 1
            and not any(phrases[MOST_TITLES // 4 :] or phrases[-1:])
        )
        sentences = [line.endswith(".") and is_prose(line) for line in lines]
        found = [lone and len(lines[0].split()) > 2, *sentences[1:]]
        found[0] |= sentences[0]
    return (
        f"line {rows.lines[found.index(True)]} reads like prose, not like members"
        if any(found)
        else None
    )


def _decimals(view: View, body: Grid) -> str | None:
    """Decimals are names only if they look like codes, recur, and keep to no column."""
    rows = body.rows(0, SAMPLE)
    numbers, texts = rows.numbered
    kinds = [
        is_number(text) and bool(re.search(r"[.,%]|\de-", text.lower())) for text in texts.values
    ]
    cells = np.flatnonzero(np.array(kinds)[numbers])
    if not len(cells):
        return None
    found = rows.cells[cells].texts()
    from_end = rows.widths[rows.owners[cells]] - rows.columns[cells]
    confined = len(cells) == len(rows) > 1 and not (
        np.ptp(rows.columns[cells]) and np.ptp(from_end)
    )
    scattered = len(found) > 2 and is_distinct(found) and 2 * len(found) > len(rows.cells)
    if not confined and not scattered and all(map(_CODE.fullmatch, found)):
        return None
    return (
        f"line {rows.lines[rows.owners[cells[0]]]} holds {found[0]}, more like a value than a name"
    )


def _records(view: View, body: Grid) -> str | None:
    """Even rows in which one column is all numbers and another all words."""
    rows = body.rows(1, SAMPLE)
    if len(rows) < 2 or not rows.is_even:
        return None
    numbers, texts = rows.numbered
    numeric = np.array(list(map(is_number, texts.values)))[numbers].reshape(len(rows), -1)
    is_headed = not any(map(is_number, body.row(0)))
    is_mixed = numeric.all(axis=0).any() and (~numeric).all(axis=0).any()
    if (is_mixed and is_headed) or (len(rows) > 2 and (is_mixed or (is_headed and numeric.all()))):
        return "its columns hold different kinds of thing, as those of records do"
    return None


def _repeated_header(view: View, body: Grid) -> str | None:
    if view.plan.header is not None:
        return None
    if len(body.without_rows_like(body.row(0))) + 1 < len(body) and stands_out(body):
        return f"line {body.lines[0]} shares nothing with the others and comes again, like a header"
    return None


def _lone_header(view: View, body: Grid) -> str | None:
    tabular = view.content.is_workbook or view.content.suffix in (".csv", ".tsv")
    if len(body) == 1 and tabular and view.plan.header is None and view.plan.delimiter != SPACES:
        return "has one row, which may be a header without data"
    return None


def _are_linked_numbers(body: Grid) -> bool:
    """Whether lines of two integers chain up as neighbours do, and no column groups them."""
    if len(body) < 2 or not (body.sizes == 2).all():
        return False
    firsts, seconds = body.cells.integers().reshape(-1, 2).T
    if min(firsts.min(), seconds.min()) < 0 or (firsts == seconds).any():
        return False
    fewest = min(len(np.unique(firsts)), len(np.unique(seconds)))
    return 3 * fewest > len(body) and 2 * len(np.intersect1d(firsts, seconds)) >= fewest


_OBJECTIONS: dict[_Objection, bool] = {  # each with whether it is decisive
    _hanging: False,
    _flaws: True,
    _notation: True,
    _two_delimiters: False,
    _counts_in_front: False,
    _sizes: False,
    _sizes_of_patoh: False,
    _repeated_header: False,
    _names_in_front: False,
    _gaps: True,
    _bits: False,
    _prose: True,
    _decimals: True,
    _records: False,
    _lone_header: False,
}
