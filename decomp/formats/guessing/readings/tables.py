"""The signs that cells are the values of a table, and the options that would make them so."""

from itertools import groupby

import numpy as np

from decomp.formats.cells.values import CellKind, kinds_of
from decomp.formats.guessing.headers import is_worded
from decomp.formats.guessing.profile import (
    MOST_TITLES,
    NEARLY_ALL,
    NUMBERS,
    WORDS,
    Filling,
    Profile,
)
from decomp.formats.guessing.readings import set_columns
from decomp.formats.guessing.readings.counts import odd_columns
from decomp.formats.guessing.readings.frames import has_bits, is_sized
from decomp.formats.guessing.readings.pairs import of_lists
from decomp.formats.guessing.view import View
from decomp.formats.options import SPACES
from decomp.formats.problems import Choice

_GENES = {Filling.UNIQUE, Filling.LISTS}  # what the column of a species looks like


def fits(view: View) -> bool:
    """Any one of the signs will do, since lists of members show none."""
    if view.plan.split is not None or set_columns.hang(view) or set_columns.is_gmx(view):
        return False
    table = view.table
    has_marks = _has_marks(table, view.plan.delimiter == SPACES)
    has_marks = has_marks or any(map(_has_binary_columns, (table, table.lower)))
    return has_marks or _repeats_values(table) or _has_counts(table.lower) or is_sized(view)


def _repeats_values(table: Profile) -> bool:
    """Whether many rows repeat a number or a mark."""
    codes, texts = table.rows.numbered
    in_rows = (table.rows.owners.astype(np.int64) * len(texts) + codes)[
        table.kinds != CellKind.TEXT
    ]
    return 2 * (len(in_rows) - len(np.unique(in_rows))) > len(table.rows) + bool(table.names)


def _has_binary_columns(table: Profile) -> bool:
    """Whether, in even rows, two columns hold only 0 and 1 or the like, and one holds both."""
    binary = table.count(np.isin(table.kinds, (CellKind.ABSENT, CellKind.PRESENT))) == len(
        table.rows
    )
    varied = table.rows.is_even and binary.sum() > 1 and (table.distinct[binary] > 1).any()
    return bool(varied) and _are_marks(table.texts(binary[table.rows.columns]))


def _has_marks(table: Profile, spaced: bool) -> bool:
    """Whether all cells beyond the first column are x, TRUE, 1 or the like."""
    rows = table.rows
    gaps_show = len(table.names) > 2 and (
        (not spaced and (len(rows) > 1 or not table.names[0])) or (rows.sizes == table.width).all()
    )
    is_full = rows.is_even and len(rows) > 2 and rows.sizes[0] > 2
    gaps_show = gaps_show and not rows.cells.among(table.names[:MOST_TITLES]).any()
    return bool(gaps_show or is_full) and _are_marks(table.texts(rows.columns > table.margin))


def _are_marks(texts: tuple[str, ...]) -> bool:
    """Single letters are marks only in their usual company; otherwise they are members."""
    letters = {text.lower() for text in texts if len(text) == 1 and text.isalpha()}
    usual = letters in (set(), {"x"}, {"t", "f"}, {"y", "n"})
    return usual and max(kinds_of(texts), default=CellKind.TEXT) <= CellKind.PRESENT


def _has_counts(table: Profile) -> bool:
    """Whether even rows hold numbers that are no members: fractions, or any below words."""
    inner = table.rows.columns > table.margin
    numbers = table.texts(inner & ~np.isnan(table.values))
    is_alone = len(table.rows) == 1 and not (is_worded(table.names) or all(table.names or [""]))
    if not numbers or is_alone or not table.rows.is_even or table.rows.sizes[0] < 3:
        return False
    are_values = np.mean(kinds_of(table.texts(inner)) != CellKind.TEXT) >= NEARLY_ALL
    are_whole = all(text.lstrip("-").isdigit() for text in numbers)
    return bool(are_values) and (is_worded(table.names[1:]) or not are_whole)


def offers(view: View) -> list[Choice]:
    """Columns of values, with the others set aside; or columns of names with gaps."""
    table, bits = view.profile, has_bits(view.first)
    fillings, height = table.fillings, len(table.rows)
    are_members = _are_bare_integers(table) or (table.rows.is_ragged and not table.names)
    if of_lists(view) or (are_members and not bits):
        return []
    same = (table.filled == height) & (table.distinct == 1) & (height > 2)  # as the name of a run
    constant = {each for each in np.flatnonzero(same).tolist() if fillings[each] != Filling.BINARY}
    later = sorted({*np.flatnonzero(table.filled).tolist()} - constant)[1:]
    worded, values = ([each for each in later if fillings[each] in own] for own in (WORDS, NUMBERS))
    skips = []
    if len(values) > max(1, len(worded) - 1) or bits:
        odd, names = odd_columns(table, values), table.holding({Filling.UNIQUE})
        skips = [{*worded, *odd}, {*worded}]
        if names and table.distinct[table.margin] < height and names[0] < min(values, default=0):
            skips.insert(0, {table.margin, *worded, *odd} - {names[0]})  # those name the rows
    choices = ({"format": "table", **_skipping(view, each | constant)} for each in skips)
    return [*_of_filled(view, later), *choices]


def of_bare_integers(view: View) -> list[Choice]:
    """They are more often members than counts, so this offer comes last."""
    table = view.profile
    fits = _are_bare_integers(table) and table.rows.is_even and table.width > 2
    return [{"format": "table", "header": False}] if fits else []


def _are_bare_integers(table: Profile) -> bool:
    """Whether there is no header, no 0 and no fraction to speak for a table."""
    signs = is_worded(table.names) or table.holding({Filling.BINARY, Filling.MEASUREMENTS})
    return not signs and not (table.values == 0).any() and not table.holding(WORDS)[1:]


def _of_filled(view: View, later: list[int]) -> list[Choice]:
    """A run of columns holds names in some rows and none in others, as of genes in species."""
    table = view.profile
    if not table.names or not later or len(table.rows) == 1:
        return []
    runs = groupby(range(later[0], table.width), lambda each: table.fillings[each] in NUMBERS)
    worded = [[*run] for are_numbers, run in runs if not are_numbers]
    block = next((run for run in reversed(worded) if len(run) > 1), [])
    has_gaps = table.count(~table.rows.cells.among(["*", "-", "---"])) < len(table.rows)
    kept = [each for each in block if has_gaps[each] or table.fillings[each] in _GENES]
    if len(kept) < 2 or not has_gaps[kept].any():
        return []
    skips = _skipping(view, {*later} - {*kept})
    cells = table.rows.cells[np.isin(table.rows.columns, kept)]
    splits = [each for each in ",;" if cells.holding(each).any() and not skips]
    lists = ({"format": "named-sets", "header": True, "split": each} for each in splits[:1])
    return [{"present": "filled", **skips}, *lists]


def _skipping(view: View, columns: set[int]) -> Choice:
    return {"skip_columns": view.options(sorted(columns))} if columns else {}
