"""Cells that list several members, as ``a;b;c`` or ``['a', 'b']`` do, where one was expected."""

import re
from collections.abc import Iterable, Sequence

import attrs

from decomp.formats.cells.names import is_literal
from decomp.formats.cells.values import is_number
from decomp.formats.guessing.words import is_prose
from decomp.formats.options import SPACES, UNSPLIT
from decomp.formats.plan import Plan
from decomp.formats.problems import Doubt
from decomp.formats.source.grid import SAMPLE
from decomp.formats.source.sample import BRACKETED
from decomp.formats.source.spans import Spans
from decomp.wording import brief

SEPARATORS = ";,|/"

_WORD = re.compile(r"[^][{}\s'\"]+")
_FEWEST_PHRASES = 3  # that can show spaces to separate members
_Lists = list[list[str]]


def with_lists(plan: Plan, cells: Spans, *, one_each: bool, separators: str = SEPARATORS) -> Plan:
    """The plan with `split` if `cells` are lists, or with a doubt if they may be.

    They can be sure to be lists only where each set has `one_each` of them.
    """
    sample = cells.sampled(SAMPLE).texts()
    if plan.split != UNSPLIT and (one_each or plan.split) and are_bracketed(sample, plan.split):
        return attrs.evolve(plan, split=plan.split or ",", bracketed=True)
    if plan.split is not None:
        return plan
    for separator in dict.fromkeys(separators + SPACES if one_each else separators.strip()):
        holders = cells[cells.holding(separator)]
        if not len(holders):
            continue
        held, most = holders.sampled(SAMPLE).texts(), 2 * len(holders) >= len(cells)
        lists, every = parts_of(held, separator), parts_of([*held, *sample], separator)
        words = all(_WORD.fullmatch(part) for parts in lists for part in parts)
        varied, moving = len(set(map(len, every))) > 1, change_places(every)
        spelled_out = words and _occur_alone(lists, cells)
        no_fractions = separator in ";,|" or (separator == "/" and max(map(len, lists)) > 3)
        spelled_out |= words and no_fractions and change_places(lists)
        example, choices = brief(held[0]), ({"split": separator}, {"split": UNSPLIT})
        if separator in separators and one_each and words and varied and (most or spelled_out):
            doubt = Doubt(f"cells like {example} were read as lists of members", choices[::-1])
            plan = attrs.evolve(plan, split=separator)
            return plan if moving or spelled_out else plan.doubting(doubt)
        if separator == SPACES:
            likely = most and varied and moving and len(held) >= _FEWEST_PHRASES
            likely = likely and one_each and not any(map(is_prose, held))
        else:  # names like species|gene keep each part to its place
            likely = spelled_out or (most and (moving or separator != "|"))
        if likely:
            text = f"cells like {example} were each read as one name, but may be lists"
            return plan.doubting(Doubt(text, choices))
    return plan


def listed_vertices(cells: Spans, plan: Plan) -> list[Doubt]:
    """Ends of edges like ``a2, a3``, whose parts are IDs or are vertices elsewhere."""
    for separator in ",;":
        held = cells[cells.holding(separator)].sampled(SAMPLE).texts()
        lists = [parts for parts in parts_of(held, separator) if len(parts) > 1]
        if any(map(_are_ids, lists)) or (lists and _occur_alone(lists, cells)):
            text = f"cells like {brief(held[0])} were each read as one vertex, but may list several"
            return [Doubt(text, ({"format": "orthologues", "columns": plan.columns},))]
    return []


def are_bracketed(cells: Sequence[str], separator: str | None) -> bool:
    """Whether all are lists as Python writes them or, given a `separator`, are in brackets."""
    bracketed = separator is not None and all(re.fullmatch(BRACKETED, cell) for cell in cells)
    return bool(cells) and (bracketed or all(map(is_literal, cells)))


def parts_of(cells: Iterable[str], separator: str) -> _Lists:
    """The parts of each distinct cell that are not empty."""
    return [list(filter(None, map(str.strip, c.split(separator)))) for c in dict.fromkeys(cells)]


def change_places(lists: _Lists) -> bool:
    """Whether a part occurs at two places, as the parts of paths and lineages do not."""
    placed = {(place, part) for parts in lists for place, part in enumerate(parts)}
    return len({part for _, part in placed}) < len(placed)


def list_separator(cells: Sequence[str], separators: str = SEPARATORS) -> str | None:
    """What stands between the members, if the cells of a column are lists beyond doubt."""
    for separator in separators:
        lists = parts_of(cells, separator)
        parts = [part for each in lists for part in each]
        words = all(map(_WORD.fullmatch, parts)) and not any(map(is_prose, cells))
        fractions = max(map(len, lists), default=0) == 2 and all(map(is_number, parts))
        if words and not fractions and change_places(lists):
            return separator
    return None


def _are_ids(parts: list[str]) -> bool:
    """Two words may be one name, as in ``Lee, Ann``, unless they have digits."""
    pattern = r"\S*[^\W\d]\S*" if len(parts) > 2 else r"(?=.*\d)\S*[^\W\d]\S*"
    return all(re.fullmatch(pattern, part) for part in parts)


def _occur_alone(lists: _Lists, cells: Spans) -> bool:
    """Whether all the parts of some list are also cells of their own."""
    names = cells.sampled(16 * SAMPLE).distinct()
    return any(len(parts) > 1 and all(part in names for part in parts) for parts in lists)
