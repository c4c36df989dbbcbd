"""What each reading of a family offers: the options with which it would fit the profile.

Nearly any cells parse as sets or pairs, so a reading offers nothing if the profile is against it.
"""

import re
from itertools import groupby

import numpy as np

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.guessing.counts import odd_columns
from decomp.formats.guessing.headers import names_members, names_sets
from decomp.formats.guessing.layouts.frames import has_bits
from decomp.formats.guessing.profile import NAMES, NUMBERS, WORDS, Filling, Profile
from decomp.formats.guessing.signs import objections
from decomp.formats.problems import Choice

_MOSTLY = 0.8  # a choice is offered on less evidence than a reading is taken
_VALUES = {Filling.BINARY, Filling.MEASUREMENTS}
_CELLS = {Filling.UNIQUE, Filling.LISTS}  # what a column of a species' genes looks like


def of_lists(profile: Profile) -> list[Choice]:
    """As in the results of an enrichment: one column names the sets, another lists members."""
    lists, height = profile.holding({Filling.LISTS}), len(profile.body)
    keys = [
        each
        for each in profile.holding({Filling.UNIQUE, Filling.COUNTS, Filling.PROSE})
        if profile.distinct[each] == height and (profile.name(each) or not profile.header)
    ]
    if not keys or profile.width < 3 or 2 * len(lists) >= profile.width:
        return []
    full = [each for each in lists if profile.filled[each] >= _MOSTLY * height]
    return [{"columns": (*profile.options([keys[0], each]),)} for each in full[:2]]


def of_columns(profile: Profile) -> list[Choice]:
    """Names that do not recur hang from the first row, with gaps only at the foot."""
    body = profile.body
    hanging = (body.owners < profile.filled[body.columns]).all()
    kinds = {*profile.fillings}
    alike = kinds <= {*NAMES, Filling.PROSE, Filling.BINARY} or kinds == {Filling.COUNTS}
    on_top = profile.header == profile.view.first.row(0) and len(body) > 1
    distinct = profile.distinct.sum() >= _MOSTLY * profile.filled.sum()
    return [{"format": "set-columns"}] * bool(on_top and hanging and alike and distinct)


def of_table(profile: Profile) -> list[Choice]:
    """Columns of values, with the others set aside; or columns of names with gaps."""
    if of_lists(profile) or _are_bare_integers(profile):
        return []
    body, fillings = profile.body, profile.fillings
    constant = [  # such as the name of the run, or the number of columns
        each
        for each in np.flatnonzero((profile.filled == len(body)) & (profile.distinct == 1)).tolist()
        if fillings[each] is not Filling.BINARY and len(body) > 2
    ]
    later = sorted({*np.flatnonzero(profile.filled).tolist()} - {*constant})[1:]
    worded = [each for each in later if fillings[each] in WORDS]
    values = [each for each in later if fillings[each] in NUMBERS]

    def skipping(columns: list[int]) -> Choice:
        skipped = sorted({*columns, *constant})
        return {"skip_columns": profile.options(skipped)} if skipped else {}

    choices = _of_filled(profile, later)
    if len(values) > max(1, len(worded) - 1) or has_bits(profile.view.first):
        odd = odd_columns(profile, values)
        skips = [skipping([*worded, *odd]), skipping(worded)]
        first, names = int(body.columns.min()), profile.holding({Filling.UNIQUE})
        if names and profile.distinct[first] < len(body) and names[0] < min(values, default=0):
            skips.insert(0, skipping([*{first, *worded, *odd} - {names[0]}]))  # they name the rows
        choices += [{"format": "table", **each} for each in skips]
    return choices


def _of_filled(profile: Profile, later: list[int]) -> list[Choice]:
    """A run of columns holds names in some rows and none in others, as of genes in species."""
    if not profile.header or not later or len(profile.body) == 1:
        return []
    runs = groupby(range(later[0], profile.width), lambda each: profile.fillings[each] in NUMBERS)
    worded = [[*run] for are_numbers, run in runs if not are_numbers]
    block = next((run for run in reversed(worded) if len(run) > 1), [])
    absent = profile.count(profile.body.cells.among(["*", "-", "---"]))
    has_gaps = profile.filled - absent < len(profile.body)
    remarks = {
        each for each in block if not has_gaps[each] and profile.fillings[each] not in _CELLS
    }
    if len(block) - len(remarks) < 2 or not has_gaps[block].any():
        return []
    skipped = profile.options(sorted({*later} - {*block} | remarks))
    choices: list[Choice] = [
        {"present": "filled", **({"skip_columns": skipped} if skipped else {})}
    ]
    cells = profile.body.cells[np.isin(profile.body.columns, block)]
    for split in [each for each in ",;" if cells.holding(each).any() and not skipped][:1]:
        choices.append({"format": "named-sets", "header": True, "split": split})
    return choices


