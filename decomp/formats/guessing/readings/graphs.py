"""The signs of a graph as a matrix, as METIS or as SIF, and the ends in a list of edges."""

import re
from itertools import combinations, takewhile

import attrs
import numpy as np

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.cells.values import CellKind, is_number, kind_of, spellings
from decomp.formats.guessing.headers import counts_rows
from decomp.formats.guessing.lists import list_separator, listed_vertices
from decomp.formats.guessing.profile import MOST_TITLES, Profile
from decomp.formats.guessing.readings.frames import is_sized
from decomp.formats.guessing.readings.pairs import doubted, first_column, headed, with_pair
from decomp.formats.guessing.skipped import direction_doubt
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import ABOVE_EDGE_IDS, is_distinct, twin_of
from decomp.formats.options import SPACES
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, ColumnsError, FileError
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.inputs.names import named_ends

_SIF_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}
_SIF_HEADERS = [("source", "target"), ("participant_a", "participant_b")]
_COLUMNS_JUDGED = 8
_Columns = list[set[str]]


def is_matrix(view: View) -> bool:
    """Whether rows and columns have the same names, or values fill a square or very long rows."""
    table, rows = view.table, view.whole.from_line(view.table_head.line)
    if _names_its_rows(view.whole, table.margin):
        return True
    if len(table.names) == len(rows) - 1 > 2 and table.kinds.max() <= CellKind.PRESENT:
        return True
    width = int(rows.widths[min(len(rows), SAMPLE) // 2]) - table.margin
    if width < 3 or len(rows) == 1 or CellKind.TEXT in table.lower.inner:
        return is_sized(view) or (len(rows) == 1 and width > 2 and table.margin > 0)
    full_rows = int(np.count_nonzero(rows.sizes == width))
    square, counts = abs(full_rows - width) <= 1, CellKind.NUMBER in Profile(rows.rows(1)).inner
    if width > MOST_EDGE_COLUMNS:
        are_named = np.isnan(table.values[table.rows.columns == table.margin]).all()
        return not is_metis(view) and (square or not counts or are_named or _has_idle_ends(table))
    if counts and len(rows) == full_rows == width and _may_be_weights(Profile(rows)):
        cause = "is a square of numbers, which may be a matrix or weighted edges"
        raise FileError(cause, {"format": "table"}, {"format": "edges"})
    return (square and not counts) or is_sized(view)


def _names_its_rows(rows: Grid, margin: int) -> bool:
    """Whether a row near the top lists the first cells of all the rows below it."""
    for row in range(min(MOST_TITLES, len(rows) - 2)):
        corner, *names = rows.row(row)[margin:] or [""]
        if len(names) == len(below := rows.rows(row + 1)) > 1 + bool(corner):
            are_values = not corner or CellKind.TEXT not in Profile(below).inner
            if are_values and set(names) == below.column(margin).distinct():
                return True
    return False


def _has_idle_ends(table: Profile) -> bool:
    """Whether the first two columns after the numbers of the rows are 0 too often for ends."""
    rows = table.rows
    zeros = (table.values == 0) & np.isin(rows.columns - table.margin, (1, 2))
    in_rows = np.bincount(rows.owners[zeros])
    if table.names and not table.names[0]:  # a blank corner, so the first column is no end
        return 2 * int(np.count_nonzero(in_rows)) > len(rows)
    return 4 * int(np.count_nonzero(in_rows == 2)) > len(rows)


def _may_be_weights(square: Profile) -> bool:
    """Whether a square of numbers is symmetric, or has zeros where edges would have weights."""
    cells = square.values.reshape(len(square.rows), -1)
    return not np.isnan(cells).any() and (np.array_equal(cells, cells.T) or not cells[:, 2:].all())


def is_metis(view: View) -> bool:
    """Whether the first row gives the numbers of vertices and edges of the uneven rows below."""
    rows = view.whole
    sizes: list[int] = rows.rows(0, 1).cells.integers().tolist()
    if rows.rows(1, SAMPLE).is_even or len(sizes) < 2 or sizes[0] < len(rows) - 1:
        return False
    vertices, edges, code, weights = (*sizes, *[0, 1][len(sizes) - 2 :])[:4]
    before = code // 100 + code // 10 % 10 * weights  # the numbers before a vertex's neighbours
    return len(rows.cells) - len(sizes) == vertices * before + 2 * edges * (1 + code % 10)


def is_sif(view: View) -> bool:
    """Whether the second column holds only Cytoscape's usual kinds of edge."""
    kinds, spaced = view.first.column(1).distinct(), view.plan.delimiter in ("\t", SPACES)
    return spaced and bool(kinds) and kinds <= _SIF_KINDS and 2 not in view.first.sizes


def sif_plan(view: View) -> Plan:
    """SIF has no header, but some programs write one."""
    named = tuple(map(str.lower, view.first.row(0)[0:3:2])) in _SIF_HEADERS
    header = named if view.plan.header is None else view.plan.header
    return attrs.evolve(view.plan, header=header, top=int(view.first.lines[0]))


def edges_plan(view: View) -> Plan:
    """The ends are the columns that the header calls so, or else the first two."""
    view = headed(view)
    header = view.first.row(0) if view.plan.header else []
    ends = (0, 1) if view.plan.columns else named_ends(header) or _usual_ends(view, header)
    plan, body = with_pair(view, ends)
    inside = np.isin(body.columns, plan.pair)
    arcs = np.flatnonzero(body.cells.among(["Directed", "directed"]) & ~inside)
    if len(arcs) and plan.directed is None:  # as Gephi writes it
        plan = plan.doubting(direction_doubt(body.lines[body.owners[arcs[0]]]))
    if plan.format != "orthologues":
        plan = plan.doubting(*listed_vertices(body.cells[inside], plan))
    return doubted(view, plan, body)


def _usual_ends(view: View, names: list[str]) -> tuple[int, int]:
    """The first two columns, unless the others show that they are not the ends of edges."""
    rows, first = view.profile.rows, first_column(view)
    header = names[first:]

    def refusal(column: int, doubt: str, ends: tuple[int, int], *others: Choice) -> FileError:
        cause = f"may not be a list of edges: column {view.real(first + column) + 1} {doubt}"
        return ColumnsError(
            cause, *others, {"columns": (*(view.real(first + e) + 1 for e in ends),)}
        )

    columns = [rows.column(first + step).distinct() for step in range(_COLUMNS_JUDGED)]
    one, two, three = columns[:3]
    words = {text for text in three if not is_number(text)}
    like_sif = not one & two and (words & one or len(words) > max(2, 3 * len(two)))
    explained = header or view.given.format or (like_sif and rows.sizes.min() == 3)
    if ends := _ends_after_ids(rows, header, columns):
        raise refusal(0, "looks like an ID for each edge", ends)
    twin = twin_of(header, 1) if twin_of(header, 0) is None else None
    shared = 2 * len(words & two) > max(2, min(len(words), len(two)))
    if (twin or shared) and not one & (two | three):
        raise refusal(1, "goes with a later one", (1, twin or 2))
    if _are_fractions(one) and not any(map(is_number, two)) and words:
        raise refusal(0, "looks like weights", (1, 2))
    if _are_neighbours(rows, columns) or (not explained and _are_sets(rows, first, one | two)):
        raise refusal(1, "may begin sets or lists of neighbours", (0, 1), {"format": "neighbours"})
    if like_sif:
        raise refusal(1, "looks like the kind of each edge, as in SIF", (0, 2))
    whole = {text.removesuffix(".0") for text in two}  # as pandas writes IDs
    if _are_fractions(whole if one & whole else two) and not _are_fractions(one):
        raise refusal(1, "looks like weights", (0, 2 if three else 1), {"delimiter": SPACES})
    return first, first + 1


def _are_neighbours(rows: Grid, columns: _Columns) -> bool:
    """Whether lines are like ``a b c`` of any length, ``a: b``, or ``a`` and a cell ``b,c``."""
    one, two, three = columns[:3]
    listed = [set(re.split("[,;] ?", text)) for text in two - one]
    return (
        (not rows.is_even and 2 * len(three & (one | two)) > len(three))
        or {text[-1] for text in one} == {":"}
        or any(len(names & one) > 1 for names in listed)
        or (max(map(len, listed), default=0) > 3 and list_separator(sorted(two), ",;") is not None)
    )


def _are_sets(sample: Grid, first: int, ends: set[str]) -> bool:
    """Whether the cells after the second look like more names, not like facts about an edge."""
    rows = [[*takewhile(_is_no_remark, sample.row(row)[first:])] for row in range(len(sample))]
    later, sizes = [text for row in rows for text in row[2:] if text], set(map(len, rows))
    words = {text for text in later if not is_number(text)}
    spelled_later, spelled_ends = spellings(set(later), "."), spellings(ends, ".")
    if not spelled_later & spelled_ends:
        return False
    if 2 * len(words & ends) > len(words):
        return True
    if len(sizes) > 1:
        return len(sizes) > 2 or len(words) == len(later) > 1
    among_ends = 2 * len(ends.intersection(later)) > len(set(later))
    alike = spelled_later <= spelled_ends and min(sizes) > MOST_EDGE_COLUMNS
    return alike and (among_ends or all(map(is_distinct, rows)))


def _ends_after_ids(rows: Grid, header: list[str], columns: _Columns) -> tuple[int, int] | None:
    """The likely ends, if the first of the `columns` only labels the edges."""
    if len(columns[0]) < len(rows) or rows.sizes.min() < 3 or len(set(rows.sizes)) > 2:
        return None
    words = [{text for text in texts if kind_of(text) == CellKind.TEXT} for texts in columns]
    # Later columns may well share a word or two, such as the species of each end.
    later = combinations(range(1, len(words)), 2)
    shared = {(i, j): max(0, len(words[i] & words[j]) - 2) for i, j in later}
    shared[1, 2] = len(columns[1] & columns[2])
    best = max(shared, key=shared.__getitem__)
    # In a weighted tree, too, the first column never repeats; but it shares names with the next.
    if shared[best] and not columns[0] & (columns[best[0]] | columns[best[1]] | columns[1]):
        return best
    counted = counts_rows(rows) and len(rows) > 2 and words[1] and len(words[2]) > 2
    return (1, 2) if counted or (header and ABOVE_EDGE_IDS.fullmatch(header[0])) else None


def _is_no_remark(text: str) -> bool:
    return not text.startswith(("#", "{"))  # a comment, or NetworkX's attributes


def _are_fractions(texts: set[str]) -> bool:
    return all(map(is_number, texts)) and any("." in text or "," in text for text in texts)
