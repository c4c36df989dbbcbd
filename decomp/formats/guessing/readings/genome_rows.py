"""Which cells hold the name and the markers, where each row is a genome."""

import re

import attrs
import numpy as np

from decomp.formats.cells.values import is_number, spellings
from decomp.formats.guessing.headers import counts_rows
from decomp.formats.guessing.lists import are_bracketed, change_places, parts_of
from decomp.formats.guessing.profile import MOST_TITLES
from decomp.formats.guessing.skipped import missing_doubts
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import is_distinct, is_heading
from decomp.formats.options import SPACES
from decomp.formats.plan import Plan
from decomp.formats.problems import Doubt, LineError
from decomp.formats.source.grid import Grid
from decomp.wording import brief, listed

_LABEL = re.compile(r"[A-Z][a-z]{4,}|.*[._].*|(?i:chr|contig|scaffold|plasmid|linear|circular).*")


def rows_plan(view: View) -> Plan:
    """Many files have a name and more on each row, so these must show that they are genomes."""
    if view.plan.delimiter != SPACES and _names_run_into_markers(view.first):
        view = view.having(
            delimiter=SPACES, dialect=attrs.evolve(view.plan.dialect, delimiter=SPACES)
        )
    rows = view.first.rows(int((view.first.sizes > 1).argmax()))
    column, split = _list_column(rows.rows(int(len(rows) > 1)))
    orders = [
        _markers(rows.row(row)[column : column + 1 if split else None], split)
        for row in range(len(rows))
    ]
    later = set().union(*orders[1:])
    header = len(rows) > 1 and later.isdisjoint(orders[0]) and (len(orders[0]) == 1 or not split)
    header = header or (len(rows) > 1 and is_heading(rows.row(0)[0]))
    orders, body = orders[header:], rows.rows(int(header))
    name_column = int(bool(split) and column > 1 and not rows.row(0)[0] and counts_rows(body))
    names = body.column(name_column).texts()
    named = is_distinct(names) and later.isdisjoint(map(_unsigned, names))
    if column == name_column or not named or not _are_orders(orders, in_lists=bool(split)):
        raise LineError(
            rows.lines[0],
            "expected '>name', which begins a genome, or a name and its markers on each row",
        )
    stems = {re.sub(r"\d+", "", name) for name in rows.row(0)[1:]}
    if header and not split and len(stems) > 1 and 2 * sum(map(is_number, later)) > len(later):
        cause = (
            "the columns are named, so their numbers may be the places of markers and no markers"
        )
        raise LineError(rows.lines[0], f"{cause}; list the markers of each genome in their order")
    plan = attrs.evolve(
        view.plan,
        top=int(rows.lines[0]),
        header=header,
        columns=(name_column + 1, column + 1),
        split=split,
        bracketed=are_bracketed(body.column(column).texts(), split),
    )
    plan = plan.doubting(*missing_doubts(plan, body.cells, sure=True), *_label_doubts(orders))
    others = np.setdiff1d(body.columns, [*range(name_column + 1), column]).tolist() if split else []
    text = f"left out the columns beside names and markers: {listed([c + 1 for c in others])}"
    return plan.doubting(Doubt(text)) if others else plan


def _label_doubts(orders: list[list[str]]) -> list[Doubt]:
    """A first marker that is never anywhere else, and is spelled like no other, may be a label."""
    firsts = {order[0] for order in orders if order}
    later = {marker for order in orders for marker in order[1:]}
    is_like_others = spellings(firsts, "._") & spellings(later, "._")
    is_origin = len(firsts) == 1 and not _LABEL.fullmatch(min(firsts))  # where all circles were cut
    if firsts & later or is_like_others or is_origin:
        return []
    return [
        Doubt(f"{brief(min(firsts))} was read as a marker, but may be a label; if so, remove it")
    ]


def _are_orders(orders: list[list[str]], *, in_lists: bool) -> bool:
    """Whether the rows hold much the same markers, seldom twice, and not always in one place."""
    entries = [marker for order in orders for marker in order]
    markers, held = set(entries), sum(len(set(order)) for order in orders)
    if any(is_number(marker) and not marker.isdigit() for marker in markers):
        return False
    if len(entries) < 3 * len(orders) or 4 * held < 3 * len(entries):
        return False
    if in_lists:  # which is a sign in itself
        return held > len(markers) or len(orders) == 1
    return change_places(orders) and 2 * held > len(markers) * len(orders)


def _list_column(rows: Grid) -> tuple[int, str | None]:
    """The column whose cells list the most markers, and their separator; or else the second."""
    found = [
        (min(map(len, parts_of(rows.column(column).texts(), split)), default=0), -column, split)
        for column in range(1, min(int(rows.widths.max()), MOST_TITLES))
        for split in ",; "
    ]
    parts, column, split = max(found, key=lambda each: each[:2], default=(0, 0, ""))
    is_list = parts > 2 or (parts == 2 and rows.widths.max() == 2)
    if is_list and split == SPACES and all("," in text for text in rows.column(-column).texts()):
        split = ","
    return (-column, split) if is_list else (1, None)


def _names_run_into_markers(rows: Grid) -> bool:
    """As in ``vole ga,gb,gc``, where commas separate only the markers."""
    firsts = [text.split() for text in rows.column(0).texts()]
    later = set(map(_unsigned, rows.cells[rows.columns > 0].distinct()))
    spaced = all(len(parts) == 2 for parts in firsts)
    return spaced and (
        len({parts[1] for parts in firsts}) < len(firsts)
        or any(_unsigned(parts[1]) in later for parts in firsts)
    )


def _markers(cells: list[str], split: str | None) -> list[str]:
    parts = (part for cell in cells for part in re.split(f"[{split or ','}]", cell))
    return [name for part in parts if (name := _unsigned(part.strip(" '\"[]$@")))]


def _unsigned(marker: str) -> str:
    return marker.lstrip("+-")
