"""The signs that cells are the values of a table, and not the names of members."""

import numpy as np

from decomp.formats.cells.values import Kind, is_number, kind_of, kinds_of
from decomp.formats.guessing.layouts.frames import sizes_above, with_digits_apart
from decomp.formats.guessing.view import MOST_TITLES, View, find_margin, inner_texts
from decomp.formats.options import SPACES
from decomp.formats.source.grid import Grid

_MOST_VALUES = 0.9  # of the different cells of a table, so many are no words


def is_table(view: View) -> bool:
    """Any one of the signs will do, since a list of members shows none."""
    sample = view.first
    return (
        is_sized_table(view)
        or _repeats_values(sample)
        or _has_binary_columns(sample)
        or _has_marks(sample, view.plan.delimiter == SPACES)
        or _has_counts(sample)
    )


def is_sized_table(view: View) -> bool:
    """Whether zeros and ones stand below a line of sizes."""
    view = with_digits_apart(view)
    found = None if view.plan.header else sizes_above(view)
    return found is not None and Kind.NUMBER not in kinds_of(
        view.first.from_line(found[1]).numbered[1].as_tuple
    )


def _repeats_values(sample: Grid) -> bool:
    """Whether many rows repeat a number or a mark, as a list of members would not."""
    numbers, texts = sample.numbered
    values = (kinds_of(texts.as_tuple) != Kind.TEXT)[numbers]
    in_rows = (sample.owners.astype(np.int64) * len(texts) + numbers)[values]
    return 2 * (len(in_rows) - len(np.unique(in_rows))) > len(sample)


def _has_binary_columns(sample: Grid) -> bool:
    """Whether, in even rows, two columns hold only 0 and 1 or the like, and one holds both."""
    body = sample.rows(min(MOST_TITLES, (len(sample) - 1) // 2))
    if not body.is_even:
        return False
    numbers, texts = body.numbered
    cells = numbers.reshape(len(body), -1)
    is_binary = np.isin(kinds_of(texts.as_tuple), (Kind.ABSENT, Kind.PRESENT))
    binary = cells[:, is_binary[cells].all(axis=0)]
    varied = binary.shape[1] > 1 and bool((binary != binary[0]).any())
    return varied and _are_marks(texts.pick(np.unique(binary)))


def _has_marks(sample: Grid, spaced: bool) -> bool:
    """Whether the cells are x, TRUE, 1 or the like, but for a header and a column of names."""
    margin = find_margin(sample)
    numbers, texts = sample.numbered
    words = (kinds_of(texts.as_tuple) == Kind.TEXT)[numbers] & (sample.columns > margin)
    top = int(sample.owners[words].max(initial=0))
    body = sample.rows(top + 1)
    marks = inner_texts(body, margin)
    if top > MOST_TITLES or not _are_marks(marks):
        return False
    if len(body) > 1 and body.is_even and body.sizes[0] > 2:
        return True
    gaps_show = (not spaced and len(body) > 1) or sample.rows(top).is_even
    header = sample.row(top)
    return gaps_show and len(header) > 2 and set(header).isdisjoint(body.numbered[1].values)


def _has_counts(sample: Grid) -> bool:
    """Whether even rows hold numbers that are no members: fractions, or any below words."""
    top = min(MOST_TITLES, (len(sample) - 1) // 2)
    body = sample.rows(max(1, top))
    texts = inner_texts(body, find_margin(sample))
    if not texts or not sample.rows(top).is_even or body.sizes[0] < 3:
        return False
    if np.mean([kind_of(text) != Kind.TEXT for text in texts]) < _MOST_VALUES:
        return False
    numbers = list(filter(is_number, texts))
    above = (sample.row(row) for row in range(top + 1))
    worded = any(len(row) > 1 and not any(map(is_number, row)) for row in above)
    return bool(numbers) and (worded or not all(text.lstrip("-").isdigit() for text in numbers))


def _are_marks(texts: tuple[str, ...]) -> bool:
    """Single letters are marks only in their usual company; otherwise they are members."""
    letters = {text.lower() for text in texts if len(text) == 1 and text.isalpha()}
    usual = letters in (set(), {"x"}, {"t", "f"}, {"y", "n"})
    return usual and max(map(kind_of, texts), default=Kind.TEXT) <= Kind.PRESENT
