"""The signs that some cells name or describe the sets: the first columns, or the first row."""

import re

import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.cells.names import foot_padding
from decomp.formats.cells.values import MISSING_WORDS, are_placeholders, is_number, spellings
from decomp.formats.guessing.dialects import has_colons
from decomp.formats.guessing.headers import is_heading
from decomp.formats.guessing.view import View, inner_texts, is_distinct
from decomp.formats.options import SPACES
from decomp.formats.problems import Doubt
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.formats.source.sample import Sample, words
from decomp.inputs.names import Names
from decomp.wording import brief

_NEARLY_ALL = 0.9  # a sign holds despite a few stray cells
_APART_BY_CHANCE = 0.05  # the odds that first members occur nowhere else
_MANY_ROWS = 20  # from which a shape is no longer likely to be chance
_FEW_ELEMENTS = 6  # among so few, a set may well look like the sizes of hMETIS


def below_header(view: View) -> Grid:
    """All rows, but for one that is known to be a header."""
    grid = view.whole
    return grid.rows(1).without_rows_like(grid.row(0)) if view.plan.header else grid


def first_gap(view: View) -> int | None:
    """The line of the first row with an empty cell within it, unless missing cells are expected."""
    grid = view.whole
    rows = np.flatnonzero(grid.sizes < grid.widths - grid.columns.min())
    return int(grid.lines[rows[0]]) if len(rows) and view.plan.na_values is None else None