def of_pairs(profile: Profile) -> list[Choice]:
    """Two columns of names: the only two, those that the header calls so, or the first two."""
    height = len(profile.body)
    names = [
        each
        for each in profile.holding({*NAMES, Filling.COUNTS, Filling.LISTS})
        if 2 * profile.filled[each] > height and (profile.name(each) or not profile.header)
    ]
    if len(names) < 2 or of_lists(profile) or (not profile.header and _is_ragged(profile)):
        return []
    recurs = [each for each in names if profile.distinct[each] < profile.filled[each]]
    sets = [
        each for each in recurs if profile.distinct[each] > 1 and names_sets(profile.name(each))
    ]
    members = [each for each in names if names_members(profile.name(each)) and each not in sets]
    members.sort(key=lambda each: profile.fillings[each] is Filling.COUNTS)
    if sets and members:
        return [{"columns": (*profile.options([sets[0], members[0]]),)}]
    second = profile.fillings[names[1]]
    groups = {*names[:2]} & {*recurs} or second is Filling.LISTS
    if not groups and (profile.width > 2 or not profile.body.is_even):
        return []
    if profile.width > MOST_EDGE_COLUMNS and second not in NAMES:
        return []
    pair = [profile.view.real(each) + 1 for each in names[:2]]
    orders = [pair] if second is Filling.LISTS else [pair, pair[::-1]]
    return [{"columns": (*each,), **_beside_pairs(profile, names[:2])} for each in orders]


def _beside_pairs(profile: Profile, pair: list[int]) -> Choice:
    """A named column of numbers shows a header; and if it is the only other one, 0 is absent."""
    scores = [each for each in profile.holding(NUMBERS) if each not in pair]
    choice: dict[str, object] = {"header": True} if any(map(profile.name, scores)) else {}
    if scores and profile.width == 3 and profile.count(profile.values == 0)[scores[0]]:
        choice["present"] = "positive"
    return choice


def of_lines(profile: Profile) -> list[Choice]:
    """A set on each line, with or without something before it or above it."""
    view, body = profile.view, profile.body
    choices: list[Choice] = []
    if re.match(r"\d+( +\d+){1,4}\s*\n", view.content.head) and not view.plan.header:
        choices += {"format": "hmetis"}, {"format": "sets", "header": True}
    if (body.cells[body.starts[:-1]].integers() == body.sizes - 1).all():
        choices.insert(0, {"format": "sets", "skip_columns": [view.real(0) + 1]})
    if all(re.search("[,;]", text) for text in body.column(0).texts()):
        other = ";" if view.plan.delimiter == "," else ","
        choices.append({"format": "named-sets", "delimiter": other, "split": view.plan.delimiter})
    if _are_records(profile) or objections.rule_out_lines(view):
        return choices
    firsts = profile.distinct[int(body.columns.min())]
    named: list[Choice] = [{"format": "named-sets"}] * bool(firsts >= _MOSTLY * len(body))
    return [*choices, *named, {"format": "sets"}]


def of_bare_integers(profile: Profile) -> list[Choice]:
    """They are more often members than counts, so this comes last."""
    table: Choice = {"format": "table", "header": False}
    return [table] * (_are_bare_integers(profile) and profile.body.is_even and profile.width > 2)


def _are_bare_integers(profile: Profile) -> bool:
    """Whether there is no header, no 0 and no fraction to speak for a table."""
    signs = profile.header or (profile.values == 0).any() or profile.holding(_VALUES)
    return not signs and not has_bits(profile.view.first) and not profile.holding(WORDS)[1:]


def _are_records(profile: Profile) -> bool:
    """Whether the columns after the first are fields of different kinds, or hold values."""
    later = {*profile.fillings[1:]} - {Filling.BLANK}
    is_mixed = bool(later & NUMBERS and later & WORDS)
    return not _is_ragged(profile) and (is_mixed or (bool(later) and later <= _VALUES))


def _is_ragged(profile: Profile) -> bool:
    """Whether the rows end in many places, as lists of members do."""
    return len(np.unique(profile.body.widths)) > 2
