"""A set on each line: bare, after its name, after a name and a description, or below its sizes."""

import re

import attrs
import numpy as np

from decomp.formats.cells.matrix import MOST_EDGE_COLUMNS
from decomp.formats.cells.values import are_placeholders, spellings
from decomp.formats.guessing.dialects import has_colons, shown_delimiter
from decomp.formats.guessing.headers import Sign, is_set_off, judge
from decomp.formats.guessing.lists import SEPARATORS, are_bracketed, with_lists
from decomp.formats.guessing.profile import NEARLY_ALL
from decomp.formats.guessing.readings import set_columns, tables
from decomp.formats.guessing.skipped import description_doubts, header_doubts, missing_doubts
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import is_distinct, is_heading
from decomp.formats.options import SPACES
from decomp.formats.plan import Plan
from decomp.formats.problems import Doubt
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.formats.source.sample import Sample, words
from decomp.wording import brief

MANY_ROWS = 20  # from which a shape is no longer likely to be chance
_APART_BY_CHANCE = 0.05  # the odds that first members occur nowhere else
_FEW_ELEMENTS = 6  # among so few, a set may well look like the sizes of hMETIS


def is_hmetis(view: View) -> bool:
    """Without the extension, only the sizes on its first line tell it from a set on each line."""
    content = view.content
    found = re.match(r"(?:%.*+\s++)*+(\d{1,9}) ++(\d{1,9})(?: ++(0|1|10|11))? *+\n", content.head)
    if not found or view.given.given.keys() - {"encoding"}:
        return False
    count, width, code = (int(size or 0) for size in found.groups())
    height = count + width * (code // 10)
    if width <= _FEW_ELEMENTS or content.data.count(b"\n") <= height:
        return False
    rows = Sample.of(content, words("%")).whole
    body = rows.rows(1, 1 + count)
    numbers = body.cells[body.columns >= code % 10].integers()
    return len(rows) == 1 + height and 0 < numbers.min(initial=1) <= numbers.max(initial=0) == width


def hmetis_doubts(view: View) -> list[Doubt]:
    """Above a few sets, one more may look like their sizes by chance."""
    text = f"line {view.first.lines[0]} was read as the sizes of hMETIS, but may be a set"
    choices = {"format": "hmetis"}, {"format": "sets", "header": False}
    return [Doubt(text, choices)] if len(view.first) < MANY_ROWS else []


def is_gmt(view: View) -> bool:
    """Whether a name and a description come before the members, between tabs."""
    if view.plan.delimiter != "\t" or view.plan.set_aside or not _are_lines(view):
        return False
    body = view.lines
    texts, members = body.column(1).texts(), body.only(body.columns > 1)
    has_gaps = (members.sizes < members.widths - 2).any()  # as a table has
    if not len(members) or are_placeholders(texts):
        return len(members) > 0 and bool(texts or not has_gaps)
    if has_gaps or len(body) < MANY_ROWS or body.is_even or body.sizes.max() <= MOST_EDGE_COLUMNS:
        return False
    others = members.cells.distinct()
    described = np.mean([text not in others for text in texts]) >= NEARLY_ALL
    named = len(body.column(0).distinct() - others) >= NEARLY_ALL * len(body)
    # Where members seldom recur, any first two of them would pass for a name and a description.
    return bool(described and named and 3 * len(others) < 2 * len(members.cells))


def gmt_doubts(view: View) -> list[Doubt]:
    """Links and the like are sure to be descriptions, but other cells may be members."""
    if are_placeholders(texts := view.lines.column(1).texts()):
        return []
    text = f"left out column 2, whose cells like {brief(texts[0])} look like descriptions"
    return [Doubt(text, ({"format": "gmt"}, {"format": "named-sets"}))]


def are_named(view: View) -> bool:
    """Whether every line begins with a name and a colon, or with names like S1, S2, S3."""
    if has_colons(view.content):
        return _are_lines(view)
    rows = view.first.below_header() if view.plan.header else view.first
    serial = rows.sizes.max(initial=0) > 2 and _run_in_series(rows) and _are_lines(view)
    return serial and firsts_stand_apart(view.lines) and not is_gmt(view)


def name_doubts(view: View) -> list[Doubt]:
    """Sorted clusters begin with genes of one species, which run in series just as names do."""
    rows = view.lines.rows(0, SAMPLE)
    if has_colons(view.content):
        return []
    first, others = rows.cells.text(0), rows.cells[rows.columns > rows.columns.min()].texts()
    shapes = {re.sub(r"[^\W_]+", "a", text) for text in [first, *others]}
    alike = len(shapes) == 1 and shapes != {"a"} and is_distinct(others)
    if not alike or is_heading(re.sub(r"\d", "", first)):
        return []
    text = f"cells like {brief(first)} were read as names of sets, but look like the members"
    return [Doubt(text, ({"format": "sets"}, {"format": "named-sets"}))]


def _are_lines(view: View) -> bool:
    """Where names or descriptions come first, the rest must be neither values nor columns."""
    return not (tables.fits(view) or set_columns.hang(view) or set_columns.is_gmx(view))


def firsts_stand_apart(body: Grid) -> bool:
    """Whether the first cells of the lines are of another kind than the members after them."""
    if len(body) < 2 or body.sizes.max() == 1:
        return False
    codes, texts = body.numbered
    as_first = np.bincount(codes[body.starts[:-1]], minlength=len(texts))
    as_other = np.bincount(codes) - as_first
    firsts = np.count_nonzero(as_first)
    apart = np.count_nonzero(as_first[as_other == 0]) / firsts
    used = (texts.pick(np.flatnonzero(uses)) for uses in (as_first, as_other))
    if apart == 1 and not set.intersection(*(spellings(t[:: len(t) // SAMPLE + 1]) for t in used)):
        return True
    usual = np.bincount(body.sizes).argmax()
    if np.mean(body.sizes == usual) >= NEARLY_ALL:
        if (body.rows(1, SAMPLE).cells.integers() >= 0).all():
            return bool(usual == 2)
        if apart >= NEARLY_ALL and (usual == 2 or (firsts > 1 and len(texts) < len(codes))):
            return True
    # Were the first cells members like the rest, some would have turned up elsewhere.
    by_chance = (np.count_nonzero(as_other == 1) / as_other.sum()) ** firsts
    return apart == 1 and ((firsts > 2 and by_chance < _APART_BY_CHANCE) or _run_in_series(body))


def _run_in_series(body: Grid) -> bool:
    """Whether the first cells of uneven lines run like S1, S2, S3, and no other cell does."""
    rows = body.rows(0, SAMPLE)
    firsts = rows.firsts.texts()
    stem, *more = {re.sub(r"\d+", "0", text) for text in firsts}
    if more or stem == "0" or re.search(r"[{(\[]", stem) or rows.is_even or not is_distinct(firsts):
        return False
    return all(re.sub(r"\d+", "0", text) != stem for text in rows.cells.distinct() - {*firsts})


def sets_plan(view: View) -> Plan:
    """Every cell is a member, unless the caller says how to split it."""
    return _doubted(view, with_lists(_headed(view), view.lines.cells, one_each=False), 0)


def named_plan(view: View) -> Plan:
    """After the name come cells, or one list with a delimiter of its own."""
    given = view.given.delimiter
    if has_colons(view.content):
        dialect = attrs.evolve(view.plan.dialect, colons=True, brackets=False, uncommented=None)
        view = view.having(dialect=dialect, delimiter=None)
    margin, body = int(view.whole.columns.min()), view.lines
    plan = attrs.evolve(_headed(view), margin=view.real(margin))
    cells = body.cells[body.columns > margin]
    paired = view.whole.widths.max() == 2 and plan.delimiter != SPACES and not given and not margin
    if plan.split is None and (plan.dialect.colons or paired):
        texts = cells[:SAMPLE].texts()
        bare = [text[1:-1] for text in texts] if are_bracketed(texts, SPACES) else texts
        split = given or shown_delimiter(bare)
        if bare is not texts or cells.holding(split).any():
            plan = attrs.evolve(plan, split=split)
    plan = with_lists(plan, cells, one_each=bool(body.sizes.max(initial=0) <= 2))
    return _doubted(view, plan, margin + 1)


def gmt_plan(view: View) -> Plan:
    """Spaces may separate members too, since a gene has none in its name."""
    plan = _headed(view)
    body = view.sample.whole.from_line(plan.top + bool(plan.header))
    members = body.only(body.columns > 1)
    one_each = members.sizes.max(initial=0) == 1
    plan = with_lists(plan, members.cells, one_each=one_each, separators=SEPARATORS + SPACES)
    if not plan.weights and 2 not in (plan.skip_columns or ()):
        names, texts = body.column(0).texts(), body.column(1).texts()
        plan = plan.doubting(*description_doubts(view, names, texts, members.cells, "named-sets"))
    return plan if plan.set_aside else plan.doubting(*_first_line_doubts(view, plan, 2))


def _headed(view: View) -> Plan:
    """Lines have no titles, and the first is data unless the caller or a ``#`` says otherwise."""
    top = int(view.sample.first.from_line(view.plan.top).lines[0])
    return attrs.evolve(view.plan, header=bool(view.plan.header), top=top)


def _doubted(view: View, plan: Plan, first_member: int) -> Plan:
    """R and pandas fill up short rows with NA, and people add remarks after a ``#``."""
    body = view.lines
    if body.is_even and len(body) > 1:
        plan = plan.doubting(*missing_doubts(plan, body.cells[body.starts[1:] - 1], sure=True))
    for cell in np.flatnonzero(body.cells.holding("#"))[:SAMPLE]:
        if re.fullmatch(r"#|# .*|#[A-Z]+:", text := body.cells.text(cell)):
            remark = f"line {body.lines[body.owners[cell]]} has a remark after {text[:9]}"
            plan = plan.doubting(Doubt(f"{remark}, which was read as members"))
            break
    return plan.doubting(*_first_line_doubts(view, plan, first_member))


def _first_line_doubts(view: View, plan: Plan, first_member: int) -> list[Doubt]:
    """Between spaces a header is rare, and must show by its words or by an empty line below it."""
    rows = view.first
    set_off = len(rows) > 3 and [row for row in range(len(rows)) if is_set_off(rows, row)] == [1]
    least = Sign.SURE if plan.delimiter == SPACES or plan.split else Sign.LIKELY
    if view.plan.header is not None or plan.dialect.colons:
        return []
    is_odd = judge(rows, first_member) >= least and judge(view.whole, first_member) >= least
    is_odd = is_odd or (set_off and judge(rows) >= Sign.POSSIBLE)
    return header_doubts(plan, is_odd, rows.only(rows.columns >= first_member))