def fits_hmetis(view: View) -> bool:
    """Without the extension, only the sizes on its first line tell it from a set on each line."""
    content = view.content
    found = re.match(r"(?:%.*+\s++)*+(\d{1,9}) ++(\d{1,9})(?: ++(0|1|10|11))? *+\n", content.head)
    if not found or view.given.given.keys() - {"encoding"}:
        return False
    count, width, code = (int(size or 0) for size in found.groups())
    lines = count + width * (code // 10)
    if width <= _FEW_ELEMENTS or content.data.count(b"\n") <= lines:
        return False
    grid = Sample.of(content, words("%")).whole
    body = grid.rows(1, 1 + count)
    numbers = body.cells[body.columns >= code % 10].integers()
    return len(grid) == 1 + lines and 0 < numbers.min(initial=1) <= numbers.max(initial=0) == width


def hmetis_doubts(view: View) -> list[Doubt]:
    """Above a few sets, one more may look like their sizes by chance."""
    text = f"line {view.first.lines[0]} was read as the sizes of hMETIS, but may be a set"
    choices = {"format": "hmetis"}, {"format": "sets", "header": False}
    return [Doubt(text, choices)] * (len(view.first) < _MANY_ROWS)


def is_gmx(view: View) -> bool:
    """Whether the second row holds what stands for a description under every name."""
    grid = view.first
    if view.plan.delimiter != "\t" or len(grid) < 3 or not grid.sizes[0] == grid.sizes[1] > 1:
        return False
    # In capitals, NA is more likely a row of missing calls.
    described = are_placeholders(grid.row(1)) and not any(map(str.isupper, grid.row(1)))
    return described and not are_placeholders(grid.row(2)) and _are_lists(grid)


def has_lists_in_columns(view: View) -> bool:
    """Whether lists of different lengths hang from a row of names that occur nowhere else."""
    sample = view.first
    if view.plan.delimiter == SPACES or len(sample) < 4 or not _are_lists(sample):
        return False
    if has_colons(view.content):
        return False
    grid = view.whole
    kept = ~foot_padding(grid)
    columns = grid.columns[kept]
    lengths = np.bincount(columns)[grid.columns[: grid.sizes[0]]]
    unbroken = (grid.owners[kept] < np.bincount(columns)[columns]).all()
    return bool(unbroken and 2 < lengths.min(initial=len(grid)) < lengths.max())


def _are_lists(sample: Grid) -> bool:
    """Whether columns seldom repeat a cell, and hold all words or all integers below names."""
    names, body = sample.row(0), sample.rows(1)
    body = body.only(~body.cells.among(MISSING_WORDS))
    codes, texts = body.numbered
    if len(np.unique(body.columns.astype(np.int64) * len(texts) + codes)) < _NEARLY_ALL * len(
        codes
    ):
        return False
    if any(name in texts.index or is_number(name) or name in MISSING_WORDS for name in names):
        return False
    numbers = sum(map(is_number, texts.values))
    return numbers < (1 - _NEARLY_ALL) * len(texts) or all(map(str.isdigit, texts.values))


def has_descriptions(view: View) -> bool:
    """Whether, as in GMT, a name and a description come before the members."""
    if view.plan.delimiter != "\t" or view.plan.set_aside:
        return False
    body = below_header(view)
    if not len(body) or body.widths.max() < 3:
        return False
    descriptions = body.column(1).texts()
    if has_lists_in_columns(view) or (not descriptions and _has_more_gaps(body)):
        return False
    if are_placeholders(descriptions):
        return True
    if (
        _has_more_gaps(body)
        or len(body) < _MANY_ROWS
        or body.is_even
        or body.sizes.max() <= MOST_EDGE_COLUMNS
    ):
        return False
    names = body.column(0).texts()
    members = set(inner_texts(body, 1))
    described = np.mean([text not in members for text in descriptions]) >= _NEARLY_ALL
    named = len(set(names) - members) >= _NEARLY_ALL * len(body)
    # Where members seldom recur, any first two of them would pass for a name and a description.
    recurring = 3 * len(members) < 2 * np.count_nonzero(body.columns > 1)
    return bool(described and named and recurring)


def _has_more_gaps(body: Grid) -> bool:
    """Whether a cell is empty among the members, as in a table. A description may well be."""
    members = body.only(body.columns > 1)
    return bool((members.sizes < members.widths - 2).any())


def description_doubts(view: View) -> list[Doubt]:
    """Links and the like are sure to be descriptions, but other cells may be members."""
    descriptions = below_header(view).column(1).texts()
    if are_placeholders(descriptions):
        return []
    text = f"left out column 2, whose cells like {brief(descriptions[0])} look like descriptions"
    return [Doubt(text, ({"format": "gmt"}, {"format": "named-sets"}))]


def has_serial_names(view: View) -> bool:
    """Whether lines of several members begin with names like S1, S2, S3."""
    body = below_header(view)
    return (
        len(body) > 1
        and body.sizes.max() > 2
        and _run_in_series(body)
        and first_column_stands_apart(body)
        and not has_lists_in_columns(view)
    )


def serial_doubts(view: View) -> list[Doubt]:
    """Sorted clusters begin with genes of one species, which run in series just as names do."""
    rows = below_header(view).rows(0, SAMPLE)
    first, others = rows.cells.text(0), rows.cells[rows.columns > rows.columns.min()].texts()

    def shape(text: str) -> str:
        return re.sub(r"[^\W_]+", "a", text)

    stem = re.sub(r"[\W\d_]", "", first)
    alike = shape(first) != "a" and {shape(first)} == set(map(shape, others))
    if not alike or not is_distinct(others) or is_heading(stem, set()):
        return []
    text = f"cells like {brief(first)} were read as names of sets, but look like the members"
    return [Doubt(text, ({"format": "sets"}, {"format": "named-sets"}))]


def first_column_stands_apart(body: Grid) -> bool:
    """Whether the first cells of the lines are of another kind than the members after them."""
    if len(body) < 2 or body.sizes.max() == 1:
        return False
    numbers, texts = body.numbered
    is_first = np.zeros(len(numbers), bool)
    is_first[body.starts[:-1]] = True
    as_first = np.bincount(numbers[is_first], minlength=len(texts))
    as_other = np.bincount(numbers[~is_first], minlength=len(texts))
    firsts = np.count_nonzero(as_first)
    apart = np.count_nonzero(as_first[as_other == 0]) / firsts
    if apart == 1 and _spellings(texts, as_first).isdisjoint(_spellings(texts, as_other)):
        return True
    usual = np.bincount(body.sizes).argmax()
    if np.mean(body.sizes == usual) >= _NEARLY_ALL:
        if (body.rows(1, SAMPLE).cells.integers() >= 0).all():
            return bool(usual == 2)
        repeated = len(texts) < len(numbers)
        if apart >= _NEARLY_ALL and (usual == 2 or (firsts > 1 and repeated)):
            return True
    if apart < 1:
        return False
    # Were the first cells members like the rest, some would have turned up elsewhere.
    seen_once = np.count_nonzero(as_other == 1) / as_other.sum()
    return bool(firsts > 2 and seen_once**firsts < _APART_BY_CHANCE) or _run_in_series(body)


def _spellings(texts: Names, uses: NDArray[np.intp]) -> set[tuple[bool, ...]]:
    """The spellings of a sample of the texts that have `uses`."""
    used = texts.pick(np.flatnonzero(uses))
    return spellings(used[:: len(used) // SAMPLE + 1])


def _run_in_series(body: Grid) -> bool:
    """Whether the first cells run like S1, S2, S3, and no other cell looks like them."""
    sample = body.rows(0, SAMPLE)
    firsts = sample.cells[sample.starts[:-1]].texts()
    stems = {re.sub(r"\d+", "0", text) for text in firsts}
    if (
        any(re.search(r"[{(\[]", stem) for stem in stems)
        or len(stems) > 1
        or len(set(firsts)) < len(firsts)
        or stems == {"0"}
    ):
        return False
    others = set(sample.numbered[1].values).difference(firsts)
    return not sample.is_even and stems.isdisjoint(re.sub(r"\d+", "0", text) for text in others)
