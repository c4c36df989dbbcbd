"""Which columns of an edge list hold the ends, where neither caller nor header has said."""

import re
from itertools import combinations

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.cells.values import Kind, is_number, kind_of, spellings
from decomp.formats.guessing.headers import twin_of
from decomp.formats.guessing.layouts.lists import list_separator
from decomp.formats.guessing.view import View, counts_rows, is_distinct
from decomp.formats.options import SPACES
from decomp.formats.problems import Choice, ColumnsError, FileError
from decomp.formats.source.grid import Grid

_COLUMNS_JUDGED = 8
_ABOVE_IDS = re.compile(r"(?i)(?:edge|interaction|row)?[\W_]?(?:id|index|number)")
_Columns = list[set[str]]


def usual_ends(view: View, header: list[str] | None, sample: Grid, first: int) -> tuple[int, int]:
    """The columns from `first` on, unless the others show that they are not the ends of edges."""

    def refusal(doubt: str, ends: tuple[int, int], *others: Choice) -> FileError:
        columns = tuple(view.real(first + end) + 1 for end in ends)
        return ColumnsError(f"may not be a list of edges: {doubt}", *others, {"columns": columns})

    columns = [set(sample.column(first + step).texts()) for step in range(_COLUMNS_JUDGED)]
    one, two, three = columns[:3]
    words = {text for text in three if not is_number(text)}
    like_sif = not one & two and (words & one or len(words) > max(2, 3 * len(two)))
    explained = header or view.given.format or (like_sif and sample.sizes.min() == 3)
    if ends := _ends_after_ids(sample, first, header, columns):
        raise refusal(f"column {view.real(first) + 1} looks like an ID for each edge", ends)
    paired = header and twin_of(header, first) is None and twin_of(header, first + 1)
    named = 2 * len(words & two) > max(2, min(len(words), len(two)))
    if (paired or named) and not one & (two | three):
        other = paired - first if paired else 2
        raise refusal(f"column {view.real(first + 1) + 1} goes with a later one", (1, other))
    if _are_fractions(one) and not any(map(is_number, two)) and words:
        raise refusal(f"column {view.real(first) + 1} looks like weights", (1, 2))
    if _are_neighbours(sample, columns) or (not explained and _are_sets(sample, first, columns)):
        doubt = "its lines look like sets or lists of neighbours"
        raise refusal(doubt, (0, 1), {"format": "neighbours"})
    second = f"column {view.real(first + 1) + 1}"
    if like_sif:
        raise refusal(f"{second} looks like the kind of each edge, as in SIF", (0, 2))
    whole_numbers = {text.removesuffix(".0") for text in two}  # as pandas writes IDs
    if _are_fractions(whole_numbers if one & whole_numbers else two) and not _are_fractions(one):
        raise refusal(f"{second} looks like weights", (0, 2 if three else 1), {"delimiter": SPACES})
    return first, first + 1


def _are_neighbours(sample: Grid, columns: _Columns) -> bool:
    """Whether lines are like ``a b c`` of any length, ``a: b``, or ``a`` and a cell ``b,c``."""
    one, two, three = columns[:3]
    uneven = sample.sizes.min() < sample.sizes.max()
    listed = [set(re.split("[,;] ?", text)) for text in two - one]
    return (
        (uneven and 2 * len(three & (one | two)) > len(three))
        or {text[-1] for text in one} == {":"}
        or any(len(names & one) > 1 for names in listed)
        or (max(map(len, listed), default=0) > 3 and list_separator(sorted(two), ",;") is not None)
    )


def _are_sets(sample: Grid, first: int, columns: _Columns) -> bool:
    """Whether the cells after the second look like more names, not like facts about an edge."""
    rows = [_before_remarks(sample.row(row)[first:]) for row in range(len(sample))]
    ends, later = columns[0] | columns[1], [text for row in rows for text in row[2:] if text]
    sizes = set(map(len, rows))
    spelled_later, spelled_ends = spellings(set(later), "."), spellings(ends, ".")
    if not spelled_later & spelled_ends:
        return False
    words = {text for text in later if not is_number(text)}
    if 2 * len(words & ends) > len(words):
        return True
    if len(sizes) > 1:
        return len(sizes) > 2 or len(words) == len(later) > 1
    alike = spelled_later <= spelled_ends
    among_ends = 2 * len(ends.intersection(later)) > len(set(later))
    long = min(sizes) > MOST_EDGE_COLUMNS
    return alike and long and (among_ends or all(map(is_distinct, rows)))


def _ends_after_ids(
    sample: Grid, first: int, header: list[str] | None, columns: _Columns
) -> tuple[int, int] | None:
    """The likely ends, counted from column `first`, if that column only labels the edges."""
    if len(columns[0]) < len(sample) or sample.sizes.min() < 3 or len(set(sample.sizes)) > 2:
        return None
    words = [{text for text in texts if kind_of(text) == Kind.TEXT} for texts in columns]
    # Later columns may well share a word or two, such as the species of each end.
    shared = {
        (i, j): max(0, len(words[i] & words[j]) - 2)
        for i, j in combinations(range(1, len(words)), 2)
    }
    shared[1, 2] = len(columns[1] & columns[2])
    best = max(shared, key=shared.__getitem__)
    # In a weighted tree, too, the first column never repeats; but it shares names with the next.
    if shared[best] and not columns[0] & (columns[best[0]] | columns[best[1]] | columns[1]):
        return best
    headed = header is not None and _ABOVE_IDS.fullmatch(header[first])
    counted = counts_rows(sample) and len(sample) > 2 and words[1] and len(words[2]) > 2
    return (1, 2) if headed or counted else None


def _before_remarks(row: list[str]) -> list[str]:
    """The cells before a comment or NetworkX's attributes."""
    return next((row[:end] for end, text in enumerate(row) if text.startswith(("#", "{"))), row)


def _are_fractions(texts: set[str]) -> bool:
    return all(map(is_number, texts)) and any("." in text or "," in text for text in texts)
